package spdx_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	spdxin "github.com/manifest2sbom/manifest2sbom/importers/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// paragraphs make a document with each part that is neither a package nor a file.
var paragraphs = []string{
	`SPDXVersion: SPDX-2.3
DataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
DocumentName: sample
DocumentNamespace: https://example.com/sample
ExternalDocumentRef: DocumentRef-lib https://example.com/lib SHA1: ` + sumB + `
Creator: Tool: t
Created: 2024-01-31T12:00:00Z`,
	"FileName: ./f.c\nSPDXID: SPDXRef-f\nFileChecksum: SHA1: " + sumA,
	`SnippetSPDXID: SPDXRef-s
SnippetFromFileSPDXID: SPDXRef-f
SnippetByteRange: 10:20
SnippetLineRange: 1:2
SnippetLicenseConcluded: MIT OR LicenseRef-x
SnippetCopyrightText: NONE`,
	annotation("SPDXRef-s", "Copied."),
	"PackageName: a\nSPDXID: SPDXRef-a\nPackageDownloadLocation: NOASSERTION\nFilesAnalyzed: false",
	annotation("SPDXRef-a", "Checked."),
	`LicenseID: LicenseRef-x
ExtractedText: <text>Ask.</text>
LicenseName: X
LicenseCrossReference: https://example.com/x
LicenseCrossReference: https://example.org/x
LicenseComment: <text>Rare.</text>`,
	"LicenseID: LicenseRef-spare\nExtractedText: <text>Unused.</text>",
	"Relationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-a",
	"Relationship: DocumentRef-lib:SPDXRef-b DEPENDENCY_OF SPDXRef-a",
	"Relationship: SPDXRef-a STATIC_LINK DocumentRef-lib:SPDXRef-b",
	"Relationship: SPDXRef-f GENERATED_FROM NOASSERTION\nRelationshipComment: <text>f.y</text>",
	"Relationship: SPDXRef-s COPY_OF SPDXRef-a",
	annotation("SPDXRef-DOCUMENT", "Signed off."),
}

func annotation(subject, text string) string {
	return "Annotator: Person: Ada\nAnnotationDate: 2024-02-01T00:00:00Z\nAnnotationType: REVIEW\n" +
		"SPDXREF: " + subject + "\nAnnotationComment: <text>" + text + "</text>"
}

func read(t *testing.T, paragraphs ...string) *graph.Graph {
	t.Helper()
	in := formattest.Files{"sbom": strings.Join(paragraphs, "\n")}.Input(t, "sbom")
	g := formattest.Import(t, spdxin.New(), in)
	if len(in.Report.Diagnostics)+len(in.Report.Losses) > 0 {
		t.Fatal(in.Report)
	}
	return g
}

// wantWhole checks that plain tag-value has each paragraph once, and that nothing is lost.
func wantWhole(t *testing.T, g *graph.Graph, want []string) {
	t.Helper()
	out := formattest.Export(t, find(t, "spdx-tag-value"), g, exporters.Options{Plain: true})
	for _, paragraph := range want {
		if strings.Count(out.String(), paragraph+"\n") != 1 {
			t.Errorf("the output does not have this once:\n%s", paragraph)
		}
	}
	if t.Failed() || len(out.Report.Losses) > 0 {
		t.Errorf("losses %v in\n%s", out.Report.Losses, out)
	}
}

func TestStatementsHaveAMeaningInTheGraph(t *testing.T) {
	d := read(t, paragraphs...).Document
	a, f, s := graph.Ref{ID: "a"}, graph.Ref{ID: "f"}, graph.Ref{ID: "s"}
	links := []graph.Link{
		{From: a, To: graph.Ref{URI: "https://example.com/lib#SPDXRef-b"}, Linkage: graph.Static},
		{
			From: f, To: graph.Ref{URI: spdx.NoAssertionURI}, Kind: "generated-from",
			Labels: []graph.Label{{Name: "spdx:comment", Value: "f.y"}},
		},
		{From: s, To: a, Kind: "copy-of"},
	}
	snippets := []graph.Snippet{{
		LocalID: "s", File: f, Bytes: graph.Span{Start: 10, End: 20}, Lines: graph.Span{Start: 1, End: 2},
		ConcludedLicenses: licenses{{
			Expression: "MIT OR LicenseRef-x", Texts: []graph.LicenseText{{ID: "LicenseRef-x", Text: "Ask."}},
		}},
		Labels: []graph.Label{{Name: "spdx:copyrightText", Value: "NONE"}},
	}}
	definitions := licenses{
		{
			Expression: "LicenseRef-x", Name: "X", Comment: "Rare.",
			URL: "https://example.com/x", SeeAlso: []string{"https://example.org/x"},
		},
		withText("LicenseRef-spare", "Unused."),
	}
	documents := []graph.ExternalDocument{{Name: "lib", URI: "https://example.com/lib", Hashes: sha1(sumB)}}
	diff := cmp.Diff(links, d.Links) + cmp.Diff(snippets, d.Snippets, cmpopts.EquateEmpty()) +
		cmp.Diff(definitions, d.UnusedLicenses) + cmp.Diff(documents, d.ExternalDocuments)
	if diff != "" {
		t.Error(diff)
	}
	var remarks []string
	for _, a := range d.Annotations {
		remarks = append(remarks, fmt.Sprintf("%s on %q: %s %v", a.Author.Name, a.Subject.ID, a.Text, a.Review))
	}
	want := []string{`Ada on "": Signed off. true`, `Ada on "a": Checked. true`, `Ada on "s": Copied. true`}
	if !slices.Equal(remarks, want) {
		t.Errorf("got the annotations %q", remarks)
	}
}

