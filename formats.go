package manifest2sbom

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	builderout "github.com/manifest2sbom/manifest2sbom/exporters/builder"
	cyclonedxout "github.com/manifest2sbom/manifest2sbom/exporters/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/exporters/html"
	sysandout "github.com/manifest2sbom/manifest2sbom/exporters/sysand"
	"github.com/manifest2sbom/manifest2sbom/exporters/view"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/importers/builder"
	"github.com/manifest2sbom/manifest2sbom/importers/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/importers/sysand"
)

// Importers returns a new list of the built-in importers, in the order in which
// they are asked about a file: SBOMs, whose marks are the surest, then manifests.
func Importers() []importers.Importer {
	return []importers.Importer{
		// SBOMs
		cyclonedx.New(),

		// Manifests
		sysand.New(),
		builder.New(),
	}
}

// Exporters returns a new list of the built-in exporters.
func Exporters() []exporters.Exporter {
	return slices.Concat(
		// SBOMs
		cyclonedxout.All(),

		// Manifests
		[]exporters.Exporter{sysandout.New()},
		[]exporters.Exporter{builderout.New()},

		// Views
		view.All(),
		[]exporters.Exporter{html.New()},
	)
}
