package ortproject_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/ortproject"
	"github.com/manifest2sbom/manifest2sbom/graph"
	ortprojectin "github.com/manifest2sbom/manifest2sbom/importers/ortproject"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func TestLaw(t *testing.T) {
	for seed := range uint64(240) {
		exporter := ortproject.All()[seed%2]
		name := exporter.Format().Endings[0]
		for _, plain := range []bool{false, true} {
			opts := exporters.Options{Plain: plain}
			out := formattest.CheckLaw(t, graphtest.Random(seed), exporter, opts, ortprojectin.New(), name)
			// The importer warns of all that ORT would refuse. ORT does take a version
			// that differs from its purl's, as some of these graphs have.
			in := formattest.Files{name: out.String()}.Input(t, name)
			formattest.Import(t, ortprojectin.New(), in)
			for _, d := range in.Report.Diagnostics {
				if d.Severity != graph.Info && d.Code != "contradiction" {
					t.Errorf("plain=%v: %v", plain, d)
				}
			}
		}
		if t.Failed() {
			t.Fatal("seed", seed)
		}
	}
}
