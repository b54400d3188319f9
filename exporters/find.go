package exporters

import (
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
)

// Find returns the exporter of a list that "name" or "name@version" selects.
func Find(list []Exporter, format string) (Exporter, error) {
	name, version, _ := strings.Cut(strings.ToLower(format), "@")
	var names, versions []string
	for _, exporter := range list {
		f := exporter.Format()
		if f.Name == name && (version == "" || f.Version == version) {
			return exporter, nil
		}
		if f.Name == name {
			versions = append(versions, f.Version)
		}
		if !slices.Contains(names, f.Name) {
			names = append(names, f.Name)
		}
	}
	if len(versions) == 0 {
		remedy := suggest.Or("use one of "+strings.Join(names, ", "), name, names)
		return nil, fmt.Errorf("%q is no output format; %s", name, remedy)
	}
	if versions[0] == "" {
		return nil, fmt.Errorf("%s has no versions; leave out @%s", name, version)
	}
	return nil, fmt.Errorf("%s has no version %q; use one of %s", name, version, strings.Join(versions, ", "))
}
