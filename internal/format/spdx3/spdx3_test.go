package spdx3

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

func TestIsIRI(t *testing.T) {
	for text, want := range map[string]bool{
		"https://example.com/a#b": true, "urn:x": true, "git+ssh://h/é": true,
		"": false, "a": false, "a:": false, ":a": false, "_:a": false, "1a:b": false, "a b:c": false,
		"a:b c": false, "a:<b>": false, "a:b\n": false,
	} {
		if got := IsIRI(text); got != want {
			t.Errorf("IsIRI(%q) = %v", text, got)
		}
	}
}

func TestMintedIDsGiveBackTheirText(t *testing.T) {
	ns := NamespaceOf("urn:d#document")
	for _, id := range []string{"a", "pkg:npm/%40a/b@1#c", "é b"} {
		if iri := ns.Component(id); !IsIRI(iri) || ns.ComponentID(iri) != id || ns.LocalID(iri) != "" {
			t.Errorf("the component %q is %q", id, iri)
		}
		if iri := ns.Local(id); !IsIRI(iri) || ns.LocalID(iri) != id {
			t.Errorf("the element %q is %q", id, iri)
		}
	}
	for _, foreign := range []string{"urn:e#m2s/component/a", "urn:d#m2s/component/%61", "urn:d#m2s/component/"} {
		if got := ns.ComponentID(foreign); got != foreign {
			t.Errorf("ComponentID(%q) = %q", foreign, got)
		}
	}
}

func TestRemarks(t *testing.T) {
	for _, text := range []string{"", "Free.\nOther: text"} {
		want := remarks{{"A", "one\nline more"}, {"B", "two"}, {"A", "three"}}
		gotText, got := parseRemarks(want.below(text), "A", "B")
		if gotText != text || !slices.Equal(got, want) {
			t.Errorf("below %q, the remarks read as %q and %q", text, gotText, got)
		}
	}
}

func TestSeverityOf(t *testing.T) {
	for score, want := range map[string]string{
		"0": "none", "0.1": "low", "3.9": "low", "4": "medium", "6.9": "medium", "7": "high", "8.9": "high",
		"9": "critical",
	} {
		if got := severityOf(score); got != want {
			t.Errorf("severityOf(%s) = %s", score, got)
		}
	}
}

func TestSplitEntries(t *testing.T) {
	for expression, want := range map[string][]string{
		"(A) AND ((B OR C) AND D)": {"A", "(B OR C) AND D"},
		"(A)":                      {"(A)"},
		"(A) OR (B)":               {"(A) OR (B)"},
		"(A) AND B":                {"(A) AND B"},
		"(A) AND (B":               {"(A) AND (B"},
	} {
		if got := splitEntries(expression); !slices.Equal(got, want) {
			t.Errorf("splitEntries(%q) = %q", expression, got)
		}
	}
}

// The tables name words of the model in strings, which the compiler does not check.
func TestTablesUseTheWordsOfTheModel(t *testing.T) {
	check := func(kind, word string) {
		if !slices.Contains(strings.Fields(vocabulary(kind)), word) {
			t.Errorf("%q is no %s", word, kind)
		}
	}
	for kind, table := range map[string]synonyms{
		"purpose": purposes(), "sbomType": phases(), "identifierType": identifierTypes(),
		"referenceType": referenceTypes(), "scope": lifecycles(), "justification": justifications(),
	} {
		for _, pair := range table {
			check(kind, pair[0])
		}
	}
	for _, renamed := range renamedTypes {
		check("relationshipType", renamed.relationship)
	}
	for _, vex := range vexTypes {
		check("relationshipType", vex.relationship)
		if !IsA(vex.class, "security_VexVulnAssessmentRelationship") {
			t.Errorf("%s is no class of VEX", vex.class)
		}
	}
}

func TestRewrite(t *testing.T) {
	build := New("build_Build", "build_buildType", "x:make")
	build.ID = "x:build"
	inputs := New(Relationship, "from", "x:build", "relationshipType", "hasInput", "completeness", "complete",
		"to", "x:a", "to", "x:twin", "to", "x:gone", "to", "x:other#lib")
	inputs.ID = "x:inputs"
	outputs := New(Relationship, "from", "x:build", "relationshipType", "hasOutput", "to", "x:gone")
	outputs.ID = "x:outputs"
	g := &graph.Graph{Components: []*graph.Component{{ID: "x:a"}, {ID: "x:twin"}, {ID: "x:gone"}}}
	g.Document.Extensions = PackElements([]*Object{build, inputs, outputs})

	newID := map[graph.Ref]string{{ID: "x:twin"}: "x:a", {ID: "x:build"}: "x:build-2", {URI: "x:other#lib"}: "lib"}
	var report graph.Report
	Refs{}.Rewrite(g, func(ref graph.Ref) (graph.Ref, bool) {
		if id := newID[ref]; id != "" {
			return graph.Ref{ID: id}, true
		}
		return ref, ref.ID != "x:gone"
	}, &report)

	want := map[string]string{
		"x:build-2": `{"type":"build_Build","spdxId":"x:build-2","build_buildType":"x:make"}`,
		"x:inputs": `{"type":"Relationship","spdxId":"x:inputs","from":"x:build-2","relationshipType":"hasInput",` +
			`"to":["x:a","lib"]}`,
	}
	if got := (Refs{}).Elements(g); !maps.Equal(got, want) || len(report.Losses) > 0 {
		t.Errorf("the elements are %v, and the losses %v", got, report.Losses)
	}
}
