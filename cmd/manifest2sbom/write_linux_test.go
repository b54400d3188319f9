package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
)

// inShell runs a script in which manifest2sbom is the command, and returns what it prints.
func inShell(t *testing.T, script string) string {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", `manifest2sbom() { "$0" "$@"; }; `+script, self)
	cmd.Env = append(os.Environ(), asCommand+"=1")
	output, _ := cmd.CombinedOutput() // the messages say more than the error
	return string(output)
}

func TestAFileThatIsAnOpenInputIsNotReplaced(t *testing.T) {
	enter(t, formattest.Files{"bom.json": supplierSBOM})
	for _, script := range []string{
		"manifest2sbom - -o csv=bom.json < bom.json",
		"manifest2sbom - --report bom.json < bom.json",
		"manifest2sbom /dev/stdin -o csv=bom.json < bom.json",
		"manifest2sbom /dev/fd/3 -o csv=bom.json 3< bom.json",
	} {
		got := inShell(t, script)
		if !strings.Contains(got, "bom.json is an input") || golden.Read(t, ".")["bom.json"] != supplierSBOM {
			t.Errorf("%s gives %q", script, got)
		}
	}
}

func TestAnOpenStreamAsAPathIsThatStream(t *testing.T) {
	enter(t, formattest.Files{"ortproject.yml": project("one")})
	for _, path := range []string{"/dev/stdout", "/dev/stderr", "/dev/fd/1", "/proc/self/fd/1", "/dev/fd/3"} {
		got := inShell(t, "{ echo a; manifest2sbom -o tree="+path+"; echo b; } > log 2>&1 3>&1; cat log")
		expect(t, "a\none\nb\n", got)
	}
}

func TestASearchForSBOMsLeavesOutRedirectedOutput(t *testing.T) {
	enter(t, formattest.Files{"a.spdx.json": spdxOf("a")})
	expect(t, "a\n", inShell(t, "manifest2sbom -q --from spdx -o tree > all.spdx.json; cat all.spdx.json"))
}
