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
	paths := scopePaths{g, project, ortproject.InheritedScopes(g, project), map[string]map[string]bool{}}
	for _, e := range entries {
		if e.Linkage != "" {
			const reason = "the project has no edge to this entry that could have a linkage"
			e.node.Get("linkage").Lose(e.component.ID, reason+remedy)
		}
		for _, scope := range ort.Set(e.Scopes) {
			if !paths.explain(scope, e.component) {
				reason := fmt.Sprintf("no carried edge leads here from the scope %q", scope)
				e.node.Get("scopes").Lose(e.component.ID, reason+remedy)
			}
		}
	}
}

// scopePaths knows which scopes of a project lead to which components.
type scopePaths struct {
	graph   *graph.Graph
	project *graph.Component
	// inherited holds a bounded number of scopes for each component. inheritors
	// holds all the components of a scope, and is filled only where the bound is met.
	inherited  map[string][]string
	inheritors map[string]map[string]bool
}

// explain reports whether the graph says why an indirect entry is in a scope.
func (p scopePaths) explain(scope string, c *graph.Component) bool {
	known := p.inherited[c.ID]
	followsFromUsage := scope == ort.ExcludedScope && c.Usage == graph.UsageExcluded
	if scope == ort.UnnamedScope || followsFromUsage || slices.Contains(known, scope) {
		return true
	}
	if len(known) < ortproject.MaxInheritedScopes {
		return false
	}
	if p.inheritors[scope] == nil {
		p.inheritors[scope] = ortproject.Inheritors(p.graph, p.project, scope)
	}
	return p.inheritors[scope][c.ID]
}
