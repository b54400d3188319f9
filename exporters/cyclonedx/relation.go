package cyclonedx

import (
	"slices"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
)

// CycloneDX says of a component what other formats say of the edges that lead to it.

// The kinds of edge that become a pedigree.
const (
	ancestorOf   graph.EdgeKind = "ancestor-of"
	descendantOf graph.EdgeKind = "descendant-of"
)

// noteRelative records an edge that belongs in a pedigree, and reports whether it makes an ancestor.
func noteRelative(from, to *node, kind graph.EdgeKind) bool {
	switch {
	case from == to:
	case kind == cyclonedx.VariantOf:
		from.variants = append(from.variants, to)
	case kind == descendantOf:
		from.ancestors = append(from.ancestors, to)
		to.isAncestor = true
		return true
	case kind == ancestorOf:
		return noteRelative(to, from, descendantOf)
	}
	return false
}

// addRelations adds to a component what its edges imply.
func (w *writer) addRelations(n *node, native *cdx.Component) {
	if native.Scope == "" {
		native.Scope = cdx.Scope(n.scope)
	}
	if w.isProvided(n) {
		native.IsExternal = new(true)
	}
	if len(n.ancestors) == 0 {
		return
	}
	pedigree := graph.Pedigree{Notes: n.Pedigree.Notes, Ancestors: slices.Clone(n.Pedigree.Ancestors)}
	for _, other := range n.ancestors {
		if ancestor := cyclonedx.IdentityOf(other.Component); !slices.Contains(pedigree.Ancestors, ancestor) {
			pedigree.Ancestors = append(pedigree.Ancestors, ancestor)
		}
	}
	native.Pedigree = w.pedigree(pedigree)
}

// isProvided reports whether all that use a component expect the environment to provide it.
func (w *writer) isProvided(n *node) bool {
	return w.Version >= schema.V17 && n.isTarget && !n.isBundled && n != w.root
}

// addVariants writes the variants of a component that has none from its source. It
// leaves out one whose identity does not tell it from all other components.
func (w *writer) addVariants(n *node, o *schema.Object) {
	if o.Get(cyclonedx.Variants) != nil {
		return
	}
	seen := map[*node]bool{}
	for _, other := range n.variants {
		identity := w.identity(cyclonedx.IdentityOf(other.Component))
		if !seen[other] && w.identities().Find(&identity) == other.ID {
			o.Append(cyclonedx.Variants, identity)
		}
		seen[other] = true
	}
}

// indexIdentities indexes the components as a reader sees them.
func (w *writer) indexIdentities() cyclonedx.Identities {
	index := cyclonedx.Identities{}
	for _, n := range w.nodes {
		written := w.identity(cyclonedx.IdentityOf(n.Component))
		read := cyclonedx.Facts(&written)
		index.Add(cyclonedx.IdentityOf(&read), n.ID)
	}
	return index
}

// deriveScopes gives each component the widest use that some path to it allows.
// Required is left unsaid: it is what no scope means.
func (l *layout) deriveScopes(roots []string) {
	var reached []*node
	reach := func(n *node, scope graph.Usage) {
		if !n.isReached {
			n.isReached, n.scope = true, scope
			reached = append(reached, n)
		}
	}
	for _, id := range roots {
		reach(l.byID[id], "")
	}
	for _, n := range l.nodes {
		if !n.isTarget && !n.isAncestor {
			reach(n, "")
		}
	}
	spread := func(scope graph.Usage) {
		for i := 0; i < len(reached); i++ {
			for _, e := range reached[i].Edges {
				usage, ok := usageOf(e)
				allowsScope := usage == "" || usage == scope || scope == graph.UsageExcluded
				if ok && allowsScope {
					reach(l.byID[e.To], scope)
				}
			}
		}
	}
	spread("")
	spread(graph.UsageOptional)
	// What a component was forked from does not ship with it.
	for _, n := range l.nodes {
		if n.isAncestor && !n.isTarget {
			reach(n, graph.UsageExcluded)
		}
	}
	spread(graph.UsageExcluded)
}

// usageOf returns the usage that an edge allows its target, with "" for required.
// It returns false for an edge that says nothing of usage.
func usageOf(e graph.Edge) (graph.Usage, bool) {
	switch {
	case e.Kind != graph.DependsOn && e.Kind != graph.Contains:
		return "", false
	case e.Class.Development():
		return graph.UsageExcluded, true
	case e.Class == graph.Optional:
		return graph.UsageOptional, true
	}
	return "", true
}
