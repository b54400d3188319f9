package main

import (
	"os"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// bomOfLibrary returns a CycloneDX document of one library, "a", with more JSON members.
func bomOfLibrary(members string) string {
	return `{"bomFormat": "CycloneDX", "specVersion": "1.6",
		"components": [{"type": "library", "name": "a", ` + members + `}]}`
}

// oneLine turns each run of white space into one space.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// Each case is a fault that users have reported of another converter. Those that
// concern only the writing of CycloneDX are with its exporter.
func TestPitfallsOfConversion(t *testing.T) {
	const spdx = `{"SPDXID": "SPDXRef-DOCUMENT", "spdxVersion": "SPDX-2.3", "name": "d", "packages": [
		{"SPDXID": "SPDXRef-a", "name": "a", "licenseConcluded": "NOASSERTION", "externalRefs": [
			{"referenceCategory": "PACKAGE-MANAGER", "referenceType": "purl", "referenceLocator": "pkg:npm/a@1"},
			{"referenceCategory": "SECURITY", "referenceType": "cpe22Type", "referenceLocator": "cpe:/a:b:c"}]}]}`
	const commit = "0123456789abcdef0123456789abcdef01234567"
	enter(t, formattest.Files{
		"input.json": spdx,
		"npm.json": bomOfLibrary(`"version": "1",
			"externalReferences": [{"type": "vcs", "url": "git+https://example.com/a.git#` + commit + `"}]`),
		"nobody.json": bomOfLibrary(`"supplier": {"name": "NOASSERTION"}`),
		"github.json": `{"sbom": ` + spdx + `}`,
		"sorted.json": `{
			"components": [
				{"bom-ref": "pkg:npm/a@1", "name": "a", "type": "library"},
				{"bom-ref": "pkg:npm/a/1", "name": "b", "type": "library"}],
			"dependencies": [
				{"dependsOn": ["pkg:npm/a@1"], "ref": "r"},
				{"dependsOn": ["pkg:npm/a/1"], "ref": "pkg:npm/a@1"}],
			"metadata": {"component": {"bom-ref": "r", "name": "r", "type": "application"}},
			"specVersion": "1.5", "bomFormat": "CycloneDX"}`,
	})
	for _, c := range []struct{ name, args, want string }{
		{"purl and CPE reach their fields, and no licence is empty", "input.json",
			`"name": "a", "cpe": "cpe:/a:b:c", "purl": "pkg:npm/a@1"`},
		{"NOASSERTION is no organisation", "nobody.json -o spdx-tag-value", "PackageSupplier: NOASSERTION"},
		{"GitHub's export is read", "github.json", `"purl": "pkg:npm/a@1"`},
		{"each edge is a relationship, between legal and distinct ids", "sorted.json -o spdx-tag-value",
			"SPDXRef-r DEPENDS_ON SPDXRef-id..pkg-3Anpm-2Fa-401 " +
				"Relationship: SPDXRef-id..pkg-3Anpm-2Fa-401 DEPENDS_ON SPDXRef-id..pkg-3Anpm-2Fa-2F1"},
		{"a commit is no folder in SPDX", "npm.json -o spdx-yaml",
			"downloadLocation: git+https://example.com/a.git@" + commit + " "},
		{"ORT can check a commit out", "npm.json -o ort-json",
			`"type": "Git", "url": "https://example.com/a.git", "revision": "` + commit},
		{"SPDX 2.2 has the fields that it requires", "sorted.json -o spdx-tag-value@2.2",
			"PackageLicenseConcluded: NOASSERTION PackageLicenseDeclared: NOASSERTION " +
				"PackageCopyrightText: NOASSERTION"},
	} {
		got := oneLine(succeed(t, strings.Fields(c.args)...))
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s", c.name, got)
		}
	}
}

func TestAShortOutputReplacesALongFileWhole(t *testing.T) {
	enter(t, formattest.Files{"in.json": supplierSBOM, "out.json": strings.Repeat("x", 1<<16)})
	succeed(t, "in.json", "-o", "out.json")
	got, _ := os.ReadFile("out.json")
	expect(t, succeed(t, "in.json"), string(got))
}

