package main

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestWhatCountsAsAProject(t *testing.T) {
	const (
		record   = "name: a\nversion: 1.0.0\ntype: npm\nlicense: mit\n"
		shopOfA  = "shop\n└── a 1.0.0\n"
		partial  = "\nIncomplete: components are known to be missing; -v says why.\n"
		stored   = `{"name": "acme/a"}`
		appOfA   = "acme/app\n└── acme/a v1.0 (require)\n"
		requires = `{"name": "acme/app", "require": {"acme/a": "v1.0"}`
	)
	cache := formattest.Files{".licenses/npm/a.dep.yml": record}
	manifest := formattest.Files{".licenses/manifest.json": `{"v/x.c": "p"}`, "v/x.c": "x"}
	const shopOfP = "shop\n└── p 5c80c09683041123\n" // XXH64 of "x"
	project := func(name, dependency string) string {
		return "info: {name: " + name + ", languages: java}\n" +
			"locations: {project: [..]}\n" +
			"dependencies: {" + dependency + "}\n"
	}
	for _, tt := range []struct {
		name  string
		files formattest.Files
		args  string
		want  string
	}{
		{"a cache alone", cache, ".", shopOfA},
		{"a cache alone, with --from", cache, "--from licensed", shopOfA},
		{"a cache that is named", cache, ".licenses", shopOfA},
		{"one source of a cache", cache, ".licenses/npm", shopOfA},
		{"a cache of another name", formattest.Files{"npm/a.dep.yml": record}, ".", shopOfA},
		{"a record", cache, ".licenses/npm/a.dep.yml", shopOfA + partial},
		{"an old record", formattest.Files{"a.txt": "---\n" + record + "---\n"},
			"a.txt", "project\n└── a 1.0.0\n" + partial},
		{"a manifest alone", manifest, ".", shopOfP},
		{"a manifest that is named", manifest, ".licenses/manifest.json --root .", shopOfP},
		{"the caches of two apps", formattest.Files{
			".licenses/x/npm/a.dep.yml": record, ".licenses/y/npm/a.dep.yml": record,
		}, ".", "shop\n├── x\n│   └── a 1.0.0\n└── y\n    └── a 1.0.0\n"},
		{"a cache with its configuration", formattest.Files{
			".licensed.yml": "name: web", ".licenses/npm/a.dep.yml": record,
		}, ".licenses --root .", "web\n└── a 1.0.0\n"},
		{"a configuration far from its cache", formattest.Files{
			"ci/.licensed.yml": "root: ..", ".licenses/npm/a.dep.yml": record,
		}, ".", shopOfA},
		{"another tool's .licenses", formattest.Files{
			".licenses/MIT.txt": "", ".licenses/manifest.json": `{"files": []}`, "qompoter.json": stored,
		}, ".", "acme/a\n"},

		{"Qompoter's vendor-dir", formattest.Files{
			"qompoter.json": requires + `, "vendor-dir": "ext/qt"}`, "ext/qt/a/qompoter.json": stored,
		}, ".", appOfA},
		{"a repository that the manifest names", formattest.Files{
			"web/qompoter.json":              requires + `, "repositories": {"acme/a": "../repo"}}`,
			"repo/acme/a/v1.0/qompoter.json": stored,
			"repo/acme/b/v2.0/qompoter.json": "{",
		}, ".", appOfA},
		{"a repository that the flag names", formattest.Files{
			"qompoter.json": requires + "}", "repo/acme/a/v1.0/qompoter.json": stored,
		}, "--qompoter-repo repo", appOfA},
		{"a repository that the lock names", formattest.Files{
			"qompoter.json": requires + "}", "repo/acme/a/v1.0/qompoter.json": stored,
			"qompoter.lock": `{"require": {"acme/a":
				{"version": "v1.0", "type": "qompotist-fs", "url": "repo/acme/a/v1.0"}}}`,
		}, ".", appOfA},

		{"a builder project that another follows", formattest.Files{
			"a/project.yaml": project("a", ""),
			"b/project.yaml": project("b", "a: {spec: 'project:0.0.1', scope: test}"),
		}, "--no-dev", "shop\n├── b 0.0.1\n└── a 0.0.1\n"},
		{"one that is followed only in part", formattest.Files{
			"a/project.yaml": project("a", "b: {spec: 'project:0.0.1', scope: test, ignore_transients: true}"),
			"b/project.yaml": project("b", "c: {spec: 'project:0.0.1', scope: doc}"),
			"c/project.yaml": project("c", ""),
		}, "--exclude-scope test",
			"shop\n├── a 0.0.1\n├── b 0.0.1\n│   └── c 0.0.1 (doc)\n└── c 0.0.1\n"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			enter(t, tt.files)
			if diff := cmp.Diff(tt.want, succeed(t, strings.Fields(tt.args+" -o tree")...)); diff != "" {
				t.Error(diff)
			}
		})
	}
}
