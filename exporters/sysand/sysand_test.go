package sysand_test

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"net/url"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/sysand"
	"github.com/manifest2sbom/manifest2sbom/graph"
	sysandin "github.com/manifest2sbom/manifest2sbom/importers/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

const (
	manifest  = ".project.json"
	workspace = ".workspace.json"
	systems   = "https://www.omg.org/spec/SysML/20250201/Systems-Library.kpar"
)

// product returns a graph whose root uses the components.
func product(used ...*graph.Component) *graph.Graph {
	root := &graph.Component{ID: "root", Name: "probe", Version: "v2.0.0"}
	for i, c := range used {
		c.ID = fmt.Sprint("ref", i)
		root.Edges = append(root.Edges, graph.Edge{To: c.ID})
	}
	return &graph.Graph{
		Document:   graph.Document{Roots: []string{"root"}, Created: time.Date(2026, 1, 2, 3, 4, 5, 6, time.UTC)},
		Components: append([]*graph.Component{root}, used...),
	}
}

func checkLaw(t *testing.T, g *graph.Graph, name string) formattest.Files {
	t.Helper()
	return formattest.CheckLaw(t, g, sysand.All()[0], exporters.Options{}, sysandin.New(), name).Files
}

func TestFiles(t *testing.T) {
	g := product()
	root := g.Components[0]
	root.Supplier.Name, root.Summary, root.Keywords = "Acme", "Dives.", []string{"sea", " "}
	root.Authors = []graph.Party{{Name: "Ada", Email: "ada@example.com"}}
	root.References = []graph.Reference{{Type: graph.Website, URL: "https://example.com/a b"}}
	root.DeclaredLicenses = []graph.License{
		{Expression: "MIT OR ISC"}, {Name: "../Own terms", Texts: []graph.LicenseText{{Text: "Ask."}}},
	}
	root.Files = []graph.File{{Path: "main.c"}, {Path: "../up.sysml"}, {Path: "a.sysml", Hashes: []graph.Hash{
		{Algorithm: "SHA-512", Value: strings.Repeat("a", 128)}, {Algorithm: "SHA-1", Value: strings.Repeat("b", 40)}}}}
	want := formattest.Files{
		manifest: `{
  "name": "probe",
  "publisher": "Acme",
  "description": "Dives.",
  "version": "2.0.0",
  "license": "(MIT OR ISC) AND LicenseRef-..-Own-terms",
  "maintainer": [
    "Ada <ada@example.com>"
  ],
  "website": "https://example.com/a%20b",
  "topic": [
    "sea"
  ],
  "usage": []
}
`,
		".meta.json": `{
  "index": {},
  "created": "2026-01-02T03:04:05Z",
  "checksum": {
    "a.sysml": {
      "value": "` + strings.Repeat("b", 40) + `",
      "algorithm": "SHA1"
    }
  }
}
`,
		"LICENSES/LicenseRef-..-Own-terms.txt": "Ask.",
	}
	if diff := cmp.Diff(want, checkLaw(t, g, manifest)); diff != "" {
		t.Error(diff)
	}
}

