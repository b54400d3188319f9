package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const (
	buoy         = "projectName: buoy\ndependencies:\n  - purl: pkg:generic/ringbuf@2.1.0\n"
	pinnedCommit = "4be91c07d2f35a68b1c09e7d44a2f6c813b05d9e"
)

func scanOf(purl string) string {
	return `{"bomFormat": "CycloneDX", "specVersion": "1.6", "components": [{"name": "a", "purl": "` + purl + `"}]}`
}

func TestASearchSaysWhatItLeftToAScanner(t *testing.T) {
	enter(t, formattest.Files{
		"ortproject.yml": buoy, "web/package-lock.json": "{}", "go.mod": "module a",
		"third_party/z/Cargo.lock": "", "node_modules/a/yarn.lock": "", "old/pom.xml": "",
		"npm.cdx.json": scanOf("pkg:npm/a@1"), "go.cdx.json": scanOf("pkg:golang/a.example/a@v1"),
	})
	const advice = "; add their packages with: syft dir:. -o cyclonedx-json | manifest2sbom . -\n"
	for inputs, unread := range map[string]string{
		".":                          "go.mod, web/package-lock.json",
		". npm.cdx.json":             "go.mod",
		". npm.cdx.json go.cdx.json": "",
		"ortproject.yml":             "",
	} {
		got := execute(t, "", append(strings.Fields(inputs), "--exclude", "old", "--strict")...)
		want := ""
		if unread != "" {
			want = "info: left to a scanner, and not read: " + unread + advice
		}
		expect(t, want, got.stderr)
		if got.code != exitDone {
			t.Errorf("%s: exit %d", inputs, got.code)
		}
	}
	const complete = `"aggregate": "complete"`
	if !strings.Contains(succeed(t, "ortproject.yml"), complete) || strings.Contains(succeed(t, "."), complete) {
		t.Error("the dependencies must be called complete only if nothing was passed over")
	}
}

func TestAFolderWithOnlyAScannersManifestsGetsTheAdvice(t *testing.T) {
	enter(t, formattest.Files{"my app/Cargo.lock": ""})
	got := execute(t, "", "my app")
	const advice = "not read: my app/Cargo.lock; add their packages with: " +
		"syft dir:'my app' -o cyclonedx-json | manifest2sbom -\n"
	if got.code != exitNotDone || !strings.Contains(got.stderr, "no manifest is in this folder") ||
		!strings.HasSuffix(got.stderr, advice) {
		t.Errorf("got %+v", got)
	}
}

func TestALicensedCacheCoversTheManifestsOfItsType(t *testing.T) {
	args := goldenCases(t, "licensed-cache")[0].enter(t)
	formattest.Files{"go.mod": "module billing\n", "Cargo.lock": ""}.WriteTo(t, ".")
	if got := execute(t, "", args...); !strings.Contains(got.stderr, "not read: Cargo.lock; add") {
		t.Errorf("got %s", got.stderr)
	}
}

func TestADamagedListFailsOnlyIfItIsNamed(t *testing.T) {
	for name, content := range map[string]string{
		"cgmanifest.json": "{", "subprojects/a.wrap": "?", "idf_component.yml": "a: [", "sbom.yml": "cpe: [",
		"dependencies.lock": "manifest_hash: [",
		"manifest.csv":      "PACKAGE,VERSION,LICENSE,LICENSE FILES,SOURCE ARCHIVE,SOURCE SITE\n\"a",
	} {
		enter(t, formattest.Files{"ortproject.yml": buoy, name: content})
		got := execute(t, "", "-o", "tree")
		if got.code != exitDone || !strings.Contains(got.stdout, "Incomplete") || !strings.Contains(got.stderr, name) {
			t.Errorf("%s: got %+v", name, got)
		}
		if got := execute(t, "", name); got.code != exitNotDone || got.stdout != "" {
			t.Errorf("%s, named: got %+v", name, got)
		}
	}
}

func TestOnlyAListThatKnowsScopesMakesATestLibraryShip(t *testing.T) {
	const address = "https://github.com/acme/unit"
	project := fmt.Sprintf("%s  - purl: pkg:github/acme/unit@%s\n    scopes: [test]\n", buoy, pinnedCommit)
	for name, c := range map[string]struct {
		content string
		ships   bool
	}{
		"subprojects/unit.wrap": {"[wrap-git]\nurl = " + address + "\nrevision = " + pinnedCommit, false},
		"west.yml": {
			"manifest: {projects: [{name: unit, url: '" + address + "', revision: " + pinnedCommit + "}]}", false,
		},
		"cgmanifest.json": {fmt.Sprintf(`{"registrations": [{"component": {"type": "git", "git": `+
			`{"repositoryUrl": %q, "commitHash": %q}}}]}`, address, pinnedCommit), true},
	} {
		enter(t, formattest.Files{"ortproject.yml": project, name: c.content})
		if got := succeed(t, "-o", "csv"); strings.Count(got, "pkg:github/acme/unit") != 1 {
			t.Errorf("%s gives %s", name, got)
		}
		if got := succeed(t, "--no-dev", "-o", "tree"); strings.Contains(got, "unit") != c.ships {
			t.Errorf("%s gives %s", name, got)
		}
	}
}

func TestAPackageThatSBOMYMLDescribesIsItsSubmodule(t *testing.T) {
	enter(t, formattest.Files{
		".gitmodules":            "[submodule \"z\"]\npath = zlib/src\nurl = https://github.com/acme/zlib-fork.git\n",
		"zlib/src/.git/HEAD":     pinnedCommit + "\n",
		"zlib/idf_component.yml": "sbom: {manifests: [{dest: src, path: z.yml}]}",
		"zlib/z.yml":             "name: zlib\nversion: 1.3.2\ncpe: cpe:2.3:a:zlib:zlib:{}:*:*:*:*:*:*:*",
	})
	got := succeed(t, "-o", "csv")
	var rows []string
	for row := range strings.Lines(got) {
		if strings.Contains(row, "1.3.2") || strings.Contains(row, pinnedCommit) {
			rows = append(rows, row)
		}
	}
	const purl = "pkg:github/acme/zlib-fork@" + pinnedCommit
	if len(rows) != 1 || !strings.Contains(rows[0], purl) || !strings.Contains(rows[0], "zlib:zlib:1.3.2") {
		t.Errorf("got %s", got)
	}
}

func TestAnOutputMayHaveTheNameOfAListButDoesNotReplaceOne(t *testing.T) {
	enter(t, formattest.Files{
		"ortproject.yml": buoy, "main/idf_component.yml": "dependencies: {idf: ==5.1.0}", "lib/sbom.yml": "name: z",
	})
	for range 2 {
		succeed(t, "--strict", "-o", "spdx-yaml=sbom.yml")
		succeed(t, "-o", "csv=manifest.csv")
	}
	for _, args := range []string{"-o spdx-yaml=lib/sbom.yml", ". sbom.yml -o spdx-yaml=sbom.yml"} {
		if got := execute(t, "", strings.Fields(args)...); !strings.Contains(got.stderr, "is an input of this run") {
			t.Errorf("%s gives %+v", args, got)
		}
	}
}
