// Package weburl makes addresses fit for fields that demand a URI, and keeps
// credentials out of everything.
package weburl

import (
	"fmt"
	"net/url"
	"strings"
)

// URI returns an address as an absolute URI that the strictest consumer takes:
// "git@host:path" becomes "ssh://git@host/path", and characters that a URI may
// not hold are escaped. It returns false for what is no address, such as a path.
func URI(address string) (string, bool) {
	if isPlainURL(address) {
		return address, true
	}
	address = escape(FromSCP(strings.TrimSpace(address)))
	u, err := url.Parse(address)
	if err != nil {
		return "", false
	}
	hasScheme := len(u.Scheme) > 1 // one letter is a drive
	hasTarget := u.Host != "" || u.Opaque != "" || u.Path != ""
	if !hasScheme || !hasTarget {
		return "", false
	}
	return address, true
}

// FromSCP rewrites git's "user@host:path" as a URL, and leaves all else alone.
func FromSCP(address string) string {
	login, path, ok := strings.Cut(address, ":")
	if !ok || !strings.Contains(login, "@") || strings.ContainsAny(login, "/ ") || strings.HasPrefix(path, "//") {
		return address
	}
	return "ssh://" + login + "/" + strings.TrimPrefix(path, "/")
}

// isPlainURL spares the usual address the cost of being parsed.
func isPlainURL(address string) bool {
	rest, ok := strings.CutPrefix(address, "https://")
	if !ok || rest == "" || !isUnreserved(rest[0]) {
		return false
	}
	for _, c := range []byte(rest) {
		if !isUnreserved(c) && c != '/' {
			return false
		}
	}
	return true
}

func isUnreserved(c byte) bool {
	isMark := c == '-' || c == '.' || c == '_' || c == '~'
	return isLetter(c) || isDigit(c) || isMark
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func escape(address string) string {
	hostEnd := authorityEnd(address)
	fragment := strings.IndexByte(address, '#')
	var out strings.Builder
	for i, c := range []byte(address) {
		isDelimiter := strings.IndexByte(":/?@!$&'()*+,;=", c) >= 0 || i == fragment
		isIPv6Bracket := (c == '[' || c == ']') && i < hostEnd
		startsEscape := c == '%' && isHexPair(address[i+1:])
		if isUnreserved(c) || isDelimiter || isIPv6Bracket || startsEscape {
			out.WriteByte(c)
		} else {
			fmt.Fprintf(&out, "%%%02X", c)
		}
	}
	return out.String()
}

// isHexPair reports whether a text starts with two hexadecimal digits.
func isHexPair(s string) bool {
	const hex = "0123456789abcdefABCDEF"
	return len(s) >= 2 && strings.IndexByte(hex, s[0]) >= 0 && strings.IndexByte(hex, s[1]) >= 0
}

// authorityEnd returns where "user@host:port" ends in a URL, or 0 if it has none.
func authorityEnd(address string) int {
	scheme, rest, ok := strings.Cut(address, "://")
	if !ok {
		return 0
	}
	if n := strings.IndexAny(rest, "/?#"); n >= 0 {
		return len(scheme) + len("://") + n
	}
	return len(address)
}
