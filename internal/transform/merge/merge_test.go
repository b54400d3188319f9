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
	inputs := []merge.Input{{File: "a", Graph: a}, {File: "b", Graph: b}}
	return merge.Graphs(inputs, nil, report).Graph, report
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
	named := func(purl string) component { return component{Name: "a", Version: "1", PURL: purl} }
	purls := func(texts ...string) (components []component) {
		for _, text := range texts {
			components = append(components, named(text))
		}
		return components
	}
	one := func(c component) []component { return []component{c} }
	md5 := graph.Hash{Algorithm: "MD5", Value: "2"}
	for name, c := range map[string]struct {
		first, second []component
		want          int
	}{
		"purls in two spellings":      {purls("pkg:pypi/Foo_Bar@1"), purls("pkg:pypi/foo-bar@1"), 1},
		"a default qualifier":         {purls("pkg:maven/g/a@1?type=jar"), purls("pkg:maven/g/a@1"), 1},
		"other qualifiers":            {purls("pkg:deb/d/a@1?arch=arm"), purls("pkg:deb/d/a@1?arch=i386"), 2},
		"origins that agree":          {purls("pkg:rpm/r/a@1?distro=9"), purls("pkg:rpm/r/a@1?repository_id=os"), 1},
		"origins that conflict":       {purls("pkg:rpm/r/a@1?distro=9"), purls("pkg:rpm/r/a@1?distro=8"), 2},
		"other ecosystems":            {purls("pkg:npm/a@1"), purls("pkg:gem/a@1"), 2},
		"a name that could be either": {purls("pkg:npm/a@1", "pkg:gem/a@1"), purls(""), 3},
		"either could be the name":    {purls(""), purls("pkg:npm/a@1", "pkg:gem/a@1"), 3},
		"an origin that could be either": {
			purls("pkg:rpm/r/a@1?distro=9", "pkg:rpm/r/a@1?distro=8"), purls("pkg:rpm/r/a@1"), 3,
		},
		"name and version": {
			one(component{Group: "g", Name: "a", Version: "1", PURL: "pkg:maven/g/a@1"}),
			one(component{Name: "g:a", Version: "1"}), 1,
		},
		"other hashes": {
			one(component{Name: "a", Version: "1", Hashes: sha("1")}),
			one(component{Name: "a", Version: "1", Hashes: sha("2")}), 2,
		},
		"generic, other hash": {
			one(component{PURL: "pkg:generic/a@1", Hashes: sha("1")}),
			one(component{PURL: "pkg:generic/a@1", Hashes: sha("2")}), 2,
		},
		"a file with one more hash": {
			one(component{Name: "a", Hashes: sha("1")}), one(component{Name: "a", Hashes: append(sha("1"), md5)}), 1,
		},
		"a name alone": {one(component{Name: "a"}), one(component{Name: "a"}), 2},
		"two projects": {one(component{Name: "a", Manifest: "x"}), one(component{Name: "a", Manifest: "y"}), 2},
		"one project":  {one(component{Name: "a", Manifest: "x"}), one(component{Name: "a", Manifest: "x"}), 1},
	} {
		if g, _ := both(of(c.first...), of(c.second...)); len(g.Components) != c.want || len(g.ByID()) != c.want {
			t.Errorf("%s: got %s, want %d components", name, graphtest.Outline(g), c.want)
		}
	}
}

func TestFactsUniteAndTheEarlierInputWins(t *testing.T) {
	md5 := graph.Hash{Algorithm: "MD5", Value: "3"}
	acme := graph.Party{Name: "Acme", Email: "a@example.com"}
	mit := []graph.License{{Expression: "MIT"}}
	g, report := both(
		of(component{
			PURL: "pkg:npm/a@1", Type: "library", Description: "first", Hashes: sha("1"), Unresolved: true,
			Usage: graph.UsageExcluded, Supplier: graph.Party{Name: "Acme"}, DeclaredLicenses: mit,
		}),
		of(component{
			PURL: "pkg:npm/a@1", Type: "framework", Description: "second", Copyright: "c",
			Hashes:       append(sha("2"), md5),
			Dependencies: graph.Complete, Supplier: acme, DeclaredLicenses: []graph.License{{Expression: "ISC"}},
		}))
	want := &component{
		ID: "a", PURL: "pkg:npm/a@1", Type: "framework", Description: "first", Copyright: "c",
		Hashes: append(sha("1"), md5), Dependencies: graph.Complete, Supplier: acme, DeclaredLicenses: mit,
	}
	if diff := cmp.Diff(want, g.Components[0]); diff != "" {
		t.Error(diff)
	}
	if got := lostFields(report); !slices.Equal(got, []string{"hashes", "declaredLicenses", "description"}) {
		t.Errorf("lost %v", got)
	}
	if formattest.Codes(report) != "contradiction contradiction contradiction" {
		t.Errorf("got %v", report)
	}
}

