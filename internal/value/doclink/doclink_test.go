package doclink_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

func TestParse(t *testing.T) {
	for uri, want := range map[string]doclink.Target{
		"urn:cdx:AB/2#pkg:npm/%2540a/b@1":   {Document: "urn:uuid:ab", Revision: 2, Element: "pkg:npm/%40a/b@1"},
		"urn:cdx:ab/1":                      {Document: "urn:uuid:ab", Revision: 1},
		"https://example.com/a#SPDXRef-%41": {Document: "https://example.com/a", Element: "SPDXRef-%41"},
	} {
		if got := doclink.Parse(uri); got != want {
			t.Errorf("%s: got %+v", uri, got)
		}
	}
}

func TestABOMLinkEscapesItsElement(t *testing.T) {
	got := doclink.Target{Document: "urn:uuid:ab", Element: "a b%#"}.BOMLink()
	if want := "urn:cdx:ab/1#a%20b%25%23"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
