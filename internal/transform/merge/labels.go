package merge

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/marker"
)

// handDownLabels moves the labels by which a document speaks of all its components to
// those components. On the merged document, they would speak of the other inputs' too.
func (m *merger) handDownLabels(in *input) {
	d := &in.Graph.Document
	var inherited, kept []graph.Label
	for _, l := range d.Labels {
		if marker.IsInherited(l.Name) {
			inherited = append(inherited, l)
		} else {
			kept = append(kept, l)
		}
	}
	if len(inherited) == 0 {
		return
	}
	d.Labels = kept

	isRoot := d.RootSet()
	heirs := slices.DeleteFunc(slices.Clone(in.Graph.Components), func(c *graph.Component) bool { return isRoot[c.ID] })
	if len(heirs) == 0 {
		heirs = in.Graph.Components
	}
	if len(heirs) == 0 {
		m.report.Lose("", "labels", in.File+": "+inherited[0].Name+" is about its components, and it has none")
	}
	for _, c := range heirs {
		own := c.Labels
		for _, l := range inherited {
			isOverridden := slices.ContainsFunc(own, func(other graph.Label) bool { return other.Name == l.Name })
			if !isOverridden {
				c.Labels = append(slices.Clip(c.Labels), l)
			}
		}
	}
}
