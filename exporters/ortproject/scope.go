package ortproject

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortwire"
)

// maxInheritedScopes bounds the scopes that an indirect dependency is listed in,
// which keeps the file's size in line with the graph's.
const maxInheritedScopes = 16

// place sets the scopes and the linkage: those of the project's own edges, or,
// if it has none to the entry, the scopes through which it is reached.
func (e *entry) place(edges []graph.Edge, inherited []string, carry bool) {
	direct := slices.DeleteFunc(slices.Clone(edges), func(edge graph.Edge) bool { return !ortwire.Ships(edge) })
	if len(direct) == 0 && carry {
		e.Labels.Set(ortwire.IndirectLabel, "true")
	}
	seen := map[string]bool{}
	add := func(scope string) {
		if !seen[scope] {
			seen[scope], e.Scopes = true, append(e.Scopes, scope)
		}
	}
	for i, edge := range direct {
		add(ortwire.ScopeOf(edge, "", e.component.Usage))
		if linkage := ortwire.LinkageOf(edge, false); i == 0 {
			e.Linkage = linkage
		} else if linkage != e.Linkage {
			e.Linkage = ""
		}
	}
	// Excluding the test scope must not hide what a shipped dependency needs too.
	if !slices.ContainsFunc(direct, func(edge graph.Edge) bool { return !edge.Class.Development() }) {
		for _, scope := range inherited {
			add(scope)
		}
	}
	if slices.Equal(e.Scopes, []string{ortwire.UnnamedScope}) {
		e.Scopes = nil
	}
}

// inheritScopes returns, by component, the scopes of the project from which a
// path of one or more other components leads to it.
func inheritScopes(g *graph.Graph, root *graph.Component) map[string][]string {
	type visit struct{ id, scope string }
	index := g.ByID()
	// Scopes that ship go first, so that the bound never costs a package those.
	var shipped, development []visit
	for _, e := range root.Edges {
		switch v := (visit{e.To, ortwire.ScopeOf(e, "", index[e.To].Usage)}); {
		case !ortwire.Ships(e):
		case e.Class.Development():
			development = append(development, v)
		default:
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
				// Another project's own tests and tools are in scopes of their own.
				next := visit{e.To, v.scope}
				if own := ortwire.ScopeOf(e, index[v.id].Usage, index[e.To].Usage); e.Class.Development() || own == string(graph.UsageExcluded) {
					next.scope = own
				}
				if known := scopes[e.To]; ortwire.Ships(e) && len(known) < maxInheritedScopes && !slices.Contains(known, next.scope) {
					scopes[e.To], pending = append(known, next.scope), append(pending, next)
				}
			}
		}
	}
	return scopes
}
