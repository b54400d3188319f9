// Package view shows a graph to people: as a table, a tree or a spreadsheet.
package view

import (
	"bufio"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/terminal"
)

// All returns the exporters table, tree and csv.
func All() []exporters.Exporter {
	return []exporters.Exporter{
		view{exporters.Format{Name: "table", Summary: "a table for the terminal"}, writeTable},
		view{exporters.Format{Name: "tree", Summary: "the dependency tree for the terminal"}, writeTree},
		view{
			exporters.Format{Name: "csv", Summary: "a table for a spreadsheet", Endings: []string{".csv"}},
			writeCSV,
		},
	}
}

type view struct {
	format exporters.Format
	// write need not check for errors: the writer keeps the first.
	write func(*bufio.Writer, *graph.Graph, terminal.Colors)
}

func (v view) Format() exporters.Format {
	v.format.Kind = exporters.View
	return v.format
}

func (v view) Export(out exporters.Output, g *graph.Graph, opts exporters.Options) (graph.Report, error) {
	w := bufio.NewWriter(out)
	v.write(w, g, terminal.Colors(opts.Color))
	return graph.Report{}, w.Flush()
}
