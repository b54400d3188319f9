package licensed_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	writer "github.com/manifest2sbom/manifest2sbom/exporters/licensed"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/ownership"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// cached adds to some files a record for each "name version", under the MIT licence.
func cached(files formattest.Files, sourceType string, records ...string) formattest.Files {
	files = maps.Clone(files)
	if _, ok := files[config]; !ok {
		files[config] = "sources: {" + sourceType + ": true}"
	}
	for i, record := range records {
		name, version, _ := strings.Cut(record, " ")
		file := fmt.Sprintf(".licenses/%s/%d.dep.yml", sourceType, i)
		files[file] = fmt.Sprintf("name: %q\nversion: %q\nlicense: mit", name, version)
	}
	return files
}

// structure shows the codes of a report, and a line for each component: its ID, its
// edges, its labels, and whether it is unresolved, excluded or complete.
func structure(g *graph.Graph, report *graph.Report) string {
	short := strings.NewReplacer("pkg:npm/", "", "pkg:golang/example.org/", "", "licensed:", "").Replace
	lines := []string{strings.TrimSpace("codes: " + formattest.Codes(report))}
	for _, c := range g.Components {
		words := []string{c.ID}
		for _, e := range c.Edges {
			meaning := strings.TrimSuffix(string(e.Kind)+string(e.Class), string(graph.Runtime))
			words = append(words, meaning+">"+e.To)
		}
		for _, ancestor := range c.Pedigree.Ancestors {
			words = append(words, "from="+ancestor.PURL)
		}
		for _, l := range c.Labels {
			if c.Manifest == "" {
				words = append(words, l.Name+"="+l.Value)
			}
		}
		if c.Unresolved {
			words = append(words, "unresolved")
		}
		words = append(words, string(c.Usage), string(c.Dependencies))
		lines = append(lines, short(strings.Join(strings.Fields(strings.Join(words, " ")), " ")))
	}
	if g.Document.Incomplete {
		lines = append(lines, "incomplete")
	}
	return strings.Join(lines, "\n")
}

func checkStructure(t *testing.T, tests []testCase) {
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			in := tt.files.Input(t, config)
			g := formattest.Import(t, licensed.New(), in)
			want := strings.ReplaceAll(strings.TrimSpace(tt.want), "\t", "")
			if diff := cmp.Diff(strings.Split(want, "\n"), strings.Split(structure(g, in.Report), "\n")); diff != "" {
				t.Error(diff, in.Report.Diagnostics)
			}
			formattest.CheckLaw(t, g, writer.All()[0], exporters.Options{}, licensed.New(), config)
		})
	}
}

func with(files, more formattest.Files) formattest.Files {
	files = maps.Clone(files)
	maps.Copy(files, more)
	return files
}

// shop needs a, which needs its own version of b. t and u are for tests.
var shop = formattest.Files{
	"package.json": `{"name": "shop", "version": "2.0.0", "license": "ISC",
		"dependencies": {"a": "^1", "b": "^2"}, "devDependencies": {"t": "1", "c": "1"}}`,
	"package-lock.json": `{"lockfileVersion": 3, "packages": {
		"": {"name": "shop"},
		"node_modules/a": {"version": "1.0.0", "license": "MIT", "dependencies": {"b": "^1"},
			"resolved": "https://registry.example.org/a/-/a-1.0.0.tgz",
				"integrity": "sha1-qZk+NkcGgWq6PiVxeFDCbJzQ2J0="},
		"node_modules/a/node_modules/b": {"version": "1.0.0", "dependencies": {"c": "1"}},
		"node_modules/b": {"version": "2.0.0", "license": "BUSL-1.1"},
		"node_modules/c": {"version": "1.0.0"},
		"node_modules/t": {"version": "1.0.0", "dependencies": {"u": "1"}},
		"node_modules/u": {"version": "1.0.0"}}}`,
}

const shopPackages = `
	a@1.0.0 >b@1.0.0 complete
	b@1.0.0 >c@1.0.0 complete
	b@2.0.0 complete
	c@1.0.0 complete`

var shopRecords = []string{"a 1.0.0", "b 1.0.0", "b 2.0.0", "c 1.0.0"}

