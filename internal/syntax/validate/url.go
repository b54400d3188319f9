package validate

import (
	"fmt"
	"net/url"
	"strings"
	"unicode"
)

// unsafeInURL are the printable ASCII characters that no URL may hold.
const unsafeInURL = " \"<>\\^`{|}"

var (
	schemePattern    = lazyPattern(`[a-zA-Z][-+.a-zA-Z0-9]*`)
	authorityPattern = lazyPattern(`(?:[^][@]*@)?(?:\[[^][]+\]|[^][@:]*)(?::\d*)?`)
)

// URL accepts an IRI reference of RFC 3987, which may be relative. Its messages do not
// quote the text: a malformed URL may hold a password that redaction cannot find.
func URL(text string) string {
	for _, r := range text {
		if unicode.IsControl(r) || strings.ContainsRune(unsafeInURL, r) {
			return fmt.Sprintf("holds %q, which a URL cannot; write it as %s", r, url.PathEscape(string(r)))
		}
	}
	return checkURLParts(text, false)
}

// XMLURL accepts an xs:anyURI, in which unsafe characters count as escaped.
func XMLURL(text string) string { return checkURLParts(TrimXML(text), true) }

func checkURLParts(text string, fragmentTakesBrackets bool) string {
	if _, err := url.PathUnescape(text); err != nil {
		return `holds a "%" that starts no escape; write it as %25`
	}
	rest, fragment, _ := strings.Cut(text, "#")
	if strings.Contains(fragment, "#") {
		return `holds a second "#"; write it as %23`
	}
	if end := strings.IndexAny(rest, ":/?"); end >= 0 && rest[end] == ':' {
		if !schemePattern().MatchString(rest[:end]) {
			return "is no URL; start it with a scheme such as https:// or ssh://"
		}
		rest = rest[end+1:]
	}
	if afterSlashes, ok := strings.CutPrefix(rest, "//"); ok {
		end := strings.IndexAny(afterSlashes+"/", "/?")
		if !authorityPattern().MatchString(afterSlashes[:end]) {
			return "has a malformed host or port; write them as in https://example.com:8443/path"
		}
		rest = afterSlashes[end:]
	}
	if strings.ContainsAny(rest, "[]") || !fragmentTakesBrackets && strings.ContainsAny(fragment, "[]") {
		return "holds a square bracket; write it as %5B or %5D"
	}
	return ""
}
