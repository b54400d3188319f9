package project_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed/project"
)

func read(t *testing.T, sourceType string, files map[string]string) *project.Project {
	t.Helper()
	fsys := fstest.MapFS{}
	for name, content := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(content)}
	}
	var report graph.Report
	file := project.Locate(fsys, sourceType, ".", ".")
	p := project.Read(fsys, file, project.Options{SourceType: sourceType, Root: "."}, &report)
	if p == nil || len(report.Diagnostics) > 0 {
		t.Fatal(report.Diagnostics)
	}
	return p
}

// Each lock describes the same installation.
func TestLocks(t *testing.T) {
	const manifest = `{"dependencies": {"@s/a": "^1"}, "devDependencies": {"b": "^2"}}`
	const yarn1 = `# yarn lockfile v1

"@s/a@^1", "@s/a@^1.0":
  version "1.0.0"
  dependencies:
    b "^1 || 0.9"
  optionalDependencies:
    mac "1"

"b@^1 || 0.9":
  version "1.0.0"

b@^2:
  version "2.0.0"

mac@1:
  version "1.0.0"
`
	const yarn2 = `__metadata:
  version: 6

"@s/a@npm:^1, @s/a@npm:^1.0":
  version: 1.0.0
  resolution: "@s/a@npm:1.0.0"
  dependencies:
    b: ^1 || 0.9
    mac: "npm:1"
  dependenciesMeta:
    mac:
      optional: true

"b@npm:^1 || 0.9":
  version: 1.0.0
  resolution: "b@npm:1.0.0"

"b@npm:^2":
  version: 2.0.0
  resolution: "b@npm:2.0.0"

"mac@npm:1":
  version: 1.0.0
  resolution: "mac@npm:1.0.0"
`
	const npm1 = `{"dependencies": {
		"@s/a": {"version": "1.0.0", "requires": {"b": "^1", "mac": "1"}, "dependencies": {"b": {"version": "1.0.0"}}},
		"b": {"version": "2.0.0"},
		"mac": {"version": "1.0.0", "optional": true}}}`
	const npm3 = `{"packages": {
		"node_modules/@s/a": {"version": "1.0.0", "optionalDependencies": {"mac": "1"},
			"dependencies": {"b": "^1", "mac": "1"}, "peerDependencies": {"none": "1"}},
		"node_modules/@s/a/node_modules/b": {"version": "1.0.0"},
		"node_modules/b": {"version": "2.0.0"},
		"node_modules/mac": {"version": "1.0.0"}}}`
	const pnpm6 = `lockfileVersion: '6.0'
dependencies: {'@s/a': {specifier: ^1, version: 1.0.0(b@1.0.0)}}
devDependencies: {b: {specifier: ^2, version: 2.0.0}}
packages:
  /@s/a@1.0.0(b@1.0.0): {dependencies: {b: 1.0.0}, optionalDependencies: {mac-alias: /mac@1.0.0}}
  /b@1.0.0: {}
  /b@2.0.0: {}
  /mac@1.0.0: {}
`
	const pnpm9 = `lockfileVersion: '9.0'
importers:
  .:
    dependencies: {'@s/a': {specifier: ^1, version: 1.0.0(b@1.0.0)}}
    devDependencies: {b: {specifier: ^2, version: 2.0.0}}
packages: {'@s/a@1.0.0': {}, b@1.0.0: {}, b@2.0.0: {}, mac@1.0.0: {}}
snapshots:
  '@s/a@1.0.0(b@1.0.0)': {dependencies: {b: 1.0.0}, optionalDependencies: {mac-alias: mac@1.0.0}}
  b@1.0.0: {}
  b@2.0.0: {}
  mac@1.0.0: {}
`
	want := map[string]string{
		"@s/a@1.0.0": "certain b@1.0.0:runtime mac@1.0.0:optional",
		"b@1.0.0":    "certain",
		"b@2.0.0":    "unneeded",
		"mac@1.0.0":  "possible",
	}
	for _, test := range []struct{ name, file, content string }{
		{"Yarn 1", "yarn.lock", yarn1},
		{"Yarn 1 with CRLF", "yarn.lock", strings.ReplaceAll(yarn1, "\n", "\r\n")},
		{"Yarn 2", "yarn.lock", yarn2},
		{"npm 1", "package-lock.json", npm1},
		{"npm 3", "package-lock.json", npm3},
		{"pnpm 6", "pnpm-lock.yaml", pnpm6},
		{"pnpm 9", "pnpm-lock.yaml", pnpm9},
	} {
		p := read(t, "npm", map[string]string{"package.json": manifest, test.file: test.content})
		got := map[string]string{}
		for _, pkg := range p.Packages {
			var words []string
			for _, r := range pkg.Requires {
				words = append(words, fmt.Sprintf("%s@%s:%s", r.Package.Name, r.Package.Version, r.Class))
			}
			slices.Sort(words)
			need := [...]string{"unneeded", "possible", "certain"}[pkg.Need]
			got[pkg.Name+"@"+pkg.Version] = strings.Join(append([]string{need}, words...), " ")
		}
		if diff := cmp.Diff(want, got); diff != "" || !p.Exhaustive || len(p.Requires) != 2 {
			t.Errorf("%s: %d requirements, exhaustive %v\n%s", test.name, len(p.Requires), p.Exhaustive, diff)
		}
	}
}

