package cyclonedx_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func read(t testing.TB, content string) (*graph.Graph, *graph.Report) {
	t.Helper()
	in := formattest.Files{"bom": content}.Input(t, "bom")
	return formattest.Try(t, cyclonedx.New(), in), in.Report
}

func jsonBOM(members string) string {
	return `{"bomFormat": "CycloneDX", "specVersion": "1.6", ` + members + `}`
}

func xmlBOM(content string) string {
	return `<bom xmlns="http://cyclonedx.org/schema/bom/1.6">` + content + `</bom>`
}

// facts spells a value as JSON, with single quotes so that tables stay readable.
func facts(value any) string {
	data, _ := json.Marshal(value)
	return strings.ReplaceAll(string(data), `"`, "'")
}

func lostFields(report *graph.Report) string {
	var fields []string
	for _, loss := range report.Losses {
		fields = append(fields, loss.Field)
	}
	return strings.Join(fields, " ")
}

func TestDetect(t *testing.T) {
	for content, want := range map[string]bool{
		`{"components": [], "specVersion": "1.4", "bomFormat": "CycloneDX"}`:                   true,
		`{"bomFormat": "CycloneDX", "compon`:                                                   true,
		`{"specVersion": "1.4", "components": []}`:                                             true,
		`<?xml version="1.1"?><!-- c --><c:bom xmlns:c="http://cyclonedx.org/schema/bom/1.3">`: true,
		`{}`:                                   false,
		`{"spdxVersion": "SPDX-2.3"}`:          false,
		`{"a": {"bomFormat": "CycloneDX"}}`:    false,
		`<bom xmlns="urn:bill-of-materials"/>`: false,
		`<project><bom/></project>`:            false,
	} {
		if got := cyclonedx.New().Detect(formattest.Files{"input.json": content}.Input(t, "input.json")); got != want {
			t.Errorf("Detect(%s) = %v", content, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	for content, want := range map[string]string{
		`{}`:                          "not-cyclonedx",
		`[]`:                          "not-cyclonedx",
		`{"spdxVersion": "SPDX-2.3"}`: "not-cyclonedx",
		`<project/>`:                  "not-cyclonedx",
		`{"bomFormat": "CycloneDX", `: "syntax",
		xmlBOM(`<components>`):        "syntax",
		xmlBOM("") + "<bom/>":         "syntax",
		`<!DOCTYPE bom [<!ENTITY a "b">]>` + xmlBOM("&a;"):     "syntax",
		xmlBOM(strings.Repeat("<components><component>", 300)): "limit",
	} {
		if g, report := read(t, content); g != nil || formattest.Codes(report) != want {
			t.Errorf("%.60s: diagnostics = %v, want an error %s", content, report.Diagnostics, want)
		}
	}
}

func TestComponent(t *testing.T) {
	const sha1 = "a9993e364706816aba3e25717850c26c9cd0d89d"
	for _, tc := range []struct{ members, want, codes, lost string }{
		{`"version": 1.10, "group": " g "`, `'group':'g','name':'a','version':'1.10'`, "", ""},
		{`"scope": "Optional"`, `'usage':'optional'`, "", ""},
		{`"scope": "dev"`, `'usage':'dev'`, "unknown-value", ""},
		{`"purl": "npm/a"`, `'purl':'npm/a'`, "bad-purl", ""},
		{`"hashes": {"alg": "sha1", "content": "` + sha1 + `"}`,
			`'hashes':[{'algorithm':'SHA-1','value':'` + sha1 + `'}]`, "", ""},
		{`"hashes": [{"alg": "MD5", "content": "zz"}]`, `'hashes':[{'algorithm':'MD5','value':'zz'}]`, "bad-hash", ""},
		{`"supplier": {"name": "S", "contact": [{"email": "s@example.com"}]}`,
			`'supplier':{'kind':'organization','name':'S','email':'s@example.com'}`, "", ""},
		{`"supplier": "S"`, `'supplier':{'kind':'organization','name':'S'}`, "wrong-type", ""},
		{`"supplier": {"name": "S", "address": {"country": "NO"}}`, `'key':'supplier.details'`, "", ""},
		{`"supplier": {"nme": "S"}`, `'name':'a'}`, "unknown-key", "nme"},
		{`"author": "Ada <ada@example.com>"`, `'authors':[{'name':'Ada','email':'ada@example.com'}]`, "", ""},
		{`"licenses": [{"license": {"id": "mit", "acknowledgement": "concluded"}}]`,
			`'concludedLicenses':[{'expression':'MIT'}]`, "", ""},
		{`"licenses": [{"license": {"name": "BSD"}}]`, `'declaredLicenses':[{'name':'BSD'}]`, "", ""},
		{`"licenses": [{"license": {"id": "BSD"}}]`, `'declaredLicenses':[{'name':'BSD'}]`, "bad-license", ""},
		{`"licenses": [{"expression": "MIT or ISC"}]`, `'declaredLicenses':[{'expression':'MIT OR ISC'}]`, "", ""},
		{`"licenses": [{"license": "MIT"}]`, `'declaredLicenses':[{'expression':'MIT'}]`, "wrong-type", ""},
		{`"licenses": [{}, {"license": {}}]`, `'name':'a'}`, "", ""},
		{`"licenses": [{"license": {"id": "MIT", "text": {"encoding": "base64", "content": "SGk="}}}]`,
			`'texts':[{'id':'MIT','text':'Hi'}]`, "", ""},
		{`"evidence": {"licenses": [{"license": {"id": "ISC"}}], "copyright": [{"text": "(c) A"}]}`,
			`'detectedLicenses':[{'expression':'ISC'}],'detectedCopyrights':['(c) A']`, "", ""},
		{`"externalReferences": [{"type": "vcs", "url": "u"}, {"type": "vcs", "url": "v"},
			{"type": "source-distribution", "url": "w"}]`,
			`'references':[{'type':'vcs','url':'v'}],'vcs':{'url':'u'},'artifacts':[{'source':true,'url':'w'}]`,
			"", ""},
		{`"components": [{"type": "file", "name": "x.c"}]`, `'files':[{'path':'x.c'}]`, "", ""},
		{`"components": [{"type": "file", "name": "x.c", "bom-ref": "x"}]`, `'edges':[{'to':'x','kind':'contains'}]`,
			"", ""},
		{`"properties": [{"name": "manifest2sbom:summary", "value": "S"}, {"name": "k"}]`,
			`'summary':'S','labels':[{'name':'k'}]`, "", ""},
		{`"swid": {"tagId": "t", "name": "n", "colour": 1}`, `'key':'swid.details','value':{'tagId':'t','name':'n'}`,
			"unknown-key", "colour"},
		{`"licences": []`, `'name':'a'}`, "unknown-key", "licences"},
		{`"description": {}`, `'name':'a'}`, "wrong-type", "description"},
		{`"signature": {"value": "x"}`, `'name':'a'}`, "", "signature"},
	} {
		g, report := read(t,
			jsonBOM(`"components": [{"bom-ref": "a", "type": "library", "name": "a", `+tc.members+`}]`))
		got := facts(g.Components[0])
		if !strings.Contains(got, tc.want) || formattest.Codes(report) != tc.codes || lostFields(report) != tc.lost {
			t.Errorf("%s:\n got %s\nwant %s\nreport %v", tc.members, got, tc.want, report)
		}
	}
}

func TestCompleteness(t *testing.T) {
	g, report := read(t, jsonBOM(`
		"metadata": {"component": {"bom-ref": "root", "name": "root"}},
		"components": [{"bom-ref": "leaf", "name": "leaf"}, {"bom-ref": "silent", "name": "silent"},
			{"bom-ref": "some", "name": "some"},
			{"bom-ref": "all", "name": "all"}, {"bom-ref": "doubted", "name": "doubted"}],
		"dependencies": [{"ref": "root", "dependsOn": ["all", "gone"]}, {"ref": "leaf"},
			{"ref": "some", "dependsOn": ["leaf"]},
			{"ref": "all", "dependsOn": ["leaf"]}, {"ref": "doubted", "dependsOn": []}],
		"compositions": [{"aggregate": "complete", "dependencies": ["all", "some"]},
			{"aggregate": "unknown", "dependencies": ["doubted"]},
			{"aggregate": "incomplete_third_party_only", "assemblies": ["root"], "dependencies": ["some"]}]`))
	got := map[string]graph.Completeness{}
	for _, c := range g.Components {
		got[c.ID] = c.Dependencies
	}
	want := map[string]graph.Completeness{
		"root": graph.Unknown, "leaf": graph.Complete, "silent": graph.Unknown, "some": graph.Partial,
		"all": graph.Complete, "doubted": graph.Unknown,
	}
	if diff := cmp.Diff(want, got); diff != "" || !g.Document.Incomplete {
		t.Errorf("incomplete = %v\n%s", g.Document.Incomplete, diff)
	}
	if formattest.Codes(report) != "dangling-edge" || lostFields(report) != "dependencies" {
		t.Errorf("report = %v", report)
	}
}

func TestAComponentIsALeafOnlyIfAllItsEntriesAreEmpty(t *testing.T) {
	const empty, full, dangling = `{"ref": "a"}`, `{"ref": "a", "dependsOn": ["b"]}`, `{"ref": "a", "dependsOn": ["x"]}`
	for entries, want := range map[string]graph.Completeness{
		empty + "," + empty:    graph.Complete,
		full + "," + empty:     graph.Unknown,
		empty + "," + full:     graph.Unknown,
		dangling + "," + empty: graph.Unknown,
	} {
		g, _ := read(t, jsonBOM(`"components": [{"bom-ref": "a", "name": "a"}, {"bom-ref": "b", "name": "b"}],
			"dependencies": [`+entries+`]`))
		if got := g.Components[0].Dependencies; got != want {
			t.Errorf("%s: the dependencies are %q, want %q", entries, got, want)
		}
	}
}

func TestIDs(t *testing.T) {
	g, report := read(t, jsonBOM(`"components": [
		{"name": "a", "purl": "pkg:npm/a@1"},
		{"name": "b", "version": "2", "components": [{"name": "c", "bom-ref": "r"}, {"name": "d", "bom-ref": "r"}]}]`))
	const want = `[{'to':'r','kind':'contains'},{'to':'r-2','kind':'contains'}]`
	if a, b := g.Components[0], g.Components[1]; a.ID != "pkg:npm/a@1" || b.ID != "b@2" || facts(b.Edges) != want {
		t.Errorf("components = %s", facts(g.Components))
	}
	if got := formattest.Codes(report); got != "repeated-id added-bom-ref" {
		t.Errorf("codes = %s", got)
	}
}

func TestXML(t *testing.T) {
	component := func(content string) string {
		return xmlBOM(`<components><component type="library" bom-ref="a"><name>a</name>` +
			content + `</component></components>`)
	}
	const three = `<components><component bom-ref="a"><name>a</name></component>
		<component bom-ref="b"><name>b</name></component>
		<component bom-ref="c"><name>c</name></component></components>`
	for _, tc := range []struct{ name, content, want, codes, lost string }{
		{"prefix",
			`<c:bom xmlns:c="http://cyclonedx.org/schema/bom/1.0"><c:components>
			<c:component c:type="library" bom-ref="a"><c:name>a</c:name></c:component></c:components></c:bom>`,
			`'type':'library','name':'a'`, "", ""},
		{"declared encoding", "<?xml version=\"1.1\" encoding=\"ISO-8859-1\"?>" + component("<group>caf\xe9</group>"),
			`'group':'café'`, "", ""},
		{"indentation", component("<description>\n  One\n  two\n</description>"), `'description':'One\n  two'`, "", ""},
		{"blanks that are text", component("<description> One&#xA;</description>"), `'description':' One\n'`, "", ""},
		{"scattered list", component("<swhid>x</swhid><version>1</version><swhid>y</swhid>"),
			`[{'type':'swh','value':'x'},{'type':'swh','value':'y'}]`, "", ""},
		{"boolean", component("<modified>1</modified>"), `'modified':true`, "", ""},
		{"deep dependencies",
			xmlBOM(three + `<dependencies><dependency ref="a">
			<dependency ref="b"><dependency ref="c"/></dependency></dependency></dependencies>`),
			`'name':'b','edges':[{'to':'c'}]`, "", ""},
		{"dependencies of 1.1",
			xmlBOM(three + `<g:dependencies xmlns:g="http://cyclonedx.org/schema/ext/dependency-graph/1.0">
			<g:dependency ref="a"><g:dependency ref="b"/></g:dependency></g:dependencies>`),
			`'name':'a','edges':[{'to':'b'}]`, "", ""},
		{"person or organisation",
			component(`<patentAssertions><patentAssertion>
			<asserter><contact><name>P</name></contact></asserter></patentAssertion></patentAssertions>`),
			`'asserter':{'name':'P','phone':''}`, "", ""},
		{"misspelt", component("<versio>1</versio>"), `'name':'a'}`, "unknown-key", "versio"},
		{"repeated", component("<name>b</name>"), `'name':'a'}`, "repeated-key", "name"},
		{"foreign", component(`<x:note xmlns:x="urn:x">1</x:note><version colour="red">1</version>`), `'version':'1'`,
			"", "note colour"},
		{"stray text", component("<hashes>abc</hashes>"), `'name':'a'}`, "wrong-type", "hashes"},
		{"no namespace", `<bom>` + three + `</bom>`, `'name':'c'`, "unknown-version", ""},
	} {
		g, report := read(t, tc.content)
		if g == nil {
			t.Fatalf("%s: %v", tc.name, report)
		}
		got := facts(g.Components)
		if !strings.Contains(got, tc.want) || formattest.Codes(report) != tc.codes || lostFields(report) != tc.lost {
			t.Errorf("%s:\n got %s\nwant %s\nreport %v", tc.name, got, tc.want, report)
		}
	}
}

func TestXMLFaultsNameTheirLine(t *testing.T) {
	const content = "\n<components>\n<component bom-ref=\"a\">\n<name>a\n</name>\n<purl>x</purl>\n</component>"
	g, report := read(t, "<?xml version=\"1.0\"?>\n"+xmlBOM(content+"</components>"))
	if got := fmt.Sprint(g.Components[0].Origin, report.Diagnostics[0].Position); got != "bom:4 bom:7" {
		t.Errorf("positions = %s, want bom:4 bom:7", got)
	}
}

func BenchmarkImport(b *testing.B) {
	for _, count := range []int{1000, 10000} {
		var asJSON []string
		var asXML strings.Builder
		for i := range count {
			asJSON = append(asJSON,
				fmt.Sprintf(`{"bom-ref":"c%d","type":"library","name":"c%[1]d",`+
					`"purl":"pkg:npm/c%[1]d@1","licenses":[{"license":{"id":"MIT"}}]}`, i))
			fmt.Fprintf(&asXML,
				`<component bom-ref="c%d" type="library"><name>c%[1]d</name>`+
					`<licenses><license><id>MIT</id></license></licenses><purl>pkg:npm/c%[1]d@1</purl></component>`, i)
		}
		for _, input := range [][2]string{
			{"json", jsonBOM(`"components": [` + strings.Join(asJSON, ",") + `]`)},
			{"xml", xmlBOM("<components>" + asXML.String() + "</components>")},
		} {
			b.Run(fmt.Sprint(input[0], "/", count), func(b *testing.B) {
				for b.Loop() {
					read(b, input[1])
				}
			})
		}
	}
}
