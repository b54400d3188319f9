package builder_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/builder"
	"github.com/manifest2sbom/manifest2sbom/graph"
	builderin "github.com/manifest2sbom/manifest2sbom/importers/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

const file = "project.yaml"

// enrich makes most of a random graph something that a project.yaml can hold.
func enrich(g *graph.Graph, seed uint64) {
	r := rand.New(rand.NewPCG(seed, 1))
	pick := func(values ...string) string { return values[r.IntN(len(values))] }
	labels, newID := map[string][]graph.Label{}, map[string]string{}
	for i, c := range g.Components {
		// A file has no IDs, so the check of the law needs names to tell twins apart.
		c.Name, newID[c.ID] = fmt.Sprint(c.Name, "n", i), fmt.Sprint("c", i)
		c.PURL = purl.New(pick("npm", "generic"), c.Group, c.Name, c.Version)
		if r.IntN(4) > 0 {
			c.Group, c.Version = pick("com.example", "acme"), pick("1.0.0", "1.10", "2", "31.1-jre")
			c.PURL = purl.New("maven", c.Group, c.Name, c.Version, "classifier", pick("", "", "all"))
		}
		c.Labels = append(c.Labels, graph.Label{
			Name: "builder:section:" + pick("conflicts", "vars", "java", "info", "other", "package"),
			Value: pick(`{"a:b":{"action":"newer"}}`, `{"dist":"out"}`, `{"dist":[]}`, `{"type":"library"}`, `[1]`,
				`{`, ""),
		})
		labels[c.ID] = []graph.Label{
			{Name: "builder:key", Value: pick("a", "b", "yes")},
			{
				Name:  "builder:" + pick("location", "ignore_transients", "classifier"),
				Value: pick("local", "project", "true"),
			},
		}
	}
	for _, c := range g.Components {
		for i, e := range c.Edges {
			if seed%2 == 0 {
				c.Edges[i].Scope, c.Edges[i].Labels = pick("compile", "test", "", "clean", "deploy"), labels[e.To]
			}
		}
	}
	g.Rename(newID)
}

func TestLaw(t *testing.T) {
	for seed := range uint64(300) {
		if g := graphtest.Random(seed); len(g.Document.Roots) > 0 {
			enrich(g, seed)
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				formattest.CheckLaw(t, g, builder.All()[0], exporters.Options{Plain: seed%3 == 0}, builderin.New(),
					file)
			})
		}
	}
}

func TestSBOMWithNoEdges(t *testing.T) {
	g := &graph.Graph{Document: graph.Document{Roots: []string{"app"}}, Components: []*graph.Component{
		{ID: "app", Name: "app", Version: "v2.3"}, {ID: "a", PURL: "pkg:maven/g/a@1", Name: "a"},
	}}
	out := formattest.CheckLaw(t, g, builder.All()[0], exporters.Options{}, builderin.New(), file).String()
	if !strings.Contains(out, `version: "2.3"`) || !strings.Contains(out, "group: g") {
		t.Error(out)
	}
}

func TestSecondVersionAndTwinAreLeftOut(t *testing.T) {
	root := &graph.Component{ID: "app", Name: "app"}
	g := &graph.Graph{Document: graph.Document{Roots: []string{"app"}}, Components: []*graph.Component{root}}
	for _, id := range []string{"pkg:maven/g/a@1", "pkg:maven/g/a@2", "pkg:maven/g/a@1?arch=arm"} {
		root.Edges = append(root.Edges, graph.Edge{To: id})
		g.Components = append(g.Components, &graph.Component{ID: id, PURL: id, Name: "a"})
	}
	out := formattest.CheckLaw(t, g, builder.All()[0], exporters.Options{}, builderin.New(), file)
	if strings.Count(out.String(), "location:") != 1 {
		t.Error(out)
	}
}

