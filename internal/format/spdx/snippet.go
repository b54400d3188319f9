package spdx

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// keyRanges is the extension of a snippet that holds its ranges beyond the first of
// bytes and the first of lines.
const keyRanges = "ranges"

func (r *Reader) snippet(s *Snippet, index *Index) graph.Snippet {
	read := graph.Snippet{
		LocalID:           ComponentID(s.ID, ""),
		Name:              strings.TrimSpace(Stated(s.Name)),
		Comment:           Stated(s.Comment),
		ConcludedLicenses: r.licenses(s.LicenseConcluded),
		DetectedLicenses:  r.licenseList(s.LicensesInSnippet),
		Copyright:         Stated(s.Copyright),
		Notices:           notices(s.Attributions),
	}
	read.File, _ = index.Ref(s.File)
	if strings.TrimSpace(read.Copyright) == None {
		read.Copyright = ""
		addLabels(&read.Labels, LabelCopyright, None)
	}
	addLabels(&read.Labels, LabelLicenseComments, s.LicenseComments)

	var further []Range
	for _, span := range s.Ranges {
		bytes := graph.Span{Start: span.Start.Offset, End: span.End.Offset}
		lines := graph.Span{Start: span.Start.Line, End: span.End.Line}
		tookBytes := setOnce(&read.Bytes, bytes)
		tookLines := setOnce(&read.Lines, lines)
		if !tookBytes || !tookLines {
			span.Start.File, span.End.File = "", ""
			further = append(further, span)
		}
	}
	read.Extensions = appendExtension(nil, keyRanges, "", further)
	return read
}

// setOnce fills an empty span, and reports whether the span then holds the value.
func setOnce(span *graph.Span, value graph.Span) bool {
	if *span == (graph.Span{}) {
		*span = value
	}
	return *span == value || value == (graph.Span{})
}

// Ranges returns those of a snippet's ranges that are valid.
func Ranges(s graph.Snippet) []Range {
	all := []Range{
		{Start: Pointer{Offset: s.Bytes.Start}, End: Pointer{Offset: s.Bytes.End}},
		{Start: Pointer{Line: s.Lines.Start}, End: Pointer{Line: s.Lines.End}},
	}
	var valid []Range
	for _, r := range append(all, ExtensionItems[Range](s.Extensions, keyRanges)...) {
		if r.ofBytes() || r.ofLines() {
			valid = append(valid, r)
		}
	}
	return valid
}

func (r Range) ofBytes() bool {
	return 0 < r.Start.Offset && r.Start.Offset <= r.End.Offset && r.Start.Line == 0 && r.End.Line == 0
}

func (r Range) ofLines() bool {
	return 0 < r.Start.Line && r.Start.Line <= r.End.Line && r.Start.Offset == 0 && r.End.Offset == 0
}
