package display_test

import (
	"slices"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func TestTheBestLicenceIsShown(t *testing.T) {
	c := &graph.Component{DetectedLicenses: []graph.License{{Expression: "Zlib"}}}
	if got := display.License(c); got != "Zlib (detected)" {
		t.Errorf("got %q", got)
	}
	c.DeclaredLicenses = []graph.License{{Expression: "MIT OR ISC"}, {Name: "Terms"}, {Name: "Terms"}}
	if got := display.License(c); got != "(MIT OR ISC) AND Terms" {
		t.Errorf("got %q", got)
	}
	c.ConcludedLicenses = []graph.License{{Expression: "ISC"}}
	if got := display.License(c); got != "ISC" {
		t.Errorf("got %q", got)
	}
}

func TestRootsComeFirstAndThenNames(t *testing.T) {
	var ids []string
	for _, c := range display.Sorted(graphtest.Sketch("z", "B", "c", "a")) {
		ids = append(ids, c.ID)
	}
	if !slices.Equal(ids, []string{"z", "a", "B", "c"}) {
		t.Errorf("got %v", ids)
	}
}

func TestFindingsAreOrderedByTheirHighestSeverity(t *testing.T) {
	g := graphtest.Sketch("app")
	onApp := []graph.Statement{{Subject: graph.Ref{ID: "app"}, Analysis: graph.Analysis{State: "in_triage"}}}
	g.Document.Vulnerabilities = []graph.Vulnerability{
		{ID: "A", Statements: onApp},
		{ID: "B", Statements: onApp, Ratings: []graph.Rating{{Severity: "low"}, {Severity: "high"}, {}}},
		{ID: "C"},
	}
	findings := display.Findings(g)
	got := display.FindingTexts(findings["app"])
	if !slices.Equal(got, []string{"B (high, in_triage)", "A (in_triage)"}) {
		t.Errorf("got %q", got)
	}
	if got := display.FindingTexts(findings[""]); !slices.Equal(got, []string{"C"}) {
		t.Errorf("got %q", got)
	}
}