func TestOwnFileComesBackWhole(t *testing.T) {
	const source = `info:
  name: app
  title: "Yes: no"
  version: "1.10"
  languages: java

vars:
  home: "${HOME}"

dependencies:
  old:
    location: remote
    group: g
    name: x
    version: "1.0.0"
    scope:
      - test
      - deploy
  x:
    location: remote
    group: g
    version: "2"
    classifier: all
    ignore_transients: true
    scope: test
  jar:
    location: local
    version: "3"
    scope: []
  folder:
    location: project
    group: g
    name: core
    version: "4"
    scope: compile

conflicts:
  g:x:
    action: newer

locations:
  local:
    - "${home}/jars"

java:
  type: application
  dist: out

notes: null
`
	g := formattest.Import(t, builderin.New(), formattest.Files{file: source}.Input(t, file))
	edges := g.Components[0].Edges
	g.Components[0].Edges = slices.Concat(edges[3:], edges[:3]) // as a format that sorts them would
	out := formattest.Export(t, builder.All()[0], g, exporters.Options{})
	if diff := cmp.Diff(source, out.String()); diff != "" || len(out.Report.Losses) > 0 {
		t.Errorf("losses %v\n%s", out.Report.Losses, diff)
	}
}

func TestOtherFormats(t *testing.T) {
	for _, tt := range []struct {
		purl string
		edge graph.Edge
		want string
	}{
		{
			"pkg:maven/g/a@1", graph.Edge{},
			"group: g version: \"1\" scope: - compile - compile-tests - test - doc - package",
		},
		{"pkg:maven/g/a@1", graph.Edge{Scope: "require-dev", Class: graph.Dev}, "scope: - compile-tests - test"},
		{"pkg:maven/g/a@1", graph.Edge{Scope: "test"}, "scope: - compile-tests - test"},
		{"pkg:maven/g/a@1", graph.Edge{Class: graph.Provided}, "scope: - compile - compile-tests - test - doc"},
		{
			"pkg:maven/g/a@1?classifier=c&type=jar", graph.Edge{Class: graph.Build},
			"a-c: location: remote group: g name: a version: \"1\" classifier: c scope: compile",
		},
		{"pkg:maven/g/a@1", graph.Edge{Kind: graph.Contains}, ""},
		{"pkg:maven/g/a@1?type=war", graph.Edge{}, ""},
		{"pkg:maven/g/a@31.1-jre", graph.Edge{}, ""},
		{"pkg:maven/g/a", graph.Edge{Constraint: "1", Syntax: "maven"}, ""},
		{"pkg:maven/g/%24%7BHOME%7D@1", graph.Edge{}, ""},
		{"pkg:npm/a@1", graph.Edge{}, ""},
		{"pkg:generic/a@1", graph.Edge{}, ""},
	} {
		tt.edge.To = "a"
		g := &graph.Graph{
			Document: graph.Document{Roots: []string{"app"}},
			Components: []*graph.Component{
				{ID: "app", Name: "app", Edges: []graph.Edge{tt.edge}}, {ID: "a", Name: "a", PURL: tt.purl},
			},
		}
		out := formattest.CheckLaw(t, g, builder.All()[0], exporters.Options{}, builderin.New(), file)
		_, got, written := strings.Cut(strings.Join(strings.Fields(out.String()), " "), "dependencies:")
		if !strings.HasSuffix(got, tt.want) || written != (tt.want != "") {
			t.Errorf("%s, %+v:\n%s", tt.purl, tt.edge, out)
		}
	}
}

func TestNameIsRequired(t *testing.T) {
	for _, g := range []*graph.Graph{
		{Components: []*graph.Component{{ID: "a", Name: "a"}}},
		{Document: graph.Document{Roots: []string{"a"}}, Components: []*graph.Component{{ID: "a", Name: "."}}},
	} {
		_, err := builder.All()[0].Export(&formattest.Output{}, g, exporters.Options{})
		if !strings.Contains(fmt.Sprint(err), "--source-name") {
			t.Errorf("error: %v", err)
		}
	}
}

func BenchmarkExport(b *testing.B) {
	for _, size := range []int{1000, 10_000} {
		root := &graph.Component{ID: "app", Name: "app"}
		g := &graph.Graph{Document: graph.Document{Roots: []string{"app"}}, Components: []*graph.Component{root}}
		for i := range size {
			id := fmt.Sprintf("pkg:maven/g%d/lib@1.0", i)
			root.Edges = append(root.Edges, graph.Edge{To: id})
			g.Components = append(g.Components, &graph.Component{ID: id, PURL: id, Name: "lib", Version: "1.0"})
		}
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				formattest.Export(b, builder.All()[0], g, exporters.Options{})
			}
		})
	}
}
