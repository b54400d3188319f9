// Package filter takes edges and components out of a graph, with whatever only they
// lead to. Package refs then mends what referred to them.
package filter

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Graph removes the edges and the components that the two functions pick, though
// never a root, and then the components that only those led to. It reports
// whether it removed anything.
func Graph(
	g *graph.Graph, dropEdge func(graph.Edge) bool, dropComponent func(*graph.Component) bool, report *graph.Report,
) bool {
	kept, picked := remaining(g, dropEdge, dropComponent)
	before := size(g)
	g.Components = slices.DeleteFunc(g.Components, func(c *graph.Component) bool {
		if !kept[c.ID] {
			reportRemoval(c, picked[c.ID], report)
		}
		return !kept[c.ID]
	})
	for _, c := range g.Components {
		c.Edges = slices.DeleteFunc(c.Edges, func(e graph.Edge) bool { return dropEdge(e) || !kept[e.To] })
	}
	return size(g) != before
}

// remaining returns the IDs of the components that stay, and of those that were picked.
func remaining(
	g *graph.Graph, dropEdge func(graph.Edge) bool, dropComponent func(*graph.Component) bool,
) (kept, picked map[string]bool) {
	isRoot := g.Document.RootSet()
	picked = map[string]bool{}
	for _, c := range g.Components {
		if dropComponent(c) && !isRoot[c.ID] {
			picked[c.ID] = true
		}
	}
	from := slices.DeleteFunc(starts(g), func(id string) bool { return picked[id] })
	kept = g.Reachable(from, func(e graph.Edge) bool { return !dropEdge(e) && !picked[e.To] })
	return kept, picked
}

func reportRemoval(c *graph.Component, picked bool, report *graph.Report) {
	if c.Usage == graph.UsageRequired && !picked {
		report.Warnf(c.Origin, "required-left-out",
			"%s says that it is required, but only what is left out leads to it, so it goes too; "+
				"if it ships, add it to the dependencies of what uses it", c)
		return
	}
	report.Infof(c.Origin, "left-out", "%s is left out as asked", c)
}

// starts returns the components that are there in their own right: the roots, those
// that no edge leads to, and cycles that nothing else reaches. Where the edges do not
// say how the roots come to a component, its own word that it is required counts.
func starts(g *graph.Graph) []string {
	anyEdge := func(graph.Edge) bool { return true }
	isTarget := map[string]bool{}
	for _, c := range g.Components {
		for _, e := range c.Edges {
			isTarget[e.To] = true
		}
	}
	belowRoots := g.Reachable(g.Document.Roots, anyEdge)
	found := slices.Clone(g.Document.Roots)
	for _, c := range g.Components {
		isRequired := c.Usage == graph.UsageRequired && !belowRoots[c.ID]
		if !isTarget[c.ID] || isRequired {
			found = append(found, c.ID)
		}
	}
	reached := g.Reachable(found, anyEdge)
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
