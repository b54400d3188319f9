package qompoter_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	qompoterout "github.com/manifest2sbom/manifest2sbom/exporters/qompoter"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

type files = formattest.Files

// requiring returns a manifest with the given requirements and other members.
func requiring(requirements string, members ...string) string {
	return `{"name": "acme/app", ` +
		strings.Join(append([]string{`"require": {` + requirements + `}`}, members...), ", ") + "}"
}

// locking returns a lock with an entry for each "name version type url md5sum".
func locking(entries ...string) string {
	for i, entry := range entries {
		f := append(strings.Fields(entry), "", "", "")
		entries[i] = fmt.Sprintf(`%q: {"version": %q, "type": %q, "url": %q, "md5sum": %q}`, f[0], f[1], f[2], f[3],
			f[4])
	}
	return `{"name": "acme/app", "date": "2024-01-02T03:04:05+01:00", "require": {` + strings.Join(entries, "\n,") +
		"}}"
}

// outline gives each component as "name@version>targets", with "?" if it is
// unresolved and "." if its dependencies are complete.
func outline(g *graph.Graph) string {
	var lines []string
	index := g.ByID()
	for _, c := range g.Components {
		line := strings.TrimPrefix(c.String(), "acme/")
		if c.Unresolved {
			line += "?"
		}
		for _, e := range c.Edges {
			line += ">" + index[e.To].Name
		}
		if c.Dependencies == graph.Complete {
			line += "."
		}
		lines = append(lines, line)
	}
	if g.Document.Incomplete {
		lines = append(lines, "incomplete")
	}
	return strings.Join(lines, " ")
}

func TestFields(t *testing.T) {
	in := files{
		"app/qompoter.json": `{
		"name": "acme/app", "description": "Reads meters", "keywords": ["Qt"], "license": "mit", "version": "v1.1",
		"authors": [
			{"name": "Ada", "email": "ada@example.com", "homepage": "https://example.com", "company": "Acme"},
			"Bo <bo@example.com>"
		],
		"require": {"acme/core": "v1.*"}, "require-dev": {"acme/check": "v2.0-lib:arm"},
		"require-global": {"protoc": "ask your admin"},
		"repositories": {"acme/core": "https://github.com", "acme/old": {"url": "https://example.com/old.git"}}
	}`,
	}.Input(t, "app/qompoter.json")
	got := formattest.Import(t, qompoter.New(), in).Components[0]
	want := &graph.Component{
		ID: "pkg:generic/acme/app@v1.1", PURL: "pkg:generic/acme/app@v1.1", Type: "application", Group: "acme",
		Name: "app", Version: "v1.1",
		Description: "Reads meters", Keywords: []string{"Qt"}, DeclaredLicenses: []graph.License{{Expression: "MIT"}},
		Authors: []graph.Party{
			{Name: "Ada", Email: "ada@example.com", URLs: []string{"https://example.com"}, Affiliation: "Acme"},
			{Name: "Bo", Email: "bo@example.com"},
		},
		Edges: []graph.Edge{
			{To: "pkg:github/acme/core", Scope: "require", Class: graph.Runtime, Constraint: "v1.*", Syntax: "qompoter",
				Labels: []graph.Label{{Name: "qompoter:repository", Value: "https://github.com"}}},
			{To: "pkg:generic/acme/check@v2.0-lib", Scope: "require-dev", Class: graph.Dev,
				Constraint: "v2.0-lib:arm", Syntax: "qompoter"},
		},
		Labels: []graph.Label{
			{Name: "qompoter:require-global:protoc", Value: "ask your admin"},
			{Name: "qompoter:url:acme/old", Value: "https://example.com/old.git"},
		},
		Dependencies: graph.Complete, Manifest: "app/qompoter.json",
		Origin: graph.Position{File: "app/qompoter.json", Line: 2, Column: 3},
	}
	if diff := cmp.Diff(want, got); diff != "" || in.Report.Has(graph.Warning) {
		t.Error(diff, in.Report.Diagnostics)
	}
}

