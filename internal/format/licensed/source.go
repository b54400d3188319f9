package licensed

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// Manifest is the source type of vendored files.
const Manifest = "manifest"

const (
	publicHexRepo = "hexpm"
	// HexOrganizationPrefix starts the repo of a private package on Hex.
	HexOrganizationPrefix = publicHexRepo + ":"
)

type source struct{ name, purlType string }

// sources lists the source types. Of those with one purl type, the usual one is first.
var sources = [...]source{
	{"bundler", "gem"}, {"cabal", "hackage"}, {"cargo", "cargo"}, {"cocoapods", "cocoapods"},
	{"composer", "composer"}, {"go", "golang"}, {"dep", "golang"}, {"gradle", "maven"}, {"mix", "hex"},
	{"npm", "npm"}, {"pnpm", "npm"}, {"yarn", "npm"}, {"nuget", "nuget"}, {"pip", "pypi"}, {"pipenv", "pypi"},
	{"swift", "swift"}, {"bower", ""}, {"git_submodule", ""}, {Manifest, ""},
}

// Types returns the names of licensed's source types.
func Types() []string {
	names := make([]string, len(sources))
	for i, s := range sources {
		names[i] = s.name
	}
	return names
}

// CurrentType returns the present name of a source type, which version 1 may
// have spelt otherwise.
func CurrentType(name string) string {
	if name == "rubygem" || name == "rubygems" {
		return "bundler"
	}
	return name
}

// TypeOf returns the source type that a component's purl or else its files imply, or "".
func TypeOf(c *graph.Component) string {
	purlType, _, _ := strings.Cut(strings.TrimPrefix(c.PURL, "pkg:"), "/")
	i := slices.IndexFunc(sources[:], func(s source) bool { return s.purlType == purlType })
	if i >= 0 && purlType != "" {
		return sources[i].name
	}
	if len(c.Files) > 0 {
		return Manifest
	}
	return ""
}

// PURL returns the purl of a record's package.
func (r *Record) PURL() string {
	var c graph.Component
	r.identify(&c)
	return c.PURL
}

// identify sets the group, name, version, purl and VCS location.
func (r *Record) identify(c *graph.Component) {
	c.Name = r.Name
	if !isRange(r.Version) {
		c.Version = r.Version
	}
	purlType := ""
	if i := slices.IndexFunc(sources[:], func(s source) bool { return s.name == r.Type }); i >= 0 {
		purlType = sources[i].purlType
	}
	namespace, name, subpath := "", r.Name, ""
	switch {
	case purlType == "npm" && strings.HasPrefix(name, "@"), purlType == "composer":
		namespace, name = cutLast(name, "/")
		c.Group, c.Name = namespace, name
	case purlType == "maven":
		namespace, name = cutLast(name, ":")
		if namespace == "" {
			purlType = ""
		}
		c.Group, c.Name = namespace, name
	case purlType == "golang":
		name, subpath = r.goModule()
		namespace, name = cutLast(name, "/")
	case purlType == "cocoapods":
		name, subpath, _ = strings.Cut(name, "/")
	case purlType == "swift":
		namespace, name = cutLast(repository(r.Homepage), "/")
	case purlType == "hex" && r.SCM != "" && r.SCM != "hex":
		purlType = ""
		if r.SCM == "git" && r.Repo != "" {
			c.VCS = graph.VCS{Type: "git", URL: r.Repo, Revision: c.Version}
		}
	case purlType == "hex" && r.Repo != "" && r.Repo != publicHexRepo:
		// Any other repository has its own names, which may also be those of public packages.
		var isOrganization bool
		namespace, isOrganization = strings.CutPrefix(r.Repo, HexOrganizationPrefix)
		if !isOrganization {
			purlType = "generic"
		}
	case r.Type == "git_submodule":
		c.VCS = graph.VCS{Type: "git", URL: r.Homepage, Revision: c.Version}
		if place := strings.Split(repository(r.Homepage), "/"); len(place) == 3 && place[0] == "github.com" {
			purlType, namespace, name = "github", place[1], place[2]
		}
	}
	if purlType != "" {
		c.PURL = purl.New(purlType, namespace, name, c.Version)
	}
	if c.PURL != "" && subpath != "" {
		if full := c.PURL + "#" + (&url.URL{Path: subpath}).EscapedPath(); purl.Valid(full) {
			c.PURL = full
		}
	}
	if c.PURL == "" {
		namespace, name = cutLast(r.Name, "/")
		c.PURL = purl.New("generic", namespace, name, c.Version)
	}
	c.Name = cmp.Or(c.Name, r.Name)
}

// isRange recognises what licensed records for a package that is asked for and not
// installed, such as a peer dependency of npm.
func isRange(version string) bool {
	hasOperator := strings.IndexAny(version, "^~<>=") == 0
	hasWildcard := strings.Contains(version, "*") || strings.HasSuffix(version, ".x")
	isCompound := strings.Contains(version, "||") || strings.Contains(version, " - ")
	return hasOperator || hasWildcard || isCompound
}

// goModule splits an import path into a module and a package. A record does not
// name the module, but a licence file above the package has its folder in its
// path, as in "sys@v0.1.0/LICENSE". Advisories are matched by module.
func (r *Record) goModule() (module, pkg string) {
	if r.Module != "" {
		return r.Module, strings.TrimPrefix(r.Name[len(r.Module):], "/")
	}
	for _, t := range r.Licenses {
		folder, _, ok := strings.Cut(t.Sources, "@"+r.Version+"/")
		last := "/" + strings.ReplaceAll(folder, "!", "") + "/" // the module cache writes "A" as "!a"
		if lower := strings.ToLower(r.Name); ok && len(lower) == len(r.Name) && strings.Count(lower+"/", last) == 1 {
			if i := strings.Index(lower, last); i >= 0 {
				return r.Name[:i+len(last)-1], r.Name[i+len(last):]
			}
		}
	}
	return r.Name, ""
}

// repository returns "host/owner/name" for the address of a repository, or "".
func repository(address string) string {
	u, err := url.Parse(weburl.FromSCP(address))
	if err != nil || u.Host == "" {
		return ""
	}
	return strings.ToLower(u.Hostname()) + strings.TrimSuffix(strings.TrimSuffix(u.Path, "/"), ".git")
}

func cutLast(s, separator string) (before, after string) {
	if i := strings.LastIndex(s, separator); i >= 0 {
		return s[:i], s[i+len(separator):]
	}
	return "", s
}
