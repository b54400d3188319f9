package spdx3

import (
	"maps"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
)

// ForeignAssessments implements [refs.Assessor]. A VEX document may import the
// vulnerability, so that its statements have no place in its own graph.
func (Refs) ForeignAssessments(g *graph.Graph, known refs.Known) []graph.Vulnerability {
	isOwn := graphIDs(g)
	var found []graph.Vulnerability
	var kept []graph.Extension
	for _, e := range g.Document.Extensions {
		// The key of an element with facts that the graph lacks is its class.
		if e.Standard != Standard || e.CopyOf != "" || !New(e.Key).Is(Relationship) {
			kept = append(kept, e)
			continue
		}
		objects, isValid := UnpackElements(e)
		x := indexOfForeign(objects, known, isOwn)
		assessments := x.Assessments(objects)
		for _, id := range slices.Sorted(maps.Keys(assessments)) {
			v := *known.Vulnerabilities[id]
			x.Assess(&v, assessments[id])
			found = append(found, graph.Vulnerability{LocalID: id, Ratings: v.Ratings, Statements: v.Statements})
		}
		if len(assessments) > 0 && isValid {
			kept = append(kept, PackElements(objects)...)
		} else {
			kept = append(kept, e)
		}
	}
	g.Document.Extensions = kept
	return found
}

// indexOfForeign returns an index that knows the components, and those of the other
// documents' vulnerabilities that the objects refer to.
func indexOfForeign(objects []*Object, known refs.Known, isOwn map[string]bool) *Index {
	x := NewIndex(nil)
	x.Document = &Object{}
	x.Components = known.Components
	for _, o := range objects {
		for ref := range o.References() {
			if known.Vulnerabilities[ref.Text] != nil && !isOwn[ref.Text] {
				x.Locals[ref.Text] = Local{Class: Vulnerability, ID: ref.Text}
			}
		}
	}
	return x
}
