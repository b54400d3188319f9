package ortresult_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// scanned has the project in web/ of one repository, a in the folder pkg/a of
// another with a submodule, and b in an artifact.
const scanned = `scanner:
  config: {ignore_patterns: ["**/*.spdx.yml"]}
  files: []
  scanners: {"NPM::app:1": [Scan], "NPM::a:1.5.0": [Scan], "NPM::b:1": [Scan]}
  provenances:
  - id: "NPM::app:1"
    package_provenance:
      {vcs_info: {type: Git, url: "https://example.com/app", revision: main, path: web}, resolved_revision: aa}
  - id: "NPM::a:1.5.0"
    package_provenance:
      {vcs_info: {type: Git, url: "https://example.com/a", revision: main, path: pkg/a}, resolved_revision: bb}
    sub_repositories: {pkg/a/zip: {type: Git, url: "https://example.com/zip", revision: cc, path: ""}}
  - id: "NPM::b:1"
    package_provenance: {source_artifact: {url: "https://example.com/b.tgz"}}
  scan_results:
  - provenance: {vcs_info: {type: Git, url: "https://example.com/app", revision: aa, path: ""}, resolved_revision: aa}
    scanner: {name: Scan}
    summary:
      licenses:
      - {license: MIT, location: {path: web/main.js, start_line: 1, end_line: 1}}
      - {license: GPL-3.0-only, location: {path: web/test/data.js, start_line: 1, end_line: 1}}
  - provenance: {vcs_info: {type: Git, url: "https://example.com/a", revision: bb, path: ""}, resolved_revision: bb}
    scanner: {name: Scan}
    summary:
      licenses:
      - {license: Apache-2.0, location: {path: LICENSE, start_line: 1, end_line: 200}}
      - {license: ISC, location: {path: pkg/LICENSE, start_line: 1, end_line: 15}}
      - {license: EPL-2.0, location: {path: pkg/ab/index.js, start_line: 1, end_line: 1}}
      - {license: ISC, location: {path: pkg/a/index.js, start_line: 1, end_line: 1}}
      - {license: CC0-1.0, location: {path: pkg/a/own.spdx.yml, start_line: 1, end_line: 1}}
      - {license: NOASSERTION, location: {path: pkg/a/index.js, start_line: 9, end_line: 9}}
      copyrights:
      - {statement: Copyright Top, location: {path: LICENSE, start_line: 1, end_line: 1}}
      - {statement: Copyright A, location: {path: pkg/LICENSE, start_line: 1, end_line: 1}}
  - provenance: {vcs_info: {type: Git, url: "https://example.com/zip", revision: cc, path: ""}, resolved_revision: cc}
    scanner: {name: Scan}
    summary: {licenses: [{license: Zlib, location: {path: zip.c, start_line: 1, end_line: 1}}]}
  - provenance: {source_artifact: {url: "https://example.com/b.tgz"}}
    scanner: {name: Scan}
    summary: {licenses: [{license: GPL-2.0-only, location: {path: b.js, start_line: 3, end_line: 4}}]}
  - provenance: {source_artifact: {url: "https://example.com/b.tgz"}}
    scanner: {name: NotRunOnIt}
    summary: {licenses: [{license: Beerware, location: {path: b.js, start_line: 1, end_line: 1}}]}
`

func detected(c *graph.Component) string {
	var found []string
	for _, l := range c.DetectedLicenses {
		found = append(found, l.Expression+" in "+l.Source)
	}
	return strings.Join(append(found, c.DetectedCopyrights...), "; ")
}

func TestScanFindings(t *testing.T) {
	result := parts{config: `excludes: {paths: [{pattern: "web/test/**"}]}`, project: trees, rest: scanned}
	g := formattest.Import(t, ortresult.New(), result.input(t))
	for i, want := range []string{
		"MIT in web/main.js",
		"ISC in pkg/LICENSE, pkg/a/index.js; Zlib in pkg/a/zip/zip.c; Copyright A",
		"GPL-2.0-only in b.js",
		"",
	} {
		if got := detected(g.Components[i]); got != want {
			t.Errorf("%s: got %q, want %q", g.Components[i], got, want)
		}
	}
	out := writeBack(t, g, exporters.Options{})
	if strings.Contains(out.String(), "detectedLicenses") || len(out.Report.Losses) > 0 {
		t.Errorf("the findings are not left to the scanner's section: %v\n%s", out.Report.Losses, out)
	}
}

func TestPackageConfigurations(t *testing.T) {
	const found = "GPL-2.0-only in b.js"
	const b, exclude = `id: "NPM::b:1", `, `path_excludes: [{pattern: b.js}]`
	curate := func(condition string) string {
		return b + `license_finding_curations: [{path: "*.js", concluded_license: MIT, ` + condition + `}]`
	}
	for _, test := range []struct{ config, want string }{
		{b + exclude, ""},
		{`id: "npm::b:[1,2[", source_code_origin: ARTIFACT, ` + exclude, ""},
		{`id: "NPM::b:2", ` + exclude, found},
		{b + `source_artifact_url: "https://example.com/c.tgz", ` + exclude, found},
		{b + `vcs: {type: Git, url: "https://example.com/b"}, ` + exclude, found},
		{b + `license_finding_curations: [{path: b.js, concluded_license: NONE}]`, ""},
		{curate(`start_lines: "1,3", line_count: 2, detected_license: GPL-2.0-only`), "MIT in b.js"},
		{curate(`start_lines: 4`), found},
		{curate(`line_count: 1`), found},
		{curate(`detected_license: ISC`), found},
	} {
		rest := scanned + "resolved_configuration: {package_configurations: [{" + test.config + "}]}"
		g := formattest.Import(t, ortresult.New(), parts{project: trees, rest: rest}.input(t))
		if got := detected(g.Components[2]); got != test.want {
			t.Errorf("%s: got %q, want %q", test.config, got, test.want)
		}
	}
}

func TestScanFindingsOfOldReleases(t *testing.T) {
	const results = `[{summary: {licenses: [{license: MIT, location: {path: LICENSE}}]}}]`
	for _, filed := range []string{`{"NPM::b:1": ` + results + `}`, `[{id: "NPM::b:1", results: ` + results + `}]`} {
		rest := "scanner: {results: {scan_results: " + filed + "}}"
		g := formattest.Import(t, ortresult.New(), parts{project: trees, rest: rest}.input(t))
		if got := detected(g.Components[2]); got != "MIT in LICENSE" {
			t.Errorf("%s: got %q", filed, got)
		}
		if out := writeBack(t, g, exporters.Options{}); len(out.Report.Losses) > 0 {
			t.Error(out.Report.Losses)
		}
	}
}
