package ortresult

import (
	"maps"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortresult"
)

// describeDependencies writes the projects' scopes, and all that they lead to.
func (w *writer) describeDependencies(d *graph.Document) {
	findings := &w.result.Analyzer.Result
	if w.holder != nil {
		w.holder.id = holderID(d)
		findings.Projects = []ortresult.Project{{ID: w.holder.id.String(), VCSProcessed: &ort.VCS{}}}
	}
	// Older releases of ORT look for a project's graph under the project's type.
	encoders := map[string]*encoder{}
	for i, p := range w.owners() {
		if encoders[p.id.Type] == nil {
			encoders[p.id.Type] = newEncoder()
		}
		names := slices.AppendSeq([]string{}, maps.Keys(p.scopes))
		slices.Sort(names)
		for _, name := range names {
			encoders[p.id.Type].addScope(qualify(p.id, name), p.scopes[name])
		}
		findings.Projects[i].ScopeNames = names

		if count := len(p.scopes[ortresult.UnreferencedScope]); count > 0 {
			w.ledger.Report.Infof(graph.Position{}, "unreferenced",
				"ORT passes over packages that no scope reaches, so the scope %s of %s holds %d of them",
				ortresult.UnreferencedScope, p.id, count)
		}
	}
	findings.Graphs = make(map[string]ortresult.DependencyGraph, len(encoders))
	for manager, e := range encoders {
		findings.Graphs[manager] = e.finish()
	}
}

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
