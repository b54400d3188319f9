package licensed_test

import (
	"bytes"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	writer "github.com/manifest2sbom/manifest2sbom/exporters/licensed"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const config = ".licensed.yml"

const isc = `Permission to use, copy, modify, and/or distribute this software for any purpose with or without fee is
hereby granted, provided that the above copyright notice and this permission notice appear in all copies.

THE SOFTWARE IS PROVIDED "AS IS" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL
IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,
INDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN
AN ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR
PERFORMANCE OF THIS SOFTWARE.
`

// outline shows a graph with one line for each component, after the codes of the
// report. A LicenseRef loses its digest.
func outline(g *graph.Graph, report *graph.Report) string {
	lines := []string{strings.TrimSpace("codes: " + formattest.Codes(report))}
	if g == nil {
		return lines[0]
	}
	for _, c := range g.Components {
		words := []string{c.ID}
		for kind, licenses := range [][]graph.License{c.DeclaredLicenses, c.ConcludedLicenses, c.DetectedLicenses} {
			for _, l := range licenses {
				name, _, _ := strings.Cut(l.Expression+l.Name, "-unknown-")
				words = append(words, [...]string{"declared=", "concluded=", "in " + l.Source + "="}[kind]+name)
			}
		}
		for _, n := range c.Notices {
			words = append(words, "notice="+n.Text)
		}
		for _, l := range c.Labels {
			if c.Manifest == "" {
				words = append(words, strings.TrimPrefix(l.Name, "licensed:")+"="+l.Value)
			}
		}
		for _, e := range c.Edges {
			words = append(words, ">"+g.ByID()[e.To].Name)
		}
		if c.Unresolved {
			words = append(words, "unresolved")
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return strings.Join(lines, "\n")
}

type testCase struct {
	name  string
	files formattest.Files
	want  string
}

func run(t *testing.T, tests []testCase) {
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			in := tt.files.Input(t, config)
			if diff := cmp.Diff(tt.want, outline(formattest.Try(t, licensed.New(), in), in.Report)); diff != "" {
				t.Error(diff, in.Report.Diagnostics)
			}
		})
	}
}

// vendored returns a project whose one package, p, is the file v/p/x.c with the
// content "x", and more files.
func vendored(settings string, more formattest.Files) formattest.Files {
	files := formattest.Files{
		config:                    "version_strategy: contents\n" + settings,
		".licenses/manifest.json": `{"v/p/x.c": "p"}`,
		"v/p/x.c":                 "x",
	}
	maps.Copy(files, more)
	return files
}

func TestLicenseSearch(t *testing.T) {
	const p = "\nproject >p\npkg:generic/p@5c80c09683041123"
	const record = ".licenses/manifest/p.dep.yml"
	run(t, []testCase{
		{"folder", vendored("", formattest.Files{"v/p/COPYING": isc, "v/p/NOTICE": "Hi\n", "v/LICENSE": "Not this."}),
			"codes:" + p + " in v/p/COPYING=ISC notice=Hi"},
		{"configured file of any name", vendored("manifest: {licenses: {p: legal/p.txt}}", formattest.Files{
			"legal/p.txt": isc,
			"v/p/LICENSE": "No.",
		}),
			"codes:" + p + " in legal/p.txt=ISC license_path=legal/p.txt"},
		{"configured file is missing",
			vendored("manifest: {licenses: {p: gone, q: v}}", formattest.Files{"v/p/LICENSE": isc}),
			"codes: missing-file unknown-package" + p + " in v/p/LICENSE=ISC license_path=gone"},
		{"the project's own licence",
			vendored("", formattest.Files{".licenses/manifest.json": `{"x.c": "p"}`, "x.c": "x", "LICENSE": isc}),
			"codes:" + strings.Replace(p, "project", "project in LICENSE=ISC", 1)},
		{"package file and README", vendored("", formattest.Files{
			"v/p/Cargo.toml": "license = 'zlib'",
			"v/p/README.md":  "## License\nSee above.\n## More\nx",
		}),
			"codes:" + p + " declared=Zlib notice=See above."},
		{"README alone", vendored("", formattest.Files{"v/p/README": "Licence\n-------\nAsk me."}),
			"codes:" + p + " in v/p/README=LicenseRef"},
		{"additional terms", vendored("additional_terms: {manifest: {p: [t/*.txt, none]}}", formattest.Files{
			"v/p/LICENSE": isc,
			"t/a.txt":     "Pay.",
		}),
			"codes: missing-file" + p + " in v/p/LICENSE=ISC in t/a.txt=LicenseRef"},
		{"record", vendored("", formattest.Files{
			"v/p/LICENSE": "Odd.",
			record: "name: p\nversion: 5c80c09683041123\nlicense: mit\nlicenses: [{sources: LICENSE, " +
				"text: Odd.}]",
		}),
			"codes:" + p + " concluded=MIT in v/p/LICENSE=LicenseRef"},
		{"old record, same licence", vendored("", formattest.Files{
			"v/p/LICENSE": "Odd.",
			record:        "name: p\nversion: 1\nlicense: mit\nlicenses: [Odd.]",
		}),
			"codes: stale-record" + p + " concluded=MIT in v/p/LICENSE=LicenseRef"},
		{"old record, new licence", vendored("", formattest.Files{
			"v/p/LICENSE": isc,
			record:        "name: p\nversion: 1\nlicense: mit\nlicenses: [Odd.]",
		}),
			"codes: stale-record" + p + " in v/p/LICENSE=ISC"},
		{"record of a removed package", vendored("", formattest.Files{".licenses/manifest/q.dep.yml": "name: q"}),
			"codes: stale-record" + p},
		{"ignored", vendored("ignored: {manifest: [P]}", nil), "codes:" + p + " ignored=true"},
	})
}

