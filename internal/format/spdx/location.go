package spdx

import (
	"strings"
	"unicode"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// URL returns an address in the form that SPDX validators take for a URL: one of
// a few schemes, and a host with a top-level domain.
func URL(address string) (string, bool) {
	uri, ok := weburl.URI(address)
	host, _ := splitHost(uri)
	return uri, ok && startsWithDomain(host)
}

// Homepage is URL for the field in which validators also take a bare "example.org".
func Homepage(address string) (string, bool) {
	if strings.HasPrefix(address, "www.") && isWord(address) && startsWithDomain(address) {
		return address, true
	}
	return URL(address)
}

// splitHost returns the host of a URL with a known scheme, and what follows it.
func splitHost(uri string) (host, rest string) {
	scheme, rest, _ := strings.Cut(uri, "://")
	switch strings.ToLower(scheme) {
	case "https", "http", "ssh", "git", "svn", "sftp", "ftp":
	default:
		return "", ""
	}
	if at := strings.IndexAny(rest, "@/?#["); at > 0 && rest[at] == '@' {
		rest = rest[at+1:]
	}
	host = rest
	if end := strings.IndexAny(rest, ":/?#"); end >= 0 {
		host = rest[:end]
	}
	return host, rest[len(host):]
}

// domainLength measures the start of a host that is letters and digits with
// single dots and hyphens between them.
func domainLength(host string) int {
	const maxBytes = 200
	host = host[:min(len(host), maxBytes)]
	for i := range len(host) {
		isSeparator := host[i] == '.' || host[i] == '-'
		followsWord := i > 0 && isAlphanumeric(host[i-1])
		isValid := isAlphanumeric(host[i]) || isSeparator && followsWord
		if !isValid {
			return i
		}
	}
	return len(host)
}

// startsWithDomain is all that spdx-tools asks of the host of a plain URL.
func startsWithDomain(host string) bool {
	host = host[:domainLength(host)]
	for i := 1; i+2 < len(host); i++ {
		if host[i] == '.' && isLetter(host[i+1]) && isLetter(host[i+2]) {
			return true
		}
	}
	return false
}

// isWord reports whether text can stand between spaces in a tag-value line.
func isWord(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return r <= ' ' || r >= 0x7f && (unicode.IsSpace(r) || unicode.IsControl(r))
	})
}

// vcsTools are SPDX's names for the graph's types of version control.
var vcsTools = [...]struct{ tool, vcsType string }{
	{"git", "git"}, {"hg", "mercurial"}, {"svn", "subversion"}, {"bzr", "bazaar"},
}

// VCSLocator writes "git+https://host/path@revision#folder", or only the URL if
// SPDX does not know the type. It returns "" if the URL is none.
func VCSLocator(v graph.VCS) string {
	if explicit := weburl.Repository(v); explicit.Type != "" && explicit.Revision != "" {
		v = explicit // SPDX would take the commit for a folder
	}
	locator, ok := weburl.URI(v.URL)
	if !ok {
		return ""
	}
	for _, t := range vcsTools {
		if t.vcsType != v.Type || strings.Contains(locator, "#") {
			continue
		}
		if !strings.HasPrefix(locator, t.tool+"://") && !strings.HasPrefix(locator, t.tool+"+") {
			locator = t.tool + "+" + locator
		}
		if isWord(v.Revision) && !strings.Contains(v.Revision, "#") {
			locator += "@" + v.Revision
		}
		if isWord(v.Path) {
			locator += "#" + v.Path
		}
	}
	return locator
}

// ParseVCS is the inverse of VCSLocator. The type is "" for a plain URL.
func ParseVCS(locator string) graph.VCS {
	for _, t := range vcsTools {
		afterTool, ok := strings.CutPrefix(locator, t.tool)
		if !ok || !strings.HasPrefix(afterTool, "+") && !strings.HasPrefix(afterTool, "://") {
			continue
		}
		v := graph.VCS{Type: t.vcsType}
		v.URL, v.Path = weburl.CutFragment(strings.TrimPrefix(locator, t.tool+"+"))
		// An "@" before the path belongs to the login.
		_, path, _ := strings.Cut(weburl.Redact(v.URL), ":")
		if strings.HasPrefix(path, "//") {
			_, path, _ = strings.Cut(path[len("//"):], "/")
		}
		if _, revision, _ := strings.Cut(path, "@"); revision != "" {
			v.URL = strings.TrimSuffix(v.URL, "@"+revision)
			v.Revision = revision
		}
		return v
	}
	return graph.VCS{URL: locator}
}

// IsVCSLocation reports whether a locator is a valid download location that
// names its type of version control.
func IsVCSLocation(locator string) bool {
	v := ParseVCS(locator)
	if v.Type == "" {
		return false
	}
	host, rest := splitHost(v.URL)
	if !strings.HasPrefix(rest, "/") {
		port, _, ok := strings.Cut(strings.TrimPrefix(rest, ":"), "/")
		if !ok || !IsNumber(port) || len(port) > len("65535") {
			return false
		}
	}
	isDomain := domainLength(host) == len(host) && startsWithDomain(host)
	// spdx-tools takes a top-level domain of two to five letters.
	_, top, _ := cutLast(host, '.')
	return isDomain && len(top) >= 2 && len(top) <= 5 && !strings.ContainsAny(top, "-0123456789")
}

// IsNumber reports whether text is decimal digits.
func IsNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func cutLast(text string, separator byte) (before, after string, found bool) {
	if at := strings.LastIndexByte(text, separator); at >= 0 {
		return text[:at], text[at+1:], true
	}
	return text, "", false
}
