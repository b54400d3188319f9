package spdx_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// readTwin reads one of the files in testdata that all say the same.
func readTwin(t *testing.T, name string) *graph.Graph {
	t.Helper()
	in := formattest.DiskInput(t, "testdata", name)
	g, report := formattest.Try(t, spdx.New(), in), in.Report
	if g == nil || len(report.Diagnostics)+len(report.Losses) > 0 {
		t.Fatalf("%s gives %v", name, report)
	}
	return g
}

func TestXMLAndRDFReadAsTheSameDocumentInJSON(t *testing.T) {
	want := readTwin(t, "pump.spdx.json")
	for _, name := range []string{"pump.spdx.xml", "pump.spdx.rdf"} {
		got := readTwin(t, name)
		changes := loss.Changes(&want.Document, &got.Document)
		if len(got.Components) != len(want.Components) {
			t.Fatalf("%s has %d components", name, len(got.Components))
		}
		for _, c := range want.Components {
			changes = append(changes, loss.Changes(c, got.ByID()[c.ID])...)
		}
		if len(changes) > 0 {
			t.Errorf("%s differs in %v", name, changes)
		}
	}
}

// The standard's examples differ in details, but not in these.
func TestTheStandardsExamplesAreRead(t *testing.T) {
	folder := formattest.Corpus(t, "spdx-xml")
	for _, name := range []string{
		"SPDXRdfExample-v2.2.spdx.rdf", "SPDXRdfExample-v2.3.spdx.rdf",
		"SPDXXMLExample-v2.2.spdx.xml", "SPDXXMLExample-v2.3.spdx.xml",
	} {
		in := formattest.DiskInput(t, folder, name)
		g := formattest.Try(t, spdx.New(), in)
		if g == nil {
			t.Fatalf("%s gives %v", name, in.Report)
		}
		d := g.Document
		got := fmt.Sprint(g.ByID()["Package"], len(d.Roots), len(d.Snippets), len(d.ExternalDocuments),
			len(d.Annotations))
		if want := "glibc@2.11.1 2 1 1 5"; got != want {
			t.Errorf("%s gives %s, want %s", name, got, want)
		}
		for _, l := range in.Report.Losses {
			if l.Field != "ListedLicense" {
				t.Errorf("%s loses %v", name, l)
			}
		}
	}
}

// rdfPackage returns a document whose one package has some more statements in line 9.
func rdfPackage(statements string) string {
	return `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://spdx.org/rdf/terms#"
xml:base="https://example.com/sample" xmlns:x="https://example.com/x#">
<SpdxDocument rdf:about="#SPDXRef-DOCUMENT" xmlns:s="http://spdx.org/rdf/terms#" s:name="sample">
<specVersion>SPDX-2.1</specVersion>
<creationInfo rdf:parseType="Resource"><created>2024-01-31T12:00:00Z</created><creator>Tool: t</creator></creationInfo>
</SpdxDocument>
<Package rdf:ID="SPDXRef-a">
<name>a</name>
` + statements + `
</Package></rdf:RDF>`
}

func xmlPackage(elements string) string {
	return `<Document><spdxVersion>SPDX-2.3</spdxVersion><SPDXID>SPDXRef-DOCUMENT</SPDXID><name>sample</name>
<documentNamespace>https://example.com/sample</documentNamespace>
<creationInfo><created>2024-01-31T12:00:00Z</created><creators>Tool: t</creators></creationInfo>
<packages><SPDXID>SPDXRef-a</SPDXID><name>a</name>
` + elements + `</packages></Document>`
}

