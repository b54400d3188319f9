package ort

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// Range returns a version if it is plainly a range or a wildcard, and else "".
// People type those, and an analyzer leaves them in a reference that it could not
// resolve.
func Range(v string) string {
	startsWithOperator := strings.IndexAny(v, "^~<>=[](") == 0
	hasWildcard := strings.ContainsAny(v, "*|") || strings.HasSuffix(v, ".+") || strings.HasSuffix(v, ".x")
	if startsWithOperator || hasWildcard {
		return v
	}
	return ""
}

// Unpin takes a range out of a component's version and purl. It belongs on the edges.
func Unpin(c *graph.Component) {
	if Range(c.Version) != "" {
		c.Version, c.PURL = "", purl.WithVersion(c.PURL, "")
	}
}
