package purl_test

import (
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
		if err == nil && purl.Key(text) != parsed.ToString() {
			t.Errorf("Key(%q) = %q, want %q", text, purl.Key(text), parsed.ToString())
		}
	})
}
