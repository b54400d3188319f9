package conformance

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/filter"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

func TestCycloneDXHoldsFactsNatively(t *testing.T) {
	t.Parallel()
	accepts(t, judge.CycloneDX, formatsOf(judged.cycloneDX).plain(t, 160), compareCycloneDXFacts)
}

// compareCycloneDXFacts demands that the judge sees the graph's facts. Of what
// concerns a component's vulnerabilities, it also must see no more than those.
func compareCycloneDXFacts(t *testing.T, o output, saw judge.SBOM) {
	w := cycloneDXFacts{newComparison(), o.format.Version, o.graph.ByID()}
	w.wantDocument(&o.graph.Document)
	for _, v := range o.graph.Document.Vulnerabilities {
		w.wantVulnerability(v)
	}
	usages := usagesByEdges(o.graph)
	for _, c := range o.graph.Components {
		w.wantComponent(c)
		w.wantUse(c, usages[c.ID])
	}

	names := map[string]string{}
	for _, c := range saw.Components {
		names[c.Ref] = cycloneDXName(c.Group, c.Name, c.Version, c.PURL)
	}
	names[""] = "the document"
	for _, fact := range saw.Facts {
		sentence := oneLine(cmp.Or(names[fact.About], fact.About) + " " + fact.Says)
		isVEX := strings.HasPrefix(fact.Says, "is concerned by ") && names[fact.About] != ""
		if w.want[sentence] > 0 || isVEX {
			w.saw.state("%s", sentence)
		}
	}
	w.check(t)
}

// oneLine evens out what XML does to blanks and control characters.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' || r >= '\ufffd' }), " ")
}

// cycloneDXFacts says a graph's facts in the words of the CycloneDX judge.
type cycloneDXFacts struct {
	comparison
	version    string
	components map[string]*graph.Component
}

// say wants a fact about a component, or about the document if that is nil, unless the value is empty.
func (w cycloneDXFacts) say(c *graph.Component, verb, value string) {
	subject := "the document"
	if c != nil {
		subject = cycloneDXName(c.Group, c.Name, c.Version, c.PURL)
	}
	if oneLine(value) != "" {
		w.want.state("%s", oneLine(subject+" "+verb+" "+value))
	}
}

func (w cycloneDXFacts) wantDocument(d *graph.Document) {
	w.say(nil, "has spdx:document:name", d.Name)
	w.say(nil, "has spdx:comment", d.Comment)
	if !strings.HasPrefix(strings.ToLower(d.ID), "urn:uuid:") {
		w.say(nil, "has spdx:document:document-namespace", d.ID)
	}
	if len(d.Licenses) == 1 && d.Licenses[0].Name == "" && d.Licenses[0].Expression != "NONE" {
		w.say(nil, "is under", d.Licenses[0].Expression)
	}
	for _, external := range d.ExternalDocuments {
		w.say(nil, "links to", external.URI)
	}
	for _, tool := range d.ToolDetails {
		for _, h := range tool.Hashes {
			if h.Algorithm == "SHA-256" && len(h.Value) == 64 {
				w.say(nil, "was made by a tool with the hash", h.Value)
			}
		}
	}
	for _, a := range d.Annotations {
		if c := w.components[a.Subject.ID]; c != nil && w.version >= "1.5" {
			w.say(c, "has the annotation", a.Text)
		}
	}
}

var cycloneDXStates = []string{
	"exploitable", "in_triage", "not_affected", "false_positive", "resolved", "resolved_with_pedigree",
}

func (w cycloneDXFacts) wantVulnerability(v graph.Vulnerability) {
	w.say(nil, "knows", v.ID)
	for _, r := range v.Ratings {
		if score, err := strconv.ParseFloat(r.Score, 64); err == nil && score >= 1 {
			w.say(nil, "rates "+v.ID, javaDouble(r.Score))
		}
	}
	for _, s := range v.Statements {
		state := s.Analysis.State
		if !slices.Contains(cycloneDXStates, state) {
			state = ""
		}
		if c := w.components[s.Subject.ID]; c != nil {
			w.say(c, "is concerned by", cmp.Or(v.ID, "null")+" ["+state+"]")
		}
	}
}

// javaDouble spells a decimal number from 1 upwards as Java does.
func javaDouble(number string) string {
	if strings.Contains(number, ".") {
		return number
	}
	return number + ".0"
}

func (w cycloneDXFacts) wantComponent(c *graph.Component) {
	w.say(c, "has spdx:comment", c.Comment)
	w.say(c, "has spdx:package:summary", c.Summary)
	for _, ancestor := range c.Pedigree.Ancestors {
		w.say(c, "descends from", ancestor.Name)
	}
	for _, e := range c.Edges {
		switch other := w.components[e.To]; {
		case other == c:
		case e.Kind == "ancestor-of":
			w.say(other, "descends from", c.Name)
		case e.Kind == "descendant-of":
			w.say(c, "descends from", other.Name)
		}
	}
	if i := slices.IndexFunc(c.Identifiers, func(id graph.Identifier) bool { return id.Type == "swid" }); i >= 0 {
		w.say(c, "is also called", c.Identifiers[i].Value)
	}
	if w.version < "1.6" {
		return
	}
	for _, cpe := range c.CPEs {
		if strings.HasPrefix(cpe, "cpe:2.3:") && strings.Count(cpe, ":") == 12 {
			w.say(c, "is also called", cpe)
		}
	}
	for _, id := range c.Identifiers {
		if id.Type == "purl" && id.Value != c.PURL && purl.Valid(id.Value) {
			w.say(c, "is also called", id.Value)
		}
	}
}

// usagesByEdges asks the filter, so that the output and --no-dev must agree. It gives it
// only dependencies and containment: a scope that the source gives one component is
// never written on another.
func usagesByEdges(g *graph.Graph) map[string]graph.Usage {
	isNoUse := func(e graph.Edge) bool { return e.Kind != graph.DependsOn && e.Kind != graph.Contains }
	bare := graph.Graph{Document: graph.Document{Roots: g.Document.Roots}}
	for _, c := range g.Components {
		uses := slices.DeleteFunc(slices.Clone(c.Edges), isNoUse)
		bare.Components = append(bare.Components, &graph.Component{ID: c.ID, Edges: uses})
	}
	return filter.Usages(&bare)
}

func (w cycloneDXFacts) wantUse(c *graph.Component, usage graph.Usage) {
	if c.External && w.version >= "1.7" {
		w.say(c, "is", "external")
	}
	switch {
	case slices.Contains([]graph.Usage{graph.UsageRequired, graph.UsageOptional, graph.UsageExcluded}, c.Usage):
		w.say(c, "has the scope", string(c.Usage))
	case c.Usage == "" && usage != graph.UsageRequired:
		w.say(c, "has the scope", string(usage))
	}
}
