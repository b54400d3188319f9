package diff_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/diff"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func release(lines ...string) (*graph.Graph, map[string]*graph.Component) {
	g := graphtest.Sketch(lines...)
	for _, c := range g.Components {
		c.Version, c.PURL = "1", "pkg:npm/"+c.Name+"@1"
	}
	return g, g.ByID()
}

func TestChanges(t *testing.T) {
	before, old := release("app > a b gone same", "a", "b", "gone", "same")
	after, now := release("app > a b:test new same", "same", "new", "b", "a")
	now["a"].Version, now["a"].PURL = "2", "pkg:npm/a@2"
	old["b"].DeclaredLicenses, now["b"].DeclaredLicenses = []graph.License{{Expression: "MIT"}}, []graph.License{{Expression: "ISC"}}
	now["b"].Hashes = []graph.Hash{{Algorithm: "MD5", Value: "00"}}
	old["same"].DeclaredLicenses = []graph.License{{Expression: "MIT"}, {Expression: "ISC"}}
	now["same"].DeclaredLicenses = []graph.License{{Expression: "ISC AND MIT"}}
	after.Rename(map[string]string{"same": "another id"})
	want := `+ new 1
- gone 1
~ app 1
    edges: -b@1, -gone@1, +b@1 (test), +new@1
~ a 2
    version: 1 -> 2
~ b 1
    declaredLicenses: MIT -> ISC
    hashes: +MD5:00
1 added, 1 removed, 3 changed.
`
	if d := cmp.Diff(want, diff.Graphs(before, after).Text(false)); d != "" {
		t.Error(d)
	}
}

func TestANamesakeInAnotherEcosystemIsAnotherPackage(t *testing.T) {
	before, _ := release("app", "a")
	after, now := release("app", "a")
	now["a"].PURL = "pkg:gem/a@1"
	if d := diff.Graphs(before, after); len(d.Added) != 1 || len(d.Removed) != 1 {
		t.Errorf("got %+v", d)
	}
}

func TestAGraphEqualsItself(t *testing.T) {
	for seed := range uint64(200) {
		if d := diff.Graphs(graphtest.Random(seed), graphtest.Random(seed)); !d.Empty() {
			t.Fatalf("seed %d: %s", seed, d.Text(false))
		}
	}
}

func TestTextStaysText(t *testing.T) {
	d := diff.Diff{Added: []diff.Component{{Name: "a|b\n# @all `x` \x1b[2J"}}}
	if want := "| `` a\\|b\\n# @all `x` \\x1b[2J `` |  |  |\n"; !strings.HasSuffix(d.Markdown(), want) {
		t.Errorf("got %q", d.Markdown())
	}
	if strings.Contains(d.Text(false), "\x1b") {
		t.Errorf("got %q", d.Text(false))
	}
}
