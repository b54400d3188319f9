package spdx3_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestDependencies(t *testing.T) {
	const complete, inTests = "'completeness': 'complete'", "'scope': 'test'"
	toB := func(kind string, members ...string) string { return relationship(kind, "'x:b'", members...) }
	for name, test := range map[string]struct {
		elements []string
		// edge is the one edge, if its To is set.
		edge  graph.Edge
		known graph.Completeness
	}{
		"silence": {},
		"none":    {elements: []string{relationship("dependsOn", "'NoneElement'")}, known: graph.Complete},
		"none, by IRI": {
			elements: []string{relationship("dependsOn", "'https://spdx.org/rdf/3.0.1/terms/Core/NoneElement'")},
			known:    graph.Complete,
		},
		"no assertion": {elements: []string{relationship("dependsOn", "'NoAssertionElement'", complete)}},
		"some":         {elements: []string{toB("dependsOn")}, edge: graph.Edge{To: "x:b"}},
		"all": {
			elements: []string{toB("dependsOn", complete)},
			edge:     graph.Edge{To: "x:b"},
			known:    graph.Complete,
		},
		"not all": {
			elements: []string{toB("dependsOn", "'completeness': 'incomplete'")},
			edge:     graph.Edge{To: "x:b"},
			known:    graph.Partial,
		},
		"all of one kind": {
			elements: []string{toB("dependsOn", complete, inTests)},
			edge:     graph.Edge{To: "x:b", Class: graph.Test},
		},
		"optional": {
			elements: []string{toB("hasOptionalDependency")},
			edge:     graph.Edge{To: "x:b", Class: graph.Optional},
		},
		"provided": {
			elements: []string{toB("hasProvidedDependency")},
			edge:     graph.Edge{To: "x:b", Class: graph.Provided},
		},
		"a link alone": {
			elements: []string{toB("hasDynamicLink")},
			edge: graph.Edge{To: "x:b", Linkage: graph.Dynamic,
				Labels: []graph.Label{{Name: "spdx:linkOnly", Value: "true"}}},
		},
		"a linked dependency": {
			elements: []string{toB("hasStaticLink", inTests), toB("dependsOn", inTests)},
			edge:     graph.Edge{To: "x:b", Class: graph.Test, Linkage: graph.Static},
		},
		"a build tool": {
			elements: []string{toB("usesTool", "'scope': 'build'")},
			edge:     graph.Edge{To: "x:b", Class: graph.Build, Scope: "BUILD_TOOL_OF"},
		},
		"any tool": {
			elements: []string{toB("usesTool")},
			edge:     graph.Edge{To: "x:b", Class: graph.Dev, Scope: "usesTool"},
		},
		"a prerequisite": {
			elements: []string{toB("hasPrerequisite")},
			edge:     graph.Edge{To: "x:b", Scope: "HAS_PREREQUISITE"},
		},
		"an optional part": {
			elements: []string{toB("hasOptionalComponent")},
			edge:     graph.Edge{To: "x:b", Kind: graph.Contains, Class: graph.Optional},
		},
		"contains": {elements: []string{toB("contains")}, edge: graph.Edge{To: "x:b", Kind: graph.Contains}},
	} {
		t.Run(name, func(t *testing.T) {
			var want []graph.Edge
			if test.edge.To != "" {
				want = append(want, test.edge)
			}
			a := readClean(t, document(append([]string{pkg("a"), pkg("b")}, test.elements...)...)).Components[0]
			checkEqual(t, want, a.Edges)
			checkEqual(t, test.known, a.Dependencies)
		})
	}
}

func TestOtherRelationshipsGetTheNamesOfSPDX2(t *testing.T) {
	for element, want := range map[string]string{
		relationship("generates", "'x:b'"):                        "x:a generates x:b",
		relationship("hasDocumentation", "'x:b'"):                 "x:b documentation-of x:a",
		relationship("hasOutputs", "'x:b'"):                       "x:a has-output x:b",
		relationship("hasDistributionArtifact", "{'@id': 'x:b'}"): "x:a distribution-artifact x:b",
	} {
		var got []string
		for _, c := range readClean(t, document(pkg("a"), pkg("b"), element)).Components {
			for _, e := range c.Edges {
				got = append(got, fmt.Sprint(c.ID, " ", e.Kind, " ", e.To))
			}
		}
		checkEqual(t, []string{want}, got)
	}
}

