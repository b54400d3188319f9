package ortresult_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	ortresultout "github.com/manifest2sbom/manifest2sbom/exporters/ortresult"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/importers/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// parts are the pieces of a result in which NPM::app:1 has the packages a, b and c.
type parts struct{ config, project, graphs, rest string }

func (p parts) String() string {
	return fmt.Sprintf(`repository:
  vcs: {type: "", url: "", revision: ""}
  config: {%s}
analyzer:
  start_time: "2024-05-06T07:08:09.120Z"
  result:
    projects:
    - {id: "NPM::app:1", definition_file_path: web/package.json, %s}
    packages:
    - {id: "NPM::a:1.5.0", declared_licenses: [Own], description: old,
       vcs: {type: Git, url: "https://example.com/a", revision: main}}
    - {id: "NPM::b:1"}
    - {id: "NPM::c:1", purl: ""}
    dependency_graphs: {%s}
%s`, p.config, p.project, p.graphs, p.rest)
}

func (p parts) input(t testing.TB) *importers.Input {
	return formattest.Files{"result.yml": p.String()}.Input(t, "result.yml")
}

const (
	trees = `scopes: [
      {name: dependencies, dependencies: [{id: "NPM::a:1.5.0", dependencies: [{id: "NPM::b:1", linkage: STATIC}]}]},
      {name: lint, dependencies: [{id: "NPM::c:1"}]}]`
	names      = "scope_names: [dependencies, lint]"
	graphStart = `Yarn: {packages: ["NPM::a:1.5.0", "NPM::b:1", "NPM::c:1"], ` +
		`scopes: {":app:1:dependencies": [{root: 0}], ":app:1:lint": [{root: 2, fragment: 1}]}, `
)

// inGraph returns a result whose project has its scopes in a graph with these nodes.
func inGraph(nodes string) parts { return parts{project: names, graphs: graphStart + nodes + "}"} }

// inScope returns a result whose project has one scope with this one reference.
func inScope(reference string) parts {
	return parts{project: "scopes: [{name: s, dependencies: [{" + reference + "}]}]"}
}

// writeBack writes a graph as YAML, and checks that the losses are the real differences.
func writeBack(t *testing.T, g *graph.Graph, opts exporters.Options) *formattest.Output {
	t.Helper()
	return formattest.CheckLaw(t, g, ortresultout.All()[0], opts, ortresult.New(), "result.yml")
}

func edges(g *graph.Graph) string {
	index := g.ByID()
	var found []string
	for _, c := range g.Components {
		for _, e := range c.Edges {
			words := fmt.Sprintf("%s>%s %s %s %s", c.Name, index[e.To].Name, e.Scope, e.Class, e.Linkage)
			found = append(found, strings.Join(strings.Fields(words), " "))
		}
	}
	return strings.Join(found, ", ")
}

func TestEncodings(t *testing.T) {
	for name, p := range map[string]parts{
		"tree":        {project: trees},
		"graph":       inGraph(`nodes: [{pkg: 1, linkage: STATIC}, {}, {pkg: 2, fragment: 1}], edges: [{from: 1}]`),
		"scope roots": inGraph(`scope_roots: [{dependencies: [{pkg: 1, linkage: STATIC}]}, {pkg: 2, fragment: 1}]`),
	} {
		in := p.input(t)
		g := formattest.Import(t, ortresult.New(), in)
		const want = "app>a dependencies runtime, app>c lint, a>b static"
		if got := edges(g); got != want || len(in.Report.Diagnostics) > 0 {
			t.Errorf("%s: got %s, want %s; %v", name, got, want, in.Report)
		}
		app, b, c := g.Components[0], g.Components[2], g.Components[3]
		if !slices.Equal(g.Document.Roots, []string{app.ID}) || g.Document.Created.Nanosecond() != 120e6 {
			t.Errorf("%s: %+v", name, g.Document)
		}
		if b.PURL != "pkg:npm/b@1" || b.Dependencies != graph.Complete || b.Origin.Line == 0 {
			t.Errorf("%s: %+v", name, b)
		}
		if app.Manifest != "web/package.json" || c.PURL != "" {
			t.Errorf("%s: %+v %+v", name, app, c)
		}
	}
}

