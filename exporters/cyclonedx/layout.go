package cyclonedx

import (
	"cmp"
	"slices"
	"strings"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// maxNesting bounds how deep components are nested: Java's XML parser stops at
// 100 elements, and a level takes two.
const maxNesting = 40

// node is a component with its place in the document.
type node struct {
	*graph.Component
	ref string
	// dependsOn are the targets of its dependencies, each once.
	dependsOn []*node
	nested    []*node
	// links are its references to elements of other documents.
	links []cdx.ExternalReference
	// ancestors and variants are the components that its edges put into its pedigree.
	ancestors, variants []*node
	// scope is the usage that the edges which reach it imply.
	scope graph.Usage

	isContained, isPlaced, isAncestor bool
	// isBundled says that something uses it, and does not leave it to the environment.
	isBundled bool
	// isTarget says that some component contains it or depends on it.
	isTarget, isReached bool
	// lastDependant is the last node that listed it in dependsOn.
	lastDependant *node
}

// layout says where each component stands.
type layout struct {
	nodes []*node
	byID  map[string]*node
	// root is metadata.component. Of several roots none is, since consumers
	// would take the document to be about that one alone.
	root *node
	top  []*node
	// refs are the bom-refs in use.
	refs map[string]bool
	// byAlteredRef holds the nodes whose bom-ref is not their ID.
	byAlteredRef map[string]*node
}

func newLayout(g *graph.Graph, target schema.Target) *layout {
	count := len(g.Components)
	l := &layout{
		nodes: make([]*node, count),
		byID:  make(map[string]*node, count),
		refs:  make(map[string]bool, count),
	}
	for i, c := range g.Components {
		l.nodes[i] = &node{Component: c}
		l.byID[c.ID] = l.nodes[i]
	}
	if roots := g.Document.Roots; len(roots) == 1 {
		l.root = l.byID[roots[0]]
	}
	l.assignRefs(target)
	narrowed := l.followEdges()
	l.nest()
	_, sourceNestsInRoot := extension(g.Document.Extensions, cyclonedx.NestedInRoot)
	if l.root != nil && !sourceNestsInRoot {
		l.liftPackages()
	}
	if narrowed {
		l.deriveScopes(g.Document.Roots)
	}
	return l
}

// assignRefs uses each ID as it is, unless it would not survive.
func (l *layout) assignRefs(target schema.Target) {
	var altered []*node
	for _, n := range l.nodes {
		n.ref = cmp.Or(strings.TrimSpace(target.Text(n.ID)), "component")
		if n.ref == n.ID {
			l.refs[n.ref] = true
		} else {
			altered = append(altered, n)
		}
	}
	var taken distinct.IDs
	l.byAlteredRef = make(map[string]*node, len(altered))
	for _, n := range altered {
		wanted := n.ref
		for l.refs[n.ref] {
			n.ref = taken.Reserve(wanted)
		}
		l.refs[n.ref] = true
		l.byAlteredRef[n.ref] = n
	}
}

// byRef returns the component that has a bom-ref, or nil.
func (l *layout) byRef(ref string) *node {
	if n := l.byID[ref]; n != nil && n.ref == ref {
		return n
	}
	return l.byAlteredRef[ref]
}

func (l *layout) isComponent(ref string) bool { return l.byRef(ref) != nil }

func (l *layout) refsOf(ids []string) []string {
	refs := make([]string, len(ids))
	for i, id := range ids {
		refs[i] = l.byID[id].ref
	}
	return refs
}

func (l *layout) rootRef() string {
	if l.root == nil {
		return ""
	}
	return l.root.ref
}

// followEdges reports whether any edge keeps its target from being required.
func (l *layout) followEdges() (narrowed bool) {
	parallel.Each(l.nodes, func(n *node) {
		n.dependsOn = make([]*node, len(n.Edges))
		for i := range n.Edges {
			n.dependsOn[i] = l.byID[n.Edges[i].To]
		}
	})
	for _, n := range l.nodes {
		targets := n.dependsOn
		n.dependsOn = targets[:0]
		for i, to := range targets {
			e := &n.Edges[i]
			switch {
			case e.Kind == graph.Contains:
				to.isContained = true
			case e.Kind != graph.DependsOn:
				narrowed = noteRelative(n, to, e.Kind) || narrowed
				continue
			case to.lastDependant != n:
				to.lastDependant = n
				n.dependsOn = append(n.dependsOn, to)
			}
			to.isTarget = true
			to.isBundled = to.isBundled || e.Class != graph.Provided
			narrowed = narrowed || e.Class == graph.Optional || e.Class.Development()
		}
	}
	return narrowed
}

// nest puts each component into the first that contains it.
func (l *layout) nest() {
	if l.root != nil {
		l.place(l.root, 1)
	}
	for _, inCycleOrTooDeep := range []bool{false, true} {
		for _, n := range l.nodes {
			if !n.isPlaced && (inCycleOrTooDeep || !n.isContained) {
				l.top = append(l.top, n)
				l.place(n, 1)
			}
		}
	}
}

// liftPackages moves to the top level the packages that the root contains, since
// many consumers never look inside metadata.component. The root depends on them
// instead: that is the only link which consumers follow.
func (l *layout) liftPackages() {
	root := l.root
	var lifted, files []*node
	for _, n := range root.nested {
		if n.holdsPackage() {
			lifted = append(lifted, n)
		} else {
			files = append(files, n)
		}
	}
	root.nested = files
	l.top = append(lifted, l.top...)
	root.dependsOn = distinct.Items(append(root.dependsOn, lifted...))
}

func (n *node) holdsPackage() bool {
	isFile := n.Type == string(cdx.ComponentTypeFile) && n.PURL == "" && len(n.CPEs) == 0
	return !isFile || slices.ContainsFunc(n.nested, (*node).holdsPackage)
}

func (l *layout) place(n *node, depth int) {
	n.isPlaced = true
	if depth == maxNesting {
		return
	}
	for _, e := range n.Edges {
		if e.Kind == graph.Contains && !l.byID[e.To].isPlaced {
			l.byID[e.To].isPlaced = true
			n.nested = append(n.nested, l.byID[e.To])
		}
	}
	for _, inner := range n.nested {
		l.place(inner, depth+1)
	}
}

// edges returns the edges that a reader gets.
func (n *node) edges(buffer []graph.Edge) []graph.Edge {
	for _, inner := range n.nested {
		buffer = append(buffer, graph.Edge{To: inner.ID, Kind: graph.Contains})
	}
	for _, to := range n.dependsOn {
		buffer = append(buffer, graph.Edge{To: to.ID})
	}
	return buffer
}
