// Package display sums a component up in words, the same in every view.
package display

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// Name returns a component's name with its group.
func Name(c *graph.Component) string {
	if c.Group == "" {
		return cmp.Or(c.Name, c.ID)
	}
	return c.Group + "/" + c.Name
}

// Licenses joins licence entries into one text.
func Licenses(licenses []graph.License) string {
	var names []string
	seen := map[string]bool{"": true}
	for _, l := range licenses {
		if name := cmp.Or(l.Expression, l.Name, l.URL); !seen[name] {
			seen[name] = true
			names = append(names, name)
		}
	}
	return license.And(names)
}

// License returns the best that is known of a component's licence, and says so
// if that is only evidence.
func License(c *graph.Component) string {
	if stated := cmp.Or(Licenses(c.ConcludedLicenses), Licenses(c.DeclaredLicenses)); stated != "" {
		return stated
	}
	if detected := Licenses(c.DetectedLicenses); detected != "" {
		return detected + " (detected)"
	}
	return ""
}

// Use is what the edges that lead to a component say of it.
type Use struct {
	// Scopes and Constraints are sorted, with no repeats.
	Scopes, Constraints []string
	// By holds the components that the edges come from.
	By []*graph.Component
}

// Uses returns the use of each component, by ID.
func Uses(g *graph.Graph) map[string]Use {
	uses := make(map[string]Use, len(g.Components))
	for _, c := range g.Components {
		for _, e := range c.Edges {
			u := uses[e.To]
			u.Scopes = append(u.Scopes, Scope(e))
			u.Constraints = append(u.Constraints, e.Constraint)
			if len(u.By) == 0 || u.By[len(u.By)-1] != c {
				u.By = append(u.By, c)
			}
			uses[e.To] = u
		}
	}
	for _, c := range g.Components {
		u := uses[c.ID]
		u.Scopes = Distinct(append(u.Scopes, string(c.Usage)))
		u.Constraints = Distinct(u.Constraints)
		uses[c.ID] = u
	}
	return uses
}

// Scope names an edge's scope in the source's words, if it has any.
func Scope(e graph.Edge) string { return cmp.Or(e.Scope, string(e.Class)) }

// Version returns the version, or says what is known in its place.
func Version(c *graph.Component, constraints []string) string {
	if c.Version == "" && len(constraints) > 0 {
		return "(" + strings.Join(constraints, "; ") + ")"
	}
	return c.Version
}

// Distinct sorts texts, and drops repeats and the empty one.
func Distinct(texts []string) []string {
	slices.Sort(texts)
	return slices.DeleteFunc(slices.Compact(texts), func(text string) bool { return text == "" })
}

// Sorted returns the roots, and then the other components by name.
func Sorted(g *graph.Graph) []*graph.Component {
	// The roots have negative ranks, in their order, and all others the rank 0.
	rank := map[string]int{}
	for i, id := range g.Document.Roots {
		rank[id] = i - len(g.Document.Roots)
	}
	type entry struct {
		rank      int
		name      string
		component *graph.Component
	}
	entries := make([]entry, len(g.Components))
	for i, c := range g.Components {
		entries[i] = entry{rank[c.ID], strings.ToLower(Name(c)), c}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if order := cmp.Or(a.rank-b.rank, strings.Compare(a.name, b.name)); order != 0 {
			return order
		}
		first, second := a.component, b.component
		return cmp.Or(strings.Compare(first.Version, second.Version), strings.Compare(first.ID, second.ID))
	})
	sorted := make([]*graph.Component, len(entries))
	for i, e := range entries {
		sorted[i] = e.component
	}
	return sorted
}

// Hashes returns those of a component and of its artifacts: formats disagree on
// which is which.
func Hashes(c *graph.Component) []graph.Hash {
	hashes := slices.Clone(c.Hashes)
	for _, a := range c.Artifacts {
		hashes = append(hashes, a.Hashes...)
	}
	return hashes
}
