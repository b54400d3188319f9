package normalize

import "github.com/manifest2sbom/manifest2sbom/graph"

// DirectEdges returns the edges of a project, for a manifest that lists only its
// direct dependencies. Many SBOMs list components and say nothing of what their
// root needs; then it is whatever nothing else leads to.
func DirectEdges(g *graph.Graph, project *graph.Component) []graph.Edge {
	if len(project.Edges) > 0 || project.Dependencies == graph.Complete {
		return project.Edges
	}
	placed := map[string]bool{}
	for _, id := range g.Document.Roots {
		placed[id] = true
	}
	for _, c := range g.Components {
		for _, e := range c.Edges {
			placed[e.To] = placed[e.To] || e.To != c.ID
		}
	}
	var edges []graph.Edge
	for _, c := range g.Components {
		if !placed[c.ID] {
			edges = append(edges, graph.Edge{To: c.ID})
		}
	}
	return edges
}
