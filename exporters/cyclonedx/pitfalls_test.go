package cyclonedx_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// Each case is a fault that users have reported of another converter.
func TestPitfalls(t *testing.T) {
	licensed := func(expression string) *graph.Graph {
		return single(graph.Component{DeclaredLicenses: []graph.License{{Expression: expression, Unlabelled: true}}})
	}
	chain := linked(
		&graph.Component{ID: "root", Edges: []graph.Edge{{To: "a"}}},
		&graph.Component{ID: "a", Edges: []graph.Edge{{To: "b"}, {To: "inner", Kind: graph.Contains}}},
		&graph.Component{ID: "b"}, &graph.Component{ID: "inner"},
	)
	for _, tc := range []struct {
		name, want, codes string
		g                 *graph.Graph
	}{
		{"purl and CPE are no properties", `'cpe':'cpe:/a:b:c','purl':'pkg:npm/a@1'}`, "",
			single(graph.Component{PURL: "pkg:npm/a@1", CPEs: []string{"cpe:/a:b:c"}})},
		{"no empty licence", `!licenses`, "", single(graph.Component{DeclaredLicenses: []graph.License{}})},
		{"author and supplier stay", `'authors':[{'name':'A'}],'supplier':{'name':'S'}`, "",
			&graph.Graph{Document: graph.Document{Authors: []graph.Party{{Name: "A"}},
				Supplier: graph.Party{Name: "S"}}}},
		{"an older id is an id", `{'license':{'id':'Kazlib'}}`, "", licensed("Kazlib")},
		{"a new id is an expression", `{'expression':'SMAIL-GPL'}`, "", licensed("SMAIL-GPL")},
		{"the version is at least 1", `'version':1`, "", &graph.Graph{}},
		// The value is that of Python's uuid.uuid5(uuid.NAMESPACE_URL, ...).
		{"the serial number is a UUID", `'serialNumber':'urn:uuid:b15c1405-85c3-54da-99d4-b011ab960952'`, "",
			&graph.Graph{Document: graph.Document{ID: "https://example.com/spdx/a"}}},
		{"only containment nests",
			`'name':'a','components':[{'bom-ref':'inner','type':'library','name':'inner'}]},{'bom-ref':'b'`, "",
			chain},
		{"the root has its entry", `[{'ref':'root','dependsOn':['a']},{'ref':'a','dependsOn':['b']}]`, "", chain},
		{"a git address is a URL", `'url':'ssh://git@example.com/group/repo.git'`, "",
			single(graph.Component{VCS: graph.VCS{URL: "git@example.com:group/repo.git"}})},
		{"a long purl gets a warning", `'purl':'pkg:npm/a@1?x=yyy`, "long-purl",
			single(graph.Component{PURL: "pkg:npm/a@1?x=" + strings.Repeat("y", 786)})},
		{"a long publisher is cut", `'publisher':'` + strings.Repeat("é", 255) + `'`, "long-publisher",
			single(graph.Component{Publisher: strings.Repeat("é", 300)})},
		{"the header is first, and says 1.6",
			`{'$schema':'http://cyclonedx.org/schema/bom-1.6.schema.json','bomFormat':'CycloneDX','specVersion':'1.6'`,
			"", chain},
	} {
		t.Run(tc.name, func(t *testing.T) {
			out := export(t, cyclonedx.All()[0].Format().String(), tc.g)
			expect(t, compact(t, out), tc.want)
			if formattest.Codes(&out.Report) != tc.codes {
				t.Errorf("diagnostics = %v, want %q", out.Report.Diagnostics, tc.codes)
			}
		})
	}
}
