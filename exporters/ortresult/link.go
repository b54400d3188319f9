package ortresult

import (
	"maps"
	"slices"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// ORT takes a package for excluded only if every scope that reaches it is excluded,
// or belongs to an excluded project. So that a user's excludes work, no scope may
// reach more than it stands for. An edge that is left out for this is carried.

// use is a dependency with its linkage. ORT has one node for each.
type use struct {
	*item
	linkage ort.Linkage
}

// scopedUse is a use with the scope that it belongs in.
type scopedUse struct {
	use
	scope string
}

// connect works out the scopes of the projects and the dependencies of all items,
// such that there is no cycle and a scope reaches every package.
func (w *writer) connect() {
	shipped := sync.OnceValue(w.shipped) // most graphs never ask
	parallel.Each(w.items, func(it *item) {
		if it.isProject {
			w.connectProject(it)
		} else {
			w.connectPackage(it, shipped)
		}
	})
	if slices.ContainsFunc(w.items, func(it *item) bool { return it.detached != nil }) {
		for _, p := range w.projects {
			p.adoptDetached()
		}
	}
	w.holdUnreferenced(cutCycles(w.items))
	for _, p := range w.owners() {
		for name, uses := range p.scopes {
			p.scopes[name] = distinct.Items(uses)
		}
	}
}

// use returns the dependency for an edge, if ORT can show it.
func (w *writer) use(from *item, e graph.Edge) (use, bool) {
	to := w.byID[e.To]
	if to == nil || to == from || !ort.Ships(e) {
		return use{}, false
	}
	return use{to, ort.LinkageOf(e, to.isProject)}, true
}

// shipped returns the items that a project reaches without leaving the product.
func (w *writer) shipped() map[*item]bool {
	shipped := make(map[*item]bool, len(w.items))
	walk(w.projects, func(it *item) (next []*item) {
		shipped[it] = true
		for _, e := range it.Edges {
			if u, ok := w.use(it, e); ok && !ort.LeavesProduct(e, it.Usage, u.Usage) {
				next = append(next, u.item)
			}
		}
		return next
	})
	return shipped
}

// walk calls visit once for the starts and for each item that a call returns.
func walk(starts []*item, visit func(*item) (next []*item)) {
	seen := map[*item]bool{}
	for pending := slices.Clone(starts); len(pending) > 0; pending = pending[1:] {
		if it := pending[0]; !seen[it] {
			seen[it] = true
			pending = append(pending, visit(it)...)
		}
	}
}

func (w *writer) connectProject(p *item) {
	p.scopes = map[string][]use{}
	var empty []string
	ortresult.Extension(p.Extensions, ortresult.EmptyScopesKey, &empty)
	for _, name := range empty {
		p.scopes[name] = nil
	}
	for _, e := range p.Edges {
		u, ok := w.use(p, e)
		if !ok {
			continue
		}
		scope := ort.ScopeOf(e, p.Usage, u.Usage)
		// A root that is added above several projects only groups them. In ORT's own
		// result for their folder, too, they stand side by side.
		onlyGroups := p.Manifest == "" && u.Manifest != "" && scope == ort.UnnamedScope
		switch {
		case isNested(e):
			p.uses = append(p.uses, u)
		case onlyGroups, scope == ortresult.UnreferencedScope:
		default:
			p.scopes[scope] = append(p.scopes[scope], u)
			if p.passesOn(e, scope) {
				p.uses = append(p.uses, u)
			}
		}
	}
	p.uses = distinct.Items(p.uses)
}

func isNested(e graph.Edge) bool {
	return slices.Contains(e.Labels, graph.Label{Name: ortresult.NestedLabel})
}

// passesOn reports whether a project brings a dependency to the projects that
// depend on it. One in a scope of unknown meaning, such as docs, is left to that
// scope, unless ORT is known to pass over the project's own scopes.
func (it *item) passesOn(e graph.Edge, scope string) bool {
	if e.Class.Development() || e.Class == graph.Provided || scope == ort.ExcludedScope {
		return false
	}
	return e.Class != "" || scope == ort.UnnamedScope || it.Usage == graph.UsageExcluded
}

// connectPackage detaches the dependencies that do not ship. A package has no
// scopes, so they would be in every scope that the package is in.
func (w *writer) connectPackage(it *item, shipped func() map[*item]bool) {
	it.uses = make([]use, 0, len(it.Edges))
	for _, e := range it.Edges {
		u, ok := w.use(it, e)
		if !ok {
			continue
		}
		scope := ort.ScopeOf(e, it.Usage, u.Usage)
		if ort.LeavesProduct(e, it.Usage, u.Usage) && !shipped()[u.item] && scope != ortresult.UnreferencedScope {
			it.detached = append(it.detached, scopedUse{u, scope})
		} else {
			it.uses = append(it.uses, u)
		}
	}
	it.uses = distinct.Items(it.uses)
}

// adoptDetached adds the detached dependencies of a project's packages to its scopes.
func (it *item) adoptDetached() {
	walk(itemsOf(it.dependencies()), func(pkg *item) []*item {
		if pkg.isProject {
			return nil // it adopts its own
		}
		next := itemsOf(pkg.uses)
		for _, d := range pkg.detached {
			it.scopes[d.scope] = append(it.scopes[d.scope], d.use)
			next = append(next, d.item)
		}
		return next
	})
}

// dependencies returns what an item uses, and what is in its scopes, in a fixed order.
func (it *item) dependencies() []use {
	all := slices.Clip(it.uses)
	for _, name := range slices.Sorted(maps.Keys(it.scopes)) {
		all = append(all, it.scopes[name]...)
	}
	return all
}

// removeDependencies removes uses from an item and from its scopes. A scope that
// loses its last goes too, or it would be read as an empty one.
func (it *item) removeDependencies(remove func(use) bool) {
	it.uses = slices.DeleteFunc(it.uses, remove)
	for name, uses := range it.scopes {
		it.scopes[name] = slices.DeleteFunc(uses, remove)
		if len(uses) > 0 && len(it.scopes[name]) == 0 {
			delete(it.scopes, name)
		}
	}
}

func itemsOf(uses []use) []*item {
	items := make([]*item, len(uses))
	for i, u := range uses {
		items[i] = u.item
	}
	return items
}
