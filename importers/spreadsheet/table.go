package spreadsheet

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// headerRows is how many rows that are not empty may be looked at to find the header.
const headerRows = 50

// table is a sheet with the meanings of its columns.
type table struct {
	*sheet
	title   []row
	header  row
	body    []row
	columns []column
	// index holds the first column of each field.
	index   map[field]int
	dialect dialect
}

type column struct {
	header string
	meaning
	// algorithm is that of the hashes in the column, if the header names it.
	algorithm string
}

// findTable returns the table below the row that is the best header. Without one, the
// columns have only the meanings that the column map gives their letters.
func findTable(s *sheet, mapped map[string]string) *table {
	byHeader, byLetters := map[string]field{}, map[string]field{}
	for _, key := range slices.Sorted(maps.Keys(mapped)) {
		byLetters[key] = field(mapped[key])
		if isLetter := len(key) == 1 && key != strings.ToLower(key); !isLetter {
			byHeader[fold(key)] = field(mapped[key])
		}
	}
	head := s.rows[:min(len(s.rows), headerRows)]
	widest, cells := 0, 0
	for _, r := range head {
		widest, cells = max(widest, len(r.texts())), max(cells, len(r.cells))
	}
	best := &table{sheet: s}
	isAboveList := true
	for i, r := range head {
		t := &table{sheet: s, title: s.rows[:i], header: r, body: s.rows[i+1:]}
		t.setColumns(r.cells, byHeader, nil)
		// One usual word may as well be in a title, or be a value.
		isFirstFullRow := isAboveList && len(r.texts()) == widest
		isAboveList = isAboveList && !isFirstFullRow
		if t.score() > best.score() && (t.score() > 1 || isFirstFullRow) {
			best = t
		}
	}
	if best.score() > 0 {
		best.setColumns(best.header.cells, byHeader, byLetters)
		return best
	}
	best.body = s.rows
	best.setColumns(make([]cell, cells), nil, byLetters)
	return best
}

func (t *table) setColumns(headers []cell, byHeader, byLetters map[string]field) {
	t.columns = make([]column, len(headers))
	for i, header := range headers {
		c := column{header: strings.Join(strings.Fields(header.text), " "), meaning: meaning{field: fieldLabel}}
		const longestHeader = 200
		if len(c.header) <= longestHeader {
			c.meaning, c.algorithm = meaningOf(c.header), algorithmOf(c.header)
		}
		if f, ok := byHeader[fold(c.header)]; ok && fold(c.header) != "" {
			c.meaning = meaning{f, rankOfMapped}
		} else if f, ok := byLetters[letters(i)]; ok {
			c.meaning = meaning{f, rankOfMapped}
		}
		t.columns[i] = c
	}
	t.applyDialect()

	t.index = map[field]int{}
	for i, c := range t.columns {
		if first, seen := t.index[c.field]; !seen || c.rank < t.columns[first].rank {
			t.index[c.field] = i
		}
	}
	for i, c := range t.columns {
		if t.index[c.field] != i && !c.field.repeats() {
			t.columns[i].field = fieldLabel
		}
	}
}

func (t *table) has(f field) bool {
	_, ok := t.index[f]
	return ok
}

// score counts the fields of a table, and is 0 if none of them can name a component.
func (t *table) score() (score int) {
	if !t.has(fieldName) && !t.has(fieldPURL) {
		return 0
	}
	for f := range t.index {
		if f != fieldLabel && f != fieldIgnore {
			score++
		}
	}
	return score
}

// text returns a row's text for a field, or "".
func (t *table) text(r *row, f field) string {
	if i, ok := t.index[f]; ok {
		return r.text(i)
	}
	return ""
}

// chooseTables returns the sheets that list components. A list of contacts or of a
// document's revisions has names too, so a sheet with no sure sign of components counts
// only if no other has one.
func (l *list) chooseTables(sheets []*sheet) (chosen []*table) {
	var tables []*table
	for _, s := range sheets {
		if len(s.rows) > 0 {
			tables = append(tables, findTable(s, l.in.Options.Columns))
		}
	}
	signs := [][]field{
		{fieldPURL, fieldCPE, fieldLicense, fieldConcluded, fieldSupplier, fieldManufacturer},
		{fieldVersion},
		{fieldName},
	}
	for _, fields := range signs {
		for _, t := range tables {
			if !t.isHidden && t.score() > 0 && slices.ContainsFunc(fields, t.has) {
				chosen = append(chosen, t)
			}
		}
		if len(chosen) > 0 {
			break
		}
	}
	if len(chosen) == 0 {
		l.explainNoTable(tables)
		return nil
	}
	for _, t := range tables {
		if !slices.Contains(chosen, t) {
			l.passOver(t)
		}
	}
	return chosen
}

func (l *list) passOver(t *table) {
	reason := "it has no list of components"
	if t.score() > 0 {
		reason = "it has no column for a purl, CPE, licence or supplier, as another sheet has; " +
			"if it lists components, add one"
		if t.isHidden {
			reason = "it is hidden; if it lists components, show it"
		}
		l.in.Report.Warnf(graph.Position{File: t.file}, "sheet-not-read",
			"the sheet %q is not read: %s", t.name, reason)
	}
	l.in.Report.Lose("", "sheet", fmt.Sprintf("%s: the sheet %q is not read: %s", t.file, t.name, reason))
}

func (l *list) explainNoTable(tables []*table) {
	tables = slices.DeleteFunc(tables, func(t *table) bool { return t.isHidden })
	if len(tables) == 0 {
		l.in.Report.Errorf(graph.Position{File: l.in.Path}, "syntax", "the file shows no rows; add a header and a list")
	}
	for _, t := range tables {
		head := t.rows[:min(len(t.rows), headerRows)]
		widest := slices.MaxFunc(head, func(a, b row) int { return len(a.texts()) - len(b.texts()) })
		at := place{t.sheet, &widest, wholeRow}
		l.in.Report.Errorf(at.position(), "missing-key", "%s: no column holds the names, among %.80q; "+
			"say which does with --column HEADER=name, or with --column A=name if the list has no header",
			at, widest.texts())
	}
}

// checkColumns tells of the columns that the user may have meant to be read, and that are not.
func (l *list) checkColumns(t *table) {
	at := place{t.sheet, &t.header, wholeRow}
	for _, header := range slices.Sorted(maps.Keys(l.in.Options.Columns)) {
		f := field(l.in.Options.Columns[header])
		isThere := func(c column) bool { return fold(c.header) == fold(header) }
		if f != fieldLabel && f != fieldIgnore && !t.has(f) && !slices.ContainsFunc(t.columns, isThere) {
			l.warnf(at, "missing-key", "no column is headed %q, so none holds the %s; correct the column map",
				header, f)
		}
	}
	if !t.has(fieldVersion) && !t.has(fieldPURL) {
		l.in.Report.Infof(at.position(), "no-version",
			"%s: no column is known to hold the versions; if one does, say so with --column HEADER=version", at)
	}
}
