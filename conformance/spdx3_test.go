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
)

func TestSPDX3(t *testing.T) {
	t.Parallel()
	accepts(t, judge.SPDX3, formatsOf(judged.spdx3).all(t, 60), compareSPDX)
}

func TestSPDX3HoldsFactsNatively(t *testing.T) {
	t.Parallel()
	accepts(t, judge.SPDX3, formatsOf(judged.spdx3).plain(t, 60), compareSPDX3Facts)
}

// compareSPDX3Facts demands that the judge sees the graph's facts. Of the security
// profile, it also must see no more than those.
func compareSPDX3Facts(t *testing.T, o output, saw judge.SBOM) {
	w := spdx3Facts{newComparison(), o.graph.ByID()}
	w.wantDocument(&o.graph.Document)
	for _, v := range o.graph.Document.Vulnerabilities {
		w.wantVulnerability(v)
	}
	for _, c := range o.graph.Components {
		w.wantComponent(c)
	}

	names := map[string]string{"": theDocument}
	for _, c := range slices.Concat(saw.Components, saw.Files) {
		names[c.Ref] = spdxName(c.Name, c.Version, c.PURL)
	}
	for _, fact := range saw.Facts {
		sentence := cmp.Or(names[fact.About], fact.About) + " " + fact.Says
		if fact.Of != "" {
			sentence += " " + cmp.Or(names[fact.Of], fact.Of)
		}
		isSecurity := hasAnyPrefix(fact.Says, []string{"knows ", "is associated with ", "is the target of "})
		if w.want[sentence] > 0 || isSecurity && names[fact.About] != "" {
			w.saw.state("%s", sentence)
		}
	}
	w.check(t)
}

const theDocument = "the document"

// spdx3Facts says a graph's facts in the words of the SPDX 3 judge.
type spdx3Facts struct {
	comparison
	components map[string]*graph.Component
}

// name returns "" for an element that is neither a component nor in another document.
func (w spdx3Facts) name(ref graph.Ref) string {
	if c := w.components[ref.ID]; c != nil {
		return spdxName(spdx.PackageName(c), c.Version, c.PURL)
	}
	return ref.URI
}

func (w spdx3Facts) wantDocument(d *graph.Document) {
	if strings.HasPrefix(d.Format, "SPDX 2.") && len(d.Licenses) == 0 {
		w.want.state("%s is under CC0-1.0", theDocument)
	}
	if len(d.Licenses) == 1 && d.Licenses[0].Expression != "" {
		w.want.state("%s is under %s", theDocument, d.Licenses[0].Expression)
	}
	for _, external := range d.ExternalDocuments {
		uri, _, _ := strings.Cut(external.URI, "#")
		w.want.state("%s imports from %s", theDocument, uri)
	}
	for _, tool := range d.ToolDetails {
		for _, h := range tool.Hashes {
			w.want.state("%s was made by a tool with the hash %s", theDocument, h.Value)
		}
	}
	for _, a := range d.Annotations {
		w.wantAnnotation(a)
	}
	for _, s := range d.Snippets {
		file := w.components[s.File.ID]
		isPackage := file != nil && (file.Type != "file" || file.Version != "" || file.PURL != "")
		if !isPackage && s.Bytes.Start > 0 {
			w.want.state("%s has a snippet at bytes %d-%d", w.name(s.File), s.Bytes.Start, s.Bytes.End)
		}
	}
	for _, l := range d.Links {
		from, to := w.name(l.From), w.name(l.To)
		if from != "" && to != "" {
			w.wantEdge(from, to, spdx.LinkEdge(l))
		}
	}
}

func (w spdx3Facts) wantAnnotation(a graph.Annotation) {
	subject, kind := w.name(a.Subject), "other"
	if a.Subject == (graph.Ref{}) {
		subject = theDocument
	}
	if a.Review {
		kind = "review"
	}
	if subject != "" && !strings.HasPrefix(a.Text, loss.Prefix) {
		w.want.state("%s has the %s annotation %s", subject, kind, a.Text)
	}
}

