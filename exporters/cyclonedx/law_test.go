package cyclonedx_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/cyclonedx"
	importer "github.com/manifest2sbom/manifest2sbom/importers/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func TestLaw(t *testing.T) {
	all := cyclonedx.All()
	for seed := range uint64(400) {
		g, exporter := graphtest.Random(seed), all[int(seed)%len(all)]
		formattest.CheckLaw(t, g, exporter, exporters.Options{Plain: true}, importer.New(), "bom")
		out := formattest.CheckLaw(t, g, exporter, exporters.Options{}, importer.New(), "bom")
		for _, loss := range out.Report.Losses {
			if loss.Field != "extensions.other.notes" && loss.Field != "extensions.other.extra" {
				t.Errorf("%s loses what it could carry: %v", exporter.Format(), loss)
			}
		}
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

func TestRandomGraphsAreValid(t *testing.T) {
	all := cyclonedx.All()
	for seed := range uint64(160) {
		exporter := all[int(seed)%len(all)]
		out := formattest.Export(t, exporter, graphtest.Random(seed), exporters.Options{})
		formattest.CheckSchema(t, exporter.Format(), out.Bytes())
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}