func TestNPMLock(t *testing.T) {
	const root = "\nshop >a@1.0.0 >b@2.0.0"
	settings := func(text string) formattest.Files { return with(shop, formattest.Files{config: text}) }
	checkStructure(t, []testCase{
		{"fresh cache", cached(shop, "npm", shopRecords...), "codes:" + root + " complete" + shopPackages},
		{"development too", cached(settings("npm: {production_only: false}"), "npm",
			append(shopRecords, "t 1.0.0", "u 1.0.0")...),
			"codes:" + root + " dev>t@1.0.0 dev>c@1.0.0 complete" + shopPackages + `
			t@1.0.0 >u@1.0.0 excluded complete
			u@1.0.0 excluded complete`},
		{"a record for tests alone", cached(shop, "npm", append(shopRecords, "u 1.0.0")...),
			"codes:" + root + " other>u@1.0.0 complete" + shopPackages + "\nu@1.0.0 excluded complete"},
		{"a removed package", cached(shop, "npm", append(shopRecords, "gone 1.0.0", "b 0.1.0")...),
			"codes: stale-record" + root + " complete" + shopPackages},
		{"missing records", cached(shop, "npm", "a 1.0.0", "b 2.0.0"), "codes: stale-cache" + root + `
			a@1.0.0 >b@1.0.0 complete
			b@2.0.0 complete
			b@1.0.0 >c@1.0.0 unresolved complete
			c@1.0.0 unresolved complete
			incomplete`},
		{"a record of another version", cached(shop, "npm", "a 0.9.0", "b 1.0.0", "b 2.0.0", "c 1.0.0"),
			"codes: stale-record" + root +
				strings.Replace(shopPackages, "complete", "record_version=0.9.0 complete", 1)},
		{"ignored packages", cached(settings("ignored: {npm: ['c*', t, none]}"), "npm", shopRecords[:3]...),
			"codes:" + root + " complete" + strings.TrimSuffix(shopPackages, "complete") + "ignored=true complete"},
		{"the lock of something else", cached(shop, "npm", "x 1"),
			"codes: stale-cache\nproject >x@1 partial\nx@1\nincomplete"},
		{"a stale lock", cached(with(shop, formattest.Files{"package.json": `{"dependencies": {"x": "1"}}`}),
			"npm", "x 1", "y 1"), "codes: stale-lock\nproject >x@1 other>y@1\nx@1\ny@1"},
		{"a broken lock", cached(with(shop, formattest.Files{"package-lock.json": "<<<<<<< HEAD\n{"}),
			"npm", "a 1", "b 2", "c 1"), "codes: unreadable\nshop >a@1 >b@2 other>c@1\na@1\nb@2\nc@1"},
		{"no project file", cached(formattest.Files{}, "npm", "a 1", "b 1"), "codes:\nproject >a@1 >b@1\na@1\nb@1"},
	})
}

func TestFactsOfTheProjectFiles(t *testing.T) {
	files := with(cached(shop, "npm", "a 0.9.0", "b 1.0.0", "b 1.9.0", "c 1.0.0"), formattest.Files{"LICENSE": isc})
	in := files.Input(t, config)
	g := formattest.Import(t, licensed.New(), in)
	root, a, b := g.Components[0], g.Components[1], g.Components[3]
	got := fmt.Sprint(root, " ", root.DeclaredLicenses[0].Expression, " ", root.DetectedLicenses[0].Source, " ",
		root.Edges[0].Scope, " ", a.Hashes, a.Artifacts[0].URL, " ", a.ConcludedLicenses[0].Expression)
	const want = "shop@2.0.0 ISC LICENSE dependencies [{SHA-1 a9993e364706816aba3e25717850c26c9cd0d89d}]" +
		"https://registry.example.org/a/-/a-1.0.0.tgz MIT"
	if got != want {
		t.Errorf("got %s", got)
	}
	// The record of b says MIT, and the version that ships has another licence.
	if b.Version != "2.0.0" || len(b.ConcludedLicenses) > 0 || len(in.Report.Losses) != 1 {
		t.Errorf("%s has %v, with the losses %v", b, b.ConcludedLicenses, in.Report.Losses)
	}

	files[config] = "name: Our Shop"
	if root := formattest.Import(t, licensed.New(),
		files.Input(t, config)).Components[0]; root.String() != "Our Shop@2.0.0" {
		t.Errorf("the app that has a name is called %s", root)
	}
}

