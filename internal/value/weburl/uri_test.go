package weburl_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

func TestURI(t *testing.T) {
	for address, want := range map[string]string{
		"git@example.com:group/repo.git":     "ssh://git@example.com/group/repo.git",
		"https://example.com/a b|${c}":       "https://example.com/a%20b%7C$%7Bc%7D",
		"https://example.com/ü?a[]=5%#x#y":   "https://example.com/%C3%BC?a%5B%5D=5%25#x%23y",
		"http://[::1]:80/a%20b":              "http://[::1]:80/a%20b",
		"urn:kpar:lib":                       "urn:kpar:lib",
		"../path":                            "",
		`C:\path`:                            "",
		"https://":                           "",
		"https://example.com:port/not-a-url": "",
	} {
		if got, ok := weburl.URI(address); got != want || ok != (want != "") {
			t.Errorf("URI(%q) = %q, %v, want %q", address, got, ok, want)
		}
	}
}
