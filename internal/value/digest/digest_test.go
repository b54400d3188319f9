package digest_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

func TestOnlyHexDigitsCount(t *testing.T) {
	for c := range 256 {
		value := "0000000" + string([]byte{byte(c)})
		got, want := digest.Valid(graph.Hash{Algorithm: "ADLER32", Value: value}),
			strings.IndexByte("0123456789abcdef", byte(c)) >= 0
		if got != want {
			t.Errorf("Valid(%q) = %v", value, got)
		}
		got, want = digest.Valid(digest.New("adler32", value)),
			strings.IndexByte("0123456789abcdefABCDEF", byte(c)) >= 0
		if got != want {
			t.Errorf("Valid(New(%q)) = %v", value, got)
		}
	}
}
