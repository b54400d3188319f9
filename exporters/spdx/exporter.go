// Package spdx writes SPDX 2.3 and 2.2 as JSON, tag-value and YAML.
package spdx

import (
	"io"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx/tagvalue"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// All returns an exporter for each syntax and version, the default version first.
func All() []exporters.Exporter {
	var all []exporters.Exporter
	for _, s := range []syntax{
		treeSyntax("spdx-json", "SPDX as JSON", encode.JSON, ".spdx.json"),
		{
			name: "spdx-tag-value", summary: "SPDX as tag-value text", endings: []string{".spdx"},
			fit: tagvalue.Fit, write: tagvalue.Write, annotatesExternal: true,
		},
		treeSyntax("spdx-yaml", "SPDX as YAML", encode.YAML, ".spdx.yaml", ".spdx.yml"),
	} {
		all = append(all, exporter{s, spdx.V23}, exporter{s, spdx.V22})
	}
	return all
}

type syntax struct {
	name, summary string
	endings       []string
	// fit changes a part of a document to what the syntax holds of it.
	fit   func(part any)
	write func(io.Writer, *spdx.Document) error
	// hasShortcuts says that the syntax has hasFiles and documentDescribes.
	hasShortcuts bool
	// annotatesExternal says that an annotation can be about an element of another document.
	annotatesExternal bool
}

// treeSyntax returns a syntax that holds any text.
func treeSyntax(name, summary string, write func(io.Writer, any) error, endings ...string) syntax {
	return syntax{
		name: name, summary: summary, endings: endings, hasShortcuts: true,
		fit:   fitSchema,
		write: func(w io.Writer, d *spdx.Document) error { return write(w, d) },
	}
}

// fitSchema names a snippet. The specification lets it go without, and the schema does not.
func fitSchema(part any) {
	if s, ok := part.(*spdx.Snippet); ok && s.Name == "" {
		s.Name = spdx.NoAssertion
	}
}

type exporter struct {
	syntax
	version spdx.Version
}

func (e exporter) Format() exporters.Format {
	return exporters.Format{
		Name: e.name, Version: e.version.Number(), Summary: e.summary, Kind: exporters.SBOM, Endings: e.endings,
	}
}

func (e exporter) Export(out exporters.Output, g *graph.Graph, opts exporters.Options) (graph.Report, error) {
	x := newExport(e, g, opts)
	err := e.write(out, &x.document)
	return x.ledger.Report, err
}
