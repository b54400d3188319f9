package placeholder_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/placeholder"
)

func TestIs(t *testing.T) {
	for _, text := range []string{
		"", " ", "-", "?", "NOASSERTION", "No Assertion", "<unknown>", "N/A", "None", "not-specified",
		"Organization: NOASSERTION", " Person: unknown ()",
	} {
		if !placeholder.Is(text) {
			t.Errorf("%q counts as a value", text)
		}
	}
	for _, text := range []string{"0", "1.0-unknown", "Unknown Worlds", "nano", "株式会社", "Organization: Acme"} {
		if placeholder.Is(text) {
			t.Errorf("%q counts as a placeholder", text)
		}
	}
}
