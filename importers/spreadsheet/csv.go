package spreadsheet

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// headBytes is how much of a text is looked at to find its separator.
const headBytes = 64 << 10

// findSeparator returns the separator that gives the best header, or else the most
// cells, and the score of that header.
func findSeparator(content string, mapped map[string]string) (best rune, bestScore int) {
	head := content[:min(len(content), headBytes)]
	mostCells := -1
	for _, separator := range ",;\t|" {
		s := &sheet{}
		_ = s.parseCSV(head, separator, headerRows) // a fault below the header does not matter here
		cells := 0
		for _, r := range s.rows {
			cells += len(r.cells)
		}
		score := findTable(s, mapped).score()
		if score > bestScore || score == bestScore && cells > mostCells {
			best, bestScore, mostCells = separator, score, cells
		}
	}
	return best, bestScore
}

func readCSV(in *importers.Input) *sheet {
	at := graph.Position{File: in.Path}
	separator, _ := findSeparator(in.Content, in.Options.Columns)
	if strings.Count(in.Content, string(separator)) > maxCells {
		in.Report.Errorf(at, "limit", "the file has more than %d cells; split it", maxCells)
		return nil
	}
	s := &sheet{file: in.Path}
	err := s.parseCSV(in.Content, separator, maxRows+1)
	if fault, ok := errors.AsType[*csv.ParseError](err); ok {
		at.Line = fault.StartLine
		in.Report.Errorf(at, "syntax", "a cell that starts with a quote does not end with one; "+
			"close it, and double each quote inside")
	} else if err != nil || len(s.rows) > maxRows {
		in.Report.Errorf(at, "limit", "the file has more than %d rows or %d columns; split it", maxRows, maxColumns)
	}
	return s
}

var errTooWide = errors.New("too many columns")

// parseCSV adds at most that many rows.
func (s *sheet) parseCSV(content string, separator rune, most int) error {
	reader := newCSVReader(content, separator)
	extraLines := 0
	for len(s.rows) < most {
		start := reader.InputOffset()
		texts, err := reader.Read()
		line := 0
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			line = fault.StartLine
			texts, err = mendQuotes(content[start:reader.InputOffset()], separator, fault)
		} else if err == nil {
			line, _ = reader.FieldPos(0)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		r := row{number: line - extraLines, line: line, cells: make([]cell, len(texts))}
		for i, text := range texts {
			extraLines += strings.Count(text, "\n")
			r.cells[i].text = unguarded(trim(text))
			if i >= maxColumns && r.cells[i].text != "" {
				return errTooWide
			}
		}
		s.add(r)
	}
	return nil
}

func newCSVReader(content string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(content))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = separator != '\t' // it would take an empty cell for a blank
	reader.ReuseRecord = true
	return reader
}

// mendQuotes reads a row whose quotes break the rules, if it has only one meaning.
// LazyQuotes alone would let a quote that is not closed swallow the rows below.
func mendQuotes(source string, separator rune, fault *csv.ParseError) ([]string, error) {
	source = strings.Trim(source, "\r\n")
	if errors.Is(fault, csv.ErrBareQuote) { // as in: 7" display
		reader := newCSVReader(source+"\n", separator)
		reader.LazyQuotes = true
		texts, err := reader.Read()
		if err != nil || strings.HasSuffix(texts[len(texts)-1], "\n") {
			return nil, fault
		}
		return texts, nil
	}
	// Buildroot puts quotes around each cell, and doubles none inside.
	inner, opens := strings.CutPrefix(source, `"`)
	inner, closes := strings.CutSuffix(inner, `"`)
	texts := strings.Split(inner, `","`)
	isOneLine := fault.StartLine == fault.Line
	if opens && closes && isOneLine && len(texts) == buildrootColumns {
		return texts, nil
	}
	return nil, fault
}

// unguarded removes what keeps a spreadsheet program from taking a text for a number
// or a formula: the apostrophe of '1.10, and the formula of ="1.10".
func unguarded(text string) string {
	if len(text) > 1 && text[0] == '\'' && strings.ContainsAny(text[1:2], "0123456789.=+-@") {
		return text[1:]
	}
	if inner, ok := strings.CutPrefix(text, `="`); ok && strings.IndexByte(inner, '"') == len(inner)-1 {
		return strings.TrimSuffix(inner, `"`)
	}
	return text
}
