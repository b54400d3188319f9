package spdx3

import (
	"strconv"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// NewSnippet returns the element for a snippet of a file, without an ID. Its
// licences are relationships.
func NewSnippet(s *graph.Snippet, file string) *Object {
	o := New(Snippet, "name", s.Name, "software_snippetFromFile", file, "comment", s.Comment,
		"software_copyrightText", s.Copyright)
	addSpan(o, "software_byteRange", s.Bytes)
	addSpan(o, "software_lineRange", s.Lines)
	for _, notice := range s.Notices {
		o.Add("software_attributionText", notice.Text)
	}
	AddLabels(o, withoutLicenseComment(s.Labels))
	return o
}

func addSpan(o *Object, key string, span graph.Span) {
	if span.Start > 0 && span.End > 0 {
		o.Nest(key, New("PositiveIntegerRange",
			"beginIntegerRange", strconv.Itoa(span.Start), "endIntegerRange", strconv.Itoa(span.End)))
	}
}

// readSpan returns false for a range whose numbers are too large.
func readSpan(o *Object) (graph.Span, bool) {
	start, startErr := strconv.Atoi(o.Text("beginIntegerRange"))
	end, endErr := strconv.Atoi(o.Text("endIntegerRange"))
	if startErr != nil || endErr != nil {
		return graph.Span{}, false
	}
	return graph.Span{Start: start, End: end}, true
}

// IsSnippet reports whether an element is a snippet of a file that the graph can name.
func (x *Index) IsSnippet(o *Object) bool {
	file := o.Text("software_snippetFromFile")
	return o.Class == Snippet && (x.Components[file] != "" || x.Imported[file] && x.ByID[file] == nil)
}

// Snippet reads an element for which IsSnippet holds, with its licence relationships.
func (x *Index) Snippet(o *Object, relationships []*Object) graph.Snippet {
	s := graph.Snippet{LocalID: x.Locals[o.ID].ID}
	s.Extensions = readMembers(o, func(m Member) (whole bool) {
		whole = true
		switch {
		case m.Key == "name":
			s.Name = m.Text
		case m.Key == "comment":
			s.Comment = m.Text
		case m.Key == "software_snippetFromFile":
			s.File, whole = x.Ref(m.Text)
		case m.Key == "software_byteRange":
			s.Bytes, whole = readSpan(m.Object)
		case m.Key == "software_lineRange":
			s.Lines, whole = readSpan(m.Object)
		case m.Object == nil && stated(m.Text) == "":
		case m.Key == "software_copyrightText":
			s.Copyright = m.Text
		case m.Key == "software_attributionText":
			s.Notices = append(s.Notices, graph.Notice{Text: m.Text})
		case HoldsLabels(m):
			s.Labels = appendLabels(s.Labels, m.Object)
		default:
			whole = false
		}
		return whole
	})
	for _, relationship := range relationships {
		if AspectOf(relationship) == Concluded {
			s.ConcludedLicenses = x.appendLicenses(s.ConcludedLicenses, relationship)
			s.Labels = appendLicenseComment(s.Labels, relationship)
		} else {
			s.DetectedLicenses = x.appendLicenses(s.DetectedLicenses, relationship)
		}
	}
	return s
}

// SnippetLicenses returns the licence relationships among some objects, by the
// spdxId of the snippet that each leads from.
func (x *Index) SnippetLicenses(objects []*Object) map[string][]*Object {
	bySnippet := map[string][]*Object{}
	for _, o := range objects {
		if o.Class == Relationship && AspectOf(o).isLicense() && x.Locals[o.Text("from")].Class == Snippet {
			bySnippet[o.Text("from")] = append(bySnippet[o.Text("from")], o)
		}
	}
	return bySnippet
}
