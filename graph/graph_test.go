package graph_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func TestReachableFollowsOnlyAcceptedEdges(t *testing.T) {
	g := graphtest.Sketch("app > a t:test", "a > app b gone", "b", "t > c", "c")
	reached := g.Reachable(g.Document.Roots, func(e graph.Edge) bool { return !e.Class.Development() })
	if got := slices.Sorted(maps.Keys(reached)); !slices.Equal(got, []string{"a", "app", "b"}) {
		t.Errorf("got %v", got)
	}
}

func TestRenameCanSwapTwoIDs(t *testing.T) {
	g := graphtest.Sketch("a > b", "b")
	d := &g.Document
	d.Vulnerabilities = []graph.Vulnerability{{Statements: []graph.Statement{{Subject: graph.Ref{ID: "b"}}}}}
	g.Rename(map[string]string{"a": "b", "b": "a"})
	if graphtest.Outline(g) != "b > a; a" || d.Roots[0] != "b" || d.Vulnerabilities[0].Statements[0].Subject.ID != "a" {
		t.Errorf("got %s and %+v", graphtest.Outline(g), d)
	}
}
