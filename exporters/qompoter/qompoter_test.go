package qompoter_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/qompoter"
	"github.com/manifest2sbom/manifest2sbom/graph"
	qompoterin "github.com/manifest2sbom/manifest2sbom/importers/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

const fileName = "qompoter.json"

func TestLaw(t *testing.T) {
	written := 0
	for seed := range uint64(400) {
		g := graphtest.Random(seed)
		if len(g.Document.Roots) == 0 {
			_, err := qompoter.All()[0].Export(&formattest.Output{}, g, exporters.Options{})
			if err == nil || !strings.Contains(err.Error(), "--source-name") {
				t.Errorf("seed %d has no root: %v", seed, err)
			}
			continue
		}
		// Twins read back alike, so the law's checker cannot tell which was written.
		// TestOnePackageForEachProject has them.
		var names distinct.IDs
		for _, c := range g.Components {
			if name := names.Reserve(c.Name); name != c.Name {
				c.Name, c.PURL = name, ""
			}
			if seed%2 == 0 {
				c.Group, c.PURL = "acme", purl.New("generic", "acme", c.Name, c.Version)
			}
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			options := exporters.Options{Plain: seed%3 == 0}
			out := formattest.CheckLaw(t, g, qompoter.All()[0], options, qompoterin.New(), fileName)
			written += strings.Count(out.String(), "\n    \"acme/")
			in := formattest.Files{fileName: out.String()}.Input(t, fileName)
			formattest.Import(t, qompoterin.New(), in)
			if in.Report.Has(graph.Warning) || !json.Valid(out.Bytes()) {
				t.Errorf("%v in %s", in.Report.Diagnostics, out)
			}
		})
	}
	if written < 100 {
		t.Errorf("only %d requirements were written", written)
	}
}

// depending returns a project with one dependency, and an edge to it for each given.
func depending(c graph.Component, edges ...graph.Edge) *graph.Graph {
	c.ID = "dependency"
	for i := range edges {
		edges[i].To = c.ID
	}
	app := &graph.Component{ID: "app", Name: "app", Edges: edges}
	return &graph.Graph{Document: graph.Document{Roots: []string{"app"}}, Components: []*graph.Component{app, &c}}
}

// members returns what is written after the name, without blanks and quotes.
func members(t *testing.T, g *graph.Graph) string {
	t.Helper()
	out := formattest.CheckLaw(t, g, qompoter.All()[0], exporters.Options{}, qompoterin.New(), fileName)
	text := strings.NewReplacer(" ", "", "\n", "", `"`, "").Replace(out.String())
	return strings.TrimSuffix(strings.TrimPrefix(text, "{name:app,"), "}")
}

func TestSysandConstraints(t *testing.T) {
	const locked = "1.2.5"
	for constraint, want := range map[string]string{
		"1.*": "v1.*", "1.2.x": "v1.2.*", "1": "v1.*", "^1.0.0": "v1.*", "0.3": "v0.3.*", "~1.2": "v1.2.*",
		"~1.2.0": "v1.2.*", "=1.2": "v1.2.*", "*": "*",
		"1.2": locked, "~1.2.3": locked, "=1.2.5": locked, "^0.0.3": locked, ">=1, <3": locked, "1.0.0-rc.1": locked,
		"": locked,
	} {
		core := graph.Component{Name: "core", Version: locked, PURL: "pkg:sysand/acme/core@" + locked}
		g := depending(core, graph.Edge{Constraint: constraint, Syntax: "sysand"})
		if got := members(t, g); got != "require:{acme/core:"+want+"}" {
			t.Errorf("%q: got %s", constraint, got)
		}
	}
}

func TestDependencies(t *testing.T) {
	const none, commit = "require:{}", "0123456789abcdef0123456789abcdef01234567"
	git := func(url, revision string) graph.VCS { return graph.VCS{Type: "git", URL: url, Revision: revision} }
	for _, test := range []struct {
		c    graph.Component
		want string
	}{
		{graph.Component{Name: "core", Version: "v1", PURL: "pkg:github/acme/core@v1"},
			"require:{acme/core:v1},repositories:{acme/core:https://github.com}"},
		{graph.Component{Name: "core", Version: "1.0", VCS: git("https://gitlab.example.com/acme/core", "v1.0")},
			"require:{acme/core:v1.0},repositories:{acme/core:https://gitlab.example.com}"},
		{graph.Component{Name: "core", Version: "1.0", PURL: "pkg:npm/core@1.0",
			VCS: git("git+https://example.com/acme/core.git", commit)},
			"require:{acme/core:#" + commit + "},repositories:{acme/core:{url:https://example.com/acme/core.git}}"},
		{graph.Component{Group: "acme", Name: "core", Version: "v1-lib",
			Artifacts: []graph.Artifact{{URL: "https://example.com/a.zip"}}},
			"require:{acme/core:v1-lib},repositories:{acme/core:{url:https://example.com/a.zip}}"},
		{graph.Component{Group: "acme", Name: "core", Version: "v1", Usage: graph.UsageExcluded},
			"require:{},require-dev:{acme/core:v1}"},
		{graph.Component{Group: "acme", Name: "core", Version: "1.0", PURL: "pkg:maven/acme/core@1.0"}, none},
		{graph.Component{Name: "core", Version: "1.0"}, none},
		{graph.Component{Group: "acme", Name: "..", Version: "1.0"}, none},
		{graph.Component{Group: "acme", Name: "core"}, none},
		{graph.Component{Group: "acme", Name: "core", Version: "1:2.3"}, none},
	} {
		if got := members(t, depending(test.c, graph.Edge{})); got != test.want {
			t.Errorf("%s: got %s", &test.c, got)
		}
	}
	both := depending(graph.Component{Group: "acme", Name: "core", Version: "v1"}, graph.Edge{Class: graph.Test},
		graph.Edge{Class: graph.Runtime})
	if got := members(t, both); got != "require:{acme/core:v1}" {
		t.Errorf("in two scopes: got %s", got)
	}
}

