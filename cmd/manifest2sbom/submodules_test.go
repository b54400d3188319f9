package main

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
)

func TestSubmodulesDoNotFailAStrictRun(t *testing.T) {
	enter(t, formattest.Files{
		"ortproject.yml": "projectName: pump\ndependencies:\n  - purl: pkg:maven/a/b@1\n",
		".gitmodules":    "[submodule \"zip\"]\npath = zip\nurl = https://github.com/acme/zip.git\n",
	})
	if got := execute(t, "", "--strict"); got.code != exitDone || !strings.Contains(got.stderr, "run in a git clone") {
		t.Errorf("a source archive: exit %d, %s", got.code, got.stderr)
	}
	commit := strings.Repeat("a", 40)
	gittest.At(t, ".").Pin("zip", commit)
	for _, format := range []string{"cyclonedx-json", "spdx-json", "ort-json", "ortproject", "osv-scanner"} {
		if out := succeed(t, "--strict", "-o", format); !strings.Contains(out, commit) {
			t.Errorf("%s lacks the submodule:\n%s", format, out)
		}
	}
}

func TestAProjectInASubmoduleIsAThirdPartys(t *testing.T) {
	goldenCases(t, "gitmodules-pinned")[0].enter(t)
	if got := execute(t, "", "-o", "notice"); !strings.Contains(got.stderr, "no licence for flashfs-tools") {
		t.Errorf("the notices pass over it:\n%s", got.stderr)
	}
}

func TestSubmodulesAndWestShareARootAndTheirRepositories(t *testing.T) {
	commit := strings.Repeat("a", 40)
	enter(t, formattest.Files{
		"ortproject.yml": "projectName: pump\ndependencies:\n  - purl: pkg:github/acme/zip@" + commit + "\n",
		".gitmodules":    "[submodule \"zip\"]\npath = zip\nurl = git@github.com:Acme/Zip.git\n",
		"west.yml": "manifest:\n  projects:\n    - name: compression\n      url: https://github.com/acme/zip\n" +
			"      revision: " + commit + "\n",
	})
	gittest.At(t, ".").Pin("zip", commit)
	const noClone = "\nIncomplete: components are known to be missing; -v says why.\n"
	expect(t, "pump\n└── acme/zip "+commit+"\n"+noClone, succeed(t, "--strict", "-o", "tree"))
}
