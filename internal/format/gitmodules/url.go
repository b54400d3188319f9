package gitmodules

import (
	"io/fs"
	"net/url"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// public returns a URL without its password, and "" for a path of this machine.
func public(address string) string {
	if repository.Key(address) == "" {
		return ""
	}
	return weburl.Redact(address)
}

// WithoutAccount removes the name that Bitbucket and Azure put into the URLs that they
// offer. What may be a password or a token stays, to be removed later with a warning.
func WithoutAccount(address string) string {
	const shortestToken = 20
	if !strings.Contains(address, "@") {
		return address
	}
	u, err := url.Parse(address)
	if err != nil || u.User == nil || u.RawQuery != "" {
		return address
	}
	if login := u.User.String(); strings.Contains(login, ":") || len(login) >= shortestToken {
		return address
	}
	return weburl.Redact(address)
}

// endsBeforePath reports whether a text ends in a URL that has not reached its path. If
// a comment has cut it there, the piece of a password would pass for a host.
func endsBeforePath(text string) bool {
	start := strings.LastIndex(text, "://")
	if start < 0 {
		return false
	}
	u, err := url.Parse("https" + text[start:])
	return err != nil || u.Path == ""
}

func isRelative(address string) bool {
	return strings.HasPrefix(address, "./") || strings.HasPrefix(address, "../")
}

// resolveURL joins a relative URL to a remote as git does, which takes the remote for a
// folder. It returns "" if there is no remote, or the URL climbs above the host.
func resolveURL(remote, relative string) string {
	// The start is "https://host/" or "git@host:".
	start := strings.IndexByte(remote, ':') + 1
	if strings.HasPrefix(remote[start:], "//") {
		host, _, _ := strings.Cut(remote[start+2:], "/")
		start += len("//") + len(host)
	}
	prefix, folder := remote[:start], remote[start:]
	if !strings.HasSuffix(prefix, ":") || strings.HasPrefix(folder, "/") {
		prefix += "/"
	}
	joined := path.Join(strings.TrimLeft(folder, "/"), relative)
	if remote == "" || joined == "." || !fs.ValidPath(joined) {
		return ""
	}
	return prefix + joined
}
