package ortproject_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	ortprojectout "github.com/manifest2sbom/manifest2sbom/exporters/ortproject"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/importers/ortproject"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const sha1 = "0123456789abcdef0123456789abcdef01234567"

const everyField = `projectName: pump
description: Runs the pump.
homepageUrl: https://pump.example.com
declaredLicenses: [mit]
authors: ["Ida Berg <ida@example.com>"]
dependencies:
  - purl: pkg:golang/example.com/Acme/Ring@v1.10?goos=linux
    description: A ring buffer.
    vcs: {type: hg, url: "https://example.com/ring", revision: 1.10, path: lib}
    sourceArtifact:
      url: https://example.com/ring.tgz
      hash: {value: 0123456789ABCDEF0123456789ABCDEF01234567, algorithm: sha1}
    declaredLicenses: ["MIT OR Zlib", BSD]
    homepageUrl: https://ring.example.com
    labels: {team: drives}
    authors: [Jo, Jo]
    scopes: [firmware, test]
    linkage: STATIC
    isModified: true
    isMetadataOnly: true
  - id: "Crate::bits:0.3.0"
  - purl: pkg:npm/%40acme/ui
`

func TestEveryField(t *testing.T) {
	in := formattest.Files{"fw/ortproject.yml": everyField}.Input(t, "fw/ortproject.yml")
	got := formattest.Import(t, ortproject.New(), in)
	const ring = "pkg:golang/example.com/Acme/Ring@v1.10?goos=linux"
	want := &graph.Graph{
		Document: graph.Document{Roots: []string{"OrtProjectFile::pump:"}, Incomplete: true},
		Components: []*graph.Component{{
			ID: "OrtProjectFile::pump:", Type: "application", Name: "pump", Description: "Runs the pump.",
			Manifest:         "fw/ortproject.yml",
			References:       []graph.Reference{{Type: graph.Website, URL: "https://pump.example.com"}},
			DeclaredLicenses: []graph.License{{Expression: "MIT"}},
			Authors:          []graph.Party{{Name: "Ida Berg", Email: "ida@example.com"}},
			Dependencies:     graph.Complete,
			Edges: []graph.Edge{
				{To: ring, Scope: "firmware", Linkage: graph.Static},
				{To: ring, Scope: "test", Class: graph.Test, Linkage: graph.Static},
				{To: "Crate::bits:0.3.0"},
				{To: "pkg:npm/%40acme/ui"},
			},
		}, {
			ID: ring, PURL: ring, Type: "library", Group: "example.com/Acme", Name: "Ring", Version: "v1.10",
			Description: "A ring buffer.",
			VCS:         graph.VCS{Type: "mercurial", URL: "https://example.com/ring", Revision: "1.10", Path: "lib"},
			Artifacts: []graph.Artifact{{
				Source: true, URL: "https://example.com/ring.tgz",
				Hashes: []graph.Hash{{Algorithm: "SHA-1", Value: sha1}},
			}},
			DeclaredLicenses: []graph.License{{Expression: "MIT OR Zlib"}, {Name: "BSD"}},
			References:       []graph.Reference{{Type: graph.Website, URL: "https://ring.example.com"}},
			Labels:           []graph.Label{{Name: "team", Value: "drives"}},
			Authors:          []graph.Party{{Name: "Jo"}},
			Modified:         true, MetadataOnly: true,
		}, {
			ID: "Crate::bits:0.3.0", PURL: "pkg:cargo/bits@0.3.0", Type: "library", Name: "bits", Version: "0.3.0",
		}, {
			ID: "pkg:npm/%40acme/ui", PURL: "pkg:npm/%40acme/ui", Type: "library", Group: "@acme", Name: "ui",
			Unresolved: true,
		}},
	}
	if diff := cmp.Diff(want, got, cmpopts.IgnoreTypes(graph.Position{})); diff != "" {
		t.Error(diff)
	}
	if line := got.Components[2].Origin.Line; line != 21 || len(in.Report.Diagnostics)+len(in.Report.Losses) > 0 {
		t.Errorf("line %d, report %v", line, in.Report)
	}
}

// listing returns a file whose one list holds the entries, which are written
// without their outermost braces.
func listing(t *testing.T, entries string) *importers.Input {
	return formattest.Files{"ortproject.yml": "dependencies: [{" + entries + "}]"}.Input(t, "ortproject.yml")
}

func TestRepeatedEntriesKeepTheirOwnLinkages(t *testing.T) {
	const a = "purl: pkg:npm/a@1, "
	in := listing(t, a+"scopes: [x], linkage: STATIC}, {"+a+"scopes: [y], linkage: DYNAMIC")
	want := []graph.Edge{
		{To: "pkg:npm/a@1", Scope: "x", Linkage: graph.Static},
		{To: "pkg:npm/a@1", Scope: "y", Linkage: graph.Dynamic},
	}
	if diff := cmp.Diff(want, formattest.Import(t, ortproject.New(), in).Components[0].Edges); diff != "" {
		t.Error(diff)
	}
}

