package west_test

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/west"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
	"github.com/manifest2sbom/manifest2sbom/plugintest"
)

// manifest returns a file with a default remote, and further keys in YAML's flow style.
func manifest(keys string) string {
	return "manifest: {remotes: [{name: r, url-base: 'https://github.com/acme'}], defaults: {remote: r}, " + keys + "}"
}

// outline names each edge as "from>path", with "?" if it is optional.
func outline(g *graph.Graph) string {
	var edges []string
	for _, c := range g.Components {
		for _, e := range c.Edges {
			edge := c.Name + ">" + graph.LabelValue(g.ByID()[e.To].Labels, "west:path")
			if e.Class == graph.Optional {
				edge += "?"
			}
			edges = append(edges, edge)
		}
	}
	return strings.Join(edges, " ")
}

// faults returns the codes of the warnings and errors.
func faults(report graph.Report) string {
	var codes []string
	for _, d := range report.Diagnostics {
		if d.Severity != graph.Info {
			codes = append(codes, d.Code)
		}
	}
	return strings.Join(codes, " ")
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestResolving(t *testing.T) {
	const importsZ = "projects: [{name: z, import: true}]"
	listed := manifest("projects: [{name: a, path: hal/a}, {name: b, path: lib/hal/b}, {name: c}]")
	grouped := manifest("group-filter: [-g], projects: [{name: a, groups: [g]}]")
	for name, c := range map[string]struct {
		top          string
		others       plugintest.Files
		want, faults string
	}{
		"self, then the file, then projects": {
			"self: {import: more}, projects: [{name: z, import: yes}, {name: a}, {name: b}]",
			plugintest.Files{
				"app/more/2.yaml": manifest("projects: [{name: a, path: second}]"), "z/west.yml": listed,
				"app/more/1.yml": manifest("projects: [{name: a, path: first}]"), "app/more/notes.txt": "[",
			}, ">first >z >b z>c", "",
		},
		"paths match from the right": {
			"projects: [{name: z, import: {path-blocklist: hal/*, name-blacklist: c}}]",
			plugintest.Files{"z/west.yml": listed}, ">z", "",
		},
		"allowed outweighs blocked": {
			"projects: [{name: z, import: {name-whitelist: [b], path-blocklist: hal/*}}]",
			plugintest.Files{"z/west.yml": listed}, ">z z>lib/hal/b", "",
		},
		"a prefix moves the project, and passes down with the filter": {
			"projects: [{name: z, import: {path-prefix: ext, name-allowlist: [y, c]}}]",
			plugintest.Files{
				"ext/z/west.yml": manifest("projects: [{name: y, import: m.yml}]"), "ext/y/m.yml": listed,
			}, ">ext/z z>ext/y y>ext/c", "",
		},
		"an imported group filter": {importsZ, plugintest.Files{"z/west.yml": grouped}, ">z z>a?", ""},
		"the top file's wins": {
			"group-filter: [+g], " + importsZ, plugintest.Files{"z/west.yml": grouped}, ">z z>a", "",
		},
		"that of self wins over it": {
			"group-filter: [+g], self: {import: m.yml}", plugintest.Files{"app/m.yml": grouped}, ">a?", "",
		},
		"schema 0.9": {"version: 0.9, " + importsZ, plugintest.Files{"z/west.yml": grouped}, ">z z>a", ""},
		"a project filter": {
			"group-filter: [-g], projects: [{name: z, import: true}, {name: ab, groups: [g]}]",
			plugintest.Files{".west/config": "[manifest]\npath = app\nproject-filter = -.*,+a."}, ">z? >ab", "",
		},
		"an empty import": {"projects: [{name: z, import: {}}]", plugintest.Files{"z/west.yml": listed}, ">z", ""},
		"no clone":        {importsZ, nil, ">z", "missing-import"},
		"a module's folder is no clone": {
			"projects: [{name: zephyr, import: true}]",
			plugintest.Files{"zephyr/module.yml": "", "zephyr/west.yml": listed}, ">zephyr", "missing-import",
		},
		"a damaged import": {importsZ, plugintest.Files{"z/west.yml": "manifest: ["}, ">z", "syntax"},
		"remotes do not pass down": {
			importsZ, plugintest.Files{"z/west.yml": "manifest: {projects: [{name: a, remote: r}]}"},
			">z", "bad-project",
		},
		"a cycle":              {"self: {import: west.yml}, projects: [{name: a}]", nil, ">a", "import-cycle"},
		"an import from above": {"self: {import: ../../m.yml}", nil, "", "outside-root"},
	} {
		t.Run(name, func(t *testing.T) {
			files := plugintest.Files{"app/west.yml": manifest(c.top)}
			maps.Copy(files, c.others)
			g, report := plugintest.Import(t, west.New(), files, "app/west.yml")
			expect(t, "edges", outline(g), c.want)
			expect(t, "faults", faults(report), c.faults)
		})
	}
}

func TestWhatWestRefusesIsAnError(t *testing.T) {
	for _, content := range []string{
		"", "projects: []", "manifest: {projects: [{name: a}]}", manifest("projects: [{path: a}]"),
		manifest("projects: [{name: manifest}]"), manifest("projects: [{name: a}, {name: a}]"),
		manifest("projects: [{name: a, remote: other}]"), manifest("projects: [{name: a, url: u, repo-path: p}]"),
		manifest("projects: [{name: a, path: ../a}]"), manifest("projects: [{name: a, path: /home/ann/a}]"),
		manifest("group-filter: [hal]"),
	} {
		if g, _ := plugintest.Import(t, west.New(), plugintest.Files{"west.yml": content}, "west.yml"); g != nil {
			t.Errorf("%q is accepted", content)
		}
	}
}

func TestImportsAreLimited(t *testing.T) {
	for name, c := range map[string]struct {
		files   int
		imports string
	}{"depth": {100, "[%[1]d.yml]"}, "number": {40, "[%[1]d.yml, %[1]d.yml]"}} {
		files := plugintest.Files{fmt.Sprint(c.files, ".yml"): manifest("")}
		for i := range c.files {
			files[fmt.Sprint(i, ".yml")] = manifest("self: {import: " + fmt.Sprintf(c.imports, i+1) + "}")
		}
		g, report := plugintest.Import(t, west.New(), files, "0.yml")
		expect(t, name, faults(report), "limit")
		expect(t, "incomplete", g.Document.Incomplete, true)
	}
}

func TestClonesGiveCommitsAndSubmodules(t *testing.T) {
	top := t.TempDir()
	formattest.Files{"lib/.gitmodules": "[submodule \"a\"]\npath = a\nurl = ../a\n" +
		"[submodule \"b\"]\npath = b\nurl = ../b\n"}.WriteTo(t, top)
	clone := gittest.At(t, filepath.Join(top, "lib"))
	old := clone.Commit(0, nil)
	clone.Run("tag", "old")
	head := clone.Commit(1, formattest.Files{"README": "new"})
	clone.Run("tag", "-am", "release", "stable")
	clone.Pin("a", old)
	clone.Pin("b", old)

	const lib = "pkg:github/acme/lib@"
	for _, c := range []struct{ keys, want, faults string }{
		{"revision: main", head + " " + lib + head + " main 0", ""},
		{"revision: stable, submodules: true", "stable " + lib + head + " stable 2", ""},
		{"submodules: [{path: b}]", head + " " + lib + head + " master 1", ""},
		{"revision: old", head + " " + lib + head + " old 0", "vendor-mismatch"},
		{"revision: " + old, old + " " + lib + old + "  0", "vendor-mismatch"},
	} {
		formattest.Files{"app/west.yml": manifest("projects: [{name: lib, " + c.keys + "}]")}.WriteTo(t, top)
		in := formattest.DiskInput(t, top, "app/west.yml")
		g := formattest.Import(t, west.New(), in)
		got := g.Components[1]
		constraint := g.Components[0].Edges[0].Constraint
		expect(t, c.keys, fmt.Sprintf("%s %s %s %d", got.Version, got.PURL, constraint, len(got.Edges)), c.want)
		expect(t, "faults", faults(*in.Report), c.faults)
		expect(t, "incomplete", g.Document.Incomplete, false)
	}
}

func TestModuleByItself(t *testing.T) {
	blob := "{path: %s, license-path: %s, sha256: " + strings.Repeat("a", 64) + "}"
	files := plugintest.Files{
		"zephyr/module.yml": fmt.Sprintf("blobs: ["+blob+", "+blob+", {path: c, sha256: 12}]", "a", "A", "b", "./B"),
		"A":                 "SPDX-License-Identifier: MIT",
		"zephyr/B":          "SPDX-License-Identifier: ISC",
	}
	g, report := plugintest.Import(t, west.New(), files, "zephyr/module.yml")
	expect(t, "from the module", g.Components[1].DetectedLicenses[0].Expression, "MIT")
	expect(t, "from its file", g.Components[2].DetectedLicenses[0].Expression, "ISC")
	expect(t, "faults", faults(report), "bad-hash")
}

func TestASearchPassesOverTheExamplesOfASubmodule(t *testing.T) {
	top, content := t.TempDir(), manifest("projects: [{name: a}]")
	formattest.Files{
		".gitmodules": "", "app/west.yml": content, "lib/usb/west.yml": content, "lib/usb/examples/west.yml": content,
	}.WriteTo(t, top)
	gittest.At(t, filepath.Join(top, "lib/usb")).Commit(0, nil)
	for dir, want := range map[string]string{"app": ">a", "lib/usb": ">a", "lib/usb/examples": ""} {
		in := formattest.DiskInput(t, top, dir+"/west.yml")
		in.Searched = true
		expect(t, dir, outline(formattest.Import(t, west.New(), in)), want)
	}
}

func TestLookAlikesAreNotDetected(t *testing.T) {
	files := formattest.Files{"west.yml": "on: push\njobs: {}", "west-commands.yml": "west-commands: []"}
	for name := range files {
		expect(t, name, west.New().Detect(files.Input(t, name)), false)
	}
}

func TestCorpus(t *testing.T) {
	top := formattest.Corpus(t, "west")
	got := map[string]string{}
	err := fs.WalkDir(os.DirFS(top), ".", func(name string, _ fs.DirEntry, err error) error {
		if !west.New().Format().Matches(name) && path.Base(name) != "module.yml" {
			return err
		}
		dir, file, _ := strings.Cut(name, "/")
		in := formattest.DiskInput(t, filepath.Join(top, dir), file)
		expect(t, name+" is detected", west.New().Detect(in), true)
		g := formattest.Import(t, west.New(), in)
		expect(t, name, strings.TrimSpace(strings.ReplaceAll(faults(*in.Report), "missing-import", "")), "")
		active := map[string]bool{}
		for _, e := range g.Components[0].Edges {
			if e.Class != graph.Optional {
				active[e.To] = true
			}
		}
		got[name] = fmt.Sprintf("%d of %d, %d CPEs", len(active), len(g.Components)-1, len(g.Components[0].CPEs))
		return nil
	})
	expect(t, "error", err, nil)
	for name, want := range map[string]string{
		"zephyr/west.yml": "65 of 77, 0 CPEs", "mcuxsdk/west.yml": "101 of 136, 0 CPEs",
		"module-hal_espressif/zephyr/module.yml": "73 of 73, 0 CPEs",
		"module-mbedtls/zephyr/module.yml":       "0 of 0, 1 CPEs",
	} {
		expect(t, name, got[name], want)
	}
}

func FuzzImport(f *testing.F) {
	f.Add(manifest("self: {import: [m.yml]}, projects: [{name: z, import: {path-allowlist: '[!a]*'}}]"),
		manifest("group-filter: [-g], projects: [{name: a, groups: [g], userdata: [1]}]"))
	f.Add(manifest("projects: [{name: z, submodules: true}]"),
		"{blobs: [{path: a, license-path: west.yml}], security: {external-references: ['pkg:a/b']}}")
	f.Add(manifest("projects: [{name: z}]"), "[manifest]\npath = app\nproject-filter = -z,+\ngroup-filter = -")
	f.Fuzz(func(t *testing.T, content, other string) {
		files := plugintest.Files{"app/west.yml": content}
		for _, name := range []string{"app/m.yml", "z/west.yml", "z/zephyr/module.yml", ".west/config"} {
			files[name] = other
		}
		plugintest.Import(t, west.New(), files, "app/west.yml")
	})
}
