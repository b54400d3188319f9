package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/command/check"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// findings runs check, and sums its findings up as sorted codes with their lines.
func findings(t *testing.T, args ...string) (found []check.Finding, summary string) {
	t.Helper()
	got := execute(t, "", append([]string{"check", "--json"}, args...)...)
	var result check.Result
	err := json.Unmarshal([]byte(got.stdout), &result)
	if err != nil || result.Passed != (got.code == exitDone) {
		t.Fatalf("got %+v: %v", got, err)
	}
	var parts []string
	for _, f := range result.Findings {
		parts = append(parts, fmt.Sprintf("%s@%d", f.Code, f.Line))
	}
	slices.Sort(parts)
	return result.Findings, strings.Join(parts, " ")
}

func TestCheckFindsWhatSchemasMiss(t *testing.T) {
	const bad = `{"bomFormat": "CycloneDX", "specVersion": "1.6", "components": [
		{"bom-ref": "a", "type": "library", "name": "a", "purl": "npm/a"},
		{"bom-ref": "a", "type": "library", "name": "b", "cpe": "cpe:2.3:a"},
		{"type": "library", "name": "c", "licenses": [{"expression": "MIT OR"}]},
		{"type": "library", "name": "d", "hashes": [{"alg": "SHA-1", "content": "d41d8cd98f00b204e9800998ecf8427e"}]}],
		"dependencies": [{"ref": "a", "dependsOn": ["gone"]}]}`
	enter(t, formattest.Files{"good.json": supplierSBOM, "bad.json": bad})
	_, got := findings(t, "bad.json")
	expect(t, "basic/bad-cpe@3 basic/bad-hash@5 basic/bad-license@4 basic/bad-purl@2 "+
		"basic/dangling-edge@6 basic/repeated-id@3", got)
	_, got = findings(t, "good.json")
	expect(t, "", got)
}

func TestProfiles(t *testing.T) {
	lengthen := strings.NewReplacer(
		"pkg:npm/a@1", "pkg:generic/a@1?x="+strings.Repeat("y", 800),
		`"name": "a"`, `"name": "`+strings.Repeat("a", 256)+`"`,
		`"1.6"`, `"1.7"`)
	enter(t, formattest.Files{
		"in.json":    supplierSBOM,
		"old.json":   strings.Replace(supplierSBOM, `"1.6"`, `"1.5"`, 1),
		"range.json": strings.Replace(supplierSBOM, "a@1", "a@%5E1.2", 1),
		"long.json":  lengthen.Replace(supplierSBOM),
	})
	for args, want := range map[string]string{
		"ntia in.json": "ntia/author@0 ntia/supplier@3 ntia/supplier@4",
		"cisa in.json": "cisa/author@0 cisa/context@0 cisa/hash@3 cisa/hash@4 cisa/license@3 " +
			"cisa/producer@3 cisa/producer@4 cisa/tool@0",
		"bsi old.json": "bsi/author@0 bsi/creator@3 bsi/creator@4 bsi/dependencies@3 bsi/dependencies@4 " +
			"bsi/filename@3 bsi/filename@4 bsi/format@0 bsi/hash@3 bsi/hash@4 bsi/license@3 bsi/license@4 " +
			"bsi/properties@3 bsi/properties@4",
		"dependency-track in.json":    "",
		"dependency-track range.json": "dependency-track/never-matches@4",
		"dependency-track long.json": "dependency-track/import-fails@4 dependency-track/never-matches@4 " +
			"dependency-track/shortened@4 dependency-track/version@0",
	} {
		if _, got := findings(t, strings.Fields("--profile "+args)...); got != want {
			t.Errorf("%s finds %s, want %s", args, got, want)
		}
	}
}

func TestBSICanBeMetInSPDX3(t *testing.T) {
	const elements = `{"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": [
		{"type": "CreationInfo", "@id": "_:c", "specVersion": "3.0.1", "created": "2026-01-01T00:00:00Z",
			"createdBy": ["x:acme"]},
		{"type": "Organization", "spdxId": "x:acme", %[1]s, "name": "Acme", "externalIdentifier":
			[{"type": "ExternalIdentifier", "externalIdentifierType": "email", "identifier": "oss@example.com"}]},
		{"type": "SpdxDocument", "spdxId": "x:document", %[1]s, "rootElement": ["x:app"]},
		{"type": "software_Package", "spdxId": "x:app", %[1]s, "name": "app", "software_packageVersion": "1",
			"originatedBy": ["x:acme"]},
		{"type": "software_File", "spdxId": "x:file", %[1]s, "name": "app.bin",
			"software_additionalPurpose": ["executable", "firmware"],
			"verifiedUsing": [{"type": "Hash", "algorithm": "sha512", "hashValue": "%[2]s"}]},
		{"type": "simplelicensing_LicenseExpression", "spdxId": "x:mit", %[1]s,
			"simplelicensing_licenseExpression": "MIT"},
		{"spdxId": "x:1", %[3]s: "hasDistributionArtifact", "to": ["x:file"]},
		{"spdxId": "x:2", %[3]s: "hasConcludedLicense", "to": ["x:mit"]},
		{"spdxId": "x:3", %[3]s: "dependsOn", "to": ["NoneElement"]}]}`
	const created = `"creationInfo": "_:c"`
	const relationship = `"type": "Relationship", ` + created + `, "from": "x:app", "relationshipType"`
	document := fmt.Sprintf(elements, created, strings.Repeat("ab", 64), relationship)
	for _, c := range []struct{ old, new, want string }{
		{"", "", ""},
		{`"firmware"`, `"container"`, ""},
		{`["NoneElement"]`, `["NoAssertionElement"], "completeness": "noAssertion"`, ""},
		{`, "firmware"`, "", "bsi/properties@7"},
		{"sha512", "sha3_512", "bsi/hash@7"},
	} {
		enter(t, formattest.Files{"in.json": strings.Replace(document, c.old, c.new, 1)})
		_, got := findings(t, "--profile", "bsi", "in.json")
		expect(t, c.want, got)
	}
}

