package spdx3

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

// edgeKey is all that a relationship says of an edge that is no dependency.
type edgeKey struct {
	from, to string
	link     wire.Link
}

func edgeKeyOf(from string, e graph.Edge) edgeKey {
	link, _ := wire.LinkOf(e)
	return edgeKey{from, e.To, link}
}

// settleRelationships drops the relationships that the graph no longer bears out.
func (s *source) settleRelationships(g *graph.Graph) {
	if len(s.Objects) == 0 {
		return
	}
	isEdge := map[edgeKey]bool{}
	for _, c := range g.Components {
		for _, e := range c.Edges {
			if e.Kind != graph.DependsOn {
				isEdge[edgeKeyOf(c.ID, e)] = true
			}
		}
	}
	for _, o := range s.Objects {
		switch holder := s.Holder(o); {
		case holder == "":
		case wire.AspectOf(o.Text("relationshipType")) == wire.Other:
			s.settleEdges(o, isEdge)
		default:
			s.held[holder] = append(s.held[holder], o)
		}
	}
	for _, c := range g.Components {
		if len(s.held[c.ID]) > 0 {
			s.settleAspects(c)
		}
	}
}

func (s *source) settleEdges(o *wire.Object, isEdge map[edgeKey]bool) {
	var parts graph.Component
	var keys []edgeKey
	var edges []graph.Edge
	s.Relate(&parts, []*wire.Object{o}, func(holder string, e graph.Edge) {
		keys, edges = append(keys, edgeKeyOf(holder, e)), append(edges, e)
	})
	if len(parts.Files)+len(parts.Artifacts) > 0 || slices.ContainsFunc(keys, func(k edgeKey) bool { return !isEdge[k] }) {
		s.drop(o)
		return
	}
	for i, k := range keys {
		s.covered[k], s.otherEdges[k.from] = true, append(s.otherEdges[k.from], edges[i])
	}
}

func (s *source) settleAspects(c *graph.Component) {
	var said graph.Component
	s.Relate(&said, s.held[c.ID], nil)
	said.Edges = normalize.UniqueEdges(said.Edges)
	truth := graph.Component{
		Edges:        slices.DeleteFunc(slices.Clone(c.Edges), func(e graph.Edge) bool { return e.Kind != graph.DependsOn }),
		Dependencies: c.Dependencies, DeclaredLicenses: c.DeclaredLicenses, ConcludedLicenses: c.ConcludedLicenses,
	}
	for _, change := range loss.Changes(&said, &truth) {
		stale := wire.Dependencies
		switch change.Field {
		case "declaredLicenses":
			stale = wire.Declared
		case "concludedLicenses":
			stale = wire.Concluded
		}
		s.held[c.ID] = slices.DeleteFunc(s.held[c.ID], func(o *wire.Object) bool {
			if wire.AspectOf(o.Text("relationshipType")) == stale {
				s.drop(o)
			}
			return s.ByID[o.ID] != o
		})
	}
}
