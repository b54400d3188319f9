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
	return walkScopes(g, root, func(scope string) string { return scope })
}

// Inheritors returns the components that inherit one scope, however many others they have.
func Inheritors(g *graph.Graph, root *graph.Component, scope string) map[string]bool {
	// All other named scopes count as one, which keeps the walk below its bound.
	inherited := walkScopes(g, root, func(name string) string {
		if name == scope || name == ort.UnnamedScope {
			return name
		}
		return ""
	})
	inheritors := map[string]bool{}
	for id, scopes := range inherited {
		if slices.Contains(scopes, scope) {
			inheritors[id] = true
		}
	}
	return inheritors
}

func walkScopes(g *graph.Graph, root *graph.Component, rename func(scope string) string) map[string][]string {
	w := scopeWalk{index: g.ByID(), root: root, rename: rename, scopes: map[string][]string{}}
	var shipped, development []visit
	for _, e := range root.Edges {
		if !w.follows(e) {
			continue
		}
		to := w.index[e.To]
		direct := visit{to, rename(ort.ScopeOf(e, "", to.Usage))}
		if ort.LeavesProduct(e, "", to.Usage) {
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
	rename func(scope string) string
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

// step follows an edge. Its target inherits the scope, with two exceptions. Another
// project's tests and tools are in scopes of their own. And a named scope replaces
// the unnamed one, as below the root that is added above several projects.
func (w *scopeWalk) step(from visit, e graph.Edge) visit {
	to := w.index[e.To]
	isFirstName := from.scope == ort.UnnamedScope && e.Scope != ""
	if isFirstName || ort.LeavesProduct(e, from.component.Usage, to.Usage) {
		return visit{to, w.rename(ort.ScopeOf(e, from.component.Usage, to.Usage))}
	}
	return visit{to, from.scope}
}
