package ortproject_test

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	ortprojectout "github.com/manifest2sbom/manifest2sbom/exporters/ortproject"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/ortproject"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// summary lists a project's name, then each edge as name@version/scope/linkage.
func summary(g *graph.Graph) string {
	index, text := g.ByID(), g.Components[0].Name+":"
	for _, e := range g.Components[0].Edges {
		to := index[e.To]
		text += " " + strings.TrimRight(fmt.Sprintf("%s@%s/%s/%s", to.Name, to.Version, e.Scope, e.Linkage), "/")
	}
	return text
}

func TestCorpus(t *testing.T) {
	dir := formattest.Corpus(t, "ort", "ortproject")
	table, err := os.ReadFile(filepath.Join(dir, "EXPECTED.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	const full = "Example ORT project: full@1.1.0/main/dynamic full@1.1.0/some_scope/dynamic minimal@0.1.0"
	summaries := map[string]string{
		"projects/ortproject.yml":                      full,
		"projects/ortproject.json":                     full,
		"projects/minimal-purl.ortproject.yml":         "minimal-purl.ortproject.yml: minimal@0.1.0",
		"projects/minimal-id.ortproject.yml":           "minimal-id.ortproject.yml: minimal@0.1.0",
		"multiproject/ortproject.yml":                  "project-x: full@1.1.0/main minimal@0.1.0",
		"multiproject/subproject1/sub1.ortproject.yml": "subproject-x-1: sub-x1@9.98.0",
		"multiproject/subproject2/ortproject.json":     "subproject-x-2: sub-x2@1.1.0",
	}
	// These are read with a warning: a null section, and an algorithm that ORT
	// takes for none.
	warned := map[string]string{
		"release-82.0.0/dependencies-empty.ortproject.yml": "ort-refuses",
		"projects/wrong-hash-alg.ortproject.yml":           "bad-hash",
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		columns := strings.Split(row, "\t")
		file, base := columns[0], path.Base(columns[0])
		t.Run(file, func(t *testing.T) {
			content, err := os.ReadFile(filepath.Join(dir, file))
			if err != nil {
				t.Fatal(err)
			}
			in := formattest.Files{base: string(content)}.Input(t, base) // alone, as in ORT's tests
			g := formattest.Try(t, ortproject.New(), in)
			if accept := columns[1] == "ok" || warned[file] != ""; accept != (g != nil) {
				t.Fatalf("want %s, got %v", columns[1], in.Report.Diagnostics)
			}
			if g == nil {
				return
			}
			if codes := formattest.Codes(in.Report); codes != warned[file] {
				t.Errorf("diagnostics: %v", in.Report.Diagnostics)
			}
			if want, ok := summaries[file]; ok && summary(g) != want {
				t.Errorf("got %q, want %q", summary(g), want)
			}
			for _, exporter := range ortprojectout.All() {
				name := exporter.Format().Endings[0]
				out := formattest.CheckLaw(t, g, exporter, exporters.Options{}, ortproject.New(), name)
				carries := strings.Contains(out.String(), "manifest2sbom:")
				if len(out.Report.Losses) > 0 || carries && warned[file] == "" {
					t.Errorf("written back with losses %v as\n%s", out.Report.Losses, out)
				}
			}
		})
	}
}
