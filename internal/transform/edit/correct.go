package edit

import (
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
