package merge_test

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/merge"
)

type component = graph.Component

func both(a, b *graph.Graph) (*graph.Graph, *graph.Report) {
	report := &graph.Report{}
	return merge.Graphs([]merge.Input{{File: "a", Graph: a}, {File: "b", Graph: b}}, report), report
}

func of(components ...component) *graph.Graph {
	g := &graph.Graph{}
	for i := range components {
		components[i].ID = string(rune('a' + i))
		g.Components = append(g.Components, &components[i])
	}
	return g
}

func sha(value string) []graph.Hash { return []graph.Hash{{Algorithm: "SHA-1", Value: value}} }

func TestWhatIsOnePackage(t *testing.T) {
	for name, c := range map[string]struct {
		first, second []component
		want          int
	}{
		"purls in two spellings": {[]component{{PURL: "pkg:pypi/Foo_Bar@1"}}, []component{{PURL: "pkg:pypi/foo-bar@1"}}, 1},
		"other qualifiers": {
			[]component{{Name: "a", Version: "1", PURL: "pkg:deb/d/a@1?arch=arm"}}, []component{{Name: "a", Version: "1", PURL: "pkg:deb/d/a@1?arch=i386"}}, 2},
		"name and version":    {[]component{{Group: "g", Name: "a", Version: "1", PURL: "pkg:maven/g/a@1"}}, []component{{Name: "g:a", Version: "1"}}, 1},
		"other ecosystems":    {[]component{{Name: "a", Version: "1", PURL: "pkg:npm/a@1"}}, []component{{Name: "a", Version: "1", PURL: "pkg:gem/a@1"}}, 2},
		"other hashes":        {[]component{{Name: "a", Version: "1", Hashes: sha("1")}}, []component{{Name: "a", Version: "1", Hashes: sha("2")}}, 2},
		"generic, other hash": {[]component{{PURL: "pkg:generic/a@1", Hashes: sha("1")}}, []component{{PURL: "pkg:generic/a@1", Hashes: sha("2")}}, 2},
		"a file with one more hash": {
			[]component{{Name: "a", Hashes: sha("1")}}, []component{{Name: "a", Hashes: append([]graph.Hash{{Algorithm: "MD5", Value: "2"}}, sha("1")...)}}, 1},
		"a name alone": {[]component{{Name: "a"}}, []component{{Name: "a"}}, 2},
		"two projects": {[]component{{Name: "a", Version: "1", Manifest: "x"}}, []component{{Name: "a", Version: "1", Manifest: "y"}}, 2},
		"one project":  {[]component{{Name: "a", Manifest: "x"}}, []component{{Name: "a", Manifest: "x"}}, 1},
		"a name that could be either": {
			[]component{{Name: "a", Version: "1", PURL: "pkg:npm/a@1"}, {Name: "a", Version: "1", PURL: "pkg:gem/a@1"}}, []component{{Name: "a", Version: "1"}}, 3},
		"either could be the name": {
			[]component{{Name: "a", Version: "1"}}, []component{{Name: "a", Version: "1", PURL: "pkg:npm/a@1"}, {Name: "a", Version: "1", PURL: "pkg:gem/a@1"}}, 3},
	} {
		if g, _ := both(of(c.first...), of(c.second...)); len(g.Components) != c.want || len(g.ByID()) != c.want {
			t.Errorf("%s: got %s, want %d components", name, graphtest.Outline(g), c.want)
		}
	}
}

