package spdx3

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// scopeEdges gives each component the edges that are written for it. Where a
// component has a scope of its own, the edges that lead to it say so.
func (s *source) scopeEdges(g *graph.Graph) {
	scoped := map[string]*graph.Component{}
	for _, c := range g.Components {
		if c.External || c.Usage != "" && c.Usage != graph.UsageRequired {
			scoped[c.ID] = c
		}
	}
	for _, c := range g.Components {
		leadsToScoped := slices.ContainsFunc(c.Edges, func(e graph.Edge) bool { return scoped[e.To] != nil })
		if leadsToScoped {
			edges := slices.Clone(c.Edges)
			for i, e := range edges {
				if to := scoped[e.To]; to != nil {
					edges[i] = spdx.WithComponentScope(e, to)
				}
			}
			s.scopedEdges[c.ID] = edges
		}
		for _, e := range s.edgesOf(c) {
			s.noteScope(e)
		}
	}
}

// edgesOf returns a component's edges as they are written.
func (s *source) edgesOf(c *graph.Component) []graph.Edge {
	if edges := s.scopedEdges[c.ID]; edges != nil {
		return edges
	}
	return c.Edges
}

// scope is what a reader learns of a component from the edges that lead to it.
type scope struct {
	usage    graph.Usage
	external bool
}

func (s *source) noteScope(e graph.Edge) {
	if len(e.Labels) == 0 {
		return
	}
	known := s.scopes[e.To]
	to := graph.Component{Usage: known.usage, External: known.external}
	read := s.Reread(e)
	spdx.ReadComponentScope(&read, &to)
	s.scopes[e.To] = scope{to.Usage, to.External}
}

// readScopes does to a component what a reader does once it has all the edges.
func (s *source) readScopes(c *graph.Component) {
	c.Usage = s.scopes[c.ID].usage
	c.External = s.scopes[c.ID].external
	var target graph.Component
	for i := range c.Edges {
		spdx.ReadComponentScope(&c.Edges[i], &target)
	}
}
