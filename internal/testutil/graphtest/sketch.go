package graphtest

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Sketch builds a graph from lines such as "app > a b:test": a component's ID and
// name, and then its edges, each with an optional class. The first is the root.
func Sketch(lines ...string) *graph.Graph {
	g := &graph.Graph{}
	for _, line := range lines {
		id, targets, _ := strings.Cut(line, " > ")
		c := &graph.Component{ID: id, Name: id}
		for target := range strings.FieldsSeq(targets) {
			to, class, _ := strings.Cut(target, ":")
			c.Edges = append(c.Edges, graph.Edge{To: to, Class: graph.ScopeClass(class)})
		}
		g.Components = append(g.Components, c)
	}
	g.Document.Roots = []string{g.Components[0].ID}
	return g
}

// Outline is the reverse of Sketch, with the lines joined by "; ".
func Outline(g *graph.Graph) string {
	var lines []string
	for _, c := range g.Components {
		line := c.ID
		if len(c.Edges) > 0 {
			line += " >"
		}
		for _, e := range c.Edges {
			line += " " + strings.TrimSuffix(e.To+":"+string(e.Class), ":")
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}
