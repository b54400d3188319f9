package ortproject

import (
	"fmt"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortwire"
)

// indirectEntry is an entry whose scopes make no edges, but follow from carried ones.
type indirectEntry struct {
	entry
	component *graph.Component
}

// checkIndirect reports the scopes that no path of the graph stands for: the file
// was edited, or its writer had to leave out a component on the way.
func checkIndirect(g *graph.Graph, project *graph.Component, entries []indirectEntry) {
	if len(entries) == 0 {
		return
	}
	inherited := ortwire.InheritedScopes(g, project)
	for _, e := range entries {
		reached := inherited[e.component.ID]
		if len(reached) == ortwire.MaxInheritedScopes { // more may lead here
			continue
		}
		for _, scope := range ortwire.Set(e.Scopes) {
			if scope != ortwire.UnnamedScope && !slices.Contains(reached, scope) {
				e.node.Get("scopes").Lose(e.component.ID, fmt.Sprintf(
					"no carried edge leads here from the scope %q; if this is a direct dependency, remove the label %s", scope, ortwire.IndirectLabel))
			}
		}
	}
}
