package ort

import (
	"net/url"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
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
	return graph.VCS{
		Type:     kind,
		URL:      strings.TrimSpace(v.URL),
		Revision: strings.TrimSpace(v.Revision),
		Path:     strings.TrimSpace(v.Path),
	}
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

// IsNormalized reports whether ORT's normalisation is sure to leave the URL as it
// is. Where that step may change a URL that we write, we let ORT do it.
func (v VCS) IsNormalized() bool {
	if v.URL == "" {
		return true
	}
	uri, ok := weburl.URI(v.URL)
	if !ok || uri != v.URL || strings.HasSuffix(uri, "/") || strings.ContainsAny(uri, "?#") {
		return false
	}
	u, err := url.Parse(v.URL)
	if err != nil || u.Host == "" {
		return false
	}
	hasToolPrefix := strings.Contains(u.Scheme, "+") && !strings.HasPrefix(u.Scheme, "svn+")
	looksLikeSCP := strings.Contains(u.Path+u.User.String(), ":")
	if u.Scheme == "git" || hasToolPrefix || looksLikeSCP {
		return false
	}

	// ORT has further rules for two hosts.
	if host := u.Hostname(); !strings.HasSuffix(host, "github.com") && !strings.HasSuffix(host, "gitlab.com") {
		return true
	}
	isSSH := u.Scheme == "ssh" && u.User.String() == "git"
	isHTTPS := u.Scheme == "https" && u.User == nil && !strings.HasPrefix(u.Host, "www.")
	lacksSuffix := strings.Count(u.Path, "/") == 2 && !strings.HasSuffix(u.Path, ".git")
	return (isSSH || isHTTPS) && !lacksSuffix && !strings.Contains(v.URL, "%")
}

// Completed adds the ".git" that ORT's normalisation adds to a repository on GitHub
// or GitLab, where that is all it would do.
func (v VCS) Completed() VCS {
	completed := v
	completed.URL += ".git"
	if !v.IsNormalized() && !strings.HasSuffix(v.URL, "/") && completed.IsNormalized() {
		return completed
	}
	return v
}

// Covers reports whether another place says nothing that this one does not, apart
// from the way in which its repository is reached.
func (v VCS) Covers(other VCS) bool {
	own, given := v.Graph(), other.Graph()
	covers := func(own, given string) bool { return given == "" || given == own }
	return covers(own.Type, given.Type) && covers(hostAndPath(own.URL), hostAndPath(given.URL)) &&
		covers(own.Revision, given.Revision) && covers(own.Path, given.Path)
}

func hostAndPath(address string) string {
	u, err := url.Parse(weburl.FromSCP(address))
	if err != nil || u.Host == "" {
		return address
	}
	return strings.TrimPrefix(u.Host, "www.") + strings.TrimSuffix(strings.TrimRight(u.Path, "/"), ".git")
}
