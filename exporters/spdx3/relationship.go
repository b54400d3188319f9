package spdx3

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

// edgeKey is all that a relationship says of an edge that stands alone.
type edgeKey struct {
	from, to  string
	predicate wire.Predicate
}

func edgeKeyOf(from string, e graph.Edge) edgeKey {
	predicate, _ := wire.PredicateOf(e)
	return edgeKey{from, e.To, predicate}
}

// checkRelationships drops the relationships that no longer agree with the graph.
func (s *source) checkRelationships(g *graph.Graph) {
	if len(s.Objects) == 0 {
		return
	}
	isEdge := map[edgeKey]bool{}
	for _, c := range g.Components {
		for _, e := range s.edgesOf(c) {
			if wire.StandsAlone(e) {
				isEdge[edgeKeyOf(c.ID, e)] = true
			}
		}
	}
	for _, o := range s.Objects {
		switch holder := s.Holder(o); {
		case holder == "" || s.isDropped(o):
		case wire.AspectOf(o) == wire.Other:
			s.checkEdges(o, isEdge)
		default:
			s.held[holder] = append(s.held[holder], o)
		}
	}
	for _, c := range g.Components {
		if len(s.held[c.ID]) > 0 {
			s.checkAspects(c)
		}
	}
}

// checkEdges keeps a relationship that stands alone if all its edges are in the graph.
func (s *source) checkEdges(o *wire.Object, isEdge map[edgeKey]bool) {
	var parts graph.Component
	var keys []edgeKey
	var edges []graph.Edge
	s.Relate(&parts, []*wire.Object{o}, func(holder string, e graph.Edge) {
		keys = append(keys, edgeKeyOf(holder, e))
		edges = append(edges, e)
	})
	isStale := slices.ContainsFunc(keys, func(k edgeKey) bool { return !isEdge[k] })
	if isStale || len(parts.Files)+len(parts.Artifacts)+len(parts.Pedigree.Ancestors) > 0 {
		s.drop(o)
		return
	}
	for i, k := range keys {
		s.covered[k] = true
		s.otherEdges[k.from] = append(s.otherEdges[k.from], edges[i])
	}
}

// checkAspects drops all the relationships of each aspect in which they differ
// from the component.
func (s *source) checkAspects(c *graph.Component) {
	var said graph.Component
	s.Relate(&said, s.held[c.ID], nil)
	said.Edges = normalize.UniqueEdges(said.Edges)
	truth := graph.Component{
		Edges:             slices.DeleteFunc(slices.Clone(s.edgesOf(c)), wire.StandsAlone),
		Dependencies:      c.Dependencies,
		DeclaredLicenses:  c.DeclaredLicenses,
		ConcludedLicenses: c.ConcludedLicenses,
		DetectedLicenses:  c.DetectedLicenses,
	}
	for _, l := range c.Labels {
		if wire.IsLicenseComment(l) {
			truth.Labels = append(truth.Labels, l)
		}
	}
	isStale := map[wire.Aspect]bool{}
	for _, change := range loss.Changes(&said, &truth) {
		switch change.Field {
		case "declaredLicenses":
			isStale[wire.Declared] = true
		case "concludedLicenses", "labels":
			isStale[wire.Concluded] = true
		case "detectedLicenses":
			isStale[wire.Detected] = true
		default:
			isStale[wire.Dependencies] = true
		}
	}
	for _, o := range s.held[c.ID] {
		if isStale[wire.AspectOf(o)] {
			s.drop(o)
		}
	}
	s.held[c.ID] = slices.DeleteFunc(s.held[c.ID], s.isDropped)
}
