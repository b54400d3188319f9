// Package cpe checks and fills in CPE names, in both of their bindings.
package cpe

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
)

var (
	formatted = sync.OnceValue(func() *regexp.Regexp {
		const value = `(?:(?:\?*|\*?)(?:[a-zA-Z0-9._-]|\\[[:punct:]])+(?:\?*|\*?)|\*)`
		const language = `(?:[a-zA-Z]{2,3}(?:-(?:[a-zA-Z]{2}|[0-9]{3}))?|[*-])`
		return regexp.MustCompile(`^cpe:2\.3:[aho*-](?::` + value + `){5}:` + language + `(?::` + value + `){4}$`)
	})
	uri = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^c[pP][eE]:/[AHOaho]?(?::[A-Za-z0-9._~%-]*){0,6}$`)
	})
)

// Valid reports whether a name is a CPE 2.3 string or a CPE 2.2 URI.
func Valid(name string) bool {
	if strings.HasPrefix(name, "cpe:2.3:") {
		return formatted().MatchString(name)
	}
	return uri().MatchString(name)
}

// Fill replaces a mark in a name by a value, escaped as the name's binding needs.
func Fill(name, mark, value string) string {
	var escaped strings.Builder
	for _, c := range []byte(value) {
		switch {
		case c == ' ':
			escaped.WriteByte('_')
		case c == '.' || c == '-' || c == '_' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z':
			escaped.WriteByte(c)
		case strings.HasPrefix(name, "cpe:2.3:"):
			escaped.Write([]byte{'\\', c})
		default:
			fmt.Fprintf(&escaped, "%%%02x", c)
		}
	}
	return strings.ReplaceAll(name, mark, escaped.String())
}
