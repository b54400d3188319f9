package view_test

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/view"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func show(t *testing.T, format string, g *graph.Graph) string {
	t.Helper()
	exporter, err := exporters.Find(view.All(), format)
	if err != nil {
		t.Fatal(err)
	}
	return formattest.Export(t, exporter, g, exporters.Options{}).String()
}

func TestTreeShowsCyclesAndOrphans(t *testing.T) {
	want := `app
├── a (runtime, test)
│   └── b
│       └── a (see above)
└── b (see above)
orphan
x
└── x (see above)
`
	g := graphtest.Sketch("app > a:test b a:runtime", "a > b", "b > a", "x > x", "orphan")
	if diff := cmp.Diff(want, show(t, "tree", g)); diff != "" {
		t.Error(diff)
	}
}

func TestTreeOfDeepDiamondsIsLinear(t *testing.T) {
	const levels = 2000
	var lines []string
	for i := range levels {
		lines = append(lines, fmt.Sprintf("l%d > l%d r%[2]d", i, i+1), fmt.Sprintf("r%d > l%d r%[2]d", i, i+1))
	}
	tree := show(t, "tree", graphtest.Sketch(append(lines, fmt.Sprint("l", levels), fmt.Sprint("r", levels))...))
	if len(tree) > 1000*levels || !strings.Contains(tree, fmt.Sprint("r", levels)) {
		t.Errorf("the tree has %d bytes, or lacks its end", len(tree))
	}
}

func TestTextStaysText(t *testing.T) {
	g := graphtest.Sketch("=cmd()", "a\x1b[2J\nb", "日本")
	g.Components[0].Version, g.Components[1].Version = "1.10", "1.2"
	want := `NAME         VERSION  LICENCE  SCOPE  PURL
=cmd()       1.10     -        -      -
a\x1b[2J\nb  1.2      -        -      -
日本         -        -        -      -
`
	if diff := cmp.Diff(want, show(t, "table", g)); diff != "" {
		t.Error(diff)
	}
	rows, err := csv.NewReader(strings.NewReader(show(t, "csv", g))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range [][]string{{"\ufeffname", "version"}, {"'=cmd()", "'1.10"}, {`a\x1b[2J b`, "1.2"}} {
		if diff := cmp.Diff(want, rows[i][:2]); diff != "" {
			t.Error(diff)
		}
	}
}

func TestVulnerabilitiesAreShown(t *testing.T) {
	g := graphtest.Sketch("app > a b", "a > b", "b")
	notAffected := graph.Analysis{State: "not_affected", Justification: "code_not_present"}
	g.Document.Vulnerabilities = []graph.Vulnerability{
		{ID: "CVE-1", Statements: []graph.Statement{{Subject: graph.Ref{ID: "a"}, Analysis: notAffected}}},
		{
			ID:         "CVE-2",
			Statements: []graph.Statement{{Subject: graph.Ref{ID: "b"}}},
			Ratings:    []graph.Rating{{Severity: "high"}},
		},
		{ID: "CVE-3"},
	}
	for format, want := range map[string]string{
		"table": `
VULNERABILITY  SEVERITY  COMPONENT  STATE
CVE-2          high      b          -
CVE-1          -         a          not_affected (code_not_present)
CVE-3          -         -          -
`,
		"tree": `app
├── a [vulnerabilities: CVE-1 (not_affected)]
│   └── b [vulnerabilities: CVE-2 (high)]
└── b [vulnerabilities: 1 above]

Vulnerabilities of no listed component: CVE-3
`,
		"csv": ",CVE-2 (high)\r\n",
	} {
		if got := show(t, format, g); !strings.HasSuffix(got, want) {
			t.Errorf("%s: got\n%s", format, got)
		}
	}
}
