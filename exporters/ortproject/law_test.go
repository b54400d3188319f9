package ortproject_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/ortproject"
	"github.com/manifest2sbom/manifest2sbom/graph"
	ortprojectin "github.com/manifest2sbom/manifest2sbom/importers/ortproject"
	"github.com/manifest2sbom/manifest2sbom/internal/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/graphtest"
)

func TestLaw(t *testing.T) {
	for seed := range uint64(240) {
		exporter := ortproject.All()[seed%2]
		name := exporter.Format().Endings[0]
		for _, plain := range []bool{false, true} {
			out := formattest.CheckLaw(t, graphtest.Random(seed), exporter, exporters.Options{Plain: plain}, ortprojectin.New(), name)
			// The importer warns of all that ORT would refuse.
			in := formattest.Files{name: out.String()}.Input(t, name)
			if formattest.Import(t, ortprojectin.New(), in); in.Report.Has(graph.Warning) {
				t.Errorf("plain=%v: %v", plain, in.Report.Diagnostics)
			}
		}
		if t.Failed() {
			t.Fatal("seed", seed)
		}
	}
}