func TestComments(t *testing.T) {
	header := "/*\r\n * © 2020 Ada\r\n *\r\n * " + strings.ReplaceAll(isc, "\n", "\r\n * ") + "*/\r\n"
	files := formattest.Files{
		config:                    "version_strategy: contents",
		".licenses/manifest.json": `{"a.c": "p", "b.c": "p", "c.c": "p"}`,
		"a.c":                     header + "/* free(c) later */",
		"b.c":                     "int b;\n" + header,
		"c.c":                     "/* Copyright 2021 Andr\xe9\n   Parser. */",
	}
	c := formattest.Import(t, licensed.New(), files.Input(t, config)).Components[1]
	text := graph.LicenseText{ID: "ISC", Text: "\n© 2020 Ada\n\n" + isc + "*/"}
	want := []graph.License{{Expression: "ISC", Source: "a.c, b.c", Texts: []graph.LicenseText{text}}}
	if diff := cmp.Diff(want, c.DetectedLicenses); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([]string{"© 2020 Ada", "Copyright 2021 André"}, c.DetectedCopyrights); diff != "" {
		t.Error(diff)
	}
}

func TestManifest(t *testing.T) {
	patterns := func(dependencies string) formattest.Files {
		return formattest.Files{
			config: "version_strategy: contents\nmanifest:\n  exclude: ['**/*', '!v/**/*']\n  dependencies: " +
				dependencies,
			"v/a.c":   "1",
			"v/a/b.c": "2",
			"v/B.c":   "3",
			"v/a-b.c": "4",
		}
	}
	run(t, []testCase{
		{"files in byte order", patterns("{p: ['v/a/*', 'v/*']}"),
			"codes: no-git\nproject >p\npkg:generic/p@57ea5202b16f154f"},
		{"taken out and put back", patterns("{p: ['v/**/*', '!v/*', 'v/*.c'], q: none}"),
			"codes: no-git no-files\nproject >p\npkg:generic/p@57ea5202b16f154f"},
		{"every fault", patterns("{p: 'v/a*', q: 'v/a.c'}"), "codes: no-git unowned-file shared-file unowned-file"},
		{"empty", patterns("{}"), "codes: empty-dependencies"},
		{"null", patterns(""), "codes: empty-dependencies no-records\nproject"},
		{"braces", patterns("{p: ['v/**/*', '" + strings.Repeat("{a,b}", 30) + "']}"), "codes: no-git limit"},
		{"YAML file", vendored("manifest: {path: m.yml}", formattest.Files{"m.yml": `.\v\p\z: o/p`, "v/p/z": "z"}),
			"codes:\nproject >o/p\npkg:generic/o/p@48a5a7677a8e488"},
		{"no such manifest", vendored("manifest: {path: m.yml}", nil), "codes: missing-file"},
		{"file out of the root",
			vendored("", formattest.Files{".licenses/manifest.json": `{"v/p/x.c": "p", "../y": "p"}`}),
			"codes: outside-root\nproject >p\npkg:generic/p unresolved"},
		{"commits outside git", vendored("", formattest.Files{config: "version_strategy: git"}),
			"codes: no-git\nproject >p\npkg:generic/p unresolved"},
	})
}

