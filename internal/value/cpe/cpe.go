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
	versionField = sync.OnceValue(func() *regexp.Regexp {
		const field = `(?:\\.|[^:\\])*` // an escaped colon separates nothing
		return regexp.MustCompile(`^(?i:cpe):(?:2\.3:|/)(?:` + field + `:){3}(` + field + `)`)
	})
)

// Valid reports whether a name is a CPE 2.3 string or a CPE 2.2 URI.
func Valid(name string) bool {
	if isFormatted(name) {
		return formatted().MatchString(name)
	}
	return uri().MatchString(name)
}

// isFormatted tells the formatted string of CPE 2.3 from the URI of CPE 2.2.
func isFormatted(name string) bool { return strings.HasPrefix(name, "cpe:2.3:") }

// Version returns the version field of a valid name, as it is written there.
func Version(name string) string {
	match := versionField().FindStringSubmatch(name)
	if match == nil {
		return ""
	}
	return match[1]
}

// TrimV removes the "v" of a tag such as "v1.2.3". The NVD names versions without
// it, and scanners compare them as text.
func TrimV(version string) string {
	hasV := len(version) > 1 && (version[0] == 'v' || version[0] == 'V')
	if hasV && isDigit(version[1]) {
		return version[1:]
	}
	return version
}

// Fill replaces a mark in a name by a version, which it trims with [TrimV] and
// escapes as the name's binding needs.
func Fill(name, mark, version string) string {
	var escaped strings.Builder
	for _, c := range []byte(TrimV(version)) {
		switch {
		case c == ' ':
			escaped.WriteByte('_')
		case isLetter(c), isDigit(c), c == '.', c == '-', c == '_':
			escaped.WriteByte(c)
		case isFormatted(name):
			escaped.Write([]byte{'\\', c})
		default:
			fmt.Fprintf(&escaped, "%%%02x", c)
		}
	}
	return strings.ReplaceAll(name, mark, escaped.String())
}

// WithAlias returns a name, and its second one if the NVD files the product under two vendors.
// Espressif's SBOM tool adds the same.
func WithAlias(name string) []string {
	for _, product := range []string{"mbed_tls", "tf-psa-crypto"} {
		old, current := ":a:arm:"+product+":", ":a:trustedfirmware:"+product+":"
		if strings.Contains(name, old) {
			return []string{name, strings.Replace(name, old, current, 1)}
		}
		if strings.Contains(name, current) {
			return []string{name, strings.Replace(name, current, old, 1)}
		}
	}
	return []string{name}
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
