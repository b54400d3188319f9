package osvscanner

import (
	"cmp"
	"errors"
	"net/url"
	"regexp"
	"strings"

	packageurl "github.com/package-url/packageurl-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
	"github.com/manifest2sbom/manifest2sbom/internal/value/versions"
)

// ecosystems gives OSV's name for the type of a purl, or for a type and a distribution.
var ecosystems = map[string]string{
	"cargo": "crates.io", "composer": "Packagist", "conan": "ConanCenter", "cran": "CRAN", "gem": "RubyGems",
	"golang": "Go", "hackage": "Hackage", "hex": "Hex", "maven": "Maven", "npm": "npm", "nuget": "NuGet",
	"pub": "Pub", "pypi": "PyPI", "swift": "SwiftURL",
	"apk/alpine": "Alpine", "deb/debian": "Debian", "deb/ubuntu": "Ubuntu",
}

// forges are the hosts that a purl's type stands for.
var forges = map[string]string{"github": "github.com", "gitlab": "gitlab.com", "bitbucket": "bitbucket.org"}

// queryFor names a component to osv-scanner, or says why it cannot. A registry's name
// comes first: a commit would also match the other packages of its repository.
func queryFor(c *graph.Component) (query, error) {
	p, err := purl.Parse(c.PURL)
	if err != nil {
		p = packageurl.PackageURL{}
	}
	ecosystem := cmp.Or(ecosystems[p.Type], ecosystems[p.Type+"/"+p.Namespace])
	version := cmp.Or(p.Version, c.Version)
	if ecosystem != "" && version != "" && !versions.IsRange(version) {
		return inRegistry(query{Name: pathOf(c.PURL), Version: version, Ecosystem: ecosystem}, p), nil
	}

	hasRepository := false
	for _, vcs := range repositoriesOf(c, p) {
		name := repositoryName(vcs)
		if name != "" && repository.IsCommit(vcs.Revision) {
			return query{Name: name, Commit: strings.ToLower(vcs.Revision)}, nil
		}
		hasRepository = hasRepository || name != ""
	}
	switch {
	case ecosystem != "":
		return query{}, errors.New("osv-scanner needs its exact version")
	case hasRepository:
		return query{}, errors.New("osv-scanner needs the whole hash of its commit, not a tag or a branch")
	}
	return query{}, errors.New("osv-scanner needs a git repository and a commit, or the purl of a known registry")
}

// pathOf returns the namespace and name of a valid purl as they are written. Parsing
// would change their case, which OSV goes by.
func pathOf(text string) string {
	_, path, _ := strings.Cut(strings.TrimLeft(strings.TrimPrefix(purl.Package(text), "pkg:"), "/"), "/")
	unescaped, err := url.PathUnescape(path)
	if err != nil {
		return path
	}
	return unescaped
}

var (
	debianRelease = regexp.MustCompile(`^(?:debian-)?(\d+)`)
	alpineRelease = regexp.MustCompile(`^(?:alpine-)?v?(\d+\.\d+)`)
)

// inRegistry spells a query as the advisories of its ecosystem do.
func inRegistry(q query, p packageurl.PackageURL) query {
	qualifiers := p.Qualifiers.Map()
	switch p.Type {
	case "maven":
		q.Name = strings.Replace(q.Name, "/", ":", 1)
	case "golang":
		q.Version = strings.TrimPrefix(strings.TrimPrefix(q.Version, "go"), "v")
	case "conan", "hex": // the namespace is an owner, and no part of the name
		q.Name = p.Name
	case "apk", "deb": // advisories name the source package
		source, sourceVersion, _ := strings.Cut(qualifiers["upstream"], "@")
		q.Name, q.Version = cmp.Or(source, p.Name), cmp.Or(sourceVersion, q.Version)
		if epoch := qualifiers["epoch"]; epoch != "" && !strings.Contains(q.Version, ":") {
			q.Version = epoch + ":" + q.Version
		}
		q.Ecosystem += release(q.Ecosystem, qualifiers["distro"])
	}
	return q
}

// release returns what OSV adds to a distribution's name for one of its releases, or "".
func release(ecosystem, distro string) string {
	if match := debianRelease.FindStringSubmatch(distro); match != nil && ecosystem == "Debian" {
		return ":" + match[1]
	}
	if match := alpineRelease.FindStringSubmatch(distro); match != nil && ecosystem == "Alpine" {
		return ":v" + match[1]
	}
	return ""
}

// repositoriesOf returns the places in version control that a component and its purl name.
func repositoriesOf(c *graph.Component, p packageurl.PackageURL) []graph.VCS {
	places := []graph.VCS{withCommitFromURL(c.VCS), withCommitFromURL(graph.VCS{URL: p.Qualifiers.Map()["vcs_url"]})}
	if host := forges[p.Type]; host != "" {
		address := "https://" + host + "/" + pathOf(c.PURL)
		places = append(places, graph.VCS{URL: address, Revision: cmp.Or(p.Version, c.Version)})
	}
	return places
}

// pinnedURL matches "URL@COMMIT" and "URL#COMMIT", perhaps followed by a folder.
var pinnedURL = regexp.MustCompile(`^(.+?)[@#]((?i:[0-9a-f]{40}|[0-9a-f]{64}))(?:#.*)?$`)

// withCommitFromURL moves a commit from the URL into the revision. Formats with no field for a
// commit append it to the URL.
func withCommitFromURL(vcs graph.VCS) graph.VCS {
	if match := pinnedURL.FindStringSubmatch(vcs.URL); match != nil && !repository.IsCommit(vcs.Revision) {
		vcs.URL, vcs.Revision = match[1], match[2]
	}
	return vcs
}

// repositoryName returns a git repository as "host/path", or "" for anything else.
func repositoryName(vcs graph.VCS) string {
	address := strings.TrimPrefix(strings.TrimPrefix(vcs.URL, "scm:git:"), "git+")
	scheme, _, isURL := strings.Cut(address, "://")
	namesOtherTool := isURL && (strings.Contains(scheme, "+") || scheme == "svn")
	if namesOtherTool || vcs.Type != "" && vcs.Type != "git" {
		return ""
	}
	return repository.Key(address)
}