func TestApps(t *testing.T) {
	const a, b = "name: a\nversion: 1", "name: b\nversion: 1"
	run(t, []testCase{
		{"a cache each", formattest.Files{
			config:                "cache_path: c\napps: [{source_path: src/web}, {name: cli, cache_path: own}]",
			"c/web/npm/a.dep.yml": a,
			"own/npm/a.dep.yml":   a,
			"own/npm/b.dep.yml":   b,
		}, "codes:\nweb >a\npkg:npm/a@1\ncli >a >b\npkg:npm/b@1"},
		{"patterns", formattest.Files{
			config: "name: {generator: relative_path, separator: _}\napps: [{source_path: ['cmd/*', " +
				"'!cmd/y']}, {name: t, source_path: 'tool/*', cache_path: c}]",
			"cmd/x/f":                      "",
			"cmd/y/f":                      "",
			"cmd/file":                     "",
			"tool/z/f":                     "",
			".licenses/cmd_x/go/a.dep.yml": a,
			"c/z/pip/b.dep.yml":            b,
		}, "codes:\ncmd_x >a\npkg:golang/a@1\nt-z >b\npkg:pypi/b@1"},
		{"shared cache", formattest.Files{
			config: "cache_path: c\nshared_cache: true\nsources: {npm: true}\napps: [{name: x}, " +
				"{name: y, sources: {npm: true, pip: true}}]",
			"c/npm/a.dep.yml": a,
			"c/pip/b.dep.yml": b,
		}, "codes:\nx\ny >b\npkg:pypi/b@1\nproject >x >y >a\npkg:npm/a@1"},
		{"checkout of another name",
			formattest.Files{config: "apps: [{source_path: .}]", ".licenses/shop/npm/a.dep.yml": a},
			"codes: renamed-checkout\nshop >a\npkg:npm/a@1"},
		{"source off", formattest.Files{
			config:                    "sources: {npm: false}",
			".licenses/npm/a.dep.yml": a,
			".licenses/pip/b.dep.yml": b,
		},
			"codes: stale-record\nproject >b\npkg:pypi/b@1"},
		{"loose habits", formattest.Files{
			config: "sources: {npm: [x], dotnet: true}\nignored: [a]\npermitted: []\n" +
				"reviewed: {npm: }",
			".licenses/npm/a.dep.yml": a,
		},
			"codes: unknown-key unknown-source wrong-type\nproject >a\npkg:npm/a@1"},
		{"type of a record", formattest.Files{
			config:                    "name: x",
			".licenses/npm/a.dep.yml": a + "\ntype: NPM",
			".licenses/npm/b.dep.yml": b + "\ntype: nmp",
		},
			"codes: unknown-source\nx >a >b\npkg:npm/a@1\npkg:npm/b@1"},
		{"root out of reach", formattest.Files{config: "root: .."}, "codes: outside-root outside-root"},
		{"broken record", formattest.Files{
			config:                    "name: x",
			".licenses/npm/a.dep.yml": "name: [",
			".licenses/npm/b.dep.yml": "text",
		},
			"codes: syntax wrong-type"},
	})
}

