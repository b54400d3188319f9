// Package plugintest runs an importer or an exporter in a test, and holds it to the
// promises that the built-in formats keep.
package plugintest

import (
	"reflect"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

// Files is a folder tree in memory: contents by slash-separated path.
type Files map[string]string

// Import imports one of the files, with the others around it, as the command does
// with --from. The graph is nil if the report holds an error.
//
// The test fails if the importer gives neither a graph nor an error, if an ID is
// missing or repeated, if an edge or a root names no component, or if a second import
// gives something else. That makes Import the body of a fuzz target too.
func Import(t testing.TB, importer importers.Importer, files Files, name string) (*graph.Graph, graph.Report) {
	t.Helper()
	g, report := importOnce(t, importer, files, name)
	again, reportAgain := importOnce(t, importer, files, name)
	if !reflect.DeepEqual(g, again) || !reflect.DeepEqual(report, reportAgain) {
		t.Errorf("%s: two imports differ; keep the order of maps and the clock out of the result", name)
	}
	return g, report
}

func importOnce(t testing.TB, importer importers.Importer, files Files, name string) (*graph.Graph, graph.Report) {
	t.Helper()
	in := formattest.Files(files).Input(t, name)
	if in.Report.Has(graph.Error) {
		return nil, *in.Report
	}
	g := importer.Import(t.Context(), in)
	switch {
	case in.Report.Has(graph.Error):
		return nil, *in.Report
	case g == nil:
		t.Errorf("%s: the importer gives no graph and no error", name)
		return nil, *in.Report
	case !normalize.IsSound(g):
		t.Errorf("%s: an ID is missing or repeated, or an edge or a root names no component", name)
	}
	normalize.Graph(g, name, in.Report)
	return g, *in.Report
}

// CheckLosses exports a fixed series of awkward graphs, and has the importer read each
// output back from a file of the given name. The test fails unless the reported losses
// are exactly what differs. For a format that is a folder, name is one of its files.
func CheckLosses(t testing.TB, exporter exporters.Exporter, importer importers.Importer, name string) {
	t.Helper()
	const graphs = 100
	for seed := uint64(0); seed < graphs && !t.Failed(); seed++ {
		formattest.CheckLaw(t, graphtest.Random(seed), exporter, exporters.Options{Plain: seed%2 == 1}, importer, name)
	}
}
