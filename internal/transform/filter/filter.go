// Package filter takes things out of a graph, with whatever only they lead to, and
// records what has gone.
package filter

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Graph removes the edges and the components that the two functions pick, though
// never a root, and then the components that only those led to. It reports
// whether it removed anything.
func Graph(g *graph.Graph, dropEdge func(graph.Edge) bool, dropComponent func(*graph.Component) bool, report *graph.Report) bool {
	dropped := map[string]bool{}
	for _, c := range g.Components {
		dropped[c.ID] = dropComponent(c)
	}
	for _, id := range g.Document.Roots {
		dropped[id] = false
	}
	keep := func(e graph.Edge) bool { return !dropEdge(e) && !dropped[e.To] }
	kept := g.Reachable(slices.DeleteFunc(starts(g), func(id string) bool { return dropped[id] }), keep)

	before := size(g)
	g.Components = slices.DeleteFunc(g.Components, func(c *graph.Component) bool {
		if !kept[c.ID] {
			report.Infof(c.Origin, "left-out", "%s is left out as asked", c)
		}
		return !kept[c.ID]
	})
	for _, c := range g.Components {
		c.Edges = slices.DeleteFunc(c.Edges, func(e graph.Edge) bool { return !keep(e) })
	}
	if size(g) == before {
		return false
	}
	mendExtensions(g, func(id string) (string, bool) {
		_, existed := dropped[id]
		return "", existed && !kept[id]
	}, "it refers to a component that is left out", report)
	return true
}

// starts returns the components that are there in their own right: the roots,
// those that no edge leads to, and cycles that nothing else reaches.
func starts(g *graph.Graph) []string {
	isTarget := map[string]bool{}
	for _, c := range g.Components {
		for _, e := range c.Edges {
			isTarget[e.To] = true
		}
	}
	found := slices.Clone(g.Document.Roots)
	for _, c := range g.Components {
		if !isTarget[c.ID] {
			found = append(found, c.ID)
		}
	}
	reached := g.Reachable(found, func(graph.Edge) bool { return true })
	for _, c := range g.Components {
		if !reached[c.ID] {
			found = append(found, c.ID)
		}
	}
	return found
}

func size(g *graph.Graph) int {
	n := len(g.Components)
	for _, c := range g.Components {
		n += len(c.Edges)
	}
	return n
}
