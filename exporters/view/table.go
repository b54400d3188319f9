package view

import (
	"bufio"
	"cmp"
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
	rows := [][]string{{"NAME", "VERSION", "LICENCE", "SCOPE", "PURL"}}
	uses := display.Uses(g)
	sorted := display.Sorted(g)
	for _, c := range sorted {
		use := uses[c.ID]
		version := display.Version(c, use.Constraints)
		scopes := strings.Join(use.Scopes, ", ")
		rows = append(rows, []string{display.Name(c), version, display.License(c), scopes, c.PURL})
	}
	writeRows(w, rows, colors)

	if findings := display.FindingRows(g, sorted); len(findings) > 0 {
		fmt.Fprintln(w)
		rows = [][]string{{"VULNERABILITY", "SEVERITY", "COMPONENT", "STATE"}}
		for _, f := range findings {
			rows = append(rows, []string{f.ID, f.Severity, f.SubjectName, f.State()})
		}
		writeRows(w, rows, colors)
	}
	writeGaps(w, g, colors)
}

// writeRows aligns the columns. The first row is the heading.
func writeRows(w *bufio.Writer, rows [][]string, colors terminal.Colors) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for column, cell := range row {
			row[column] = terminal.Safe(cmp.Or(cell, "-"))
			widths[column] = max(widths[column], min(terminal.Width(row[column]), widestColumn))
		}
	}
	for i, row := range rows {
		last := len(row) - 1
		var line strings.Builder
		for column, cell := range row[:last] {
			padding := max(widths[column]-terminal.Width(cell), 0) + 2
			line.WriteString(cell + strings.Repeat(" ", padding))
		}
		line.WriteString(row[last])
		if i == 0 {
			fmt.Fprintln(w, colors.Paint(terminal.Bold, line.String()))
		} else {
			fmt.Fprintln(w, line.String())
		}
	}
}

// writeGaps keeps a view of a partial graph from looking whole.
func writeGaps(w *bufio.Writer, g *graph.Graph, colors terminal.Colors) {
	unresolved := 0
	for _, c := range g.Components {
		if c.Unresolved {
			unresolved++
		}
	}
	note := "Incomplete: components are known to be missing; -v says why."
	if unresolved > 0 {
		note = fmt.Sprintf("Incomplete: %d of %d components unresolved.", unresolved, len(g.Components))
	}
	if unresolved > 0 || g.Document.Incomplete {
		fmt.Fprintf(w, "\n%s\n", colors.Paint(terminal.Yellow, note))
	}
}
