package main

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// inNotices returns the components that the notices of some inputs name.
func inNotices(t *testing.T, paths ...string) string {
	t.Helper()
	page, _, _ := strings.Cut(succeed(t, append(paths, "-o", "notice-markdown")...), "# Licence texts")
	var names []string
	for _, match := range regexp.MustCompile(`(?m)^## (.*)$`).FindAllStringSubmatch(page, -1) {
		names = append(names, match[1])
	}
	return strings.Join(names, ", ")
}

func TestNoticesLeaveOutOwnProjectsButNotASuppliers(t *testing.T) {
	enter(t, formattest.Files{
		"ours/a/ortproject.yml": project("one", "a@1"),
		"ours/b/ortproject.yml": project("two", "b@1"),
		"theirs/ortproject.yml": project("engine", "c@1"),
	})
	succeed(t, "ours", "-o", "ours.cdx.json")
	succeed(t, "theirs", "-o", "theirs.cdx.json")
	expect(t, "a 1, b 1", inNotices(t, "ours"))
	expect(t, "a 1, b 1", inNotices(t, "ours.cdx.json"))
	expect(t, "a 1, b 1, c 1, engine", inNotices(t, "ours", "theirs.cdx.json"))
}

func TestNoticesNameRootsFilesAndSnippetsThatHaveTermsOfTheirOwn(t *testing.T) {
	const document = `SPDXVersion: SPDX-2.3
DataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
DocumentName: flat
DocumentNamespace: https://example.com/flat
Relationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-a
Relationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-b

PackageName: a
SPDXID: SPDXRef-a
PackageLicenseConcluded: MIT

PackageName: b
SPDXID: SPDXRef-b
PackageLicenseConcluded: MIT

FileName: same.c
SPDXID: SPDXRef-same
LicenseConcluded: MIT

FileName: other.c
SPDXID: SPDXRef-other
LicenseConcluded: ISC

SnippetSPDXID: SPDXRef-sort
SnippetFromFileSPDXID: SPDXRef-same
SnippetByteRange: 1:9
SnippetName: sort
SnippetLicenseConcluded: Zlib
`
	enter(t, formattest.Files{"flat.spdx": document})
	expect(t, "a, b, other.c, sort in same.c", inNotices(t, "flat.spdx"))
}

func TestTextInNoticesStaysText(t *testing.T) {
	const text = `"::error::x\n\t::error::y\u001b[2J <img src=x>"`
	enter(t, formattest.Files{"in.json": bomOfLibrary(fmt.Sprintf(`"group": %s, "copyright": %[1]s,
		"licenses": [{"license": {"name": %[1]s, "text": {"content": %[1]s}}}]`, text))})
	harmful := regexp.MustCompile(`(?m)^\s*::|\x1b|^[#-].*[^\\]<img`)
	for _, format := range []string{"notice", "notice-markdown"} {
		if page := succeed(t, "in.json", "-o", format); harmful.MatchString(page) || !strings.Contains(page, "img") {
			t.Errorf("%s is\n%s", format, page)
		}
	}
}
