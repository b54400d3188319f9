package cyclonedx_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/graph"
	importer "github.com/manifest2sbom/manifest2sbom/importers/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// read merges documents that are written with single quotes.
func read(t *testing.T, opts manifest2sbom.Options, documents ...string) *manifest2sbom.Result {
	t.Helper()
	dir := t.TempDir()
	var paths []string
	for i, document := range documents {
		name := fmt.Sprint(i, ".json")
		formattest.Files{name: strings.ReplaceAll(document, "'", `"`)}.WriteTo(t, dir)
		paths = append(paths, filepath.Join(dir, name))
	}
	result, err := manifest2sbom.Read(t.Context(), opts, paths...)
	if err != nil {
		t.Fatal(err, result.Report)
	}
	return result
}

// spdxDocument has the packages app, which it describes, and those of the
// relationships, which are written as "a TYPE b". members are more of app's.
func spdxDocument(members string, relationships ...string) string {
	packages := `{'SPDXID': 'SPDXRef-app', 'name': 'app', 'filesAnalyzed': false` + members + `}`
	var related []string
	for _, text := range append(relationships, "DOCUMENT DESCRIBES app") {
		words := strings.Fields(text)
		for _, name := range []string{words[0], words[2]} {
			if name != "DOCUMENT" && !strings.Contains(packages, "'SPDXRef-"+name+"'") {
				packages += fmt.Sprintf(`, {'SPDXID': 'SPDXRef-%s', 'name': '%[1]s', 'filesAnalyzed': false}`, name)
			}
		}
		related = append(related, fmt.Sprintf(
			`{'spdxElementId': 'SPDXRef-%s', 'relationshipType': '%s', 'relatedSpdxElement': 'SPDXRef-%s'}`,
			words[0], words[1], words[2]))
	}
	return `{'spdxVersion': 'SPDX-2.3', 'SPDXID': 'SPDXRef-DOCUMENT', 'name': 'Spring release', 'comment': 'Checked.',
		'documentNamespace': 'https://sbom.example.com/app', 'dataLicense': 'CC0-1.0',
		'creationInfo': {'created': '2026-01-01T00:00:00Z', 'creators': ['Tool: scan']},
		'packages': [` + packages + `], 'relationships': [` + strings.Join(related, ", ") + `]}`
}

func TestSPDXFactsAreWhereOtherToolsLook(t *testing.T) {
	tests := []struct {
		name, version, document string
		want                    []string
	}{
		{"the document's texts", "1.4", spdxDocument(""), []string{
			`{'name':'spdx:document:name','value':'Spring release'}`,
			`{'name':'spdx:document:document-namespace','value':'https://sbom.example.com/app'}`,
			`{'name':'spdx:comment','value':'Checked.'}`,
		}},
		{
			"a package's texts", "1.6",
			spdxDocument(`, 'summary': 'Short.', 'comment': 'Ours.', 'packageFileName': 'app.tgz',
				'checksums': [{'algorithm': 'ADLER32', 'checksumValue': '0a1b2c3d'}]`),
			[]string{
				`'description':'Short.'`, `'spdx:package:summary','value':'Short.'`, `'spdx:comment','value':'Ours.'`,
				`'spdx:package:file-name','value':'app.tgz'`, `'spdx:checksum:adler32','value':'0a1b2c3d'`,
			},
		},
		{"several roots", "1.6", spdxDocument("", "DOCUMENT DESCRIBES b"), []string{
			`'spdx:document:describes','value':'app'`, `'spdx:document:describes','value':'b'`, `!'component':`,
		}},
		{"tools", "1.6", spdxDocument("", "cc BUILD_TOOL_OF app", "app HAS_PREREQUISITE jre"), []string{
			`'name':'cc','scope':'excluded'`, `'name':'jre'}`, `'dependsOn':['cc','jre']`,
		}},
		{
			"an optional part", "1.6", spdxDocument("", "b OPTIONAL_COMPONENT_OF app"),
			[]string{`'b','scope':'optional'`},
		},
		{"provided", "1.7", spdxDocument("", "b PROVIDED_DEPENDENCY_OF app"), []string{`'isExternal':true,'name':'b'`}},
		{
			"provided to one, and bundled by another", "1.7",
			spdxDocument("", "b PROVIDED_DEPENDENCY_OF app", "app DEPENDS_ON c", "c DEPENDS_ON b"),
			[]string{`!isExternal`},
		},
		{"an ancestor", "1.6", spdxDocument("", "up ANCESTOR_OF app"), []string{
			`'name':'app','pedigree':{'ancestors':[{'type':'library','name':'up'}]}`, `'name':'up','scope':'excluded'`,
		}},
		{"an ancestor that ships", "1.6", spdxDocument("", "app DESCENDANT_OF up", "app DEPENDS_ON up"), []string{
			`'name':'app','pedigree':{'ancestors':[{'type':'library','name':'up'}]}`, `!scope`,
		}},
		{"a variant", "1.6", spdxDocument("", "arm VARIANT_OF app"), []string{
			`'name':'arm','pedigree':{'variants':[{'type':'library','name':'app'}]}`,
		}},
		{"the root's packages", "1.6", spdxDocument("", "app CONTAINS os", "os CONTAINS lib"), []string{
			`'components':[{'bom-ref':'os','type':'library','name':'os','components':[{'bom-ref':'lib'`,
			`{'ref':'app','dependsOn':['os']}`, `!'name':'app','components'`,
		}},
		{
			"one package of the root among its dependencies", "1.6",
			spdxDocument("", "app CONTAINS a", "app DEPENDS_ON b", "app DEPENDS_ON c"),
			[]string{`'dependsOn':['b','c','a']`, `!'name':'app','components'`},
		},
		{"the root's originator", "1.5", spdxDocument(`, 'originator': 'Organization: Works'`), []string{
			`'manufacture':{'name':'Works'}`, `!'author':`,
		}},
		{
			"another's originator", "1.5",
			spdxDocument(`, 'originator': 'Organization: Works'`, "DOCUMENT DESCRIBES b"),
			[]string{`'author':'Works'`},
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			g := read(t, manifest2sbom.Options{}, test.document).Graph
			expect(t, plain(t, test.version, g), test.want...)
			if losses := checkEveryOutput(t, g); len(losses) > 0 {
				t.Errorf("losses = %v", losses)
			}
		})
	}
}

