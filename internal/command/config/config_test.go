package config

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func summary(report *graph.Report) string {
	var parts []string
	for _, d := range report.Diagnostics {
		parts = append(parts, fmt.Sprintf("%s:%s@%d", d.Severity, d.Code, d.Line))
	}
	return strings.Join(parts, " ")
}

func TestFaultsAreNamedWithTheirLines(t *testing.T) {
	for content, want := range map[string]string{
		"version: 1\nouputs: a\nproduct:\n  naem: b": "warning:unknown-key@2 warning:unknown-key@4",
		"outputs: a":                             "warning:config-version@1",
		"version: 2":                             "error:config-version@1",
		"version: 1\nrules:\n- drop: true":       "error:bad-rule@3",
		"version: 1\nrules:\n- match: {name: a}": "warning:bad-rule@3",
		"version: 1\nrules:\n- match: {name: a}\n  set: {purl: a, cpe: 'cpe:2.3:a'}":        "error:bad-purl@4 error:bad-cpe@4",
		"version: 1\nrules:\n- {match: {id: a}, set: {concluded-license: BSD, version: 1}}": "error:bad-license@3",
	} {
		report := &graph.Report{}
		if Parse("f.yaml", content, report); summary(report) != want || len(report.Losses) > 0 {
			t.Errorf("%q gives %v, want %s", content, report, want)
		}
	}
}

func TestRules(t *testing.T) {
	g, report := graphtest.Sketch("app > zlib tool", "zlib", "tool > helper", "helper"), &graph.Report{}
	zlib := g.Components[1]
	zlib.PURL, zlib.Unresolved = "pkg:generic/zlib?x=y", true
	changed := Parse("f.yaml", `version: 1
rules:
  - {match: {name: "*"}, set: {supplier: Anyone}}
  - match: {purl: pkg:generic/zlib}
    set:
      supplier: The zlib project <z@example.com>
      purl: pkg:conan/zlib
      cpe: cpe:2.3:a:zlib:zlib:{version}:*:*:*:*:*:*:*
      concluded-license: zlib
  - {match: {purl: "pkg:generic/z*"}, set: {version: 1.10+a}}
  - {match: {name: t*l}, drop: true}
  - {match: {name: zlib, version: "9"}, drop: true}
`, report).Correct(g, report)
	want := &graph.Component{
		ID: "zlib", Name: "zlib", Version: "1.10+a", PURL: "pkg:conan/zlib@1.10%2Ba", CPEs: []string{`cpe:2.3:a:zlib:zlib:1.10\+a:*:*:*:*:*:*:*`},
		Supplier:          graph.Party{Kind: graph.Organization, Name: "The zlib project", Email: "z@example.com"},
		ConcludedLicenses: []graph.License{{Expression: "Zlib"}},
	}
	if diff := cmp.Diff(want, zlib); diff != "" {
		t.Error(diff)
	}
	if !changed || graphtest.Outline(g) != "app > zlib; zlib" || summary(report) != "info:corrected@0 info:corrected@0 warning:unused-rule@12 info:left-out@0 info:left-out@0" {
		t.Errorf("got %s and %v", graphtest.Outline(g), report)
	}
}

type schema struct {
	Properties map[string]schema
	Items      *schema
}

func TestTheSchemaHasTheKeysThatAreRead(t *testing.T) {
	data, err := os.ReadFile("../../../docs/manifest2sbom.schema.json")
	var s schema
	if err != nil || json.Unmarshal(data, &s) != nil {
		t.Fatal("the schema does not read: ", err)
	}
	keys := func(s schema) []string { return slices.Sorted(maps.Keys(s.Properties)) }
	names := func(list []key, others ...string) []string {
		for _, k := range list {
			others = append(others, k.name)
		}
		return slices.Sorted(slices.Values(others))
	}
	rule := *s.Properties["rules"].Items
	if diff := cmp.Diff(
		[][]string{names(topKeys(), sections...), names(productKeys()), names(nil, ruleKeys...), names(nil, matchKeys...), names(nil, setKeys...)},
		[][]string{keys(s), keys(s.Properties["product"]), keys(rule), keys(rule.Properties["match"]), keys(rule.Properties["set"])},
	); diff != "" {
		t.Error(diff)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("version: 1\nrules: [{match: {name: '*'}, set: {purl: 'pkg:npm/a', version: 1, cpe: 'cpe:/a:a:a:{version}'}}, {match: {id: '*1'}, drop: yes}]")
	f.Fuzz(func(t *testing.T, content string) {
		g, report := graphtest.Random(1), &graph.Report{}
		Parse("f.yaml", content, report).Correct(g, report)
		index := g.ByID()
		for _, c := range g.Components {
			if slices.ContainsFunc(c.Edges, func(e graph.Edge) bool { return index[e.To] == nil }) {
				t.Errorf("%s has an edge to nothing", c)
			}
		}
	})
}
