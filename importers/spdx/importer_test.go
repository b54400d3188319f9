package spdx_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	spdxout "github.com/manifest2sbom/manifest2sbom/exporters/spdx"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const (
	sum    = "0123456789abcdef0123456789abcdef01234567"
	header = `SPDXVersion: SPDX-2.3
DataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
DocumentName: sample
DocumentNamespace: https://example.com/sample
Creator: Tool: sbom-maker-1.0-rc1
Creator: Person: Ada (ada@example.com)
Created: 2024-01-31T12:00:00Z
`
	// packages ends inside the package a.
	packages = header + `PackageName: b
SPDXID: SPDXRef-b
FilesAnalyzed: false
PackageName: a
SPDXID: SPDXRef-a
FilesAnalyzed: false
`
	jsonHeader = `"spdxVersion": "SPDX-2.3", "SPDXID": "SPDXRef-DOCUMENT", "dataLicense": "CC0-1.0",
"name": "sample", "documentNamespace": "https://example.com/sample",
"creationInfo": {"created": "2024-01-31T12:00:00Z", "creators": ["Tool: t"]}`
)

func try(t *testing.T, content string) (*graph.Graph, *graph.Report) {
	t.Helper()
	in := formattest.Files{"sbom": content}.Input(t, "sbom")
	return formattest.Try(t, spdx.New(), in), in.Report
}

// jsonPackage returns a document whose one package has some more members.
func jsonPackage(members string) string {
	pkg := `{"SPDXID": "SPDXRef-a", "name": "a", "filesAnalyzed": "false", ` + members + `}`
	return `{` + jsonHeader + `, "packages": [null, ` + pkg + `]}`
}

