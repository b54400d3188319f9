package ortproject

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
)

// MaxInheritedScopes bounds the scopes that an indirect dependency is listed in,
// which keeps the file's size in line with the graph's.
const MaxInheritedScopes = 16

// InheritedScopes returns, by component, the scopes of the project from which a
// path of one or more other components leads to it.
func InheritedScopes(g *graph.Graph, root *graph.Component) map[string][]string {
	w := scopeWalk{index: g.ByID(), root: root, scopes: map[string][]string{}}
	var shipped, development []visit
	for _, e := range root.Edges {
		if !w.follows(e) {
			continue
		}
		to := w.index[e.To]
		direct := visit{to, ort.ScopeOf(e, "", to.Usage)}
		if e.Class.Development() {
			development = append(development, direct)
		} else {
			shipped = append(shipped, direct)
		}
	}
	// Scopes that ship go first, so that the bound never costs a package those.
	w.walk(shipped)
	w.walk(development)
	return w.scopes
}

// visit is a component that is reached in a scope.
type visit struct {
	component *graph.Component
	scope     string
}

type scopeWalk struct {
	index  map[string]*graph.Component
	root   *graph.Component
	scopes map[string][]string
}

// follows also checks the target, since a carried edge in an edited file may have none.
func (w *scopeWalk) follows(e graph.Edge) bool { return ort.Ships(e) && w.index[e.To] != nil }

// walk passes the scopes of the visits on to all that they lead to, breadth first.
func (w *scopeWalk) walk(pending []visit) {
	for ; len(pending) > 0; pending = pending[1:] {
		from := pending[0]
		if from.component == w.root {
			continue
		}
		for _, e := range from.component.Edges {
			if !w.follows(e) {
				continue
			}
			next := w.step(from, e)
			known := w.scopes[e.To]
			if len(known) < MaxInheritedScopes && !slices.Contains(known, next.scope) {
				w.scopes[e.To] = append(known, next.scope)
				pending = append(pending, next)
			}
		}
	}
}

// step follows an edge. Its target inherits the scope, unless it does not ship:
// another project's tests and tools are in scopes of their own.
func (w *scopeWalk) step(from visit, e graph.Edge) visit {
	to := w.index[e.To]
	own := ort.ScopeOf(e, from.component.Usage, to.Usage)
	if e.Class.Development() || own == string(graph.UsageExcluded) {
		return visit{to, own}
	}
	return visit{to, from.scope}
}
