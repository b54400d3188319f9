package weburl

import (
	"regexp"
	"strings"
	"sync"
)

// The patterns also match a URL that is percent-encoded inside a purl. A user name
// with no password ends at punctuation, or prose would be taken for one.
var (
	userInfo = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)([a-z][a-z0-9+.-]*)(?:(://)([^\s/?#"<>\\:]*:[^\s/?#"<>\\]*|[^\s/?#"<>\\:,;()]*)@|((?::|%3A)%2F%2F)((?:[^\s/?#"<>\\&%@]|%[013-9a-f][0-9a-f]|%2[0-9a-e])+)(?:%40|@))`)
	})
	secretParameter = sync.OnceValue(func() *regexp.Regexp {
		const name = `(?:[a-z_-]*(?:token|password|passwd|secret|api_?key|api-key|access_?key|credential|signature)|sig|pwd)`
		return regexp.MustCompile(`(?i)(?:([?&])` + name + `=[^\s&#"<>\\]*(&?)|(%3F|%26)` + name + `(?:%3D|=)(?:[^\s&#"<>\\%]|%[013-9a-f].|%2[0-24-57-9a-f])*(%26)?)`)
	})
)

// Redact removes passwords and tokens from all the URLs in a text. The user name
// of an HTTP URL goes too, since that is where forges put a token; that of any
// other, such as "git" in ssh://git@host, stays.
func Redact(text string) string {
	if !mayHoldSecret(text) {
		return text
	}
	if !strings.ContainsAny(text, pieceEnds) {
		return redactPiece(text)
	}
	var redacted strings.Builder
	redacted.Grow(len(text))
	for text != "" {
		end := strings.IndexAny(text, pieceEnds) + 1
		if end == 0 {
			end = len(text)
		}
		redacted.WriteString(redactPiece(text[:end]))
		text = text[end:]
	}
	return redacted.String()
}

// mayHoldSecret rules out nearly every text of a graph by a few searches for one
// byte, which are many times faster than those for several.
func mayHoldSecret(text string) bool {
	has := func(c byte) bool { return strings.IndexByte(text, c) >= 0 }
	switch {
	case len(text) < len("://@"):
		return false
	case has('%'):
		return strings.Contains(text, "://") || strings.Contains(text, "%2F%2F") || strings.Contains(text, "%2f%2f")
	}
	return (has('@') || has('=')) && strings.Contains(text, "://")
}

// pieceEnds are what no pattern spans. Few lines of a long text, and few strings
// of an extension's JSON, are worth the patterns' time.
const pieceEnds = "\n\""

func redactPiece(text string) string {
	if mayHoldLogin(text) {
		text = userInfo().ReplaceAllStringFunc(text, withoutLogin)
	}
	for strings.Contains(text, "=") || strings.Contains(text, "%3") {
		shorter := secretParameter().ReplaceAllStringFunc(text, withoutParameter)
		if shorter == text {
			break
		}
		text = shorter
	}
	return text
}

// mayHoldLogin spares the pattern the many URLs whose only "@" is in their path.
func mayHoldLogin(text string) bool {
	if strings.Contains(text, "%2F") || strings.Contains(text, "%2f") {
		return strings.Contains(text, "@") || strings.Contains(text, "%40")
	}
	for {
		_, rest, found := strings.Cut(text, "://")
		if !found {
			return false
		}
		host, _, _ := strings.Cut(rest, "/")
		if text = rest; strings.Contains(host, "@") {
			return true
		}
	}
}

func withoutLogin(match string) string {
	parts := userInfo().FindStringSubmatch(match)
	scheme, slashes, login := parts[1], parts[2]+parts[4], parts[3]+parts[5]
	if strings.Contains(strings.ToLower(scheme), "http") {
		return scheme + slashes
	}
	at := match[len(scheme)+len(slashes)+len(login):]
	for _, colon := range []string{":", "%3A", "%3a"} {
		login, _, _ = strings.Cut(login, colon)
	}
	return scheme + slashes + login + at
}

// withoutParameter keeps the separator before the parameter if another follows.
func withoutParameter(match string) string {
	parts := secretParameter().FindStringSubmatch(match)
	if parts[2]+parts[4] != "" {
		return parts[1] + parts[3]
	}
	return ""
}
