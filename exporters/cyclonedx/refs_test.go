package cyclonedx_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const (
	firstSerial  = "11111111-1111-4111-8111-111111111111"
	secondSerial = "22222222-2222-4222-8222-222222222222"
)

// referringBOM refers to its components lib and kit from every part that can.
// All its bom-refs are the same whatever the name.
func referringBOM(name, serial string) string {
	return strings.NewReplacer("NAME", name, "SERIAL", serial).Replace(`{
	'bomFormat': 'CycloneDX', 'specVersion': '1.6', 'serialNumber': 'urn:uuid:SERIAL',
	'metadata': {'component': {'bom-ref': 'app', 'type': 'application', 'name': 'NAME'}},
	'components': [
		{'bom-ref': 'lib', 'type': 'library', 'name': 'NAME-lib',
			'evidence': {'identity': [{'field': 'name', 'concludedValue': 'NAME', 'tools': ['kit']}]}},
		{'bom-ref': 'kit', 'type': 'library', 'name': 'NAME-kit', 'scope': 'excluded'}],
	'services': [{'bom-ref': 'api', 'name': 'NAME-api'}],
	'dependencies': [{'ref': 'app', 'dependsOn': ['lib', 'kit', 'api']}, {'ref': 'api', 'dependsOn': ['lib', 'kit']}],
	'compositions': [{'aggregate': 'incomplete_third_party_only', 'assemblies': ['lib', 'kit']}],
	'vulnerabilities': [{'bom-ref': 'flaw', 'id': 'NAME-1', 'analysis': {'state': 'exploitable'},
		'affects': [{'ref': 'urn:cdx:SERIAL/1#lib'}, {'ref': 'kit'}]}],
	'annotations': [
		{'subjects': ['api', 'flaw'], 'annotator': {'individual': {'name': 'Ada'}},
			'timestamp': '2026-01-01T00:00:00Z', 'text': 'NAME parts'},
		{'subjects': ['urn:cdx:SERIAL/1'], 'annotator': {'individual': {'name': 'Ada'}},
			'timestamp': '2026-01-01T00:00:00Z', 'text': 'NAME whole'}],
	'formulation': [{'bom-ref': 'build', 'workflows': [{'bom-ref': 'ci', 'uid': 'NAME', 'taskTypes': ['build'],
		'resourceReferences': [{'ref': 'lib'}]}]}],
	'declarations': {'claims': [{'bom-ref': 'claim', 'target': 'lib', 'predicate': 'NAME is safe'}]}}`)
}

// written returns compact JSON, in which each component's bom-ref is replaced by its name.
func written(t *testing.T, result *manifest2sbom.Result) string {
	t.Helper()
	checkEveryOutput(t, result.Graph)
	out := &formattest.Output{}
	if err := result.Write(out, "cyclonedx-json"); err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, c := range result.Graph.Components {
		names = append(names, "'"+c.ID+"'", "'"+c.Name+"'")
	}
	return strings.NewReplacer(names...).Replace(compact(t, out))
}

func TestEveryReferenceFollowsAMerge(t *testing.T) {
	result := read(t, manifest2sbom.Options{}, referringBOM("one", firstSerial), referringBOM("two", secondSerial))
	got := written(t, result)
	for _, name := range []string{"one", "two"} {
		for _, want := range []string{
			`'concludedValue':'NAME','tools':['NAME-kit']`,
			`'name':'NAME-api'`,
			`'dependsOn':['NAME-lib','NAME-kit']}`,
			`'assemblies':['NAME-lib','NAME-kit']`,
			`'affects':[{'ref':'NAME-lib'},{'ref':'NAME-kit'}]`,
			`'text':'NAME parts'`,
			`'resourceReferences':[{'ref':'NAME-lib'}]`,
			`'target':'NAME-lib','predicate':'NAME is safe'`,
		} {
			expect(t, got, strings.ReplaceAll(want, "NAME", name))
		}
	}
	expect(t, got, "!urn:cdx:"+firstSerial, "!urn:cdx:"+secondSerial)
	if len(result.Report.Losses) > 0 {
		t.Errorf("losses = %v", result.Report.Losses)
	}
}

func TestOfTwoAffirmationsTheSecondIsReported(t *testing.T) {
	affirming := func(statement string) string {
		return `{'bomFormat': 'CycloneDX', 'specVersion': '1.6', 'declarations': {
			'targets': {'organizations': [{'name': '` + statement + `'}]},
			'affirmation': {'statement': '` + statement + `'}}}`
	}
	result := read(t, manifest2sbom.Options{}, affirming("one"), affirming("two"))
	expect(t, written(t, result), `'organizations':[{'name':'one'},{'name':'two'}]`,
		`'affirmation':{'statement':'one'}`)
	expect(t, fmt.Sprint(result.Report.Losses), "declarations.affirmation", "an earlier input has another value")
}

func TestAFilterTakesOutOnlyWhatConcernsTheRemoved(t *testing.T) {
	result := read(t, manifest2sbom.Options{NoDev: true}, referringBOM("one", firstSerial))
	got := written(t, result)
	_, serial, _ := strings.Cut(got, "urn:uuid:")
	expect(t, got, `!kit'`, "!urn:cdx:"+firstSerial,
		`{'ref':'api','dependsOn':['one-lib']}`,
		`'assemblies':['one-lib']`,
		`'affects':[{'ref':'one-lib'}]`,
		`'subjects':['api','flaw']`,
		`'subjects':['urn:cdx:`+serial[:len(firstSerial)]+`/1']`)
}

func TestAVEXFileFindsAComponentOfAConvertedSPDXDocument(t *testing.T) {
	converted := compact(t, export(t, "cyclonedx-json@1.6", read(t, manifest2sbom.Options{}, spdxDocument("")).Graph))
	_, serial, _ := strings.Cut(converted, "urn:uuid:")
	vex := `{'bomFormat': 'CycloneDX', 'specVersion': '1.6', 'vulnerabilities': [
		{'id': 'EX-1', 'affects': [{'ref': 'urn:cdx:` + serial[:len(firstSerial)] + `/1#app'}]}]}`
	converted = strings.ReplaceAll(converted, `\'`, `\u0022`)
	expect(t, written(t, read(t, manifest2sbom.Options{}, converted, vex)), `'affects':[{'ref':'app'}]`)
}
