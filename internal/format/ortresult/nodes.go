package ortresult

import (
	"fmt"
	"maps"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
)

// node is one use of a component. All three encodings of dependencies become
// nodes: ORT's own graphs keep them apart where the dependencies differ.
type node struct {
	component *graph.Component
	linkage   ort.Linkage
	issues    []Issue
	children  []*node
}

// scope is a project's scope, with the nodes of its direct dependencies.
type scope struct {
	name  string
	roots []*node
}

// scopesOf returns a project's scopes, whichever way it lists them.
func (r *reader) scopesOf(p *Project, id ort.ID) []scope {
	var scopes []scope
	for _, s := range p.Scopes {
		scopes = append(scopes, scope{s.Name, r.treeNodes(s.Dependencies)})
	}
	for _, name := range p.ScopeNames {
		scopes = append(scopes, scope{name, r.graphScopes[id.Coordinates()+":"+name]})
	}
	if len(p.ScopeNames) > 0 && len(r.Analyzer.Result.Graphs) == 0 {
		r.report.Warnf(p.Origin, "no-dependency-graph",
			"%s names scopes, but the file has no dependency_graphs; run the analyzer again", id)
		r.faulty[r.byID[id.String()]] = true
	}
	return scopes
}

func (r *reader) treeNodes(references []Reference) []*node {
	var nodes []*node
	for _, ref := range references {
		n := r.newNode(ref.ID, ref.Linkage, ref.Issues)
		n.children = r.treeNodes(ref.Dependencies)
		nodes = append(nodes, n)
	}
	return nodes
}

func (r *reader) newNode(id string, linkage ort.Linkage, issues []Issue) *node {
	n := &node{component: r.referenced(id), linkage: linkage, issues: issues}
	r.nodes = append(r.nodes, n)
	return n
}

// readGraphs finds the nodes of every qualified scope name.
func (r *reader) readGraphs() {
	graphs := r.Analyzer.Result.Graphs
	r.graphScopes = map[string][]*node{}
	for _, manager := range slices.Sorted(maps.Keys(graphs)) {
		g := graphReader{reader: r, manager: manager, graph: graphs[manager], byRoot: map[Root]*node{}}
		g.read()
	}
}

type graphReader struct {
	*reader
	manager string
	graph   DependencyGraph
	byRoot  map[Root]*node
}

func (g *graphReader) read() {
	nodes := make([]*node, len(g.graph.Nodes))
	for i, n := range g.graph.Nodes {
		nodes[i] = g.node(n)
	}
	if len(nodes) == 0 {
		for _, n := range g.graph.ScopeRoots {
			g.node(n)
		}
	}
	for _, e := range g.graph.Edges {
		if e.From < 0 || e.From >= len(nodes) || e.To < 0 || e.To >= len(nodes) {
			g.broken("an edge from node %d to node %d, and only %d nodes", e.From, e.To, len(nodes))
		} else if from, to := nodes[e.From], nodes[e.To]; from != nil && to != nil {
			from.children = append(from.children, to)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(g.graph.Scopes)) {
		for _, root := range g.graph.Scopes[name] {
			if n := g.byRoot[root]; n != nil {
				g.graphScopes[name] = append(g.graphScopes[name], n)
			} else {
				g.broken("no node for package %d, fragment %d, which the scope %q names",
					root.Package, root.Fragment, name)
			}
		}
	}
}

func (g *graphReader) node(n Node) *node {
	if n.Package < 0 || n.Package >= len(g.graph.Packages) {
		g.broken("a node for package %d, and only %d packages", n.Package, len(g.graph.Packages))
		return nil
	}
	made := g.newNode(g.graph.Packages[n.Package], n.Linkage, n.Issues)
	if key := (Root{n.Package, n.Fragment}); g.byRoot[key] == nil {
		g.byRoot[key] = made
	}
	for _, nested := range n.Dependencies {
		if child := g.node(nested); child != nil {
			made.children = append(made.children, child)
		}
	}
	return made
}

func (g *graphReader) broken(format string, args ...any) {
	fault := fmt.Sprintf(format, args...)
	g.report.Errorf(g.at, "bad-graph",
		"the dependency graph %q has %s; the file is damaged, so run the analyzer again", g.manager, fault)
}

// reach returns the components that some nodes lead to, their own included.
func reach(pending []*node) map[*graph.Component]bool {
	components, seen := map[*graph.Component]bool{}, map[*node]bool{}
	for len(pending) > 0 {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !seen[n] {
			seen[n] = true
			components[n.component] = true
			pending = append(pending, n.children...)
		}
	}
	return components
}
