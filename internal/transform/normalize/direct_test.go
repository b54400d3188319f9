package normalize_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

func TestDirectEdges(t *testing.T) {
	for name, tt := range map[string]struct {
		root graph.Component
		want []graph.Edge
	}{
		"not known":        {graph.Component{ID: "app"}, []graph.Edge{{To: "a"}, {To: "c"}}},
		"known to be none": {graph.Component{ID: "app", Dependencies: graph.Complete}, nil},
		"given":            {graph.Component{ID: "app", Edges: []graph.Edge{{To: "b"}}}, []graph.Edge{{To: "b"}}},
	} {
		g := &graph.Graph{
			Document:   graph.Document{Roots: []string{"app"}},
			Components: []*graph.Component{&tt.root, {ID: "a", Edges: []graph.Edge{{To: "b"}}}, {ID: "b"}, {ID: "c"}},
		}
		if diff := cmp.Diff(tt.want, normalize.DirectEdges(g, &tt.root)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}
