package weburl

import (
	"cmp"
	"slices"
	"strings"
)

// Redact removes passwords and tokens from all the URLs in a text, also from those
// that are escaped inside a purl, another URL or JSON. The user name of an HTTP URL
// goes too, since that is where forges put a token; that of any other, such as "git"
// in ssh://git@host, stays. What is no part of a URL is never changed.
func Redact(text string) string { return without(text, findSecrets(text, false)) }

// Shorten cuts a text for a message. It redacts the text first, since a password that
// has lost the "@" after it is not recognised later.
func Shorten(text string, maxBytes int) string {
	text = Redact(text)
	if len(text) <= maxBytes {
		return text
	}
	return strings.ToValidUTF8(text[:maxBytes], "") + "…"
}

// RedactDocument is [Redact] for a text that may quote a README or a licence. It
// keeps the token of a status badge in such a text, which is public by design.
func RedactDocument(text string) string { return without(text, findSecrets(text, true)) }

// CutFragment splits a URL at the first "#" after its secrets. A password may hold
// any delimiter, and its pieces would not be recognised later.
func CutFragment(address string) (before, fragment string) {
	end := 0
	for _, s := range findSecrets(address, false) {
		if s.start < s.end {
			end = max(end, s.end)
		}
	}
	rest, fragment, _ := strings.Cut(address[end:], "#")
	return address[:end+len(rest)], fragment
}

// span is a range of bytes.
type span struct{ start, end int }

// wordEnds are the characters that no URL holds unescaped.
const wordEnds = " \t\r\n\"<>"

func findSecrets(text string, keepBadges bool) []span {
	if !mayHoldSecret(text) {
		return nil
	}
	var secrets []span
	for start := 0; start < len(text); {
		end := indexAnyFrom(text, start, wordEnds)
		if mayHoldSecret(text[start:end]) {
			w := unescape(text[start:end])
			w.endsAtSpace = end < len(text) && text[end] <= ' '
			w.isValue = startsValue(text[:start])
			w.keepBadges = keepBadges
			for _, s := range w.secrets() {
				secrets = append(secrets, span{start + w.offset(s.start), start + w.offset(s.end)})
			}
		}
		start = end + 1
	}
	return secrets
}

// mayHoldSecret rules out nearly every text of a graph. It starts with searches for
// one byte, which are many times faster than those for several.
func mayHoldSecret(text string) bool {
	has := func(c byte) bool { return strings.IndexByte(text, c) >= 0 }
	if has('%') && hasEscapedDelimiter(text) {
		return true
	}
	if !has(':') {
		return false
	}
	hasAt := has('@') || has('%')
	hasParameter := has('=')
	switch {
	case has('\\') && (hasAt || hasParameter || strings.Contains(text, `\u00`)):
		return true
	case !hasAt && !hasParameter:
		return false
	case strings.Contains(text, ":/"), hasParameter && has('%'):
		return true
	}
	return hasParameter && namesSecret(text) || hasAt && hasColonBeforeAt(text)
}

// hasEscapedDelimiter looks for "/", ":", "=" and "%" itself.
func hasEscapedDelimiter(text string) bool {
	for {
		_, rest, found := strings.Cut(text, "%")
		if !found {
			return false
		}
		if c, ok := hexByte(rest); ok && strings.IndexByte("/:=%", c) >= 0 {
			return true
		}
		text = rest
	}
}

// startsValue reports whether what follows a text starts a whole string, or a whole
// string of JSON, and so is no mention in prose or in an HTML attribute.
func startsValue(before string) bool {
	before, isQuoted := strings.CutSuffix(before, `"`)
	if !isQuoted {
		return before == ""
	}
	return !strings.HasSuffix(before, "=") && !strings.HasSuffix(before, `\`)
}

// secrets returns the spans to remove from the word.
func (w *word) secrets() []span {
	var secrets []span
	links := w.links()
	for _, l := range links {
		host := l.authority
		if at := w.loginEnd(l); at >= 0 {
			secrets = append(secrets, w.secretOfLogin(l, at))
			host = at + 1
		}
		secrets = append(secrets, w.secretParameters(l, host)...)
	}
	return secrets
}

// without returns a text less some spans, which may be empty or overlap.
func without(text string, spans []span) string {
	spans = slices.DeleteFunc(spans, func(s span) bool { return s.start == s.end })
	if len(spans) == 0 {
		return text
	}
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.start, b.start) })
	var kept strings.Builder
	next := 0
	for _, s := range spans {
		if s.start > next {
			kept.WriteString(text[next:s.start])
		}
		next = max(next, s.end)
	}
	kept.WriteString(text[next:])
	return kept.String()
}

// indexAnyFrom returns the index of the first of some characters from a position on,
// or else the length of the text.
func indexAnyFrom(text string, from int, chars string) int {
	if n := strings.IndexAny(text[from:], chars); n >= 0 {
		return from + n
	}
	return len(text)
}
