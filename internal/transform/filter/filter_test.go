package filter_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/filter"
)

func TestOnlyWhatNothingElseNeedsGoes(t *testing.T) {
	for want, lines := range map[string][]string{
		"app > a; a > shared; shared": {"app > a t:test", "a > shared", "t > shared only", "shared", "only > t"},
		"app; orphan > b; b":          {"app > b:test", "orphan > b", "b"},
		"app; x > y; y > x":           {"app > dropped", "dropped > below", "below", "x > y", "y > x"},
		"dropped > a; a":              {"dropped > a a:dev", "a"},
	} {
		g := graphtest.Sketch(lines...)
		changed := filter.Graph(g, func(e graph.Edge) bool { return e.Class.Development() },
			func(c *graph.Component) bool { return c.ID == "dropped" }, &graph.Report{})
		if got := graphtest.Outline(g); got != want || !changed {
			t.Errorf("%q becomes %q (changed: %v), want %q", lines, got, changed, want)
		}
	}
}