// componentCases give the component a as JSON, less its ID, its name and its extensions.
var componentCases = []struct{ name, document, want, codes string }{
	{"nothing asserted",
		packages + "PackageVersion: NOASSERTION\nPackageSupplier: NOASSERTION\n" +
			"PackageLicenseDeclared: NOASSERTION\nPackageCopyrightText: NOASSERTION", ``, ""},
	{"lone carriage returns", packages + "PackageVersion: 1\rPackageComment: <text>Hi</text>\rPackageSummary: S\r\n",
		`"version":"1","summary":"S","comment":"Hi"`, ""},
	{"NONE is a claim", packages + "PackageLicenseDeclared: NONE\nPackageDownloadLocation: NONE",
		`"declaredLicenses":[{"expression":"NONE"}],"labels":[{"name":"spdx:downloadLocation","value":"NONE"}]`, ""},
	{"purl and CPE",
		packages + "ExternalRef: PACKAGE_MANAGER purl pkg:maven/org.acme/a@1\n" +
			"ExternalRef: SECURITY cpe22Type cpe:/a:acme:a",
		`"group":"org.acme","purl":"pkg:maven/org.acme/a@1","cpes":["cpe:/a:acme:a"]`, ""},
	{"an advisory", packages + "ExternalRef: SECURITY advisory https://example.com/1\nExternalRefComment: Fixed.",
		`"references":[{"type":"advisories","url":"https://example.com/1","comment":"Fixed."}]`, ""},
	{"a repository", packages + "PackageDownloadLocation: git+ssh://git@example.com/a.git@release/1#src",
		`"vcs":{"type":"git","url":"ssh://git@example.com/a.git","revision":"release/1","path":"src"}`, ""},
	{"an scp-style repository", packages + "PackageDownloadLocation: git+git@example.com:a.git@v1",
		`"vcs":{"type":"git","url":"git@example.com:a.git","revision":"v1"}`, ""},
	{"actors", packages + "PackageSupplier: Organization: Acme (Europe)\nPackageOriginator: Person: Ada ()",
		`"supplier":{"kind":"organization","name":"Acme (Europe)"},"authors":[{"kind":"person","name":"Ada"}]`, ""},
	{"a reversed dependency", packages + "Relationship: SPDXRef-b TEST_DEPENDENCY_OF SPDXRef-a",
		`"edges":[{"to":"b","class":"test"}]`, ""},
	{"a link joins its dependency",
		packages + "Relationship: SPDXRef-a DYNAMIC_LINK SPDXRef-b\nRelationship: SPDXRef-a DEPENDS_ON SPDXRef-b",
		`"edges":[{"to":"b","linkage":"dynamic"}]`, ""},
	{"other kinds",
		packages + "Relationship: SPDXRef-b CONTAINED_BY SPDXRef-a\nRelationship: SPDXRef-a GENERATED_FROM SPDXRef-b",
		`"edges":[{"to":"b","kind":"contains"},{"to":"b","kind":"generated-from"}]`, ""},
	{"a tool", packages + "Relationship: SPDXRef-b BUILD_TOOL_OF SPDXRef-a",
		`"edges":[{"to":"b","scope":"BUILD_TOOL_OF","class":"build"}]`, ""},
	{"a prerequisite", packages + "Relationship: SPDXRef-b PREREQUISITE_FOR SPDXRef-a",
		`"edges":[{"to":"b","scope":"PREREQUISITE_FOR"}]`, ""},
	{"an optional part", packages + "Relationship: SPDXRef-b OPTIONAL_COMPONENT_OF SPDXRef-a",
		`"edges":[{"to":"b","kind":"contains","class":"optional"}]`, ""},
	{"no dependencies", packages + "Relationship: SPDXRef-a DEPENDS_ON NONE", `"dependencies":"complete"`, ""},
	{"unknown dependencies", packages + "Relationship: SPDXRef-a DEPENDS_ON NOASSERTION", ``, ""},
	{"some dependencies",
		packages + "Relationship: SPDXRef-a DEPENDS_ON NOASSERTION\nRelationship: SPDXRef-a DEPENDS_ON SPDXRef-b",
		`"edges":[{"to":"b"}],"dependencies":"partial"`, ""},
	{"a defined licence",
		packages + "PackageLicenseDeclared: mit and LicenseRef-x\nLicenseID: LicenseRef-x\n" +
			"ExtractedText: <text>Ask.</text>\nLicenseName: X",
		`"declaredLicenses":[{"expression":"MIT"},{"expression":"LicenseRef-x","name":"X",` +
			`"texts":[{"id":"LicenseRef-x","text":"Ask."}]}]`, ""},
	{"text with CRLF and tags in it", packages + "PackageSummary: <text> One\r\n# two\r\nPackageVersion: 3</text>\r\n",
		`"summary":" One\n# two\nPackageVersion: 3"`, ""},
	{"lines that end in CR", strings.ReplaceAll(packages+"PackageVersion: 1", "\n", "\r"), `"version":"1"`, ""},
	{"tags in any case and order", packages + "LicenseID: LicenseRef-x\nExtractedText: y\n  packageversion : 1",
		`"version":"1"`, ""},
	{"JSON escapes and an unquoted version",
		jsonPackage(`"supplier": "Organization: J\u00f6rg \"J\"", "versionInfo": 1.10`),
		`"version":"1.10","supplier":{"kind":"organization","name":"Jörg \"J\""}`, ""},
	{"YAML", `spdxVersion: SPDX-2.1
name: n
documentNamespace: urn:x:y
creationInfo: {created: 2024-01-31T12:00:00Z, creators: ["Tool: t"]}
packages: {SPDXID: SPDXRef-a, name: a, versionInfo: 1.10, filesAnalyzed: no}`, `"version":"1.10"`, ""},

	{"an actor with no type", jsonPackage(`"supplier": "Acme"`), `"supplier":{"name":"Acme"}`, "bad-actor"},
	{"a name for a licence", packages + "PackageLicenseDeclared: GPLv2 or BSD",
		`"declaredLicenses":[{"name":"GPLv2 or BSD"}]`, "bad-license"},
	{"an undefined licence", packages + "PackageLicenseDeclared: LicenseRef-x",
		`"declaredLicenses":[{"expression":"LicenseRef-x"}]`, "undefined-license"},
	{"an illegal licence id",
		packages + "PackageLicenseDeclared: LicenseRef-x_y\nLicenseID: LicenseRef-x_y\nExtractedText: Ask.",
		`"declaredLicenses":[{"expression":"LicenseRef-x-y","texts":[{"id":"LicenseRef-x-y","text":"Ask."}]}]`,
		"bad-id"},
	{"an illegal element id",
		packages + "PackageName: c\nSPDXID: SPDXRef-c_d\nRelationship: SPDXRef-a DEPENDS_ON SPDXRef-c_d",
		`"edges":[{"to":"c-d"}]`, "bad-id"},
	{"a bad hash and purl", packages + "PackageChecksum: sha256: AB\nExternalRef: PACKAGE-MANAGER purl a",
		`"purl":"a","hashes":[{"algorithm":"SHA-256","value":"ab"}]`, "bad-hash bad-purl"},
	{"another date", packages + "BuiltDate: 2024-01-31 13:00:00+01:00",
		`"labels":[{"name":"spdx:builtDate","value":"2024-01-31T12:00:00Z"}]`, "bad-date"},
	{"a carried fact",
		packages + "Annotator: Tool: t\nSPDXREF: SPDXRef-a\nAnnotationDate: 2024-01-31T12:00:00Z\n" +
			"AnnotationType: OTHER\nAnnotationComment: manifest2sbom:usage=optional",
		`"usage":"optional"`, ""},
}

