package manifest2sbom_test

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

// The tests of the laws read real files through the real importers.

// standardFormats has a format of each standard.
var standardFormats = []string{"cyclonedx-json", "spdx-json", "spdx-json@3.0.1"}

// tagLabel names the label by which a component is recognised after a merge.
const tagLabel = "test:tag"

// tagger labels each component with its file and its ID.
type tagger struct{ importers.Importer }

func (t tagger) Import(ctx context.Context, in *importers.Input) *graph.Graph {
	g := t.Importer.Import(ctx, in)
	if g == nil {
		return nil
	}
	for i, c := range g.Components {
		tag := graph.Label{Name: tagLabel, Value: fmt.Sprint(in.RootDir, "/", in.Path, "#", i)}
		c.Labels = append(slices.Clip(c.Labels), tag)
	}
	return g
}

// readTagged is Read with tagged components.
func readTagged(t *testing.T, opts manifest2sbom.Options, paths ...string) *manifest2sbom.Result {
	t.Helper()
	for _, importer := range manifest2sbom.Importers() {
		opts.Importers = append(opts.Importers, tagger{importer})
	}
	return read(t, opts, paths...)
}

func read(t *testing.T, opts manifest2sbom.Options, paths ...string) *manifest2sbom.Result {
	t.Helper()
	opts.Now = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	result, err := manifest2sbom.Read(t.Context(), opts, paths...)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// successors maps the IDs of one tagged graph to the components that they became in another.
func successors(from, in *graph.Graph) map[string]*graph.Component {
	byTag := map[string]*graph.Component{}
	for _, c := range in.Components {
		for _, l := range c.Labels {
			if l.Name == tagLabel {
				byTag[l.Value] = c
			}
		}
	}
	found := map[string]*graph.Component{}
	for _, c := range from.Components {
		if successor := byTag[c.Labels[len(c.Labels)-1].Value]; successor != nil {
			found[c.ID] = successor
		}
	}
	return found
}

// save writes a graph into a new file, and returns its path.
func save(t *testing.T, g *graph.Graph, format string) string {
	t.Helper()
	exporter, err := exporters.Find(manifest2sbom.Exporters(), format)
	if err != nil {
		t.Fatal(err)
	}
	return saveText(t, formattest.Export(t, exporter, g, exporters.Options{}).String())
}

func saveText(t *testing.T, text string) string {
	t.Helper()
	dir := t.TempDir()
	formattest.Files{"sbom.json": text}.WriteTo(t, dir)
	return filepath.Join(dir, "sbom.json")
}

func write(t *testing.T, result *manifest2sbom.Result, format string) string {
	t.Helper()
	var out bytes.Buffer
	if err := result.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// overlappingPair returns two random graphs that share some packages, of which they
// say different things, and some IDs, by which they mean different packages.
func overlappingPair(seed uint64) (a, b *graph.Graph) {
	a, b = graphtest.Random(2*seed), graphtest.Random(2*seed+1)
	random := rand.New(rand.NewPCG(seed, 2))
	for i, c := range b.Components[:min(len(a.Components), len(b.Components))] {
		if twin := a.Components[i]; random.IntN(2) == 0 {
			c.Group, c.Name, c.Version = twin.Group, twin.Name, twin.Version
			c.PURL, c.Manifest = twin.PURL, twin.Manifest
		}
	}
	return a, b
}

// corpusSBOMs returns the public SBOMs that can be read.
func corpusSBOMs(t *testing.T) []string {
	t.Helper()
	var paths []string
	collect := func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasSuffix(path, ".xml") && isSmall(path) {
			paths = append(paths, path)
		}
		return err
	}
	for _, folder := range []string{"cyclonedx-spec/1.6", "spdx-examples", "wild"} {
		if err := filepath.WalkDir(formattest.Corpus(t, "sbom", folder), collect); err != nil {
			t.Fatal(err)
		}
	}
	paths = slices.DeleteFunc(paths, func(path string) bool {
		_, err := manifest2sbom.Read(t.Context(), manifest2sbom.Options{}, path)
		return err != nil
	})
	if len(paths) < 50 {
		t.Fatalf("only %d SBOMs of the corpus can be read", len(paths))
	}
	return paths
}

func isSmall(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Size() < 1<<20
}
