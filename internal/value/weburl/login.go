package weburl

import "strings"

// loginEnd returns the position of the "@" that ends a link's login, or -1.
//
// People paste passwords into URLs unescaped, so a "/", "?", "#" or "@" need not
// mean what the standard says.
func (w *word) loginEnd(l link) int {
	if l.scheme == purlScheme || strings.EqualFold(l.scheme, "file") {
		return -1
	}
	end := w.delimiter(span{l.authority, l.end}, "/?#", l.depth)
	authority := w.text[l.authority:end]
	at := strings.LastIndexByte(authority, '@')
	if at < 0 {
		return w.loginEndPastDelimiter(l, end)
	}
	login, rest := authority[:at], w.text[l.authority+at+1:l.end]
	if isImageDigest(rest) || isProse(login, rest) {
		return -1
	}
	// The "@" may be a part of the login itself, whose real end comes later.
	host, port, hasPort := strings.Cut(authority[at+1:], ":")
	later := -1
	switch {
	case hasPort && !isPort(port): // "me@example.com:pass/word@example.org/path"
		later = w.atBeforeHost(span{end, l.end}, isDomainWithPathAt)
	case strings.Contains(login, ":") && !isDomainAt(host): // "me:p@ss/word@example.com"
		later = w.atBeforeHost(span{end, l.end}, isDomainAt)
	}
	return max(later, l.authority+at)
}

// loginEndPastDelimiter is loginEnd for an authority that has no "@" up to its end.
// It may be the start of a login all the same, as in "me:pass/word@example.com".
func (w *word) loginEndPastDelimiter(l link, end int) int {
	name, afterColon, hasColon := strings.Cut(w.text[l.authority:end], ":")
	if !hasColon || strings.HasPrefix(name, "[") {
		return -1
	}
	rest := span{end, l.end}
	isHost := isDomain(name) || name == "localhost"
	switch {
	case isPort(afterColon) && isHost:
		return -1
	case isPort(afterColon):
		return w.atBeforeHost(rest, isDomainWithPathAt)
	}
	at := w.atBeforeHost(rest, isDomainAt)
	if at < 0 && !isHost { // with a host, it is "example.com:owner/name.git@main"
		at = w.atBeforeHost(rest, isHostWithPathAt)
	}
	return at
}

// atBeforeHost returns the position of the first "@" in a span that a host follows, or -1.
func (w *word) atBeforeHost(within span, isHost func(rest string) bool) int {
	for i := within.start; i < within.end; i++ {
		if w.text[i] == '@' && isHost(w.text[i+1:within.end]) {
			return i
		}
	}
	return -1
}

func isDomainAt(text string) bool {
	host, _ := hostAt(text)
	return isDomain(host)
}

func isDomainWithPathAt(text string) bool {
	host, hasPath := hostAt(text)
	return hasPath && isDomain(host)
}

func isHostWithPathAt(text string) bool {
	host, hasPath := hostAt(text)
	return hasPath && host != "" && isLetter(host[0]) && !isImageDigest(text)
}

func isPort(text string) bool {
	text = text[:indexAnyFrom(text, 0, prosePunctuation)]
	return text != "" && len(text) <= len("65535") && strings.Trim(text, "0123456789") == ""
}

// isImageDigest recognises what follows the "@" of "docker://alpine:3@sha256:…".
func isImageDigest(text string) bool {
	return strings.HasPrefix(text, "sha256:") || strings.HasPrefix(text, "sha512:")
}

// prosePunctuation may follow a URL in a sentence or a table, or in quoted text.
const prosePunctuation = `,;()[]|'\`

// isProse tells a URL and an e-mail address, as in "https://example.com,me@example.com",
// from a login with punctuation in it, given what stands before and after the "@".
func isProse(login, rest string) bool {
	i := strings.IndexAny(login, prosePunctuation)
	if i < 0 {
		return false
	}
	first, _ := hostAt(login)
	_, hasPath := hostAt(rest)
	if hasPath || !isDomain(first) {
		return false
	}
	isLineBreak := strings.HasPrefix(login[i:], `\n`) || strings.HasPrefix(login[i:], `\r`)
	return isLineBreak || !strings.Contains(strings.ReplaceAll(login[i:], "mailto:", ""), ":")
}

// secretOfLogin returns the part of a login to remove, given the position of its "@".
func (w *word) secretOfLogin(l link, at int) span {
	colon := indexAnyFrom(w.text[:at], l.authority, ":")
	if isHTTP(l.scheme) || colon == l.authority {
		return span{l.authority, at + 1}
	}
	return span{colon, at}
}