func TestComponents(t *testing.T) {
	for _, c := range componentCases {
		t.Run(c.name, func(t *testing.T) {
			g, report := try(t, c.document)
			if codes := formattest.Codes(report); codes != c.codes || len(report.Losses) > 0 {
				t.Fatalf("report = %v, want %q", report, c.codes)
			}
			a := *g.ByID()["a"]
			a.Extensions = nil
			data, _ := encode.Compact(a)
			withoutName := strings.NewReplacer(`{"id":"a",`, "", `"name":"a",`, "", `"name":"a"`, "")
			if got := withoutName.Replace(string(data)); got != c.want+"}" {
				t.Errorf("got  %s\nwant %s}", got, c.want)
			}
		})
	}
}

func TestDocument(t *testing.T) {
	g,
		_ := try(t,
		header+"CreatorComment: <text>Life-cycle phase: build\nBy night.</text>\nPackageName: a\n"+
			"SPDXID: SPDXRef-a\nFileName: ./f\nSPDXID: SPDXRef-f\nFileChecksum: SHA1: "+sum)
	want := graph.Document{
		Format: "SPDX 2.3", ID: "https://example.com/sample", Name: "sample",
		Created: time.Date(2024, 1, 31, 12, 0, 0, 0, time.UTC), Roots: []string{"a"},
		Authors: []graph.Party{{Kind: graph.Person, Name: "Ada", Email: "ada@example.com"}},
		Tools:   []graph.Tool{{Name: "sbom-maker", Version: "1.0-rc1"}},
		Phases:  []string{"build"}, Labels: []graph.Label{{Name: "spdx:creatorComment", Value: "By night."}},
	}
	if diff := cmp.Diff(want, g.Document, cmpopts.EquateEmpty()); diff != "" {
		t.Error(diff)
	}
	a, f := g.Components[0], g.Components[1]
	if !cmp.Equal(a.Edges, []graph.Edge{{To: "f", Kind: graph.Contains}}) || f.Type != "file" || f.Origin.Line != 13 {
		t.Errorf("the package is %+v, the file %+v", a, f)
	}
}

func TestWhatIsNotUnderstoodIsALoss(t *testing.T) {
	for _, c := range []struct {
		document, code, message string
		line                    int
	}{
		{packages + "PackageVerison: 1", "unknown-key", `did you mean "PackageVersion"`, 15},
		{packages + "PackageComment: <text>1\n2</text> 3", "syntax", "no tag", 16},
		{packages + "PackageVersion: 1\nPackageVersion: 2", "repeated-key", "line 15", 16},
		{packages + "FileComment: x", "misplaced-tag", "FileName", 15},
		{packages + "PackageChecksum: abc", "bad-value", "PackageChecksum", 15},
		{packages + "Relationship: SPDXRef-a DEPENDS_ON SPDXRef-gone", "dangling-edge", "SPDXRef-gone", 15},
		{packages + "Annotator: Tool: t\nSPDXREF: SPDXRef-gone", "dangling-annotation", "SPDXRef-gone", 15},
		{packages + "Annotator: Tool: t\nSPDXREF: DocumentRef-x:SPDXRef-a", "dangling-annotation", "DocumentRef-x", 0},
		{packages + "SnippetSPDXID: SPDXRef-s\nSnippetFromFileSPDXID: SPDXRef-gone", "bad-snippet", "SPDXRef-s", 0},
		{strings.Replace(header, "2024-01-31T12", "0001-01-01T00", 1), "bad-date", "0001-01-01", 0},
		{jsonPackage(`"versioninfo": "1"`), "unknown-key", `"versionInfo"`, 3},
		{jsonPackage(`"summary": []`), "wrong-type", "summary", 3},
	} {
		_, report := try(t, c.document)
		if formattest.Codes(report) != c.code || len(report.Losses) != 1 {
			t.Errorf("report = %v, want %s and one loss", report, c.code)
		} else if d := report.Diagnostics[0]; d.Line != c.line || !strings.Contains(d.Message, c.message) {
			t.Errorf("report = %v, want %s in line %d with %s", report, c.code, c.line, c.message)
		}
	}
}

