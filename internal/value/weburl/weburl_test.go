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

func TestRedact(t *testing.T) {
	for text, want := range map[string]string{
		"https://me:s@cret@example.com/a":                         "https://example.com/a",
		"git+https://token@example.com/a.git@v1":                  "git+https://example.com/a.git@v1",
		`["x://a/b@1","x://a/c x://u:p@d"]`:                       `["x://a/b@1","x://a/c x://u@d"]`,
		"https://corp;me:secret@example.com/a":                    "https://example.com/a",
		"ssh://git:secret@example.com/a":                          "ssh://git@example.com/a",
		"a\nhttp://u:p@example.com/d?token=x\nb = c\n":            "a\nhttp://example.com/d\nb = c\n",
		"http://example.com/d?job=a&private_token=x":              "http://example.com/d?job=a",
		"http://example.com/d?token=x&api_key=y&job=a#f":          "http://example.com/d?job=a#f",
		"pkg:npm/a@1?vcs_url=https:%2F%2Fme:x%40example.com%2Fa":  "pkg:npm/a@1?vcs_url=https:%2F%2Fexample.com%2Fa",
		"pkg:npm/a@1?u=https:%2F%2Fexample.com%3Ftoken%3Dx%26a=b": "pkg:npm/a@1?u=https:%2F%2Fexample.com%3Fa=b",
	} {
		if got := weburl.Redact(text); got != want {
			t.Errorf("Redact(%q) = %q, want %q", text, got, want)
		}
	}
	for _, text := range []string{
		"ssh://git@example.com/a", "https://example.com/@scope/a", "see https://example.com, or write to a@example.com",
		"https://example.com,a@example.com", "(https://example.com)<a@example.com>",
		"pkg:npm/a@1?u=https:%2F%2Fexample.com%2Fa.git%40v1", "https://example.com/?tokenizer=1",
	} {
		if got := weburl.Redact(text); got != text {
			t.Errorf("Redact(%q) = %q, want no change", text, got)
		}
	}
}
