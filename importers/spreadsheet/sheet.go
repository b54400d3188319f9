package spreadsheet

import (
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// The bounds on one file. Empty cells before a filled one count.
const (
	maxRows    = 1 << 20
	maxColumns = 1024
	maxCells   = 10_000_000
)

// sheet holds the rows that are not empty. That of a CSV file has no name.
type sheet struct {
	file, name string
	isHidden   bool
	rows       []row
}

type row struct {
	// number is what a spreadsheet program shows. line differs below a CSV cell of several lines.
	number, line int
	cells        []cell
}

type cell struct {
	// text is what the cell shows, and link is where a click on it leads.
	text, link string
	// isNumber says that a workbook stores it as a number or a date.
	isNumber bool
	// lacksResult marks a formula that was never calculated.
	lacksResult bool
}

func (s *sheet) add(r row) {
	for len(r.cells) > 0 && r.cells[len(r.cells)-1] == (cell{}) {
		r.cells = r.cells[:len(r.cells)-1]
	}
	if len(r.cells) > 0 {
		s.rows = append(s.rows, r)
	}
}

func (r row) text(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column].text
}

// texts returns those of the cells that are not empty.
func (r row) texts() (texts []string) {
	for _, c := range r.cells {
		if c.text != "" {
			texts = append(texts, c.text)
		}
	}
	return texts
}

// place is a cell, or a whole row if the column is wholeRow. Columns count from 0.
type place struct {
	sheet  *sheet
	row    *row
	column int
}

const wholeRow = -1

func (p place) position() graph.Position { return graph.Position{File: p.sheet.file, Line: p.row.line} }

// String returns `sheet "Parts", row 4, column B`, as far as they apply.
func (p place) String() string {
	text := fmt.Sprint("row ", p.row.number)
	if p.sheet.name != "" {
		text = fmt.Sprintf("sheet %q, %s", p.sheet.name, text)
	}
	if p.column != wholeRow {
		text += ", column " + letters(p.column)
	}
	return text
}

func letters(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1) // there is one for each of maxColumns
	return name
}

// trim also removes the invisible characters that come with text pasted from a web page.
func trim(text string) string {
	return strings.TrimSpace(strings.Trim(strings.TrimSpace(text), "\ufeff\u200b"))
}