func TestNPMIdentity(t *testing.T) {
	const manifest = `{"name": "app", "dependencies": {"x-cjs": "npm:x@^4"}}`
	const alias = "codes:\napp >x@4.2.3 complete\nx@4.2.3 alias=x-cjs complete"
	commit := strings.Repeat("a", 40)
	checkStructure(t, []testCase{
		{"alias beside the package itself", cached(formattest.Files{
			"package.json": manifest,
			"package-lock.json": `{"packages": {"node_modules/x-cjs": {"name": "x", "version": "4.2.3"},
				"node_modules/x": {"version": "4.2.3"}}}`,
		}, "npm", "x-cjs 4.2.3", "x 4.2.3"), alias},
		{"alias in lock version 1", cached(formattest.Files{
			"package.json":        manifest,
			"npm-shrinkwrap.json": `{"dependencies": {"x-cjs": {"version": "npm:x@4.2.3"}}}`,
		}, "npm", "x-cjs 4.2.3"), alias},
		{"alias in yarn.lock", cached(formattest.Files{
			"package.json": manifest,
			"yarn.lock":    "\"x-cjs@npm:x@^4\", x@^4.1:\n  name x-cjs\n  version \"4.2.3\"\n",
		}, "yarn", "x-cjs 4.2.3"), strings.Replace(alias, "alias=", "type=yarn alias=", 1)},
		{"alias with no lock", cached(formattest.Files{"package.json": manifest}, "npm", "x-cjs 4.2.3"),
			"codes:\napp >x@4.2.3\nx@4.2.3 alias=x-cjs"},
		{"from no registry", cached(formattest.Files{
			"package.json": `{"name": "app", "dependencies": {"@s/l": "file:lib", "g": "o/g"}}`,
			"lib/index.js": "",
			"package-lock.json": `{"packages": {
				"node_modules/@s/l": {"link": true, "resolved": "lib"},
				"lib": {"version": "1"},
				"node_modules/g": {"version": "2", "resolved": "git+https://example.org/g#` + commit + `"}}}`,
		}, "npm", "@s/l 1", "g 2"), strings.ReplaceAll(`codes:
			app >pkg:generic/%40s/l@1 >G complete
			pkg:generic/%40s/l@1 folder=lib type=npm complete
			G complete`, "G", "g@2?vcs_url=git%2Bhttps:%2F%2Fexample.org%2Fg%40"+commit)},
	})
}

func TestNPMWorkspace(t *testing.T) {
	files := formattest.Files{
		"package.json":     `{"name": "top", "workspaces": ["p/*"]}`,
		"p/x/package.json": `{"name": "x", "dependencies": {"a": "1"}, "optionalDependencies": {"mac": "1"}}`,
		"p/y/package.json": `{"name": "y", "dependencies": {"b": "1"}}`,
		"package-lock.json": `{"packages": {
			"": {"workspaces": ["p/*"]},
			"p/x": {"version": "1", "dependencies": {"a": "1"}},
			"p/y": {"version": "1", "dependencies": {"b": "1"}},
			"node_modules/x": {"link": true, "resolved": "p/x"},
			"node_modules/y": {"link": true, "resolved": "p/y"},
			"node_modules/a": {"version": "1"},
			"node_modules/b": {"version": "1"},
			"node_modules/mac": {"version": "1"}}}`,
	}
	const members = "cache_path: .licenses\nshared_cache: true\napps: [{source_path: p/x}, {source_path: p/y}]"
	checkStructure(t, []testCase{
		{"the top is the app", cached(files, "npm", "a 1", "b 1", "x 1", "y 1"), `codes:
			top >pkg:generic/x@1 >pkg:generic/y@1 complete
			a@1 complete
			b@1 complete
			pkg:generic/x@1 >a@1 folder=p/x type=npm complete
			pkg:generic/y@1 >b@1 folder=p/y type=npm complete`},
		{"the members share a cache", cached(with(files, formattest.Files{config: members}), "npm", "a 1", "b 1"),
			"codes:\nx >a@1\na@1 complete\ny >b@1 complete\nb@1 complete"},
	})
}