func TestStatementsAreWrittenAgain(t *testing.T) {
	all := append(slices.Clone(paragraphs), annotation("DocumentRef-lib:SPDXRef-b", "Outdated."))
	wantWhole(t, read(t, all...), all)
}

// withOnlyExtensions returns the graph as a program leaves it that knows only extensions.
func withOnlyExtensions(g *graph.Graph) *graph.Graph {
	d := &g.Document
	d.Annotations, d.Snippets, d.Links, d.ExternalDocuments, d.UnusedLicenses = nil, nil, nil, nil, nil
	unmark := func(extensions []graph.Extension) {
		for i := range extensions {
			extensions[i].CopyOf = ""
		}
	}
	unmark(d.Extensions)
	for _, c := range g.Components {
		unmark(c.Extensions)
	}
	return g
}

func TestAProgramsExtensionsAreWritten(t *testing.T) {
	g := withOnlyExtensions(read(t, paragraphs...))
	wantWhole(t, g, paragraphs)
	if diff := cmp.Diff(withOnlyExtensions(read(t, paragraphs...)), g,
		cmpopts.IgnoreTypes(graph.Position{})); diff != "" {
		t.Errorf("the exporter changed the graph: %s", diff)
	}
}

func TestExtensionsFollowTheirElements(t *testing.T) {
	g := withOnlyExtensions(read(t, paragraphs...))
	if elements := (spdx.References{}).Elements(g); len(elements) != 1 || elements["s"] == "" {
		t.Errorf("got the elements %v", elements)
	}
	var report graph.Report
	spdx.References{}.Rewrite(g, func(ref graph.Ref) (graph.Ref, bool) {
		if ref.ID == "a" {
			return graph.Ref{ID: "a@2"}, true
		}
		return ref, ref.ID != "f"
	}, &report)
	g.Rename(map[string]string{"a": "a@2"})
	g.Components = g.Components[:1]

	wantWhole(t, g, []string{"Relationship: SPDXRef-id..a-402 STATIC_LINK DocumentRef-lib:SPDXRef-b"})
	var lost []string
	for _, l := range report.Losses {
		lost = append(lost, l.Field)
	}
	if !slices.Equal(lost, []string{"extensions.spdx.snippets", "extensions.spdx.relationships"}) {
		t.Errorf("got the losses %v", report.Losses)
	}
}

func TestAnAffectedPackageLinksToTheAdvisory(t *testing.T) {
	g, e := graphOf(components{{ID: "a"}, {ID: "b"}}), find(t, "spdx-tag-value")
	g.Document.Vulnerabilities = []graph.Vulnerability{{
		ID:         "CVE-2026-1",
		Advisories: []graph.Source{{URL: "https://example.com/CVE-2026-1"}},
		Statements: []graph.Statement{
			{Subject: graph.Ref{ID: "a"}},
			{Subject: graph.Ref{ID: "b"}, Analysis: graph.Analysis{State: "not_affected"}},
		},
	}}
	out := formattest.CheckLaw(t, g, e, exporters.Options{}, spdxin.New(), fileName(e))
	packages := readWithLibrary(t, e, out.Bytes()).Packages
	refs := packages[0].PackageExternalReferences
	if len(refs) != 1 || len(packages[1].PackageExternalReferences) > 0 || strings.Contains(out.String(), "stand-in") {
		t.Fatal(out)
	}
	want := "{SECURITY advisory https://example.com/CVE-2026-1 Vulnerability: CVE-2026-1}"
	if got := fmt.Sprint(*refs[0]); got != want {
		t.Errorf("got %s", got)
	}
}

func TestADependencyInAnotherDocumentIsNotNone(t *testing.T) {
	g := graphOf(components{{ID: "a", Dependencies: graph.Complete}})
	g.Document.Links = []graph.Link{{From: graph.Ref{ID: "a"}, To: graph.Ref{URI: "urn:cdx:1/1#b"}}}
	e := find(t, "spdx-tag-value")
	out := formattest.CheckLaw(t, g, e, exporters.Options{}, spdxin.New(), fileName(e))
	if strings.Contains(out.String(), "DEPENDS_ON NONE") {
		t.Error(out)
	}
}
