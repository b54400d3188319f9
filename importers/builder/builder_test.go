package builder_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	builderout "github.com/manifest2sbom/manifest2sbom/exporters/builder"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/importers/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const (
	file = "project.yaml"
	info = "info: {name: app, version: 1.0.0, languages: java}\n"
)

// edges lists a graph's edges as "from > to [scope] (constraint)", by short purls.
func edges(g *graph.Graph) string {
	short := strings.NewReplacer("pkg:maven/", "", "pkg:generic/", "")
	var lines []string
	for _, c := range g.Components {
		for _, e := range c.Edges {
			line := c.Name + " > " + short.Replace(e.To)
			if e.Scope != "" {
				line += " [" + e.Scope + "]"
			}
			if e.Constraint != "" {
				line += " (" + e.Constraint + ")"
			}
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "; ")
}

// faults returns the codes of the warnings and errors.
func faults(report *graph.Report) string {
	var codes []string
	for _, d := range report.Diagnostics {
		switch d.Severity {
		case graph.Warning:
			codes = append(codes, d.Code)
		case graph.Error:
			codes = append(codes, d.Code+"!")
		}
	}
	return strings.Join(codes, " ")
}

// check imports, and compares the edges and faults. A refused input has no edges.
func check(t *testing.T, in *importers.Input, wantEdges, wantFaults string) *graph.Graph {
	t.Helper()
	g, got := formattest.Try(t, builder.New(), in), ""
	if g != nil {
		got = edges(g)
	}
	if got != wantEdges {
		t.Errorf("edges:\n got %s\nwant %s", got, wantEdges)
	}
	if got := faults(in.Report); got != wantFaults {
		t.Errorf("faults: got %q, want %q: %v", got, wantFaults, in.Report.Diagnostics)
	}
	return g
}

func TestEntries(t *testing.T) {
	for _, tt := range []struct{ entry, edges, faults string }{
		{`{spec: "remote:1", scope: test}`, "app > k/k@1 [test]", ""},
		{`{spec: "remote:n:1", scope: test}`, "app > n/n@1 [test]", ""},
		{`{spec: "remote: a/b : n :1", scope: test}`, "app > a.b/n@1 [test]", ""},
		{`{spec: "remote:g::1", scope: test}`, "app > g/k@1 [test]", ""},
		{`{spec: "remote::n:1", scope: test}`, "app > n/n@1 [test]", ""},
		{
			`{location: remote, group: g, version: 1.2.3, classifier: c, scope: [doc, test, doc]}`,
			"app > g/k@1.2.3?classifier=c [doc]; app > g/k@1.2.3?classifier=c [test]", "",
		},
		{`{spec: "remote:1", scope: []}`, "app > k/k@1", ""},
		{`{spec: "remote:1", scope: deploy}`, "app > k/k@1 [deploy]", ""},
		{`{spec: "remote:1", scope: comple}`, "app > k/k@1 [comple]", "unknown-task"},
		{`{spec: "remote:1", scope: clean}`, "app > k/k@1 [clean]", "tool-refuses"},
		{`{spec: "remote:1", scope: test, clasifier: c}`, "app > k/k@1 [test]", "unknown-key"},
		{`{spec: "remote:31.1-jre", scope: test}`, "app > k/k@31.1-jre [test]", "tool-refuses"},
		{`{location: remote, version: 1.10, scope: test}`, "app > k/k@1.10 [test]", "tool-refuses"},
		{`{location: Remote, version: "1", scope: test}`, "app > k/k@1 [test]", "tool-refuses"},
		{`{repo: maven, version: "1", scope: test}`, "app > k/k@1 [test]", "tool-refuses"},
		{"\n    spec: remote:g:n: 1.7.0 # as in the guide\n    scope: test", "app > g/n@1.7.0 [test]", "tool-refuses"},
		{`{spec: "local:1", scope: test}`, "app > k@1 [test]", "not-found"},
		{`{spec: "project:1", scope: test}`, "app > k@1 [test]", "not-found"},
		{`{spec: "remote:1.+", scope: test}`, "", "bad-version!"},
		{`{spec: "remote:1.x", scope: test}`, "", "bad-version!"},
		{`{spec: "remote:g:n", scope: test}`, "", "bad-version!"},
		{`{spec: "remote:g:n:c:1", scope: test}`, "", "bad-spec!"},
		{`{spec: "g:n:1", scope: test}`, "", "bad-spec!"},
		{`{spec: "remote:1", name: n, scope: test}`, "", "mixed-forms!"},
		{`{location: far, version: [1], scope: {}}`, "", "bad-value! wrong-type! wrong-type!"},
		{`{}`, "", "missing-key! missing-key! missing-key!"},
		{`remote:1`, "", "wrong-type!"},
	} {
		t.Run(tt.entry, func(t *testing.T) {
			check(t, formattest.Files{file: info + "dependencies:\n  k: " + tt.entry}.Input(t, file), tt.edges,
				tt.faults)
		})
	}
}

func TestSections(t *testing.T) {
	for _, tt := range []struct{ source, label, faults string }{
		{"conflicts: {a/b:c: {action: older, warn: no}}", `{"a.b:c":{"action":"older","warn":false}}`, ""},
		{"conflicts: {c: {}}", `{"c":{}}`, "bad-value"},
		{"conflicts: {a:c: {action: newest}}", "", "bad-value!"},
		{"conflicts:", "", "tool-refuses"},
		{"conditions: {files: {a.jar: {signature: warn}}}", `{"files":{"a.jar":{"signature":"warn"}}}`, ""},
		{"conditions: {files: {a.jar: {signature: never}}}", "", "bad-value!"},
		{"locations: {local: .}", `{"local":["."]}`, "tool-refuses"},
		{"locations: {local: [nowhere, ../up]}", `{"local":["nowhere","../up"]}`, "missing-location outside-root"},
		{"vars: {a: 1.10, b: '${a}'}", `{"a":"1.10","b":"${a}"}`, "tool-refuses"},
		{"vars: {deploy_token: abc, a: b}", `{"a":"b"}`, "credential"},
		{"package: {fat_jar: yes, exclude: [a]}", `{"fat_jar":true,"exclude":["a"]}`, ""},
		{"java: {type: library, dits: out}", "", "unknown-key"},
		{"notes: [1, two]", `[1,"two"]`, ""},
		{"dependences: {}", "{}", "unknown-key"},
		{"---\nmore: 1", "", "second-document"},
	} {
		t.Run(tt.source, func(t *testing.T) {
			g := check(t, formattest.Files{file: info + tt.source}.Input(t, file), "", tt.faults)
			name, _, _ := strings.Cut(tt.source, ":")
			if g != nil {
				if got := graph.LabelValue(g.Components[0].Labels, "builder:section:"+name); got != tt.label {
					t.Errorf("label: got %s, want %s", got, tt.label)
				}
			}
		})
	}
}

func TestProjectDefaults(t *testing.T) {
	in := formattest.Files{"tools/crane/any.txt": "info: {title: Lifts, languages: java}"}.Input(t,
		"tools/crane/any.txt")
	g := check(t, in, "", "")
	want := &graph.Graph{
		Document: graph.Document{Roots: []string{"pkg:generic/crane@0.0.1"}},
		Components: []*graph.Component{{
			ID: "pkg:generic/crane@0.0.1", PURL: "pkg:generic/crane@0.0.1", Type: "library", Name: "crane",
			Version: "0.0.1", Description: "Lifts",
			Dependencies: graph.Complete, Manifest: in.Path,
			Labels: []graph.Label{{Name: "builder:language", Value: "java"}},
			Origin: graph.Position{File: in.Path, Line: 1, Column: 1},
		}},
	}
	if diff := cmp.Diff(want, g); diff != "" {
		t.Error(diff)
	}
}

func TestWithoutRepositoryNothingIsClaimed(t *testing.T) {
	g := check(t, formattest.Files{file: info + "dependencies: {k: {spec: 'remote:1', scope: doc}}"}.Input(t, file),
		"app > k/k@1 [doc]", "")
	if c := g.Components[1]; c.Dependencies != graph.Unknown || c.Unresolved || !g.Document.Incomplete {
		t.Errorf("dependencies %q, unresolved %v, incomplete %v", c.Dependencies, c.Unresolved, g.Document.Incomplete)
	}
}

func TestVariables(t *testing.T) {
	var doubling, chain strings.Builder
	for i := range 200 {
		fmt.Fprintf(&chain, "c%d: '${c%d}', ", i, i+1)
		if i < 60 {
			fmt.Fprintf(&doubling, "d%d: '${d%d}${d%[2]d}', ", i, i+1)
		}
	}
	for _, tt := range []struct{ name, vars, title, want, codes string }{
		{"vars beat the environment", "env: v", "${env}", "v", ""},
		{"set beats vars", "set: v", "${set}", "S", "set-overrides-vars"},
		{"set beats the environment", "", "${set}", "S", ""},
		{"the environment is noted once", "", "${env} ${ env }", "E E", "environment-variable"},
		{"an unused secret stays out", "a: '${env}'", "t", "t", ""},
		{"unknown", "", "a${none}b", "ab", "unknown-variable"},
		{"plain text", "", "$env ${env", "$env ${env", ""},
		{"nested", "a: A, b: '${a}B'", "${b}", "AB", ""},
		{"itself", "env: '${env}!'", "${env}", "E!", "environment-variable"},
		{"doubling", doubling.String() + "d60: x", "${d0}", "", "limit"},
		{"chain", chain.String(), "${c0}", "", "limit"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			in := formattest.Files{
				file: "vars: {" + tt.vars + "}\ninfo: {name: app, title: '" + tt.title + "'}",
			}.Input(t,
				file)
			in.Options.Variables = map[string]string{"set": "S"}
			in.Options.LookupEnv = func(name string) (string, bool) { return "E", name == "env" || name == "set" }
			if g := formattest.Try(t, builder.New(), in); g != nil && g.Components[0].Description != tt.want {
				t.Errorf("got %q, want %q", g.Components[0].Description, tt.want)
			}
			if got := formattest.Codes(in.Report); got != tt.codes {
				t.Errorf("got %v, want %q", in.Report.Diagnostics, tt.codes)
			}
		})
	}
}

