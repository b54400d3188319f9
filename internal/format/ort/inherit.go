package ort

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// MaxInheritedScopes bounds the scopes that an indirect dependency is listed in,
// which keeps the file's size in line with the graph's.
const MaxInheritedScopes = 16

// InheritedScopes returns, by component, the scopes of the project from which a
// path of one or more other components leads to it.
func InheritedScopes(g *graph.Graph, root *graph.Component) map[string][]string {
	type visit struct{ id, scope string }
	index := g.ByID()
	// An edge that was carried in an edited file may lead nowhere.
	follows := func(e graph.Edge) bool { return Ships(e) && index[e.To] != nil }
	// Scopes that ship go first, so that the bound never costs a package those.
	var shipped, development []visit
	for _, e := range root.Edges {
		if !follows(e) {
			continue
		}
		if v := (visit{e.To, ScopeOf(e, "", index[e.To].Usage)}); e.Class.Development() {
			development = append(development, v)
		} else {
			shipped = append(shipped, v)
		}
	}
	scopes := map[string][]string{}
	for _, pending := range [][]visit{shipped, development} {
		for ; len(pending) > 0; pending = pending[1:] {
			v := pending[0]
			if v.id == root.ID {
				continue
			}
			for _, e := range index[v.id].Edges {
				if !follows(e) {
					continue
				}
				// Another project's own tests and tools are in scopes of their own.
				next := visit{e.To, v.scope}
				if own := ScopeOf(e, index[v.id].Usage, index[e.To].Usage); e.Class.Development() || own == string(graph.UsageExcluded) {
					next.scope = own
				}
				if known := scopes[e.To]; len(known) < MaxInheritedScopes && !slices.Contains(known, next.scope) {
					scopes[e.To], pending = append(known, next.scope), append(pending, next)
				}
			}
		}
	}
	return scopes
}