func TestExcludesMarkAndKeep(t *testing.T) {
	for config, want := range map[string]string{
		`excludes: {scopes: [{pattern: "li.*", reason: BUILD_TOOL_OF}]}`:         "c build",
		`excludes: {scopes: [{pattern: lint, reason: RUNTIME_DEPENDENCY_OF}]}`:   "c provided",
		`excludes: {scopes: [{pattern: lin, reason: TEST_DEPENDENCY_OF}]}`:       "",
		`includes: {scopes: [{pattern: dependencies}]}`:                          "c dev",
		`excludes: {paths: [{pattern: "web/**", reason: EXAMPLE_OF}]}`:           "app a b c",
		`includes: {paths: [{pattern: "**/package.json", reason: SOURCE_OF}]}`:   "",
		`excludes: {scopes: [{pattern: "(?!x).*", reason: TEST_DEPENDENCY_OF}]}`: "bad-pattern",
	} {
		in := parts{config: config, project: trees}.input(t)
		g := formattest.Import(t, ortresult.New(), in)
		var got []string
		for _, c := range g.Components {
			if c.Usage == graph.UsageExcluded {
				got = append(got, c.Name)
			}
		}
		got = append(got, string(g.Components[0].Edges[1].Class), formattest.Codes(in.Report))
		if strings.TrimSpace(strings.Join(got, " ")) != want || len(g.Components) != 4 {
			t.Errorf("%s: %q, want %q", config, got, want)
		}
	}
}

const curations = `resolved_configuration:
  package_curations:
  - provider: {id: first}
    curations:
    - {id: "npm::a:[1.0,2.0[", curations: {description: new, vcs: {revision: v1.5.0}, labels: {team: web}}}
    - {id: "NPM::a:2.+", curations: {is_modified: true}}
  - provider: {id: second}
    curations:
    - id: "NPM::a:1.5.0"
      curations: {description: overruled, concluded_license: MIT, declared_license_mapping: {Own: Zlib}}
`

