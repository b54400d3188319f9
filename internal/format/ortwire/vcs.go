package ortwire

import (
	"net/url"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/weburl"
)

// VCS is a place in a repository. ORT writes "none" as one with empty strings.
type VCS struct {
	Type     string `json:"type"`
	URL      string `json:"url"`
	Revision string `json:"revision"`
	Path     string `json:"path"`
}

// Graph returns the place with its type under the graph's name.
func (v VCS) Graph() graph.VCS {
	kind := strings.TrimSpace(v.Type)
	switch strings.ToLower(kind) {
	case "git", "github", "gitlab":
		kind = "git"
	case "gitrepo", "git-repo", "repo":
		kind = "git-repo"
	case "mercurial", "hg":
		kind = "mercurial"
	case "subversion", "svn":
		kind = "subversion"
	}
	return graph.VCS{Type: kind, URL: strings.TrimSpace(v.URL), Revision: strings.TrimSpace(v.Revision), Path: strings.TrimSpace(v.Path)}
}

func vcsOf(v graph.VCS) VCS {
	switch v.Type {
	case "git":
		v.Type = "Git"
	case "git-repo":
		v.Type = "GitRepo"
	case "mercurial":
		v.Type = "Mercurial"
	case "subversion":
		v.Type = "Subversion"
	}
	return VCS(v)
}

// Normal reports whether ORT's normalisation is sure to leave the URL as it is.
// We never imitate that step: where it may change a URL, we let ORT do it.
func (v VCS) Normal() bool {
	if v.URL == "" {
		return true
	}
	if uri, ok := weburl.URI(v.URL); !ok || uri != v.URL || strings.HasSuffix(uri, "/") || strings.ContainsAny(uri, "?#") {
		return false
	}
	u, err := url.Parse(v.URL)
	if err != nil || u.Host == "" || u.Scheme == "git" || strings.Contains(u.Path+u.User.String(), ":") ||
		strings.Contains(u.Scheme, "+") && !strings.HasPrefix(u.Scheme, "svn+") {
		return false
	}
	if host := u.Hostname(); !strings.HasSuffix(host, "github.com") && !strings.HasSuffix(host, "gitlab.com") {
		return true
	}
	login := u.Scheme == "ssh" && u.User.String() == "git" || u.Scheme == "https" && u.User == nil && !strings.HasPrefix(u.Host, "www.")
	return login && !strings.Contains(v.URL, "%") && (strings.HasSuffix(u.Path, ".git") || strings.Count(u.Path, "/") != 2)
}
