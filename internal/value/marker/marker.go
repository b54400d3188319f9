// Package marker knows the properties of SBOM generators that have a meaning for us,
// such as those that mark a component as needed only for development.
package marker

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// developmentValues gives, for each property, the values that mean development.
// The names that start with "cdx:" are in CycloneDX's property taxonomy.
var developmentValues = map[string][]string{
	"cdx:composer:package:isDevRequirement": {"true"},
	"cdx:maven:package:test":                {"true"},
	"cdx:npm:package:development":           {"true"},
	"cdx:pipenv:category":                   {"develop"},
	"cdx:poetry:group":                      {"dev", "test", "docs", "lint"},
	"gitlab:dependency_scanning:category":   {"development", "test"},
}

// Says reports whether a label marks its component as for development.
func Says(l graph.Label) bool {
	return slices.Contains(developmentValues[l.Name], strings.ToLower(l.Value))
}

// IsDevelopment reports whether the labels mark a component as for development
// alone. A package that is in the groups "main" and "dev" ships.
func IsDevelopment(labels []graph.Label) bool {
	marked := false
	for _, l := range labels {
		if developmentValues[l.Name] == nil {
			continue
		}
		if !Says(l) {
			return false
		}
		marked = true
	}
	return marked
}

// IsInherited reports whether a document's property of that name applies to each of its
// components that has none of its own, as GitLab's taxonomy says of these.
func IsInherited(name string) bool { return strings.HasPrefix(name, "gitlab:dependency_scanning:") }
