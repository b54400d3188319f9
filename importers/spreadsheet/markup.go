package spreadsheet

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

// markup is what a sheet says besides the texts of its cells.
//
// The row reader of excelize gives only those texts, and passes over damage without a
// word. Its other functions load the sheet with every gap filled, which no
// limit on the file's size can bound.
type markup struct {
	// cells holds the numbers, and the formulas with no result.
	cells map[point]cell
	areas []area

	sharedTexts int
	at          point
	cellType    string
	filledInRow int
	isInValue   bool
}

// point is a row's number and a column's index.
type point struct{ row, column int }

// area is a range of cells that are merged, or that have a link.
type area struct {
	top, bottom, left int
	linkID            string
}

func newXMLDecoder(data []byte) *xml.Decoder { return xml.NewDecoder(bytes.NewReader(data)) }

func readMarkup(data []byte, sharedTexts int) (*markup, error) {
	if len(data) == 0 {
		return nil, errors.New("it is missing")
	}
	m := &markup{cells: map[point]cell{}, sharedTexts: sharedTexts}
	decoder := newXMLDecoder(data)
	for depth := 0; depth <= limit.Depth; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return m, nil
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			err = m.open(token)
		case xml.CharData:
			err = m.noteValue(token)
		case xml.EndElement:
			depth--
			m.isInValue = false
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, overLimit(fmt.Sprint(limit.Depth, " levels of XML"))
}

func (m *markup) open(element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		number, err := strconv.Atoi(attribute(element, "r"))
		if err != nil {
			number = m.at.row + 1
		}
		m.at, m.filledInRow = point{number, -1}, 0
	case "c":
		m.cellType = attribute(element, "t")
		m.at.column++
		if column, _, err := excelize.CellNameToCoordinates(attribute(element, "r")); err == nil {
			m.at.column = column - 1
		}
	case "f", "v", "is":
		return m.openContent(element.Name.Local)
	case "mergeCell":
		return m.addArea(attribute(element, "ref"), "")
	case "hyperlink":
		if id := attribute(element, "id"); id != "" {
			return m.addArea(attribute(element, "ref"), id)
		}
	}
	return nil
}

func (m *markup) openContent(name string) error {
	m.isInValue = name == "v"
	if name == "f" {
		if m.cellType != "str" { // which may be an empty text
			m.cells[m.at] = cell{lacksResult: true}
		}
		return nil
	}
	m.filledInRow++
	if m.at.column >= maxColumns || m.filledInRow > maxColumns {
		return overLimit(fmt.Sprint(maxColumns, " columns"))
	}
	return nil
}

func (m *markup) noteValue(value []byte) error {
	if !m.isInValue {
		return nil
	}
	delete(m.cells, m.at)
	switch m.cellType {
	case "", "n", "d":
		m.cells[m.at] = cell{isNumber: true}
	case "s":
		index, err := strconv.Atoi(string(bytes.TrimSpace(value)))
		if err != nil || index < 0 || index >= m.sharedTexts {
			return fmt.Errorf("the text of row %d, column %s is missing", m.at.row, letters(m.at.column))
		}
	}
	return nil
}

// addArea takes a range such as "B2:B5", or one cell.
func (m *markup) addArea(cells, linkID string) error {
	first, last, isRange := strings.Cut(cells, ":")
	if !isRange {
		last = first
	}
	left, top, err := excelize.CellNameToCoordinates(first)
	if err != nil {
		return err
	}
	_, bottom, err := excelize.CellNameToCoordinates(last)
	m.areas = append(m.areas, area{top, bottom, left - 1, linkID})
	return err
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
