package purl_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

func FuzzShortcutsAgreeWithParse(f *testing.F) {
	for _, text := range []string{
		"pkg:npm/a@1", "pkg:maven/g/a@1", "pkg:maven/a@1", "pkg:maven//a@1", "pkg:npm/@1", "pkg:npm/a/@1",
		"pkg:npm/a b@1", "pkg:npm/a@%zz", "pkg:swift/a@1", "pkg:golang/../a@1", "npm/a@1",
		"pkg:pypi/a_b@1", "pkg:pypi/a.b@1", "pkg:github/A/b@1",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := purl.Parse(text)
		if purl.Valid(text) != (err == nil) {
			t.Errorf("Valid(%q) = %v, but Parse says %v", text, purl.Valid(text), err)
		}
		if err != nil {
			return
		}
		// An upper-case type names the same package, and takes no shortcut.
		respelt := strings.Replace(parsed.ToString(), "pkg:"+parsed.Type, "pkg:"+strings.ToUpper(parsed.Type), 1)
		if purl.Key(text) != purl.Key(respelt) {
			t.Errorf("Key(%q) = %q, want %q", text, purl.Key(text), purl.Key(respelt))
		}
	})
}
