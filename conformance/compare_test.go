package conformance

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

type judgeFunc[T any] func(context.Context, ...string) ([]judge.Verdict[T], error)

// hear puts all outputs before a judge in one batch, and runs a subtest on each verdict.
func hear[T any](t *testing.T, ask judgeFunc[T], outputs []output, check func(*testing.T, output, judge.Verdict[T])) {
	t.Helper()
	var paths []string
	for _, o := range outputs {
		paths = append(paths, o.path)
	}
	verdicts, err := ask(t.Context(), paths...)
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%d files are judged", len(verdicts))
	for i, o := range outputs {
		t.Run(o.name, func(t *testing.T) { check(t, o, verdicts[i]) })
	}
}

// accepts is hear for outputs that the judge must accept.
func accepts[T any](t *testing.T, ask judgeFunc[T], outputs []output, compare func(*testing.T, output, T)) {
	t.Helper()
	hear(t, ask, outputs, func(t *testing.T, o output, v judge.Verdict[T]) {
		if !v.Accepted {
			t.Fatalf("rejected:\n%s", strings.Join(v.Messages, "\n"))
		}
		compare(t, o, v.Saw)
	})
}

// facts are sentences about a graph, each with the number of times that it holds.
// Formats rewrite ids, so a sentence calls a component by its name and version.
type facts map[string]int

func (f facts) count(format string, args ...any) { f[fmt.Sprintf(format, args...)]++ }

// state is count for what may be said twice with no change of meaning.
func (f facts) state(format string, args ...any) { f[fmt.Sprintf(format, args...)] = 1 }

// A comparison holds what the graph says beside what a judge saw.
type comparison struct {
	want, saw facts
	// optional are true, but the format may have no field for them.
	optional facts
}

func newComparison() comparison { return comparison{facts{}, facts{}, facts{}} }

func (c comparison) check(t *testing.T) {
	t.Helper()
	var faults []string
	for _, fact := range slices.Sorted(maps.Keys(c.want)) {
		if c.saw[fact] < c.want[fact] {
			faults = append(faults, "the judge misses: "+fact)
		}
	}
	for _, fact := range slices.Sorted(maps.Keys(c.saw)) {
		if c.saw[fact] > c.want[fact]+c.optional[fact] {
			faults = append(faults, "the judge adds:   "+fact)
		}
	}
	if len(faults) > 0 {
		t.Errorf("%d differences from the graph:\n%s", len(faults), strings.Join(faults[:min(len(faults), 20)], "\n"))
	}
}

// edges calls visit with both ends of each edge.
func edges(g *graph.Graph, visit func(from, to *graph.Component, e graph.Edge)) {
	index := g.ByID()
	for _, c := range g.Components {
		for _, e := range c.Edges {
			visit(c, index[e.To], e)
		}
	}
}

// validPURL returns "" for a malformed purl, which no purl field may hold.
func validPURL(text string) string {
	if !purl.Valid(text) {
		return ""
	}
	return purl.Key(text)
}

// terms returns each licence's expression, or else its name.
func terms(licenses []graph.License) (texts []string) {
	for _, l := range licenses {
		if l.Expression != "" {
			texts = append(texts, l.Expression)
		} else {
			texts = append(texts, l.Name)
		}
	}
	return texts
}

const custom = license.RefPrefix + "custom"

// licensing returns one spelling for all lists of licences that mean the same.
// Each format has its own way to name a licence that is not on the SPDX list, so
// all of those count as one.
func licensing(texts ...string) string {
	var expressions []string
	for _, text := range texts {
		switch e := license.Parse(text); {
		case text == "", text == license.None, text == "NOASSERTION":
		case e == nil:
			expressions = append(expressions, custom)
		default:
			const classpath = "GPL-2.0 WITH Classpath-exception-2.0" // what replaces the deprecated id
			spelling := strings.NewReplacer("(", "( ", ")", " )", "GPL-2.0-with-classpath-exception", classpath)
			words := strings.Fields(spelling.Replace(e.Text))
			for i, word := range words {
				// spdx-tools reads the old GNU ids as the new ones.
				words[i] = strings.Replace(strings.TrimSuffix(word, "-only"), "-or-later", "+", 1)
				if license.IsCustom(word) {
					words[i] = custom
				}
			}
			expressions = append(expressions, strings.Join(words, " "))
		}
	}
	return license.Canonical(license.And(expressions))
}