func TestYarnWorkspace(t *testing.T) {
	const lock = `
"a@npm:1, a-cjs@npm:a@1":
  version: 1.0.0
  resolution: "a@npm:1.0.0"
"t@npm:1":
  version: 1.0.0
  resolution: "t@npm:1.0.0"
"lib@workspace:*, lib@workspace:p/lib, old@npm:lib@2":
  version: 0.0.0-use.local
  resolution: "lib@workspace:p/lib"
  dependencies:
    a: "npm:1"
    t: "npm:1"
`
	files := formattest.Files{
		"package.json":       `{"workspaces": {"packages": ["p/*"]}}`,
		"yarn.lock":          lock,
		"p/app/package.json": `{"name": "app", "dependencies": {"lib": "workspace:*"}}`,
		"p/lib/package.json": `{"version": "2.0.0", "dependencies": {"a": "1"}, "devDependencies": {"t": "1"}}`,
		"other/package.json": `{"name": "other", "dependencies": {"a": "9"}}`,
		"tool/package.json":  `{"name": "tool"}`,
	}
	app := func(dir string, records ...string) formattest.Files {
		return cached(with(files, formattest.Files{config: "source_path: " + dir}), "npm", records...)
	}
	checkStructure(t, []testCase{
		{"a member", app("p/app", "lib 2.0.0", "a 1.0.0"), `codes:
			app >pkg:generic/lib@2.0.0
			pkg:generic/lib@2.0.0 >a@1.0.0 alias=old folder=p/lib type=npm complete
			a@1.0.0 alias=a-cjs complete`},
		{"no member", app("other", "a 9.0.0"), "codes:\nother >a@9.0.0\na@9.0.0"},
		{"a folder to run licensed in", app("tool", "a-cjs 1.0.0", "lib 1.9.0", "old 1.9.0", "t 0.5.0"),
			`codes: stale-record
			tool >a@1.0.0 >pkg:generic/lib@2.0.0 >t@0.5.0
			a@1.0.0 alias=a-cjs complete
			pkg:generic/lib@2.0.0 >a@1.0.0 alias=old folder=p/lib type=npm record_version=1.9.0 complete
			t@0.5.0`},
	})
}

func TestOptionalPackagesWithNoRecord(t *testing.T) {
	files := formattest.Files{
		"package.json": `{"name": "app", "dependencies": {"a": "1", "b": "1"}, "optionalDependencies": {"mac": "1"}}`,
		"package-lock.json": `{"packages": {"node_modules/a": {"version": "1"}, "node_modules/b": {"version": "1"},
			"node_modules/mac": {"version": "1"}}}`,
	}
	checkStructure(t, []testCase{
		{"a fresh cache shows that it is not installed", cached(files, "npm", "a 1", "b 1"),
			"codes:\napp >a@1 >b@1\na@1 complete\nb@1 complete"},
		{"a stale one does not", cached(files, "npm", "a 1"), `codes: stale-cache
			app optional>mac@1 >a@1 >b@1
			a@1 complete
			b@1 unresolved complete
			mac@1 unresolved complete
			incomplete`},
	})
}

func TestSharedCacheGoesByEachAppsFiles(t *testing.T) {
	files := formattest.Files{
		config: "cache_path: .licenses\nshared_cache: true\nsources: {mix: true, bundler: true}\n" +
			"apps: [{source_path: x}, {source_path: y}]",
		"x/mix.lock": "", "y/Gemfile": "",
	}
	checkStructure(t, []testCase{{"one source each", cached(cached(files, "mix", "a 1"), "bundler", "b 1"),
		"codes:\nx >pkg:hex/a@1\npkg:hex/a@1\ny >pkg:gem/b@1\npkg:gem/b@1"}})
}

func TestAppInAFolderOfAGoModule(t *testing.T) {
	files := goCached(formattest.Files{
		config: "source_path: cmd/x", "go.mod": goMod("top", "require ~a v1.0.0"), "cmd/x/x.go": "", "LICENSE": isc,
	}, "a v1.0.0")
	root := formattest.Import(t, licensed.New(), files.Input(t, config)).Components[0]
	got := fmt.Sprint(root.Name, " ", root.PURL, " ", root.DetectedLicenses[0].Expression)
	if got != "example.org/top/cmd/x pkg:golang/example.org/top#cmd/x ISC" {
		t.Errorf("got %s", got)
	}
}

func goMod(name string, lines ...string) string {
	text := "module ~" + name + "\ngo 1.22\n" + strings.Join(lines, "\n") + "\n"
	return strings.ReplaceAll(text, "~", "example.org/")
}

// goCached is cached for Go packages below example.org.
func goCached(files formattest.Files, records ...string) formattest.Files {
	for i, record := range records {
		records[i] = "example.org/" + record
	}
	return cached(files, "go", records...)
}

