package manifest2sbom_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func TestTheMergeLaw(t *testing.T) {
	for seed := range uint64(90) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			a, b := overlappingPair(seed)
			checkMerge(t, save(t, a, standardFormats[seed%3]), save(t, b, standardFormats[seed/3%3]))
		})
	}
}

func TestTheMergeLawOnTheCorpus(t *testing.T) {
	paths := corpusSBOMs(t)
	random := rand.New(rand.NewPCG(1, 1))
	for i, path := range paths {
		// A neighbour is mostly of the same standard, and has the same IDs.
		for _, other := range []string{paths[(i+1)%len(paths)], paths[random.IntN(len(paths))]} {
			t.Run(filepath.Base(path)+"+"+filepath.Base(other), func(t *testing.T) {
				t.Parallel()
				checkMerge(t, path, other)
			})
		}
	}
}

func TestADocumentMergedWithItselfKeepsItsFacts(t *testing.T) {
	for seed := range uint64(60) {
		checkSelfMerge(t, save(t, graphtest.Random(seed), standardFormats[seed%3]))
	}
}

func TestAPublicDocumentMergedWithItselfKeepsItsFacts(t *testing.T) {
	for _, path := range corpusSBOMs(t) {
		checkSelfMerge(t, path)
	}
}

func checkSelfMerge(t *testing.T, path string) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	alone := read(t, manifest2sbom.Options{}, path)
	dir := t.TempDir()
	formattest.Files{filepath.Base(path): string(data)}.WriteTo(t, dir)
	merged := read(t, manifest2sbom.Options{}, path, filepath.Join(dir, filepath.Base(path)))
	if len(alone.Graph.Document.Roots) != 1 {
		// The merge has put a product above what the document describes.
		if added := len(merged.Graph.Components) - len(alone.Graph.Components); added == 1 {
			merged.Graph.Components = merged.Graph.Components[1:]
		}
		merged.Graph.Document.Roots = alone.Graph.Document.Roots
	}
	// The result is a new document, and keeps the identity of the old one in labels.
	ofIdentity := []string{"id", "revision", "name", "created", "labels"}
	for _, d := range graphtest.Differences(alone.Graph, merged.Graph) {
		if d.Component != "" || !slices.Contains(ofIdentity, d.Field) {
			t.Errorf("%s: %s", path, d)
		}
	}
	for _, d := range merged.Report.Diagnostics {
		if d.Code == "contradiction" || d.Code == "conflicting-analysis" {
			t.Errorf("%s: %s", path, d)
		}
	}
}

// checkMerge holds the law for two files. It shares no code with the merge.
func checkMerge(t *testing.T, paths ...string) {
	merged := readTagged(t, manifest2sbom.Options{}, paths...)
	lost := map[[2]string]bool{}
	for _, l := range merged.Report.Losses {
		field, _, _ := strings.Cut(l.Field, ".")
		lost[[2]string{l.Component, field}] = true
	}
	oneListsAll := false
	saidOf := map[*graph.Component][]*graph.Component{}
	for _, path := range paths {
		input := readTagged(t, manifest2sbom.Options{}, path).Graph
		became := successors(input, merged.Graph)
		for _, c := range input.Components {
			if became[c.ID] == nil {
				t.Fatalf("%s is gone", c)
			}
			checkFactsAreKept(t, c, became, lost)
			saidOf[became[c.ID]] = append(saidOf[became[c.ID]], c)
		}
		listsAll := len(input.Document.Roots) == 1 && len(input.Components) == len(merged.Graph.Components)
		oneListsAll = oneListsAll || listsAll
		checkStatementsAreKept(t, input, merged.Graph, became)
	}
	for c, sources := range saidOf {
		checkNothingIsInvented(t, c, sources)
	}
	// A document to which the others add no component stays as flat as it was.
	if !oneListsAll {
		checkAllIsBelowTheProduct(t, merged.Graph)
	}
	checkOutputsKeepTheirReferences(t, merged)
}

// reconciled are the fields in which two values may be one fact in other words, or
// in which the wider value is the true one. Other tests hold their rules.
var reconciled = []string{"id", "edges", "group", "name", "purl", "type", "vcs", "usage", "unresolved", "dependencies"}

func checkFactsAreKept(t *testing.T, c *graph.Component, became map[string]*graph.Component, lost map[[2]string]bool) {
	now := became[c.ID]
	kept := leavesByField(t, now)
	for field, leaves := range leavesByField(t, c) {
		if slices.Contains(reconciled, field) || lost[[2]string{now.ID, field}] {
			continue
		}
		for _, leaf := range leaves {
			if !slices.Contains(kept[field], leaf) {
				t.Errorf("%s has lost %s %q in silence", c, field, leaf)
			}
		}
	}
	for _, e := range c.Edges {
		e.To = became[e.To].ID
		if !slices.ContainsFunc(now.Edges, func(other graph.Edge) bool { return fmt.Sprint(e) == fmt.Sprint(other) }) {
			t.Errorf("%s has lost the edge %v", c, e)
		}
	}
}

func checkStatementsAreKept(t *testing.T, input, merged *graph.Graph, became map[string]*graph.Component) {
	kept := statements(merged, func(id string) string { return id }, merged.ByID())
	for text := range statements(input, func(id string) string { return became[id].ID }, input.ByID()) {
		if !kept[text] {
			t.Errorf("the merge lacks %s", text)
		}
	}
}

