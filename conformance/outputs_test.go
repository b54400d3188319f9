package conformance

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

// An output is a document on disk, with the graph that a judge should see in it.
type output struct {
	name   string
	path   string
	format exporters.Format
	graph  *graph.Graph
	// source is what a manifest was written from, where graph is what it gives back.
	source *graph.Graph
}

// formats are the outputs that one judge takes, the default first.
type formats []exporters.Exporter

// judged lists, for each judge, how the names of its formats start.
var judged = struct{ cycloneDX, spdx2, spdx3, ort, ortProject, sysand, builder []string }{
	cycloneDX:  []string{"cyclonedx-"},
	spdx2:      []string{"spdx-json@2.", "spdx-tag-value", "spdx-yaml"},
	spdx3:      []string{"spdx-json@3."},
	ort:        []string{"ort-"},
	ortProject: []string{"ortproject"},
	sysand:     []string{"sysand"},
	builder:    []string{"builder"},
}

func formatsOf(prefixes []string) formats {
	return slices.DeleteFunc(manifest2sbom.Exporters(), func(e exporters.Exporter) bool {
		return !hasAnyPrefix(e.Format().String(), prefixes)
	})
}

func TestEveryFormatHasAJudge(t *testing.T) {
	exceptions := []string{"qompoter", "licensed"} // docs/conformance.md names them
	known := slices.Concat(judged.cycloneDX, judged.spdx2, judged.spdx3,
		judged.ort, judged.ortProject, judged.sysand, judged.builder, exceptions)
	for _, e := range manifest2sbom.Exporters() {
		f := e.Format()
		if f.Kind != exporters.View && !hasAnyPrefix(f.String(), known) {
			t.Errorf("%s has no judge", f)
		}
	}
}

// all returns the outputs of every source.
func (f formats) all(t *testing.T, seeds int) []output {
	t.Helper()
	return slices.Concat(f.golden(t), f.examples(t), f.corpus(t), f.random(t, seeds))
}

// plain writes SBOMs and random graphs with no carried entries, which other tools do
// not read. Each is written in one of the formats, in turn.
func (f formats) plain(t *testing.T, seeds int) (outputs []output) {
	t.Helper()
	add := func(name string, result *manifest2sbom.Result) {
		next := formats{f[len(outputs)%len(f)]}
		outputs = append(outputs, next.write(t, name, result, exporters.Options{Plain: true})...)
	}
	for _, dir := range slices.Concat(glob(t, "../testdata/golden/spdx*"), glob(t, "../testdata/golden/cyclonedx*")) {
		for _, path := range glob(t, dir+"/input/*") {
			in := input{strings.TrimPrefix(path, "../testdata/"), path, dir}
			add(in.name, in.read(t))
		}
	}
	if haveCorpus() {
		for _, in := range corpusSBOMs(t) {
			add(in.name, in.read(t))
		}
	}
	for seed := range seeds {
		add(fmt.Sprint("random/", seed), &manifest2sbom.Result{Graph: graphtest.Random(uint64(seed))})
	}
	return outputs
}

// golden returns the committed outputs. Their graph is what we read from them.
func (f formats) golden(t *testing.T) (outputs []output) {
	t.Helper()
	for _, e := range f {
		format, pattern := e.Format(), e.Format().String()
		if !format.Folder {
			pattern += filepath.Ext(format.Endings[0])
		}
		paths, _ := filepath.Glob("../testdata/golden/*/expected/" + pattern)
		for _, path := range paths {
			out := &formattest.Output{}
			if format.Folder {
				out.Files = golden.Read(t, path)
			} else {
				out.WriteString(readFile(t, path))
			}
			name := strings.TrimPrefix(filepath.Dir(filepath.Dir(path)), "../testdata/")
			outputs = append(outputs, save(t, name, format, out, nil))
		}
	}
	if len(outputs) == 0 {
		t.Fatalf("there is no golden output of %s", f[0].Format())
	}
	return outputs
}

// examples returns each example in each format.
func (f formats) examples(t *testing.T) (outputs []output) {
	t.Helper()
	for _, in := range examples(t) {
		outputs = append(outputs, f.write(t, in.name, in.read(t), exporters.Options{})...)
	}
	return outputs
}

// corpus returns each file of the corpus in the default format, and in one of the
// others in turn.
func (f formats) corpus(t *testing.T) (outputs []output) {
	t.Helper()
	if !haveCorpus() {
		return nil
	}
	for i, in := range slices.Concat(corpusManifests(t), corpusSBOMs(t)) {
		chosen := formats{f[0]}
		if others := f[1:]; len(others) > 0 {
			chosen = append(chosen, others[i%len(others)])
		}
		outputs = append(outputs, chosen.write(t, in.name, in.read(t), exporters.Options{})...)
	}
	return outputs
}

// random returns each seed's graph in one format, carried and plain.
func (f formats) random(t *testing.T, seeds int) (outputs []output) {
	t.Helper()
	for seed := range seeds {
		result := &manifest2sbom.Result{Graph: graphtest.Random(uint64(seed))}
		chosen := formats{f[seed%len(f)]}
		outputs = slices.Concat(outputs,
			chosen.write(t, fmt.Sprint("random/", seed), result, exporters.Options{}),
			chosen.write(t, fmt.Sprint("random/", seed, "-plain"), result, exporters.Options{Plain: true}))
	}
	if len(outputs) < seeds/2 {
		t.Fatalf("%d seeds give only %d outputs", seeds, len(outputs))
	}
	return outputs
}

// write returns an output in each format, less the manifests that need a value
// which the graph lacks.
func (f formats) write(t *testing.T, name string, result *manifest2sbom.Result, opts exporters.Options) []output {
	t.Helper()
	var outputs []output
	for _, e := range f {
		format, out := e.Format(), &formattest.Output{}
		err := result.Export(out, e, opts)
		switch {
		case err == nil && format.Kind == exporters.SBOM:
			outputs = append(outputs, save(t, name, format, out, result.Graph))
		case err == nil: // A manifest holds only a part of the graph, so the judge should see what reads back.
			saved := save(t, name, format, out, nil)
			saved.source = result.Graph
			outputs = append(outputs, saved)
		case format.Kind == exporters.SBOM || !strings.Contains(err.Error(), "--source-"):
			t.Errorf("%s as %s: %v", name, format, err)
		}
	}
	return outputs
}

// save puts a document into a folder of its own, which -artifacts keeps. With no graph, it reads one back.
func save(t *testing.T, name string, format exporters.Format, out *formattest.Output, g *graph.Graph) output {
	t.Helper()
	name += "/" + format.String()
	dir := filepath.Join(t.ArtifactDir(), name)
	file, files := "", out.Files
	if !format.Folder {
		file = format.Endings[0]
		if strings.HasPrefix(file, ".") {
			file = "out" + file
		}
		files = formattest.Files{file: out.String()}
	}
	files.WriteTo(t, dir)
	saved := output{name: name, path: filepath.Join(dir, file), format: format, graph: g}
	if g == nil {
		saved.graph = input{saved.name, saved.path, dir}.read(t).Graph
	}
	return saved
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
