package main

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestOwnCSVIsReadBack(t *testing.T) {
	enter(t, formattest.Files{"ortproject.yml": `projectName: pump
declaredLicenses: [MIT]
dependencies:
- {purl: "pkg:npm/%40acme/ui@1.10", scopes: [test], declaredLicenses: [MIT OR ISC, Zlib], description: "=1+1, or so"}
- {purl: "pkg:maven/org.example/core@2.0", homepageUrl: "https://example.com", declaredLicenses: [Our terms]}
- {purl: "pkg:golang/example.com/a/b@v1.0.0", vcs: {type: Git, url: "https://example.com/a/b", revision: v1.0.0}}
- {id: "NPM::open:^3.0"}
`})
	first := succeed(t, "-o", "csv")
	formattest.Files{"list.csv": first}.WriteTo(t, ".")
	if again := succeed(t, "list.csv", "--strict", "-o", "csv"); again != first {
		t.Errorf("got\n%s\nwant\n%s", again, first)
	}
}

func TestColumnMapIsOnlyForNamedLists(t *testing.T) {
	enter(t, formattest.Files{
		"parts.csv": "MIT,codec,1.0",
		"legal-info/manifest.csv": "PACKAGE,VERSION,LICENSE,LICENSE FILES,SOURCE ARCHIVE,SOURCE SITE\n" +
			"libc,2.0,ISC,,not saved,not saved",
	})
	got := succeed(t, ".", "parts.csv", "--column", "B=name", "--column", "C=version", "--strict", "-o", "tree")
	if !strings.Contains(got, "codec 1.0") || !strings.Contains(got, "libc 2.0") {
		t.Error(got)
	}
}