func TestUsages(t *testing.T) {
	type component = graph.Component
	indexed := component{PURL: "pkg:sysand/acme/gears"}
	qompoter := func(text string) graph.Edge { return graph.Edge{Constraint: text, Syntax: "qompoter"} }
	for _, test := range []struct {
		c    component
		e    graph.Edge
		want string
	}{
		{
			component{PURL: "pkg:sysand/Acme/gears@1.2.3?a=b#c", Version: "1.2.3"}, graph.Edge{},
			"pkg:sysand/acme/gears =1.2.3",
		},
		{
			component{PURL: "pkg:sysand/acme/gears@1.2.3", Version: "1.2.3"},
			graph.Edge{Constraint: "~1.2", Syntax: "sysand"}, "pkg:sysand/acme/gears ~1.2",
		},
		{indexed, qompoter("v1.*"), "pkg:sysand/acme/gears 1.*"},
		{indexed, qompoter("v1.2.3"), "pkg:sysand/acme/gears =1.2.3"},
		{indexed, qompoter("v1.2"), "pkg:sysand/acme/gears "},
		{indexed, qompoter("v1.2*"), "pkg:sysand/acme/gears "},
		{indexed, qompoter("dev-main"), "pkg:sysand/acme/gears "},
		{indexed, graph.Edge{Constraint: "[1.2.3]", Syntax: "maven"}, "pkg:sysand/acme/gears =1.2.3"},
		{indexed, graph.Edge{Constraint: "1 || 2", Syntax: "sysand"}, "pkg:sysand/acme/gears "},
		{indexed, graph.Edge{Class: graph.Test}, ""},
		{indexed, graph.Edge{Kind: "generated-from"}, ""},
		{
			component{Version: "2.0.0", Identifiers: []graph.Identifier{{Type: "iri", Value: systems}}}, graph.Edge{},
			systems + " ",
		},
		{
			component{Artifacts: []graph.Artifact{{URL: "https://example.com/g.kpar"}}}, graph.Edge{},
			"https://example.com/g.kpar ",
		},
		{
			component{VCS: graph.VCS{Type: "git", URL: "git@example.com:a/gears.git"}}, graph.Edge{},
			"ssh://git@example.com/a/gears.git ",
		},
		{
			component{VCS: graph.VCS{Type: "git", URL: "https://example.com/gears"}, Version: "v1.0.0"}, graph.Edge{},
			"git+https://example.com/gears =1.0.0",
		},
		{component{VCS: graph.VCS{Type: "git", URL: "https://example.com/gears", Path: "sub"}}, graph.Edge{}, ""},
		{component{PURL: "pkg:npm/gears@1.2.3", Version: "1.2.3"}, graph.Edge{}, "pkg:npm/gears =1.2.3"},
		{
			component{PURL: "pkg:maven/a/gears@31.1-jre", Version: "31.1-jre"}, graph.Edge{},
			"pkg:maven/a/gears@31.1-jre ",
		},
		{component{PURL: "pkg:sysand/a/b_c"}, graph.Edge{}, ""},
		{component{Version: "1.0.0"}, graph.Edge{}, ""},
	} {
		test.c.Name = "gears"
		if strings.HasPrefix(test.want, systems) {
			test.c.Name = "SysML Systems Library"
		} else if strings.Contains(test.want, "g.kpar") {
			test.c.Name = "g"
		}
		g := product(&test.c)
		test.e.To = test.c.ID
		g.Components[0].Edges[0] = test.e
		var written struct {
			Usage []struct{ Resource, VersionConstraint string }
		}
		if err := json.Unmarshal([]byte(checkLaw(t, g, manifest)[manifest]), &written); err != nil {
			t.Fatal(err)
		}
		var got string
		for _, u := range written.Usage {
			got += u.Resource + " " + u.VersionConstraint
		}
		if got != test.want {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}

func TestOneVersionForAnIRI(t *testing.T) {
	g := product(&graph.Component{Name: "gears", Version: "1.0.0", PURL: "pkg:sysand/acme/gears@1.0.0"},
		&graph.Component{Name: "gears", Version: "2.0.0", PURL: "pkg:sysand/acme/gears@2.0.0"})
	if written := checkLaw(t, g, manifest)[manifest]; strings.Count(written, "resource") != 1 {
		t.Error(written)
	}
}

func TestErrorsNameTheFlag(t *testing.T) {
	for flag, spoil := range map[string]func(*graph.Graph){
		"--source-name and":       func(g *graph.Graph) { g.Document.Roots = nil },
		"give --source-name":      func(g *graph.Graph) { g.Components[0].Name = " " },
		"no version, which":       func(g *graph.Graph) { g.Components[0].Version = "" },
		"; give --source-version": func(g *graph.Graph) { g.Components[0].Version = "1.10" },
	} {
		g := product()
		spoil(g)
		_, err := sysand.All()[0].Export(&formattest.Output{}, g, exporters.Options{})
		if err == nil || !strings.Contains(err.Error(), flag) {
			t.Errorf("got %v, want %q in it", err, flag)
		}
	}
}

func TestWorkspace(t *testing.T) {
	for second, want := range map[string][]string{
		"models/libs/gears/": {
			workspace, "app/.meta.json", "app/" + manifest, "libs/gears/.meta.json", "libs/gears/" + manifest,
		},
		"models/":      {".meta.json", manifest, workspace, "app/.meta.json", "app/" + manifest},
		"../gears/":    {".meta.json", manifest},
		"models/.git/": {".meta.json", manifest},
		"models/APP/":  {".meta.json", manifest},
	} {
		g := product(
			&graph.Component{
				Name: "app", Version: "1.0.0", Manifest: "models/app/" + manifest, Edges: []graph.Edge{{To: "ref1"}},
			},
			&graph.Component{
				Name: "gears", Version: "1.0.0", Manifest: second + manifest,
				Identifiers: []graph.Identifier{{Type: "iri", Value: "urn:acme:gears"}},
			})
		name := manifest
		if slices.Contains(want, workspace) {
			name = workspace
		}
		if diff := cmp.Diff(want, slices.Sorted(maps.Keys(checkLaw(t, g, name)))); diff != "" {
			t.Error(second, diff)
		}
	}
}

// random returns a graph with a root that Sysand can describe. A usage holds no
// name, so the check of the law knows a dependency again only if each has a name
// of its own and its addresses end in that, as real ones do.
func random(seed uint64) *graph.Graph {
	g := graphtest.Random(seed)
	if len(g.Document.Roots) == 0 {
		g.Document.Roots = []string{g.Components[0].ID}
	}
	g.Components[0].Version = []string{"1.2.3", "v2.0.0-rc.1+b"}[seed%2]
	for i, c := range g.Components {
		c.Name += fmt.Sprint("n", i)
		if p, err := purl.Parse(c.PURL); err == nil {
			c.PURL = purl.New(p.Type, p.Namespace, c.Name, p.Version)
		}
		if c.VCS.URL != "" {
			c.VCS.URL = strings.Replace(c.VCS.URL, "?x=1#y", "", 1) + "/" + url.QueryEscape(c.Name)
		}
		for j, id := range c.Identifiers {
			c.Identifiers[j].Value = id.Value + ":" + url.QueryEscape(c.Name)
		}
	}
	return g
}

func TestLaw(t *testing.T) {
	for seed := range uint64(400) {
		g := random(seed)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			out := formattest.CheckLaw(t, g, sysand.All()[0], exporters.Options{Plain: seed%3 == 0}, sysandin.New(),
				manifest)
			in := out.Files.Input(t, manifest)
			formattest.Import(t, sysandin.New(), in)
			for _, d := range in.Report.Diagnostics {
				if strings.Contains(d.Message, "Sysand refuses") {
					t.Error(d)
				}
			}
		})
	}
}

