package spdx

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

// NewAnnotation returns an annotation without its subject. SPDX demands a date, so one
// that has none gets the given date. The result is not valid if nobody is named.
func NewAnnotation(a graph.Annotation, date string) Annotation {
	written := Annotation{
		Annotator: cmp.Or(Actor(a.Author, graph.Person), ToolActor(a.Tool)),
		Date:      date,
		Type:      AnnotationOther,
		Comment:   a.Text,
	}
	if !a.Created.IsZero() {
		written.Date = Date(a.Created)
	}
	if a.Review {
		written.Type = AnnotationReview
	}
	return written
}

// readAnnotations is the inverse of NewAnnotation.
func readAnnotations(annotations []Annotation, subject graph.Ref) []graph.Annotation {
	var all []graph.Annotation
	for _, a := range annotations {
		read := graph.Annotation{Subject: subject, Text: a.Comment, Review: a.Type == AnnotationReview}
		read.Created, _ = timestamp.Parse(a.Date) // the importer reports a bad date
		if actorType, name := SplitActor(a.Annotator); actorType == Tool {
			read.Tool = ParseTool(name)
		} else {
			read.Author = Party(a.Annotator)
		}
		all = append(all, read)
	}
	return all
}

// IsCarried reports whether an annotation would be read as a carried entry.
func (a *Annotation) IsCarried() bool {
	var scratch loss.Carried
	take := func(e loss.Entry) bool { return scratch.AddDocument(e) || scratch.Add(nil, e) }
	return len(withoutCarried([]Annotation{*a}, take)) == 0
}

// withoutCarried offers the annotations that carry facts to take, and returns the rest.
func withoutCarried(annotations []Annotation, take func(loss.Entry) bool) []Annotation {
	var rest []Annotation
	for _, a := range annotations {
		entry, isEntry := loss.ParseEntry(strings.TrimSpace(a.Comment))
		taken := isEntry && take(entry)
		if !taken {
			rest = append(rest, a)
		}
	}
	return rest
}