func TestDetect(t *testing.T) {
	for _, tt := range []struct {
		source          string
		searched, named bool
	}{
		{info, true, true},
		{"info: {titel: T, languages: java}", true, true},
		{"info: {owner: me, languages: java}", true, true},
		{"info: {}\ndependencies: {k: {spec: 'local:1', scope: test}}", true, true},
		{"info:\n  languages: java\n bad: [", true, true},
		{"{info: {languages: java}}", true, true},
		{"inof:\n  languages: java", true, true},
		{"dependencies:\n  a:\n    spec: remote:g:a:1", true, true},
		{"info:\n\u00a0 name: a\ndependencies:\n\u00a0 a:\n\u00a0 \u00a0 spec: remote:g:a:1", true, true},
		{"tutorial:\n  languages: java", false, false},
		{"info: {name: app}", false, true},
		{"openapi: 3.0.0\ninfo: {title: T, version: '1'}", false, false},
		{"info: {owner: me, languages: [en]}", false, false},
		{"info: text\ndependencies: [a]", false, false},
		{"language: java\nhomepage: x", false, false},
	} {
		for searched, want := range map[bool]bool{true: tt.searched, false: tt.named} {
			in := formattest.Files{file: tt.source}.Input(t, file)
			in.Searched = searched
			if got := builder.New().Detect(in); got != want || len(in.Report.Diagnostics) > 0 {
				t.Errorf("%q, searched=%v: got %v, %v", tt.source, searched, got, in.Report.Diagnostics)
			}
		}
	}
}

