package manifest2sbom_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

// Whatever one format's importer takes, every format's exporter writes validly.
func FuzzConvert(f *testing.F) {
	all := manifest2sbom.Exporters()
	for i, sample := range []string{
		"ortproject-basic/input/ortproject.yml", "sysand-basic/input/.project.json", "builder-basic/input/project.yaml",
		"qompoter-basic/input/qompoter.json", "cyclonedx-basic/input/bom.cdx.json", "cyclonedx-xml/input/bom.xml",
		"spdx-basic/input/thermostat.spdx.json", "spdx-tag-value/input/bootloader.spdx",
		"spdx3-basic/input/gateway.spdx3.json",
		"ort-basic/input/analyzer-result.yml",
	} {
		data, err := os.ReadFile(filepath.Join("testdata/golden", sample))
		if err != nil {
			f.Fatal(err)
		}
		for choice := i % 3; choice < len(all); choice += 3 {
			f.Add(string(data), uint8(choice))
		}
	}
	f.Fuzz(func(t *testing.T, content string, choice uint8) {
		result, err := manifest2sbom.Read(t.Context(), manifest2sbom.Options{Stdin: strings.NewReader(content)}, "-")
		if err != nil {
			return
		}
		exporter, out := all[int(choice)%len(all)], &formattest.Output{}
		if err := result.Export(out, exporter, exporters.Options{}); exported(t, exporter.Format(), err) {
			readBack(t, exporter.Format(), out)
		}
	})
}

// Text never becomes structure: wherever it stands, it comes back or is reported.
func FuzzText(f *testing.F) {
	all := converters()
	for choice := range all {
		for _, text := range []string{
			"a</text>\nPackageName: b", "]]></name><!-- &", "- a: {b\n---\n#", "\"\\\x00\u2028${x}",
		} {
			f.Add(text, uint16(0xffff), uint8(choice))
		}
	}
	f.Fuzz(func(t *testing.T, text string, where uint16, choice uint8) {
		text = strings.TrimSpace(strings.ToValidUTF8(text, "?"))
		if text == "" {
			return
		}
		g := graphtest.Ordinary("pkg:maven/com.example/gears@1.2.3")
		c := g.Components[1]
		for i, field := range []*string{
			&g.Document.Name, &c.Group, &c.Name, &c.Version, &c.Description, &c.Copyright, &c.Supplier.Name,
			&c.Authors[0].Name,
			&c.References[0].URL, &c.VCS.Revision, &c.Files[0].Path, &c.Notices[0].Text, &c.Labels[0].Name,
			&c.Labels[0].Value,
			&g.Components[0].Edges[0].Scope, &g.Components[0].Edges[0].Constraint,
		} {
			if where&(1<<i) != 0 {
				*field = text
			}
		}
		normalize.Graph(g, "", &graph.Report{})
		exporter, out := all[int(choice)%len(all)], &formattest.Output{}
		report, err := exporter.Export(out, g, exporters.Options{})
		if format := exporter.Format(); exported(t, format, err) {
			for _, breach := range graphtest.Breaches(g, readBack(t, format, out),
				report.Losses, unwritten(format)...) {
				t.Errorf("%s: %s", format, breach)
			}
		}
	})
}

// exported lets only a manifest refuse a graph, which may lack a value that it needs.
func exported(t *testing.T, f exporters.Format, err error) bool {
	t.Helper()
	if err != nil && f.Kind != exporters.Manifest {
		t.Fatalf("%s: %v", f, err)
	}
	return err == nil && f.Kind != exporters.View
}

// readBack also holds an SBOM to its schema, where that is at hand.
func readBack(t *testing.T, f exporters.Format, out *formattest.Output) *graph.Graph {
	t.Helper()
	if os.Getenv("CORPUS") != "" && f.Kind == exporters.SBOM {
		formattest.CheckSchema(t, f, out.Bytes())
	}
	return formattest.ReadBack(t, manifest2sbom.Importers(), f, out)
}
