package licensed_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bmatcuk/doublestar/v4"
	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/licensed"
	"github.com/manifest2sbom/manifest2sbom/graph"
	reader "github.com/manifest2sbom/manifest2sbom/importers/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func checkLaw(t testing.TB, g *graph.Graph) *formattest.Output {
	t.Helper()
	return formattest.CheckLaw(t, g, licensed.All()[0], exporters.Options{}, reader.New(), ".licensed.yml")
}

func project(packages ...*graph.Component) *graph.Graph {
	root := &graph.Component{ID: "root", Type: "application", Name: "shop", Dependencies: graph.Complete}
	for i, c := range packages {
		c.ID, c.Type = fmt.Sprint("p", i), "library"
		root.Edges = append(root.Edges, graph.Edge{To: c.ID})
	}
	return &graph.Graph{Document: graph.Document{Roots: []string{"root"}}, Components: append(packages, root)}
}

func TestLaw(t *testing.T) {
	for seed := range uint64(400) {
		g := graphtest.Random(seed)
		names := map[string]bool{}
		for i, c := range g.Components {
			// The check pairs by likeness, and cannot tell which of two twins was
			// written. TestRecordPaths has twins that it can.
			if names[c.Name] {
				c.Name, c.PURL = fmt.Sprint("twin", i), fmt.Sprint("pkg:cargo/twin", i)
			}
			names[c.Name] = true
			if seed%2 == 0 && len(c.Files) == 0 {
				c.Files = []graph.File{{Path: fmt.Sprint("vendor/", i, "/a.c")}}
			}
		}
		checkLaw(t, g)
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

func TestFiles(t *testing.T) {
	out := checkLaw(t, project(
		&graph.Component{
			Group: "@acme", Name: "pad", Version: "1.10", PURL: "pkg:npm/%40acme/pad@1.10", Description: "Pads text",
			DeclaredLicenses: []graph.License{{Expression: "Apache-2.0"}},
			Notices:          []graph.Notice{{Source: "NOTICE", Text: "   Pad\n\nby Acme\n"}},
		},
		&graph.Component{Name: "tiny", Version: "5c80", Files: []graph.File{{Path: "./vendor/tiny/t.c"}}},
	))
	want := formattest.Files{
		".licensed.yml": "name: shop\nroot: true\nsources:\n  manifest: true\n  npm: true\n" +
			"version_strategy: contents\n",
		".licenses/manifest.json": "{\n  \"vendor/tiny/t.c\": \"tiny\"\n}\n",
		".licenses/manifest/tiny.dep.yml": "---\nname: tiny\nversion: \"5c80\"\ntype: manifest\nlicense: none\n" +
			"licenses: []\nnotices: []\n",
		".licenses/npm/@acme/pad.dep.yml": "---\nname: \"@acme/pad\"\nversion: \"1.10\"\ntype: npm\n" +
			"summary: Pads text\n" +
			"license: apache-2.0\nlicenses: []\nnotices:\n- sources: NOTICE\n  text: |2\n       Pad\n\n    by Acme\n",
	}
	if diff := cmp.Diff(want, out.Files); diff != "" {
		t.Error(diff)
	}
}

func TestRecordPaths(t *testing.T) {
	var packages []*graph.Component
	for _, p := range []string{
		"pkg:npm/a@1", "pkg:npm/a@2", "pkg:cargo/b@1", "pkg:maven/org.x/c@1", "pkg:golang/example.com/d/e@v1",
		"pkg:deb/debian/f@1",
		"pkg:nuget/G@1", "pkg:nuget/g@1", "pkg:cargo/h@..%2F..%2F..%2Fx",
	} {
		packages = append(packages, &graph.Component{Name: p, PURL: p})
	}
	for i, name := range []string{
		"../up", "/etc/x", `a\b`, "a/../b", ".git/hooks/x", "ok", "OK", "ok.dep.yml/x", "a\nb", "..",
		strings.Repeat("x", 300),
	} {
		packages = append(packages, &graph.Component{Name: name, Files: []graph.File{{Path: fmt.Sprint(i, ".c")}}})
	}
	packages = append(packages,
		&graph.Component{Name: "out", Files: []graph.File{{Path: "../secret"}, {Path: "/etc/passwd"}}})
	want := []string{
		".licensed.yml", ".licenses/cargo/b-1.dep.yml", ".licenses/go/example.com/d/e.dep.yml",
		".licenses/gradle/org.x:c.dep.yml",
		".licenses/manifest.json", ".licenses/manifest/ok.dep.yml", ".licenses/npm/a-1.dep.yml",
		".licenses/npm/a-2.dep.yml",
		".licenses/nuget/G-1.dep.yml",
	}
	if diff := cmp.Diff(want, slices.Sorted(maps.Keys(checkLaw(t, project(packages...)).Files))); diff != "" {
		t.Error(diff)
	}
}

func TestPrivateHexPackageKeepsItsOrganization(t *testing.T) {
	out := checkLaw(t, project(&graph.Component{Name: "wheel", Version: "1", PURL: "pkg:hex/potters/wheel@1"}))
	if record := out.Files[".licenses/mix/wheel.dep.yml"]; !strings.Contains(record, "hexpm:potters") {
		t.Errorf("got %q", record)
	}
}
func TestLeftovers(t *testing.T) {
	patterns := licensed.All()[0].(interface{ Leftovers() []string }).Leftovers()
	for name, want := range map[string]bool{
		".licenses/npm/@s/a.dep.yml":   true,
		".licenses/app/go/a/b.dep.yml": true,
		".licenses/rubygem/a.txt":      true,
		".licenses/manifest.json":      true,
		".licenses/app/manifest.json":  true,
		".licenses/npm/a.dep.yml.bak":  false,
		".licenses/NOTICE.txt":         false,
		"public/manifest.json":         false,
	} {
		got := slices.ContainsFunc(patterns, func(pattern string) bool {
			return doublestar.MatchUnvalidated(pattern, name)
		})
		if got != want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestLicenseKey(t *testing.T) {
	mit, isc := graph.License{Expression: "MIT"}, graph.License{Expression: "ISC OR Zlib"}
	for want, c := range map[string]*graph.Component{
		"mit":                   {ConcludedLicenses: []graph.License{mit}, DeclaredLicenses: []graph.License{isc}},
		"mit and (isc or zlib)": {DeclaredLicenses: []graph.License{mit, isc}},
		"other":                 {DetectedLicenses: []graph.License{mit, isc}},
		"Acme terms":            {DeclaredLicenses: []graph.License{{Name: "Acme terms"}}},
		"LicenseRef-Acme":       {DeclaredLicenses: []graph.License{{Expression: "LicenseRef-Acme"}}},
		"none":                  {},
	} {
		c.Name, c.PURL = "a", "pkg:gem/a"
		record := checkLaw(t, project(c)).Files[".licenses/bundler/a.dep.yml"]
		if !strings.Contains(record, "\nlicense: "+want+"\n") {
			t.Errorf("want license %s in\n%s", want, record)
		}
	}
}

// What was read from licensed is written back with nothing lost.
func TestRoundTrip(t *testing.T) {
	files := formattest.Files{
		".licensed.yml": `
allowed: [mit]
python: {virtual_env_dir: .venv}
reviewed: {yarn: ["a@1"]}
ignored: {yarn: [gone, "@own/*"]}
apps:
  - {name: web, source_path: web, sources: {yarn: true, go: true}}
  - {name: cli, source_path: cli}
`,
		".licenses/web/yarn/a.dep.yml": "name: a\nversion: 1\nlicense: other\nlicenses: [{sources: COPYING, " +
			"text: Ask first.}]",
		".licenses/cli/yarn/a.dep.yml": "name: a\nversion: 1\nlicense: other\nlicenses: [{sources: COPYING, " +
			"text: Ask first.}]",
		".licenses/cli/git_submodule/b.dep.yml": "name: b\nversion: abc\nhomepage: git@github.com:o/b.git\n" +
			"license: isc\n" +
			"licenses: [{sources: Auto-generated ISC license text, text: Stock.}]",
	}
	g := formattest.Import(t, reader.New(), files.Input(t, ".licensed.yml"))
	if out := checkLaw(t, g); len(out.Report.Losses) > 0 {
		t.Error(out.Report.Losses)
	}
}

func TestCorpusRoundTrip(t *testing.T) {
	configs, _ := filepath.Glob(formattest.Corpus(t, "licensed", "cache-*", ".licensed.*"))
	if len(configs) == 0 {
		t.Fatal(os.ErrNotExist)
	}
	for _, config := range configs {
		g := formattest.Import(t, reader.New(), formattest.DiskInput(t, filepath.Dir(config), filepath.Base(config)))
		if out := checkLaw(t, g); len(out.Report.Losses) > 0 {
			t.Error(config, out.Report.Losses)
		}
	}
}

func FuzzText(f *testing.F) {
	for _, text := range []string{"a\nb", "\n a\n\n\n", "\tb\n  \nc ", "a\n ", "a\r\nb", "---\n- x: y\n",
		"a\u2028b\n"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ToValidUTF8(text, "?")
		checkLaw(t, project(&graph.Component{
			Name: "a", PURL: "pkg:gem/a", Description: text,
			Labels: []graph.Label{{Name: "licensed:stock_text", Value: "true"}},
			ConcludedLicenses: []graph.License{{Expression: "MIT",
				Texts: []graph.LicenseText{{ID: "MIT", Text: text}}}},
		}))
	})
}

func BenchmarkExport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		packages := make([]*graph.Component, size)
		for i := range packages {
			packages[i] = &graph.Component{Name: fmt.Sprint("p", i), Version: "1",
				PURL: fmt.Sprint("pkg:npm/p", i, "@1")}
		}
		g := project(packages...)
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				formattest.Export(b, licensed.All()[0], g, exporters.Options{})
			}
		})
	}
}
