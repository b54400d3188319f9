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
	found, ids, filed, reached := r.Analyzer.Result, map[string]bool{}, map[string]bool{}, map[string]bool{}
	checkID := func(id string) {
		if ids[id] || strings.Count(id, ":") != 3 {
			t.Errorf("the id %q is repeated or malformed", id)
		}
		ids[id] = true
	}
	walkers := map[string]*walker{}
	for manager, dependencies := range found.Graphs {
		walkers[manager] = newWalker(t, dependencies, reached)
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
			walkers[manager].scope(name)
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

type walker struct {
	t *testing.T
	dependencyGraph
	children map[int][]int
	// heights holds 0 for a node that the walk is still below.
	heights map[int]int
	reached map[string]bool
}

func newWalker(t *testing.T, g dependencyGraph, reached map[string]bool) *walker {
	w := &walker{t, g, map[int][]int{}, map[int]int{}, reached}
	for _, e := range g.Edges {
		w.children[e.From] = append(w.children[e.From], e.To)
	}
	return w
}

func (w *walker) scope(name string) {
	for _, root := range w.Scopes[name] {
		node := slices.Index(w.Nodes, struct{ Pkg, Fragment int }{root.Root, root.Fragment})
		if height := w.height(node); height > 500 {
			w.t.Errorf("a chain is %d long", height)
		}
	}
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
