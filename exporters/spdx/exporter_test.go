package spdx_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/spdx"
	"github.com/manifest2sbom/manifest2sbom/graph"
	spdxin "github.com/manifest2sbom/manifest2sbom/importers/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const (
	sumA = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
	sumB = "bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"
)

type (
	components = []*graph.Component
	edges      = []graph.Edge
	licenses   = []graph.License
)

func find(t testing.TB, format string) exporters.Exporter {
	t.Helper()
	e, err := exporters.Find(spdx.All(), format)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// graphOf makes the first component the root, and names the nameless after their IDs.
func graphOf(all components) *graph.Graph {
	for _, c := range all {
		if c.Name == "" {
			c.Name = c.ID
		}
	}
	return &graph.Graph{Components: all, Document: graph.Document{
		ID: "https://example.com/sbom", Created: time.Unix(1_700_000_000, 0).UTC(),
		Roots: []string{all[0].ID}, Tools: []graph.Tool{{Name: "test", Version: "1"}},
	}}
}

func sha1(value string) []graph.Hash { return []graph.Hash{{Algorithm: "SHA-1", Value: value}} }

// declaring returns one component with a declared licence.
func declaring(expression string) components {
	return components{{ID: "r", DeclaredLicenses: licenses{{Expression: expression}}}}
}

func withText(id, text string) graph.License {
	return graph.License{Expression: id, Texts: []graph.LicenseText{{ID: id, Text: text}}}
}

// The cases are read as tag-value, in which one line is one statement.
var fieldCases = []struct {
	name, version string
	components    components
	want, not     []string
	// carries says that the native fields are not enough.
	carries bool
}{
	{
		name: "each edge is one DEPENDS_ON, and containment stays apart",
		components: components{
			{ID: "r", Edges: edges{{To: "a"}}}, {ID: "a", Edges: edges{{To: "b"}, {To: "c", Kind: graph.Contains}}},
			{ID: "b"}, {ID: "c"},
		},
		want: []string{
			"Relationship: SPDXRef-r DEPENDS_ON SPDXRef-a", "Relationship: SPDXRef-a DEPENDS_ON SPDXRef-b",
			"Relationship: SPDXRef-a CONTAINS SPDXRef-c",
		},
		not: []string{"CONTAINS SPDXRef-b", "DEPENDS_ON SPDXRef-c"},
	},
	{
		name: "scope, constraint and linkage",
		components: components{
			{ID: "r",
				Edges: edges{{To: "a", Class: graph.Dev, Scope: "require-dev", Constraint: "1.*", Syntax: "qompoter",
					Linkage: graph.Static}}}, {ID: "a"},
		},
		want: []string{
			"Relationship: SPDXRef-a DEV_DEPENDENCY_OF SPDXRef-r", "RelationshipComment: <text>Scope: require-dev",
			"Version constraint: 1.*",
			"Relationship: SPDXRef-r STATIC_LINK SPDXRef-a",
		},
	},
	{
		name: "no dependencies are not unknown ones",
		components: components{
			{ID: "r", Edges: edges{{To: "a"}}, Dependencies: graph.Complete},
			{ID: "a", Edges: edges{{To: "b"}}, Dependencies: graph.Partial},
			{ID: "b", Dependencies: graph.Complete}, {ID: "c"},
		},
		want: []string{
			"Relationship: SPDXRef-a DEPENDS_ON NOASSERTION", "Relationship: SPDXRef-b DEPENDS_ON NONE",
			"Relationship: SPDXRef-c DEPENDS_ON NOASSERTION",
		},
		not: []string{"SPDXRef-r DEPENDS_ON NO"},
	},
	{
		name: "a type that 2.2 lacks", version: "2.2",
		components: components{{ID: "r", Edges: edges{{To: "a", Kind: "specification-for"}}}, {ID: "a"}},
		want: []string{
			"Relationship: SPDXRef-r OTHER SPDXRef-a",
			"RelationshipComment: <text>Relationship type: SPECIFICATION_FOR</text>",
		},
	},
	{
		name: "2.2 demands licences and a copyright", version: "2.2",
		components: components{{ID: "r"}},
		want: []string{
			"PackageLicenseDeclared: NOASSERTION", "PackageLicenseConcluded: NOASSERTION",
			"PackageCopyrightText: NOASSERTION",
		},
	},
	{
		name:       "a purl as ID",
		components: components{{ID: "pkg:npm/%40acme/a@1.0", Group: "@acme", Name: "a", PURL: "pkg:npm/%40acme/a@1.0"}},
		want: []string{
			"SPDXID: SPDXRef-pkg-npm-40acme-a-1.0",
			"Relationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-pkg-npm-40acme-a-1.0",
		},
	},
	{
		name: "IDs that come to the same", carries: true,
		components: components{
			{ID: "pkg:npm/a", PURL: "pkg:npm/a", Edges: edges{{To: "pkg-npm-a"}, {To: "DOCUMENT"}}},
			{ID: "pkg-npm-a"}, {ID: "DOCUMENT"},
		},
		want: []string{
			"Relationship: SPDXRef-pkg-npm-a-2 DEPENDS_ON SPDXRef-pkg-npm-a",
			"Relationship: SPDXRef-pkg-npm-a-2 DEPENDS_ON SPDXRef-DOCUMENT-2",
		},
	},
	{
		name:       "an ID with illegal characters is spelt out",
		components: components{{ID: "left-pad@1.0-20"}},
		want:       []string{"SPDXID: SPDXRef-id..left-pad-401.0-2D20"},
	},
	{
		name: "an operating system has the prefix that trivy looks for", carries: true,
		components: components{{ID: "debian", Type: "operating-system"}},
		want:       []string{"SPDXID: SPDXRef-OperatingSystem-debian"},
	},
	{
		name:       "an operating system keeps the SPDXID that it came with",
		components: components{{ID: "debian", Address: "SPDXRef-debian", Type: "operating-system"}},
		want:       []string{"SPDXID: SPDXRef-debian"},
	},
	{
		name: "the scope of a component is the type of the relationships to it",
		components: components{
			{ID: "r", Edges: edges{{To: "a"}, {To: "b"}, {To: "c"}, {To: "a", Kind: graph.Contains}}},
			{ID: "a", Usage: graph.UsageOptional}, {ID: "b", Usage: graph.UsageExcluded}, {ID: "c", External: true},
		},
		want: []string{
			"Relationship: SPDXRef-a OPTIONAL_DEPENDENCY_OF SPDXRef-r",
			"Relationship: SPDXRef-a OPTIONAL_COMPONENT_OF SPDXRef-r",
			"Relationship: SPDXRef-b DEV_DEPENDENCY_OF SPDXRef-r\n" +
				"RelationshipComment: <text>Component scope: excluded</text>",
			"Relationship: SPDXRef-c PROVIDED_DEPENDENCY_OF SPDXRef-r",
		},
		not: []string{"SPDXRef-r DEPENDS_ON SPDXRef"},
	},
	{
		name: "tools and prerequisites keep their type",
		components: components{
			{ID: "r", Edges: edges{
				{To: "a", Class: graph.Build, Scope: "BUILD_TOOL_OF"}, {To: "a", Scope: "HAS_PREREQUISITE"},
			}},
			{ID: "a"},
		},
		want: []string{
			"Relationship: SPDXRef-a BUILD_TOOL_OF SPDXRef-r", "Relationship: SPDXRef-r HAS_PREREQUISITE SPDXRef-a",
		},
		not: []string{"RelationshipComment"},
	},
	{
		name: "a kind of edge that is named after a reversed type", carries: true,
		components: components{{ID: "r"}, {ID: "a", Edges: edges{{To: "r", Kind: "build-tool-of"}}}},
		want:       []string{"Relationship: SPDXRef-a BUILD_TOOL_OF SPDXRef-r"},
	},
	{
		name: "an ancestor is a package",
		components: components{{ID: "r", Pedigree: graph.Pedigree{
			Notes:     "Two patches.",
			Ancestors: []graph.Ancestor{{Type: "library", Name: "up", Version: "3", PURL: "pkg:generic/up@3"}},
		}}},
		want: []string{
			"PackageName: up\nSPDXID: SPDXRef-r--ancestor.1\nPackageVersion: 3",
			"Relationship: SPDXRef-r--ancestor.1 ANCESTOR_OF SPDXRef-r",
			"PackageSourceInfo: <text>Pedigree notes: Two patches.</text>",
		},
	},
	{
		name:       "a scope is part of an npm name, and a publisher is no supplier",
		components: components{{ID: "r", Group: "@one", PURL: "pkg:npm/%40one/r", Publisher: "Acme"}},
		want: []string{
			"PackageName: @one/r", "PackageOriginator: Organization: Acme", "PackageSupplier: NOASSERTION",
		},
	},
	{
		name: "supplier and author",
		components: components{{
			ID: "r", Supplier: graph.Party{Kind: graph.Organization, Name: "A & B (Europe)"},
			Authors: []graph.Party{{Kind: graph.Person, Name: "Jörg", Email: "j@example.com"}},
		}},
		want: []string{
			"PackageSupplier: Organization: A & B (Europe)", "PackageOriginator: Person: Jörg (j@example.com)",
		},
	},
	{
		name: "a repository",
		components: components{
			{ID: "r", VCS: graph.VCS{Type: "mercurial", URL: "ssh://hg@example.com/r", Revision: "v1", Path: "lib"}},
		},
		want: []string{"PackageDownloadLocation: hg+ssh://hg@example.com/r@v1#lib"},
	},
	{
		name: "an scp-style address", carries: true,
		components: components{{ID: "r", VCS: graph.VCS{Type: "git", URL: "git@example.com:group/r.git"}}},
		want:       []string{"PackageDownloadLocation: git+ssh://git@example.com/group/r.git"},
	},
	{
		name: "the hashes of the downloaded artifact are the checksums", carries: true,
		components: components{{ID: "r", Artifacts: []graph.Artifact{
			{URL: "https://example.com/r-src.zip", Source: true, Hashes: sha1(sumB)},
			{URL: "https://example.com/r.jar", Hashes: sha1(sumA)},
		}}},
		want: []string{"PackageDownloadLocation: https://example.com/r.jar", "PackageChecksum: SHA1: " + sumA},
		not:  []string{"PackageChecksum: SHA1: " + sumB},
	},
	{
		name: "a component's own hashes go before those of its artifact", carries: true,
		components: components{{
			ID: "r", Hashes: sha1(sumA),
			Artifacts: []graph.Artifact{{URL: "https://example.com/r.jar", Hashes: sha1(sumB)}},
		}},
		want: []string{"PackageChecksum: SHA1: " + sumA},
		not:  []string{"PackageChecksum: SHA1: " + sumB},
	},
	{
		name:       "a host that validators refuse",
		components: components{{ID: "r", Artifacts: []graph.Artifact{{URL: "http://nexus:8081/r.jar"}}}},
		want: []string{
			"PackageDownloadLocation: NOASSERTION", "ExternalRef: OTHER distribution http://nexus:8081/r.jar",
		},
	},
	{
		name: "identifiers go into their category if they keep its rules",
		components: components{
			{ID: "r", CPEs: []string{`cpe:2.3:a:acme:r\+:1:*:*:*:*:*:*:*`, "cpe:2.3:a:acme"},
				Identifiers: []graph.Identifier{{Type: "npm", Value: "r@1"}}},
		},
		want: []string{
			`ExternalRef: SECURITY cpe23Type cpe:2.3:a:acme:r\+:1:*:*:*:*:*:*:*`,
			"ExternalRef: OTHER cpe23Type cpe:2.3:a:acme", "ExternalRef: PACKAGE-MANAGER npm r@1",
		},
	},
	{
		name:       "a name whose LicenseRef spdx-tools would read as a listed licence",
		components: components{{ID: "r", DeclaredLicenses: licenses{{Name: "LGPL"}}}},
		want:       []string{"PackageLicenseDeclared: LicenseRef-named-LGPL", "LicenseName: LGPL"},
	},
	{
		name:       "the digest of an image is no checksum to spdx-tools",
		components: components{{ID: "r", Version: "sha256:47fe"}},
		want:       []string{"PackageVersion: sha256:47fe"},
	},
	{
		name: "a version that spdx-tools would read as a checksum", carries: true,
		components: components{{ID: "r", Version: "SHA256:47fe"}},
		want:       []string{`PackageVersion: "SHA256:47fe"`},
	},
	{
		name: "a name among licences",
		components: components{
			{ID: "r", DeclaredLicenses: licenses{{Expression: "MIT OR ISC"}, {Name: "Acme Terms (v2)"}}},
		},
		want: []string{
			"PackageLicenseDeclared: (MIT OR ISC) AND LicenseRef-Acme-Terms-v2", "LicenseName: Acme Terms (v2)",
			"ExtractedText: NOASSERTION",
		},
	},
	{
		name:       "terms that validators refuse",
		components: declaring("WordNet OR GPL-2.0+ OR MIT WITH AdditionRef-x"),
		want: []string{
			"PackageLicenseDeclared: LicenseRef-WordNet OR GPL-2.0+ OR LicenseRef-MIT-WITH-AdditionRef-x",
			"LicenseName: WordNet",
		},
	},
	{
		name:       "refused spellings of listed licences",
		components: declaring("AGPL-3.0+ OR GFDL-1.3+ OR Apache-2.0+ OR GPL-2.0-with-classpath-exception"),
		want: []string{
			"PackageLicenseDeclared: AGPL-3.0-or-later OR GFDL-1.3-or-later OR Apache-2.0 OR " +
				"GPL-2.0-only WITH Classpath-exception-2.0",
		},
		not:     []string{"LicenseRef-"},
		carries: true,
	},
	{
		name: "ScanCode's exceptions in the place of a licence",
		components: components{
			{ID: "r",
				DeclaredLicenses: licenses{withText("LicenseRef-scancode-linking-exception-lgpl-2.0plus", "Link.")}},
			{ID: "a",
				DeclaredLicenses: licenses{
					{Expression: "LicenseRef-scancode-commons-clause AND LicenseRef-scancode-public-domain"},
				}},
		},
		want: []string{
			"PackageLicenseDeclared: LicenseRef-alone-scancode-linking-exception-lgpl-2.0plus",
			"ExtractedText: <text>Link.</text>",
			"PackageLicenseDeclared: LicenseRef-alone-scancode-commons-clause AND LicenseRef-scancode-public-domain",
		},
	},
	{
		name: "two texts under one LicenseRef", carries: true,
		components: components{
			{ID: "r", DeclaredLicenses: licenses{withText("LicenseRef-x", "One.")}},
			{ID: "a", DeclaredLicenses: licenses{withText("LicenseRef-x", "Two.")}},
		},
		want: []string{
			"PackageLicenseDeclared: LicenseRef-x-2", "LicenseID: LicenseRef-x\nExtractedText: <text>One.</text>",
			"LicenseID: LicenseRef-x-2\nExtractedText: <text>Two.</text>",
		},
	},
	{
		name: "a text of which tag-value holds nothing", carries: true,
		components: components{{ID: "r", DeclaredLicenses: licenses{withText("LicenseRef-x", "\a")}}},
		want:       []string{"LicenseID: LicenseRef-x\nExtractedText: NOASSERTION"},
	},
	{
		name: "files give a verification code",
		components: components{{
			ID: "r", Files: []graph.File{{Path: "b.c", Hashes: sha1(sumB)}, {Path: "a.c", Hashes: sha1(sumA)}},
			DetectedLicenses: licenses{{Expression: "MIT"}},
		}},
		// The code is what sha1sum prints for the two sums in order.
		want: []string{
			"FileName: ./a.c", "FilesAnalyzed: true",
			"PackageVerificationCode: c361e706434ebcd03e8857c6c8dd2786adaeb3ef", "PackageLicenseInfoFromFiles: MIT",
			"Relationship: SPDXRef-r CONTAINS SPDXRef-r--file.2",
		},
	},
	{
		name: "a file with no SHA-1 is carried", carries: true,
		components: components{{ID: "r", Files: []graph.File{{Path: "a.c"}}}},
		want:       []string{"FilesAnalyzed: false"},
		not:        []string{"\nFileName:"},
	},
	{
		name:       "a file component is a file only with a SHA-1",
		components: components{{ID: "a", Type: "file", Hashes: sha1(sumA)}, {ID: "b", Type: "file"}},
		want:       []string{"FileName: a", "PackageName: b", "PrimaryPackagePurpose: FILE"},
	},
	{
		name: "text never becomes tags", carries: true,
		components: components{
			{ID: "r", Name: "r\nPackageVersion: 5", Summary: "a</text>\nPackageComment: b", Version: "<text>1"},
			{ID: "a", Name: "Creator"},
		},
		want: []string{
			"PackageName: r PackageVersion: 5", "PackageSummary: <text>a&lt;/text>", "PackageVersion: &lt;text>1",
			`PackageName: "Creator"`,
		},
	},
}

func TestFields(t *testing.T) {
	for _, c := range fieldCases {
		t.Run(c.name, func(t *testing.T) {
			g, e := graphOf(c.components), find(t, strings.TrimSuffix("spdx-tag-value@"+c.version, "@"))
			out := formattest.CheckLaw(t, g, e, exporters.Options{}, spdxin.New(), fileName(e))
			readWithLibrary(t, e, out.Bytes())
			for _, line := range c.want {
				if !strings.Contains(out.String(), "\n"+line+"\n") {
					t.Errorf("no line %q", line)
				}
			}
			for _, text := range c.not {
				if strings.Contains(out.String(), text) {
					t.Errorf("holds %q", text)
				}
			}
			if carries := strings.Contains(out.String(),
				"Annotator:"); carries != c.carries || len(out.Report.Losses) > 0 {
				t.Errorf("carries = %v, want %v; losses: %v", carries, c.carries, out.Report.Losses)
			}
			if t.Failed() {
				t.Log(out.String())
			}
		})
	}
}

func TestSpellingsOfEachSyntax(t *testing.T) {
	g := graphOf(components{{ID: "r", Type: "operating-system", PURL: "pkg:generic/r", Version: "1.10"}})
	for format, want := range map[string][]string{
		"spdx-json": {`"PACKAGE-MANAGER"`, `"OPERATING_SYSTEM"`, `"spdxVersion": "SPDX-2.3"`},
		"spdx-json@2.2": {`"PACKAGE_MANAGER"`, `manifest2sbom:type=operating-system`,
			`"licenseDeclared": "NOASSERTION"`},
		"spdx-yaml":          {`versionInfo: "1.10"`},
		"spdx-tag-value":     {"OPERATING-SYSTEM"},
		"spdx-tag-value@2.2": {"PACKAGE-MANAGER"},
	} {
		out := formattest.Export(t, find(t, format), g, exporters.Options{}).String()
		for _, text := range want {
			if !strings.Contains(out, text) {
				t.Errorf("%s lacks %s", format, text)
			}
		}
	}
}

func TestADocumentWithNoRootDescribesNoAssertion(t *testing.T) {
	g, e := graphOf(components{{ID: "a"}}), find(t, "spdx-tag-value")
	g.Document.Roots = nil
	out := formattest.CheckLaw(t, g, e, exporters.Options{Plain: true}, spdxin.New(), fileName(e))
	if !strings.Contains(out.String(), "SPDXRef-DOCUMENT DESCRIBES NOASSERTION") || len(out.Report.Losses) > 0 {
		t.Errorf("losses %v in\n%s", out.Report.Losses, out)
	}
}

func TestExtensionsThatLeadNowhereAreLosses(t *testing.T) {
	g, e := graphOf(components{{ID: "r"}}), find(t, "spdx-json")
	for key, value := range map[string]string{
		"relationships": `[{"spdxElementId":"SPDXRef-r","relationshipType":"COPY_OF",` +
			`"relatedSpdxElement":"DocumentRef-gone:SPDXRef-a"}]`,
		"snippets": `[{"SPDXID":"SPDXRef-s","snippetFromFile":"SPDXRef-gone",` +
			`"ranges":[{"startPointer":{"offset":1},"endPointer":{"offset":2}}]}]`,
		"annotations": `[{"annotator":"nobody","comment":"x"}]`,
	} {
		g.Document.Extensions = []graph.Extension{{Standard: "spdx", Key: key, Value: []byte(value)}}
		out := formattest.CheckLaw(t, g, e, exporters.Options{}, spdxin.New(), fileName(e))
		if !slices.ContainsFunc(out.Report.Losses,
			func(l graph.Loss) bool { return l.Field == "extensions.spdx."+key }) {
			t.Errorf("%s: losses = %v", key, out.Report.Losses)
		}
	}
}

func TestALongChainReadsBack(t *testing.T) {
	for _, format := range []string{"spdx-json", "spdx-tag-value"} {
		e := find(t, format)
		formattest.CheckLaw(t, chain(600), e, exporters.Options{}, spdxin.New(), fileName(e))
	}
}

type fullDisk struct{ formattest.Output }

var errFull = errors.New("no space")

func (*fullDisk) Write([]byte) (int, error)       { return 0, errFull }
func (*fullDisk) WriteString(string) (int, error) { return 0, errFull }

func TestAWriteErrorIsReturned(t *testing.T) {
	for _, e := range spdx.All() {
		if _, err := e.Export(&fullDisk{}, chain(1000), exporters.Options{}); err == nil {
			t.Errorf("%s hides the error", e.Format())
		}
	}
}

func chain(size int) *graph.Graph {
	all := make(components, size)
	for i := range all {
		name := fmt.Sprint("lib", i)
		purl := "pkg:npm/" + name + "@1.0.0"
		all[i] = &graph.Component{
			ID: purl, PURL: purl, Type: "library", Name: name, Version: "1.0.0", Hashes: sha1(sumA),
			DeclaredLicenses: licenses{{Expression: "MIT"}},
			References:       []graph.Reference{{Type: graph.Website, URL: "https://example.com/" + name}},
		}
		if i > 0 {
			all[i-1].Edges = edges{{To: purl}}
		}
	}
	return graphOf(all)
}

func BenchmarkExport(b *testing.B) {
	for _, format := range []string{"spdx-json", "spdx-tag-value", "spdx-yaml"} {
		for _, size := range []int{1_000, 10_000} {
			b.Run(fmt.Sprint(format, "/", size), func(b *testing.B) {
				g, e := chain(size), find(b, format)
				for b.Loop() {
					formattest.Export(b, e, g, exporters.Options{})
				}
			})
		}
	}
}
