package meson_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/meson"
	"github.com/manifest2sbom/manifest2sbom/plugintest"
)

const (
	commit = "4be91c07d2f35a68b1c09e7d44a2f6c813b05d9e"
	input  = "subprojects/lib.wrap"
	git    = "[wrap-git]\nurl = https://github.com/acme/queue.git\n"
)

func read(t *testing.T, files plugintest.Files) (*graph.Graph, graph.Report) {
	t.Helper()
	return plugintest.Import(t, meson.New(), files, input)
}

func archive(name string) string { return "[wrap-file]\nsource_filename = " + name + "\n" }

var versions = []struct{ wrap, version, derivedFrom string }{
	{archive("x.zip") + "wrapdb_version = 10.46-1", "10.46", ""},
	{archive("x.zip") + "patch_url = https://db.example/v2/lib_1.2.3-4/get_patch", "1.2.3", "patch_url"},
	{archive("x.zip") + "patch_url: https://db.example/v1/projects/lib/2.0/3/get_zip", "2.0", "patch_url"},
	{archive("SDL3_image-3.4.4.tar.gz"), "3.4.4", "source_filename"},
	{archive("lz4-1.9.4.tgz"), "1.9.4", "source_filename"},
	{archive("v0.21.0.tar.gz"), "0.21.0", "source_filename"},
	{archive("boost_1_90_0.tar.bz2"), "1.90.0", "source_filename"},
	{archive("lz4.tar.gz"), "", ""},
	{git + "REVISION = " + strings.ToUpper(commit), commit, ""},
	{git + "revision = v5\ndirectory = lib-5.0.1", "", ""},
	{git + "revision = HEAD", "", ""},
	{"[wrap-svn]\nurl = https://svn.example/lib\nrevision = 1204", "1204", ""},
}

func TestVersions(t *testing.T) {
	for _, want := range versions {
		g, report := read(t, plugintest.Files{input: want.wrap})
		c := g.Components[1]
		derivedFrom := graph.LabelValue(c.Labels, "meson:version-derived-from")
		if c.Name != "lib" || c.Version != want.version || derivedFrom != want.derivedFrom {
			t.Errorf("%q gives %+v", want.wrap, c)
		}
		if c.Unresolved != (want.version == "") || len(report.Diagnostics) > 0 {
			t.Errorf("%q: unresolved is %t, with %v", want.wrap, c.Unresolved, report.Diagnostics)
		}
	}
}

func edges(g *graph.Graph) string {
	var lines []string
	for _, c := range g.Components {
		for _, e := range c.Edges {
			words := fmt.Sprintf("%s>%s %s %s", c.Name, g.ByID()[e.To], e.Class, e.Constraint)
			lines = append(lines, strings.Join(strings.Fields(words), " "))
		}
	}
	slices.Sort(lines)
	return strings.Join(lines, "; ")
}

func TestWhatLiesAroundAWrap(t *testing.T) {
	const inner = "subprojects/lib/subprojects/z.wrap"
	for _, c := range []struct {
		name           string
		files          plugintest.Files
		edges, warning string
	}{
		{"a wrap is a fallback", plugintest.Files{input: git + "revision = v5"}, ">lib optional v5", ""},
		{"a fetched clone tells its commit",
			plugintest.Files{input: git + "revision = v5", "subprojects/lib/.git/HEAD": commit + "\n"},
			">lib@" + commit + " v5", ""},
		{"a fetched copy has wraps", plugintest.Files{input: archive("l-1.0.zip"), inner: archive("z-2.0.zip")},
			">lib@1.0; lib>z@2.0 optional", ""},
		{"the outer wrap wins", plugintest.Files{
			input: archive("l-1.0.zip"), inner: archive("z-2.0.zip"), "subprojects/z.wrap": archive("z-3.0.zip"),
		}, ">lib@1.0; lib>z@3.0 optional", ""},
		{"a damaged inner wrap", plugintest.Files{input: archive("l-1.0.zip"), inner: "?"}, ">lib@1.0", "syntax"},
		{"a copy of an earlier wrap", plugintest.Files{
			input: archive("l-1.0.zip"), "subprojects/lib/.meson-subproject-wrap-hash.txt": "0a",
		}, ">lib@1.0", "vendor-mismatch"},
		{"a redirect", plugintest.Files{
			input:                                "[wrap-redirect]\nfilename = a/subprojects/lib.wrap",
			"subprojects/a/subprojects/lib.wrap": archive("l-4.0.zip"),
		}, ">lib@4.0 optional", ""},
		{"a redirect into what is not fetched",
			plugintest.Files{input: "[wrap-redirect]\nfilename = a/subprojects/lib.wrap"}, ">lib optional", ""},
	} {
		g, report := read(t, c.files)
		warning := ""
		for _, d := range report.Diagnostics {
			warning += d.Code
		}
		if edges(g) != c.edges || warning != c.warning || g.Components[0].Dependencies == graph.Complete {
			t.Errorf("%s: got %q and %v", c.name, edges(g), report.Diagnostics)
		}
	}
}

