package view

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/display/terminal"
)

// widestColumn keeps one long value from widening every row. The value itself is
// never cut.
const widestColumn = 60

func writeTable(w *bufio.Writer, g *graph.Graph, colors terminal.Colors) {
	type row [5]string
	rows, uses := []row{{"NAME", "VERSION", "LICENCE", "SCOPE", "PURL"}}, display.Uses(g)
	for _, c := range display.Sorted(g) {
		use := uses[c.ID]
		rows = append(rows, row{display.Name(c), display.Version(c, use.Constraints), display.License(c), strings.Join(use.Scopes, ", "), c.PURL})
	}
	var widths [len(row{})]int
	for i := range rows {
		for column, cell := range rows[i] {
			if cell == "" {
				cell = "-"
			}
			rows[i][column] = terminal.Safe(cell)
			widths[column] = max(widths[column], min(terminal.Width(rows[i][column]), widestColumn))
		}
	}
	for i, cells := range rows {
		line := ""
		for column, cell := range cells[:len(cells)-1] {
			line += cell + strings.Repeat(" ", max(widths[column]-terminal.Width(cell), 0)+2)
		}
		if line += cells[len(cells)-1]; i == 0 {
			line = colors.Paint(terminal.Bold, line)
		}
		fmt.Fprintln(w, line)
	}
	writeGaps(w, g, colors)
}

// writeGaps keeps a view of a partial graph from looking whole.
func writeGaps(w *bufio.Writer, g *graph.Graph, colors terminal.Colors) {
	unresolved := 0
	for _, c := range g.Components {
		if c.Unresolved {
			unresolved++
		}
	}
	if unresolved > 0 {
		fmt.Fprintf(w, "\n%s\n", colors.Paint(terminal.Yellow, fmt.Sprintf("Incomplete: %d of %d components unresolved.", unresolved, len(g.Components))))
	} else if g.Document.Incomplete {
		fmt.Fprintf(w, "\n%s\n", colors.Paint(terminal.Yellow, "Incomplete: components are known to be missing; -v says why."))
	}
}
