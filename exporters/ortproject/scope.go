package ortproject

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortproject"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// place sets the scopes and the linkage: those of the project's own edges, or,
// if it has none to the entry, the scopes through which it is reached.
func (e *entry) place(edges []graph.Edge, inherited []string, carry bool) {
	direct := slices.DeleteFunc(slices.Clone(edges), func(edge graph.Edge) bool { return !ort.Ships(edge) })
	if len(direct) == 0 && carry {
		e.Labels.Set(ortproject.IndirectLabel, "true")
	}
	surelyShips := false
	for _, edge := range direct {
		scope := ort.ScopeOf(edge, "", e.component.Usage)
		e.Scopes = append(e.Scopes, scope)
		surelyShips = surelyShips || scope == ort.UnnamedScope || edge.Class == graph.Runtime
	}
	// Excluding a scope such as test or docs must not hide what a shipped dependency needs too.
	if !surelyShips {
		e.Scopes = append(e.Scopes, inherited...)
	}
	if len(e.Scopes) == 0 && e.component.Usage == graph.UsageExcluded {
		e.Scopes = []string{ort.ExcludedScope}
	}
	e.Scopes = distinct.Items(e.Scopes)
	e.Linkage = commonLinkage(direct)
	if slices.Equal(e.Scopes, []string{ort.UnnamedScope}) {
		e.Scopes = nil
	}
}

// commonLinkage returns the linkage that all edges have, or "" if they differ: an
// entry has one for all its scopes.
func commonLinkage(edges []graph.Edge) ort.Linkage {
	differs := func(e graph.Edge) bool { return e.Linkage != edges[0].Linkage }
	if len(edges) == 0 || slices.ContainsFunc(edges, differs) {
		return ""
	}
	return ort.LinkageOf(edges[0], false)
}
