package builder_test

import (
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/importers/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// pom returns a POM with dependencies "name:version" in the group g.
func pom(needs ...string) string {
	text := "<project><dependencies>"
	for _, need := range needs {
		name, version, _ := strings.Cut(need, ":")
		text += "<dependency><groupId>g</groupId><artifactId>" + name + "</artifactId>" +
			"<version>" + version + "</version></dependency>"
	}
	return text + "</dependencies></project>"
}

// repository lays out lines of "name:version need need...", separated by semicolons.
func repository(lines string) formattest.Files {
	files := formattest.Files{}
	for line := range strings.SplitSeq(lines, ";") {
		words := strings.Fields(line)
		name, version, _ := strings.Cut(words[0], ":")
		files[fmt.Sprintf("g/%s/%s/%[1]s-%[2]s.pom", name, version)] = pom(words[1:]...)
	}
	return files
}

// dependencies returns a project that compiles with each "name:version".
func dependencies(wanted string) string {
	source := info + "dependencies:\n"
	for i, d := range strings.Fields(wanted) {
		source += fmt.Sprintf("  k%d: {spec: 'remote:g:%s', scope: compile}\n", i, d)
	}
	return source
}

func withRepository(t *testing.T, source string, repo formattest.Files) *importers.Input {
	t.Helper()
	in := formattest.Files{file: source}.Input(t, file)
	in.Options.MavenRepos = []string{t.TempDir()}
	repo.WriteTo(t, in.Options.MavenRepos[0])
	return in
}

func TestClassPath(t *testing.T) {
	const (
		ab     = "app > g/a@1 [compile]; app > g/b@1 [compile]; "
		micro  = "a:1 x:1.0.0; b:1 x:1.0.1; x:1.0.0 old:1; x:1.0.1; old:1"
		minor  = "a:1 x:1.0; b:1 x:1.1; x:1.0; x:1.1"
		newest = ab + "a > g/x@1.0.1 (1.0.0); b > g/x@1.0.1"
	)
	for _, tt := range []struct{ name, source, repo, edges, faults string }{
		{"diamond", dependencies("a:1 b:1"), "a:1 x:1; b:1 x:1; x:1", ab + "a > g/x@1; b > g/x@1", ""},
		{"cycle", dependencies("a:1"), "a:1 b:1; b:1 a:1", "app > g/a@1 [compile]; a > g/b@1; b > g/a@1", ""},
		{"missing", dependencies("a:1"), "a:1 b:1", "app > g/a@1 [compile]; a > g/b@1", "not-found"},
		{"range", dependencies("a:1"), "a:1 b:[1,2)", "app > g/a@1 [compile]; a > g/b ([1,2))", "version-range"},
		{"no version", dependencies("a:1"), "a:1 b:", "app > g/a@1 [compile]", "dropped-dependency"},
		{"no version, but declared", dependencies("a:1 b:1"), "a:1 b:; b:1", strings.TrimSuffix(ab, "; "), ""},
		{
			"unknown property", dependencies("a:1"), "a:1 b:1.${x}", "app > g/a@1 [compile]; a > g/b (1.${x})",
			"unknown-property",
		},
		{"micro", dependencies("a:1 b:1"), micro, newest, "version-conflict"},
		{
			"micro, newer first", dependencies("b:1 a:1"), micro,
			"app > g/b@1 [compile]; app > g/a@1 [compile]; b > g/x@1.0.1; a > g/x@1.0.1 (1.0.0)", "version-conflict",
		},
		{"newer", dependencies("a:1 b:1") + "conflicts: {g:x: {action: newer}}", micro, newest, ""},
		{
			"newer, warn", dependencies("a:1 b:1") + "conflicts: {g:x: {action: newer, warn: true}}", micro, newest,
			"version-conflict",
		},
		{"no action", dependencies("a:1 b:1") + "conflicts: {g:x: {}}", micro, newest, "tool-refuses"},
		{"error", dependencies("a:1 b:1") + "conflicts: {g:x: {action: error}}", micro, "", "version-conflict!"},
		{"minor", dependencies("a:1 b:1"), minor, "", "version-conflict!"},
		{
			"older", dependencies("a:1 b:1") + "conflicts: {g:x: {action: older}}", minor,
			ab + "a > g/x@1.0; b > g/x@1.0 (1.1)", "",
		},
		{
			"direct loses", dependencies("x:1.0.0 b:1"), micro,
			"app > g/x@1.0.1 [compile] (1.0.0); app > g/b@1 [compile]; b > g/x@1.0.1", "version-conflict",
		},
		{
			"loser with two ways to it", dependencies("a:1 x:1.0.0 b:1"), "a:1 x:1.0.0; b:1 x:1.0.1; x:1.0.0; x:1.0.1",
			"app > g/a@1 [compile]; app > g/x@1.0.0 [compile]; app > g/b@1 [compile]; a > g/x@1.0.0; b > g/x@1.0.1",
			"version-conflict two-versions",
		},
		{
			"loser returns without its needs", dependencies("a:1 b:1 x:1.0.0"), micro,
			ab + "app > g/x@1.0.0 [compile]; a > g/x@1.0.0; b > g/x@1.0.1",
			"version-conflict dropped-dependency two-versions",
		},
		{
			"tasks are apart",
			info + "dependencies: {a: {spec: 'remote:g::1', scope: [compile, test]}, " +
				"b: {spec: 'remote:g::1', scope: test}}\nconflicts: {g:x: {action: newer}}",
			minor,
			"app > g/a@1 [compile]; app > g/a@1 [test]; app > g/b@1 [test]; a > g/x@1.0 [compile]; " +
				"a > g/x@1.1 [test] (1.0); b > g/x@1.1",
			"",
		},
		{
			"ignore_transients",
			info + "dependencies: {a: {spec: 'remote:g::1', scope: doc, ignore_transients: true}}", "a:1 x:1 y:",
			"app > g/a@1 [doc]", "",
		},
		{
			"two classifiers",
			info + "dependencies: {a: {spec: 'remote:g::1', scope: doc}, " +
				"b: {spec: 'remote:g:a:1', classifier: c, scope: doc}}",
			"a:1",
			"app > g/a@1 [doc]; app > g/a@1?classifier=c [doc]", "tool-refuses",
		},
	} {
		t.Run(tt.name, func(t *testing.T) {
			check(t, withRepository(t, tt.source, repository(tt.repo)), tt.edges, tt.faults)
		})
	}
}

func TestConflictNamesBothSides(t *testing.T) {
	in := withRepository(t, dependencies("a:1 b:1"), repository("a:1 x:1.0; b:1 x:2.0; x:1.0; x:2.0"))
	check(t, in, "", "version-conflict!")
	got := fmt.Sprint(in.Report.Diagnostics)
	if !strings.Contains(got, "g:x is wanted at 1.0 by g/a@1 and at 2.0 by g/b@1") {
		t.Error(got)
	}
}

func TestModuleFileStandsInForPOM(t *testing.T) {
	repo := repository("a:1 b:1 c:1; b:1")
	repo["g/a/1/a-1.module"] = `{"variants": [{"name": "apiElements", "files": [{"name": "a-1.jar"}], "dependencies": [
		{"group": "g", "module": "b", "version": "1"}, {"group": "g", "module": "c", "version": {"requires": "1"}}]}]}`
	g := check(t, withRepository(t, dependencies("a:1"), repo), "app > g/a@1 [compile]; a > g/b@1",
		"dropped-dependency")
	if a, b := g.Components[1], g.Components[2]; a.Dependencies != graph.Partial || b.Dependencies != graph.Complete {
		t.Errorf("a is %q and b is %q", a.Dependencies, b.Dependencies)
	}
}

func TestWhatOnlyMavenFollowsIsNamed(t *testing.T) {
	const (
		relocation = "<distributionManagement><relocation><artifactId>b</artifactId></relocation>" +
			"</distributionManagement>"
		profile = "<profiles><profile><id>old</id><activation><jdk>1.8</jdk></activation><dependencies><dependency>" +
			"<groupId>g</groupId><artifactId>b</artifactId><version>1</version>" +
			"</dependency></dependencies></profile></profiles>"
	)
	for _, tt := range []struct {
		pom, code, message string
		unresolved         bool
	}{
		{relocation, "relocated", "g/a@1 has moved to g:b:1", true},
		{profile, "dropped-dependency", `g:b:1, which Maven would add and builder-tool leaves out because it ` +
			`ignores the profile "old"`, false},
	} {
		repo := formattest.Files{"g/a/1/a-1.pom": "<project>" + tt.pom + "</project>"}
		in := withRepository(t, dependencies("a:1"), repo)
		a := check(t, in, "app > g/a@1 [compile]", tt.code).Components[1]
		if a.Dependencies != graph.Partial || a.Unresolved != tt.unresolved {
			t.Errorf("%s: dependencies %q, unresolved %v", tt.code, a.Dependencies, a.Unresolved)
		}
		if got := fmt.Sprint(in.Report.Diagnostics); !strings.Contains(got, tt.message) {
			t.Error(got)
		}
	}
}

const sha1OfABC = "a9993e364706816aba3e25717850c26c9cd0d89d"

func TestConditions(t *testing.T) {
	const edge, jar = "app > g/a@1 [compile]", "g/a/1/a-1.jar"
	for _, tt := range []struct {
		name, signature string
		files           formattest.Files
		edges, faults   string
	}{
		{"match", "error", formattest.Files{jar + ".sha1": strings.ToUpper(sha1OfABC) + "  a-1.jar\n"}, edge, ""},
		{
			"one match is enough", "error",
			formattest.Files{jar + ".sha1": "00", jar + ".md5": "900150983cd24fb0d6963f7d28e17f72"}, edge, "",
		},
		{"no digest", "error", nil, edge, ""},
		{"error", "error", formattest.Files{jar + ".sha256": "00"}, "", "digest-mismatch!"},
		{"warn", "warn", formattest.Files{jar + ".sha256": "00"}, edge, "digest-mismatch"},
		{"ignore", "ignore", formattest.Files{jar + ".sha256": "00"}, edge, ""},
		{"another file", "ignore", formattest.Files{"g/a/1/a-1.pom.sha1": "00"}, "", "digest-mismatch!"},
		{
			"module file", "warn",
			formattest.Files{
				"g/a/1/a-1.module": `{"variants": [{"name": "apiElements",
					"files": [{"name": "a-1.jar", "md5": "00"}]}]}`,
			},
			edge, "digest-mismatch",
		},
	} {
		t.Run(tt.name, func(t *testing.T) {
			repo := formattest.Files{jar: "abc", "g/a/1/a-1.pom": pom()}
			maps.Copy(repo, tt.files)
			source := dependencies("a:1") + "conditions: {files: {a-1.jar: {signature: " + tt.signature + "}}}"
			g := check(t, withRepository(t, source, repo), tt.edges, tt.faults)
			if g != nil && g.Components[1].Hashes[0].Value != sha1OfABC {
				t.Errorf("hashes: %v", g.Components[1].Hashes)
			}
		})
	}
}

func TestLocalFiles(t *testing.T) {
	in := formattest.Files{
		file:          info + "dependencies: {a: {spec: 'local:1', scope: doc}}\nlocations: {local: [one, two]}",
		"one/a-1.jar": "abc", "two/a-1.jar": "other", "two/a-1.pom": pom("b:2"), "two/b-2.jar": "",
	}.Input(t, file)
	g := check(t, in, "app > a@1 [doc]; a > g/b@2", "")
	a := g.Components[1]
	if a.Hashes[0].Value != sha1OfABC || a.Artifacts[0].Name != "one/a-1.jar" || g.Document.Incomplete {
		t.Errorf("%+v, incomplete %v", a, g.Document.Incomplete)
	}
}

func TestProjects(t *testing.T) {
	const lib = "info: {name: core, version: 2.0.0}\n" +
		"dependencies: {x: {spec: 'remote:g::1.0.0', scope: [compile, package]}}\n"
	app := func(spec, location, more string) string {
		return info + "dependencies: {lib: {spec: 'project:" + spec + "', scope: doc}" + more + "}\n" +
			"locations: {project: [" + location + "]}"
	}
	const followed = "app > core@2.0.0 [doc]; core > g/x@1.0.0 [compile]; core > g/x@1.0.0 [package]"
	for _, tt := range []struct {
		name, app     string
		files         formattest.Files
		edges, faults string
	}{
		{"under its key", app("core:2.0.0", "..", ""), nil, followed, ""},
		{"the folder itself", app("core:2.0.0", "../lib", ""), nil, followed, "tool-refuses"},
		{
			"the last folder wins", app("core:2.0.0", "../old, ..", ""),
			formattest.Files{"old/lib/" + file: "info: {}"}, followed, "",
		},
		{
			"another version", app("core:1.0.0", "..", ""), nil,
			strings.Replace(followed, "[doc]", "[doc] (1.0.0)", 1), "project-mismatch",
		},
		{
			"an older jar", app("core:1.0.0", "..", ""), formattest.Files{"lib/dist/lib/core/core-1.0.0.jar": ""},
			"app > core@1.0.0 [doc]", "",
		},
		{
			"no project.yaml", app("3", "../old", ""), formattest.Files{"old/lib/dist/lib/lib/lib-3.jar": ""},
			"app > lib@3 [doc]", "",
		},
		{
			"published needs join the class path",
			app("core:2.0.0", "..", ", x: {spec: 'remote:g::1.0.1', scope: doc}"), nil,
			"app > core@2.0.0 [doc]; app > g/x@1.0.1 [doc]; core > g/x@1.0.1 [compile] (1.0.0); " +
				"core > g/x@1.0.1 [package] (1.0.0)",
			"version-conflict",
		},
		{"cycle, with the outer vars", app("core:2.0.0", "..", "") + "\nvars: {v: 1.0.0}",
			formattest.Files{
				"lib/" + file: "info: {name: core, version: 2.0.0}\n" +
					"dependencies: {app: {spec: 'project:${v}', scope: package}}\nlocations: {project: [..]}",
			},
			"app > core@2.0.0 [doc]; core > app@1.0.0 [package]", ""},
		{"damaged", app("core:2.0.0", "..", ""), formattest.Files{"lib/" + file: "info: ["}, "", "syntax! not-found"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			files := formattest.Files{"app/" + file: tt.app, "lib/" + file: lib}
			maps.Copy(files, tt.files)
			check(t, files.Input(t, "app/"+file), tt.edges, tt.faults)
		})
	}
}

