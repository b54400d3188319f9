package maven

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// labelLicense is followed by a LicenseRef, and holds the name that it stands for.
const labelLicense = "builder:license:"

// licenses reads the license elements of a POM, each once.
func (m *model) licenses(elements []namedURL) []graph.License {
	expanded := make([]namedURL, len(elements))
	for i, element := range elements {
		expanded[i] = namedURL{Name: m.line(element.Name), URL: m.line(element.URL)}
	}
	var licenses []graph.License
	for _, element := range distinct.Items(expanded) {
		l := license.FromText(cmp.Or(element.Name, element.URL))
		l.URL = element.URL
		if l.Expression != "" || l.Name != "" {
			licenses = append(licenses, l)
		}
	}
	return licenses
}

// declare gives a component the licences of its POM. Maven's model defines several
// as a choice, which is one expression. An expression has no place for the URL of
// each licence, or for a name that is no identifier, so those become references
// and labels.
func declare(c *graph.Component, licenses []graph.License) {
	if len(licenses) < 2 {
		c.DeclaredLicenses = licenses
		return
	}
	var terms []string
	var taken distinct.IDs
	refs := map[string]string{} // by name
	for _, l := range licenses {
		if l.Expression == "" && refs[l.Name] == "" {
			refs[l.Name] = taken.Reserve(license.Ref(l.Name))
			c.Labels = append(c.Labels, graph.Label{Name: labelLicense + refs[l.Name], Value: l.Name})
		}
		term := cmp.Or(l.Expression, refs[l.Name])
		terms = append(terms, term)
		if l.URL != "" {
			c.References = append(c.References, graph.Reference{Type: "license", URL: l.URL, Comment: term})
		}
	}
	// OR binds least, so no term needs brackets.
	c.DeclaredLicenses = []graph.License{{Expression: strings.Join(distinct.Items(terms), " OR ")}}
}
