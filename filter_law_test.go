package manifest2sbom_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/diff"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func TestTheFilterLaw(t *testing.T) {
	removed := 0
	for seed := range uint64(90) {
		a, b := overlappingPair(seed)
		paths := []string{save(t, a, standardFormats[seed%3])}
		if seed%2 == 1 {
			paths = append(paths, save(t, b, standardFormats[seed/3%3]))
		}
		removed += checkFilter(t, manifest2sbom.Options{NoDev: true}, paths...)
	}
	if removed < 30 {
		t.Errorf("only %d components were left out", removed)
	}
}

// Few public documents have scopes, so a correction takes out every third component.
func TestTheFilterLawOnTheCorpus(t *testing.T) {
	thinOut := func(g *graph.Graph, _ *graph.Report) bool {
		for i, c := range g.Components {
			if i%3 == 1 {
				c.Usage = graph.UsageExcluded
			}
		}
		return true
	}
	for _, path := range corpusSBOMs(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			checkFilter(t, manifest2sbom.Options{NoDev: true, Correct: thinOut}, path)
		})
	}
}

// checkFilter holds the law, and returns how many components have left.
func checkFilter(t *testing.T, opts manifest2sbom.Options, paths ...string) int {
	t.Helper()
	whole := read(t, manifest2sbom.Options{Correct: opts.Correct}, paths...).Graph
	result := read(t, opts, paths...)
	stays, existed := result.Graph.ByID(), whole.ByID()
	for _, c := range whole.Components {
		if stays[c.ID] == nil {
			continue
		}
		want := slices.DeleteFunc(slices.Clone(c.Edges), func(e graph.Edge) bool {
			return e.Class.Development() || stays[e.To] == nil
		})
		if !slices.EqualFunc(want, stays[c.ID].Edges, func(a, b graph.Edge) bool { return cmp.Equal(a, b) }) {
			t.Errorf("%s has the edges %v, want %v", c, stays[c.ID].Edges, want)
		}
		before, after := leavesByField(t, c), leavesByField(t, stays[c.ID])
		for field, leaves := range before {
			if field != "edges" && len(after[field]) != len(leaves) {
				t.Errorf("%s has lost %s", c, field)
			}
		}
	}

	hasLeft := func(ref graph.Ref) bool { return existed[ref.ID] != nil && stays[ref.ID] == nil }
	want, got := findings(whole, hasLeft), findings(result.Graph, func(graph.Ref) bool { return false })
	if d := cmp.Diff(want, got); d != "" {
		t.Errorf("%s: %s", paths, d)
	}
	checkOutputsKeepTheirReferences(t, result)
	return len(existed) - len(stays)
}

// findings lists the statements and annotations about components and the document.
func findings(g *graph.Graph, skip func(graph.Ref) bool) []string {
	var found []string
	for _, v := range g.Document.Vulnerabilities {
		for _, s := range v.Statements {
			if !skip(s.Subject) && s.Subject.URI == "" {
				found = append(found, fmt.Sprint(v.ID, v.Ratings, s))
			}
		}
	}
	snippets := map[string]graph.Ref{}
	for _, s := range g.Document.Snippets {
		snippets[s.LocalID] = s.File
	}
	for _, a := range g.Document.Annotations {
		if !skip(a.Subject) && !skip(snippets[a.Subject.ID]) && a.Subject.URI == "" {
			found = append(found, fmt.Sprint(a.Subject, a.Text))
		}
	}
	return found
}

func TestADocumentDoesNotDifferFromItsConversion(t *testing.T) {
	for seed := range uint64(30) {
		checkConversions(t, save(t, graphtest.Random(seed), standardFormats[seed%3]))
	}
}

func TestAPublicDocumentDoesNotDifferFromItsConversion(t *testing.T) {
	for _, path := range corpusSBOMs(t) {
		checkConversions(t, path)
	}
}

func checkConversions(t *testing.T, path string) {
	t.Helper()
	original := read(t, manifest2sbom.Options{}, path)
	for _, format := range standardFormats {
		converted := read(t, manifest2sbom.Options{}, saveText(t, write(t, original, format)))
		if d := diff.Graphs(original.Graph, converted.Graph); !d.Empty() {
			t.Errorf("%s as %s:\n%s", path, format, d.Text(false))
		}
	}
}
