package cgmanifest_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/cgmanifest"
	"github.com/manifest2sbom/manifest2sbom/plugintest"
)

const commit = "4be91c07d2f35a68b1c09e7d44a2f6c813b05d9e"

func read(t *testing.T, content string) (*graph.Graph, graph.Report) {
	t.Helper()
	return plugintest.Import(t, cgmanifest.New(), plugintest.Files{"cgmanifest.json": content}, "cgmanifest.json")
}

func list(registrations ...string) string {
	return `{"registrations": [` + strings.Join(registrations, ",\n") + "]}"
}

func component(kind, details string) string {
	return fmt.Sprintf(`{"type": %q, %[1]q: {%s}}`, kind, details)
}

func registration(kind, details string) string {
	return `{"component": ` + component(kind, details) + "}"
}

func codes(report graph.Report) string {
	var all []string
	for _, d := range report.Diagnostics {
		all = append(all, d.Code)
	}
	return strings.Join(all, " ")
}

var types = []struct{ kind, details, name, purl, warnings string }{
	{"git", `"repositoryUrl": "https://github.com/Acme/Queue.git/", "commitHash": "` + commit + `"`,
		"Acme/Queue@" + commit, "pkg:github/acme/queue@" + commit, ""},
	{"Git", `"RepositoryURL": "https://github.com/a/q", "COMMITHASH": "` + commit + `", "Tag": "v1.10"`,
		"a/q@v1.10", "pkg:github/a/q@" + commit, ""},
	{"git", `"repositoryUrl": "https://github.com/a/q", "commitHash": "main"`,
		"a/q", "pkg:github/a/q@main", "bad-commit"},
	{"other", `"name": "crc", "version": 1.10, "hash": "12ab"`, "crc@1.10", "pkg:generic/crc@1.10", "bad-hash"},
	{"npm", `"name": "@acme/lint", "version": "3.0.2"`, "@acme/lint@3.0.2", "pkg:npm/%40acme/lint@3.0.2", ""},
	{"npm", `"name": "lint", "version": "^3.0"`, "lint", "pkg:npm/lint", "bad-version"},
	{"pip", `"name": "Py_Yaml", "version": "6"`, "Py_Yaml@6", "pkg:pypi/py-yaml@6", ""},
	{"go", `"name": "github.com/Acme/Log", "version": "v1.0.0"`,
		"github.com/Acme/Log@v1.0.0", "pkg:golang/github.com/Acme/Log@v1.0.0", ""},
	{"maven", `"groupId": "org.acme", "artifactId": "io", "version": "2"`,
		"org.acme/io@2", "pkg:maven/org.acme/io@2", ""},
	{"pod", `"name": "Kit/Core", "version": "2"`, "Kit/Core@2", "pkg:cocoapods/Kit@2#Core", ""},
	{"linux", `"name": "zlib1g", "version": "1.2", "distribution": "Debian", "release": "12"`,
		"zlib1g@1.2", "pkg:deb/debian/zlib1g@1.2", ""},
	{"linux", `"name": "musl", "version": "1.2", "distribution": "Acme OS"`, "musl@1.2", "", ""},
	{"cargo", `"name": "log", "version": "1", "packageUrl": "pkg:cargo/log@1?a=b"`, "log@1", "pkg:cargo/log@1?a=b", ""},
	{"conda", `"name": "numpy", "version": "2", "build": "h1"`, "numpy@2", "", "unknown-type unknown-key"},
}

func TestTypes(t *testing.T) {
	for _, want := range types {
		g, report := read(t, list(registration(want.kind, want.details)))
		c := g.Components[1]
		if c.String() != want.name || c.PURL != want.purl || codes(report) != want.warnings {
			t.Errorf("%+v gives %s, %s and %v", want, c, c.PURL, report.Diagnostics)
		}
		if g.Document.Incomplete != (c.Version == "") || g.Components[0].Dependencies == graph.Complete {
			t.Errorf("%s: the list claims too much or too little", c)
		}
	}
}

