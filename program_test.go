package manifest2sbom_test

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

// These tests do what programs do with a Result between Read and Write.

const scannedBOM = `{"bomFormat": "CycloneDX", "specVersion": "1.6",
"metadata": {"component": {"bom-ref": "app", "type": "application", "name": "app"}},
"components": [
  {"bom-ref": "a", "type": "library", "name": "a", "version": "1"},
  {"bom-ref": "b", "type": "library", "name": "b", "version": "1"}],
"dependencies": [{"ref": "app", "dependsOn": ["a", "b"]}],
"services": [{"bom-ref": "s", "name": "billing"}],
"vulnerabilities": [
  {"id": "EX-1", "affects": [{"ref": "a"}, {"ref": "b"}]},
  {"id": "EX-2", "description": "Slow.", "affects": [{"ref": "b"}]}],
"annotations": [{"subjects": ["a"], "annotator": {"individual": {"name": "Ada"}},
  "timestamp": "2026-01-01T00:00:00Z", "text": "Checked."}]}`

const snippetSPDX = `SPDXVersion: SPDX-2.3
DataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
DocumentName: app
DocumentNamespace: https://sbom.example.com/app
Creator: Tool: scan
Created: 2026-01-01T00:00:00Z

FileName: ./a.c
SPDXID: SPDXRef-a
FileChecksum: SHA1: 0000000000000000000000000000000000000000

SnippetSPDXID: SPDXRef-part
SnippetFromFileSPDXID: SPDXRef-a
SnippetByteRange: 1:9
SnippetName: borrowed
`

// writtenVulnerabilities returns "id: ref ref" for each one in the CycloneDX output.
func writtenVulnerabilities(t *testing.T, result *manifest2sbom.Result) string {
	t.Helper()
	var bom struct {
		Vulnerabilities []struct {
			ID      string
			Affects []struct{ Ref string }
		}
	}
	if err := json.Unmarshal([]byte(write(t, result, "cyclonedx-json")), &bom); err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, v := range bom.Vulnerabilities {
		line := v.ID + ":"
		for _, affected := range v.Affects {
			line += " " + affected.Ref
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return strings.Join(lines, "; ")
}

func extensionValues(g *graph.Graph, key string) string {
	var values []string
	for _, e := range g.Document.Extensions {
		if e.Key == key {
			values = append(values, string(e.Value))
		}
	}
	return strings.Join(values, "\n")
}

func TestAProgramFindsThePartsOfAStandardAmongTheExtensions(t *testing.T) {
	for _, c := range []struct{ input, key, want string }{
		{scannedBOM, "vulnerabilities", `"id":"EX-2"`},
		{scannedBOM, "services", `"name":"billing"`},
		{scannedBOM, "annotations", `"text":"Checked."`},
		{snippetSPDX, "snippets", `"name":"borrowed"`},
	} {
		result := read(t, manifest2sbom.Options{Stdin: strings.NewReader(c.input)}, "-")
		if got := extensionValues(result.Graph, c.key); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q", c.key, got)
		}
	}
}

func TestWhatAProgramDoesToVulnerabilitiesIsWritten(t *testing.T) {
	isSecond := func(e graph.Extension) bool { return bytes.Contains(e.Value, []byte("EX-2")) }
	for want, change := range map[string]func(*graph.Graph){
		"EX-1: a b; EX-2: b": func(*graph.Graph) {},
		"EX-1: a b; EX-2: b; EX-3: a": func(g *graph.Graph) {
			g.Document.Extensions = append(g.Document.Extensions, graph.Extension{
				Standard: "cyclonedx", Key: "vulnerabilities", Value: []byte(`{"id":"EX-3","affects":[{"ref":"a"}]}`),
			})
		},
		"EX-1: a b": func(g *graph.Graph) {
			g.Document.Extensions = slices.DeleteFunc(g.Document.Extensions, isSecond)
		},
		"EX-1: a b; EX-9: b": func(g *graph.Graph) {
			e := &g.Document.Extensions[slices.IndexFunc(g.Document.Extensions, isSecond)]
			e.Value = bytes.ReplaceAll(e.Value, []byte("EX-2"), []byte("EX-9"))
		},
		"":        func(g *graph.Graph) { g.Document.Extensions = nil },
		"EX-2: b": func(g *graph.Graph) { g.Document.Vulnerabilities = g.Document.Vulnerabilities[1:] },
		"EX-1: a": func(g *graph.Graph) { g.Components = g.Components[:2] },
	} {
		path := saveText(t, scannedBOM)
		afterRead := read(t, manifest2sbom.Options{}, path)
		change(afterRead.Graph)
		if got := writtenVulnerabilities(t, afterRead); got != want {
			t.Errorf("after Read: got %q, want %q", got, want)
		}

		correct := func(g *graph.Graph, _ *graph.Report) bool {
			change(g)
			return true
		}
		if got := writtenVulnerabilities(t, read(t, manifest2sbom.Options{Correct: correct}, path)); got != want {
			t.Errorf("in Correct: got %q, want %q", got, want)
		}
	}
}

func TestEveryExporterTakesAGraphThatAProgramHasDamaged(t *testing.T) {
	for _, exporter := range manifest2sbom.Exporters() {
		g := graphtest.Ordinary("pkg:maven/acme/gears@1.2.3")
		twin := *g.Components[1]
		g.Components = append(g.Components[:2:2], nil, &twin, &graph.Component{Name: "no ID"})
		g.Document.Roots = append(g.Document.Roots, "gone")
		result := &manifest2sbom.Result{Graph: g}
		if err := result.Export(&formattest.Output{}, exporter, exporters.Options{}); err != nil {
			t.Errorf("%s: %v", exporter.Format(), err)
		}
		codes := formattest.Codes(&result.Report)
		if !strings.Contains(codes, "dangling-edge") || !strings.Contains(codes, "repeated-id") {
			t.Errorf("%s: the warnings are %q", exporter.Format(), codes)
		}
		if len(g.Components[1].Edges) != 1 || twin.ID != "library" {
			t.Errorf("%s: the program's graph has been changed", exporter.Format())
		}
	}
}

func TestAResultBuiltByHandHasTheTimeOfItsWriting(t *testing.T) {
	text := write(t, &manifest2sbom.Result{Graph: graphtest.Sketch("app")}, "spdx-json")
	if !strings.Contains(text, `"created": "2`) {
		t.Errorf("got %s", text)
	}
}
