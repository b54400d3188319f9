package ortproject_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/ortproject"
	"github.com/manifest2sbom/manifest2sbom/graph"
	ortprojectin "github.com/manifest2sbom/manifest2sbom/importers/ortproject"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestFileIsWrittenBackAsTyped(t *testing.T) {
	const file = `projectName: pump
declaredLicenses:
  - MIT
dependencies:
  - purl: pkg:npm/ui@2.0.0
    scopes:
      - main
    linkage: STATIC
  - id: Crate::bits:0.3.0
    sourceArtifact:
      url: https://example.com/bits.tgz
      hash: null
  - purl: pkg:github/acme/ring@v1
    id: Conan::ring:1.0
    vcs:
      type: Git
      url: https://example.com/ring.git
      revision: v1
    isModified: true
  - purl: pkg:generic/unversioned
`
	g := formattest.Import(t, ortprojectin.New(), formattest.Files{"ortproject.yml": file}.Input(t, "ortproject.yml"))
	out := formattest.Export(t, ortproject.All()[0], g, exporters.Options{})
	if diff := cmp.Diff(file, out.String()); diff != "" || len(out.Report.Losses) > 0 {
		t.Error(diff, out.Report.Losses)
	}
}

func library(name, version, purl string, edges ...graph.Edge) *graph.Component {
	return &graph.Component{ID: name, Type: "library", Name: name, Version: version, PURL: purl, Edges: edges}
}

func product(edges []graph.Edge, components ...*graph.Component) *graph.Graph {
	root := &graph.Component{ID: "app", Type: "application", Name: "app", Dependencies: graph.Complete, Edges: edges}
	return &graph.Graph{Document: graph.Document{Roots: []string{"app"}}, Components: append(components, root)}
}

// exportYAML writes a graph, and checks that the losses are the real differences.
func exportYAML(t *testing.T, g *graph.Graph, opts exporters.Options) *formattest.Output {
	t.Helper()
	return formattest.CheckLaw(t, g, ortproject.All()[0], opts, ortprojectin.New(), "ortproject.yml")
}

func TestLinkageIsWrittenOnlyIfAllEdgesAgree(t *testing.T) {
	for _, test := range []struct {
		first, second graph.Linkage
		want          string
	}{
		{graph.Static, graph.Static, "STATIC"},
		{graph.Dynamic, graph.Dynamic, "DYNAMIC"},
		{graph.Static, graph.Dynamic, ""},
		{graph.Dynamic, graph.Static, ""},
		{graph.Static, "", ""},
	} {
		edges := []graph.Edge{{To: "a", Scope: "x", Linkage: test.first}, {To: "a", Scope: "y", Linkage: test.second}}
		out := exportYAML(t, product(edges, library("a", "1", "pkg:npm/a@1")), exporters.Options{Plain: true})
		if _, got, _ := strings.Cut(out.String(), "linkage: "); strings.TrimSpace(got) != test.want {
			t.Errorf("%q and %q give %q, want %q", test.first, test.second, got, test.want)
		}
	}
}

func TestTransitiveDependencies(t *testing.T) {
	direct := []graph.Edge{
		{To: "a", Scope: "main", Class: graph.Runtime, Constraint: "1.*"},
		{To: "c", Scope: "test", Class: graph.Test},
	}
	g := product(direct,
		library("a", "1", "pkg:npm/a@1", graph.Edge{To: "b"}),
		library("b", "1", "pkg:npm/b@1", graph.Edge{To: "c"}),
		library("c", "1", "pkg:npm/c@1"))
	const want = `projectName: app
dependencies:
  - purl: pkg:npm/a@1
    labels:
      manifest2sbom:edges: '{"to":"pkg:npm/b@1"}'
      manifest2sbom:project:edges: '{"to":"pkg:npm/a@1","scope":"main","class":"runtime","constraint":"1.*"}'
    scopes:
      - main
  - purl: pkg:npm/b@1
    labels:
      manifest2sbom:edges: '{"to":"pkg:npm/c@1"}'
      manifest2sbom:indirect: "true"
    scopes:
      - main
  - purl: pkg:npm/c@1
    labels:
      manifest2sbom:project:stand-in:edges: '{"to":"pkg:npm/c@1","scope":"main","class":"runtime"}'
    scopes:
      - test
      - main
`
	out := exportYAML(t, g, exporters.Options{})
	if diff := cmp.Diff(want, out.String()); diff != "" || len(out.Report.Losses) > 0 {
		t.Error(diff, out.Report.Losses)
	}
}

func TestExcludedComponentsHaveTheirOwnScope(t *testing.T) {
	g := product([]graph.Edge{{To: "a"}, {To: "b"}},
		library("a", "1", "pkg:npm/a@1", graph.Edge{To: "c"}),
		library("b", "1", "pkg:npm/b@1"),
		library("c", "1", "pkg:npm/c@1"))
	g.Components[1].Usage, g.Components[2].Usage = graph.UsageExcluded, graph.UsageExcluded
	const want = `projectName: app
dependencies:
  - purl: pkg:npm/a@1
  - purl: pkg:npm/b@1
    scopes:
      - excluded
  - purl: pkg:npm/c@1
    scopes:
      - excluded
`
	out := exportYAML(t, g, exporters.Options{Plain: true})
	if diff := cmp.Diff(want, out.String()); diff != "" {
		t.Error(diff)
	}
}