func TestValuesAreReadAsConfigparserReadsThem(t *testing.T) {
	const wrap = "; a\r\n[wrap-file]\r\n# b\r\nsource_url: https://a.example/%20x # c\r\n" +
		"diff_files = a.patch,\r\n  b.patch"
	g, _ := read(t, plugintest.Files{input: wrap})
	c := g.Components[1]
	if c.Artifacts[0].URL != "https://a.example/%20x # c" || !strings.Contains(c.Pedigree.Notes, "a.patch, b.patch") {
		t.Errorf("got %+v", c)
	}
}

var faults = map[string]string{
	"url = x":                         "lib.wrap:1: error: the file must start with a section",
	"[wrap-git]\nurl = a\nURL = b":    `lib.wrap:3: error: the key "url" is repeated`,
	"[wrap-git]\nwords":               `lib.wrap:2: error: "words" is no entry`,
	"[Wrap-Git]":                      "lib.wrap:1: error: [Wrap-Git] is no kind of wrap",
	"[wrap-file]\ndirectory = ../etc": `lib.wrap:2: error: "../etc" is no name of a folder`,
	"# nothing":                       "lib.wrap: error: the file is empty",
	"[wrap-redirect]\nfilename = ../subprojects/lib.wrap": "lib.wrap:2: error:",
}

func TestFaults(t *testing.T) {
	for wrap, want := range faults {
		g, report := read(t, plugintest.Files{input: wrap})
		if g != nil || !strings.Contains(fmt.Sprint(report.Diagnostics), want) {
			t.Errorf("%q gives %v", wrap, report.Diagnostics)
		}
	}
}

func TestDerivedVersionsOfTheCorpusAreInTheirWraps(t *testing.T) {
	corpus := os.Getenv("CORPUS")
	if corpus == "" {
		t.Skip("CORPUS is not set")
	}
	names, _ := filepath.Glob(filepath.Join(corpus, "meson-wrap/wrapdb/subprojects/*.wrap"))
	withVersion := 0
	for _, name := range names {
		content, _ := os.ReadFile(name)
		g, report := read(t, plugintest.Files{input: string(content)})
		if g == nil {
			t.Fatalf("%s gives %v", name, report.Diagnostics)
		}
		version := g.Components[1].Version
		if !strings.Contains(strings.ReplaceAll(string(content), "_", "."), version) {
			t.Errorf("%s does not hold %q", name, version)
		}
		if version != "" {
			withVersion++
		}
	}
	if len(names) < 300 || withVersion < len(names)*9/10 {
		t.Errorf("%d of %d wraps have a version", withVersion, len(names))
	}
}

func FuzzImport(f *testing.F) {
	for _, v := range versions {
		f.Add(v.wrap, "[wrap-redirect]\nfilename = lib/subprojects/lib.wrap")
	}
	for wrap := range faults {
		f.Add(archive("a.zip"), wrap)
	}
	f.Fuzz(func(t *testing.T, outer, inner string) {
		read(t, plugintest.Files{input: outer})
		read(t, plugintest.Files{input: outer, "subprojects/lib/subprojects/z.wrap": inner})
	})
}
