package ortresult_test

import (
	"slices"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/ortresult"
	ortresultin "github.com/manifest2sbom/manifest2sbom/importers/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func TestLaw(t *testing.T) {
	neverCarried := []string{"component", "edges", "extensions.other.notes", "extensions.other.extra"}
	for seed := range uint64(240) {
		exporter := ortresult.All()[seed%2]
		for _, plain := range []bool{false, true} {
			opts, name := exporters.Options{Plain: plain}, exporter.Format().Endings[0]
			out := formattest.CheckLaw(t, graphtest.Random(seed), exporter, opts, ortresultin.New(), name)
			for _, l := range out.Report.Losses {
				if !plain && !slices.Contains(neverCarried, l.Field) {
					t.Errorf("a label could have carried %+v", l)
				}
			}
		}
		if t.Failed() {
			t.Fatal("seed", seed)
		}
	}
}
