package ortproject

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
)

// place sets the scopes and the linkage: those of the project's own edges, or,
// if it has none to the entry, the scopes through which it is reached.
func (e *entry) place(edges []graph.Edge, inherited []string, carry bool) {
	direct := slices.DeleteFunc(slices.Clone(edges), func(edge graph.Edge) bool { return !ort.Ships(edge) })
	if len(direct) == 0 && carry {
		e.Labels.Set(ort.IndirectLabel, "true")
	}
	seen := map[string]bool{}
	add := func(scope string) {
		if !seen[scope] {
			seen[scope], e.Scopes = true, append(e.Scopes, scope)
		}
	}
	for i, edge := range direct {
		add(ort.ScopeOf(edge, "", e.component.Usage))
		if linkage := ort.LinkageOf(edge, false); i == 0 {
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
	if slices.Equal(e.Scopes, []string{ort.UnnamedScope}) {
		e.Scopes = nil
	}
}
