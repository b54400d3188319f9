package ortproject

import (
	"fmt"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortproject"
)

// indirectEntry is an entry whose scopes make no edges, but follow from carried ones.
type indirectEntry struct {
	entry
	component *graph.Component
}

// checkIndirect reports the scopes and linkage that the graph has no edge for: the
// file was edited, or its writer had to leave out a component on the way.
func checkIndirect(g *graph.Graph, project *graph.Component, entries []indirectEntry) {
	if len(entries) == 0 {
		return
	}
	const remedy = "; if this is a direct dependency, remove the label " + ortproject.IndirectLabel
	inherited := ortproject.InheritedScopes(g, project)
	for _, e := range entries {
		if e.Linkage != "" {
			const reason = "the project has no edge to this entry that could have a linkage"
			e.node.Get("linkage").Lose(e.component.ID, reason+remedy)
		}
		reached := inherited[e.component.ID]
		if len(reached) == ortproject.MaxInheritedScopes { // more may lead here
			continue
		}
		for _, scope := range ort.Set(e.Scopes) {
			if scope != ort.UnnamedScope && !slices.Contains(reached, scope) {
				reason := fmt.Sprintf("no carried edge leads here from the scope %q", scope)
				e.node.Get("scopes").Lose(e.component.ID, reason+remedy)
			}
		}
	}
}
