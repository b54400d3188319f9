package spdx

import (
	"net/url"
	"strings"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// The rules for the parts that are kept as extensions. The importer warns of a
// part that breaks one, and the exporter leaves it out.

// Namespace returns a document's ID as an absolute URI with no fragment.
func Namespace(id string) string {
	if uri, ok := weburl.URI(strings.ReplaceAll(id, "#", "%23")); ok {
		return uri
	}
	return "urn:spdx-document:" + url.QueryEscape(id)
}

// Valid reports whether the annotation has all that it must.
func (a *Annotation) Valid() bool {
	actorType, name := SplitActor(a.Annotator)
	if actorType == "" || name == "" || a.Annotator != actorType+": "+OneLine(name) {
		return false
	}
	// A name that is all in brackets reads as an address with no name.
	hasName := name[0] != '(' || strings.HasSuffix(name, " ()")
	hasType := a.Type == AnnotationOther || a.Type == AnnotationReview
	return hasName && hasType && IsDate(a.Date) && OneLine(a.Comment) != ""
}

// Valid reports whether the reference has an identifier, a namespace and a SHA-1.
func (d *ExternalDocument) Valid() bool {
	return IsExternalID(d.ID) && Namespace(d.URI) == d.URI &&
		d.Checksum.Algorithm == common.SHA1 && IsSHA1(d.Checksum.Value)
}

// IsSHA1 reports whether text is 40 lower-case hexadecimal digits.
func IsSHA1(text string) bool { return digest.Valid(graph.Hash{Algorithm: "SHA-1", Value: text}) }

// Valid reports whether the snippet has an identifier, a range of bytes, and no
// range that is empty or mixes bytes with lines.
func (s *Snippet) Valid() bool {
	hasBytes := false
	for _, r := range s.Ranges {
		start, end := r.Start, r.End
		ofBytes := 0 < start.Offset && start.Offset <= end.Offset && start.Line == 0 && end.Line == 0
		ofLines := 0 < start.Line && start.Line <= end.Line && start.Offset == 0 && end.Offset == 0
		if !ofBytes && !ofLines {
			return false
		}
		hasBytes = hasBytes || ofBytes
	}
	return hasBytes && HasIDForm(s.ID, IDPrefix)
}

// PointAtFile makes each end of each range name the snippet's file, as JSON must.
func (s *Snippet) PointAtFile() {
	for i := range s.Ranges {
		s.Ranges[i].Start.File, s.Ranges[i].End.File = s.File, s.File
	}
}

// OtherElements are the elements of a document that are no components: itself, its
// snippets, and whatever is in the other documents that it names.
type OtherElements map[string]bool

// OtherElementsOf collects the other elements of a document.
func OtherElementsOf(d *Document) OtherElements {
	o := OtherElements{DocumentID: true}
	for _, s := range d.Snippets {
		o[s.ID] = true
	}
	for _, external := range d.ExternalDocuments {
		o[external.ID+":"] = true
	}
	return o
}

// Has reports whether an identifier is that of one of the elements.
func (o OtherElements) Has(id string) bool {
	if _, local, external := strings.Cut(id, ":"); external {
		return o.HasDocumentOf(id) && HasIDForm(local, IDPrefix)
	}
	return o[id]
}

// HasDocumentOf reports whether the document in "DocumentRef-x:y" is named.
func (o OtherElements) HasDocumentOf(id string) bool { return o[id[:strings.IndexByte(id, ':')+1]] }

// Keeps reports whether a relationship is kept as an extension: both ends
// exist, and it is neither an edge nor a mark of a component.
func (o OtherElements) Keeps(r *Relationship, isComponent func(id string) bool) bool {
	owner, other := r.Ends()
	belongsToComponent := isComponent(owner) && (isComponent(other) || r.IsMark())
	if belongsToComponent || r.Type == "" {
		return false
	}
	hasStart := isComponent(r.From) || o.Has(r.From)
	hasEnd := isComponent(r.To) || o.Has(r.To) || r.To == None || r.To == NoAssertion
	return hasStart && hasEnd
}

// NoRoot is how a document says that it does not know what it is about. Validators
// demand that it describes something.
func NoRoot() Relationship {
	return Relationship{From: DocumentID, Type: common.TypeRelationshipDescribe, To: NoAssertion}
}
