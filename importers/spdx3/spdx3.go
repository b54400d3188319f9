// Package spdx3 imports SPDX 3.0 as JSON-LD.
package spdx3

import (
	"context"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{Name: "spdx", Summary: "SPDX 3.0 as JSON-LD"}
}

func (importer) Detect(in *importers.Input) bool {
	// Any JSON-LD has these keys, and another SBOM may well mention SPDX 3.
	namesModel := strings.Contains(in.Content, "spdx.org/rdf/3.") || strings.Contains(in.Content, `spdx.org\/rdf\/3.`)
	return namesModel && parse.HasKey(in.Content, "@context") ||
		strings.Contains(in.Content, `"spdxId"`) && parse.HasKey(in.Content, "@graph")
}

func (importer) Import(_ context.Context, in *importers.Input) *graph.Graph {
	root, ok := parse.File(in.Path, in.Content, in.Report, parse.Options{Lenient: true})
	if !ok {
		return nil
	}
	r := reader{Index: wire.Decode(root), report: in.Report, graph: &graph.Graph{}}
	if len(r.Objects) == 0 {
		root.Errorf("no-elements", `the file holds no SPDX 3 element; list them under "@graph"`)
		return nil
	}
	r.read()
	if r.Excess != nil {
		r.Excess.Node.Errorf("limit", "written out, the licence sets and shared values are over the limit of "+
			"%d MiB or %d levels; use licence expressions", wire.MaxExpansion>>20, limit.Depth)
		return nil
	}
	r.graph.Document.Format = "SPDX " + wire.Version
	r.carried.Restore(r.graph, in.Path, in.Report)
	return r.graph
}
