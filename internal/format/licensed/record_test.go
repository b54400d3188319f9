package licensed

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

func TestHexRepositories(t *testing.T) {
	for repo, want := range map[string]string{
		"":              "pkg:hex/wheel@1",
		"hexpm":         "pkg:hex/wheel@1",
		"hexpm:potters": "pkg:hex/potters/wheel@1",
		"inhouse":       "pkg:generic/inhouse/wheel@1",
	} {
		r := Record{Name: "wheel", Version: "1", Type: "mix", SCM: "hex", Repo: repo}
		if got := r.PURL(); got != want {
			t.Errorf("%q: got %s, want %s", repo, got, want)
		}
	}
}

func TestRanges(t *testing.T) {
	for version, want := range map[string]bool{
		"1.2.3": false, "1.0.0-x": false, "v2.0.0+incompatible": false,
		"^1": true, ">=1": true, "1.*": true, "1.x": true, "1 || 2": true, "1 - 2": true,
	} {
		if got := isRange(version); got != want {
			t.Errorf("%s: got %v", version, got)
		}
	}
}

func TestGemConstraints(t *testing.T) {
	for constraints, want := range map[string]bool{
		"= 1.2": true, "!= 1.2.0": false, "< 1.2": false, "<= 1.2": true, "> 1.2": false, ">= 1.2": true,
		"< 1.10": true, "> 1.2.a": true, "~> 1.0": true, "~> 1.1.9": false, ">= 1, < 1.1": false, "=> 1": false,
	} {
		if got := satisfies("1.2.0", constraints); got != want {
			t.Errorf("%s: got %v", constraints, got)
		}
	}
}

func TestCoverage(t *testing.T) {
	for _, test := range []struct {
		edges           int
		gaps, uncertain bool
		want            graph.Completeness
	}{
		{0, false, false, graph.Unknown},
		{1, false, false, graph.Complete},
		{1, false, true, graph.Unknown},
		{1, true, true, graph.Partial},
	} {
		app := graph.Component{Edges: make([]graph.Edge, test.edges)}
		SetCoverage(&app, test.gaps, test.uncertain)
		if app.Dependencies != test.want {
			t.Errorf("%+v: got %q", test, app.Dependencies)
		}
	}
}
