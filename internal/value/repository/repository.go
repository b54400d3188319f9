// Package repository names a version-control repository at a revision, in one way
// however its URL is spelt.
package repository

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// Component returns the component of a repository, or of a folder in it. Only a
// whole commit is a version: any other revision leaves the component unresolved.
// A URL that is a local path gives the name, and is not kept.
func Component(vcs graph.VCS) *graph.Component {
	vcs.Type = cmp.Or(vcs.Type, "git")
	vcs.URL = strings.TrimPrefix(strings.TrimSpace(vcs.URL), "git+")
	vcs.Path = cleanPath(vcs.Path)
	c := &graph.Component{Type: "library"}
	switch {
	case IsCommit(vcs.Revision):
		vcs.Revision = strings.ToLower(vcs.Revision)
		c.Version = vcs.Revision
	case vcs.Type == "subversion" && consistsOf(vcs.Revision, "0123456789"):
		c.Version = vcs.Revision
	case strings.EqualFold(vcs.Revision, "HEAD"):
		vcs.Revision = ""
	}
	c.Unresolved = c.Version == ""

	at := locate(vcs.URL)
	if at.host == "" {
		vcs.URL = ""
	}
	c.Group, c.Name = at.owner(), at.name()
	c.PURL = at.purl(vcs)
	c.ID = c.PURL
	if vcs.URL != "" || vcs.Revision != "" {
		c.VCS = vcs
	}
	return c
}

// IsCommit reports whether a revision is a whole SHA-1 or SHA-256.
func IsCommit(revision string) bool {
	hasCommitLength := len(revision) == 40 || len(revision) == 64
	return hasCommitLength && consistsOf(revision, "0123456789abcdefABCDEF")
}

// Key is equal for the URLs of one repository, and "" for a local path.
func Key(address string) string {
	at := locate(address)
	if at.host == "" {
		return ""
	}
	return at.host + "/" + at.foldedPath()
}

// CommitKey is equal for one folder of one repository at one commit. It is "" if
// the repository or the commit is not known.
func CommitKey(vcs graph.VCS) string {
	if !IsCommit(vcs.Revision) {
		return ""
	}
	key := Key(vcs.URL)
	if key == "" {
		return ""
	}
	return key + "@" + strings.ToLower(vcs.Revision) + "#" + cleanPath(vcs.Path)
}

func consistsOf(text, characters string) bool {
	return text != "" && strings.Trim(text, characters) == ""
}

func cleanPath(folder string) string { return strings.Trim(path.Clean("/"+folder), "/") }

// location is what all URLs of a repository share. A local path has no host.
type location struct{ host, path string }

const github = "github.com"

var hostAliases = map[string]string{
	"www.github.com": github, "ssh.github.com": github,
	"www.gitlab.com": "gitlab.com", "altssh.gitlab.com": "gitlab.com",
	"www.bitbucket.org": "bitbucket.org", "altssh.bitbucket.org": "bitbucket.org",
}

// caseBlindHosts are known to ignore the case of a path.
var caseBlindHosts = []string{github, "gitlab.com", "bitbucket.org", "codeberg.org"}

func locate(address string) location {
	// The pieces of a password would not be recognised after the split.
	host, place := splitHost(weburl.Redact(strings.TrimSpace(address)))
	host = strings.ToLower(host)
	place = cleanPath(strings.ReplaceAll(place, `\`, "/"))
	place = strings.TrimSuffix(strings.TrimSuffix(place, ".git"), "/")
	return location{host: cmp.Or(hostAliases[host], host), path: place}
}

// splitHost takes a URL, git's "user@host:path" or a local path.
func splitHost(address string) (host, place string) {
	scheme, rest, isURL := strings.Cut(address, "://")
	if !isURL {
		authority, place, hasColon := strings.Cut(address, ":")
		isDrive := len(authority) == 1
		if !hasColon || isDrive || strings.ContainsAny(authority, `/\ `) {
			return "", address
		}
		return withoutLogin(authority), place
	}
	scheme = strings.TrimPrefix(strings.ToLower(scheme), "git+")
	if scheme == "file" {
		return "", rest
	}
	if end := strings.IndexAny(rest, "?#"); end >= 0 {
		rest = rest[:end]
	}
	authority, place, _ := strings.Cut(rest, "/")
	if unescaped, err := url.PathUnescape(place); err == nil {
		place = unescaped
	}
	host = withoutLogin(authority)
	colon := strings.LastIndexByte(host, ':')
	if colon < 0 || strings.HasSuffix(host, "]") {
		return host, place
	}
	// The port of ssh says nothing of where the web server listens.
	port := host[colon+1:]
	isWeb := scheme == "http" || scheme == "https"
	switch {
	case port != "" && !consistsOf(port, "0123456789"): // "ssh://git@host:owner/name", as npm takes it
		return host[:colon], port + "/" + place
	case !isWeb || slices.Contains([]string{"", "80", "443"}, port):
		return host[:colon], place
	}
	return host, place
}

func withoutLogin(authority string) string {
	return authority[strings.LastIndexByte(authority, '@')+1:]
}

func (l location) foldedPath() string {
	if slices.Contains(caseBlindHosts, l.host) {
		return strings.ToLower(l.path)
	}
	return l.path
}

func (l location) name() string { return lastSegment(l.path) }

func lastSegment(place string) string { return place[strings.LastIndexByte(place, '/')+1:] }

// owner is "" for anything but a repository on GitHub.
func (l location) owner() string {
	if l.host != github || strings.Count(l.path, "/") != 1 {
		return ""
	}
	return path.Dir(l.path)
}

// toolPrefixes are SPDX's, which a purl's vcs_url uses.
var toolPrefixes = map[string]string{"git": "git+", "mercurial": "hg+", "subversion": "svn+", "bazaar": "bzr+"}

func (l location) purl(vcs graph.VCS) string {
	name := lastSegment(l.foldedPath())
	var text string
	switch {
	case l.owner() != "":
		text = purl.New("github", l.owner(), name, vcs.Revision)
	case l.host == "":
		text = purl.New("generic", "", name, vcs.Revision)
	default:
		address := url.URL{Scheme: toolPrefixes[vcs.Type] + "https", Host: l.host, Path: "/" + l.foldedPath()}
		pinned := strings.TrimSuffix(address.String()+"@"+vcs.Revision, "@")
		text = purl.New("generic", "", cmp.Or(name, l.host), vcs.Revision, "vcs_url", pinned)
	}
	if text == "" || vcs.Path == "" {
		return text
	}
	subpath := url.URL{Path: vcs.Path}
	return text + "#" + subpath.EscapedPath()
}
