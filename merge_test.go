package manifest2sbom_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/graph"
)

const testSerial = "00000000-0000-4000-8000-000000000001"

// bomOf returns a CycloneDX document. Each component is a name, which more members may
// follow after a space, and the first is the root unless it is "".
func bomOf(members string, components ...string) string {
	var items []string
	for _, text := range components {
		name, more, _ := strings.Cut(text, " ")
		items = append(items, fmt.Sprintf(`{%s "bom-ref": %q, "name": %[2]q, "type": "library", "version": "1"}`,
			more, name))
	}
	if components[0] != "" {
		members += `"metadata": {"component": ` + items[0] + "},"
	}
	return `{"bomFormat": "CycloneDX", "specVersion": "1.6", ` + members +
		`"components": [` + strings.Join(items[1:], ",") + "]}"
}

// spdxOf returns an SPDX 2 document that calls the one named "lib" DocumentRef-lib.
// Each line is a package's name, or a relationship.
func spdxOf(name string, lines ...string) string {
	text := "SPDXVersion: SPDX-2.3\nDataLicense: CC0-1.0\nSPDXID: SPDXRef-DOCUMENT\nDocumentName: " + name +
		"\nDocumentNamespace: https://example.com/" + name + "\nCreator: Tool: t\nCreated: 2026-01-01T00:00:00Z\n"
	if name != "lib" {
		text += "ExternalDocumentRef: DocumentRef-lib https://example.com/lib SHA1: " + strings.Repeat("0", 40) + "\n"
	}
	for _, line := range lines {
		words := strings.Fields(line)
		if len(words) == 1 {
			text += "PackageName: " + line + "\nSPDXID: SPDXRef-" + line +
				"\nPackageVersion: 1\nPackageDownloadLocation: NOASSERTION\nFilesAnalyzed: false\n"
			continue
		}
		text += "Relationship: " + spdxID(words[0]) + " " + words[1] + " " + spdxID(words[2]) + "\n"
	}
	return text
}

func spdxID(short string) string {
	if name, isExternal := strings.CutPrefix(short, "lib:"); isExternal {
		return "DocumentRef-lib:SPDXRef-" + name
	}
	if short == "NONE" {
		return short
	}
	return "SPDXRef-" + short
}

// spdx3Of returns an SPDX 3 document. An ID that starts with "@" is a short IRI.
func spdx3Of(name, documentMembers string, elements ...string) string {
	elements = append(elements, `"type": "Person", "spdxId": "@`+name+`#me", "name": "Ada"`,
		documentMembers+`"type": "SpdxDocument", "spdxId": "@`+name+`#document"`)
	items := `{"type": "CreationInfo", "@id": "_:c", "specVersion": "3.0.1", "created": "2026-01-01T00:00:00Z",
		"createdBy": ["@` + name + `#me"]}`
	for _, e := range elements {
		items += `, {"creationInfo": "_:c", ` + e + "}"
	}
	items = strings.NewReplacer(`"@id"`, `"@id"`, `"@`, `"https://example.com/`).Replace(items)
	return `{"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": [` + items + "]}"
}

// inBothOrders merges the documents as they are given and backwards.
func inBothOrders(t *testing.T, opts manifest2sbom.Options, documents []string, check func(*manifest2sbom.Result)) {
	t.Helper()
	var paths []string
	for _, text := range documents {
		paths = append(paths, saveText(t, text))
	}
	check(read(t, opts, paths...))
	slices.Reverse(paths)
	check(read(t, opts, paths...))
}

// shape returns the root's name and then the edges by name, as in "app: app>lib".
func shape(g *graph.Graph) string {
	byID := g.ByID()
	var edges []string
	for _, c := range g.Components {
		for _, e := range c.Edges {
			edges = append(edges, c.Name+">"+byID[e.To].Name)
		}
	}
	slices.Sort(edges)
	return strings.TrimSpace(byID[g.Document.Roots[0]].Name + ": " + strings.Join(edges, " "))
}

