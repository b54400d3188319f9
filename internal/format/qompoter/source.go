package qompoter

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// Source is the place on another machine that a package comes from. It has a
// git address, the URL of an archive, or neither.
type Source struct{ Git, Archive string }

// Locate returns where a requirement is fetched from, if its file or else the
// given base says so. Qompoter's own default, GitHub, would be a guess.
func (r Requirement) Locate(defaultBase string, report *graph.Report) Source {
	base, address := cmp.Or(r.Repository.Base, defaultBase), r.Repository.URL
	switch {
	case r.Version.Prebuilt():
		return Source{Archive: r.archive(base)}
	case LooksLikeGit(address):
		return Source{Git: address}
	case IsRemote(address):
		report.Warnf(r.Repository.At, "ignored-repository",
			"Qompoter ignores this url, since %s is no -lib package and the address does not look like git; "+
				"give one that ends in .git", r.Name)
		return Source{Archive: address}
	}
	git := GitAddress(base, r.Name)
	if git == "" && IsRemote(r.Repository.Base) {
		report.Warnf(r.Repository.At, "ignored-repository",
			`Qompoter does not know %s as a git server, and cannot fetch %s from it; give a "url" that ends in .git`,
			base, r.Name)
	}
	return Source{Git: git}
}

// archive returns the URL of a prebuilt package. Below a base other than GitLab
// it may end in .tar.gz or .zip, so there it is not known.
func (r Requirement) archive(base string) string {
	if IsRemote(base) && strings.Contains(base, "gitlab") && r.Version.Exact() != "" {
		if !IsHTTP(base) {
			_, host, _ := strings.Cut(base, "@")
			host, _, _ = strings.Cut(host, ":")
			base = "http://" + host
		}
		project := strings.TrimRight(base, "/") + "/api/v4/projects/" + url.PathEscape(string(r.Name))
		ref := strings.TrimSuffix(r.Version.Bare(), "-lib")
		job := cmp.Or(r.Version.Job(), r.Name.Project())
		return project + "/jobs/artifacts/" + ref + "/download?job=" + job
	}
	if IsHTTP(r.Repository.URL) {
		return r.Repository.URL
	}
	return ""
}

// GitAddress returns what Qompoter clones below a base, or "" if it clones nothing.
func GitAddress(base string, name Name) string {
	address := strings.TrimRight(base, "/") + "/" + string(name)
	switch {
	case !IsRemote(base) || !name.Valid() || !LooksLikeGit(address):
		return ""
	case strings.Contains(base, "gitolite"):
		return base + ":" + name.Project()
	}
	return strings.TrimSuffix(address, ".git") + ".git"
}

// LooksLikeGit reports whether Qompoter takes a remote address for a git repository.
func LooksLikeGit(address string) bool {
	forges := []string{
		"gitolite", "github", "gitlab", "git.kde", "invent.kde", "gitorious", "code.qt.io", "git.freedesktop",
		"framagit",
	}
	namesForge := slices.ContainsFunc(forges, func(forge string) bool { return strings.Contains(address, forge) })
	return IsHTTP(address) && strings.HasSuffix(address, ".git") || IsRemote(address) && namesForge
}

// IsHTTP reports whether Qompoter can download from an address.
func IsHTTP(address string) bool {
	return strings.HasPrefix(address, "https://") || strings.HasPrefix(address, "http://")
}

// IsRemote tells an address from a path. Besides URLs and git's "user@host:path",
// Qompoter takes a bare "user@host" for a base.
func IsRemote(address string) bool {
	_, isFolder := rootfs.FolderOf(address)
	first, _, _ := strings.Cut(address, "/")
	return !isFolder || strings.Contains(first, "@")
}

// Folder returns the path that a location names, or "" if it is an address.
func Folder(location string) string {
	if IsRemote(location) {
		return ""
	}
	dir, _ := rootfs.FolderOf(location)
	return dir
}

// Redact removes credentials, also from an address that has no scheme.
func Redact(address string) string {
	const scheme = "ssh://"
	if !IsRemote(address) || strings.Contains(address, "://") {
		return weburl.Redact(address)
	}
	return strings.TrimPrefix(weburl.Redact(scheme+address), scheme)
}

// Hosted splits a git address of the form host/owner/name. It returns empty
// values for any other.
func Hosted(address string) (host string, name Name) {
	u, err := url.Parse(weburl.FromSCP(address))
	if err != nil {
		return "", ""
	}
	name = Name(strings.TrimSuffix(strings.Trim(u.Path, "/"), ".git"))
	if u.Host == "" || !name.Valid() {
		return "", ""
	}
	return strings.TrimPrefix(strings.ToLower(u.Hostname()), "www."), name
}

// GitHub returns the name of the repository on GitHub, or "".
func (s Source) GitHub() Name {
	if host, name := Hosted(s.Git); host == "github.com" {
		return name
	}
	return ""
}
