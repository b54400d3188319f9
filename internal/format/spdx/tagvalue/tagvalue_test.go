package tagvalue_test

import (
	"iter"
	"slices"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx/tagvalue"
)

func TestAFileBelongsToThePackageBeforeIt(t *testing.T) {
	var report graph.Report
	d := tagvalue.Read("sbom", `FileName: loose
SPDXID: SPDXRef-loose
PackageName: a
PackageComment: <text>one
FileName: two</text>
PackageName: b
FileName: f
SPDXID: SPDXRef-f
`, &report)
	packages := slices.Collect(iter.Seq[*spdx.Package](d.Packages))
	if len(packages) != 2 || len(report.Diagnostics) > 0 {
		t.Fatalf("got %d packages and %v", len(packages), report)
	}
	a, b := packages[0], packages[1]
	if len(a.HasFiles) > 0 || !slices.Equal(b.HasFiles, []string{"SPDXRef-f"}) {
		t.Errorf("a has %v, b has %v", a.HasFiles, b.HasFiles)
	}
	if a.Comment != "one\nFileName: two" || b.At.Line != 6 {
		t.Errorf("a has the comment %q, and b starts in line %d", a.Comment, b.At.Line)
	}
}

func TestFitQuotesWhatSPDXToolsWouldMisread(t *testing.T) {
	for name, want := range map[string]string{
		"NONE":                 `"NONE"`,
		"Created":              `"Created"`,
		"created":              "created",
		"Tool: x":              `"Tool: x"`,
		"MD5: x":               `"MD5: x"`,
		"md5: x":               "md5: x",
		"2024-01-31T12:00:00Z": `"2024-01-31T12:00:00Z"`,
		"a\nb <text>":          "a b &lt;text>",
	} {
		p := spdx.Package{Name: name}
		for range 2 { // the second time changes nothing
			tagvalue.Fit(&p)
			if p.Name != want {
				t.Errorf("%q: got %q, want %q", name, p.Name, want)
			}
		}
	}
}