func expression(text string, members ...string) string {
	return "{'type': 'simplelicensing_LicenseExpression', CI, 'simplelicensing_licenseExpression': '" + text + "'" +
		strings.Join(append([]string{""}, members...), ", ") + "}"
}

func set(class, id string, members ...string) string {
	const format = "{'type': 'expandedlicensing_%sLicenseSet', 'spdxId': 'x:%s', CI, 'expandedlicensing_member': [%s]}"
	return fmt.Sprintf(format, class, id, strings.Join(members, ", "))
}

func TestLicenses(t *testing.T) {
	const (
		mit    = "'https://spdx.org/licenses/MIT'"
		custom = `{'type': 'expandedlicensing_CustomLicense', 'spdxId': 'x:LicenseRef-Own', CI,
			'simplelicensing_licenseText': 'Ask.'}`
		gpl = `{'type': 'expandedlicensing_OrLaterOperator', CI,
			'expandedlicensing_subjectLicense': 'https://spdx.org/licenses/GPL-2.0'}`
		with = `{'type': 'expandedlicensing_WithAdditionOperator', CI,
			'expandedlicensing_subjectExtendableLicense': ` + gpl +
			`, 'expandedlicensing_subjectAddition': 'https://spdx.org/licenses/Classpath-exception-2.0'}`
	)
	own := []graph.LicenseText{{ID: "LicenseRef-Own", Text: "Ask."}}
	for name, test := range map[string]struct {
		to   string
		want []graph.License
	}{
		"expression":   {expression("mit or isc"), []graph.License{{Expression: "MIT OR ISC"}}},
		"no assertion": {"'expandedlicensing_NoAssertionLicense', " + expression("NOASSERTION"), nil},
		"none":         {"'expandedlicensing_NoneLicense'", []graph.License{{Expression: "NONE"}}},
		"listed":       {mit, []graph.License{{Expression: "MIT"}}},
		"unlinked text": {expression("MIT AND LicenseRef-Own"),
			[]graph.License{{Expression: "MIT AND LicenseRef-Own", Texts: own}}},
		"linked text": {expression("LicenseRef-1", `'simplelicensing_customIdToUri':
			[{'type': 'DictionaryEntry', 'key': 'LicenseRef-1', 'value': 'x:LicenseRef-Own'}]`),
			[]graph.License{{Expression: "LicenseRef-1",
				Texts: []graph.LicenseText{{ID: "LicenseRef-1", Text: "Ask."}}}}},
		"sets and operators": {set("Conjunctive", "all", set("Disjunctive", "any", mit, "'x:LicenseRef-Own'"), with),
			[]graph.License{{Expression: "(MIT OR LicenseRef-Own) AND GPL-2.0+ WITH Classpath-exception-2.0",
				Texts: own}}},
		"a set that holds itself": {set("Conjunctive", "loop", mit, "'x:loop'"), nil},
	} {
		t.Run(name, func(t *testing.T) {
			a := readClean(t, document(pkg("a"), custom, relationship("hasConcludedLicense", test.to))).Components[0]
			checkEqual(t, test.want, a.ConcludedLicenses)
		})
	}
}

func TestABadExpressionStaysAName(t *testing.T) {
	g, report := read(t, document(pkg("a"), relationship("hasDeclaredLicense", expression("BSD or so"))))
	checkEqual(t, "bad-license", formattest.Codes(report))
	checkEqual(t, []graph.License{{Name: "BSD or so"}}, g.Components[0].DeclaredLicenses)
}

func TestLicenseSetsAreBounded(t *testing.T) {
	for name, test := range map[string]struct {
		levels int
		second string
	}{"doubling": {60, "'x:s%d'"}, "deep": {2000, "'https://spdx.org/licenses/ISC#%d'"}} {
		elements := []string{pkg("a"), relationship("hasDeclaredLicense", "'x:s0'")}
		for i := range test.levels {
			elements = append(elements, set("Conjunctive", fmt.Sprint("s", i), fmt.Sprintf("'x:s%d'", i+1),
				fmt.Sprintf(test.second, i+1)))
		}
		elements = append(elements, expression("LicenseRef-"+strings.Repeat("x", 500),
			fmt.Sprintf("'spdxId': 'x:s%d'", test.levels)))
		if g, report := read(t, document(elements...)); g != nil || formattest.Codes(report) != "limit" {
			t.Errorf("%s: codes = %.80q, want limit", name, formattest.Codes(report))
		}
	}
}
