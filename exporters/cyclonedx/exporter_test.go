package cyclonedx_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/formattest"
)

func exporterFor(t testing.TB, format string) exporters.Exporter {
	t.Helper()
	for _, exporter := range cyclonedx.All() {
		if exporter.Format().String() == format {
			return exporter
		}
	}
	t.Fatalf("no exporter for %s", format)
	return nil
}

func export(t testing.TB, format string, g *graph.Graph) *formattest.Output {
	t.Helper()
	return formattest.Export(t, exporterFor(t, format), g, exporters.Options{})
}
