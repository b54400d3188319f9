package conformance

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

func TestSPDX2HoldsFactsNatively(t *testing.T) {
	t.Parallel()
	accepts(t, judge.SPDX, formatsOf(judged.spdx2).plain(t, 120), compareSPDX2Facts)
}

// compareSPDX2Facts demands that the judge sees the graph's facts. Of suppliers and
// vulnerabilities, it also must see no more than those.
func compareSPDX2Facts(t *testing.T, o output, saw judge.SBOM) {
	w := spdx2Facts{newComparison(), o.format.Version, o.graph.ByID()}
	w.wantDocument(&o.graph.Document)
	for _, c := range o.graph.Components {
		w.wantComponent(c)
	}

	names := map[string]string{"": theDocument}
	for _, c := range slices.Concat(saw.Components, saw.Files) {
		names[c.Ref] = spdxName(c.Name, c.Version, c.PURL)
	}
	see := func(sentence string, always bool) {
		if w.want[oneLine(sentence)] > 0 || always {
			w.saw.state("%s", oneLine(sentence))
		}
	}
	for _, fact := range saw.Facts {
		isClaim := hasAnyPrefix(fact.Says, []string{"is supplied by ", "has a security reference for Vulnerability: "})
		see(names[fact.About]+" "+fact.Says, isClaim)
	}
	for _, e := range saw.Edges {
		see(names[e.From]+" "+e.Kind+" "+names[e.To], false)
	}
	w.check(t)
}

// spdx2Facts says a graph's facts in the words of the SPDX 2 judge.
type spdx2Facts struct {
	comparison
	version    string
	components map[string]*graph.Component
}

func (w spdx2Facts) name(c *graph.Component) string {
	if c == nil {
		return theDocument
	}
	return spdxName(spdx.PackageName(c), c.Version, c.PURL)
}

// say wants a fact about a component, or about the document if that is nil, unless the value is empty.
func (w spdx2Facts) say(c *graph.Component, verb, value string) {
	if oneLine(value) != "" {
		w.want.state("%s", oneLine(w.name(c)+" "+verb+" "+value))
	}
}

// isPlainLine reports whether every encoding holds a text as it is.
func isPlainLine(text string) bool { return text == oneLine(text) && !strings.Contains(text, "text>") }

func (w spdx2Facts) wantLabels(c *graph.Component, labels []graph.Label) {
	for _, l := range labels {
		hasPlace := l.Name != "" && !hasAnyPrefix(l.Name, []string{"spdx:", loss.Prefix})
		if hasPlace && !strings.Contains(l.Name, "=") && isPlainLine(l.Name+"="+l.Value) {
			w.say(c, "remarks Property:", l.Name+"="+l.Value)
		}
	}
}

func (w spdx2Facts) wantDocument(d *graph.Document) {
	w.wantLabels(nil, d.Labels)
	for _, l := range d.Licenses {
		w.say(nil, "remarks Document licence:", l.Expression)
	}
	for _, tool := range d.Tools {
		if tool.Name != "" && isPlainLine(tool.Name+tool.Vendor) {
			w.say(nil, "remarks Vendor of "+strings.TrimSuffix(tool.Name+"-"+tool.Version, "-")+":", tool.Vendor)
		}
	}
	for _, external := range d.ExternalDocuments {
		isSHA1 := func(h graph.Hash) bool { return h.Algorithm == "SHA-1" }
		if slices.ContainsFunc(external.Hashes, isSHA1) && !strings.Contains(external.URI, "#") {
			w.say(nil, "links to", external.URI)
		}
	}
	for _, a := range d.Annotations {
		w.wantAnnotation(a)
	}
	for _, s := range d.Snippets {
		if file := w.components[s.File.ID]; file != nil && spdx.IsFile(file) && s.Bytes.Start > 0 {
			w.want.state("%s has a snippet at bytes %d-%d", oneLine(w.name(file)), s.Bytes.Start, s.Bytes.End)
		}
	}
	for _, v := range d.Vulnerabilities {
		w.wantVulnerability(v)
	}
}

