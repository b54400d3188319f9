package manifest2sbom

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
)

// repaired returns the result's graph as exporters are promised it. A program may
// have built or changed it since Read; the repairs are then made on a copy.
func (r *Result) repaired(report *graph.Report) *graph.Graph {
	removed := r.read.removed(r.Graph)
	edited := r.read.editedFields(r.Graph)
	if len(removed) == 0 && len(edited) == 0 && normalize.IsSound(r.Graph) {
		return r.Graph
	}
	g := editableCopy(r.Graph)
	r.read.promoteCopies(g, edited)
	normalize.References(g, "", report)
	if len(removed) > 0 {
		refs.AfterRemoval(g, editableCopy(&graph.Graph{Components: removed}).Components, standards(), report)
	}
	return g
}

// editableCopy copies the parts of a graph that a repair changes in place.
func editableCopy(original *graph.Graph) *graph.Graph {
	g := &graph.Graph{Document: original.Document}
	for _, c := range original.Components {
		if c != nil {
			copied := *c
			copied.Edges = slices.Clone(c.Edges)
			copied.Extensions = slices.Clone(c.Extensions)
			g.Components = append(g.Components, &copied)
		}
	}
	d := &g.Document
	d.Roots = slices.Clone(d.Roots)
	d.Extensions = slices.Clone(d.Extensions)
	d.ToolDetails = slices.Clone(d.ToolDetails)
	d.Vulnerabilities = slices.Clone(d.Vulnerabilities)
	for i, v := range d.Vulnerabilities {
		d.Vulnerabilities[i].Extensions = slices.Clone(v.Extensions)
	}
	d.Annotations = slices.Clone(d.Annotations)
	for i, a := range d.Annotations {
		d.Annotations[i].Extensions = slices.Clone(a.Extensions)
	}
	return g
}
