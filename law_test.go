package manifest2sbom_test

import (
	"slices"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

// converters returns the exporters that are bound by the law.
func converters() []exporters.Exporter {
	return slices.DeleteFunc(manifest2sbom.Exporters(), func(e exporters.Exporter) bool {
		return e.Format().Kind == exporters.View
	})
}

// unwritten returns the fields that come from where a manifest lies, not from its text.
func unwritten(f exporters.Format) []string {
	if f.Kind == exporters.Manifest {
		return []string{"id", "manifest"}
	}
	return nil
}

// For any graph and any format, the losses are exactly the differences between the
// graph and what is read back. Package fact tests that the graphs set every field.
func TestTheLaw(t *testing.T) {
	for _, exporter := range converters() {
		f := exporter.Format()
		t.Run(f.String(), func(t *testing.T) {
			t.Parallel()
			const seeds = 40
			written := 0
			for seed := range uint64(seeds) {
				g, out, opts := graphtest.Random(9000+seed), &formattest.Output{}, exporters.Options{Plain: seed%2 == 1}
				report, err := exporter.Export(out, g, opts)
				if err != nil && f.Kind == exporters.Manifest {
					continue // it needs a value that the graph lacks
				} else if err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
				written++
				if changed := graphtest.Differences(graphtest.Random(9000+seed), g); len(changed) > 0 {
					t.Errorf("seed %d: the exporter changed the graph: %v", seed, changed)
				}
				back := formattest.ReadBack(t, manifest2sbom.Importers(), f, out)
				for _, breach := range graphtest.Breaches(g, back, report.Losses, unwritten(f)...) {
					t.Errorf("seed %d: %s", seed, breach)
				}
			}
			if written < seeds/10 {
				t.Errorf("only %d of %d graphs are written", written, seeds)
			}
		})
	}
}

func TestFormatsAreListedOnce(t *testing.T) {
	seen := map[string]bool{}
	for _, exporter := range manifest2sbom.Exporters() {
		name := exporter.Format().String()
		if seen[name] {
			t.Errorf("%s is listed twice", name)
		}
		seen[name] = true
	}
}