func TestCorpus(t *testing.T) {
	const junit = "my-cool-project > org.junit.platform/junit-platform-console-standalone@1.7.0 [test]"
	root := formattest.Corpus(t)
	for _, tt := range []struct{ name, edges, faults string }{
		{"guide-examples/builder-long/project.yaml", junit, ""},
		{"guide-examples/builder-spec/project.yaml", junit, "tool-refuses"},
		{"guide-examples/builder-vars/project.yaml", junit, "tool-refuses"},
		{"builder/minimal/project.yaml", "", ""},
		{"builder/with-vars/good_project.yaml", "", ""},
		{"builder/unknown-language/good_project_unknown_language.yaml", "", "tool-refuses"},
		{"builder/invalid-empty-name/bad_project.yaml", "", "empty-value!"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			in := formattest.DiskInput(t, root, tt.name)
			if !builder.New().Detect(in) {
				t.Error("not detected")
			}
			check(t, in, tt.edges, tt.faults)
		})
	}
	foreign, _ := fs.Glob(os.DirFS(root), "builder/foreign/*/*")
	if len(foreign) == 0 {
		t.Fatal("no files in " + filepath.Join(root, "builder/foreign"))
	}
	for _, name := range foreign {
		if builder.New().Detect(formattest.DiskInput(t, root, name)) {
			t.Errorf("%s is taken for a builder project", name)
		}
	}
}

func FuzzImport(f *testing.F) {
	f.Add(info + "vars: {v: 1.0.1}\ndependencies:\n" +
		"  a: {spec: 'remote:g:a:${v}', scope: [test, doc], classifier: c}\n  b:\n    spec: local:a: 1\n" +
		"    scope: test\n")
	f.Add(info + "dependencies: {a: {location: project, version: '1', scope: []}}\n" +
		"locations: {project: [.], local: [a]}\njava: {type: application, dist: d}\n")
	f.Add(info + "conflicts: {g:a: {action: older}}\nconditions: {files: {a.jar: {signature: warn}}}\n" +
		"other: [~, 1e3, yes]\n")
	f.Fuzz(func(t *testing.T, source string) {
		in := formattest.Files{file: source, "a/" + file: source, "a/a-1.jar": ""}.Input(t, file)
		builder.New().Detect(in)
		g := formattest.Try(t, builder.New(), in)
		if g == nil {
			return
		}
		g.Components[0].Name = "app" // a name that cannot be written is a rightful error
		written := formattest.Export(t, builderout.All()[0], g, exporters.Options{})
		formattest.Import(t, builder.New(), formattest.Files{file: written.String()}.Input(t, file))
	})
}

func BenchmarkImport(b *testing.B) {
	for _, size := range []int{1000, 10_000} {
		var source strings.Builder
		source.WriteString(info + "dependencies:\n")
		for i := range size {
			fmt.Fprintf(&source, "  lib%d: {spec: 'remote:g::1.0.%[1]d', scope: [compile, test]}\n", i)
		}
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				formattest.Import(b, builder.New(), formattest.Files{file: source.String()}.Input(b, file))
			}
		})
	}
}
