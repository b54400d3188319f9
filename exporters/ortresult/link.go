package ortresult

import (
	"cmp"
	"maps"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// maxChain bounds a chain of dependencies, which ORT walks by recursion. What
// lies deeper starts a new chain.
const maxChain = 500

// use is a dependency with its linkage. ORT has one node for each.
type use struct {
	*item
	linkage ort.Linkage
}

// vertex is an item's part in the graph that is written, which has no cycles.
type vertex struct {
	// uses are the dependencies that the item brings to whatever depends on it.
	uses []use
	// height is the length of the longest chain that starts here. It is 0 until
	// the search has left the item.
	height  int
	entered bool
	// reached says that a scope leads here.
	reached bool
}

// link writes the dependencies such that a scope reaches every package.
func (w *writer) link(d *graph.Document) {
	for _, it := range w.items {
		it.uses = w.usesOf(it)
	}
	findings, owners := &w.result.Analyzer.Result, w.projects
	if unreferenced := w.unreferenced(w.cutCycles()); len(unreferenced) > 0 {
		if len(owners) == 0 {
			owners = []*item{holder(d)}
			findings.Projects = []ortresult.Project{{ID: owners[0].id.String(), VCSProcessed: &ort.VCS{}}}
		}
		// Below an excluded project they would be passed over all the same.
		isIncluded := func(p *item) bool { return p.Usage != graph.UsageExcluded }
		owner := owners[max(0, slices.IndexFunc(w.projects, isIncluded))]
		owner.scopes[ortresult.UnreferencedScope] = unreferenced
		w.ledger.Report.Infof(graph.Position{}, "unreferenced",
			"ORT passes over packages that no scope reaches, so the scope %s of %s holds %d of them",
			ortresult.UnreferencedScope, owner.id, len(unreferenced))
	}

	// Older releases of ORT look for a project's graph under the project's type.
	encoders := map[string]*encoder{}
	for i, p := range owners {
		if encoders[p.id.Type] == nil {
			encoders[p.id.Type] = newEncoder()
		}
		names := slices.AppendSeq([]string{}, maps.Keys(p.scopes))
		slices.Sort(names)
		for _, name := range names {
			encoders[p.id.Type].addScope(qualify(p.id, name), p.scopes[name])
		}
		findings.Projects[i].ScopeNames = names
	}
	findings.Graphs = make(map[string]ortresult.DependencyGraph, len(encoders))
	for manager, e := range encoders {
		findings.Graphs[manager] = e.finish()
	}
}

// holder returns a project for the packages of a graph that has none.
func holder(d *graph.Document) *item {
	id := ort.ID{Type: ortresult.HolderType, Name: d.Name}.Clean()
	id.Name = cmp.Or(id.Name, "packages")
	return &item{id: id, scopes: map[string][]use{}}
}

// use returns the dependency for an edge, if ORT can show it.
func (w *writer) use(from *item, e graph.Edge) (use, bool) {
	to := w.byID[e.To]
	if to == nil || to == from || !ort.Ships(e) {
		return use{}, false
	}
	return use{to, ort.LinkageOf(e, to.isProject)}, true
}

func isNested(e graph.Edge) bool {
	return slices.Contains(e.Labels, graph.Label{Name: ortresult.NestedLabel})
}

func (w *writer) scopesOf(p *item) map[string][]use {
	scopes := map[string][]use{}
	var empty []string
	ortresult.Extension(p.Extensions, ortresult.EmptyScopesKey, &empty)
	for _, name := range empty {
		scopes[name] = nil
	}
	for _, e := range p.Edges {
		u, ok := w.use(p, e)
		if !ok || isNested(e) {
			continue
		}
		if name := ort.ScopeOf(e, p.Usage, u.Usage); name != ortresult.UnreferencedScope {
			scopes[name] = append(scopes[name], u)
		}
	}
	for name, uses := range scopes {
		scopes[name] = distinct.Items(uses)
	}
	return scopes
}

// usesOf leaves out what a project needs only for itself. A package has no
// scopes to keep such things in, so it brings all its dependencies.
func (w *writer) usesOf(it *item) []use {
	var uses []use
	for _, e := range it.Edges {
		isPrivate := it.isProject && (e.Class.Development() || e.Class == graph.Provided)
		if u, ok := w.use(it, e); ok && !isPrivate {
			uses = append(uses, u)
		}
	}
	return distinct.Items(uses)
}

// cutCycles removes each use that closes a cycle or makes a chain too long. It
// returns the items such that each comes before all that it still uses.
func (w *writer) cutCycles() []*item {
	type frame struct {
		*item
		next int
	}
	order := make([]*item, 0, len(w.items))
	var stack []frame
	enter := func(it *item) {
		if !it.entered {
			it.entered, stack = true, append(stack, frame{item: it})
		}
	}
	for _, start := range w.items {
		for enter(start); len(stack) > 0; {
			top := &stack[len(stack)-1]
			if top.next < len(top.uses) {
				top.next++
				enter(top.uses[top.next-1].item)
				continue
			}
			it := top.item
			it.uses = slices.DeleteFunc(it.uses, func(u use) bool { return u.height == 0 || u.height >= maxChain })
			for _, u := range it.uses {
				it.height = max(it.height, u.height)
			}
			it.height++
			order, stack = append(order, it), stack[:len(stack)-1]
		}
	}
	slices.Reverse(order)
	return order
}

// unreferenced returns the fewest packages from which all that no scope reaches
// can be reached.
func (w *writer) unreferenced(order []*item) []use {
	for _, p := range w.projects {
		for _, uses := range p.scopes {
			for _, u := range uses {
				u.reached = true
			}
		}
	}
	var tops []use
	for _, it := range order {
		if !it.reached && !it.isProject {
			it.reached, tops = true, append(tops, use{item: it})
		}
		for _, u := range it.uses {
			u.reached = u.reached || it.reached
		}
	}
	slices.Reverse(tops)
	return tops
}