// statements puts into words what a document says about its components.
func statements(g *graph.Graph, rename func(string) string, components map[string]*graph.Component) map[string]bool {
	said := map[string]bool{}
	note := func(subject graph.Ref, words ...any) {
		said[fmt.Sprintf("%q", words)] = true
		if components[subject.ID] != nil {
			said[fmt.Sprintf("%q on %s", words, rename(subject.ID))] = true
		}
	}
	for _, v := range g.Document.Vulnerabilities {
		note(graph.Ref{}, v.ID)
		if v.Description != "" {
			note(graph.Ref{}, v.ID, v.Description)
		}
		for _, r := range v.Ratings {
			note(graph.Ref{}, v.ID, r.Score, r.Severity)
		}
		for _, s := range v.Statements {
			note(s.Subject, v.ID)
			for _, word := range append([]string{s.Analysis.State, s.Analysis.Detail}, s.Analysis.Responses...) {
				if word != "" {
					note(s.Subject, v.ID, word)
				}
			}
		}
	}
	for _, a := range g.Document.Annotations {
		note(a.Subject, "annotation", a.Text)
	}
	for _, s := range g.Document.Snippets {
		note(s.File, "snippet", fmt.Sprint(s.Bytes))
	}
	return said
}

func checkNothingIsInvented(t *testing.T, c *graph.Component, sources []*graph.Component) {
	wasComplete := func(source *graph.Component) bool { return source.Dependencies == graph.Complete }
	if c.Dependencies == graph.Complete && !slices.ContainsFunc(sources, wasComplete) {
		t.Errorf("no input calls the dependencies of %s complete", c)
	}
	saidSo := func(source *graph.Component) bool { return licenseSet(source) == licenseSet(c) }
	if !slices.ContainsFunc(sources, saidSo) {
		t.Errorf("no input says that %s is under %s", c, licenseSet(c))
	}
}

func licenseSet(c *graph.Component) string {
	var names []string
	for _, l := range c.DeclaredLicenses {
		names = append(names, withoutSuffix(cmp.Or(l.Expression, l.Name)))
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), " and ")
}

// checkAllIsBelowTheProduct follows edges both ways, since an ancestor or a source
// has its edge to what was made from it.
func checkAllIsBelowTheProduct(t *testing.T, g *graph.Graph) {
	if len(g.Components) == 0 {
		return
	}
	if len(g.Document.Roots) != 1 {
		t.Fatalf("the roots are %q", g.Document.Roots)
	}
	from := slices.Clone(g.Document.Roots)
	for _, c := range g.Components {
		isRelated := func(e graph.Edge) bool { return e.Kind != graph.DependsOn && e.Kind != graph.Contains }
		if slices.ContainsFunc(c.Edges, isRelated) {
			from = append(from, c.ID)
		}
	}
	reached := g.Reachable(from, func(graph.Edge) bool { return true })
	for _, c := range g.Components {
		if !reached[c.ID] {
			t.Errorf("the product does not lead to %s", c)
		}
	}
}

// checkOutputsKeepTheirReferences writes each standard, and reads it again.
func checkOutputsKeepTheirReferences(t *testing.T, result *manifest2sbom.Result) {
	danglesInInput := slices.ContainsFunc(result.Report.Diagnostics, dangles)
	for _, format := range standardFormats {
		back := read(t, manifest2sbom.Options{}, saveText(t, write(t, result, format)))
		if i := slices.IndexFunc(back.Report.Diagnostics, dangles); i >= 0 && !danglesInInput {
			t.Errorf("%s: %s", format, back.Report.Diagnostics[i])
		}
		checkStatementsAreKept(t, result.Graph, back.Graph, back.Graph.ByID())
	}
}

func dangles(d graph.Diagnostic) bool { return strings.HasPrefix(d.Code, "dangling") }

var licenseSuffix = regexp.MustCompile(`(LicenseRef-[\w.-]*?)(-\d+)+\b`)

// withoutSuffix undoes the renaming of a LicenseRef that two inputs use for different texts.
func withoutSuffix(text string) string { return licenseSuffix.ReplaceAllString(text, "$1") }

// leavesByField returns the values at the ends of a component's JSON. An extension
// counts by its key, since the references in it may change.
func leavesByField(t *testing.T, c *graph.Component) map[string][]string {
	plain := *c
	plain.Extensions = nil
	var fields map[string]any
	data, err := json.Marshal(plain)
	if err != nil || json.Unmarshal(data, &fields) != nil {
		t.Fatal(c, err)
	}
	leaves := map[string][]string{}
	var walk func(field string, value any)
	walk = func(field string, value any) {
		switch v := value.(type) {
		case map[string]any:
			for _, member := range v {
				walk(field, member)
			}
		case []any:
			for _, item := range v {
				walk(field, item)
			}
		default:
			leaves[field] = append(leaves[field], withoutSuffix(fmt.Sprint(v)))
		}
	}
	for field, value := range fields {
		walk(field, value)
	}
	for _, e := range c.Extensions {
		if !strings.HasPrefix(e.Key, "spelling:") {
			leaves["extensions"] = append(leaves["extensions"], e.Key)
		}
	}
	return leaves
}
