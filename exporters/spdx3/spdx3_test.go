package spdx3_test

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

const sha1 = "0123456789abcdef0123456789abcdef01234567"

func graphOf(components ...*graph.Component) *graph.Graph {
	return &graph.Graph{Components: components, Document: graph.Document{
		ID: "urn:example:d", Created: time.Date(2025, 1, 2, 3, 4, 5, 0, time.UTC), Roots: []string{components[0].ID}}}
}

// summary lists the values of some keys for each element of a class.
func summary(t *testing.T, out *formattest.Output, class string, keys ...string) (lines []string) {
	t.Helper()
	var document struct {
		Graph []map[string]any `json:"@graph"`
	}
	if err := json.Unmarshal(out.Bytes(), &document); err != nil {
		t.Fatal(err)
	}
	shorten := strings.NewReplacer("urn:example:d#m2s/component/", "", "urn:example:d#m2s/", "")
	for _, element := range document.Graph {
		if strings.HasSuffix(element["type"].(string), class) {
			var words []string
			for _, key := range keys {
				if value, ok := element[key]; ok {
					words = append(words, fmt.Sprint(value))
				}
			}
			lines = append(lines, shorten.Replace(strings.Join(words, " ")))
		}
	}
	return lines
}

func checkLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// checkNative fails unless the format's own fields hold all of a graph.
func checkNative(t *testing.T, g *graph.Graph) *formattest.Output {
	t.Helper()
	out := checkLaw(t, g, true)
	if len(out.Report.Losses) > 0 {
		t.Errorf("losses = %v", out.Report.Losses)
	}
	return out
}

func TestRelationships(t *testing.T) {
	for name, test := range map[string]struct {
		edges []graph.Edge
		known graph.Completeness
		want  []string
	}{
		"unknown":       {nil, graph.Unknown, []string{"a dependsOn [NoAssertionElement] noAssertion"}},
		"none":          {nil, graph.Complete, []string{"a dependsOn [NoneElement] complete"}},
		"some, unnamed": {nil, graph.Partial, []string{"a dependsOn [NoAssertionElement] incomplete"}},
		"all":           {[]graph.Edge{{To: "b"}, {To: "a"}}, graph.Complete, []string{"a dependsOn [b a] complete"}},
		"only for development": {[]graph.Edge{{To: "b", Class: graph.Dev, Scope: "require-dev"}}, graph.Complete,
			[]string{"a dependsOn [b] development complete Scope: require-dev",
				"a dependsOn [NoneElement] runtime complete"}},
		"optional and linked": {[]graph.Edge{{To: "b", Class: graph.Optional, Linkage: graph.Dynamic}}, graph.Partial,
			[]string{"a hasOptionalDependency [b] incomplete", "a hasDynamicLink [b]"}},
		"provided": {[]graph.Edge{{To: "b", Class: graph.Provided, Constraint: "1.*"}}, graph.Unknown,
			[]string{"a hasProvidedDependency [b] Version constraint: 1.*"}},
		"other kinds": {[]graph.Edge{{To: "b"}, {To: "b", Kind: "generated-from"}, {To: "b", Kind: "test-tool-of"},
			{To: "b", Kind: "inspired-by"}}, graph.Unknown,
			[]string{"a dependsOn [b]", "b generates [a] generated-from", "b usesTool [a] test test-tool-of",
				"a other [b] inspired-by"}},
	} {
		t.Run(name, func(t *testing.T) {
			out := checkNative(t, graphOf(
				&graph.Component{ID: "a", Name: "a", Edges: test.edges, Dependencies: test.known},
				&graph.Component{ID: "b", Name: "b", Type: "file"}))
			checkLines(t, summary(t, out, "Relationship", "from", "relationshipType", "to", "scope", "completeness",
				"name", "comment"),
				append([]string{"a hasDeclaredLicense [expandedlicensing_NoAssertionLicense]"}, test.want...)...)
		})
	}
}