// checkWrittenBack compares a project's two files with those written from its graph.
func checkWrittenBack(t *testing.T, root, name string) {
	t.Helper()
	in := formattest.DiskInput(t, root, name)
	g := formattest.Import(t, sysandin.New(), in)
	written := checkLaw(t, g, manifest)
	for _, file := range []string{manifest, ".meta.json"} {
		source, ok := in.ReadText(path.Join(in.Dir(), file))
		if !ok {
			continue
		}
		was, is := meaning(t, source), meaning(t, written[file])
		// What the source lacks here, a writer must supply or a workspace does.
		for _, key := range []string{"created", "metamodel"} {
			if was[key] == nil {
				delete(is, key)
			}
		}
		if diff := cmp.Diff(was, is); diff != "" {
			t.Error(name, file, diff)
		}
	}
}

// meaning drops an empty list of usages, and checksums that are none.
func meaning(t *testing.T, content string) (value map[string]any) {
	t.Helper()
	if err := json.Unmarshal([]byte(content), &value); err != nil {
		t.Fatal(err)
	}
	checksums, _ := value["checksum"].(map[string]any)
	maps.DeleteFunc(checksums, func(_ string, sum any) bool { return sum.(map[string]any)["algorithm"] == "NONE" })
	maps.DeleteFunc(value, func(key string, v any) bool {
		return key == "checksum" && len(checksums) == 0 || fmt.Sprint(v) == "[]"
	})
	return value
}

func writeBackAll(t *testing.T, root, prefix string) {
	t.Helper()
	count := 0
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, err error) error {
		if err == nil && path.Base(name) == manifest && strings.HasPrefix(name,
			prefix) && sysandin.New().Detect(formattest.DiskInput(t, root, name)) {
			count++
			checkWrittenBack(t, root, name)
		}
		return err
	})
	if err != nil || count == 0 {
		t.Fatal(count, err)
	}
}

func TestGoldenWrittenBack(t *testing.T) { writeBackAll(t, "../../testdata/golden", "sysand-") }

func TestCorpusWrittenBack(t *testing.T) { writeBackAll(t, formattest.Corpus(t, "sysand"), "") }

func BenchmarkExport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		used := make([]*graph.Component, size)
		for i := range used {
			used[i] = &graph.Component{
				Name: fmt.Sprint("lib", i), Version: "1.0.0", PURL: fmt.Sprintf("pkg:sysand/acme/lib%d@1.0.0", i),
			}
		}
		g := product(used...)
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				formattest.Export(b, sysand.All()[0], g, exporters.Options{})
			}
		})
	}
}
