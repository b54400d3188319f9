package spreadsheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// labelPrefix comes before the header in the name of a label.
const labelPrefix = "spreadsheet:"

// list collects the components of a file.
type list struct {
	in      *importers.Input
	entries []*entry
	byKey   map[identity]*entry
	ids     distinct.IDs
	// titles are the rows above a header.
	titles     []graph.Label
	incomplete bool
}

// identity is what the rows of one component have in common.
type identity struct{ group, name, version, purl, supplier, repository, revision string }

func newList(in *importers.Input) *list { return &list{in: in, byKey: map[identity]*entry{}} }

func (l *list) warnf(at place, code, format string, args ...any) {
	l.in.Report.Warnf(at.position(), code, "%s: "+format, append([]any{at}, args...)...)
}

func (l *list) loseRow(at place, reason string) {
	l.in.Report.Lose("", "row", fmt.Sprintf("%s: %s is left out: %s", l.in.Path, at, reason))
}

func (l *list) addTable(t *table) {
	l.checkColumns(t)
	for _, r := range t.title {
		isSeparatorHint := strings.HasPrefix(r.text(0), "sep=")
		if title := strings.Join(r.texts(), " "); title != "" && !isSeparatorHint {
			l.titles = append(l.titles, graph.Label{Name: labelPrefix + "title", Value: title})
		}
	}
	for i := range t.body {
		r := &t.body[i]
		at := place{t.sheet, r, wholeRow}
		name := t.text(r, fieldName)
		switch {
		case isRule(r), isOnlyNumbered(t, r), slices.EqualFunc(r.cells, t.header.cells, hasSameText):
		case isRemark(r.text(0)), isRemark(name):
			l.loseRow(at, "it starts with #")
		case isTotal(t, r):
			l.loseRow(at, "it is a total")
		default:
			l.addRow(t, r)
		}
	}
}

func hasSameText(a, b cell) bool { return strings.EqualFold(a.text, b.text) }

// isRule reports whether a row is only a line that is drawn with dashes or the like.
func isRule(r *row) bool {
	hasContent := func(c cell) bool { return c.lacksResult || strings.Trim(c.text, "-=_:`") != "" }
	return !slices.ContainsFunc(r.cells, hasContent)
}

// isOnlyNumbered reports whether a row has nothing but its running number, as in a template.
func isOnlyNumbered(t *table, r *row) bool {
	return len(r.cells) == 1 && t.column(0).field == fieldLabel && strings.Trim(r.text(0), "0123456789.") == ""
}

// isRemark tells "# old" and "#zlib" from the number "#1" and the error "#REF!".
func isRemark(text string) bool {
	rest, ok := strings.CutPrefix(text, "#")
	return ok && strings.Trim(rest, "0123456789") != "" && !isFormulaError(text)
}

func isTotal(t *table, r *row) bool {
	words := []string{"total", "totals", "subtotal", "grandtotal", "sum", "summe", "gesamt"}
	first, _, _ := strings.Cut(cmp.Or(r.text(0), t.text(r, fieldName)), ":")
	hasFacts := strings.Contains(t.text(r, fieldVersion), ".") || t.text(r, fieldPURL) != ""
	return !hasFacts && slices.Contains(words, fold(first))
}

func (l *list) addRow(t *table, r *row) {
	at := place{t.sheet, r, wholeRow}
	e := &entry{list: l, table: t, firstTable: t, first: at}
	e.component = &graph.Component{Type: "library", Origin: at.position()}
	e.checkCells(r)
	key := e.identify(r)
	if key.name == "" {
		l.warnf(at, "missing-key", "the row has no name and is left out; add one, or remove the row")
		l.loseRow(at, "it has no name")
		l.incomplete = true
		return
	}
	if earlier := l.byKey[key]; earlier != nil {
		l.in.Report.Infof(at.position(), "repeated-id", "%s: %s is in %s too, and the rows are joined",
			at, earlier.component, earlier.first)
		earlier.table = t
		earlier.readCells(r)
		return
	}
	if len(t.columns) > 1 && len(r.texts()) == 1 && key.purl == "" {
		l.warnf(at, "bare-name", "%.80q is read as a component, but stands alone; "+
			"add its version, or put # before it if it is a heading or a remark", key.name)
	}
	e.component.ID = l.ids.Reserve(cmp.Or(e.component.PURL, e.component.String()))
	e.readCells(r)
	l.byKey[key] = e
	l.entries = append(l.entries, e)
}

func (l *list) graph() *graph.Graph {
	at := graph.Position{File: l.in.Path}
	if len(l.entries) == 0 && !l.in.Report.Has(graph.Error) {
		l.in.Report.Warnf(at, "empty", "the list has no component below its header; check that it is the right file")
	}
	l.connect()
	root := l.root()
	root.Labels = append(root.Labels, l.titles...)
	g := &graph.Graph{Document: graph.Document{Roots: []string{root.ID}}, Components: []*graph.Component{root}}
	unidentified := 0
	for _, e := range l.entries {
		e.finish()
		c := e.component
		if c == root {
			c.Unresolved = false
			continue
		}
		g.Components = append(g.Components, c)
		l.incomplete = l.incomplete || c.Unresolved
		if c.PURL == "" && len(c.CPEs) == 0 {
			unidentified++
		}
	}
	g.Document.Incomplete = l.incomplete
	if unidentified > 0 {
		l.in.Report.Infof(at, "no-identifier", "components with neither purl nor CPE, for which no scanner finds "+
			"vulnerabilities: %d; add such a column, or rules in the configuration", unidentified)
	}
	return g
}
