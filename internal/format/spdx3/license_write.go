package spdx3

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// nameOnlyComment marks a custom licence whose LicenseRef we made up.
const nameOnlyComment = "The source names this licence, and gives no SPDX identifier for it."

// impliedComment marks the data licence that SPDX 2 demands of every document. The
// graph takes that for granted, and does not hold it.
const impliedComment = "The source is an SPDX 2 document, which always has this licence."

// NewImpliedDataLicense returns the element, without an ID, for the data licence of SPDX 2.
func NewImpliedDataLicense() *Object {
	return New(Expression, "simplelicensing_licenseExpression", spdx.DataLicense, "comment", impliedComment)
}

// HasImpliedDataLicense reports whether a document has the data licence of NewImpliedDataLicense.
func (x *Index) HasImpliedDataLicense(document *Object) bool {
	o := x.ByID[document.Text("dataLicense")]
	return o.Text("comment") == impliedComment && o.Text("simplelicensing_licenseExpression") == spdx.DataLicense
}

// NewExpression returns the element, without an ID, under which all the licences
// apply, or nil if none of them can stand in an expression. The function define
// gives the ID of the element for a custom licence.
func NewExpression(licenses []graph.License, define func(*Object) string) *Object {
	var taken distinct.IDs
	for _, l := range licenses {
		if e := license.Parse(l.Expression); e != nil {
			for _, id := range e.Licenses {
				taken.Reserve(id)
			}
		}
	}
	o := New(Expression)
	defined := map[string]bool{}
	link := func(id string, definition *Object) {
		if !defined[id] {
			o.Nest("simplelicensing_customIdToUri", New("DictionaryEntry", "key", id, "value", define(definition)))
			defined[id] = true
		}
	}
	var entries []string
	for _, l := range licenses {
		e := license.Parse(l.Expression)
		switch {
		case l.Expression == "" && l.Name != "":
			id := taken.Reserve(license.Ref(l.Name))
			link(id, newDefinition(l, textOf(l, "")))
			entries = append(entries, id)
			continue
		case e == nil:
			continue
		case len(e.Licenses)+len(e.Exceptions) == 1 && license.IsCustom(e.Text) && isDescribed(l):
			link(e.Text, newDefinition(l, textOf(l, e.Text)))
		case len(licenses) == 1:
			addLicenseLinks(o, l)
		}
		for _, text := range l.Texts {
			if license.IsCustom(text.ID) {
				link(text.ID, newDefinition(graph.License{}, text.Text))
			}
		}
		entries = append(entries, e.Text)
	}
	if len(entries) == 0 {
		return nil
	}
	expression := Member{Key: "simplelicensing_licenseExpression", Text: joinEntries(entries)}
	o.Members = slices.Insert(o.Members, 0, expression)
	return o
}

func textOf(l graph.License, id string) string {
	for _, text := range l.Texts {
		if text.ID == id {
			return text.Text
		}
	}
	return ""
}

func newDefinition(l graph.License, text string) *Object {
	if text == "" {
		text = "NOASSERTION" // the text is required
	}
	o := New(LicenseText, "name", l.Name, "simplelicensing_licenseText", text)
	addLicenseLinks(o, l)
	comment := l.Comment
	if l.Expression == "" && l.Name != "" {
		comment = strings.TrimSuffix(nameOnlyComment+"\n"+comment, "\n")
	}
	o.Add("comment", comment)
	return o
}

// isDescribed reports whether more is known of a licence than its identifier and text.
func isDescribed(l graph.License) bool {
	return l.Name != "" || l.URL != "" || l.Comment != "" || len(l.SeeAlso) > 0
}

func addLicenseLinks(o *Object, l graph.License) {
	for _, url := range slices.Concat([]string{l.URL}, l.SeeAlso) {
		if url != "" {
			o.Nest("externalRef", newReference("license", url))
		}
	}
}

// joinEntries brackets each of several statements, so that a reader can tell
// them apart again. SPDX gives no meaning to several licence relationships.
func joinEntries(entries []string) string {
	if len(entries) == 1 {
		return entries[0]
	}
	return "(" + strings.Join(entries, ") AND (") + ")"
}

// splitEntries undoes joinEntries.
func splitEntries(expression string) []string {
	var entries []string
	rest := expression
	for strings.HasPrefix(rest, "(") {
		end := closingBracket(rest)
		if end < 0 {
			break
		}
		entries = append(entries, rest[1:end])
		rest = rest[end+1:]
		if rest == "" && len(entries) > 1 {
			return entries
		}
		if !strings.HasPrefix(rest, " AND ") {
			break
		}
		rest = rest[len(" AND "):]
	}
	return []string{expression}
}

// closingBracket finds the partner of the bracket that text starts with, or -1.
func closingBracket(text string) int {
	depth := 0
	for i, c := range []byte(text) {
		switch c {
		case '(':
			depth++
		case ')':
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}
