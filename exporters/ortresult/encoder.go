package ortresult

import "github.com/manifest2sbom/manifest2sbom/internal/format/ortresult"

// encoder writes a dependency graph. Unlike ORT's trees, that names each
// dependency once, however many paths lead to it.
type encoder struct {
	graph ortresult.DependencyGraph
	// uses are what the graph's nodes stand for, and nodes is the reverse.
	uses  []use
	nodes map[use]int
	// last holds each item's newest node.
	last map[*item]ortresult.Node
}

func newEncoder() *encoder {
	return &encoder{
		graph: ortresult.DependencyGraph{Scopes: map[string][]ortresult.Root{}},
		nodes: map[use]int{},
		last:  map[*item]ortresult.Node{},
	}
}

func (e *encoder) addScope(qualifiedName string, uses []use) {
	for _, u := range uses {
		index := e.node(u)
		n := e.graph.Nodes[index]
		root := ortresult.Root{Package: n.Package, Fragment: n.Fragment}
		e.graph.Scopes[qualifiedName] = append(e.graph.Scopes[qualifiedName], root)
	}
}

// node returns the index of a use's node. Linkage belongs to the node, so a
// package that is linked in two ways has two fragments.
func (e *encoder) node(u use) int {
	if index, ok := e.nodes[u]; ok {
		return index
	}
	n, seen := e.last[u.item]
	if seen {
		n.Fragment++
	} else {
		n.Package = len(e.graph.Packages)
		e.graph.Packages = append(e.graph.Packages, u.id.String())
		ortresult.Extension(u.Extensions, ortresult.IssuesKey, &n.Issues)
	}
	n.Linkage = u.linkage
	index := len(e.uses)
	e.last[u.item] = n
	e.nodes[u] = index
	e.uses = append(e.uses, u)
	e.graph.Nodes = append(e.graph.Nodes, n)
	return index
}

// finish adds all that the scopes lead to.
func (e *encoder) finish() ortresult.DependencyGraph {
	for from := 0; from < len(e.uses); from++ {
		for _, u := range e.uses[from].uses {
			e.graph.Edges = append(e.graph.Edges, ortresult.Edge{From: from, To: e.node(u)})
		}
	}
	return e.graph
}
