package ortresult_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/ortresult"
	"github.com/manifest2sbom/manifest2sbom/graph"
	ortresultin "github.com/manifest2sbom/manifest2sbom/importers/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

type vcs struct{ Type, URL, Revision string }

// result is the part of a file that ORT checks, read without the exporter's types.
type result struct {
	// reachedBy holds, by the name of a package or project, each "project:scope" that leads to it.
	reachedBy map[string][]string

	Repository struct {
		VCS       vcs
		Processed *vcs `json:"vcs_processed"`
	}
	Analyzer struct {
		Result struct {
			Projects []struct {
				ID         string
				Processed  vcs      `json:"vcs_processed"`
				ScopeNames []string `json:"scope_names"`
			}
			Packages []struct{ ID string }
			Graphs   map[string]dependencyGraph `json:"dependency_graphs"`
		}
	}
}

type dependencyGraph struct {
	Packages []string
	Scopes   map[string][]struct{ Root, Fragment int }
	Nodes    []struct{ Pkg, Fragment int }
	Edges    []struct{ From, To int }
}

// load exports a graph, and fails the test where ORT would throw or drop data.
func load(t *testing.T, g *graph.Graph) *result {
	t.Helper()
	var r result
	if err := json.Unmarshal(formattest.Export(t, ortresult.All()[1], g, exporters.Options{}).Bytes(), &r); err != nil {
		t.Fatal(err)
	}
	found, ids, filed := r.Analyzer.Result, map[string]bool{}, map[string]bool{}
	reached := map[string]bool{}
	r.reachedBy = map[string][]string{}
	checkID := func(id string) {
		if ids[id] || strings.Count(id, ":") != 3 {
			t.Errorf("the id %q is repeated or malformed", id)
		}
		ids[id] = true
	}
	walkers := map[string]*walker{}
	for manager, dependencies := range found.Graphs {
		walkers[manager] = newWalker(t, dependencies)
	}
	for _, p := range found.Projects {
		checkID(p.ID)
		inProcessed := r.Repository.Processed == nil || p.Processed == *r.Repository.Processed
		if p.Processed != r.Repository.VCS || !inProcessed {
			t.Errorf("%s is not in the repository", p.ID)
		}
		manager, coordinates, _ := strings.Cut(p.ID, ":")
		for _, scope := range p.ScopeNames {
			name := coordinates + ":" + scope
			if filed[name] {
				t.Errorf("two projects have the scope %q", name)
			}
			filed[name] = true
			for id := range walkers[manager].scope(name) {
				if id == p.ID {
					t.Errorf("the scope %q leads back to its project", name)
				}
				reached[id] = true
				r.reachedBy[nameIn(id)] = append(r.reachedBy[nameIn(id)], nameIn(p.ID)+":"+scope)
			}
		}
	}
	for _, p := range found.Packages {
		checkID(p.ID)
		if !reached[p.ID] {
			t.Errorf("no scope reaches %s", p.ID)
		}
	}
	return &r
}

func nameIn(id string) string { return strings.Split(id, ":")[2] }

type walker struct {
	t *testing.T
	dependencyGraph
	children map[int][]int
	// heights holds 0 for a node that the walk is still below.
	heights map[int]int
	reached map[string]bool
}

func newWalker(t *testing.T, g dependencyGraph) *walker {
	w := &walker{t: t, dependencyGraph: g, children: map[int][]int{}}
	for _, e := range g.Edges {
		w.children[e.From] = append(w.children[e.From], e.To)
	}
	return w
}

// scope returns the identifiers that a scope leads to.
func (w *walker) scope(name string) map[string]bool {
	w.heights, w.reached = map[int]int{}, map[string]bool{}
	for _, root := range w.Scopes[name] {
		node := slices.Index(w.Nodes, struct{ Pkg, Fragment int }{root.Root, root.Fragment})
		if height := w.height(node); height > 490 {
			w.t.Errorf("a chain is %d long", height)
		}
	}
	return w.reached
}

func (w *walker) height(node int) int {
	if known, entered := w.heights[node]; entered {
		if known == 0 {
			w.t.Fatalf("node %d is on a cycle", node)
		}
		return known
	}
	w.heights[node], w.reached[w.Packages[w.Nodes[node].Pkg]] = 0, true
	height := 0
	for _, child := range w.children[node] {
		height = max(height, w.height(child))
	}
	w.heights[node] = height + 1
	return height + 1
}

func TestORTTakesAnyGraph(t *testing.T) {
	for seed := range uint64(300) {
		load(t, graphtest.Random(seed))
		if t.Failed() {
			t.Fatal("seed", seed)
		}
	}
}

// layers returns a root above layers of packages, each of which depends on all
// those of the next layer.
func layers(depth, width int) *graph.Graph {
	g := &graph.Graph{Document: graph.Document{Roots: []string{"0.0"}}}
	for layer := range depth {
		for i := range min(1+layer*width, width) {
			id := fmt.Sprint(layer, ".", i)
			c := &graph.Component{ID: id, Type: "library", Name: "p", Version: id, PURL: "pkg:npm/p@" + id}
			for j := 0; j < width && layer+1 < depth; j++ {
				c.Edges = append(c.Edges, graph.Edge{To: fmt.Sprint(layer+1, ".", j)})
			}
			g.Components = append(g.Components, c)
		}
	}
	return g
}

func TestDiamondsStayLinear(t *testing.T) {
	dependencies := load(t, layers(101, 4)).Analyzer.Result.Graphs["NPM"]
	if len(dependencies.Nodes) != 400 || len(dependencies.Edges) != 99*16 {
		t.Errorf("%d nodes and %d edges", len(dependencies.Nodes), len(dependencies.Edges))
	}
}

