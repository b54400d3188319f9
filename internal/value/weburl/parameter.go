package weburl

import (
	"slices"
	"strings"
)

// Names are compared in lower case, with no punctuation and no number at the end.
var (
	secretNames   = []string{"sig", "pwd", "pass", "auth", "jwt"}
	secretEndings = []string{
		"token", "password", "passwd", "passphrase", "secret", "credential", "credentials", "signature",
		"authorization", "sessionid", "apikey", "accesskey", "accesskeyid", "authkey", "privatekey", "secretkey",
		"subscriptionkey",
	}
	// cursorEndings name a place in a list of results, and grant nothing.
	cursorEndings = []string{"pagetoken", "nexttoken", "continuationtoken", "paginationtoken"}
)

func isSecretName(name string) bool {
	var buffer [48]byte
	letters := buffer[:0]
	for _, c := range []byte(name) {
		if isLetter(c) {
			letters = append(letters, c|0x20) // in lower case
		}
	}
	plain := strings.TrimSuffix(string(letters), "v") // of "token_v2"
	endsWith := func(ending string) bool { return strings.HasSuffix(plain, ending) }
	if slices.ContainsFunc(secretEndings, endsWith) {
		return !slices.ContainsFunc(cursorEndings, endsWith)
	}
	return slices.Contains(secretNames, plain)
}

// namesSecret is a quick test that every text with a secret parameter and no escapes passes.
func namesSecret(text string) bool {
	for {
		before, rest, found := strings.Cut(text, "=")
		if !found {
			return false
		}
		if isSecretName(before[strings.LastIndexAny(before, separators)+1:]) {
			return true
		}
		text = rest
	}
}

// separators stand before a parameter: in a query, a fragment or a path.
const separators = "?&#;"

// secretParameters returns the spans to remove from a link, after its login.
func (w *word) secretParameters(l link, host int) []span {
	var secrets []span
	end := w.closingBracket(l, host)
	isBadge := w.keepBadges && w.isQuotedBadge(l, host)
	// A parameter that is removed may leave its separator to the next one.
	lent := -1
	for i := indexAnyFrom(w.text[:end], host, separators); i < end; {
		name, value := w.parameterAt(i, end)
		next := indexAnyFrom(w.text[:end], i+1, separators)
		if value.start == value.end || isBadge && isBadgeToken(name) {
			i, lent = next, -1
			continue
		}
		separator := i
		if lent >= 0 {
			separator = lent
		}
		if w.nextIsSibling(l, i, value.end) {
			secrets = append(secrets, span{i + 1, value.end + 1})
			i, lent = value.end, separator
		} else {
			secrets = append(secrets, span{separator, value.end})
			i, lent = indexAnyFrom(w.text, value.end, separators), -1
		}
	}
	return secrets
}

// parameterAt returns the parameter after a separator. The value is empty unless it is a secret.
func (w *word) parameterAt(separator, end int) (name string, value span) {
	equals := separator + 1
	for equals < end && (isUnreserved(w.text[equals]) || w.text[equals] == '[' || w.text[equals] == ']') {
		equals++
	}
	name = w.text[separator+1 : equals]
	if equals == end || w.text[equals] != '=' || !isSecretName(name) {
		return name, span{}
	}
	ends := `&#\<>"`
	if w.text[separator] == ';' {
		ends += ";?"
	}
	value = span{equals + 1, w.delimiter(span{equals + 1, end}, ends, w.depth(separator))}
	text := w.text[value.start:value.end]
	if value.end == len(w.text) && w.endsAtSpace {
		text = strings.TrimRight(text, ".,;:")
		value.end = value.start + len(text)
	}
	isPlaceholder := strings.HasPrefix(strings.TrimPrefix(text, "$"), "{") && strings.HasSuffix(text, "}")
	if isPlaceholder {
		return name, span{}
	}
	return name, value
}

// nextIsSibling reports whether a parameter of the same URL starts at next. In a
// purl, a plain "&" starts the next qualifier, which is no part of the link.
func (w *word) nextIsSibling(l link, separator, next int) bool {
	if next == len(w.text) || w.text[next] != '&' || w.depth(next) != w.depth(separator) {
		return false
	}
	return !l.isNested || w.depth(next) > 0
}

// closingBracket returns where a link in brackets or quotes ends, or else the link's end.
func (w *word) closingBracket(l link, host int) int {
	const opening, closing = "(['`", ")]'`"
	if l.start == 0 {
		return l.end
	}
	kind := strings.IndexByte(opening, w.text[l.start-1])
	if kind < 0 {
		return l.end
	}
	return w.delimiter(span{host, l.end}, closing[kind:kind+1], l.depth)
}

// isQuotedBadge recognises the image of a build's status or coverage in a longer text.
func (w *word) isQuotedBadge(l link, host int) bool {
	isWholeValue := w.isValue && l.start == 0
	if isWholeValue || l.isNested || !isHTTP(l.scheme) {
		return false
	}
	address := strings.ToLower(w.text[host:indexAnyFrom(w.text[:l.end], host, "?#")])
	file := address[strings.LastIndexByte(address, '/')+1:]
	isBadgeService := strings.HasPrefix(address, "img.shields.io/") || strings.HasPrefix(address, "badge")
	isBadgeFile := strings.HasSuffix(file, ".svg") || file == "badge.png" || strings.HasSuffix(file, "badge")
	return isBadgeService || isBadgeFile || strings.Contains(address, "/project_badges/")
}

// isBadgeToken leaves out names such as private_token, which opens a whole account.
func isBadgeToken(name string) bool { return name == "token" || name == "circle-token" }
