package timestamp_test

import (
	"testing"
	"time"

	"github.com/manifest2sbom/manifest2sbom/internal/timestamp"
)

func TestParse(t *testing.T) {
	want := time.Date(2024, 1, 2, 0, 0, 0, 0, time.UTC)
	for _, text := range []string{
		"2024-01-02T00:00:00Z", "2024-01-02t01:00:00.000+01:00", "2024-01-02 00:00:00 UTC", "2024-01-01T19:00:00-0500",
		" 2024/1/2 ", "20240102T000000Z", "2 Jan 2024", "January 2, 2024", "Tue, 02 Jan 2024 00:00:00 GMT",
	} {
		if got, ok := timestamp.Parse(text); !ok || !got.Equal(want) {
			t.Errorf("Parse(%q) = %v, %v", text, got, ok)
		}
	}
	for _, text := range []string{"01/02/2024", "2024-13-01", "yesterday", ""} {
		if got, ok := timestamp.Parse(text); ok {
			t.Errorf("Parse(%q) guesses %v", text, got)
		}
	}
}
