package manifest2sbom

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/view"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// Importers returns a new list of the built-in importers, in the order in which
// they are asked about a file: SBOMs, whose marks are the surest, then manifests.
func Importers() []importers.Importer {
	return []importers.Importer{
		// SBOMs

		// Manifests
	}
}

// Exporters returns a new list of the built-in exporters.
func Exporters() []exporters.Exporter {
	return slices.Concat(
		// SBOMs

		// Manifests

		// Views
		view.All(),
	)
}