func TestFaults(t *testing.T) {
	const a = "purl: pkg:npm/a@1, "
	hash := func(algorithm, value string) string {
		return fmt.Sprintf("%ssourceArtifact: {url: u, hash: {algorithm: %s, value: '%s'}}", a, algorithm, value)
	}
	for _, test := range []struct {
		name, entries, codes string
		components           int // 0 if the file is refused
	}{
		{"no name", "description: x", "missing-key", 0},
		{"all faults at once", "purl: npm/a}, {id: 'a:b'}, {id: 'a:b:c:d:e'", "bad-purl bad-id bad-id", 0},
		{"VCS without type and revision", a + "vcs: {url: u}", "missing-key missing-key", 0},
		{"hash without algorithm", a + "sourceArtifact: {url: u, hash: {value: ab}}", "missing-key", 0},
		{"unknown linkage", a + "linkage: STATIK", "bad-value", 0},
		{"wrong type", a + "vcs: git", "wrong-type", 0},
		{"slashes in the id", "id: Maven/org.acme/a/1", "ort-refuses", 2},
		{"id without version", "id: 'NPM::a:'", "ort-refuses", 2},
		{"id with an empty segment", "id: 'generic::a//b/c:1'", "ort-refuses", 2},
		{"label that merges", a + "labels: {'<<': x}", "ort-refuses", 2},
		{"Maven id without group", "id: 'Maven::a:1'", "ort-refuses", 2},
		{"epoch", "purl: 'pkg:deb/debian/a@1:2'", "ort-refuses", 2},
		{"epoch with id", "purl: 'pkg:deb/debian/a@1:2', id: 'deb:debian:a:2'", "", 2},
		{"two versions", "purl: 'pkg:npm/a@11.0', id: 'NPM::a:1.0'", "contradiction", 2},
		{"one version, with and without v", "purl: 'pkg:golang/x.org/a@v1.0', id: 'Go::x.org/a:1.0'", "", 2},
		{"purl that is no URI", "purl: 'pkg:generic/a|b@1'", "ort-refuses", 2},
		{"qualifiers", "purl: 'pkg:npm/a@1?x=y#z'", "", 2},
		{"no hash key", a + "sourceArtifact: {url: u}", "ort-refuses", 2},
		{"null hash", a + "sourceArtifact: {url: u, hash: null}", "", 2},
		{"MD5", hash("MD5", sha1[:32]), "", 2},
		{"SHA-256", hash("sha256", strings.Repeat("a", 64)), "", 2},
		{"SHA-384", hash("SHA-384", strings.Repeat("a", 96)), "", 2},
		{"SHA-512", hash("SHA-512", strings.Repeat("a", 128)), "", 2},
		{"SHA-1-GIT", hash("SWHID", sha1), "", 2},
		{"short hash", hash("SHA-1", "abc"), "bad-hash", 2},
		{"algorithm that ORT lacks", hash("SHA3-256", strings.Repeat("a", 64)), "unverifiable-hash", 2},
		{"unknown key", a + "homepage: x", "unknown-key", 2},
		{"null list", a + "authors: null", "ort-refuses", 2},
		{"null scopes", a + "scopes: null", "", 2},
		{"value for a list", a + "scopes: main", "ort-refuses", 2},
		{"yes", a + "isModified: yes", "ort-refuses", 2},
		{"linkage in lower case", a + "linkage: static", "ort-refuses", 2},
		{"alias", a + "authors: &x [Jo], scopes: *x", "ort-refuses", 2},
		{"repeat in another scope", a + "scopes: [x]}, {id: 'npm::a:1', scopes: [y]", "", 2},
		{"repeat with another linkage", a + "linkage: STATIC}, {" + a + "scopes: [y]", "repeated-id", 2},
		{"twins", "purl: 'pkg:npm/a@1?x=1'}, {purl: 'pkg:npm/a@1?x=2'", "repeated-id", 3},
	} {
		t.Run(test.name, func(t *testing.T) {
			in := listing(t, test.entries)
			components := 0
			if g := formattest.Try(t, ortproject.New(), in); g != nil {
				components = len(g.Components)
			}
			if formattest.Codes(in.Report) != test.codes || components != test.components {
				t.Errorf("%d components, %v", components, in.Report.Diagnostics)
			}
		})
	}
}

