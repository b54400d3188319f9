package weburl_test

import (
	"encoding/json"
	"net/url"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// secretURLs have a made-up secret, and are paired with what must be left of them.
var secretURLs = [][2]string{
	{"https://me:s@cret@example.com/a", "https://example.com/a"},
	{"git+https://token@example.com/a.git@v1", "git+https://example.com/a.git@v1"},
	{"HTTPS://me%40corp.com:pw@example.com", "HTTPS://example.com"},
	{"ssh://git:secret@example.com/a", "ssh://git@example.com/a"},
	{"redis://:secret@cache", "redis://cache"},
	{"https://corp;me:secret@example.com/a", "https://example.com/a"},
	{"https://to,k;e(n)@example.com", "https://example.com"},
	{"https://first.last,token@example.com/a", "https://example.com/a"},
	{"https://first.last;corp:pw@example.com", "https://example.com"},
	{`https://CORP\nick:pw@example.com/a`, "https://example.com/a"},
	{"https://ci:pass/word@example.com/a.git@v1", "https://example.com/a.git@v1"},
	{"https://ci:pass#word@example.com", "https://example.com"},
	{"https://ci:pass?word@10.0.0.1:8080/a", "https://10.0.0.1:8080/a"},
	{"https://ci:/password@nexus/a", "https://nexus/a"},
	{"https://ci:12/34@example.com/a", "https://example.com/a"},
	{"https://ci:p@ss/word@example.com/a", "https://example.com/a"},
	{"https://first.last:pass/word@example.com/a", "https://example.com/a"},
	{"https://me@corp.com:pass/word@example.com/a", "https://example.com/a"},
	{"https://ci:pw@nexus/@scope/a@1.0.0.tgz", "https://nexus/@scope/a@1.0.0.tgz"},
	{"https:/ci:pw@example.com/a", "https:/example.com/a"},
	{"ci:pw@example.com/a.git", "ci@example.com/a.git"},
	{"ci:pw@example.com:a.git", "ci@example.com:a.git"},
	{"http://example.com/d?job=a&private_token=x", "http://example.com/d?job=a"},
	{"http://example.com/d?token=x&api_key=y&job=a#f", "http://example.com/d?job=a#f"},
	{"http://example.com/d?token=x&sig=y#f", "http://example.com/d#f"},
	{"http://example.com/d?token=x%26y&a=b", "http://example.com/d?a=b"},
	{"http://example.com/d?token=x;y(z)", "http://example.com/d"},
	{"https://example.com/r?a=1&amp;token=x&amp;b=2", "https://example.com/r?a=1&amp;b=2"},
	{"https://example.com/r#access_token=x&state=s", "https://example.com/r#state=s"},
	{"https://example.com/r?oauth2_token=x&token2=y&TOKEN_V2=z", "https://example.com/r"},
	{"https://example.com/r?X-Amz-Credential=x&X-Amz-Signature=y&X-Amz-Date=1", "https://example.com/r?X-Amz-Date=1"},
	{"https://example.com/r;jsessionid=x?a=1", "https://example.com/r?a=1"},
	{"https://example.com/badge.svg?token=x", "https://example.com/badge.svg"},
}

func expectRedacted(t *testing.T, text, want string) {
	t.Helper()
	if got := weburl.Redact(text); got != want {
		t.Errorf("Redact(%q) = %q, want %q", text, got, want)
	}
	if got := weburl.RedactDocument(text); got != want {
		t.Errorf("RedactDocument(%q) = %q, want %q", text, got, want)
	}
}

func TestASecretGoesHoweverItsURLIsEscaped(t *testing.T) {
	inPURL := func(address string) string { return "pkg:generic/a@1?download_url=" + address + "&z=1" }
	inJSON := func(address string) string {
		quoted, _ := json.Marshal(map[string]string{"url": address}) // strings cannot fail
		return string(quoted)
	}
	keepSlashes := strings.NewReplacer("%2F", "/", "%3A", ":")
	for _, wrap := range []func(string) string{
		func(address string) string { return address },
		func(address string) string { return inPURL(url.QueryEscape(address)) },
		func(address string) string { return inPURL(url.QueryEscape(url.QueryEscape(address))) },
		func(address string) string { return inPURL(keepSlashes.Replace(url.QueryEscape(address))) },
		inJSON,
		func(address string) string { return strings.ReplaceAll(inJSON(address), "/", `\/`) },
	} {
		for _, pair := range secretURLs {
			expectRedacted(t, wrap(pair[0]), wrap(pair[1]))
		}
	}
}

func TestTheTextAroundASecretStays(t *testing.T) {
	for _, pair := range [][2]string{
		{`["x://a/b@1","x://a/c x://u:p@d"]`, `["x://a/b@1","x://a/c x://u@d"]`},
		{"a\nhttp://u:p@example.com/d?token=x\nb = c\n", "a\nhttp://example.com/d\nb = c\n"},
		{`"http://example.com/?token=x\nNext line"`, `"http://example.com/\nNext line"`},
		{"See https://example.com/?token=x. Then go on.", "See https://example.com/. Then go on."},
		{"[a](https://example.com/?token=x),[b](https://u:p@b.org)", "[a](https://example.com/),[b](https://b.org)"},
		{"pkg:npm/a@1?u=https:%2F%2Fexample.com%3Ftoken%3Dx%26a=b", "pkg:npm/a@1?u=https:%2F%2Fexample.com%3Fa=b"},
		{"pkg:npm/a@1?u=https://example.com?token=x&arch=b", "pkg:npm/a@1?u=https://example.com&arch=b"},
		{"pkg:npm/a@1?api_key=x&arch=b", "pkg:npm/a@1?arch=b"},
		{"see https://example.com/badge.svg?private_token=x", "see https://example.com/badge.svg"},
		{"see https://example.com/badges/a.tgz?token=x", "see https://example.com/badges/a.tgz"},
	} {
		expectRedacted(t, pair[0], pair[1])
	}
}

func TestWhatIsNoSecretStays(t *testing.T) {
	for _, text := range []string{
		"ssh://git@example.com/a",
		"git+ssh://git@example.com:owner/a.git@main",
		"git+ssh://example.com:owner/a.git@v1.x",
		"scm:git:git@example.com:owner/a.git",
		"url:git@example.com:owner/a.git",
		"https://example.com/@scope/a",
		"https://example.com:8443/users/me@example.com/a",
		"http://nexus:8081/a@1.0.0.tgz",
		"http://[::1]:80/me@example.com/a",
		"file://C:/Users/me@example.com/a",
		"docker://alpine:3.18@sha256:0a",
		"see https://example.com, or write to a@example.com",
		"https://example.com,a@example.com",
		"(https://example.com)<a@example.com>",
		"[a](https://example.com),[b](mailto:a@example.com)",
		`"https://example.com\nContact:a@example.com"`,
		"pkg:npm/a@1?u=https:%2F%2Fexample.com%2Fa.git%40v1",
		"https://example.com/?tokenizer=1&bypass=2&token=",
		"https://example.com/?token=${TOKEN}&api_key={key}",
		"https://example.com/list?page_token=NEXT",
		"Client for https://api.example.com. Append ?access_token=YOURS to each call.",
	} {
		expectRedacted(t, text, text)
	}
}

func TestCutFragmentKeepsSecretsWhole(t *testing.T) {
	for _, address := range []string{
		"ssh://git@example.com/a@v1", "https://ci:a#b@example.com/a@v1", "https://ci:a@example.com/a?token=x",
	} {
		if before, fragment := weburl.CutFragment(address + "#f"); before != address || fragment != "f" {
			t.Errorf("%s#f gives %q and %q", address, before, fragment)
		}
	}
}

func TestADocumentKeepsItsBadges(t *testing.T) {
	for _, text := range []string{
		"MIT\n\n[coverage]: https://cover.example.org/a/graph/badge.svg?token=public",
		"[![build](https://ci.example.org/a.svg?style=flat&circle-token=public)](https://ci.example.org/a)",
		`<img src="https://img.shields.io/coverage/a?token=public">`,
	} {
		if got := weburl.RedactDocument(text); got != text {
			t.Errorf("%q becomes %q", text, got)
		}
		if got := weburl.Redact(text); strings.Contains(got, "public") {
			t.Errorf("a message would hold %q", got)
		}
	}
}

func TestShortenLeavesNoPartOfAPassword(t *testing.T) {
	const text = "see https://ada:hunter2@example.com/a"
	for maxBytes := range len(text) {
		if got := weburl.Shorten(text, maxBytes); strings.Contains(got, ":h") || len(got) > maxBytes+len("…") {
			t.Errorf("%d bytes: got %q", maxBytes, got)
		}
	}
}
