package ort

import (
	"cmp"
	"net/url"
	"regexp"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// SplitVCS takes apart a URL that also holds a type, a revision or a path. ORT
// clones the URL as it is given, and wants the rest in fields of their own. These
// spellings are known:
//
//	scm:git:https://host/a.git             Maven
//	git+https://host/a.git@v1#lib          SPDX, pip and purl's vcs_url
//	git+https://host/a.git?tag=v1#COMMIT   Cargo and npm
//	https://github.com/acme/a/tree/v1/lib  a forge's web page
//
// A field that is set wins over what the URL says.
func SplitVCS(v graph.VCS) graph.VCS {
	found := cutTool(v.URL)
	address, fragment, _ := strings.Cut(found.URL, "#")
	address, query, _ := strings.Cut(address, "?")
	if page, ok := parseWebPage(address); ok {
		found = page
	} else if found.Type != "" || looksLikeGit(address) {
		found.Type = cmp.Or(found.Type, "git")
		found.URL, found.Revision = cutRevision(address)
		readFragment(&found, fragment)
		found.Revision = cmp.Or(found.Revision, revisionInQuery(query))
	} else if isCommit(fragment) {
		found.URL, found.Revision = strings.TrimSuffix(found.URL, "#"+fragment), fragment
	}
	if found.URL == v.URL && !strings.HasPrefix(v.URL, "git://") {
		return v
	}
	return graph.VCS{
		Type:     cmp.Or(v.Type, found.Type),
		URL:      found.URL,
		Revision: cmp.Or(v.Revision, found.Revision),
		Path:     cmp.Or(v.Path, found.Path),
	}
}

// tools are the prefixes of a URL that name its type of version control.
var tools = [...]struct{ prefix, vcsType string }{
	{"git", "git"}, {"hg", "mercurial"}, {"svn", "subversion"}, {"bzr", "bazaar"},
}

// cutTool returns the URL less the prefixes that name its type.
func cutTool(address string) graph.VCS {
	address, isMaven := strings.CutPrefix(address, "scm:")
	for _, tool := range tools {
		rest, ok := strings.CutPrefix(address, tool.prefix)
		switch {
		case !ok:
		case strings.HasPrefix(rest, "://"), strings.HasPrefix(address, "svn+ssh:"): // these are schemes
			return graph.VCS{Type: tool.vcsType, URL: address}
		case strings.HasPrefix(rest, "+"), isMaven && strings.IndexAny(rest, ":|") == 0:
			return graph.VCS{Type: tool.vcsType, URL: cutTool(rest[1:]).URL}
		}
	}
	if isMaven && !looksLikeGit(address) {
		address = "scm:" + address // of a tool that ORT does not have
	}
	return graph.VCS{URL: address}
}

// webPages match the pages of forges. The groups are the repository, the
// revision and the path.
var webPages = sync.OnceValue(func() []*regexp.Regexp {
	const ownerAndName, revisionAndPath = `[^/]+/[^/@]+)`, `/([^/]+)(?:/(.*))?$`
	patterns := []string{
		`^(https?://.+?)/-/(?:tree|blob|commit|tags)` + revisionAndPath, // GitLab, on any host
		`^(.*\bgit(?:hub|lab)\.com[/:]` + ownerAndName + `/(?:tree|blob|commit)` + revisionAndPath,
		`^(.*\bgithub\.com/` + ownerAndName + `/releases/tag/(.+)()$`,
		`^(https?://[^/]+/` + ownerAndName + `/src/(?:branch|tag|commit)` + revisionAndPath, // Gitea
		`^(.*\bbitbucket\.org/` + ownerAndName + `/(?:src|commits)` + revisionAndPath,
		`^(https://[^/]+\.googlesource\.com/.+)/\+(?:/refs/(?:tags|heads))?` + revisionAndPath,
		// Maven adds a module's name to the URL of its parent, and ORT takes that for its path.
		`^(.*[^/]/[^/@]+\.git)()/([^@]+)$`,
		`^(.*\bgithub\.com[/:]` + ownerAndName + `()/([^@]+)$`,
	}
	var pages []*regexp.Regexp
	for _, pattern := range patterns {
		pages = append(pages, regexp.MustCompile(pattern))
	}
	return pages
})

func parseWebPage(address string) (graph.VCS, bool) {
	isUsual := strings.HasPrefix(address, "https://") && strings.Count(address, "/") <= len("////")
	if isUsual && !strings.Contains(address, ".git/") {
		return graph.VCS{}, false // spares https://host/owner/name the cost of the patterns
	}
	for _, page := range webPages() {
		if m := page.FindStringSubmatch(address); m != nil {
			return graph.VCS{Type: "git", URL: m[1], Revision: unescape(m[2]), Path: folder(m[3])}, true
		}
	}
	return graph.VCS{}, false
}

func looksLikeGit(address string) bool {
	if strings.HasSuffix(address, ".git") || strings.Contains(address, ".git@") {
		return true
	}
	host, _, _ := strings.Cut(hostAndPath(address), "/")
	return host == "github.com" || host == "gitlab.com"
}

// cutRevision splits "https://host/a.git@v1". An "@" before the path ends a
// login, and one after a slash starts a name, as in "/@acme/a".
func cutRevision(address string) (repository, revision string) {
	_, path, _ := strings.Cut(address, ":")
	if afterSlashes, ok := strings.CutPrefix(path, "//"); ok {
		_, path, _ = strings.Cut(afterSlashes, "/")
	}
	for i := 1; i < len(path); i++ {
		if path[i] == '@' && path[i-1] != '/' {
			return strings.TrimSuffix(address, path[i:]), unescape(path[i+1:])
		}
	}
	return address, ""
}

// readFragment reads what follows "#". SPDX puts a path there, npm a revision or
// a range, and pip its options.
func readFragment(v *graph.VCS, fragment string) {
	switch {
	case strings.Contains(fragment, "="):
		options, _ := url.ParseQuery(fragment) // a malformed option is left out
		v.Path = options.Get("subdirectory")
	case fragment == "readme", strings.HasPrefix(fragment, "semver:"):
	case v.Revision == "" && looksLikeRevision(fragment):
		v.Revision = fragment
	default:
		v.Path = folder(fragment)
	}
}

func revisionInQuery(query string) string {
	values, _ := url.ParseQuery(query) // a malformed parameter is left out
	return cmp.Or(values.Get("rev"), values.Get("tag"), values.Get("branch"), values.Get("ref"))
}

func looksLikeRevision(text string) bool {
	const shortestCommit = 7
	isVersion := strings.IndexAny(strings.TrimPrefix(text, "v"), "0123456789") == 0 && strings.Contains(text, ".")
	isUsualBranch := text == "main" || text == "master" || text == "develop" || text == "HEAD"
	return isVersion || isUsualBranch || len(text) >= shortestCommit && isHex(text)
}

// isCommit reports whether text is a whole SHA-1 or SHA-256.
func isCommit(text string) bool { return (len(text) == 40 || len(text) == 64) && isHex(text) }

func isHex(text string) bool { return strings.Trim(text, "0123456789abcdef") == "" }

func folder(escaped string) string { return strings.Trim(unescape(escaped), "/") }

func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}