func TestCurations(t *testing.T) {
	a := formattest.Import(t, ortresult.New(), parts{project: trees, rest: curations}.input(t)).Components[1]
	concluded, declared := a.ConcludedLicenses[0].Expression, a.DeclaredLicenses[0].Expression
	got := fmt.Sprint(a.Description, a.VCS, a.Labels, a.Modified, concluded, declared)
	if want := "new{git https://example.com/a v1.5.0 } [{team web}] falseMITZlib"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCurationsGiveWayToCorrections(t *testing.T) {
	g := formattest.Import(t, ortresult.New(), parts{project: trees, rest: curations}.input(t))
	out := writeBack(t, g, exporters.Options{}).String()
	if !strings.Contains(out, "package_curations") || !strings.Contains(out, "description: old") {
		t.Errorf("the package is not written uncurated:\n%s", out)
	}
	g.Components[1].ConcludedLicenses = []graph.License{{Expression: "ISC"}}
	out = writeBack(t, g, exporters.Options{}).String()
	isCorrected := strings.Contains(out, "concluded_license: ISC") && strings.Contains(out, "description: new")
	if !isCorrected || strings.Contains(out, "package_curations") {
		t.Errorf("ORT would not see the correction:\n%s", out)
	}
}

func TestFaults(t *testing.T) {
	const twoNodes = `nodes: [{}, {pkg: 2, fragment: 1}`
	const taggedScanner = "scanner: {config: {storages: {s: !<.X> {}}}, " +
		"provenances: [], scan_results: [], scanners: {}, files: []}"
	for _, test := range []struct {
		name string
		parts
		codes, lost string
		incomplete  bool
	}{
		{"reference without package", inScope(`id: "NPM::x:1"`), "", "", true},
		{"error", inScope(`id: "NPM::b:1", issues: [{source: NPM, message: gone}]`), "analyzer-error", "", true},
		{"hint", inScope(`id: "NPM::b:1", issues: [{severity: HINT}]`), "", "", false},
		{"names without graph", parts{project: names}, "no-dependency-graph", "", true},
		{"cycle", inGraph(twoNodes + `], edges: [{from: 0, to: 1}, {from: 1, to: 0}]`), "", "", false},
		{"fragments", inGraph(twoNodes + `, {pkg: 2}], edges: [{from: 1, to: 0}]`), "", "fragment", false},
		{"indexes", inGraph(`nodes: [{}, {pkg: 9}], edges: [{to: -1}]`), "bad-graph bad-graph bad-graph", "", false},
		{"linkage", inScope(`id: "NPM::b:1", linkage: WEAK`), "bad-value", "linkage", false},
		{"unknown key", parts{project: "homepage: x"}, "unknown-key", "homepage", false},
		{"repeated project", parts{project: `}` + "\n" + `    - {id: "NPM::app:1"`}, "repeated-id", "id", false},
		{"project without id", parts{project: `}` + "\n" + `    - {description: x`}, "missing-key", "", false},
		{"old scanner", parts{rest: "scanner: {results: {}}"}, "", "scanner", false},
		{"tagged storage", parts{rest: taggedScanner}, "", "storages", false},
	} {
		in := test.input(t)
		g := formattest.Try(t, ortresult.New(), in)
		var lost []string
		for _, l := range in.Report.Losses {
			lost = append(lost, l.Field)
		}
		incomplete := g != nil && g.Document.Incomplete
		sameReport := formattest.Codes(in.Report) == test.codes && strings.Join(lost, " ") == test.lost
		if !sameReport || incomplete != test.incomplete {
			t.Errorf("%s: %+v", test.name, in.Report)
		}
	}
}

// read imports a result that has only some projects and packages.
func read(t *testing.T, findings string) (*graph.Graph, *graph.Report) {
	t.Helper()
	in := formattest.Files{"r.yml": "repository: {}\nanalyzer: {result: {" + findings + "}}"}.Input(t, "r.yml")
	return formattest.Import(t, ortresult.New(), in), in.Report
}

func TestOldReleases(t *testing.T) {
	const wrapped = `{package: {id: "NPM::a:1", is_meta_data_only: true}, curations: []}`
	g, report := read(t, `packages: [`+wrapped+`], has_issues: false`)
	c := g.Components[0]
	if c.PURL != "pkg:npm/a@1" || !c.MetadataOnly || report.Has(graph.Warning) || len(report.Losses) > 0 {
		t.Errorf("got %+v and %+v", c, report)
	}
}

func TestProjectNamedAfterItsFileHasNoPURL(t *testing.T) {
	g, _ := read(t, `projects: [{id: "NPM::web/package.json:", definition_file_path: app/web/package.json}]`)
	if purl := g.Components[0].PURL; purl != "" {
		t.Error(purl)
	}
}

func TestRangeOfAnUnresolvedReferenceIsAConstraint(t *testing.T) {
	g := formattest.Import(t, ortresult.New(), inScope(`id: "Maven:acme:x:1.+"`).input(t))
	x := g.ByID()["Maven:acme:x:1.+"]
	if x.Version != "" || x.PURL != "pkg:maven/acme/x" || g.Components[0].Edges[0].Constraint != "1.+" {
		t.Errorf("got %+v by %+v", x, g.Components[0].Edges)
	}
	if out := writeBack(t, g, exporters.Options{Plain: true}); len(out.Report.Losses) > 0 {
		t.Error(out.Report.Losses)
	}
}

func TestNuGetNamesAreWhole(t *testing.T) {
	g, _ := read(t, `packages: [{id: "NuGet:System.IO:Pipes:4.3"}]`)
	if c := g.Components[0]; c.Group != "" || c.Name != "System.IO.Pipes" || c.PURL != "pkg:nuget/System.IO.Pipes@4.3" {
		t.Errorf("got %+v", c)
	}
	out := writeBack(t, g, exporters.Options{Plain: true})
	if !strings.Contains(out.String(), "id: NuGet:System.IO:Pipes:4.3") || len(out.Report.Losses) > 0 {
		t.Errorf("%v\n%s", out.Report.Losses, out)
	}
}

// Other formats report each extension as lost, but for those that hold no fact.
func TestSpellingsAreNoFacts(t *testing.T) {
	const processed = `vcs_processed: {type: Git, url: "https://github.com/acme/a.git", revision: v1}, `
	declared := func(name, processed string) string {
		return "declared_licenses: [" + name + "], declared_licenses_processed: {" + processed + "}"
	}
	for entry, holdsFact := range map[string]bool{
		processed + `vcs: {}`: false,
		processed + `vcs: {type: git, url: "git@github.com:acme/a.git"}`:   false,
		processed + `vcs: {url: "git+https://github.com/acme/a"}`:          false,
		processed + `vcs: {url: "https://github.com/acme/b"}`:              true,
		processed + `vcs: {url: "https://github.com/acme/a", revision: x}`: true,

		declared("Zlib OR MIT", "spdx_expression: MIT OR Zlib"):                       false,
		declared("Ask", "unmapped: [Ask]"):                                            false,
		declared("BSD", "spdx_expression: BSD-3-Clause, mapped: {BSD: BSD-3-Clause}"): true,
	} {
		g, _ := read(t, `packages: [{id: "NPM::a:1", `+entry+`}]`)
		if found := g.Components[0].Extensions; len(found) != 1 || loss.IsSpelling(found[0]) == holdsFact {
			t.Errorf("%s: %v", entry, found)
		}
	}
}

func TestRepositoryThatORTCompletesIsKept(t *testing.T) {
	const file = `repository:
  vcs: {}
  vcs_processed: {type: Git, url: "https://github.com/acme/a.git", revision: aa, path: sub}
analyzer:
  result:
    projects: [{id: "NPM::a:1", vcs_processed: {type: Git, url: "https://github.com/acme/a", revision: aa}}]`
	g := formattest.Import(t, ortresult.New(), formattest.Files{"r.yml": file}.Input(t, "r.yml"))
	if out := writeBack(t, g, exporters.Options{}); len(out.Report.Losses) > 0 {
		t.Error(out.Report.Losses)
	}
}

func TestLookAlikes(t *testing.T) {
	contents := []string{"{}", "analyzer:\n  skip_excluded: true\n# vcs\n", `{"repository": "vcs", "name": "a"}`}
	for _, content := range contents {
		in := formattest.Files{"input": content}.Input(t, "input")
		if ortresult.New().Detect(in) || formattest.Try(t, ortresult.New(), in) != nil {
			t.Errorf("%s is taken for a result", content)
		}
	}
	if !ortresult.New().Detect(parts{}.input(t)) {
		t.Error("a result is not detected")
	}
}

func FuzzImport(f *testing.F) {
	f.Add(parts{config: `excludes: {scopes: [{pattern: lint}]}`, project: trees, rest: curations}.String())
	f.Add(inGraph(`nodes: [{}, {pkg: 2, fragment: 1}], edges: [{from: 0, to: 1}]`).String())
	f.Add(parts{project: trees, rest: scanned}.String())
	f.Fuzz(func(t *testing.T, content string) {
		g := formattest.Try(t, ortresult.New(), formattest.Files{"result.yml": content}.Input(t, "result.yml"))
		if g == nil {
			return
		}
		out := formattest.Export(t, ortresultout.All()[1], g, exporters.Options{})
		formattest.Import(t, ortresult.New(), formattest.Files{"result.json": out.String()}.Input(t, "result.json"))
	})
}

func BenchmarkImport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		g := &graph.Graph{Document: graph.Document{Roots: []string{"0"}}}
		for i := range size {
			g.Components = append(g.Components, &graph.Component{
				ID: fmt.Sprint(i), PURL: fmt.Sprintf("pkg:npm/p%d@1", i), Name: fmt.Sprint("p", i), Version: "1",
				Edges: []graph.Edge{{To: fmt.Sprint((2*i + 1) % size)}, {To: fmt.Sprint((2*i + 2) % size)}},
			})
		}
		out := formattest.Export(b, ortresultout.All()[1], g, exporters.Options{})
		files := formattest.Files{"result.json": out.String()}
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				formattest.Import(b, ortresult.New(), files.Input(b, "result.json"))
			}
		})
	}
}