func TestEachInputHangsWhereItBelongs(t *testing.T) {
	supplier := spdxOf("lib", "foo", "zed", "DOCUMENT DESCRIBES foo", "foo DEPENDS_ON zed")
	const needsFoo = `"dependencies": [{"ref": "app", "dependsOn": ["foo"]}],`
	const marked = `foo "properties": [{"name": "cdx:npm:package:development", "value": "true"}],`
	const vex = `{"bomFormat": "CycloneDX", "specVersion": "1.6",
		"metadata": {"component": {"bom-ref": "product", "type": "application", "name": "app"}},
		"vulnerabilities": [{"id": "EX-1", "affects": [{"ref": "product"}]}]}`
	for name, c := range map[string]struct {
		product   string
		documents []string
		want      string
	}{
		"a supplier below a flat list": {
			"", []string{bomOf("", "app", "foo", "zed"), supplier}, "app: app>foo foo>zed",
		},
		"a supplier of a test dependency": {
			"", []string{bomOf(needsFoo, "app", `foo "scope": "excluded",`), supplier}, "app:",
		},
		"a supplier of a marked dependency": {"", []string{bomOf(needsFoo, "app", marked), supplier}, "app:"},
		"two lists of one product": {
			"", []string{bomOf(needsFoo, "app", "foo"), bomOf("", "app", "bar")}, "app: app>bar app>foo",
		},
		"a VEX file that gives no version": {"", []string{bomOf("", "app", "foo"), vex}, "app:"},
		"a link to a whole document": {
			"",
			[]string{spdxOf("app", "app", "DOCUMENT DESCRIBES app", "app DEPENDS_ON lib:DOCUMENT"), supplier},
			"app: app>foo foo>zed",
		},
		"a link to an ID that SPDX forbids, as Yocto writes": {
			"",
			[]string{
				spdxOf("app", "app", "DOCUMENT DESCRIBES app", "app DEPENDS_ON lib:g++-x86_64"),
				spdxOf("lib", "g++-x86_64", "DOCUMENT DESCRIBES g++-x86_64"),
			},
			"app: app>g++-x86_64",
		},
		"flat lists that share a package": {
			"all", []string{bomOf("", "app", "foo"), bomOf("", "web", "foo")}, "all: all>app all>web app>foo web>foo",
		},
		"a flat list of what another tests with": {
			"all",
			[]string{
				bomOf("", "app", "foo"),
				spdxOf("web", "web", "foo", "DOCUMENT DESCRIBES web", "foo DEV_DEPENDENCY_OF web"),
			},
			"all: all>app all>web app>foo",
		},
		"a flat list, and one with no root": {
			"all", []string{bomOf("", "app", "foo"), bomOf("", "", "bar")}, "all: all>app all>bar app>foo",
		},
	} {
		opts := manifest2sbom.Options{NoDev: true, Product: manifest2sbom.Product{Name: c.product}}
		inBothOrders(t, opts, c.documents, func(result *manifest2sbom.Result) {
			if got := shape(result.Graph); got != c.want {
				t.Errorf("%s: got %q, want %q", name, got, c.want)
			}
		})
	}
}

func TestALinkBetweenTwoInputsAsDocumentsBecomesALabel(t *testing.T) {
	documents := []string{
		spdxOf("lib", "foo", "DOCUMENT DESCRIBES foo"),
		spdxOf("runtime", "zed", "DOCUMENT AMENDS lib:DOCUMENT", "lib:foo DEPENDS_ON zed"),
	}
	toRootless := []string{spdxOf("lib"), spdxOf("app", "app", "DOCUMENT DESCRIBES app", "app OTHER lib:DOCUMENT")}
	inBothOrders(t, manifest2sbom.Options{}, toRootless, func(result *manifest2sbom.Result) {
		if text := write(t, result, "spdx-json"); strings.Contains(text, "DocumentRef-lib") {
			t.Errorf("got %s", text)
		}
	})
	inBothOrders(t, manifest2sbom.Options{}, documents, func(result *manifest2sbom.Result) {
		d := result.Graph.Document
		const want = "https://example.com/runtime amends https://example.com/lib#SPDXRef-DOCUMENT"
		if got := graph.LabelValue(d.Labels, "derived-from:link"); got != want {
			t.Errorf("got %q", got)
		}
		if len(d.Links)+len(d.ExternalDocuments) > 0 || shape(result.Graph) != "foo: foo>zed" {
			t.Errorf("got %s, with %v and %v", shape(result.Graph), d.Links, d.ExternalDocuments)
		}
	})
}

