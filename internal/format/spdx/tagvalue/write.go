package tagvalue

import (
	"bufio"
	"cmp"
	"io"

	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// Fit changes a part of a document to what a reader gets once it is written, so
// that an exporter can account for the change.
func Fit(part any) {
	g := tags()
	switch part := part.(type) {
	case *spdx.Header:
		*part = g.header.fit(part)
	case *spdx.Package:
		annotations := fitAnnotations(part.Annotations)
		*part = g.pkg.fit(part)
		part.Annotations = annotations
	case *spdx.File:
		annotations := fitAnnotations(part.Annotations)
		*part = g.file.fit(part)
		part.Annotations = annotations
	case *spdx.Snippet:
		annotations := fitAnnotations(part.Annotations)
		*part = g.snippet.fit(part)
		part.Annotations = annotations
		part.PointAtFile()
	case *spdx.ExtractedLicense:
		*part = g.license.fit(part)
	case *spdx.Relationship:
		part.Comment = text.fit(part.Comment)
	case *spdx.Annotation:
		*part = g.annotation.fit(part)
	}
}

func fitAnnotations(annotations []spdx.Annotation) []spdx.Annotation {
	for i := range annotations {
		Fit(&annotations[i])
	}
	return annotations
}

// Write writes a document. No value can be read as a tag, whether or not Fit was called.
func Write(out io.Writer, d *spdx.Document) error {
	g, w := tags(), writer{bufio.NewWriter(out)}
	g.header.write(&d.Header, w.pair)

	snippets := map[string][]spdx.Snippet{}
	for _, s := range d.Snippets {
		snippets[s.File] = append(snippets[s.File], s)
	}
	// A file that follows a package is a part of it, so the files come first.
	for f := range d.Files {
		paragraph(w, g.file, f)
		w.annotations(f.ID, f.Annotations)
		w.snippets(snippets[f.ID])
		delete(snippets, f.ID)
	}
	for _, s := range d.Snippets {
		w.snippets(snippets[s.File]) // those of another document's files
		delete(snippets, s.File)
	}
	for p := range d.Packages {
		paragraph(w, g.pkg, p)
		w.annotations(p.ID, p.Annotations)
	}
	for _, l := range d.Licenses {
		paragraph(w, g.license, &l)
	}
	w.put("\n")
	for r := range d.Relationships {
		g.relationship.write(r, w.pair)
	}
	for a := range d.Annotations {
		w.annotations(cmp.Or(a.Subject, d.ID), []spdx.Annotation{*a})
	}
	return w.Flush()
}

type writer struct{ *bufio.Writer }

func paragraph[T any](w writer, s section[T], part *T) {
	w.put("\n")
	s.write(part, w.pair)
}

func (w writer) snippets(snippets []spdx.Snippet) {
	for _, s := range snippets {
		paragraph(w, tags().snippet, &s)
		w.annotations(s.ID, s.Annotations)
	}
}

func (w writer) annotations(subject string, annotations []spdx.Annotation) {
	for _, a := range annotations {
		a.Subject = subject
		paragraph(w, tags().annotation, &a)
	}
}

func (w writer) pair(tag, value string, f form) {
	value = f.fit(value)
	switch {
	case value == "":
	case f == text && value != spdx.NoAssertion && value != spdx.None:
		w.put(tag, ": ", textStart, value, textEnd, "\n")
	default:
		w.put(tag, ": ", value, "\n")
	}
}

func (w writer) put(texts ...string) {
	for _, text := range texts {
		_, _ = w.WriteString(text) // Flush returns the first error
	}
}