func TestGoMod(t *testing.T) {
	const app, a = "codes:\nexample.org/app", "require ~a v1.0.0"
	mod := func(lines ...string) formattest.Files { return formattest.Files{"go.mod": goMod("app", lines...)} }
	sources := with(mod(a, "require ~b v1.0.0", "require ~test v1.0.0", "require ~win v1.0.0"), formattest.Files{
		"main.go":         `package main; import (_ "example.org/a"; _ "example.org/app/in")`,
		"main_test.go":    `package main; import _ "example.org/test"`,
		"main_windows.go": `package main; import _ "example.org/win"`,
		"tools.go":        "//go:build tools\n\npackage main; import _ \"example.org/test\"",
		"in/in.go":        `package in; import _ "example.org/b/sub"`,
	})
	checkStructure(t, []testCase{
		{"direct and indirect", goCached(with(mod(a, "require ~b v1.0.0 // indirect"), formattest.Files{
			"go.sum": "example.org/a v1.0.0 h1:code=\nexample.org/a v1.0.0/go.mod h1:mod=\n",
		}), "a/p v1.0.0", "b v1.0.0"),
			app + " >a@v1.0.0#p other>b@v1.0.0 complete\na@v1.0.0#p go_sum=h1:code=\nb@v1.0.0"},
		{"own packages", goCached(mod(a), "a v1.0.0", "app/in "),
			app + " >a@v1.0.0 contains>app#in complete\na@v1.0.0\napp#in folder=in"},
		{"another version in its place", goCached(mod(a, "replace ~a => ~a v1.9.0"), "a v1.0.0"),
			app + " >a@v1.9.0 complete\na@v1.9.0 from=a@v1.0.0"},
		{"a fork in its place",
			goCached(mod(a, "replace (", "~a => ~x v1.0.0", "~a v1.0.0 => ~fork v0.1.0", ")"), "a/p v1.0.0"),
			app + " >fork@v0.1.0#p complete\nfork@v0.1.0#p from=a@v1.0.0"},
		{"a replacement of another version", goCached(mod(a, "replace ~a v0.9.0 => ~fork v0.1.0"), "a v1.0.0"),
			app + " >a@v1.0.0 complete\na@v1.0.0"},
		{"a folder in its place",
			goCached(with(mod(a, "replace ~a => ./a"), formattest.Files{"a/go.mod": ""}), "a v1.0.0"),
			app + " >a complete\na from=a@v1.0.0 folder=a"},
		{"a folder outside in its place", goCached(mod(a, "replace ~a => /home/me/a"), "a v1.0.0"),
			app + " >a complete\na from=a@v1.0.0 unresolved\nincomplete"},
		{"a workspace", goCached(with(mod(a, "require ~b v1.0.0"), formattest.Files{
			"go.work":    "go 1.22\nuse (\n.\n./lib\n)\nreplace example.org/b => example.org/b v1.2.0\n",
			"lib/go.mod": goMod("lib", "require ~a v1.1.0"),
		}), "a v1.1.0", "b v1.0.0"), app + " >a@v1.1.0 >b@v1.2.0 complete\na@v1.1.0\nb@v1.2.0 from=b@v1.0.0"},
		{"an old record", goCached(mod(a), "a/p v0.9.0", "a/v2/p v2.0.0"),
			"codes: stale-record stale-record\nexample.org/app >a@v1.0.0#p\na@v1.0.0#p record_version=v0.9.0"},
		{"only what is imported must be cached", goCached(sources, "a v1.0.0"),
			"codes: stale-cache\nexample.org/app >a@v1.0.0 >b@v1.0.0\na@v1.0.0\nb@v1.0.0 unresolved\nincomplete"},
		{"an ignored package",
			goCached(with(sources, formattest.Files{config: "ignored: {go: [example.org/b/sub]}"}), "a v1.0.0"),
			app + " >a@v1.0.0 >b@v1.0.0 complete\na@v1.0.0\nb@v1.0.0 ignored=true"},
		{"a directive of a later Go", goCached(mod("later x", a), "a/p v1.0.0"),
			"codes: unreadable\nexample.org/app >a@v1.0.0#p\na@v1.0.0#p"},
	})
}

func TestSharedGoCache(t *testing.T) {
	const shared = "cache_path: .licenses\nshared_cache: true\napps: [{source_path: x}, {source_path: y}]"
	checkStructure(t, []testCase{
		{"a go.mod each", goCached(formattest.Files{
			config:     shared,
			"x/go.mod": goMod("x", "require ~a v1.0.0"),
			"y/go.mod": goMod("y", "require ~a v1.0.0", "require ~b v1.0.0"),
		}, "a/p v1.0.0", "b/q v1.0.0"), `codes:
			example.org/x >a@v1.0.0#p complete
			a@v1.0.0#p
			example.org/y >a@v1.0.0#p >b@v1.0.0#q complete
			b@v1.0.0#q`},
		{"one go.mod", goCached(formattest.Files{
			config: shared, "go.mod": goMod("top", "require ~a v1.0.0"), "x/x.go": "", "y/y.go": "",
		}, "a/p v1.0.0"), `codes:
			example.org/top/x
			example.org/top/y
			example.org/top contains>example.org/top/x contains>example.org/top/y >a@v1.0.0#p
			a@v1.0.0#p`},
	})
}