func TestNamesAndVersions(t *testing.T) {
	for entry, want := range map[string]string{
		"id: 'NPM::a:^1.0'":                   "a pkg:npm/a ^1.0",
		"id: 'Maven:org.acme:a:[1,2)'":        "org.acme/a pkg:maven/org.acme/a [1,2)",
		"purl: 'pkg:conan/a@1.*?user=acme'":   "a pkg:conan/a?user=acme 1.*",
		"purl: 'pkg:deb/debian/a@1.0~rc1%2B'": "debian/a@1.0~rc1+ pkg:deb/debian/a@1.0~rc1%2B ",
		"id: 'NPM::a:', purl: 'pkg:npm/a@1'":  "a@1 pkg:npm/a@1 ",
		"id: Go//example.com/acme/a/v1":       "example.com/acme/a@v1 pkg:golang/example.com/acme/a@v1 ",
		"id: 'NuGet:System:IO:4.3'":           "System.IO@4.3 pkg:nuget/System.IO@4.3 ",
	} {
		g := formattest.Import(t, ortproject.New(), listing(t, entry))
		c := g.Components[1]
		got := c.String() + " " + c.PURL + " " + g.Components[0].Edges[0].Constraint
		if got != want || c.Unresolved != (c.Version == "") {
			t.Errorf("%s: got %q, want %q; %+v", entry, got, want, c)
		}
	}
}

func TestFilesThatORTPassesOver(t *testing.T) {
	const empty = `{"projectName": "a"}`
	files := formattest.Files{
		"ortproject.yml": empty, "ortproject.json": empty, "extra.ortproject.yml": empty,
		"two/a.ortproject.yaml": empty, "two/b.ortproject.yaml": empty, "two/c.ortproject.json": empty,
		"my/myortproject.yml": empty, "x/src/test/resources/ortproject.yml": empty, "deps.yml": empty,
		"comma/ortproject.json":  `{"projectName": "a",}`,
		"number/ortproject.json": `{"projectName": 1}`,
		"colon/ortproject.yml":   `projectName: "a: b"`,
		"large/ortproject.yml":   "description: " + strings.Repeat("x", 3<<20),
	}
	for name, want := range map[string]string{
		"ortproject.yml": "", "two/a.ortproject.yaml": "", "two/b.ortproject.yaml": "", "deps.yml": "",
		"ortproject.json": "ort-ignores", "extra.ortproject.yml": "ort-ignores", "two/c.ortproject.json": "ort-ignores",
		"my/myortproject.yml": "ort-ignores", "x/src/test/resources/ortproject.yml": "ort-ignores",
		"comma/ortproject.json": "trailing-comma", "number/ortproject.json": "ort-refuses",
		"colon/ortproject.yml": "ort-refuses", "large/ortproject.yml": "ort-refuses",
	} {
		in := files.Input(t, name)
		formattest.Import(t, ortproject.New(), in)
		if formattest.Codes(in.Report) != want {
			t.Errorf("%s: %v, want %q", name, in.Report.Diagnostics, want)
		}
	}
}

func TestDetectByContent(t *testing.T) {
	for content, want := range map[string]bool{
		everyField: true,
		`{"dependencies": [{"purl": "pkg:npm/a@1"}]}`:                               true,
		`{"dependencies": [{"id": "NPM::a:1"}]}`:                                    true,
		"dependencies:\n  - id: NPM::a:1\n":                                         true,
		`{"name": "app", "dependencies": {"a": "1"}}`:                               false,
		`{"bomFormat": "CycloneDX", "dependencies": [{"ref": "pkg:npm/purl@1.0"}]}`: false,
		"dependencies:\n  - numpy\n":                                                false,
		"{}":                                                                        false,
	} {
		if got := ortproject.New().Detect(formattest.Files{"input": content}.Input(t, "input")); got != want {
			t.Errorf("%s: %v", content, got)
		}
	}
}

func FuzzImport(f *testing.F) {
	f.Add(everyField)
	f.Add(`{"dependencies": [{"id": "a/b/c/d", "labels": {"manifest2sbom:project:edges": "{\"to\":\"a:b:c:d\"}"}}],` +
		` "dependencies ": []}`)
	f.Fuzz(func(t *testing.T, content string) {
		g := formattest.Try(t, ortproject.New(), formattest.Files{"ortproject.yml": content}.Input(t, "ortproject.yml"))
		if g == nil {
			return
		}
		out := formattest.Export(t, ortprojectout.All()[0], g, exporters.Options{})
		in := formattest.Files{"ortproject.yml": out.String()}.Input(t, "ortproject.yml")
		formattest.Import(t, ortproject.New(), in)
		if strings.Contains(formattest.Codes(in.Report), "ort-refuses") {
			t.Errorf("%v in\n%s", in.Report.Diagnostics, out)
		}
	})
}

func BenchmarkImport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		var file strings.Builder
		file.WriteString("dependencies:\n")
		for i := range size {
			fmt.Fprintf(&file, "  - purl: pkg:npm/p%d@1.0.0\n    declaredLicenses: [MIT]\n    scopes: [main]\n", i)
		}
		files := formattest.Files{"ortproject.yml": file.String()}
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				formattest.Import(b, ortproject.New(), files.Input(b, "ortproject.yml"))
			}
		})
	}
}
