package spdx3

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// NewAnnotation returns the element for an annotation, without an ID and without
// the CreationInfo that names its author. It returns nil if the text would be read
// as a carried entry.
func NewAnnotation(a *graph.Annotation, subject string) *Object {
	if isEntry(a.Text) {
		return nil
	}
	kind := "other"
	if a.Review {
		kind = "review"
	}
	return New(Annotation, "annotationType", kind, "subject", subject, "statement", a.Text)
}

func isEntry(statement string) bool {
	_, ok := loss.ParseEntry(statement)
	return ok
}

// AnnotationSubject returns the subject of an annotation, or false if the graph
// cannot hold the annotation. The document's SBOM counts as the document.
func (x *Index) AnnotationSubject(o *Object) (graph.Ref, bool) {
	if o.Class != Annotation || isEntry(o.Text("statement")) {
		return graph.Ref{}, false
	}
	id := o.Text("subject")
	if x.ByID[id].Is(Bundle) {
		return graph.Ref{}, slices.Contains(x.Document.Texts("rootElement"), id)
	}
	return x.Ref(id)
}

// Annotation reads an element for which AnnotationSubject holds.
func (x *Index) Annotation(o *Object) graph.Annotation {
	a := graph.Annotation{
		LocalID: x.Locals[o.ID].ID,
		Text:    o.Text("statement"),
		Review:  o.Text("annotationType") == "review",
	}
	a.Subject, _ = x.AnnotationSubject(o)
	a.Extensions = readMembers(o, func(m Member) bool {
		return m.Key == "annotationType" || m.Key == "subject" || m.Key == "statement"
	})
	creation := x.ByID[o.Text("creationInfo")]
	a.Created = parseTime(creation.Text("created"))
	for _, id := range creation.Texts("createdBy") {
		if tool, isTool := x.Tool(id); !isTool && a.Author.IsZero() {
			a.Author, _ = x.Party(id)
		} else if !x.Namespace.Minted(id) {
			a.Tool = cmp.Or(a.Tool, tool)
		}
	}
	// The tools of the whole document are not those of one annotation.
	if o.Text("creationInfo") != x.Document.Text("creationInfo") {
		tool, _ := x.Tool(creation.Text("createdUsing"))
		a.Tool = cmp.Or(a.Tool, tool)
	}
	return a
}
