package suggest_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
)

func TestNearest(t *testing.T) {
	known := []string{"name", "version", "spdx-json", "id"}
	for word, want := range map[string]string{
		"naem": "name", "VERSON": "version", "spdx": "spdx-json", "supplier": "", "xy": "", "": "",
	} {
		if got := suggest.Nearest(word, known); got != want {
			t.Errorf("%q: got %q, want %q", word, got, want)
		}
	}
}
