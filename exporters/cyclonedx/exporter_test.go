package cyclonedx_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/graph"
	importer "github.com/manifest2sbom/manifest2sbom/importers/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func exporterFor(t testing.TB, format string) exporters.Exporter {
	t.Helper()
	for _, exporter := range cyclonedx.All() {
		if exporter.Format().String() == format {
			return exporter
		}
	}
	t.Fatalf("no exporter for %s", format)
	return nil
}

func export(t testing.TB, format string, g *graph.Graph) *formattest.Output {
	t.Helper()
	return formattest.Export(t, exporterFor(t, format), g, exporters.Options{})
}

// compact returns JSON on one line, with single quotes so that tables stay readable.
func compact(t *testing.T, out *formattest.Output) string {
	t.Helper()
	data, err := json.Marshal(json.RawMessage(out.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), `"`, "'")
}

// plain returns the native fields alone, as compact JSON.
func plain(t *testing.T, version string, g *graph.Graph) string {
	t.Helper()
	return compact(t,
		formattest.Export(t, exporterFor(t, "cyclonedx-json@"+version), g, exporters.Options{Plain: true}))
}

func single(c graph.Component) *graph.Graph {
	c.ID, c.Type, c.Name = "a", "library", "a"
	return &graph.Graph{Components: []*graph.Component{&c}}
}

// linked makes a graph of components that are named by their IDs. The first is the root.
func linked(components ...*graph.Component) *graph.Graph {
	for _, c := range components {
		c.Type, c.Name = "library", c.ID
	}
	return &graph.Graph{Document: graph.Document{Roots: []string{components[0].ID}}, Components: components}
}

func expect(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if unwanted, isNot := strings.CutPrefix(part, "!"); strings.Contains(got, unwanted) == isNot {
			t.Errorf("want %s\nin %s", part, got)
		}
	}
}

func TestNativeFields(t *testing.T) {
	mit, choice := graph.License{Expression: "MIT"}, graph.License{Expression: "ISC OR Zlib"}
	custom := graph.License{Expression: "LicenseRef-A", Texts: []graph.LicenseText{{ID: "LicenseRef-A", Text: "T"}}}
	source := []graph.Artifact{{Source: true, URL: "https://example.com/a.tgz"}}
	people := []graph.Party{{Name: "A"}, {Name: "B"}}
	for _, tc := range []struct {
		version string
		c       graph.Component
		want    string
	}{
		{"1.6", graph.Component{DeclaredLicenses: []graph.License{mit}},
			`[{'license':{'id':'MIT','acknowledgement':'declared'}}]`},
		{"1.5", graph.Component{DeclaredLicenses: []graph.License{mit}}, `[{'license':{'id':'MIT'}}]`},
		{"1.6", graph.Component{DeclaredLicenses: []graph.License{mit, choice, {Name: "Own terms"}}},
			`[{'expression':'MIT AND (ISC OR Zlib) AND LicenseRef-Own-terms','acknowledgement':'declared'}]`},
		{"1.6", graph.Component{DeclaredLicenses: []graph.License{choice}, ConcludedLicenses: []graph.License{mit}},
			`[{'license':{'id':'MIT','acknowledgement':'concluded'}}]`},
		{"1.7", graph.Component{DeclaredLicenses: []graph.License{choice}, ConcludedLicenses: []graph.License{mit}},
			`'concluded'}},{'expression':'ISC OR Zlib','acknowledgement':'declared'}]`},
		{"1.5", graph.Component{DeclaredLicenses: []graph.License{custom}},
			`{'name':'LicenseRef-A','text':{'content':'T'}}`},
		{"1.7", graph.Component{DeclaredLicenses: []graph.License{custom}},
			`'expressionDetails':[{'licenseIdentifier':'LicenseRef-A','text':{'content':'T'}}]`},
		{"1.6",
			graph.Component{DetectedLicenses: []graph.License{mit, {Expression: "MIT AND blessing"}, choice,
				{Expression: "blessing"}, choice}},
			`'licenses':[{'expression':'MIT AND blessing AND (ISC OR Zlib)'}]`},
		{"1.4", graph.Component{DetectedLicenses: []graph.License{mit}, DetectedCopyrights: []string{"(c) A"}},
			`'name':'a','evidence':{'licenses':[{'license':{'id':'MIT'}}],'copyright':[{'text':'(c) A'}]}`},
		{"1.6", graph.Component{Artifacts: source}, `'type':'source-distribution'`},
		{"1.5", graph.Component{Artifacts: source}, `'type':'distribution'`},
		{"1.6", graph.Component{Authors: people}, `'authors':[{'name':'A'},{'name':'B'}]`},
		{"1.5", graph.Component{Authors: people}, `'author':'A, B'`},
		{"1.6", graph.Component{Files: []graph.File{{Path: "x.c"}}}, `'components':[{'type':'file','name':'x.c'}]`},
		{"1.6", graph.Component{Hashes: []graph.Hash{{Algorithm: "ADLER32", Value: "00000001"}}}, `!hashes`},
		{"1.6", graph.Component{PURL: "not a purl"}, `!purl`},
	} {
		expect(t, plain(t, tc.version, single(tc.c)), tc.want)
	}
}

