package check

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// shownSteps bounds a path in a message. A longer one keeps its start and its end.
const shownSteps = 12

// paths holds, by ID, the last step of the path by which each component comes in.
type paths map[string]*step

type step struct {
	component *graph.Component
	// scope is that of the edge that leads here, if it is for development only.
	scope           string
	previous, start *step
}

// shortestPaths prefers a path that ships with the product to a shorter one that
// is for development, and that to one through other relationships. What the roots
// do not reach is traced to a component that nothing leads to.
func shortestPaths(g *graph.Graph) paths {
	isUse := func(e graph.Edge) bool { return e.Kind == graph.DependsOn || e.Kind == graph.Contains }
	ships := func(e graph.Edge) bool { return isUse(e) && !e.Class.Development() }
	anyEdge := func(graph.Edge) bool { return true }

	search := pathSearch{byID: g.ByID(), paths: paths{}}
	for _, starts := range [][]string{g.Document.Roots, withoutIncomingEdges(g)} {
		search.start(starts)
		for _, follow := range []func(graph.Edge) bool{ships, isUse, anyEdge} {
			search.spread(follow)
		}
	}
	return search.paths
}

func withoutIncomingEdges(g *graph.Graph) []string {
	hasIncoming := map[string]bool{}
	for _, c := range g.Components {
		for _, e := range c.Edges {
			hasIncoming[e.To] = true
		}
	}
	var ids []string
	for _, c := range g.Components {
		if !hasIncoming[c.ID] {
			ids = append(ids, c.ID)
		}
	}
	return ids
}

// pathSearch is a breadth-first search that can go on with more kinds of edge.
type pathSearch struct {
	byID    map[string]*graph.Component
	paths   paths
	reached []*step
}

func (s *pathSearch) start(ids []string) {
	for _, id := range ids {
		first := &step{component: s.byID[id]}
		first.start = first
		s.reach(first)
	}
}

func (s *pathSearch) spread(follow func(graph.Edge) bool) {
	for i := 0; i < len(s.reached); i++ { // the list grows
		from := s.reached[i]
		for _, e := range from.component.Edges {
			if !follow(e) {
				continue
			}
			next := &step{component: s.byID[e.To], previous: from, start: from.start}
			if e.Class.Development() {
				next.scope = string(e.Class)
			}
			s.reach(next)
		}
	}
}

func (s *pathSearch) reach(next *step) {
	if s.paths[next.component.ID] == nil {
		s.paths[next.component.ID] = next
		s.reached = append(s.reached, next)
	}
}

// to returns a path such as "app > jest@29 (test) > left-pad@1", or "" if nothing
// leads to the component.
func (p paths) to(c *graph.Component) string {
	last := p[c.ID]
	if last == nil || last.previous == nil {
		return ""
	}
	var names []string
	for s := last; s.previous != nil; s = s.previous {
		if len(names) == shownSteps {
			names = append(names, "…")
			break
		}
		names = append(names, s.String())
	}
	names = append(names, last.start.String())
	slices.Reverse(names)
	return strings.Join(names, " > ")
}

func (s *step) String() string {
	if s.scope != "" {
		return s.component.String() + " (" + s.scope + ")"
	}
	return s.component.String()
}
