package main

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/command/check"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func findings(t *testing.T, args ...string) (found []check.Finding, summary string) {
	t.Helper()
	got := execute(t, "", append([]string{"check", "--json"}, args...)...)
	var result check.Result
	if err := json.Unmarshal([]byte(got.stdout), &result); err != nil || result.Passed != (got.code == exitDone) {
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
	enter(t, formattest.Files{"good.json": supplierSBOM, "bad.json": `{"bomFormat": "CycloneDX", "specVersion": "1.6", "components": [
		{"bom-ref": "a", "type": "library", "name": "a", "purl": "npm/a"},
		{"bom-ref": "a", "type": "library", "name": "b", "cpe": "cpe:2.3:a"},
		{"type": "library", "name": "c", "licenses": [{"expression": "MIT OR"}]},
		{"type": "library", "name": "d", "hashes": [{"alg": "SHA-1", "content": "d41d8cd98f00b204e9800998ecf8427e"}]}],
		"dependencies": [{"ref": "a", "dependsOn": ["gone"]}]}`})
	_, got := findings(t, "bad.json")
	expect(t, "basic/bad-cpe@3 basic/bad-hash@5 basic/bad-license@4 basic/bad-purl@2 basic/dangling-edge@6 basic/repeated-id@3", got)
	_, got = findings(t, "good.json")
	expect(t, "", got)
}

func TestProfiles(t *testing.T) {
	enter(t, formattest.Files{
		"in.json":  supplierSBOM,
		"old.json": strings.Replace(supplierSBOM, `"1.6"`, `"1.5"`, 1),
		"long.json": strings.NewReplacer("pkg:npm/a@1", "pkg:generic/a@1?x="+strings.Repeat("y", 800), `"name": "a"`, `"name": "`+strings.Repeat("a", 256)+`"`,
			`"1.6"`, `"1.7"`).Replace(supplierSBOM),
	})
	for args, want := range map[string]string{
		"ntia in.json":               "ntia/author@0 ntia/supplier@3 ntia/supplier@4",
		"cisa in.json":               "cisa/author@0 cisa/context@0 cisa/hash@3 cisa/hash@4 cisa/license@3 cisa/producer@3 cisa/producer@4 cisa/tool@0",
		"dependency-track in.json":   "",
		"dependency-track long.json": "dependency-track/import-fails@4 dependency-track/never-matches@4 dependency-track/shortened@4 dependency-track/version@0",
		"bsi old.json": "bsi/author@0 bsi/creator@3 bsi/creator@4 bsi/dependencies@3 bsi/dependencies@4 bsi/filename@3 bsi/filename@4 bsi/format@0 " +
			"bsi/hash@3 bsi/hash@4 bsi/license@3 bsi/license@4 bsi/properties@3 bsi/properties@4",
	} {
		if _, got := findings(t, strings.Fields("--profile "+args)...); got != want {
			t.Errorf("%s finds %s, want %s", args, got, want)
		}
	}
}

func TestTheSuggestedRulesMendTheFindings(t *testing.T) {
	enter(t, formattest.Files{"ortproject.yml": "projectName: one\ndependencies:\n- purl: pkg:generic/a\n- id: 'Own::b:1'\n"})
	args := []string{"--profile", "ntia", "--profile", "dependency-track", "--author", "Ada"}
	found, _ := findings(t, args...)
	config := "version: 1\nrules:\n"
	for _, f := range found {
		config += f.Rule + "\n"
	}
	formattest.Files{".manifest2sbom.yaml": config}.WriteTo(t, ".")
	if _, left := findings(t, append(args, "--strict")...); len(found) != 7 || left != "" {
		t.Errorf("%d findings, and after their rules still %s", len(found), left)
	}
}

func TestCheckAsSARIF(t *testing.T) {
	enter(t, formattest.Files{"my app/ortproject.yml": project("one", "a@1")})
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
	if err := json.Unmarshal([]byte(execute(t, "", "check", "--profile=ntia", "--format=sarif").stdout), &log); err != nil {
		t.Fatal(err)
	}
	results := log.Runs[0].Results
	expect(t, "2.1.0 {ntia/supplier error [{{{my%20app/ortproject.yml} {3}}}]}", fmt.Sprint(log.Version, " ", results[len(results)-1]))
}

func TestDiffAcrossFormats(t *testing.T) {
	enter(t, formattest.Files{
		"ortproject.yml":      project("one", "a@1", "t@1 test"),
		".manifest2sbom.yaml": "version: 1\nrules: [{match: {name: t}, set: {concluded-license: MIT}}]",
	})
	succeed(t, "-o", "old.spdx", "-o", "old.xml")
	expect(t, "No differences.\n", succeed(t, "diff", "old.spdx", "old.xml"))
	formattest.Files{
		"ortproject.yml":      project("one", "a@2", "t@1 test"),
		".manifest2sbom.yaml": "version: 1\nrules: [{match: {name: t}, set: {concluded-license: ISC}}]",
	}.WriteTo(t, ".")
	got := execute(t, "", "diff", "old.spdx", ".", "--format", "markdown")
	expect(t, "1 ## SBOM changes\n\n0 added, 0 removed, 2 changed.\n\n### Changed\n\n| Component | Field | Before | After |\n|---|---|---|---|\n"+
		"| `a` | version | `1` | `2` |\n| `t` | concludedLicenses | `MIT` | `ISC` |\n", fmt.Sprint(got.code, " ", got.stdout))
}

// dependencyTrack serves the calls of one upload with --wait.
func dependencyTrack(t *testing.T) (url string, received <-chan string) {
	uploads := make(chan string, 10)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if file, _, err := r.FormFile("bom"); err == nil {
			bom, _ := io.ReadAll(file)
			uploads <- strings.Join([]string{r.Header.Get("X-Api-Key"), r.FormValue("projectName"), r.FormValue("projectVersion"), string(bom)}, " ")
		}
		fmt.Fprintf(w, `{"token": "t", "processing": false, "lastBomImport": %d}`, len(uploads))
	}))
	t.Cleanup(server.Close)
	return server.URL, uploads
}

func TestUploadSendsWhatConvertWrites(t *testing.T) {
	url, received := dependencyTrack(t)
	enter(t, formattest.Files{"in.json": supplierSBOM, "key": "\ufeffodt_secret\r\n"})
	expect(t, "Imported into \"widget 1.0\" (token \"t\").\n", succeed(t, "upload", "in.json", "--url", url, "--api-key-file", "key", "--wait"))
	expect(t, "odt_secret widget 1.0 "+succeed(t, "in.json"), <-received)
}

func TestBashCompletion(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil && os.Getenv("CI") == "" {
		t.Skip("bash is not installed")
	}
	script := succeed(t, "completion", "bash") + `
try() { COMP_WORDS=(manifest2sbom "$@"); COMP_CWORD=$#; _manifest2sbom; echo "${COMPREPLY[@]}"; }
try ch; try -o spdx-t; try upload --wa; try . --pl`
	got, err := exec.CommandContext(t.Context(), "bash", "-c", script).CombinedOutput()
	if err != nil {
		t.Error(err)
	}
	expect(t, "check\nspdx-tag-value\n--wait\n--plain\n", string(got))
}

func TestASuggestedSupplierRuleOutlastsAnUpgrade(t *testing.T) {
	enter(t, formattest.Files{"ortproject.yml": project("one", "a@1")})
	found, _ := findings(t, "--profile", "ntia")
	expect(t, `- {match: {purl: "pkg:npm/a"}, set: {supplier: "NAME <MAIL>"}}`, found[len(found)-1].Rule)
}
