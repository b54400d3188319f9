package merge

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// scopeUninformedEdges lets a format with no scopes give way on what a dependency is for. A
// list of submodules has the test framework like any other, and must not make it ship where
// another input says that it is for development. One that says it ships keeps its own edge.
func (m *merger) scopeUninformedEdges() {
	if !slices.ContainsFunc(m.inputs, func(in *input) bool { return in.HasNoScopes }) {
		return
	}
	type dependency struct{ from, to string }
	forDevelopment := map[dependency]graph.Edge{}
	for _, in := range slices.Backward(m.inputs) { // the earliest input wins
		for _, c := range in.Graph.Components {
			for _, e := range c.Edges {
				if e.Class.Development() {
					forDevelopment[dependency{c.ID, e.To}] = e
				}
			}
		}
	}
	for _, in := range m.inputs {
		if !in.HasNoScopes {
			continue
		}
		for _, c := range in.Graph.Components {
			for i, e := range c.Edges {
				said, ok := forDevelopment[dependency{c.ID, e.To}]
				if ok && e.Kind == graph.DependsOn && !e.Class.Development() {
					c.Edges[i].Scope, c.Edges[i].Class = cmp.Or(e.Scope, said.Scope), said.Class
				}
			}
		}
	}
}