func TestLicenses(t *testing.T) {
	custom := func(text string) []graph.License {
		return []graph.License{{Expression: "LicenseRef-Own",
			Texts: []graph.LicenseText{{ID: "LicenseRef-Own", Text: text}}}}
	}
	out := checkNative(t, graphOf(
		&graph.Component{ID: "a", Name: "a",
			DeclaredLicenses:  []graph.License{{Expression: "MIT OR ISC"}, {Name: "Acme terms"}},
			ConcludedLicenses: custom("One.")},
		&graph.Component{ID: "b", Name: "b", DeclaredLicenses: []graph.License{{Expression: "NONE"}},
			ConcludedLicenses: custom("Two.")},
		&graph.Component{ID: "c", Name: "c", DeclaredLicenses: custom("One.")}))
	checkLines(t, summary(t, out, "LicenseExpression", "simplelicensing_licenseExpression",
		"simplelicensing_customIdToUri"),
		"(MIT OR ISC) AND (LicenseRef-Acme-terms) "+
			"[map[key:LicenseRef-Acme-terms type:DictionaryEntry value:license-text/1]]",
		"LicenseRef-Own [map[key:LicenseRef-Own type:DictionaryEntry value:license-text/2]]",
		"LicenseRef-Own [map[key:LicenseRef-Own type:DictionaryEntry value:license-text/3]]")
	checkLines(t, summary(t, out, "SimpleLicensingText", "name", "simplelicensing_licenseText"),
		"Acme terms NOASSERTION", "One.", "Two.")
}

func TestAnOrdinaryComponentNeedsNoAnnotation(t *testing.T) {
	hashes := []graph.Hash{{Algorithm: "SHA-1", Value: sha1}, {Algorithm: "SHA-1-GIT", Value: sha1}}
	g := graphOf(&graph.Component{
		ID: "pkg:maven/com.example/a@1.0%2B1", Type: "machine-learning-model", Group: "com.example", Name: "a",
		Version: "1.0+1",
		PURL:    "pkg:maven/com.example/a@1.0%2B1", CPEs: []string{"cpe:/a:acme:a"},
		Identifiers:  []graph.Identifier{{Type: "ort", Value: "Maven::a:1"}},
		Supplier:     graph.Party{Name: "Shop", URLs: []string{"https://example.com"}},
		Manufacturer: graph.Party{Kind: graph.Organization, Name: "Acme"},
		Authors:      []graph.Party{{Kind: graph.Person, Name: "Ada", Email: "ada@example.com"}}, Copyright: "Acme",
		Modified: true,
		References: []graph.Reference{{Type: graph.Website, URL: "https://example.com"},
			{Type: "advisories", URL: "https://example.com/cve"}},
		VCS: graph.VCS{Type: "git", URL: "https://example.com/a.git", Revision: "v1"}, Hashes: hashes,
		Artifacts: []graph.Artifact{{URL: "https://example.com/a.jar", Name: "a.jar", Hashes: hashes},
			{Source: true, URL: "https://example.com/a.zip"}},
		Files: []graph.File{{Path: "src/a.c", Hashes: hashes}},
		Labels: []graph.Label{{Name: "team", Value: "core"},
			{Name: "spdx:builtDate", Value: "2024-01-01T00:00:00Z"}},
	})
	g.Document.Phases = []string{"pre-build"}
	out := checkNative(t, g)
	checkLines(t, summary(t, out, "Package", "spdxId", "software_primaryPurpose", "software_downloadLocation",
		"builtTime"),
		"pkg:maven/com.example/a@1.0%252B1 model https://example.com/a.jar 2024-01-01T00:00:00Z")
	checkLines(t, summary(t, out, "File", "name"), "src/a.c", "a.jar")
	checkLines(t, summary(t, out, "Sbom", "software_sbomType"), "[source]")
	checkLines(t, summary(t, out, "SoftwareAgent", "name"), "manifest2sbom")
}

