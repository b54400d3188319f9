package main

import (
	"fmt"
	"os"
	"os/exec"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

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
	const want = "1 ## SBOM changes\n\n0 added, 0 removed, 2 changed.\n\n### Changed\n\n" +
		"| Component | Field | Before | After |\n|---|---|---|---|\n" +
		"| `a` | version | `1` | `2` |\n| `t` | concludedLicenses | `MIT` | `ISC` |\n"
	expect(t, want, fmt.Sprint(got.code, " ", got.stdout))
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