func TestLongChainIsCutAndCarried(t *testing.T) {
	g := layers(1200, 1)
	load(t, g)
	out := formattest.CheckLaw(t, g, ortresult.All()[1], exporters.Options{}, ortresultin.New(), "r.json")
	if len(out.Report.Losses) > 0 {
		t.Error(out.Report.Losses)
	}
}

func TestExcludedPackageHasItsOwnScope(t *testing.T) {
	g := layers(2, 2)
	g.Components[2].Usage = graph.UsageExcluded
	if got := load(t, g).Analyzer.Result.Projects[0].ScopeNames; !slices.Equal(got, []string{"excluded", "unnamed"}) {
		t.Error(got)
	}
}

// sketch makes a graph from edges such as "app>lib" or "app>lib:scope". The first
// component is the root, one in capitals has a manifest, and "mock" is excluded.
func sketch(edges string) *graph.Graph {
	g, index := &graph.Graph{}, map[string]*graph.Component{}
	component := func(name string) *graph.Component {
		if index[name] == nil {
			c := &graph.Component{ID: name, Name: name, Type: "library"}
			if name == strings.ToUpper(name) {
				c.Manifest = name + "/ortproject.yml"
			}
			if name == "mock" {
				c.Usage = graph.UsageExcluded
			}
			index[name] = c
			g.Components = append(g.Components, c)
		}
		return index[name]
	}
	for _, edge := range strings.Fields(edges) {
		from, rest, isEdge := strings.Cut(edge, ">")
		to, scope, _ := strings.Cut(rest, ":")
		c := component(from)
		if isEdge {
			class := map[string]graph.ScopeClass{"test": graph.Test, "main": graph.Runtime}[scope]
			c.Edges = append(c.Edges, graph.Edge{To: component(to).ID, Scope: scope, Class: class})
		}
	}
	g.Document.Roots = []string{g.Components[0].ID}
	return g
}

func TestNoScopeReachesMoreThanItStandsFor(t *testing.T) {
	const stray = "app:manifest2sbom:unreferenced"
	for _, test := range []struct{ name, edges, want string }{
		{"a root above projects", "app>A app>B A>x:docs B>y:main", "x:[A:docs] y:[B:main]"},
		{"a project below another", "A>B:main B>x:docs B>y:main", "B:[A:main] x:[B:docs] y:[A:main B:main]"},
		{"excluded, and indirect", "app>x x>mock mock>y", "mock:[app:excluded] x:[app:unnamed] y:[app:excluded]"},
		{"excluded, and unreferenced", "app mock", "mock:[app:excluded]"},
		{"a package's tests", "app>x x>y:test", "x:[app:unnamed] y:[app:test]"},
		{"tests that ship anyway", "app>x app>y:main x>y:test", "x:[app:unnamed] y:[app:main app:unnamed]"},
		{"an unreferenced package's tests", "app x>y:test", "x:[" + stray + "] y:[app:test]"},
		{"back from a test", "app>x:test x>app", "x:[app:test]"},
		{"back from an unreferenced package", "app x>app", "x:[" + stray + "]"},
		{"back through another project", "app x>B B>app:test", "B:[" + stray + "] x:[" + stray + "]"},
	} {
		g := sketch(test.edges)
		if got := fmt.Sprint(load(t, g).reachedBy); got != "map["+test.want+"]" {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
		out := formattest.CheckLaw(t, g, ortresult.All()[1], exporters.Options{}, ortresultin.New(), "r.json")
		if len(out.Report.Losses) > 0 {
			t.Errorf("%s: %v", test.name, out.Report.Losses)
		}
	}
}

func TestTwinsKeepTheirNames(t *testing.T) {
	g := &graph.Graph{Components: []*graph.Component{
		{ID: "1", Name: "libc", Version: "1:2", PURL: "pkg:deb/debian/libc@1:2?arch=arm"},
		{ID: "2", Name: "libc", Version: "1:2", PURL: "pkg:deb/debian/libc@1:2?arch=x86"},
	}}
	if got := fmt.Sprint(load(t, g).Analyzer.Result.Packages); got != "[{deb::libc:1_2} {deb-2::libc:1_2}]" {
		t.Error(got)
	}
}

func TestFindingsGoWithTheirPackages(t *testing.T) {
	g := layers(2, 1)
	g.Document.Extensions = []graph.Extension{
		{Standard: "ort", Key: "advisor", Value: []byte(`{"results":{"NPM::p:1.0":[]}}`)},
		{Standard: "ort", Key: "evaluator", Value: []byte(`{"violations":[{"pkg":"NPM::dropped:1"}]}`)},
	}
	out := formattest.CheckLaw(t, g, ortresult.All()[0], exporters.Options{}, ortresultin.New(), "r.yml")
	if losses := out.Report.Losses; len(losses) != 1 || losses[0].Field != "extensions.ort.evaluator" {
		t.Error(losses)
	}
}

func TestConfigurationNameIsNoEnding(t *testing.T) {
	const name = ".ort.yml"
	selects := func(ending string) bool { return strings.HasSuffix(name, ending) }
	for _, exporter := range ortresult.All() {
		if slices.ContainsFunc(exporter.Format().Endings, selects) {
			t.Errorf("%s would overwrite .ort.yml", exporter.Format())
		}
	}
}

func BenchmarkExport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		g := layers(size/4, 4)
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				formattest.Export(b, ortresult.All()[1], g, exporters.Options{})
			}
		})
	}
}
