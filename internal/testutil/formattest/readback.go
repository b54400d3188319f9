package formattest

import (
	"maps"
	"path/filepath"
	"slices"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// ReadBack imports an export by detection alone, as a user's next run would.
func ReadBack(t testing.TB, list []importers.Importer, f exporters.Format, out *Output) *graph.Graph {
	t.Helper()
	files := out.Files
	if !f.Folder {
		files = Files{"out" + filepath.Ext(f.Endings[0]): out.String()}
		if f.Kind == exporters.Manifest {
			files = Files{f.Endings[0]: out.String()}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		in := files.Input(t, name)
		i := slices.IndexFunc(list, func(i importers.Importer) bool {
			return (f.Kind == exporters.SBOM || i.Format().Matches(name)) && i.Detect(in)
		})
		if i >= 0 {
			return Import(t, list[i], in)
		}
	}
	t.Fatalf("no importer detects what %s writes: %v", f, files)
	return nil
}
