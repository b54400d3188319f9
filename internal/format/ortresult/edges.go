package ortresult

import (
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
)

// link is an edge as far as nodes know it.
type link struct {
	from, to *graph.Component
	scope    string
	linkage  graph.Linkage
}

// connect turns scopes and nodes into edges.
func (r *reader) connect() {
	made, scoped := map[link]bool{}, map[link]bool{}
	add := func(from *graph.Component, to *node, e graph.Edge) {
		if key := (link{from, to.component, e.Scope, e.Linkage}); !made[key] {
			if to.component.Unresolved {
				id, _ := ort.ParseID(e.To)
				e.Constraint = ort.Range(id.Version)
			}
			made[key], from.Edges = true, append(from.Edges, e)
		}
	}
	for _, p := range r.projects {
		if p.component == nil {
			continue
		}
		var empty []string
		for _, s := range p.scopes {
			if s.name == UnreferencedScope {
				continue
			}
			if len(s.roots) == 0 {
				empty = append(empty, s.name)
			}
			for _, n := range s.roots {
				e := ort.ScopedEdge(n.component.ID, s.name, n.linkage)
				if class := r.excludes.class(s.name); class != "" {
					e.Class = class
				}
				add(p.component, n, e)
				scoped[link{from: p.component, to: n.component}] = true
			}
		}
		if empty != nil {
			slices.Sort(empty)
			p.component.Extensions = extend(p.component.Extensions, EmptyScopesKey, slices.Compact(empty))
		}
	}
	for _, from := range r.nodes {
		for _, to := range from.children {
			e := graph.Edge{To: to.component.ID, Linkage: to.linkage.Graph()}
			if r.isProject[from.component] {
				if scoped[link{from: from.component, to: to.component}] {
					continue
				}
				e.Labels = []graph.Label{{Name: NestedLabel}}
			}
			add(from.component, to, e)
		}
	}
	r.reportFragments()
}

// reportFragments names the packages that have other dependencies in one place
// than in another. The graph has one component, with all of them.
func (r *reader) reportFragments() {
	reported := map[*graph.Component]bool{}
	for _, n := range r.nodes {
		if c := n.component; len(n.children) < len(c.Edges) && !r.isProject[c] && !reported[c] {
			reported[c] = true
			r.report.Lose(c.ID, "fragment", r.at.String()+": its dependencies differ from one use to another, and are joined")
		}
	}
}

// judge marks what only excluded projects and scopes lead to, and says how much
// is known of each component's dependencies.
func (r *reader) judge() {
	var included, excluded, resolved []*node
	isExcluded := map[*graph.Component]bool{}
	checkouts := r.Repository.nestedPaths()
	for _, p := range r.projects {
		_, pathExcluded := r.excludes.paths.rejects(path.Join(checkouts[checkoutOf(p.Project)], p.DefinitionFilePath))
		isExcluded[p.component] = pathExcluded
		for _, s := range p.scopes {
			if pathExcluded || s.name != UnreferencedScope && r.excludes.class(s.name) != "" {
				excluded = append(excluded, s.roots...)
			} else {
				included = append(included, s.roots...)
			}
			if resolves(p.id) && s.name != UnreferencedScope {
				resolved = append(resolved, s.roots...)
			}
		}
	}
	shipped, complete := reach(included), reach(resolved)
	for c := range reach(excluded) {
		isExcluded[c] = isExcluded[c] || !r.isProject[c]
	}
	for _, p := range r.projects {
		complete[p.component] = resolves(p.id) || p.id.Type == ort.ProjectFile
	}
	for _, c := range r.components {
		if isExcluded[c] && !shipped[c] {
			c.Usage = graph.UsageExcluded
		}
		switch {
		case !complete[c] || c.Unresolved:
		case !r.faulty[c]:
			c.Dependencies = graph.Complete
		case len(c.Edges) > 0:
			c.Dependencies = graph.Partial
		}
	}
}

// resolves reports whether a package manager worked out a project's transitive
// dependencies. Below a list that someone wrote, no edge means nothing.
func resolves(id ort.ID) bool {
	return id.Type != ort.ProjectFile && id.Type != ort.Unmanaged && id.Type != HolderType &&
		!strings.HasPrefix(strings.ToUpper(id.Type), "SPDX")
}

// roots returns the projects that no other depends on. One with no definition
// file is always a root, or nothing would mark it as a project.
func (r *reader) roots() []string {
	used := map[string]bool{}
	for _, c := range r.components {
		for _, e := range c.Edges {
			used[e.To] = used[e.To] || e.To != c.ID
		}
	}
	var roots, all []string
	for _, p := range r.projects {
		if c := p.component; c != nil {
			if all = append(all, c.ID); !used[c.ID] || c.Manifest == "" {
				roots = append(roots, c.ID)
			}
		}
	}
	if roots == nil {
		return all
	}
	return roots
}
