package ortresult_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/ortresult"
	ortresultin "github.com/manifest2sbom/manifest2sbom/importers/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func TestLaw(t *testing.T) {
	for seed := range uint64(240) {
		exporter := ortresult.All()[seed%2]
		for _, plain := range []bool{false, true} {
			out := formattest.CheckLaw(t, graphtest.Random(seed), exporter, exporters.Options{Plain: plain}, ortresultin.New(), exporter.Format().Endings[0])
			for _, l := range out.Report.Losses {
				if !plain && l.Field != "component" && l.Field != "edges" && l.Field != "extensions.other.notes" && l.Field != "extensions.other.extra" {
					t.Errorf("a label could have carried %+v", l)
				}
			}
		}
		if t.Failed() {
			t.Fatal("seed", seed)
		}
	}
}