func TestWhatXMLAndRDFCannotMeanIsReportedWithItsLine(t *testing.T) {
	const mit = `<ListedLicense rdf:about="http://spdx.org/licenses/MIT"><name>MIT License</name></ListedLicense>`
	for _, c := range []struct{ document, want string }{
		{xmlPackage(`<colour>red</colour>`), "colour sbom:5"},
		{xmlPackage(`<summary lang="en">s</summary>`), "lang sbom:5"},
		{xmlPackage(`<x:summary xmlns:x="urn:x">s</x:summary>`), "{urn:x}summary sbom:5"},
		{xmlPackage(`stray`), "packages sbom:4"},
		{xmlPackage(`<summary>one</summary><summary>two</summary>`), "summary sbom:5"},
		{rdfPackage(`<colour><x:Paint><name>red</name></x:Paint></colour>`), "colour sbom:9"},
		{rdfPackage(`<x:summary>s</x:summary>`), "summary sbom:9"},
		{rdfPackage(`<name>a</name><name>b</name>`), "name sbom:9"},
		{rdfPackage(`<summary xml:lang="en">s</summary>`), "lang sbom:9"},
		{rdfPackage(`<summary><rdf:Description/></summary>`), "summary sbom:9"},
		{rdfPackage(`<checksum>abc</checksum>`), "checksum sbom:9"},
		{rdfPackage(`<licenseDeclared>` + mit + `</licenseDeclared>`), "ListedLicense sbom:9"},
		{rdfPackage(`<hasFile rdf:resource="https://example.com/other#SPDXRef-a"/>`), "relationships sbom:7"},
		{rdfPackage(`</Package><Review><reviewer>Person: Ada</reviewer></Review><Package>`), "reviewer sbom:9"},
	} {
		g, report := try(t, c.document)
		if g == nil || len(report.Losses) != 1 || g.Components[0].Name != "a" {
			t.Errorf("%s: got %v", c.want, report)
		} else if l := report.Losses[0]; !strings.HasPrefix(l.Field+" "+l.Reason, c.want+":") {
			t.Errorf("%s: got %v", c.want, l)
		}
	}
}

func TestBadXMLAndRDFAreErrors(t *testing.T) {
	const cycle = `<licenseDeclared><ConjunctiveLicenseSet rdf:nodeID="n">
		<member rdf:nodeID="n"/></ConjunctiveLicenseSet></licenseDeclared>`
	// Each set holds the next one twice, once directly and once through another.
	doubling := `<licenseDeclared rdf:nodeID="n0"/></Package>`
	for i := range 60 {
		doubling += fmt.Sprintf(`<ConjunctiveLicenseSet rdf:nodeID="n%d"><member>MIT</member><member rdf:nodeID="n%d"/>
			<member><DisjunctiveLicenseSet><member rdf:nodeID="n%[2]d"/></DisjunctiveLicenseSet></member>
			</ConjunctiveLicenseSet>`, i, i+1)
	}
	for _, c := range []struct{ document, want string }{
		{strings.TrimSuffix(xmlPackage(""), "</Document>"), "syntax"},
		{rdfPackage(`<summary>&nbsp;</summary>`), "syntax"},
		{rdfPackage(cycle), "limit"},
		{rdfPackage(doubling + "<Package>"), "limit"},
		{strings.ReplaceAll(rdfPackage(""), "SpdxDocument", "Ontology"), "not-spdx"},
		{strings.Replace(rdfPackage(""), "SPDX-2.1", "SPDX-1.2", 1), "unsupported-version"},
	} {
		in := formattest.Files{"sbom": c.document}.Input(t, "sbom")
		refused := spdx.New().Detect(in) && spdx.New().Import(t.Context(), in) == nil
		if !refused || formattest.Codes(in.Report) != c.want {
			t.Errorf("%s: got %v", c.want, in.Report)
		}
	}
}

func TestOtherXMLIsNotTakenForSPDX(t *testing.T) {
	for _, content := range []string{
		`<project><configuration><spdxVersion>2.3</spdxVersion></configuration></project>`,
		`<Document><name>a map</name></Document>`,
		`<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>`,
	} {
		if spdx.New().Detect(formattest.Files{"a.xml": content}.Input(t, "a.xml")) {
			t.Errorf("%s is detected", content)
		}
	}
}
