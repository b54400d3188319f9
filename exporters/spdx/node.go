package spdx

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// node is a component with its place in the document.
type node struct {
	*graph.Component
	id             string
	isFile, isRoot bool
	// hasScope says that the edges that lead here must show the component's scope.
	hasScope bool
	spelling spdx.Spelling
	// targets are where the edges lead.
	targets []*node

	// The rest is what other parts of the graph say of the component.

	// inverted are edges of other components that a reader takes for edges of this one,
	// since their kind is a reversed type, such as "build-tool-of".
	inverted []invertedEdge
	// containsFiles says that the element CONTAINS an SPDX file.
	containsFiles bool
	// readUsage and readExternal are what a reader learns from the edges that lead here.
	readUsage    graph.Usage
	readExternal bool
	// dependsOnOutside says that a link leads from the component to a dependency.
	dependsOnOutside bool
	annotations      []spdx.Annotation
	advisories       []spdx.ExternalRef
}

// edge returns an edge as it is to be written.
func (n *node) edge(i int) graph.Edge {
	to := n.targets[i]
	if !to.hasScope { // spares a look at the component, which is seldom in the cache
		return n.Edges[i]
	}
	return spdx.WithComponentScope(n.Edges[i], to.Component)
}

type invertedEdge struct {
	relationship spdx.Relationship
	other        *node
}

func (x *export) makeNodes() {
	x.nodes = make([]*node, len(x.graph.Components))
	x.byID = make(map[string]*node, len(x.graph.Components))
	for i, c := range x.graph.Components {
		x.nodes[i] = &node{Component: c}
		x.byID[c.ID] = x.nodes[i]
	}
	parallel.Each(x.nodes, func(n *node) {
		n.id = spdx.IDOf(n.Component)
		n.isFile = spdx.IsFile(n.Component)
		n.hasScope = n.Usage != "" || n.External
		n.spelling = spdx.SpellingOf(n.Extensions)
		n.containsFiles = slices.ContainsFunc(n.Files, spdx.CanBeFile)
		n.targets = make([]*node, len(n.Edges))
		for i := range n.Edges {
			n.targets[i] = x.byID[n.Edges[i].To]
		}
	})
	x.makeIDsUnique()
	for _, id := range x.graph.Document.Roots {
		x.byID[id].isRoot = true
	}
	for _, n := range x.nodes {
		for i := range n.Edges {
			x.surveyEdge(n, i)
		}
	}
}

// makeIDsUnique numbers the identifiers that clash. An ID that is legal as it is goes first.
func (x *export) makeIDsUnique() {
	x.ids = distinct.NewIDs(len(x.nodes))
	x.ids.Reserve(spdx.DocumentID)
	var altered []*node
	for _, n := range x.nodes {
		if n.id[len(spdx.IDPrefix):] == n.ID && n.id != spdx.DocumentID {
			x.ids.Reserve(n.id)
		} else {
			altered = append(altered, n)
		}
	}
	for _, n := range altered {
		n.id = x.ids.Reserve(n.id)
	}
}

// surveyEdge notes what an edge tells a reader of the components at its ends. Each
// component can then be accounted for alone.
func (x *export) surveyEdge(from *node, i int) {
	to := from.targets[i]
	edge := from.edge(i)
	if len(edge.Labels) > 0 {
		read := edge
		scoped := graph.Component{Usage: to.readUsage, External: to.readExternal}
		spdx.ReadComponentScope(&read, &scoped)
		to.readUsage, to.readExternal = scoped.Usage, scoped.External
	}
	if edge.Kind == graph.DependsOn {
		return
	}
	var buffer [2]spdx.Relationship
	for _, r := range spdx.AppendEdge(buffer[:0], edge, from.id, to.id) {
		owner, other := from, to
		if id, _ := r.Ends(); id != from.id {
			owner, other = to, from
			owner.inverted = append(owner.inverted, invertedEdge{r, other})
		}
		if other.isFile && r.IsContainment() {
			owner.containsFiles = true
		}
	}
}