func TestNothingStaysCompleteWithoutGround(t *testing.T) {
	composition := func(members string) string { return `"compositions": [{` + members + `"aggregate": "complete"}],` }
	needsNothing := spdxOf("a", "app", "DOCUMENT DESCRIBES app", "app DEPENDS_ON NONE")
	const dangling = `"dependencies": [{"ref": "app", "dependsOn": ["foo", "gone"]}],`
	const needsService = `"services": [{"bom-ref": "s", "name": "s"}],
		"dependencies": [{"ref": "app", "dependsOn": ["s"]}],`
	ofApp := bomOf(composition(`"assemblies": ["app"],`), "app", "foo")
	for name, c := range map[string]struct {
		documents []string
		want      bool
	}{
		"a dangling edge": {
			[]string{bomOf(dangling+composition(`"dependencies": ["app"],`), "app", "foo")}, false,
		},
		"a dangling relationship": {[]string{needsNothing + "Relationship: SPDXRef-app DEPENDS_ON SPDXRef-x\n"}, false},
		"a dependency in another document": {
			[]string{needsNothing, spdxOf("b", "app", "DOCUMENT DESCRIBES app", "app DEPENDS_ON lib:foo")}, false,
		},
		"a service":                {[]string{needsNothing, bomOf(needsService, "app")}, false},
		"an assembly that grows":   {[]string{ofApp, bomOf("", "app", "bar")}, false},
		"a whole that grows":       {[]string{bomOf(composition(""), "", "foo"), bomOf("", "", "bar")}, false},
		"an assembly that is kept": {[]string{ofApp, bomOf("", "app", "foo")}, true},
	} {
		inBothOrders(t, manifest2sbom.Options{}, c.documents, func(result *manifest2sbom.Result) {
			isComplete := func(c *graph.Component) bool { return c.Dependencies == graph.Complete }
			got := strings.Contains(write(t, result, "cyclonedx-json"), `"complete"`)
			got = got || slices.ContainsFunc(result.Graph.Components, isComplete)
			if got != c.want {
				t.Errorf("%s: something is complete: %t", name, got)
			}
		})
	}
}

func TestAnSPDX3SetBecomesOneGraph(t *testing.T) {
	const lib = `"type": "software_Package", "spdxId": "@shared#lib", "name": "lib"`
	documents := []string{
		spdx3Of("app", `"rootElement": ["@app#app"],`, lib,
			`"type": "software_Package", "spdxId": "@app#app", "name": "app"`,
			`"type": "Relationship", "spdxId": "@app#r", "from": "@app#app", "relationshipType": "dependsOn",
			"to": ["@shared#lib"]`),
		spdx3Of("scan", "", lib, `"type": "security_Vulnerability", "spdxId": "@scan#v", "name": "EX-1"`),
		spdx3Of("vex", `"import": [{"type": "ExternalMap", "externalSpdxId": "@scan#v"},
			{"type": "ExternalMap", "externalSpdxId": "@shared#lib"}],`,
			`"type": "security_VexFixedVulnAssessmentRelationship", "spdxId": "@vex#r", "from": "@scan#v",
			"relationshipType": "fixedIn", "to": ["@shared#lib"]`),
	}
	inBothOrders(t, manifest2sbom.Options{}, documents, func(result *manifest2sbom.Result) {
		if got := shape(result.Graph); got != "app: app>lib" || len(result.Graph.Document.ExternalDocuments) > 0 {
			t.Errorf("got %s, with %v", got, result.Graph.Document.ExternalDocuments)
		}
		for format, want := range map[string]string{"cyclonedx-json": `"resolved"`, "spdx-json@3.0.1": `"fixedIn"`} {
			if count := strings.Count(write(t, result, format), want); count != 1 {
				t.Errorf("%s has %s %d times", format, want, count)
			}
		}
		if len(result.Report.Losses) > 0 {
			t.Errorf("lost %v", result.Report.Losses)
		}
	})
}

func TestEachLinkToTheDocumentItselfFollowsItsSerialNumber(t *testing.T) {
	link := func(fragment string) string {
		return `"externalReferences": [{"type": "other", "url": "urn:cdx:` + testSerial + "/1" + fragment + `"}],`
	}
	members := `"serialNumber": "urn:uuid:` + testSerial + `",` + link("#foo") +
		`"services": [{` + link("#app") + `"name": "billing"}],`
	own := saveText(t, bomOf(members, "app", "foo "+link("")))
	for _, paths := range [][]string{{own}, {saveText(t, bomOf("", "web")), own}} {
		result := read(t, manifest2sbom.Options{Product: manifest2sbom.Product{Version: "2"}}, paths...)
		text := write(t, result, "cyclonedx-json")
		serial := strings.TrimPrefix(read(t, manifest2sbom.Options{}, saveText(t, text)).Graph.Document.ID, "urn:uuid:")
		if strings.Contains(text, "urn:cdx:"+testSerial) || strings.Count(text, "urn:cdx:"+serial) != 3 {
			t.Errorf("got %s", text)
		}
	}
}