func TestPatternsMakeNoAppOfEveryFolder(t *testing.T) {
	files := goCached(formattest.Files{
		"go.mod":    goMod("app", "require ~a v1.0.0"),
		".git/a.go": "", ".github/ci.yml": "", "docs/a.md": "", "node_modules/n/n.go": "",
		"cmd/x/main.go": "", "cmd/x/in/in.go": "", "cmd/y/main.go": "",
	}, "a v1.0.0")
	matching := func(pattern string) formattest.Files {
		const settings = "name: kiln\nshared_cache: true\nsources: {go: true}\nsource_path: "
		return with(files, formattest.Files{config: settings + pattern})
	}
	checkStructure(t, []testCase{
		{"with the top", matching("'{.*,**/*}'"), "codes:\nkiln >a@v1.0.0 complete\na@v1.0.0"},
		{"below the top", matching("['**/*', '.g*']"),
			"codes:\nkiln-x\nkiln-y\nexample.org/app contains>kiln-x contains>kiln-y >a@v1.0.0\na@v1.0.0"},
	})
}

func TestClaimsWhatTheCacheCovers(t *testing.T) {
	files := formattest.Files{
		"package.json": "{}", "yarn.lock": "", "Gemfile": "", "Gemfile.lock": "", "Cargo.lock": "", ".gitmodules": "",
		"go.mod": "", "tools/go.mod": "",
	}
	files = cached(cached(cached(files, "yarn", "a 1"), "bundler", "b 1"), "git_submodule", "c 1")
	const cachedFiles = "Gemfile Gemfile.lock "
	for _, test := range []struct{ input, settings, want string }{
		{config, "sources: {bundler: true, cargo: true}", "Gemfile Gemfile.lock"},
		{config, "{}", cachedFiles + "go.mod go.sum package.json yarn.lock"},
		{".licenses", "", cachedFiles + "package.json yarn.lock"},
	} {
		in := with(files, formattest.Files{config: test.settings}).Input(t, config)
		in.Path = test.input
		var got []string
		for _, claim := range ownership.ClaimsOf(licensed.New(), in) {
			if claim.Path != ".licenses" {
				got = append(got, claim.Path)
			}
		}
		slices.Sort(got)
		if got := strings.Join(slices.Compact(got), " "); got != test.want {
			t.Errorf("%s with %q claims %s", test.input, test.settings, got)
		}
	}
}

func FuzzProjectFiles(f *testing.F) {
	f.Add(shop["package.json"], shop["package-lock.json"], "a@^1:\n  version \"1\"\n  dependencies:\n    a \"^1\"\n")
	f.Add(`{"workspaces": []}`, `{"packages": {"node_modules/a": {"link": true, "resolved": "../.."}}}`, "")
	f.Add("{}", `{"dependencies": {"a": {"version": "npm:@", "requires": {"../..": ""}}}}`, "\"@\":\n")
	f.Add(`{"dependencies": {"a": "1"}}`,
		"{dependencies: {a: /@(}, packages: {/@(: {dependencies: {a: 'link:..'}}}}", "")
	f.Add("", "", goMod("app", "require ~a v1.0.0", "replace ~a => ../a"))
	f.Add("", "", gemLock)
	f.Fuzz(func(t *testing.T, manifest, lock, other string) {
		files := formattest.Files{
			config: "", "package.json": manifest, "package-lock.json": lock, "yarn.lock": other, "go.mod": other,
			"pnpm-lock.yaml": lock, "Gemfile.lock": other,
		}
		files = goCached(cached(cached(files, "npm", "a 1.0.0"), "yarn", "a 1"), "a/p v1.0.0")
		files = cached(cached(files, "pnpm", "a 1"), "bundler", "web 1")
		if g := formattest.Try(t, licensed.New(), files.Input(t, config)); g != nil {
			formattest.Export(t, writer.All()[0], g, exporters.Options{})
		}
	})
}
