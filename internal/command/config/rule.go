package config

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/edit"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/filter"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/cpe"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// versionMark in a CPE stands for the component's version.
const versionMark = "{version}"

var (
	ruleKeys  = []string{"match", "set", "drop"}
	matchKeys = []string{"purl", "name", "version", "id"}
	setKeys   = []string{"supplier", "purl", "cpe", "version", "concluded-license"}
)

// Rule corrects or drops the components that match all its patterns.
type Rule struct {
	at    graph.Position
	match matcher
	drop  bool

	supplier, purl, version, concludedLicense string
	cpes                                      []string
}

// matcher selects the components that fit all its patterns. An empty pattern fits any.
type matcher struct{ purl, name, version, id string }

// parseMatcher reads the "match" of a rule.
func parseMatcher(owner parse.Node) matcher {
	match := owner.Get("match")
	match.Known(matchKeys...)
	m := matcher{
		purl:    match.Get("purl").Text(),
		name:    match.Get("name").Text(),
		version: match.Get("version").Text(),
		id:      match.Get("id").Text(),
	}
	if m == (matcher{}) {
		owner.Errorf("bad-rule",
			`the rule matches by nothing; give "match" a purl, name, version or id ("*" matches all)`)
	}
	return m
}

func parseRule(n parse.Node) Rule {
	r := Rule{at: n.Position(), drop: n.Get("drop").Bool()}
	n.Known(ruleKeys...)
	r.match = parseMatcher(n)
	set := n.Get("set")
	set.Known(setKeys...)
	r.supplier = set.Get("supplier").Text()
	r.version = set.Get("version").Text()
	r.purl = parsePURL(set.Get("purl"))
	r.cpes = parseCPEs(set.Get("cpe"))
	r.concludedLicense = parseExpression(set.Get("concluded-license"))

	setsNothing := r.supplier+r.purl+r.version+r.concludedLicense == "" && r.cpes == nil
	if setsNothing && !r.drop {
		n.Warnf("bad-rule", `the rule does nothing; give it "set" or "drop: true"`)
	}
	return r
}

func parsePURL(n parse.Node) string {
	text := n.Text()
	if text == "" {
		return ""
	}
	if _, err := purl.Parse(text); err != nil {
		n.Errorf("bad-purl", "%q is no purl (%v); write pkg:TYPE/NAMESPACE/NAME", text, err)
	}
	return text
}

func parseCPEs(n parse.Node) []string {
	names := n.Texts()
	for _, name := range names {
		if !cpe.Valid(strings.ReplaceAll(name, versionMark, "1")) {
			n.Errorf("bad-cpe", "%q is no CPE; write cpe:2.3:a:VENDOR:PRODUCT:%s:*:*:*:*:*:*:*", name, versionMark)
		}
	}
	return names
}

func parseExpression(n parse.Node) string {
	text := n.Text()
	if text == "" {
		return ""
	}
	expression := license.FromText(text).Expression
	if expression == "" {
		n.Errorf("bad-license", "%q is no SPDX expression; use identifiers of the SPDX list, or LicenseRef-NAME", text)
	}
	return expression
}

// Correct applies the rules, and reports whether they changed anything. All match
// a component as it was read; where two set one field, the later wins.
func (c Config) Correct(g *graph.Graph, report *graph.Report) bool {
	index := indexRules(c.Rules)
	roots := g.Document.RootSet()
	used := make([]bool, len(c.Rules))
	dropped := map[*graph.Component]bool{}
	changed := false
	for _, component := range g.Components {
		var combined Rule
		matched := false
		for _, i := range index.candidates(component) {
			r := c.Rules[i]
			if !r.match.matches(component) {
				continue
			}
			used[i] = true
			matched = true
			combined = combined.then(r)
			if r.drop && roots[component.ID] {
				report.Warnf(r.at, "bad-rule",
					"the rule would drop the product, %s, which stays; narrow its match", component)
			}
		}
		if !matched {
			continue
		}
		dropped[component] = combined.drop
		corrected := edit.Correct(component, report, func() { combined.set(component, report) })
		changed = changed || corrected
	}
	for i, r := range c.Rules {
		if !used[i] {
			report.Warnf(r.at, "unused-rule", "the rule matches no component; correct its match, or remove it")
		}
	}
	noEdge := func(graph.Edge) bool { return false }
	isDropped := func(c *graph.Component) bool { return dropped[c] }
	filtered := filter.Graph(g, noEdge, isDropped, report)
	return changed || filtered
}

// then returns one rule that does what the two do, one after the other.
func (r Rule) then(next Rule) Rule {
	r.drop = r.drop || next.drop
	r.supplier = cmp.Or(next.supplier, r.supplier)
	r.purl = cmp.Or(next.purl, r.purl)
	r.version = cmp.Or(next.version, r.version)
	r.concludedLicense = cmp.Or(next.concludedLicense, r.concludedLicense)
	if next.cpes != nil {
		r.at, r.cpes = next.at, next.cpes
	}
	return r
}

func (m matcher) matches(c *graph.Component) bool {
	return fitsAny(m.id, c.ID) &&
		fitsAny(m.version, c.Version) &&
		fitsAny(m.name, c.Name, display.Name(c)) &&
		fitsAny(m.purl, purlForms(c.PURL)...)
}

func fitsAny(pattern string, texts ...string) bool {
	return pattern == "" || slices.ContainsFunc(texts, func(text string) bool { return glob(pattern, text) })
}

// purlForms returns three forms of a purl: as it is, without qualifiers, and without
// qualifiers and version.
func purlForms(text string) []string {
	if text == "" {
		return nil
	}
	return []string{text, purl.Unqualified(text), purl.Package(text)}
}

func (r Rule) set(c *graph.Component, report *graph.Report) {
	if r.supplier != "" {
		c.Supplier = contact.Organization(r.supplier)
	}
	if r.concludedLicense != "" {
		c.ConcludedLicenses = []graph.License{{Expression: r.concludedLicense}}
	}
	if r.version != "" {
		c.Unresolved = c.Unresolved && c.Version != ""
		c.Version = r.version
		c.PURL = cmp.Or(purl.WithVersion(c.PURL, r.version), c.PURL)
	}
	if r.purl != "" {
		c.PURL = r.purl
		hasVersion := purl.WithVersion(r.purl, "") != r.purl
		if !hasVersion {
			c.PURL = purl.WithVersion(r.purl, c.Version)
		}
	}
	if r.cpes != nil {
		c.CPEs = nil
	}
	for _, name := range r.cpes {
		if strings.Contains(name, versionMark) && c.Version == "" {
			report.Warnf(r.at, "bad-rule", "%s has no version to put into its CPE; set one in the rule", c)
		} else {
			c.CPEs = append(c.CPEs, cpe.Fill(name, versionMark, c.Version))
		}
	}
}

// glob matches a pattern in which "*" stands for any text. Nothing else is
// special, since purls hold "?" and versions hold brackets.
func glob(pattern, text string) bool {
	first, pattern, starred := strings.Cut(pattern, "*")
	text, ok := strings.CutPrefix(text, first)
	if !ok || !starred {
		return ok && text == ""
	}
	for {
		part, rest, more := strings.Cut(pattern, "*")
		if !more {
			return strings.HasSuffix(text, part)
		}
		_, text, ok = strings.Cut(text, part)
		if !ok {
			return false
		}
		pattern = rest
	}
}
