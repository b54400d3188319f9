// Package placeholder recognises the words that tools write in place of a value
// that they do not have.
package placeholder

import (
	"strings"
	"unicode"
)

// Is reports whether a text says nothing: it is empty, only punctuation, or a
// word such as "NOASSERTION", "<unknown>" or "n/a". SPDX's "Organization:" and
// "Person:" before the word make no difference, since converters copy them too.
func Is(text string) bool {
	text = strings.ToLower(strings.TrimSpace(text))
	text = strings.TrimPrefix(text, "organization:")
	text = strings.TrimPrefix(text, "person:")
	switch strings.Map(letterOrDigit, text) {
	case "", "noassertion", "unknown", "notknown", "none", "na", "notapplicable", "notavailable", "unavailable",
		"null", "nil", "undefined", "unspecified", "notspecified", "notset", "unset", "notprovided", "notfound",
		"tbd", "todo":
		return true
	}
	return false
}

func letterOrDigit(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return r
	}
	return -1
}
