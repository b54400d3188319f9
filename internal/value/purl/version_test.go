package purl_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

func TestWithVersion(t *testing.T) {
	for _, c := range [][3]string{
		{"pkg:golang/example.com/Upper/x@v1?a=b@c#d", "v2+x", "pkg:golang/example.com/Upper/x@v2%2Bx?a=b@c#d"},
		{"pkg:npm/%40scope/a", "1", "pkg:npm/%40scope/a@1"},
		{"pkg:npm/a@1", "", "pkg:npm/a"},
		{"no purl", "1", ""},
	} {
		if got := purl.WithVersion(c[0], c[1]); got != c[2] {
			t.Errorf("WithVersion(%q, %q) = %q, want %q", c[0], c[1], got, c[2])
		}
	}
}
