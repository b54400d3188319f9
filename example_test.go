package manifest2sbom_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// Convert a folder. Any name that "manifest2sbom formats" lists, such as
// "cyclonedx-json" or "spdx-json@3.0.1", can stand in place of "tree".
func Example() {
	result, err := manifest2sbom.Read(context.Background(), manifest2sbom.Options{}, "examples/firmware")
	if err != nil {
		log.Fatal(err)
	}
	if err := result.Write(os.Stdout, "tree"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Report.Diagnostics), "remark,", len(result.Report.Losses), "losses")
	// Output:
	// buoy-firmware
	// ├── freertos/freertos-kernel V11.1.0 (firmware)
	// ├── mbed-tls/mbedtls v3.6.2 (firmware)
	// └── throwtheswitch/unity v2.6.0 (test)
	// 1 remark, 0 losses
}

// partsList reads a made-up format: a line "parts of NAME", and then a name and a
// version on each line.
type partsList struct{}

func (partsList) Format() importers.Format {
	return importers.Format{Name: "parts", Summary: "a list of parts", Patterns: []string{"PARTS"}}
}

func (partsList) Detect(in *importers.Input) bool { return strings.HasPrefix(in.Content, "parts of ") }

func (partsList) Import(_ context.Context, in *importers.Input) *graph.Graph {
	lines := strings.Split(strings.TrimSpace(in.Content), "\n")
	name := strings.TrimPrefix(lines[0], "parts of ")
	root := &graph.Component{ID: name, Name: name, Type: "application", Manifest: in.Path, Dependencies: graph.Complete}
	g := &graph.Graph{Document: graph.Document{Roots: []string{root.ID}}, Components: []*graph.Component{root}}
	for i, line := range lines[1:] {
		at := graph.Position{File: in.Path, Line: i + 2}
		words := strings.Fields(line)
		if len(words) != 2 {
			in.Report.Errorf(at, "syntax", "%q is no part; write a name and a version", line)
			continue
		}
		g.Components = append(g.Components, &graph.Component{ID: line, Name: words[0], Version: words[1], Origin: at})
		root.Edges = append(root.Edges, graph.Edge{To: line})
	}
	return g
}

// Add an importer. Search, detection, merging, loss reports and every exporter
// then work for its format too.
func Example_importer() {
	opts := manifest2sbom.Options{
		Importers: append(manifest2sbom.Importers(), partsList{}),
		Stdin:     strings.NewReader("parts of kettle\nthermostat 2.1\nswitch 1.0\n"),
	}
	result, err := manifest2sbom.Read(context.Background(), opts, "-")
	if err != nil {
		log.Fatal(err)
	}
	if err := result.Write(os.Stdout, "tree"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// kettle
	// ├── thermostat 2.1
	// └── switch 1.0
}