func TestLocations(t *testing.T) {
	for _, test := range []struct{ version, entry, option, purl, address, codes string }{
		{"v1", `null`, "", "generic/acme/core@v1", "", ""},
		{"v1", `null`, "https://github.com/", "github/acme/core@v1", "https://github.com/acme/core.git", ""},
		{"v1", `null`, "https://files.example.com", "generic/acme/core@v1", "", ""},
		{"dev-next", `"https://github.com"`, "", "github/acme/core@next", "https://github.com/acme/core.git", ""},
		{"#ab12", `"https://github.com"`, "", "github/acme/core@ab12", "https://github.com/acme/core.git", ""},
		{"v1", `"https://github.example.com"`, "https://github.com", "generic/acme/core@v1",
			"https://github.example.com/acme/core.git", ""},
		{"v1", `"gitolite@example.com"`, "", "generic/acme/core@v1", "gitolite@example.com:core", ""},
		{"v1", `"https://files.example.com"`, "", "generic/acme/core@v1", "", "ignored-repository"},
		{"v1", `{"url": "git@github.com:Fork/Kernel.git"}`, "", "github/fork/kernel@v1",
			"git@github.com:Fork/Kernel.git", ""},
		{"v1", `{"url": "https://example.com/a.tgz"}`, "", "generic/acme/core@v1", "https://example.com/a.tgz",
			"ignored-repository"},
		{"v1-lib", `{"url": "https://example.com/a.tgz"}`, "", "generic/acme/core@v1-lib",
			"https://example.com/a.tgz", ""},
		{"v1-lib", `"https://github.com"`, "", "generic/acme/core@v1-lib", "", ""},
		{"v1-lib:arm", `"git@gitlab.example.com:"`, "", "generic/acme/core@v1-lib",
			"http://gitlab.example.com/api/v4/projects/acme%2Fcore/jobs/artifacts/v1/download?job=arm", ""},
	} {
		manifest := requiring(`"acme/core": "`+test.version+`"`, `"repositories": {"acme/core": `+test.entry+`}`)
		in := files{"qompoter.json": manifest}.Input(t, "qompoter.json")
		in.Options.QompoterRepo = test.option
		c := formattest.Import(t, qompoter.New(), in).Components[1]
		address := c.VCS.URL
		for _, artifact := range c.Artifacts {
			address += artifact.URL
		}
		codes := formattest.Codes(in.Report)
		if c.PURL != "pkg:"+test.purl || address != test.address || codes != test.codes {
			t.Errorf("%v: got %s, %q, %q", test, c.PURL, address, codes)
		}
	}
}

func TestFaults(t *testing.T) {
	for _, test := range []struct{ content, want, codes string }{
		{requiring(`"acme/a": "v1",`, `"require-dev": {"acme/b": 1.10}`), "app>a>b. a@v1 b@1.10 incomplete",
			"trailing-comma"},
		{requiring(`"acme/a": "v1", "acme/a": "v2"`), "app>a. a@v1 incomplete", "repeated-key"},
		{requiring(`"a": "^1.2", "acme/b": "dev-x/y"`), "app>a>b. a? b@dev-x/y? incomplete",
			"bad-name bad-version bad-version"},
		{requiring(``, `"repositories": [{"url": "x"}]`, `"licence": "MIT"`), "app.", "unknown-key ignored-repository"},
		{`{"require": [], "require-dev": null}`, "unnamed.", "no-name"},
		{requiring(`"acme/a": {}, "": "v1"`), "", "wrong-type bad-version bad-name"},
		{requiring(`"acme/a": "` + strings.Repeat("*", 256) + `"`), "", "limit"},
		{`{}`, "", "not-a-manifest"},
		{`{"name": `, "", "syntax"},
	} {
		in := files{"qompoter.json": test.content}.Input(t, "qompoter.json")
		var got string
		if g := formattest.Try(t, qompoter.New(), in); g != nil {
			got = outline(g)
		}
		if codes := formattest.Codes(in.Report); got != test.want || codes != test.codes {
			t.Errorf("%s: got %q, %q", test.content, got, codes)
		}
	}
}

