package manifest2sbom

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	builderout "github.com/manifest2sbom/manifest2sbom/exporters/builder"
	cyclonedxout "github.com/manifest2sbom/manifest2sbom/exporters/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/exporters/html"
	licensedout "github.com/manifest2sbom/manifest2sbom/exporters/licensed"
	"github.com/manifest2sbom/manifest2sbom/exporters/notice"
	ortprojectout "github.com/manifest2sbom/manifest2sbom/exporters/ortproject"
	ortresultout "github.com/manifest2sbom/manifest2sbom/exporters/ortresult"
	"github.com/manifest2sbom/manifest2sbom/exporters/osvscanner"
	qompoterout "github.com/manifest2sbom/manifest2sbom/exporters/qompoter"
	spdxout "github.com/manifest2sbom/manifest2sbom/exporters/spdx"
	spdx3out "github.com/manifest2sbom/manifest2sbom/exporters/spdx3"
	sysandout "github.com/manifest2sbom/manifest2sbom/exporters/sysand"
	"github.com/manifest2sbom/manifest2sbom/exporters/view"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/importers/builder"
	"github.com/manifest2sbom/manifest2sbom/importers/cgmanifest"
	"github.com/manifest2sbom/manifest2sbom/importers/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/importers/espidf"
	"github.com/manifest2sbom/manifest2sbom/importers/gitmodules"
	"github.com/manifest2sbom/manifest2sbom/importers/licensed"
	"github.com/manifest2sbom/manifest2sbom/importers/meson"
	"github.com/manifest2sbom/manifest2sbom/importers/ortproject"
	"github.com/manifest2sbom/manifest2sbom/importers/ortresult"
	"github.com/manifest2sbom/manifest2sbom/importers/qompoter"
	"github.com/manifest2sbom/manifest2sbom/importers/spdx"
	"github.com/manifest2sbom/manifest2sbom/importers/spdx3"
	"github.com/manifest2sbom/manifest2sbom/importers/spreadsheet"
	"github.com/manifest2sbom/manifest2sbom/importers/sysand"
	"github.com/manifest2sbom/manifest2sbom/importers/west"
	cyclonedxformat "github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	ortresultformat "github.com/manifest2sbom/manifest2sbom/internal/format/ortresult"
	spdxformat "github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	spdx3format "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
)

// Importers returns a new list of the built-in importers, in the order in which
// they are asked about a file: SBOMs, whose marks are the surest, then manifests.
func Importers() []importers.Importer {
	return []importers.Importer{
		// SBOMs
		cyclonedx.New(),
		spdx.New(),
		spdx3.New(),
		ortresult.New(),

		// Manifests
		ortproject.New(),
		sysand.New(),
		builder.New(),
		qompoter.New(),
		licensed.New(),
		spreadsheet.New(),
		cgmanifest.New(),
		meson.New(),
		espidf.New(),
		gitmodules.New(),
		west.New(),
	}
}

// Exporters returns a new list of the built-in exporters.
func Exporters() []exporters.Exporter {
	return slices.Concat(
		// SBOMs
		cyclonedxout.All(),
		spdxout.All(),
		ortresultout.All(),
		spdx3out.All(),

		// Manifests
		ortprojectout.All(),
		sysandout.All(),
		builderout.All(),
		qompoterout.All(),
		licensedout.All(),

		// Views
		view.All(),
		html.All(),
		notice.All(),
		osvscanner.All(),
	)
}

// standards returns what knows the references in each standard's extensions.
func standards() []refs.Standard {
	return []refs.Standard{
		// CycloneDX
		cyclonedxformat.Refs{},

		// SPDX 2
		spdxformat.References{},

		// SPDX 3
		spdx3format.Refs{},

		// ORT
		ortresultformat.Refs{},
	}
}

// isScannerCache reports whether a manifest format holds what a scanner has found in a project.
func isScannerCache(format importers.Format) bool { return format.Name == licensed.New().Format().Name }

// hasNoScopes reports whether a format lists a test framework like any other dependency.
func hasNoScopes(format importers.Format) bool {
	return slices.Contains([]string{"gitmodules", "west", "meson"}, format.Name)
}
