package spdx

import (
	"cmp"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// The comments that mark a LicenseRef of our own making.
const (
	MadeFromName = "The source gives this licence a name and no SPDX identifier."
	MadeFromTerm = "This identifier stands for the SPDX expression in the name, which some validators refuse."
)

// definition is an extracted licence. The flags record which of its parts have been
// copied into a component; forks of a Reader set them concurrently.
type definition struct {
	*ExtractedLicense
	textTaken, nameTaken atomic.Bool
}

// RewriteWords replaces the identifiers and operators of a licence expression.
func RewriteWords(expression string, rewrite func(word string) string) string {
	var out strings.Builder
	for expression != "" {
		end := strings.IndexAny(expression, " ()")
		if end < 0 {
			end = len(expression)
		}
		if end > 0 {
			out.WriteString(rewrite(expression[:end]))
		}
		next := min(end+1, len(expression))
		out.WriteString(expression[end:next])
		expression = expression[next:]
	}
	return out.String()
}

// licenses reads a field that holds one expression.
func (r *Reader) licenses(field string) []graph.License {
	if Stated(field) == "" {
		return nil
	}
	known, ok := r.fields[field]
	if !ok {
		known = r.licenseList(r.splitNamed(field))
		r.fields[field] = known
	}
	return slices.Clone(known)
}

// splitNamed splits a conjunction that has a named LicenseRef into its terms, since
// in the graph only a whole entry has a name.
func (r *Reader) splitNamed(expression string) []string {
	if e := license.Parse(expression); e != nil {
		terms := e.Terms()
		if len(terms) > 1 && slices.ContainsFunc(terms, r.isNamed) {
			return terms
		}
	}
	return []string{expression}
}

func (r *Reader) isNamed(id string) bool {
	d := r.definitions[id]
	return d != nil && d.LicenseComment != MadeFromTerm && d.hasNameOrLink()
}

func (d *definition) hasNameOrLink() bool {
	return Stated(d.LicenseName) != "" || len(d.LicenseCrossReferences) > 0
}

func (r *Reader) licenseList(texts []string) []graph.License {
	var entries []graph.License
	for _, text := range texts {
		text = strings.TrimSpace(text)
		if text != "" && !strings.EqualFold(text, NoAssertion) {
			entries = append(entries, r.license(text))
		}
	}
	return entries
}

func (r *Reader) license(text string) graph.License {
	e := license.Parse(text)
	switch {
	case strings.EqualFold(text, None):
		return graph.License{Expression: license.None}
	case e == nil:
		return graph.License{Name: text}
	case !strings.Contains(e.Text, license.RefPrefix):
		return graph.License{Expression: e.Text}
	}
	var l graph.License
	seen := map[string]bool{}
	l.Expression = RewriteWords(e.Text, func(id string) string {
		d := r.definitions[id]
		if d == nil {
			return id
		}
		d.textTaken.Store(true)
		if term := d.term(); term != "" {
			d.nameTaken.Store(true)
			id = term
			if strings.Contains(term, " ") {
				return term // the text is that of a licence and its exception
			}
		}
		if text := Stated(d.ExtractedText); text != "" && !seen[id] {
			l.Texts = append(l.Texts, graph.LicenseText{ID: id, Text: text})
			seen[id] = true
		}
		return id
	})
	if license.Parse(l.Expression) == nil {
		l.Expression = e.Text // the term did not fit in, as one with WITH before another WITH
	}
	if r.isNamed(e.Text) {
		r.definitions[e.Text].name(&l)
	}
	return l
}

// term returns what the definition stands for, if it is one of ours.
func (d *definition) term() string {
	if d.LicenseComment == MadeFromTerm {
		if e := license.Parse(d.LicenseName); e != nil && len(e.Licenses) == 1 {
			return e.Text
		}
	}
	return ""
}

// name completes an entry that refers to nothing but this definition.
func (d *definition) name(l *graph.License) {
	d.nameTaken.Store(true)
	l.Name = strings.TrimSpace(Stated(d.LicenseName))
	if len(d.LicenseCrossReferences) > 0 {
		l.URL = d.LicenseCrossReferences[0]
	}
	if d.LicenseComment == MadeFromName && cmp.Or(l.Name, l.URL) != "" {
		l.Expression = ""
		for i := range l.Texts {
			l.Texts[i].ID = ""
		}
	}
}

// taken reports whether the components hold all that the definition says.
func (d *definition) taken() bool {
	ours := d.LicenseComment == MadeFromName || d.LicenseComment == MadeFromTerm
	nameKept := d.nameTaken.Load() || !d.hasNameOrLink()
	commentKept := ours || Stated(d.LicenseComment) == ""
	linksKept := len(d.LicenseCrossReferences) <= 1 && len(d.CrossRefs) == 0
	return d.textTaken.Load() && nameKept && commentKept && linksKept
}

// addDefinitions gives the document the extracted licences that say more than the
// entries which refer to them. Only an extension can hold one with crossRefs.
func (r *Reader) addDefinitions(document *graph.Document) {
	var copies, opaque []ExtractedLicense
	for i := range r.source.Licenses {
		l := &r.source.Licenses[i]
		first := r.definitions[l.LicenseIdentifier]
		hasFirstText := first.ExtractedText == l.ExtractedText
		switch {
		case first.taken() && hasFirstText:
		case len(l.CrossRefs) > 0:
			opaque = append(opaque, *l)
		default:
			copies = append(copies, *l)
			textTaken := first.textTaken.Load() && hasFirstText
			document.UnusedLicenses = append(document.UnusedLicenses, definitionEntry(l, textTaken))
		}
	}
	document.Extensions = appendExtension(document.Extensions, KeyLicenses, "unusedLicenses", copies)
	document.Extensions = appendExtension(document.Extensions, KeyLicenses, "", opaque)
}

// definitionEntry returns what a definition says, less a text that the graph has already.
func definitionEntry(l *ExtractedLicense, textTaken bool) graph.License {
	entry := graph.License{Expression: l.LicenseIdentifier}
	if text := Stated(l.ExtractedText); text != "" && !textTaken {
		entry.Texts = []graph.LicenseText{{ID: l.LicenseIdentifier, Text: text}}
	}
	(&definition{ExtractedLicense: l}).name(&entry)
	if len(l.LicenseCrossReferences) > 1 {
		entry.SeeAlso = l.LicenseCrossReferences[1:]
	}
	if entry.Expression != "" {
		entry.Comment = Stated(l.LicenseComment)
	}
	return entry
}
