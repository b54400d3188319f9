package config

import (
	"cmp"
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
	match struct{ purl, name, version, id string }
	drop  bool

	supplier, purl, version, concludedLicense string
	cpes                                      []string
}

func parseRule(n parse.Node) Rule {
	r := Rule{at: n.Position(), drop: n.Get("drop").Bool()}
	match, set := n.Get("match"), n.Get("set")
	n.Known(ruleKeys...)
	match.Known(matchKeys...)
	set.Known(setKeys...)

	r.match.purl, r.match.name = match.Get("purl").Text(), match.Get("name").Text()
	r.match.version, r.match.id = match.Get("version").Text(), match.Get("id").Text()
	if r.match == (Rule{}).match {
		n.Errorf("bad-rule", `the rule matches by nothing; give "match" a purl, name, version or id ("*" matches all)`)
	}
	r.supplier, r.version, r.cpes = set.Get("supplier").Text(), set.Get("version").Text(), set.Get("cpe").Texts()
	if r.purl = set.Get("purl").Text(); r.purl != "" {
		if _, err := purl.Parse(r.purl); err != nil {
			set.Get("purl").Errorf("bad-purl", "%q is no purl (%v); write pkg:TYPE/NAMESPACE/NAME", r.purl, err)
		}
	}
	for _, name := range r.cpes {
		if !cpe.Valid(strings.ReplaceAll(name, versionMark, "1")) {
			set.Get("cpe").Errorf("bad-cpe", "%q is no CPE; write cpe:2.3:a:VENDOR:PRODUCT:%s:*:*:*:*:*:*:*", name, versionMark)
		}
	}
	if text := set.Get("concluded-license").Text(); text != "" {
		if r.concludedLicense = license.FromText(text).Expression; r.concludedLicense == "" {
			set.Get("concluded-license").Errorf("bad-license", "%q is no SPDX expression; use identifiers of the SPDX list, or LicenseRef-NAME", text)
		}
	}
	if !r.drop && r.supplier+r.purl+r.version+r.concludedLicense == "" && r.cpes == nil {
		n.Warnf("bad-rule", `the rule does nothing; give it "set" or "drop: true"`)
	}
	return r
}

// Correct applies the rules, and reports whether they changed anything. All match
// a component as it was read; where two set one field, the later wins.
func (c Config) Correct(g *graph.Graph, report *graph.Report) bool {
	used, dropped := make([]bool, len(c.Rules)), map[*graph.Component]bool{}
	index, roots, changed := indexRules(c.Rules), g.Document.RootSet(), false
	for _, component := range g.Components {
		var all Rule
		matched := false
		for _, i := range index.candidates(component) {
			r := c.Rules[i]
			if !r.matches(component) {
				continue
			}
			used[i], matched, all = true, true, all.then(r)
			if r.drop && roots[component.ID] {
				report.Warnf(r.at, "bad-rule", "the rule would drop the product, %s, which stays; narrow its match", component)
			}
		}
		if matched {
			dropped[component] = all.drop
			changed = edit.Correct(component, report, func() { all.set(component, report) }) || changed
		}
	}
	for i, r := range c.Rules {
		if !used[i] {
			report.Warnf(r.at, "unused-rule", "the rule matches no component; correct its match, or remove it")
		}
	}
	return filter.Graph(g, func(graph.Edge) bool { return false }, func(c *graph.Component) bool { return dropped[c] }, report) || changed
}

// then returns one rule that does what the two do, one after the other.
func (r Rule) then(next Rule) Rule {
	r.drop = r.drop || next.drop
	r.supplier, r.purl = cmp.Or(next.supplier, r.supplier), cmp.Or(next.purl, r.purl)
	r.version, r.concludedLicense = cmp.Or(next.version, r.version), cmp.Or(next.concludedLicense, r.concludedLicense)
	if next.cpes != nil {
		r.at, r.cpes = next.at, next.cpes
	}
	return r
}

func (r Rule) matches(c *graph.Component) bool {
	m := r.match
	return (m.id == "" || glob(m.id, c.ID)) &&
		(m.version == "" || glob(m.version, c.Version)) &&
		(m.name == "" || glob(m.name, c.Name) || glob(m.name, display.Name(c))) &&
		(m.purl == "" || c.PURL != "" && (glob(m.purl, c.PURL) || glob(m.purl, purl.Unqualified(c.PURL)) || glob(m.purl, purl.Package(c.PURL))))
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
		c.Version, c.PURL = r.version, cmp.Or(purl.WithVersion(c.PURL, r.version), c.PURL)
	}
	if r.purl != "" {
		if c.PURL = r.purl; purl.WithVersion(r.purl, "") == r.purl {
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
		if _, text, ok = strings.Cut(text, part); !ok {
			return false
		}
		pattern = rest
	}
}
