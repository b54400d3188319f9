package spdx3_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/spdx3"
	"github.com/manifest2sbom/manifest2sbom/graph"
	importer "github.com/manifest2sbom/manifest2sbom/importers/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

const fileName = "sbom.spdx3.json"

func checkLaw(t testing.TB, g *graph.Graph, plain bool) *formattest.Output {
	t.Helper()
	return formattest.CheckLaw(t, g, spdx3.All()[0], exporters.Options{Plain: plain}, importer.New(), fileName)
}

func read(t testing.TB, document string) (*graph.Graph, *graph.Report) {
	t.Helper()
	in := formattest.Files{fileName: document}.Input(t, fileName)
	return formattest.Import(t, importer.New(), in), in.Report
}

func write(t testing.TB, g *graph.Graph) *formattest.Output {
	t.Helper()
	return formattest.Export(t, spdx3.All()[0], g, exporters.Options{})
}

func TestLossesAreTheDifferences(t *testing.T) {
	for seed := range uint64(300) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			checkLaw(t, graphtest.Random(seed), true)
			for _, loss := range checkLaw(t, graphtest.Random(seed), false).Report.Losses {
				if loss.Field != "extensions.other.notes" && loss.Field != "extensions.other.extra" {
					t.Errorf("%v could have been carried", loss)
				}
			}
		})
	}
}

func TestOwnOutputIsCleanAndStable(t *testing.T) {
	for seed := range uint64(100) {
		first := write(t, graphtest.Random(seed))
		if again := write(t, graphtest.Random(seed)); !bytes.Equal(first.Bytes(), again.Bytes()) {
			t.Fatalf("seed %d: two runs differ", seed)
		}
		g, report := read(t, first.String())
		preserved := slices.DeleteFunc(g.Document.Extensions, func(e graph.Extension) bool { return e.CopyOf != "" })
		if len(report.Diagnostics)+len(report.Losses)+len(preserved) > 0 {
			t.Errorf("seed %d: reading it gives %v and %v", seed, report, preserved)
		}
	}
}

func TestRandomGraphsPassTheSchema(t *testing.T) {
	for seed := range uint64(25) {
		out := formattest.Export(t, spdx3.All()[0], graphtest.Random(seed), exporters.Options{Plain: seed > 4})
		formattest.CheckSchema(t, spdx3.All()[0].Format(), out.Bytes())
	}
}