func TestAnAddedTimeAndIdentityAreNamed(t *testing.T) {
	enter(t, formattest.Files{
		"in.json":    `{"bomFormat": "CycloneDX", "specVersion": "1.6"}`,
		"whole.json": supplierSBOM,
	})
	got := execute(t, "", "in.json", "-v").stderr
	namesTime := strings.Contains(got, "has no time, and gets 2026-01-01T00:00:00Z")
	if !namesTime || !strings.Contains(got, "and gets urn:uuid:") {
		t.Errorf("got %s", got)
	}
	expect(t, "whole.json: info: read as cyclonedx; components: 2\n", execute(t, "", "whole.json", "-v").stderr)
}

func TestTwoSpellingsOfARepositoryAreNoContradiction(t *testing.T) {
	const vcs = "    vcs: {type: Git, url: 'https://example.com/a', revision: v1}\n"
	const reference = `"externalReferences": [{"type": "vcs", "url": "git+https://example.com/a.git"}]`
	enter(t, formattest.Files{
		"ortproject.yml": project("one", "a@1") + vcs,
		"bom.json":       strings.Replace(supplierSBOM, `"licenses"`, reference+`, "licenses"`, 1),
	})
	got := succeed(t, "bom.json", "ortproject.yml", "--strict", "-o", "spdx-yaml")
	if !strings.Contains(got, "downloadLocation: git+https://example.com/a.git@v1\n") {
		t.Errorf("got %s", got)
	}
}

// The CycloneDX plug-ins for npm, Composer and Python comment on every link.
func TestALinkWithACommentIsWrittenOnce(t *testing.T) {
	enter(t, formattest.Files{"in.json": bomOfLibrary(`"externalReferences": [
		{"type": "vcs", "url": "https://example.com/a.git", "comment": "from repository"},
		{"type": "distribution", "url": "https://example.com/a.tgz", "comment": "from resolved"},
		{"type": "source-distribution", "url": "https://example.com/a-src.tgz", "comment": "from sdist"}]`)})
	for _, file := range []string{"out.spdx.json", "out.spdx3.json"} {
		succeed(t, "in.json", "--plain", "-o", file)
		written, _ := os.ReadFile(file)
		back := oneLine(succeed(t, file))
		for _, link := range []struct {
			url, comment string
			times        int
		}{
			{"a.git", "from repository", 1},
			{"a.tgz", "from resolved", 2}, // it is the download location too
			{"a-src.tgz", "from sdist", 1},
		} {
			if n := strings.Count(string(written), link.url); n != link.times {
				t.Errorf("%s has %s %d times, want %d", file, link.url, n, link.times)
			}
			if strings.Count(back, link.url) != 1 || !strings.Contains(back, link.url+`", "comment": "`+link.comment) {
				t.Errorf("through %s, %s comes back as %s", file, link.url, back)
			}
		}
	}
}

func TestKeysThatRealToolsMisnameAreRead(t *testing.T) {
	enter(t, formattest.Files{"in.json": `{"SPDXID": "SPDXRef-DOCUMENT", "spdxVersion": "SPDX-2.2", "name": "d",
		"packages": [{"SPDXID": "SPDXRef-a", "name": "a", "packageName": "other",
			"packageHomepage": "https://example.com", "packageComment": "c"}],
		"files": [{"SPDXID": "SPDXRef-f", "name": "main.go",
			"checksums": [{"algorithm": "SHA1", "checksumValue": "` + strings.Repeat("0", 40) + `"}]}]}`})
	got := execute(t, "", "in.json", "-o", "spdx-tag-value")
	for _, want := range []string{
		"PackageName: a\n",
		"PackageHomePage: https://example.com\n",
		"PackageComment: <text>c<",
		"FileName: main.go\n",
		"loss: packageName (1)",
	} {
		if !strings.Contains(got.stdout+got.stderr, want) {
			t.Errorf("no %q in %s%s", want, got.stdout, got.stderr)
		}
	}
}