func TestKeepGoingGetsPastADamagedProject(t *testing.T) {
	in := formattest.Files{
		"app/" + file: info + "dependencies: {lib: {spec: 'project:2', scope: doc}}\nlocations: {project: [..]}",
		"lib/" + file: "info: {version: '2'}\ndependencies: {x: {spec: nonsense, scope: package}}",
	}.Input(t, "app/"+file)
	in.KeepGoing = true
	g := check(t, in, "app > lib@2 [doc]", "bad-spec not-found")
	if lib := g.Components[1]; !lib.Unresolved || lib.Manifest != "" || !g.Document.Incomplete {
		t.Errorf("%+v, incomplete %v", lib, g.Document.Incomplete)
	}
}

func TestProjectIsTheSameHoweverItIsReached(t *testing.T) {
	root := t.TempDir()
	formattest.Files{
		"app/" + file: info + "dependencies: {link: {spec: 'project:lib:0.0.1', scope: doc}}\n" +
			"locations: {project: [.]}",
		"deep/lib/" + file: "info: {languages: java}\ndependencies: {x: {spec: 'remote:1', scope: [test, package]}}",
		"deep/lib/NOTICE":  "Made by us.\n",
	}.WriteTo(t, root)
	if err := os.Symlink("../deep/lib", filepath.Join(root, "app", "link")); err != nil {
		t.Skip(err)
	}
	followed := formattest.Import(t, builder.New(), formattest.DiskInput(t, root, "app/"+file)).Components[1]
	alone := formattest.Import(t, builder.New(), formattest.DiskInput(t, root, "deep/lib/"+file)).Components[0]
	if diff := cmp.Diff(alone, followed); diff != "" || len(followed.Notices) != 1 {
		t.Errorf("notices %v\n%s", followed.Notices, diff)
	}
}

