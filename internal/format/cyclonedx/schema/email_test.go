package schema_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
)

// The answers are those of cyclonedx-core-java 13.4.0.
func TestJSONTakesOnlyTheAddressesThatDependencyTrackDoes(t *testing.T) {
	for address, want := range map[string]bool{
		"a@example.com": true, "A+b@Example.CO.UK": true, "a@example.co.za": true,
		"jörg@bücher.de": true, "a@users.github.io": true,
		"a@build.local": false, "a@shop.example": false, "a@corp.internal": false, "a@x.onion": false,
		"a@under_score.com": false, "a@-x.com": false, "a@10.0.0.1": false,
		strings.Repeat("a", 65) + "@example.com": false,
	} {
		if got := (schema.Target{Version: schema.V16}).TakesEmail(address); got != want {
			t.Errorf("TakesEmail(%q) = %v", address, got)
		}
		if !(schema.Target{Version: schema.V16, XML: true}).TakesEmail(address) {
			t.Errorf("XML does not take %q", address)
		}
	}
}