func TestRecords(t *testing.T) {
	for _, tt := range []struct{ file, record, want string }{
		{"yarn/@s/a-1.dep.yml", "name: '@s/a'\nversion: 1.10\nlicense: gpl-2.0-or-later",
			"pkg:npm/%40s/a@1.10 concluded=GPL-2.0-or-later type=yarn"},
		{"pip/x.dep.yml", "name: Py_X\nversion: 1\nlicense: public domain", "pkg:pypi/py-x@1 concluded=public domain"},
		{"gradle/x.dep.yml", "name: 'o.x:a'\nversion: 1\nlicense: other", "pkg:maven/o.x/a@1 license=other"},
		{"composer/v/a.dep.yml", "version: 1\nlicense: none", "pkg:composer/v/a@1"},
		{"go/x.dep.yml", "name: example.com/Mod/sub\nversion: v1\nlicenses: [{sources: '!mod@v1/LICENSE'}]",
			"pkg:golang/example.com/Mod@v1#sub"},
		{"npm/x.dep.yml", "name: x\nversion: ^1.2 || 2.x", "pkg:npm/x version=^1.2 || 2.x unresolved"},
		{"cocoapods/x.dep.yml", "name: Kit/Core\nversion: 1", "pkg:cocoapods/Kit@1#Core"},
		{"swift/x.dep.yml", "name: x\nversion: 1\nhomepage: https://example.com/o/x.git",
			"pkg:swift/example.com/o/x@1"},
		{"swift/x.dep.yml", "name: x\nversion: 1", "pkg:generic/x@1 type=swift"},
		{"mix/x.dep.yml", "name: x\nversion: 1\nscm: hex\nrepo: hexpm", "pkg:hex/x@1 scm=hex repo=hexpm"},
		{"mix/x.dep.yml", "name: x\nversion: ab\nscm: git", "pkg:generic/x@ab type=mix scm=git"},
		{"git_submodule/x.dep.yml", "name: x\nversion: ab\nhomepage: git@github.com:o/r.git",
			"pkg:github/o/r@ab type=git_submodule"},
		{"cabal/x.dep.yml", "name: x\nreview_changed_license: true",
			"pkg:hackage/x review_changed_license=true unresolved"},
		{"nuget/x.dep.yml", "name: X\nversion: 1\nlicense: mit\n" +
			"licenses: [{sources: Auto-generated MIT license text, text: Stock.}]",
			"pkg:nuget/X@1 concluded=MIT stock_text=true"},
		{"rubygem/x.txt", "---\nname: x\nversion: 1\nlicense: isc\n---\n" + isc + strings.Repeat("*", 80) +
			"\nPay.\n" + strings.Repeat("-", 80) + "\nHi\n",
			"pkg:gem/x@1 concluded=ISC in =ISC in =LicenseRef notice=Hi"},
	} {
		in := formattest.Files{config: "name: x", ".licenses/" + tt.file: tt.record}.Input(t, config)
		lines := strings.Split(outline(formattest.Import(t, licensed.New(), in), in.Report), "\n")
		if lines[0] != "codes:" || lines[2] != tt.want {
			t.Errorf("%s: got %q, want %q", tt.file, lines, tt.want)
		}
	}
}

func TestGoModules(t *testing.T) {
	files := formattest.Files{
		config: "name: x",
		"go.mod": "module example.com/x\n\nrequire example.com/m v1.0.0\n\nrequire (\n" +
			"\texample.com/m/inner v1.0.0 // indirect\n)\n",
		"go.sum":                 "example.com/old v0.1.0 h1:AA=\nexample.com/moved v0.1.0 h1:AA=\n",
		".licenses/go/1.dep.yml": "name: example.com/m/a/b\nversion: v1.0.0",
		".licenses/go/2.dep.yml": "name: example.com/m/inner/c\nversion: v1.0.0",
		".licenses/go/3.dep.yml": "name: example.com/old/d\nversion: v0.1.0",
		".licenses/go/4.dep.yml": "name: example.com/moved/e\nversion: v0.2.0",
	}
	g := formattest.Import(t, licensed.New(), files.Input(t, config))
	written := formattest.Export(t, writer.All()[0], g, exporters.Options{}).Files
	for i, want := range []string{"m@v1.0.0#a/b", "m/inner@v1.0.0#c", "old@v0.1.0#d", "moved/e@v0.2.0"} {
		c := g.Components[i+1]
		_, ok := written[".licenses/go/"+c.Name+".dep.yml"]
		if !ok || c.PURL != "pkg:golang/example.com/"+want {
			t.Errorf("got %s, want %s; written back: %v", c.PURL, want, ok)
		}
	}
}

