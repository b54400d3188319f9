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
	onlyForDevelopment := true
	for _, edge := range direct {
		e.Scopes = append(e.Scopes, ort.ScopeOf(edge, "", e.component.Usage))
		onlyForDevelopment = onlyForDevelopment && edge.Class.Development()
	}
	// Excluding the test scope must not hide what a shipped dependency needs too.
	if onlyForDevelopment {
		e.Scopes = append(e.Scopes, inherited...)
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
