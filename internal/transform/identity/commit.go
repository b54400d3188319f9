package identity

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// checkout is the repository and commit that a component comes from.
type checkout struct {
	key string
	// isWhole says that the component is known by nothing else: it is the repository.
	isWhole bool
}

// sourcePURLs start the purls that name source code. A package of a registry is built
// from a commit, often with others, and is not the same as the commit.
var sourcePURLs = []string{"pkg:generic/", "pkg:github/", "pkg:gitlab/", "pkg:bitbucket/"}

func checkoutOf(c *graph.Component) checkout {
	if c.VCS.URL == "" || c.Manifest != "" {
		return checkout{}
	}
	isOfType := func(start string) bool { return strings.HasPrefix(c.PURL, start) }
	if c.PURL != "" && !slices.ContainsFunc(sourcePURLs, isOfType) {
		return checkout{}
	}
	vcs := weburl.Repository(c.VCS)
	key := repository.CommitKey(vcs)
	if key == "" || vcs.Path == "" && strings.Contains(c.PURL, "#") {
		return checkout{}
	}
	own := repository.Component(vcs).PURL
	return checkout{key: key, isWhole: c.PURL == own || purl.Key(c.PURL) == purl.Key(own)}
}

// matches wants one of the two to be the repository itself. Two packages with names of
// their own may well lie in one repository.
func (c checkout) matches(other checkout) bool {
	return c.key != "" && c.key == other.key && (c.isWhole || other.isWhole)
}