func TestPolicy(t *testing.T) {
	for entry, want := range map[string]bool{
		"@S/a":               true,
		"@s/*":               true,
		"*":                  false,
		"**/a":               true,
		"@s/{a,b}":           false,
		"@s/a@*":             true,
		"@s/a@1.2.0":         true,
		"@s/a@1.2":           true,
		"@s/a@1.3":           false,
		"@s/a@>= 1.1, <1.10": true,
		"@s/a@~> 1.1":        true,
		"@s/a@~> 1.1.0":      false,
		"@s/a@> 1.2.0.rc1":   true,
		"@s/a@!= 1.2":        false,
	} {
		files := formattest.Files{
			config:                    fmt.Sprintf("reviewed: {npm: [%q]}", entry),
			".licenses/npm/a.dep.yml": "name: '@s/a'\nversion: 1.2.0",
		}
		c := formattest.Import(t, licensed.New(), files.Input(t, config)).Components[1]
		if got := graph.LabelValue(c.Labels, "licensed:reviewed") != ""; got != want {
			t.Errorf("%s: got %v", entry, got)
		}
	}
	run(t, []testCase{{"ignored packages ship", formattest.Files{
		config: "ignored: {npm: [a, b@2.0, 'c@>1', '@own/*'], pip: [unused], pnpm: [d]}\nsources: {npm: true, " +
			"pnpm: true}",
		".licenses/npm/a.dep.yml": "name: a\nversion: 1",
	}, "codes: ignored ignored ignored no-records\nproject >a >b >c\npkg:npm/a@1 ignored=true\n" +
		"pkg:npm/b@2.0 ignored=true unresolved\npkg:npm/c ignored=true unresolved"}})
}

func TestDetect(t *testing.T) {
	files := formattest.Files{
		config:             "",
		".licensed.json":   "{}",
		"d/.licensed.json": "{}",
		"c.yml":            "cache_path: x",
		"other.yml":        "name: x",
	}
	for name, want := range map[string][2]bool{
		// Whether it is detected when named, and when found by a search.
		config:             {true, true},
		".licensed.json":   {true, false},
		"d/.licensed.json": {true, true},
		"c.yml":            {true, false},
		"other.yml":        {},
	} {
		for i, searched := range []bool{false, true} {
			in := files.Input(t, name)
			in.Searched = searched
			if licensed.New().Detect(in) != want[i] {
				t.Errorf("%s, searched=%v: want %v", name, searched, want[i])
			}
		}
	}
}

func FuzzImport(f *testing.F) {
	f.Add("apps: [{source_path: 'v/*', name: {depth: 1, generator: relative_path}}]", "name: a", "{}")
	f.Add("manifest: {path: none, exclude: ['.*', '.*/**/*'], dependencies: {p: 'v/**/*'}}\nignored: {go: [a@~>1]}",
		"name: a/b\nlicenses: [x]", "/* (c) x */")
	f.Add("version_strategy: contents", "name: a\nversion: v1\ntype: swift", `{"v/p/x.c": "p"}`)
	f.Fuzz(func(t *testing.T, settings, record, other string) {
		files := formattest.Files{
			config:                    settings,
			".licenses/go/a.dep.yml":  record,
			".licenses/manifest.json": other,
			"v/p/x.c":                 other,
			"v/p/README":              other,
		}
		if g := formattest.Try(t, licensed.New(), files.Input(t, config)); g != nil {
			formattest.Export(t, writer.All()[0], g, exporters.Options{})
		}
	})
}

func BenchmarkImport(b *testing.B) {
	for _, packages := range []int{20, 200} {
		files := formattest.Files{}
		settings := bytes.NewBufferString("version_strategy: contents\nmanifest:\n  exclude: .licensed.yml\n" +
			"  dependencies:\n")
		for p := range packages {
			fmt.Fprintf(settings, "    p%d: 'v/p%[1]d/**/*'\n", p)
			files[fmt.Sprintf("v/p%d/LICENSE", p)] = fmt.Sprintf("Copyright 2020 Author %d\n%s", p, isc)
			for f := range 10 {
				files[fmt.Sprintf("v/p%d/src/f%d.c", p, f)] = strings.Repeat("int x;\n", 300)
			}
		}
		files[config] = settings.String()
		dir := b.TempDir()
		files.WriteTo(b, dir)
		b.Run(fmt.Sprint(packages), func(b *testing.B) {
			for b.Loop() {
				formattest.Import(b, licensed.New(), formattest.DiskInput(b, dir, config))
			}
		})
	}
}