func TestDetect(t *testing.T) {
	tree := files{
		"qompoter.json":       `{}`,
		"tools/qompoter.json": `{`,
		"deps.json":           requiring(`"acme/a": "v1.*"`),
		"deps.lock":           locking("acme/a v1.0"),
		"composer.json":       requiring(`"acme/a": "v1.*"`),
		"php.json":            requiring(`"php": ">=8.1"`),
		"package.json":        `{"name": "app", "version": "1.0.0"}`,
	}
	var got []string
	for _, name := range slices.Sorted(maps.Keys(tree)) {
		in := tree.Input(t, name)
		in.Searched = strings.HasSuffix(name, "qompoter.json")
		if qompoter.New().Detect(in) {
			got = append(got, name)
		}
	}
	if want := []string{"deps.json", "deps.lock", "qompoter.json", "tools/qompoter.json"}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestCredentialsStayOut(t *testing.T) {
	in := files{
		"qompoter.json": requiring(`"acme/a": "v1-lib", "acme/b": "v1", "acme/c": "v1", `+
			`"acme/d": "https://SECRET@example.com/d", "acme/e": "v1"`,
			`"repositories": {"acme/b": "me:SECRET@gitlab.example.com:", "https://me:SECRET@example.com": "git"}`),
		"qompoter.lock": locking("acme/a v1-lib gitlab " +
			"https://gitlab.example.com/download?job=a&private_token=SECRET"),
		"vendor/c/.git/config": "[remote \"origin\"]\n\turl = https://ci:SECRET@example.com/c.git\n",
	}.Input(t, "qompoter.json")
	in.Options.QompoterRepo = "https://SECRET@gitlab.example.com"
	// Not through formattest, which would remove what the importer let pass.
	var all string
	for _, c := range qompoter.New().Import(t.Context(), in).Components {
		all += fmt.Sprintf("%#v %v", *c, *in.Report)
	}
	if strings.Contains(all, "SECRET") || !strings.Contains(all, "https://example.com/c.git") ||
		!strings.Contains(all, "download?job=a") {
		t.Error(all)
	}
}

func FuzzImport(f *testing.F) {
	f.Add(requiring(`"acme/a": "v1.*", "acme/b": "#1:x"`,
		`"repositories": {"acme/a": "repo", "acme/b": {"url": "a@github.com:b/c"}}`),
		locking("acme/a v1.0 git repo 00", "acme/c dev-x"), "ref: refs/heads/x")
	f.Add(`{"name": "a", "authors": "b", "keywords": ["require", "x"], "repositories": [1], `+
		`"require-global": {"": ""}}`, "", "")
	f.Fuzz(func(t *testing.T, manifest, lock, git string) {
		tree := files{
			"qompoter.json":             manifest,
			"vendor/a/qompoter.json":    manifest,
			"repo/acme/a/v1.0/a.h":      git,
			"vendor/a/.git/HEAD":        git,
			"vendor/a/.git/packed-refs": git,
			"vendor/a/.git/config":      git,
		}
		if lock != "" {
			tree["qompoter.lock"] = lock
		}
		if g := formattest.Try(t, qompoter.New(), tree.Input(t, "qompoter.json")); g != nil {
			out := formattest.Export(t, qompoterout.All()[0], g, exporters.Options{})
			formattest.Import(t, qompoter.New(), files{"qompoter.json": out.String()}.Input(t, "qompoter.json"))
		}
	})
}

func BenchmarkImport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		var requirements, entries []string
		for i := range size {
			requirements = append(requirements, fmt.Sprintf(`"acme/p%d": "v1.*"`, i))
			entries = append(entries, fmt.Sprintf("acme/p%d v1.%d git https://github.com/acme/p%d.git", i, i, i))
		}
		in := files{
			"qompoter.json": requiring(strings.Join(requirements, ",\n")),
			"qompoter.lock": locking(entries...),
		}.Input(b, "qompoter.json")
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				formattest.Import(b, qompoter.New(), in)
			}
		})
	}
}