// checkEveryOutput checks the export law and the schema, and returns what is lost in spite of carrying.
func checkEveryOutput(t *testing.T, g *graph.Graph) (losses []graph.Loss) {
	t.Helper()
	for _, exporter := range cyclonedx.All() {
		formattest.CheckLaw(t, g, exporter, exporters.Options{Plain: true}, importer.New(), "bom")
		out := formattest.CheckLaw(t, g, exporter, exporters.Options{}, importer.New(), "bom")
		losses = append(losses, out.Report.Losses...)
		// Without the schemas, only this part is skipped.
		t.Run("schema", func(t *testing.T) { formattest.CheckSchema(t, exporter.Format(), out.Bytes()) })
	}
	return losses
}

func TestWhatHoldsForEveryPackageIsCarriedOnce(t *testing.T) {
	var relationships []string
	for i := range 20 {
		relationships = append(relationships, fmt.Sprint("app CONTAINS p", i))
	}
	g := read(t, manifest2sbom.Options{}, spdxDocument("", relationships...)).Graph
	got := compact(t, export(t, "cyclonedx-json@1.6", g))
	if count := strings.Count(got, "manifest2sbom:"); count != 2 {
		t.Errorf("%d entries, want one for the type and one for the root's edges\n%s", count, got)
	}
}

func TestPropertiesThatAreNoLongerTrueStayProperties(t *testing.T) {
	g := imported(t, `"serialNumber": "urn:uuid:3e671687-395b-41f5-a30f-a58921a69b79", "metadata": {"properties": [
		{"name": "spdx:document:document-namespace", "value": "https://sbom.example.com/old"},
		{"name": "spdx:document:describes", "value": "gone"}, {"name": "spdx:document:describes", "value": "a"}]},
		"components": [{"bom-ref": "a", "type": "library", "name": "a"}]`)
	d := g.Document
	if d.ID != "urn:uuid:3e671687-395b-41f5-a30f-a58921a69b79" || d.Roots != nil || len(d.Labels) != 3 {
		t.Errorf("id %s, roots %v, labels %v", d.ID, d.Roots, d.Labels)
	}
}

func TestASourceThatNestsInItsRootKeepsItsShape(t *testing.T) {
	g := imported(t, `"metadata": {"component": {"bom-ref": "app", "type": "application", "name": "app",
		"components": [{"bom-ref": "a", "type": "library", "name": "a"}]}}`)
	expect(t, plain(t, "1.6", g), `'name':'app','components':[{'bom-ref':'a'`, `!dependsOn`)
}

func TestTheWayThroughSPDXAddsNothing(t *testing.T) {
	source := read(t, manifest2sbom.Options{}, `{'bomFormat': 'CycloneDX', 'specVersion': '1.6', 'components': [
		{'bom-ref': 'a', 'type': 'library', 'name': 'a', 'licenses': [{'license': {'id': 'MIT'}}]}]}`)
	for _, format := range []string{"spdx-json@2.3", "spdx-json@3.0.1"} {
		var spdx strings.Builder
		if err := source.Write(&spdx, format); err != nil {
			t.Fatal(err)
		}
		g := read(t, manifest2sbom.Options{}, spdx.String()).Graph
		expect(t, plain(t, "1.6", g), `'id':'MIT'`, `!acknowledgement`, `!compositions`, `!properties`)
	}
}
