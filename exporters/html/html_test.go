package html_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/html"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const markup = `</script></title><img src=x onerror="document.title='ran'">{{data}}`

// product has a root, named by markup, and that many libraries in a cycle.
func product(size int) *graph.Graph {
	root := &graph.Component{ID: "root", Name: markup, Edges: []graph.Edge{{To: "0"}},
		References: []graph.Reference{{Type: graph.Website, URL: "javascript:alert(1)"}}}
	g := &graph.Graph{Document: graph.Document{Roots: []string{"root"}}, Components: []*graph.Component{root}}
	for i := range size {
		g.Components = append(g.Components, &graph.Component{
			ID: fmt.Sprint(i), Name: fmt.Sprintf("lib-%05d", i), Version: "1.0",
			DeclaredLicenses: []graph.License{{Expression: []string{"MIT", "ISC", "MIT", "MIT"}[i%4]}},
			Edges:            []graph.Edge{{To: fmt.Sprint((i + 1) % size)}, {To: fmt.Sprint((2*i + 2) % size)}},
		})
	}
	g.Document.Vulnerabilities = []graph.Vulnerability{{
		ID:         "CVE-1",
		Statements: []graph.Statement{{Subject: graph.Ref{ID: "1"}, Analysis: graph.Analysis{State: "in_triage"}}},
	}}
	return g
}

func TestTextIsNeverMarkup(t *testing.T) {
	page := formattest.Export(t, html.All()[0], product(2), exporters.Options{}).String()
	hasOwnShape := strings.Count(page, "</script>") == 2 && strings.Count(page, `"components":`) == 1
	if strings.Contains(page, "<img") || !hasOwnShape {
		t.Error("a component's name has become part of the page")
	}
}

// browse returns the page as Chromium shows it at a fragment, less its scripts.
func browse(t *testing.T, page, fragment string) string {
	t.Helper()
	chromium, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("chromium is not installed")
	}
	dir := t.TempDir()
	formattest.Files{"page.html": page}.WriteTo(t, dir)
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + filepath.Join(dir, "profile"),
		"--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	args = append(args, "file://"+filepath.Join(dir, "page.html")+fragment)
	dom, err := exec.CommandContext(t.Context(), chromium, args...).Output()
	if err != nil {
		t.Fatal("chromium: ", err)
	}
	shown, _, _ := strings.Cut(string(dom), `<script id="data"`)
	return shown
}

func TestPageInChromium(t *testing.T) {
	report := graph.Report{Losses: []graph.Loss{
		{Output: "builder", Component: "7", Field: "purl", Reason: "no place for it"},
	}}
	page := formattest.Export(t, html.All()[0], product(10_000), exporters.Options{Report: report}).String()
	for fragment, patterns := range map[string][]string{
		"": {
			`10,001 of 10,001 components`, `Show more \(9,801 rows left\)`, `>MIT</button><div[^>]*></div><span>7,500<`,
			`>No supplier</button><div[^>]*></div><span>10,001<`, `<td>no place for it</td>`,
			`<title>lib-00000 1.0</title><rect`, `<section id="security"><h2>`,
			`<td>CVE-1</td><td></td><td><button[^>]*>lib-00001@1.0</button></td><td>in_triage<`,
			`<dd>javascript:alert\(1\)</dd>`, `&lt;img src=x`,
		},
		"#search=LIB-0999&license=ISC&component=5001": {
			`2 of 10,001 components`, `>lib-09993</button></td><td>1.0</td><td>ISC<`, `id="chosen">lib-05000 1.0<`,
			`<title>lib-04999 1.0</title>`, `<title>lib-05001 1.0</title>`,
		},
	} {
		shown := browse(t, page, fragment)
		for _, pattern := range patterns {
			if !regexp.MustCompile(pattern).MatchString(shown) {
				t.Errorf("the page at %q does not show %s", fragment, pattern)
			}
		}
	}
}
