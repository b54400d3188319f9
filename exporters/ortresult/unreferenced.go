package ortresult

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortresult"
)

// holdUnreferenced adds the packages that no scope reaches, which ORT would pass
// over, to scopes of one project. Each item of order comes before all that it uses.
func (w *writer) holdUnreferenced(order []*item) {
	// A cut below may leave further packages unreached, so this runs until there are none.
	for tops := w.unreferenced(order); len(tops) > 0; tops = w.unreferenced(order) {
		owner := w.ownerOfUnreferenced()
		var starts []*item
		for _, top := range tops {
			owner.scopes[top.scope] = append(owner.scopes[top.scope], top.use)
			starts = append(starts, top.item)
		}
		// No scope may lead back to its project.
		walk(starts, func(it *item) []*item {
			it.removeDependencies(func(u use) bool { return u.item == owner })
			return itemsOf(it.dependencies())
		})
	}
}

// ownerOfUnreferenced returns the first project that is not excluded, below which
// the packages would be passed over all the same. It makes one if there is no project.
func (w *writer) ownerOfUnreferenced() *item {
	if len(w.projects) > 0 {
		isIncluded := func(p *item) bool { return p.Usage != graph.UsageExcluded }
		return w.projects[max(0, slices.IndexFunc(w.projects, isIncluded))]
	}
	if w.holder == nil {
		w.holder = &item{scopes: map[string][]use{}}
	}
	return w.holder
}

// owners returns the projects of the result, the holder included.
func (w *writer) owners() []*item {
	if w.holder != nil {
		return []*item{w.holder}
	}
	return w.projects
}

func holderID(d *graph.Document) ort.ID {
	id := ort.ID{Type: ortresult.HolderType, Name: cmp.Or(ort.CleanPart(d.Name), "packages")}
	return id.WithoutEmptySegments()
}

// unreferenced returns the fewest packages from which all that no scope reaches
// can be reached, each with the scope for it.
func (w *writer) unreferenced(order []*item) []scopedUse {
	reached := make(map[*item]bool, len(order))
	for _, p := range w.owners() {
		for _, uses := range p.scopes {
			for _, u := range uses {
				reached[u.item] = true
			}
		}
	}
	detachedIn := map[*item]string{}
	for _, it := range order {
		for _, d := range it.detached {
			detachedIn[d.item] = d.scope
		}
	}

	var tops []scopedUse
	for _, it := range order {
		if !reached[it] && !it.isProject {
			reached[it] = true
			scope := ortresult.UnreferencedScope
			if it.Usage == graph.UsageExcluded {
				scope = ort.ExcludedScope
			}
			tops = append(tops, scopedUse{use{item: it}, cmp.Or(detachedIn[it], scope)})
		}
		if reached[it] {
			for _, u := range it.uses {
				reached[u.item] = true
			}
		}
	}
	slices.Reverse(tops)
	return tops
}