func sample(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("../../testdata/golden/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

const (
	gateway = "spdx3-basic/input/gateway.spdx3.json"
	reader  = "spdx3-expanded/input/reader.spdx3.json"
)

func TestADocumentComesBackEqual(t *testing.T) { checkComesBackEqual(t, sample(t, gateway)) }

func TestTheGraphWinsOverPreservedElements(t *testing.T) {
	for name, test := range map[string]struct {
		sample string
		change func(*graph.Graph)
		gone   string
	}{
		"nothing": {reader, func(*graph.Graph) {}, "3.0.0"},
		"version": {gateway, func(g *graph.Graph) { g.Components[1].Version = "1.4" }, `gateway#zlib"`},
		"licence": {gateway, func(g *graph.Graph) { g.Components[1].ConcludedLicenses[0].Expression = "MIT" },
			`"Zlib"`},
		"completeness": {gateway, func(g *graph.Graph) { g.Components[1].Dependencies = graph.Unknown }, "NoneElement"},
		"edge": {gateway, func(g *graph.Graph) { g.Components[0].Edges = g.Components[0].Edges[1:] },
			`"contains"`},
		"root": {gateway, func(g *graph.Graph) { g.Document.Roots = []string{g.Components[1].ID} }, ""},
		"identity": {gateway, func(g *graph.Graph) { g.Document.ID, g.Document.Name = "urn:example:new", "new" },
			"gateway 2.4"},
		"time":       {gateway, func(g *graph.Graph) { g.Document.Created = g.Document.Created.Add(time.Hour) }, ""},
		"AI package": {reader, func(g *graph.Graph) { g.Components[1].Version = "3" }, `"urn:example:ocr"`},
		"component": {reader, func(g *graph.Graph) {
			g.Components = g.Components[1:]
			g.Document.Roots = nil
			g.Document.Vulnerabilities[0].Statements = nil
		}, "doesNotAffect"},
		"analysis": {reader, func(g *graph.Graph) {
			g.Document.Vulnerabilities[0].Statements[0].Analysis = graph.Analysis{State: "resolved"}
		}, "doesNotAffect"},
		"vulnerability": {reader, func(g *graph.Graph) { g.Document.Vulnerabilities[0].Description = "Bad." },
			`"urn:example:flaw"`},
		"no vulnerability": {reader, func(g *graph.Graph) { g.Document.Vulnerabilities = nil }, "EXAMPLE-2024-1"},
	} {
		t.Run(name, func(t *testing.T) {
			g, _ := read(t, sample(t, test.sample))
			test.change(g)
			out := write(t, g)
			back, report := read(t, out.String())
			if len(report.Diagnostics) > 0 || test.gone != "" && strings.Contains(out.String(), test.gone) {
				t.Errorf("reading it reports %v; it should lack %s:\n%s", report, test.gone, out)
			}
			// A preserved element may come back with another ID, or in another extension.
			for _, d := range graphtest.Differences(g, back) {
				if !strings.HasPrefix(d.Field, "extensions.") || d.Component != "" {
					t.Errorf("it reads back with %v", d)
				}
			}
		})
	}
}

func BenchmarkExport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		var components []*graph.Component
		for i := range size {
			name := fmt.Sprint("p", i)
			components = append(components, &graph.Component{
				ID: name, Type: "library", Name: name, Version: "1.0", PURL: "pkg:generic/" + name + "@1.0",
				Supplier:         graph.Party{Name: "Acme"},
				Hashes:           []graph.Hash{{Algorithm: "SHA-1", Value: sha1}},
				DeclaredLicenses: []graph.License{{Expression: "MIT"}},
				Edges:            []graph.Edge{{To: fmt.Sprint("p", i/2)}}})
		}
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				write(b, graphOf(components...))
			}
		})
	}
}