func TestEdges(t *testing.T) {
	npm := func(name string) string { return component("npm", `"name": "`+name+`", "version": "1"`) }
	g, _ := read(t, list(
		`{"Component": `+npm("lint")+`, "DevelopmentDependency": true}`,
		`{"component": `+npm("glob")+`, "dependencyRoots": [`+npm("lint")+`, `+npm("server")+`]}`,
		`{"component": `+npm("mock")+`, "dependencyRoots": [`+npm("runner")+`], "developmentDependency": "true"}`,
	))
	got := map[string]graph.ScopeClass{}
	for _, c := range g.Components {
		for _, e := range c.Edges {
			got[c.Name+">"+g.ByID()[e.To].Name] = e.Class
		}
	}
	want := map[string]graph.ScopeClass{
		">lint": graph.Dev, "lint>glob": "", "server>glob": "", ">server": "",
		"runner>mock": graph.Dev, ">runner": graph.Dev,
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestTheKeysOfVisualStudioCode(t *testing.T) {
	git := component("git",
		`"name": "acme/fonts", "repositoryUrl": "https://acme.example/f", "commitHash": "`+commit+`"`)
	g, report := read(t, list(
		`{"component": `+git+`, "version": "0.0.0", "license": "mit", "licenseDetail": ["One", "  two"]}`,
		`{"component": `+git+`, "version": "2.1", "comment": "For the menus"}`,
	))
	c := g.Components[1]
	licenses := []graph.License{{Expression: "MIT", Texts: []graph.LicenseText{{ID: "MIT", Text: "One\n  two"}}}}
	if len(g.Components) != 2 || c.String() != "acme/fonts@2.1" || c.Comment != "For the menus" {
		t.Errorf("got %+v", c)
	}
	if !reflect.DeepEqual(c.DeclaredLicenses, licenses) || codes(report) != "" {
		t.Errorf("got %+v and %v", c.DeclaredLicenses, report.Diagnostics)
	}
}

func TestFaultsHaveTheirLine(t *testing.T) {
	good := registration("npm", `"name": "a", "version": "1"`)
	for content, want := range map[string]string{
		`{"version": 1}`:                                `:1:1: error: the file has no "registrations"`,
		list(good, `{"component": {}}`):                 `:2:2: error: the entry has no component with a "type"`,
		list(good, `{"component": {"type": "git"}}`):    `:2:2: error: the component has the type "git" and no mapping`,
		list(good, registration("git", `"tag": "v1"`)):  `:2:31: error: the component has no "repositoryUrl"`,
		`{"registrations": ` + strings.Repeat("[", 600): "over the limit",
	} {
		g, report := read(t, content)
		if g != nil || !strings.Contains(fmt.Sprint(report.Diagnostics), want) {
			t.Errorf("got %v, want %q", report.Diagnostics, want)
		}
	}
}

func TestEachEntryOfTheCorpusIsRead(t *testing.T) {
	corpus := os.Getenv("CORPUS")
	if corpus == "" {
		t.Skip("CORPUS is not set")
	}
	count := 0
	err := filepath.WalkDir(filepath.Join(corpus, "cgmanifest"), func(name string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Base(name) != "cgmanifest.json" {
			return err
		}
		content, err := os.ReadFile(name)
		g, report := read(t, string(content))
		count++
		if g == nil || len(g.Components) < 2 || len(report.Losses) > 0 {
			t.Errorf("%s gives %v", name, report.Diagnostics)
		}
		return err
	})
	if err != nil || count < 20 {
		t.Errorf("%d files were read: %v", count, err)
	}
}

func FuzzImport(f *testing.F) {
	for _, c := range types {
		entry := component(c.kind, c.details)
		f.Add(list(`{"component": ` + entry + `, "dependencyRoots": [` + entry + `], "suppliers": [{"name": "A"}]}`))
	}
	f.Fuzz(func(t *testing.T, content string) { read(t, content) })
}
