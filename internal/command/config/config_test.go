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
	const rules = "version: 1\nrules:\n"
	for _, c := range []struct{ content, want string }{
		{"version: 1\nouputs: a\nproduct:\n  naem: b", "warning:unknown-key@2 warning:unknown-key@4"},
		{"outputs: a", "warning:config-version@1"},
		{"version: 2", "error:config-version@1"},
		{rules + "- drop: true", "error:bad-rule@3"},
		{rules + "- match: {name: a}", "warning:bad-rule@3"},
		{rules + "- match: {name: a}\n  set: {purl: a, cpe: 'cpe:2.3:a'}", "error:bad-purl@4 error:bad-cpe@4"},
		{rules + "- {match: {id: a}, set: {concluded-license: BSD, version: 1}}", "error:bad-license@3"},
	} {
		report := &graph.Report{}
		Parse("f.yaml", c.content, report)
		if summary(report) != c.want || len(report.Losses) > 0 {
			t.Errorf("%q gives %v, want %s", c.content, report, c.want)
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
		ID: "zlib", Name: "zlib", Version: "1.10+a", PURL: "pkg:conan/zlib@1.10%2Ba",
		CPEs:              []string{`cpe:2.3:a:zlib:zlib:1.10\+a:*:*:*:*:*:*:*`},
		Supplier:          graph.Party{Kind: graph.Organization, Name: "The zlib project", Email: "z@example.com"},
		ConcludedLicenses: []graph.License{{Expression: "Zlib"}},
	}
	if diff := cmp.Diff(want, zlib); diff != "" {
		t.Error(diff)
	}
	const messages = "info:corrected@0 info:corrected@0 warning:unused-rule@12 info:left-out@0 info:left-out@0"
	if !changed || graphtest.Outline(g) != "app > zlib; zlib" || summary(report) != messages {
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
	compare := func(section schema, keys []key, others ...string) {
		read := slices.Clone(others)
		for _, k := range keys {
			read = append(read, k.name)
		}
		slices.Sort(read)
		if diff := cmp.Diff(read, slices.Sorted(maps.Keys(section.Properties))); diff != "" {
			t.Error(diff)
		}
	}
	rule := *s.Properties["rules"].Items
	compare(s, topKeys(), sections...)
	compare(s.Properties["product"], productKeys())
	compare(rule, nil, ruleKeys...)
	compare(rule.Properties["match"], nil, matchKeys...)
	compare(rule.Properties["set"], nil, setKeys...)
}

func FuzzParse(f *testing.F) {
	f.Add(`version: 1
rules:
  - {match: {name: '*'}, set: {purl: 'pkg:npm/a', version: 1, cpe: 'cpe:/a:a:a:{version}'}}
  - {match: {id: '*1'}, drop: yes}`)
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
