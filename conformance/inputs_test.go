package conformance

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// An input is a file or folder to convert.
type input struct {
	name, path, root string
}

func (in input) try(t *testing.T, mavenRepos ...string) (*manifest2sbom.Result, error) {
	opts := manifest2sbom.Options{
		Root:   in.root,
		Now:    time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC),
		Import: importers.Options{MavenRepos: mavenRepos},
	}
	return manifest2sbom.Read(t.Context(), opts, in.path)
}

func (in input) read(t *testing.T) *manifest2sbom.Result {
	t.Helper()
	result, err := in.try(t)
	if err != nil {
		t.Fatalf("%s: %v", in.name, err)
	}
	return result
}

// examples returns the example product, and each of its parts.
func examples(t *testing.T) []input {
	t.Helper()
	const dir = "../examples"
	inputs := []input{{"examples", dir, dir}}
	for _, part := range glob(t, dir+"/*") {
		if info, err := os.Stat(part); err == nil && info.IsDir() {
			inputs = append(inputs, input{"examples/" + filepath.Base(part), part, dir})
		}
	}
	return inputs
}

func haveCorpus() bool { return os.Getenv("CORPUS") != "" }

// corpusSBOMs returns the corpus's SBOMs and whole ORT results.
func corpusSBOMs(t *testing.T) []input {
	t.Helper()
	folders := []string{"sbom/cyclonedx-spec/", "sbom/spdx-examples/", "sbom/wild/", "ort/results/", "ort/sbom-by-ort/"}
	return corpusFiles(t, 300, func(name string) bool {
		return hasAnyPrefix(name, folders) && !strings.HasPrefix(name, "ort/results/partial/")
	})
}

func hasAnyPrefix(text string, prefixes []string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

// corpusManifests returns the corpus's manifests and archives, less those that are
// refused. The command's own tests hold which those are.
func corpusManifests(t *testing.T) []input {
	t.Helper()
	const atLeast = 100
	inputs := slices.DeleteFunc(corpusFiles(t, atLeast, isManifest), func(in input) bool {
		_, err := in.try(t)
		return err != nil
	})
	if len(inputs) < atLeast {
		t.Fatalf("only %d manifests of the corpus are read", len(inputs))
	}
	return inputs
}

func isManifest(name string) bool {
	if path.Ext(name) == ".kpar" {
		return true
	}
	matches := func(i importers.Importer) bool { return i.Format().Matches(name) }
	return !strings.Contains(name, "foreign/") && slices.ContainsFunc(manifest2sbom.Importers(), matches)
}

// corpusFiles returns the wanted files. The root folder of each is its second-level folder in the corpus.
func corpusFiles(t *testing.T, atLeast int, wanted func(name string) bool) (inputs []input) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(formattest.Corpus(t)), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		parts := strings.Split(name, "/")
		if len(parts) > 2 && wanted(name) {
			root := formattest.Corpus(t, parts[:2]...)
			inputs = append(inputs, input{"corpus/" + name, formattest.Corpus(t, name), root})
		}
		return nil
	})
	if err != nil || len(inputs) < atLeast {
		t.Fatalf("found %d files in the corpus, want %d or more: %v", len(inputs), atLeast, err)
	}
	return inputs
}

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s (%v)", pattern, err)
	}
	return paths
}
