package emit_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/emit"
)

func TestYAMLWritesJSONTextWithoutBackslashes(t *testing.T) {
	var out strings.Builder
	if err := emit.YAML(&out, map[string]string{"label": `{"name":"O'Hara"}`}); err != nil {
		t.Fatal(err)
	}
	if want := `label: '{"name":"O''Hara"}'` + "\n"; out.String() != want {
		t.Errorf("got %s, want %s", out.String(), want)
	}
}