func TestLargeShapes(t *testing.T) {
	var ladder, chain []string
	for i := range 60 {
		ladder = append(ladder, fmt.Sprintf("a%d:1 a%d:1 b%[2]d:1; b%[1]d:1 a%[2]d:1 b%[2]d:1", i, i+1))
	}
	in := withRepository(t, dependencies("a0:1"), repository(strings.Join(ladder, ";")))
	if g := formattest.Import(t, builder.New(), in); len(g.Components) != 122 {
		t.Errorf("a ladder of diamonds has %d components", len(g.Components))
	}
	for i := range 1001 {
		chain = append(chain, fmt.Sprintf("a%d:1 a%d:1", i, i+1))
	}
	check(t, withRepository(t, dependencies("a0:1"), repository(strings.Join(chain, ";"))), "", "limit!")
}

func TestServerIsAskedInParallel(t *testing.T) {
	repo := repository("a:1 x:1; b:1; x:1")
	var waiting atomic.Int32
	both := make(chan struct{})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		content, found := repo[r.URL.Path[1:]]
		if !found {
			http.NotFound(w, r)
			return
		}
		if waiting.Add(1) == 2 {
			close(both)
		}
		select {
		case <-both:
			fmt.Fprint(w, content)
		case <-time.After(10 * time.Second):
			http.Error(w, "no second request came", http.StatusBadRequest)
		}
	}))
	defer server.Close()
	in := formattest.Files{file: dependencies("a:1 b:1")}.Input(t, file)
	in.Options.MavenRepos = []string{server.URL}
	check(t, in, "app > g/a@1 [compile]; app > g/b@1 [compile]; a > g/x@1", "")
}