var vexRelationships = map[string]string{
	"exploitable":            "affects",
	"in_triage":              "underInvestigationFor",
	"not_affected":           "doesNotAffect",
	"false_positive":         "doesNotAffect",
	"resolved":               "fixedIn",
	"resolved_with_pedigree": "fixedIn",
}

func (w spdx3Facts) wantVulnerability(v graph.Vulnerability) {
	w.want.state("%s knows %s", theDocument, v.ID)
	for _, r := range v.Ratings {
		if strings.HasPrefix(r.Method, "CVSS") && r.Score != "" && r.Vector != "" {
			w.want.state("%s rates %s %s by %s", theDocument, v.ID, r.Score, r.Vector)
		}
	}
	for _, s := range v.Statements {
		subject := w.name(s.Subject)
		if subject == "" {
			continue
		}
		kind := vexRelationships[s.Analysis.State]
		if kind == "" {
			w.want.state("%s is associated with %s", subject, v.ID)
			continue
		}
		w.want.state("%s is the target of %s from %s", subject, kind, v.ID)
		w.optional.state("%s is associated with %s", subject, v.ID)
	}
}

func (w spdx3Facts) wantComponent(c *graph.Component) {
	name := w.name(graph.Ref{ID: c.ID})
	for _, cpe := range c.CPEs {
		if strings.HasPrefix(cpe, "cpe:") {
			w.want.state("%s is identified by %s", name, cpe)
		}
	}
	for _, id := range c.Identifiers {
		if id.Type == "purl" || id.Type == "swid" {
			w.want.state("%s is identified by %s", name, id.Value)
		}
	}
	for _, party := range slices.Concat([]graph.Party{c.Manufacturer, spdx.Publisher(c)}, c.Authors) {
		if party.Name != "" {
			w.want.state("%s originates from %s", name, party.Name)
		}
	}
	for _, ancestor := range c.Pedigree.Ancestors {
		w.want.state("%s descends from %s", name, spdx.PackageName(spdx.AncestorPackage(ancestor)))
	}
	for _, e := range c.Edges {
		e.Class = cmp.Or(e.Class, classOf(w.components[e.To]))
		w.wantEdge(name, w.name(graph.Ref{ID: e.To}), e)
	}
}

// classOf returns the nearest class for the scope that CycloneDX gives a component.
func classOf(c *graph.Component) graph.ScopeClass {
	switch {
	case c.Usage == graph.UsageExcluded:
		return graph.Dev
	case c.External:
		return graph.Provided
	case c.Usage == graph.UsageOptional:
		return graph.Optional
	}
	return ""
}

var dependencyRelationships = map[graph.ScopeClass]string{
	"":             "dependsOn",
	graph.Runtime:  "dependsOn runtime",
	graph.Test:     "dependsOn test",
	graph.Dev:      "dependsOn development",
	graph.Build:    "dependsOn build",
	graph.Optional: "hasOptionalDependency",
	graph.Provided: "hasProvidedDependency",
}

func (w spdx3Facts) wantEdge(from, to string, e graph.Edge) {
	if e.Kind != graph.DependsOn || graph.LabelValue(e.Labels, "spdx:linkOnly") != "" {
		return
	}
	relationship := dependencyRelationships[e.Class]
	switch {
	case strings.HasSuffix(e.Scope, "_TOOL_OF"):
		relationship = strings.Replace(relationship, "dependsOn", "usesTool", 1)
	case e.Scope == "usesTool":
		relationship = strings.Replace(strings.TrimSuffix(relationship, " development"), "dependsOn", "usesTool", 1)
	case strings.Contains(e.Scope, "PREREQUISITE"):
		relationship = strings.Replace(relationship, "dependsOn", "hasPrerequisite", 1)
	}
	w.want.state("%s %s %s", from, relationship, to)
}