func TestOnePackageForEachProject(t *testing.T) {
	g := depending(graph.Component{Group: "acme", Name: "core", Version: "v1"}, graph.Edge{})
	g.Components = append(g.Components, &graph.Component{ID: "twin", Group: "fork", Name: "core", Version: "v2"})
	g.Components[0].Edges = append(g.Components[0].Edges, graph.Edge{To: "twin"})
	if got := members(t, g); got != "require:{acme/core:v1}" {
		t.Errorf("got %s", got)
	}
}

func TestLayoutSuitsTheScript(t *testing.T) {
	g := depending(graph.Component{Name: "unused"})
	g.Components[0].Description, g.Components[0].Keywords = "a/b\x7f", []string{"require", "Qt"}
	const want = "{\n  \"name\": \"app\",\n  \"description\": \"a/b\\u007f\",\n  \"keywords\": [\n    \"Qt\"\n" +
		"  ],\n  \"require\": {\n  }\n}\n"
	if got := formattest.Export(t, qompoter.All()[0], g, exporters.Options{}).String(); got != want {
		t.Errorf("got %s", got)
	}
}

func convert(t *testing.T, path, format string) string {
	t.Helper()
	result, err := manifest2sbom.Read(t.Context(), manifest2sbom.Options{}, path)
	var out strings.Builder
	if err == nil {
		err = result.Write(&out, format)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// writtenBack returns a manifest as written directly, and by way of each SBOM format.
func writtenBack(t *testing.T, path string) map[string]string {
	t.Helper()
	dir, written := t.TempDir(), map[string]string{"no SBOM": convert(t, path, "qompoter")}
	for _, exporter := range manifest2sbom.Exporters() {
		if format := exporter.Format(); format.Kind == exporters.SBOM && !strings.HasPrefix(format.Name, "ort") {
			formattest.Files{"sbom": convert(t, path, format.String())}.WriteTo(t, dir)
			written[format.String()] = convert(t, filepath.Join(dir, "sbom"), "qompoter")
		}
	}
	return written
}

func TestRoundTrip(t *testing.T) {
	const manifest = `{
  "name": "acme/app",
  "description": "Reads meters",
  "keywords": [
    "Qt",
    "metering"
  ],
  "license": "LGPL-3.1",
  "version": "v1.1",
  "authors": [
    {
      "name": "Ada",
      "email": "ada@example.com",
      "company": "Acme",
      "homepage": "https://example.com"
    }
  ],
  "require-dev": {
    "acme/zip": "dev-next"
  },
  "require": {
    "acme/core": "v1.*",
    "acme/bin": "v2.*-lib:arm",
    "acme/zip": "v3",
    "fork/core": "#12ab"
  },
  "require-global": {
    "protoc": "ask your admin"
  },
  "repositories": {
    "acme/zip": "https://github.com/",
    "acme/bin": {
      "url": "https://example.com/bin.zip"
    },
    "acme/unused": "store"
  },
  "vendor-dir": "deps"
}
`
	dir := t.TempDir()
	formattest.Files{fileName: manifest, "qompoter.lock": `{"require": {
		"acme/core": {"version": "v1.4", "type": "git", "url": "https://github.com/acme/core.git"},
		"acme/indirect": {"version": "v1"}}}`}.WriteTo(t, dir)
	for way, got := range writtenBack(t, dir) {
		if got != manifest {
			t.Errorf("through %s: got %s", way, got)
		}
	}
}

func TestCorpusRoundTrip(t *testing.T) {
	manifests, _ := filepath.Glob(formattest.Corpus(t, "qompoter", "*", "*.json"))
	examples, _ := filepath.Glob(formattest.Corpus(t, "guide-examples", "qompoter-*", fileName))
	if len(manifests) == 0 || len(examples) == 0 {
		t.Fatal("the corpus has no manifests")
	}
	read := func(content string) *graph.Graph {
		return formattest.Import(t, qompoterin.New(), formattest.Files{fileName: content}.Input(t, fileName))
	}
	for _, path := range slices.Concat(manifests, examples) {
		original, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for way, written := range writtenBack(t, path) {
			if differences := graphtest.Differences(read(string(original)), read(written)); len(differences) > 0 {
				t.Errorf("%s through %s: %v", path, way, differences)
			}
		}
	}
}

func BenchmarkExport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		g := depending(graph.Component{Name: "unused"})
		for i := range size {
			name := fmt.Sprint("p", i)
			c := &graph.Component{ID: name, Name: name, Version: "v1", PURL: purl.New("github", "acme", name, "v1")}
			g.Components = append(g.Components, c)
			g.Components[0].Edges = append(g.Components[0].Edges, graph.Edge{To: name})
		}
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				formattest.Export(b, qompoter.All()[0], g, exporters.Options{})
			}
		})
	}
}