func TestEveryScopeThatLeadsToAnEntryCanBeExcluded(t *testing.T) {
	g := product([]graph.Edge{{To: "part"}, {To: "theme", Scope: "docs"}},
		library("part", "1", "pkg:npm/part@1", graph.Edge{To: "tool", Scope: "docs"}, graph.Edge{To: "theme"}),
		library("tool", "1", "pkg:npm/tool@1"),
		library("theme", "1", "pkg:npm/theme@1"),
		library("stray", "1", "pkg:npm/stray@1"))
	g.Components[3].Usage = graph.UsageExcluded
	const want = `projectName: app
dependencies:
  - purl: pkg:npm/part@1
  - purl: pkg:npm/tool@1
    scopes:
      - docs
  - purl: pkg:npm/theme@1
    scopes:
      - docs
      - unnamed
  - purl: pkg:npm/stray@1
    scopes:
      - excluded
`
	if diff := cmp.Diff(want, exportYAML(t, g, exporters.Options{Plain: true}).String()); diff != "" {
		t.Error(diff)
	}
}

func TestLicensesThatAreNotDeclared(t *testing.T) {
	one := func(expression string) []graph.License {
		if expression == "" {
			return nil
		}
		return []graph.License{{Expression: expression}}
	}
	for _, test := range []struct {
		declared, concluded, detected, written string
		warns                                  bool
	}{
		{"", "MIT", "", "MIT", false},
		{"NONE", "MIT", "", "MIT", false},
		{"MIT OR Zlib", "Zlib OR MIT", "ISC", "MIT OR Zlib", false},
		{"MIT", "Zlib", "", "MIT", true},
		{"", "", "MIT", "", true},
	} {
		c := library("a", "1", "pkg:npm/a@1")
		c.DeclaredLicenses, c.ConcludedLicenses = one(test.declared), one(test.concluded)
		c.DetectedLicenses = one(test.detected)
		out := exportYAML(t, product([]graph.Edge{{To: "a"}}, c), exporters.Options{})
		_, rest, _ := strings.Cut(out.String(), "    declaredLicenses:\n      - ")
		written, _, _ := strings.Cut(rest, "\n")
		if written != test.written || out.Report.Has(graph.Warning) != test.warns || len(out.Report.Losses) > 0 {
			t.Errorf("%+v: %v in\n%s", test, out.Report, out)
		}
	}
}

func TestAnSBOMGetsAWarningOfSharedPackages(t *testing.T) {
	g := product([]graph.Edge{{To: "a"}}, library("a", "1", "pkg:npm/a@1"))
	g.Document.Format = "SPDX 2.3"
	for plain, want := range map[bool]string{false: "ort-shared-packages", true: ""} {
		if got := formattest.Codes(&exportYAML(t, g, exporters.Options{Plain: plain}).Report); got != want {
			t.Errorf("plain=%v: got %q, want %q", plain, got, want)
		}
	}
}

func TestNames(t *testing.T) {
	twin := func(version, arch string) *graph.Component {
		c := library("z", version, strings.Replace("pkg:deb/z@"+version+"?arch="+arch, "@?", "?", 1))
		c.ID = arch
		return c
	}
	file := library("main.c", "", "")
	file.Type = "file"
	g := product(nil, library("epoch", "1:2", "pkg:deb/epoch@1:2"), library("bare", "1", ""), library("a:b", "", ""),
		library("pipe", "1", "pkg:generic/a|b@1"),
		library("x://y/z", "1", ""), library("p", "1", "pkg:cocoapods/A@1#Sub"),
		twin("1", "arm"), twin("1", "x86"), twin("", "mips"), twin("", "ppc"), file)
	const want = `projectName: app
dependencies:
  - purl: pkg:deb/epoch@1:2
    id: deb::epoch:1_2
  - id: generic::bare:1
  - purl: pkg:generic/a_b
  - purl: pkg:generic/a%7Cb@1
  - id: generic::x_/y/z:1
  - purl: pkg:cocoapods/A@1#Sub
    id: Pod::A/Sub:1
  - purl: pkg:deb/z@1?arch=arm
  - purl: pkg:deb/z@1?arch=x86
    id: deb-2::z:1
  - purl: pkg:deb/z?arch=mips
`
	out := formattest.Export(t, ortproject.All()[0], g, exporters.Options{Plain: true})
	var omitted []string
	for _, l := range out.Report.Losses {
		if l.Field == "component" {
			omitted = append(omitted, l.Component)
		}
	}
	if diff := cmp.Diff(want, out.String()); diff != "" || fmt.Sprint(omitted) != "[ppc main.c]" {
		t.Error(diff, omitted)
	}
}

func TestYAMLThatORTWouldNotReadIsRefused(t *testing.T) {
	g := product(nil)
	g.Components[0].Description = strings.Repeat("x", 3<<20)
	_, err := ortproject.All()[0].Export(&formattest.Output{}, g, exporters.Options{})
	if err == nil || !strings.Contains(err.Error(), "ortproject-json") {
		t.Errorf("got %v", err)
	}
	formattest.Export(t, ortproject.All()[1], g, exporters.Options{})
}

func BenchmarkExport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		var components []*graph.Component
		for i := range size {
			name := fmt.Sprint("p", i)
			next := graph.Edge{To: fmt.Sprint("p", (i+1)%size)}
			components = append(components, library(name, "1", "pkg:npm/"+name+"@1", next))
		}
		g := product([]graph.Edge{{To: "p0"}}, components...)
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				formattest.Export(b, ortproject.All()[1], g, exporters.Options{})
			}
		})
	}
}