func TestTheSuggestedRulesMendTheFindings(t *testing.T) {
	const manifest = "projectName: one\ndependencies:\n- purl: pkg:generic/a\n- id: 'Own::b:v1'\n"
	enter(t, formattest.Files{"ortproject.yml": manifest})
	args := []string{"--profile", "ntia", "--profile", "dependency-track", "--author", "Ada"}
	found, _ := findings(t, args...)
	config := "version: 1\nrules:\n"
	for _, f := range found {
		config += f.Rule + "\n"
	}
	formattest.Files{".manifest2sbom.yaml": config}.WriteTo(t, ".")
	_, left := findings(t, append(args, "--strict")...)
	if len(found) != 7 || left != "" {
		t.Errorf("%d findings, and after their rules still %s", len(found), left)
	}
}

func TestASuggestedSupplierRuleOutlastsAnUpgrade(t *testing.T) {
	enter(t, formattest.Files{"ortproject.yml": project("one", "a@1")})
	found, _ := findings(t, "--profile", "ntia")
	expect(t, `- {match: {purl: "pkg:npm/a"}, set: {supplier: "NAME <MAIL>"}}`, found[len(found)-1].Rule)
}

// sarifResults returns the rule, level, file and line of each result.
func sarifResults(t *testing.T, args ...string) []string {
	t.Helper()
	var log struct {
		Version string
		Runs    []struct {
			Results []struct {
				RuleID, Level string
				Locations     []struct {
					PhysicalLocation struct {
						ArtifactLocation struct{ URI string }
						Region           struct{ StartLine int }
					}
				}
			}
		}
	}
	got := execute(t, "", append([]string{"check", "--profile=ntia", "--format=sarif"}, args...)...)
	err := json.Unmarshal([]byte(got.stdout), &log)
	if err != nil || log.Version != "2.1.0" {
		t.Fatalf("got %+v: %v", got, err)
	}
	var results []string
	for _, r := range log.Runs[0].Results {
		at := r.Locations[0].PhysicalLocation
		results = append(results, fmt.Sprint(r.RuleID, " ", r.Level, " ", at.ArtifactLocation, at.Region))
	}
	return results
}

func TestEachSARIFResultHasAFile(t *testing.T) {
	enter(t, formattest.Files{
		"my app/ortproject.yml": project("one", "a@1"),
		"two/ortproject.yml":    project("two"),
		"empty.json":            `{"bomFormat": "CycloneDX", "specVersion": "1.6"}`,
	})
	results := sarifResults(t, "my app", "two")
	expect(t, "ntia/version error {my%20app/ortproject.yml} {1}", results[1]) // of the root that is added
	if !slices.Contains(results, "ntia/supplier error {my%20app/ortproject.yml} {3}") {
		t.Errorf("got %q", results)
	}
	expect(t, "ntia/author error {empty.json} {1}", sarifResults(t, "empty.json")[0])
}

func TestAnExportOfDependencyTrackPasses(t *testing.T) {
	const export = `{"bomFormat": "CycloneDX", "specVersion": "1.5",
		"metadata": {"component": {"bom-ref": "1", "type": "application", "name": "app"}},
		"components": [
			{"bom-ref": "2", "type": "library", "name": "front", "properties": [
				{"name": "manifest2sbom:edges", "value": "{\"to\":\"pkg:npm/t@1+a\",\"class\":\"test\"}"},
				{"name": "manifest2sbom:edges#2", "value": "{\"to\":\"Own::b:1\",\"class\":\"test\"}"}]},
			{"bom-ref": "3", "type": "library", "name": "tester", "purl": "pkg:npm/t@1%2Ba"},
			{"bom-ref": "4", "type": "library", "name": "b"}],
		"dependencies": [{"ref": "1", "dependsOn": ["2"]}, {"ref": "2", "dependsOn": ["3", "4"]}]}`
	enter(t, formattest.Files{"export.json": export})
	got := execute(t, "", "check", "export.json")
	if got.code != exitDone || !strings.Contains(got.stderr, `names "Own::b:1"`) {
		t.Errorf("got %+v", got)
	}
	shipped := succeed(t, "export.json", "--no-dev")
	if strings.Contains(shipped, "tester") || !strings.Contains(shipped, `"name": "b"`) {
		t.Errorf("without the test dependency: %s", shipped)
	}
}