func TestPNPMSources(t *testing.T) {
	p := read(t, "pnpm", map[string]string{
		"package.json": `{"dependencies": {"a": "1", "g": "o/g", "l": "workspace:*"}}`,
		"lib/index.js": "",
		"pnpm-lock.yaml": `
importers:
  .: {dependencies: {a: {version: 1.0.0}, g: {version: 'git+https://example.org/g#c0'}, l: {version: 'link:lib'}}}
  lib: {}
packages:
  a@1.0.0: {resolution: {integrity: sha1-qZk+NkcGgWq6PiVxeFDCbJzQ2J0=}}
  g@git+https://example.org/g#c0: {version: 2.0.0, resolution: {repo: 'https://example.org/g', commit: c0}}
snapshots: {a@1.0.0: {}, 'g@git+https://example.org/g#c0': {}}
`,
	})
	a, g, l := p.Requires[0].Package, p.Requires[1].Package, p.Requires[2].Package
	got := fmt.Sprintln(a.Hashes, g.Name, g.Version, g.VCS.URL, g.VCS.Revision, l.Dir, p.Exhaustive)
	if got != "[{SHA-1 a9993e364706816aba3e25717850c26c9cd0d89d}] g 2.0.0 https://example.org/g c0 lib false\n" {
		t.Errorf("got %s", got)
	}
}

func TestDeclaredLicenses(t *testing.T) {
	for members, want := range map[string]string{
		`"license": "mit"`:                            "MIT",
		`"license": {"type": "ISC"}`:                  "ISC",
		`"licenses": [{"type": "MIT"}, "Apache-2.0"]`: "MIT OR Apache-2.0",
		`"license": "UNLICENSED"`:                     "name UNLICENSED",
		`"license": ""`:                               "",
	} {
		got := ""
		for _, l := range read(t, "npm", map[string]string{"package.json": "{" + members + "}"}).Licenses {
			got += l.Expression
			if l.Name != "" {
				got += "name " + l.Name
			}
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", members, got, want)
		}
	}
}

func TestGoModListsAllFromVersion117(t *testing.T) {
	for directive, want := range map[string]bool{
		"": false, "go 1.9": false, "go 1.16": false, "go 1.17": true, "go 1.21rc1": true, "go 1.26.1": true,
	} {
		if got := read(t, "go", map[string]string{"go.mod": "module m\n" + directive}).Exhaustive; got != want {
			t.Errorf("%q: got %v", directive, got)
		}
	}
}
