package ortresult_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	ortresultout "github.com/manifest2sbom/manifest2sbom/exporters/ortresult"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestCorpus(t *testing.T) {
	dir := formattest.Corpus(t, "ort", "results")
	unwritten := []string{"storages", "storage_readers", "storage_writers", "secrets"}
	for name, want := range map[string]struct {
		projects, packages, edges int
		// lost are the keys that the report names.
		lost []string
	}{
		"tree/package-list.yml":                 {1, 2, 2, nil},
		"tree/gradle-all-dependencies.yml":      {4, 5, 8, nil},
		"tree/semver4j-all-stages.yml":          {1, 3, 3, unwritten},
		"tree/reporter-test-input.yml":          {2, 7, 8, nil},
		"tree/sbt-with-issues.yml":              {4, 31, 53, nil},
		"graph/sbt-with-issues.yml":             {4, 31, 53, nil},
		"graph-scope-roots/sbt-with-issues.yml": {4, 31, 53, nil},
		"graph-scope-roots/small.yml":           {1, 3, 3, nil},
		"graph/semver4j-linux.yml":              {1, 3, 3, nil},
		"graph/python-ort-analyzer-result.yml":  {1, 48, 58, []string{"scopes"}},
	} {
		t.Run(name, func(t *testing.T) {
			in := formattest.DiskInput(t, dir, name)
			g := formattest.Import(t, ortresult.New(), in)
			projects, packages, edges := count(g)
			if projects != want.projects || packages != want.packages || edges != want.edges {
				t.Errorf("%d projects, %d packages and %d edges; want %v", projects, packages, edges, want)
			}
			var lost []string
			for _, l := range in.Report.Losses {
				lost = append(lost, l.Field)
			}
			if !slices.Equal(lost, want.lost) {
				t.Errorf("losses: %v", in.Report.Losses)
			}
			for _, exporter := range ortresultout.All() {
				file := exporter.Format().Endings[0]
				out := formattest.CheckLaw(t, g, exporter, exporters.Options{}, ortresult.New(), file)
				diff := cmp.Diff(data(t, name, in.Content, lost), data(t, file, out.String(), nil))
				if diff != "" || len(out.Report.Losses) > 0 {
					t.Errorf("%s loses %v, and differs:\n%s", exporter.Format(), out.Report.Losses, diff)
				}
			}
		})
	}
}

// count takes edges as distinct triples of parent, child and linkage.
func count(g *graph.Graph) (projects, packages, edges int) {
	triples := map[[3]string]bool{}
	for _, c := range g.Components {
		if c.Type == "application" {
			projects++
		} else if !c.Unresolved {
			packages++
		}
		for _, e := range c.Edges {
			triples[[3]string{c.ID, e.To, string(e.Linkage)}] = true
		}
	}
	return projects, packages, len(triples)
}

// data returns a result with its lists sorted, less some keys and the encoding
// of its dependencies, which the law compares.
func data(t *testing.T, name, content string, without []string) any {
	top, _ := parse.File(name, content, &graph.Report{}, parse.Options{})
	var value any
	if err := json.Unmarshal(top.JSON(), &value); err != nil {
		t.Fatal(err)
	}
	return normalize(value, slices.Concat(without, []string{"dependency_graphs", "scope_names"}))
}

func normalize(value any, without []string) any {
	switch v := value.(type) {
	case map[string]any:
		_, isProject := v["definition_file_path"]
		for key, member := range v {
			v[key] = normalize(member, without)
			if slices.Contains(without, key) || isProject && key == "scopes" {
				delete(v, key)
			}
		}
	case []any:
		for i, item := range v {
			v[i] = normalize(item, without)
		}
		slices.SortFunc(v, func(a, b any) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	}
	return value
}
