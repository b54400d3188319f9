package charset_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

func TestPlainRun(t *testing.T) {
	for c := range 256 {
		for at := range 19 {
			s := []byte(strings.Repeat(" !#[]~\x7f", 3)[:19])
			s[at] = byte(c)
			want := len(s)
			if c < ' ' || c > 0x7f || c == '"' || c == '\\' {
				want = at
			}
			if got := charset.PlainRun(string(s)); got != want {
				t.Errorf("PlainRun(%q) = %d, want %d", s, got, want)
			}
		}
	}
}