func TestScopeComesFromTheWidestPath(t *testing.T) {
	got := plain(t, "1.6", linked(
		&graph.Component{ID: "root", Edges: []graph.Edge{
			{To: "tester", Class: graph.Test}, {To: "extra", Class: graph.Optional}, {To: "shared",
				Class: graph.Runtime}, {To: "told", Class: graph.Dev},
		}},
		&graph.Component{ID: "tester", Edges: []graph.Edge{{To: "mock"}, {To: "shared"}, {To: "plugin"}}},
		&graph.Component{ID: "extra", Edges: []graph.Edge{{To: "plugin"}}},
		&graph.Component{ID: "mock"}, &graph.Component{ID: "shared"}, &graph.Component{ID: "plugin"},
		&graph.Component{ID: "told", Usage: graph.UsageRequired},
	))
	expect(t, got, `'tester','scope':'excluded'`, `'mock','scope':'excluded'`, `'extra','scope':'optional'`,
		`'plugin','scope':'optional'`, `'name':'shared'}`, `'told','scope':'required'`)
}

func TestNoneIsToldFromPartialAndUnknown(t *testing.T) {
	g := linked(
		&graph.Component{ID: "root", Dependencies: graph.Partial, Edges: []graph.Edge{{To: "none"}, {To: "unknown"}}},
		&graph.Component{ID: "none", Dependencies: graph.Complete},
		&graph.Component{ID: "unknown"},
	)
	g.Document.Incomplete = true
	expect(t, plain(t, "1.4", g),
		`'dependencies':[{'ref':'root','dependsOn':['none','unknown']},{'ref':'none','dependsOn':[]}]`,
		`'compositions':[{'aggregate':'incomplete','assemblies':['root']},`+
			`{'aggregate':'complete','dependencies':['none']},`+
			`{'aggregate':'incomplete','dependencies':['root']},{'aggregate':'unknown','dependencies':['unknown']}]`)
}

func TestWhatAnImageContainsIsAtTheTopLevel(t *testing.T) {
	g := linked(&graph.Component{ID: "image", Edges: []graph.Edge{{To: "a", Kind: graph.Contains}}},
		&graph.Component{ID: "a"})
	expect(t, plain(t, "1.6", g), `'name':'image'}},'components':[{'bom-ref':'a'`)
}

func TestALongChainOfContainmentIsCut(t *testing.T) {
	var chain []*graph.Component
	for i := range 600 {
		chain = append(chain,
			&graph.Component{ID: fmt.Sprint(i),
				Edges: []graph.Edge{{To: fmt.Sprint((i + 1) % 600), Kind: graph.Contains}}})
	}
	out := formattest.CheckLaw(t, linked(chain...), exporterFor(t, "cyclonedx-xml@1.6"), exporters.Options{},
		importer.New(), "bom")
	if len(out.Report.Losses) > 0 {
		t.Errorf("losses = %v", out.Report.Losses)
	}
}

func imported(t *testing.T, members string) *graph.Graph {
	t.Helper()
	return formattest.Import(t, importer.New(),
		formattest.Files{"bom": `{"bomFormat": "CycloneDX", "specVersion": "1.6", ` + members + `}`}.Input(t, "bom"))
}

func TestAStepDownNamesWhatIsLost(t *testing.T) {
	out := export(t, "cyclonedx-json@1.4",
		imported(t, `"services": [{"name": "s", "trustZone": "z"}], "formulation": [{"bom-ref": "f"}]`))
	expect(t, compact(t, out), `'services':[{'name':'s'}]`, `!formulation`)
	expect(t, fmt.Sprint(out.Report.Losses), "formulation it is not converted to CycloneDX 1.4",
		"services CycloneDX 1.4 cannot hold these parts of it unchanged: trustZone")
}