func TestAListIsCompleteOnlyIfThatIsStillKnown(t *testing.T) {
	const unknown, partial, complete = graph.Unknown, graph.Partial, graph.Complete
	for _, c := range []struct {
		firstEdges, secondEdges string
		first, second, want     graph.Completeness
	}{
		{"x y", "x", complete, unknown, complete},
		{"x y", "x", complete, partial, complete},
		{"x", "x", complete, partial, partial},
		{"x", "y", complete, partial, partial},
		{"x", "y", complete, unknown, unknown},
		{"x", "y", complete, complete, unknown},
	} {
		input := func(edges string, completeness graph.Completeness) *graph.Graph {
			g := graphtest.Sketch("a > "+edges, "x", "y")
			for _, member := range g.Components {
				member.Version = "1"
			}
			g.Components[0].Dependencies = completeness
			return g
		}
		forward, _ := both(input(c.firstEdges, c.first), input(c.secondEdges, c.second))
		backward, _ := both(input(c.secondEdges, c.second), input(c.firstEdges, c.first))
		if forward.Components[0].Dependencies != c.want || backward.Components[0].Dependencies != c.want {
			t.Errorf("%+v: got %q and %q", c, forward.Components[0].Dependencies, backward.Components[0].Dependencies)
		}
	}
}

func TestAManifestWithNoNameJoinsTheProjectOfItsFolder(t *testing.T) {
	input := func(manifest, name, dependency string) merge.Input {
		g := graphtest.Sketch("project > "+dependency, dependency)
		g.Components[0].Name, g.Components[0].Manifest = name, manifest
		return merge.Input{Graph: g, IsManifest: true, RootDir: "/src/pump"}
	}
	inputs := []merge.Input{
		input("list", "", "a"), input("named.yml", "controller", "b"),
		input("fw/list", "", "c"), input("app/named.yml", "app", "d"), input("app/src/list", "", "e"),
	}
	joined, _ := merge.NameProjects(inputs)
	g := merge.Graphs(inputs, nil, &graph.Report{}).Graph
	const want = "controller > a b c; a; b; c; project > d e; d; e"
	if got := graphtest.Outline(g); got != want || joined != 3 || len(g.Document.Roots) != 2 {
		t.Errorf("got %s with the roots %v, and %d joined", got, g.Document.Roots, joined)
	}
}

func TestEdgesFollowTheirComponents(t *testing.T) {
	a, b := graphtest.Sketch("app > x:test", "x"), graphtest.Sketch("app > y x", "y > x", "x")
	a.Components[1].PURL, b.Components[1].PURL = "pkg:npm/x@1", "pkg:npm/x@1"
	g, _ := both(a, b)
	const want = "app > x:test; x > x-2; app-2 > x x-2; x-2"
	if got := graphtest.Outline(g); got != want || !slices.Equal(g.Document.Roots, []string{"app", "app-2"}) {
		t.Errorf("got %s with the roots %v, want %s", got, g.Document.Roots, want)
	}
}

// Only a standard can tell a reference from a name, and this one is not known.
func TestAnUnknownExtensionNeverPointsAtTheWrongComponent(t *testing.T) {
	extension := func(key, value string) graph.Extension {
		return graph.Extension{Standard: "other", Key: key, Value: json.RawMessage(value)}
	}
	a, b := graphtest.Sketch("app"), graphtest.Sketch("app")
	a.Document.Extensions = []graph.Extension{extension("list", `[{"name":"s"}]`), extension("one", `1`)}
	b.Document.Extensions = []graph.Extension{
		extension("list", `[{"name":"t","app":1}]`), extension("about", `["app"]`), extension("one", `2`),
	}
	g, report := both(a, b)
	want := []graph.Extension{extension("list", `[{"name":"s"},{"name":"t","app":1}]`), extension("one", `1`)}
	if diff := cmp.Diff(want, g.Document.Extensions); diff != "" {
		t.Error(diff)
	}
	if got := lostFields(report); !slices.Equal(got, []string{"extensions.other.about", "extensions.other.one"}) {
		t.Errorf("lost %v", got)
	}
}

func lostFields(report *graph.Report) []string {
	var fields []string
	for _, l := range report.Losses {
		fields = append(fields, l.Field)
	}
	return fields
}

func TestTheNameOfAnUnresolvedDependencyGivesWay(t *testing.T) {
	found := component{PURL: "pkg:sysand/acme/big-gears@1.0.0", Name: "Big Gears"}
	wanted := component{PURL: found.PURL, Name: "big-gears", Unresolved: true}
	for _, pair := range [][2]component{{found, wanted}, {wanted, found}} {
		g, report := both(of(pair[0]), of(pair[1]))
		if g.Components[0].Name != found.Name || len(report.Diagnostics) > 0 {
			t.Errorf("got %s and %v", g.Components[0], report)
		}
	}
}
