package dependencytrack

import (
	"fmt"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/cpe"
	"github.com/manifest2sbom/manifest2sbom/internal/value/placeholder"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/versions"
)

// CanMatch reports whether a public source of advisories could match a
// vulnerability to the component. A server's own advisories may match any purl.
func CanMatch(c *graph.Component) bool {
	if slices.ContainsFunc(c.CPEs, cpe.Valid) {
		return true
	}
	p, err := purl.Parse(c.PURL)
	if err != nil {
		return false
	}
	isExact := !placeholder.Is(p.Version) && !versions.IsRange(p.Version)
	return isExact && hasAdvisories(p.Type)
}

func hasAdvisories(purlType string) bool {
	switch purlType {
	case "cargo", "cocoapods", "composer", "conan", "conda", "cran", "gem", "golang", "maven", "npm", "nuget",
		"pypi", "rpm", "swift": // OSS Index is asked about these
		return true
	case "apk", "deb", "hackage", "hex", "pub": // OSV and GitHub add these
		return true
	}
	return false
}

// matchFault says why vulnerabilities of a component would be missed. It returns
// no effect if none would.
func matchFault(c *graph.Component) (effect Effect, field Field, text string) {
	const unmatched = "can be matched to a vulnerability by no public source: "
	canMatch := CanMatch(c)
	versionRange := rangeOf(c)
	cpeVersion := cpe.Version(c.CPEs[0])
	switch {
	case !canMatch && versionRange != "":
		return Unmatched, Version, fmt.Sprintf(unmatched+"%q is a range, and it needs the exact version", versionRange)
	case !canMatch:
		return Unmatched, CPE, unmatched + "it needs a CPE, or a purl of a known ecosystem with a version"
	case versionRange != "":
		return Misses, Version, fmt.Sprintf("may miss advisories: its version %q is a range", versionRange)
	case cpeVersion != cpe.TrimV(cpeVersion):
		return Misses, CPE, fmt.Sprintf("may miss advisories: its CPE has the version %s, and the NVD writes %s",
			cpeVersion, cpe.TrimV(cpeVersion))
	}
	return "", "", ""
}

// rangeOf returns the range that a component or its purl gives as the version, or "".
func rangeOf(c *graph.Component) string {
	if versions.IsRange(c.Version) {
		return c.Version
	}
	p, err := purl.Parse(c.PURL)
	if err == nil && versions.IsRange(p.Version) {
		return p.Version
	}
	return ""
}