func TestFormattingHintsApplyOnlyToTheirVersion(t *testing.T) {
	g := imported(t, `"metadata": {"timestamp": "2024-01-01T02:00:00+02:00", "tools": [{"name": "t"}]},
		"components": [{"bom-ref": "a", "type": "library", "name": "a", "author": "A",
			"licenses": [{"expression": "MIT"}]}]`)
	same, newer := export(t, "cyclonedx-json@1.6", g), export(t, "cyclonedx-json@1.7", g)
	expect(t, compact(t, same), `+02:00`, `'tools':[{'name':'t'}]`, `'author':'A'`, `!authors`,
		`[{'expression':'MIT'}]`)
	expect(t, compact(t, newer), `T00:00:00Z`, `'tools':{'components'`, `'authors':[{'name':'A'}]`, `{'id':'MIT'}`)
	if len(same.Report.Losses)+len(newer.Report.Losses) > 0 {
		t.Errorf("losses = %v, %v", same.Report.Losses, newer.Report.Losses)
	}
}

func TestAChangedFactBeatsItsExtension(t *testing.T) {
	g := imported(t,
		`"components": [{"bom-ref": "a", "type": "library", "name": "a",
				"supplier": {"name": "Old", "address": {"country": "NO"}}},
			{"bom-ref": "b", "type": "library", "name": "b"}],
		"dependencies": [{"ref": "a", "provides": ["b"]}], "compositions": [{"bom-ref": "c", "aggregate": "complete",
			"dependencies": ["a", "b"]}]`)
	expect(t, plain(t, "1.6", g), `'address':{'country':'NO'}`, `'provides':['b']`, `'bom-ref':'c'`)

	g.Components = g.Components[:1]
	g.Components[0].Supplier.Name = "New"
	out := formattest.CheckLaw(t, g, exporterFor(t, "cyclonedx-json@1.6"), exporters.Options{}, importer.New(), "bom")
	expect(t, compact(t, out), `'supplier':{'name':'New'}`, `!'b'`)
}

func TestTheLibraryReadsBothEncodings(t *testing.T) {
	g := imported(t,
		`"components": [{"bom-ref": "a", "type": "library", "name": "<a> & ]]>",
			"components": [{"type": "library", "name": "b"}]}]`)
	for format, encoding := range map[string]cdx.BOMFileFormat{"cyclonedx-json@1.6": cdx.BOMFileFormatJSON,
		"cyclonedx-xml@1.6": cdx.BOMFileFormatXML} {
		var bom cdx.BOM
		if err := cdx.NewBOMDecoder(export(t, format, g), encoding).Decode(&bom); err != nil {
			t.Fatal(err)
		}
		a := (*bom.Components)[0]
		if bom.SpecVersion != cdx.SpecVersion1_6 || a.Name != "<a> & ]]>" || (*a.Components)[0].Name != "b" {
			t.Errorf("%s reads as %+v", format, a)
		}
	}
}

type fullDisk struct{ exporters.Output }

var errFull = errors.New("the disk is full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestAWriteErrorEndsTheExport(t *testing.T) {
	for _, exporter := range cyclonedx.All() {
		if _, err := exporter.Export(fullDisk{}, large(3000), exporters.Options{}); !errors.Is(err, errFull) {
			t.Errorf("%s: error = %v", exporter.Format(), err)
		}
	}
}

func large(count int) *graph.Graph {
	components := make([]*graph.Component, count)
	for i := range components {
		components[i] = &graph.Component{
			ID: fmt.Sprint("c", i), Version: "1", PURL: fmt.Sprintf("pkg:npm/c%d@1", i),
			DeclaredLicenses: []graph.License{{Expression: "MIT"}}, Edges: []graph.Edge{{To: fmt.Sprint("c",
				(i+1)%count)}},
		}
	}
	return linked(components...)
}

func BenchmarkExport(b *testing.B) {
	for _, format := range []string{"cyclonedx-json@1.6", "cyclonedx-xml@1.6"} {
		for _, count := range []int{1000, 10000} {
			b.Run(fmt.Sprint(format, "/", count), func(b *testing.B) {
				g := large(count)
				for b.Loop() {
					export(b, format, g)
				}
			})
		}
	}
}
