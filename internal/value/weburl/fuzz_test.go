package weburl_test

import (
	"encoding/json"
	"net/url"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

func FuzzAddress(f *testing.F) {
	f.Add("git@example.com:a/b.git")
	f.Add("https://me:pw@example.com/ü?token=1&a[]=5%#x")
	f.Add("pkg:generic/a?vcs_url=https:%2F%2Fme:pw%40example.com")
	f.Fuzz(func(t *testing.T, address string) {
		quoted, _ := json.Marshal(address) // a string cannot fail
		if redacted := weburl.RedactDocument(string(quoted)); !json.Valid([]byte(redacted)) {
			t.Errorf("%s becomes %s, which is no JSON", quoted, redacted)
		}
		uri, ok := weburl.URI(address)
		if !ok {
			return
		}
		if again, _ := weburl.URI(uri); again != uri {
			t.Errorf("%q becomes %q, and that %q", address, uri, again)
		}
		if u, err := url.Parse(weburl.Redact(uri)); err == nil {
			if password, _ := u.User.Password(); password != "" {
				t.Errorf("%q keeps its password", u)
			}
		}
	})
}