func TestRefusals(t *testing.T) {
	for document, code := range map[string]string{
		`{}`:                                  "not-spdx",
		`{"spdxVersion": "SPDX-3.0"}`:         "unsupported-version",
		`{"spdxVersion": "SPDX-2.3"`:          "syntax",
		header + "DocumentComment: <text>cut": "syntax",
	} {
		if g, report := try(t, document); g != nil || formattest.Codes(report) != code {
			t.Errorf("%s: report = %v, want %s", document, report, code)
		}
	}
}

func TestDetectGoesByContent(t *testing.T) {
	for content, want := range map[string]bool{
		"# made today\n\n" + header:    true,
		"SPDXID: SPDXRef-DOCUMENT\n":   true,
		"{" + jsonHeader:               true,
		"---\nspdxVersion: SPDX-2.2\n": true,
		`{}`:                           false,
		`{"bomFormat": "CycloneDX", "properties": {"spdxVersion": "1"}}`: false,
		"name: x\nnotes: |\n  SPDXVersion: SPDX-2.3\n":                   false,
	} {
		if got := spdx.New().Detect(formattest.Files{"input.json": content}.Input(t, "input.json")); got != want {
			t.Errorf("%q: got %v", content, got)
		}
	}
}

func FuzzImport(f *testing.F) {
	for _, c := range componentCases {
		f.Add(c.document, uint8(len(c.name)))
	}
	f.Add(header+"FileName: f\nSPDXID: SPDXRef-f\nFileChecksum: SHA1: "+sum+"\nSnippetSPDXID: SPDXRef-s\n"+
		"SnippetFromFileSPDXID: SPDXRef-f\nSnippetByteRange: 1:2", uint8(2))
	f.Add(xmlPackage("<summary>s</summary>"), uint8(0))
	f.Add(rdfPackage(`<licenseDeclared><OrLaterOperator><member rdf:resource="#LicenseRef-a"/></OrLaterOperator>
		</licenseDeclared><hasFile><File><fileName>f</fileName></File></hasFile>`), uint8(0))
	f.Fuzz(func(t *testing.T, content string, choice uint8) {
		g, _ := try(t, content)
		if g == nil {
			return
		}
		if g.Document.Created.IsZero() {
			g.Document.Created = time.Unix(0, 0) // the command gives every output a time
		}
		all := spdxout.All()
		e := all[int(choice)%len(all)]
		back, report := try(t, formattest.Export(t, e, g, exporters.Options{}).String())
		if back == nil || len(back.Components) != len(g.Components) || len(report.Losses) > 0 {
			t.Errorf("%s does not read back: %v", e.Format(), report)
		}
	})
}

func BenchmarkImport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		var tags, members strings.Builder
		for i := range size {
			fmt.Fprintf(&tags,
				"PackageName: p%d\nSPDXID: SPDXRef-%[1]d\nPackageLicenseDeclared: MIT\n"+
					"Relationship: SPDXRef-0 DEPENDS_ON SPDXRef-%[1]d\n", i)
			fmt.Fprintf(&members, `{"name": "p%d", "SPDXID": "SPDXRef-%[1]d", "licenseDeclared": "MIT"},`, i)
		}
		for _, c := range [][2]string{
			{"tag-value", header + tags.String()},
			{"long-text", header + "DocumentComment: <text>" + strings.Repeat("One more line.\n", 10*size) + "</text>"},
			{"json", `{` + jsonHeader + `, "packages": [` + members.String() + `null]}`},
		} {
			b.Run(fmt.Sprint(c[0], "/", size), func(b *testing.B) {
				in := formattest.Files{"sbom": c[1]}.Input(b, "sbom")
				for b.Loop() {
					formattest.Import(b, spdx.New(), in)
				}
			})
		}
	}
}

func TestTheOnlyPackageIsTheRootAlsoWithNoID(t *testing.T) {
	g, report := try(t, header+"PackageName: a\nFilesAnalyzed: false\n")
	if fmt.Sprint(g.Document.Roots) != "[a]" || formattest.Codes(report) != "missing-field" {
		t.Errorf("got the roots %q and %v", g.Document.Roots, report)
	}
}

func TestADocumentThatHasTheIDOfItsPackageDescribesThePackage(t *testing.T) {
	document := strings.Replace(packages, "SPDXRef-DOCUMENT", "SPDXRef-a", 1)
	g, _ := try(t, document+"Relationship: SPDXRef-a DESCRIBES SPDXRef-a\nRelationship: SPDXRef-a DEPENDS_ON SPDXRef-b")
	if fmt.Sprint(g.Document.Roots) != "[a]" || len(g.ByID()["a"].Edges) != 1 || len(g.Document.Links) > 0 {
		t.Errorf("got the roots %q and the links %v", g.Document.Roots, g.Document.Links)
	}
}
