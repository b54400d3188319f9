// Package spdx writes SPDX 2.3 and 2.2 as JSON, tag-value and YAML.
package spdx

import (
	"io"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/emit"
	"github.com/manifest2sbom/manifest2sbom/internal/spdxtag"
	wire "github.com/manifest2sbom/manifest2sbom/internal/spdxwire"
)

// All returns an exporter for each syntax and version, the default version first.
func All() []exporters.Exporter {
	asItIs := func(any) {}
	var all []exporters.Exporter
	for _, s := range []syntax{
		{"spdx-json", "SPDX as JSON", []string{".spdx.json"}, asItIs, func(w io.Writer, d *wire.Document) error { return emit.JSON(w, d) }},
		{"spdx-tag-value", "SPDX as tag-value text", []string{".spdx"}, spdxtag.Fit, spdxtag.Write},
		{"spdx-yaml", "SPDX as YAML", []string{".spdx.yaml", ".spdx.yml"}, asItIs, func(w io.Writer, d *wire.Document) error { return emit.YAML(w, d) }},
	} {
		all = append(all, exporter{s, wire.V23}, exporter{s, wire.V22})
	}
	return all
}

type syntax struct {
	name, summary string
	endings       []string
	// fit changes a part of a document to what the syntax holds of it.
	fit   func(part any)
	write func(io.Writer, *wire.Document) error
}

type exporter struct {
	syntax
	version wire.Version
}

func (e exporter) Format() exporters.Format {
	return exporters.Format{Name: e.name, Version: e.version.Number(), Summary: e.summary, Kind: exporters.SBOM, Endings: e.endings}
}

func (e exporter) Export(out exporters.Output, g *graph.Graph, opts exporters.Options) (graph.Report, error) {
	x := newExport(e, g, opts)
	err := e.write(out, &x.document)
	return x.ledger.Report, err
}
