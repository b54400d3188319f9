package main

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// allSteps is a result in which each of ORT's steps has a finding on lib, which
// ships, and on rig, which is for tests.
const allSteps = `repository: {vcs: {type: "", url: "", revision: ""}}
analyzer:
  start_time: "2026-01-02T03:04:05Z"
  result:
    projects:
    - id: "NPM::app:1"
      definition_file_path: package.json
      scopes:
      - {name: dependencies, dependencies: [{id: "NPM::lib:1"}]}
      - {name: test, dependencies: [{id: "NPM::rig:1"}]}
    packages: [{id: "NPM::lib:1"}, {id: "NPM::rig:1"}]
    issues:
      "NPM::lib:1": [{source: NPM, message: issue of lib, severity: HINT}]
      "NPM::rig:1": [{source: NPM, message: issue of rig, severity: HINT}]
scanner:
  scanners: {"NPM::lib:1": [Scan], "NPM::rig:1": [Scan]}
  provenances:
  - {id: "NPM::lib:1", package_provenance: {source_artifact: {url: "https://example.com/lib.tgz"}}}
  - {id: "NPM::rig:1", package_provenance: {source_artifact: {url: "https://example.com/rig.tgz"}}}
  scan_results:
  - provenance: {source_artifact: {url: "https://example.com/lib.tgz"}}
    scanner: {name: Scan}
    summary: {licenses: [{license: MIT, location: {path: lib.js}}]}
  - provenance: {source_artifact: {url: "https://example.com/rig.tgz"}}
    scanner: {name: Scan}
    summary: {licenses: [{license: ISC, location: {path: rig.js}}]}
  files: [{provenance: {source_artifact: {url: "https://example.com/rig.tgz"}}, files: []}]
advisor:
  environment: {os: Linux}
  results:
    "NPM::lib:1": [{advisor: {name: OSV}, vulnerabilities: [{id: CVE-lib, references: []}]}]
    "NPM::rig:1": [{advisor: {name: OSV}, vulnerabilities: [{id: CVE-rig, references: []}]}]
evaluator:
  violations: [{rule: rule on lib, pkg: "NPM::lib:1"}, {rule: rule on rig, pkg: "NPM::rig:1"}, {rule: rule on all}]
`

func wantFindingsOnLib(t *testing.T, result string) {
	t.Helper()
	for _, want := range []string{"issue of lib", "path: lib.js", "name: OSV", "id: CVE-lib", "on lib", "on all"} {
		if !strings.Contains(result, want) {
			t.Errorf("%q is missing from\n%s", want, result)
		}
	}
}

func TestFilterKeepsORTFindingsOnWhatStays(t *testing.T) {
	enter(t, formattest.Files{"r.yml": allSteps})
	result := succeed(t, "r.yml", "--no-dev", "--strict", "-o", "ort-yaml")
	wantFindingsOnLib(t, result)
	if strings.Contains(strings.ReplaceAll(result, "origin", ""), "rig") {
		t.Errorf("rig is still in\n%s", result)
	}

	result = succeed(t, "r.yml", "--no-dev", "--exclude-scope", "dependencies", "--strict", "-o", "ort-yaml")
	if strings.Contains(result, "CVE-") || !strings.Contains(result, "os: Linux") {
		t.Errorf("want the advisor's run with no vulnerability, got\n%s", result)
	}
}

func TestMergeKeepsORTFindingsOnARenamedPackage(t *testing.T) {
	enter(t, formattest.Files{
		"r.yml":          allSteps,
		"ortproject.yml": "projectName: other\ndependencies: [{purl: pkg:npm/lib@1}]",
	})
	wantFindingsOnLib(t, succeed(t, "ortproject.yml", "r.yml", "-o", "ort-yaml"))
}
