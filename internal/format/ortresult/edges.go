package ortresult

import (
	"cmp"
	"path"
	"slices"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

// connect turns scopes and nodes into edges.
func (r *reader) connect() {
	type link struct{ from, to *graph.Component }
	// inScope holds the pairs of a project and a direct dependency.
	inScope := map[link]bool{}
	for _, p := range r.projects {
		if p.component == nil {
			continue
		}
		for _, s := range p.scopes {
			if s.name == UnreferencedScope {
				continue
			}
			for _, n := range s.roots {
				e := ort.ScopedEdge(n.component.ID, s.name, n.linkage)
				e.Class = cmp.Or(r.excludes.class(s.name), e.Class)
				addEdge(p.component, n.component, e)
				inScope[link{from: p.component, to: n.component}] = true
			}
		}
		p.keepEmptyScopes()
	}
	for _, from := range r.nodes {
		from.component.Edges = slices.Grow(from.component.Edges, len(from.children))
		for _, to := range from.children {
			e := graph.Edge{To: to.component.ID, Linkage: to.linkage.Graph()}
			if r.isProject[from.component] {
				if inScope[link{from: from.component, to: to.component}] {
					continue
				}
				e.Labels = []graph.Label{{Name: NestedLabel}}
			}
			addEdge(from.component, to.component, e)
		}
	}
	for _, c := range r.components {
		c.Edges = normalize.UniqueEdges(c.Edges)
	}
	r.reportFragments()
}

func addEdge(from, to *graph.Component, e graph.Edge) {
	if to.Unresolved {
		id, _ := ort.ParseID(e.To)
		e.Constraint = ort.Range(id.Version)
	}
	from.Edges = append(from.Edges, e)
}

// keepEmptyScopes keeps the names of the scopes that give no edge in an extension.
func (p *project) keepEmptyScopes() {
	var empty []string
	for _, s := range p.scopes {
		if len(s.roots) == 0 && s.name != UnreferencedScope {
			empty = append(empty, s.name)
		}
	}
	if empty != nil {
		slices.Sort(empty)
		p.component.Extensions = extend(p.component.Extensions, EmptyScopesKey, slices.Compact(empty))
	}
}

// reportFragments names the packages that have other dependencies in one place
// than in another. The graph has one component, with all of them.
func (r *reader) reportFragments() {
	reported := map[*graph.Component]bool{}
	for _, n := range r.nodes {
		c := n.component
		if len(n.children) < len(c.Edges) && !r.isProject[c] && !reported[c] {
			reported[c] = true
			const reason = "its dependencies differ from one use to another, and are joined"
			r.report.Lose(c.ID, "fragment", r.at.String()+": "+reason)
		}
	}
}

// markExcluded sets the usage of the projects on excluded paths, and of the
// packages that only excluded projects and scopes lead to.
func (r *reader) markExcluded() {
	var included, excluded []*node
	isExcluded := map[*graph.Component]bool{}
	folders := r.Repository.nestedPaths()
	for _, p := range r.projects {
		definitionFile := path.Join(folders[checkoutOf(p.Project)], p.DefinitionFilePath)
		_, pathExcluded := r.excludes.paths.rejects(definitionFile)
		isExcluded[p.component] = pathExcluded
		for _, s := range p.scopes {
			scopeExcluded := s.name != UnreferencedScope && r.excludes.class(s.name) != ""
			if pathExcluded || scopeExcluded {
				excluded = append(excluded, s.roots...)
			} else {
				included = append(included, s.roots...)
			}
		}
	}
	for c := range reach(excluded) {
		if !r.isProject[c] {
			isExcluded[c] = true
		}
	}
	shipped := sync.OnceValue(func() map[*graph.Component]bool { return reach(included) })
	for _, c := range r.components {
		if isExcluded[c] && !shipped()[c] {
			c.Usage = graph.UsageExcluded
		}
	}
}

// markCompleteness says how much is known of each component's dependencies.
func (r *reader) markCompleteness() {
	var resolved []*node
	for _, p := range r.projects {
		for _, s := range p.scopes {
			if resolves(p.id) && s.name != UnreferencedScope {
				resolved = append(resolved, s.roots...)
			}
		}
	}
	complete := reach(resolved)
	for _, p := range r.projects {
		complete[p.component] = resolves(p.id) || p.id.Type == ort.ProjectFile
	}
	for _, c := range r.components {
		if !complete[c] || c.Unresolved {
			continue
		}
		if !r.faulty[c] {
			c.Dependencies = graph.Complete
		} else if len(c.Edges) > 0 {
			c.Dependencies = graph.Partial
		}
	}
}

// resolves reports whether a package manager worked out a project's transitive
// dependencies. In a list that someone wrote, a package with no edges may have some.
func resolves(id ort.ID) bool {
	return id.Type != ort.ProjectFile && id.Type != ort.Unmanaged && id.Type != HolderType && !hasSPDXType(id.Type)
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
			all = append(all, c.ID)
			if !used[c.ID] || c.Manifest == "" {
				roots = append(roots, c.ID)
			}
		}
	}
	if roots == nil {
		return all
	}
	return roots
}
