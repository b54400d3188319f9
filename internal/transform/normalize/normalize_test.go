package normalize_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

func TestIDsAndEdges(t *testing.T) {
	g, report := graphtest.Sketch("app > a a gone a:test", "a", "a", "a-2"), &graph.Report{}
	normalize.Graph(g, "f", report)
	got, codes := graphtest.Outline(g), formattest.Codes(report)
	if got != "app > a a:test; a; a-3; a-2" || codes != "repeated-id dangling-edge" || len(report.Losses) != 1 {
		t.Errorf("got %s and %v", got, report)
	}
}

func TestCredentialsGoFromEveryField(t *testing.T) {
	const url = "https://me:hunter2@example.com/a?private_token=hunter2"
	g, report := graphtest.Sketch("app"), &graph.Report{}
	g.Components[0].Edges = []graph.Edge{{To: "app", Labels: []graph.Label{{Name: "from", Value: "see " + url}}}}
	g.Document.Extensions = []graph.Extension{{Value: json.RawMessage(`{"url":"` + url + `"}`)}}
	normalize.Graph(g, "f", report)
	data, err := json.Marshal(g)
	isClean := !strings.Contains(string(data), "hunter2") && strings.Count(string(data), `https://example.com/a"`) == 2
	if err != nil || !isClean || formattest.Codes(report) != "credential credential" {
		t.Errorf("got %s, %v and %v", data, err, report)
	}
}

func TestManyEdgesToOneComponent(t *testing.T) {
	var edges []graph.Edge
	for i := range 60 {
		edges = append(edges, graph.Edge{
			To: "a", Constraint: strings.Repeat("1", i%5), Labels: []graph.Label{{Name: strings.Repeat("n", i%4)}},
		})
	}
	if got := len(normalize.UniqueEdges(edges)); got != 20 {
		t.Errorf("got %d edges, want 20", got)
	}
}