func TestFactsUniteAndTheEarlierInputWins(t *testing.T) {
	g, report := both(
		of(component{PURL: "pkg:npm/a@1", Type: "library", Description: "first", Hashes: sha("1"), Unresolved: true, Usage: graph.UsageExcluded,
			Supplier: graph.Party{Name: "Acme"}, DeclaredLicenses: []graph.License{{Expression: "MIT"}}}),
		of(component{PURL: "pkg:npm/a@1", Type: "framework", Description: "second", Copyright: "c", Dependencies: graph.Complete,
			Hashes:   append(sha("2"), graph.Hash{Algorithm: "MD5", Value: "3"}),
			Supplier: graph.Party{Name: "Acme", Email: "a@example.com"}, DeclaredLicenses: []graph.License{{Expression: "ISC"}}}))
	want := &component{ID: "a", PURL: "pkg:npm/a@1", Type: "framework", Description: "first", Copyright: "c", Dependencies: graph.Complete,
		Hashes:   append(sha("1"), graph.Hash{Algorithm: "MD5", Value: "3"}),
		Supplier: graph.Party{Name: "Acme", Email: "a@example.com"}, DeclaredLicenses: []graph.License{{Expression: "MIT"}}}
	if diff := cmp.Diff(want, g.Components[0]); diff != "" {
		t.Error(diff)
	}
	var lost []string
	for _, l := range report.Losses {
		lost = append(lost, l.Field)
	}
	if !slices.Equal(lost, []string{"hashes", "declaredLicenses", "description"}) || formattest.Codes(report) != "contradiction contradiction contradiction" {
		t.Errorf("got %v", report)
	}
}

func TestEdgesFollowTheirComponents(t *testing.T) {
	a, b := graphtest.Sketch("app > x:test", "x"), graphtest.Sketch("app > y x", "y > x", "x")
	a.Components[1].PURL, b.Components[1].PURL = "pkg:npm/x@1", "pkg:npm/x@1"
	g, _ := both(a, b)
	if got, want := graphtest.Outline(g), "app > x:test; x > x-2; app-2 > x x-2; x-2"; got != want || !slices.Equal(g.Document.Roots, []string{"app", "app-2"}) {
		t.Errorf("got %s with the roots %v, want %s", got, g.Document.Roots, want)
	}
}

func TestExtensionsJoinAndNeverPointAtTheWrongComponent(t *testing.T) {
	extension := func(key, value string) graph.Extension {
		return graph.Extension{Standard: "cyclonedx", Key: key, Value: json.RawMessage(value)}
	}
	a, b := graphtest.Sketch("app"), graphtest.Sketch("app")
	a.Document.Extensions = []graph.Extension{extension("services", `[{"name":"s"}]`)}
	b.Document.Extensions = []graph.Extension{
		extension("services", `[{"name":"t","app":1}]`),
		extension("vulnerabilities", `[{"affects":[{"ref":"app"},{"ref":"app"}]}]`),
		extension("annotations", `[{"subjects":["app"]},{"subjects":["other"]}]`),
	}
	g, report := both(a, b)
	if diff := cmp.Diff([]graph.Extension{
		extension("services", `[{"name":"s"},{"name":"t","app":1}]`),
		extension("vulnerabilities", `[{"affects":[{"ref":"app-2"},{"ref":"app-2"}]}]`),
		extension("annotations", `[{"subjects":["other"]}]`),
	}, g.Document.Extensions); diff != "" {
		t.Error(diff)
	}
	if len(report.Losses) != 1 || report.Losses[0].Field != "extensions.cyclonedx.annotations" {
		t.Errorf("got the losses %v", report.Losses)
	}
}

func TestAGraphMergedWithItselfContradictsNothing(t *testing.T) {
	for seed := range uint64(200) {
		want := graphtest.Random(seed)
		g, report := both(graphtest.Random(seed), graphtest.Random(seed))
		if len(report.Diagnostics) > 0 {
			t.Fatalf("seed %d: %v", seed, report.Diagnostics)
		}
		if len(g.Components) > len(want.Components) {
			continue // it has a component that nothing identifies
		}
		g.Document = want.Document
		if differences := graphtest.Differences(want, g); len(differences) > 0 {
			t.Fatalf("seed %d: %v", seed, differences)
		}
	}
}

func TestTheNameOfAnUnresolvedDependencyGivesWay(t *testing.T) {
	found := component{PURL: "pkg:sysand/acme/big-gears@1.0.0", Name: "Big Gears"}
	wanted := component{PURL: found.PURL, Name: "big-gears", Unresolved: true}
	for _, pair := range [][2]component{{found, wanted}, {wanted, found}} {
		if g, report := both(of(pair[0]), of(pair[1])); g.Components[0].Name != found.Name || len(report.Diagnostics) > 0 {
			t.Errorf("got %s and %v", g.Components[0], report)
		}
	}
}