func (w spdx2Facts) wantAnnotation(a graph.Annotation) {
	subject, kind := w.components[a.Subject.ID], "OTHER"
	if a.Review {
		kind = "REVIEW"
	}
	hasSubject := subject != nil || a.Subject == graph.Ref{}
	isSigned := a.Author.Name != "" || a.Tool.Name != ""
	if hasSubject && isSigned && !strings.HasPrefix(a.Text, loss.Prefix) && !strings.Contains(a.Text, "text>") {
		w.say(subject, "has the "+kind+" annotation", a.Text)
	}
}

// wantVulnerability allows a reference only from what may be affected, and demands one if there is a page.
func (w spdx2Facts) wantVulnerability(v graph.Vulnerability) {
	isPage := func(s graph.Source) bool {
		return strings.HasPrefix(s.URL, "https://") && !strings.Contains(s.URL, " ")
	}
	hasPage := isPage(v.Source) || slices.ContainsFunc(v.Advisories, isPage)
	for _, s := range v.Statements {
		c := w.components[s.Subject.ID]
		if c == nil || !slices.Contains([]string{"", "exploitable", "in_triage"}, s.Analysis.State) {
			continue
		}
		const verb = "has a security reference for Vulnerability:"
		w.optional.state("%s", oneLine(w.name(c)+" "+verb+" "+v.ID))
		if hasPage && w.version == "2.3" && len(s.Versions) == 0 && !spdx.IsFile(c) {
			w.say(c, verb, v.ID)
		}
	}
}

func (w spdx2Facts) wantComponent(c *graph.Component) {
	w.wantLabels(c, c.Labels)
	for _, ancestor := range c.Pedigree.Ancestors {
		w.say(spdx.AncestorPackage(ancestor), "ANCESTOR_OF", w.name(c))
	}
	for _, e := range c.Edges {
		w.wantEdge(c, e)
	}
	if spdx.IsFile(c) {
		return
	}
	w.wantParties(c)
	for _, cpe := range c.CPEs {
		if strings.HasPrefix(cpe, "cpe:2.3:") && strings.Count(cpe, ":") == 12 {
			w.say(c, "refers to", cpe)
		}
	}
	for _, id := range c.Identifiers {
		if id.Type == "purl" && purl.Valid(id.Value) || id.Type == "swid" && !strings.Contains(id.Value, " ") {
			w.say(c, "refers to", id.Value)
		}
	}
}

func (w spdx2Facts) wantParties(c *graph.Component) {
	name := spdx.Stated(c.Supplier.Name)
	if name == "" && strings.Contains(c.Supplier.Email, "@") {
		name = c.Supplier.Email
	}
	w.say(c, "is supplied by", name)
	for _, url := range c.Supplier.URLs {
		if spdx.Stated(c.Supplier.Name) != "" {
			w.say(c, "remarks Supplier URL:", url)
		}
	}
	switch {
	case !c.Manufacturer.IsZero():
		w.say(c, "originates from", spdx.Stated(c.Manufacturer.Name))
	case len(c.Authors) > 0:
		w.say(c, "originates from", spdx.Stated(c.Authors[0].Name))
	default:
		w.say(c, "originates from", spdx.Stated(c.Publisher))
	}
}

func (w spdx2Facts) wantEdge(from *graph.Component, e graph.Edge) {
	to := w.components[e.To]
	class := cmp.Or(e.Class, classOf(to))
	switch {
	case e.Kind == graph.Contains && class == graph.Optional:
		w.say(to, "OPTIONAL_COMPONENT_OF", w.name(from))
	case e.Kind != graph.DependsOn:
	case e.Scope == "HAS_PREREQUISITE" && class == "":
		w.say(from, e.Scope, w.name(to))
	case strings.HasSuffix(e.Scope, "_TOOL_OF"), e.Scope == "PREREQUISITE_FOR" && class == "":
		w.say(to, e.Scope, w.name(from))
	case class != "":
		w.say(to, strings.ToUpper(string(class))+"_DEPENDENCY_OF", w.name(from))
	}
}
