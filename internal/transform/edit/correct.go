package edit

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// Correct lets change overwrite facts of a component, and records those that it
// replaces. It reports whether the component has changed.
func Correct(c *graph.Component, report *graph.Report, change func()) bool {
	before := *c
	change()
	changes := loss.Changes(&before, c)
	for _, d := range changes {
		if len(d.Removed) > 0 {
			report.Infof(c.Origin, "corrected", "%s: %s was %s, and is replaced as asked",
				&before, d.Field, strings.Join(d.Removed, ", "))
		}
	}
	return len(changes) > 0
}

// SetLabels gives a document labels in place of those of the same names, and records
// the ones that it replaces.
func SetLabels(d *graph.Document, labels []graph.Label, report *graph.Report) {
	var result []graph.Label
	for _, old := range d.Labels {
		isNamed := slices.ContainsFunc(labels, func(l graph.Label) bool { return l.Name == old.Name })
		if isNamed && !slices.Contains(labels, old) {
			report.Infof(graph.Position{}, "corrected",
				"the document's label %s was %q, and is replaced as asked", old.Name, old.Value)
			continue
		}
		result = append(result, old)
	}
	for _, l := range labels {
		if !slices.Contains(result, l) {
			result = append(result, l)
		}
	}
	d.Labels = result
}
