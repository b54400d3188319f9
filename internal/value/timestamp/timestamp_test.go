package timestamp_test

import (
	"testing"
	"time"

	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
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

func FuzzParse(f *testing.F) {
	f.Add("2024-01-02t01:00:00.5+01:00")
	f.Add("0000-01-01 00:00 +01:00")
	f.Add("Fri, 31 Dec 9999 23:00:00 -0500")
	f.Fuzz(func(t *testing.T, text string) {
		if got, ok := timestamp.Parse(text); ok {
			written, err := got.MarshalText()
			if again, _ := timestamp.Parse(string(written)); err != nil || !again.Equal(got) {
				t.Errorf("%q is %v, which is written as %q (%v)", text, got, written, err)
			}
		}
	})
}
