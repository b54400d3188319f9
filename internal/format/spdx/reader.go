package spdx

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

// DefaultName returns the name of a document that has none. The root may be nil.
func DefaultName(root *graph.Component) string {
	switch {
	case root == nil || root.Name == "":
		return "unnamed"
	case root.Version == "":
		return root.Name
	}
	return root.Name + "-" + root.Version
}

// Reader gives the parts of one document their meaning in the graph. It takes any
// value and reports nothing: what is malformed stays as it is written.
type Reader struct {
	// Carried collects the annotations that carry facts.
	Carried loss.Carried

	source   *Document
	version  Version
	document graph.Document
	listsAll bool

	// vulnerabilities finds the document's vulnerability for a reference.
	vulnerabilities map[ExternalRef]int

	definitions map[string]*definition
	// fields remembers the licence fields that were read: documents repeat a few.
	fields map[string][]graph.License
}

// NewReader starts on a document. It goes through none of the Lists.
func NewReader(d *Document) *Reader {
	r := &Reader{
		source:          d,
		version:         Version(d.Version),
		vulnerabilities: map[ExternalRef]int{},
		definitions:     map[string]*definition{},
		fields:          map[string][]graph.License{},
	}
	// Backward, so that the first definition of an identifier wins.
	for i, l := range slices.Backward(d.Licenses) {
		r.definitions[l.LicenseIdentifier] = &definition{ExtractedLicense: &d.Licenses[i]}
	}
	r.readHeader(&d.Header)
	return r
}

// Fork returns a reader for another goroutine. The licences that it meets count as
// met by r, and the facts that it collects are its own.
func (r *Reader) Fork() *Reader {
	fork := *r
	fork.Carried = loss.Carried{}
	fork.fields = map[string][]graph.License{}
	return &fork
}

func (r *Reader) readHeader(h *Header) {
	d := &r.document
	d.ID = strings.TrimSpace(h.Namespace)
	d.Name = strings.TrimSpace(h.Name)
	d.Comment = Stated(h.Comment)
	d.Created, _ = timestamp.Parse(h.Creation.Created)
	for _, creator := range h.Creation.Creators {
		if actorType, name := SplitActor(creator); actorType == Tool && name != "" {
			d.Tools = append(d.Tools, ParseTool(name))
		} else if author := Party(creator); !author.IsZero() {
			d.Authors = append(d.Authors, author)
		}
	}
	r.readCreatorComment(h.Creation.Comment)
	addLabels(&d.Labels, LabelLicenseListVersion, strings.TrimSpace(h.Creation.LicenseListVersion))
	if name := strings.TrimSpace(Stated(h.DataLicense)); name != "" && !strings.EqualFold(name, DataLicense) {
		d.Licenses = append(d.Licenses, documentLicense(name))
	}
}

func documentLicense(text string) graph.License {
	if e := license.Parse(text); e != nil {
		return graph.License{Expression: e.Text}
	}
	return graph.License{Name: text}
}

// AddStatements gives the document an element's Annotations and Advisories, once the
// ID of its component is settled.
func (r *Reader) AddStatements(componentID string, annotations []Annotation, advisories []ExternalRef) {
	subject := graph.Ref{ID: componentID}
	r.document.Annotations = append(r.document.Annotations, readAnnotations(annotations, subject)...)
	for _, ref := range advisories {
		r.addAdvisory(ref, subject)
	}
}

// Document returns the document, less its roots, once all elements are read. It takes
// the first root, if any, the relationships that are links, and the annotations that
// belong to no element of this document.
func (r *Reader) Document(
	root *graph.Component, index *Index, links []Relationship, annotations []Annotation,
) graph.Document {
	d := r.document
	if d.Name == DefaultName(root) {
		d.Name = ""
	}
	d.ExternalDocuments = readExternalDocuments(r.source.ExternalDocuments)
	d.Extensions = appendExtension(nil, keyExternalDocuments, "externalDocuments", r.source.ExternalDocuments)
	r.addSnippets(&d, index)
	r.addDefinitions(&d) // after the snippets, which may use some
	d.Links = readLinks(links, index)
	d.Extensions = appendExtension(d.Extensions, keyRelationships, "links", links)

	var own []Annotation
	for _, a := range annotations {
		if a.Subject == "" {
			own = append(own, a)
			continue
		}
		subject, _ := index.Ref(a.Subject)
		d.Annotations = append(d.Annotations, readAnnotations([]Annotation{a}, subject)...)
	}
	own = withoutCarried(own, r.Carried.AddDocument)
	d.Annotations = append(readAnnotations(own, graph.Ref{}), d.Annotations...)
	d.Extensions = appendExtension(d.Extensions, keyAnnotations, "annotations", own)
	return d
}

func (r *Reader) addSnippets(d *graph.Document, index *Index) {
	copies := slices.Clone(r.source.Snippets)
	for i := range copies {
		s := &copies[i]
		read := r.snippet(s, index)
		d.Snippets = append(d.Snippets, read)
		d.Annotations = append(d.Annotations, readAnnotations(s.Annotations, graph.Ref{ID: read.LocalID})...)
		s.LicenseConcluded = Stated(s.LicenseConcluded)
		s.Copyright = Stated(s.Copyright)
	}
	d.Extensions = appendExtension(d.Extensions, keySnippets, "snippets", copies)
}

// annotate takes the entries that an element's annotations carry, and keeps the rest.
func (r *Reader) annotate(e *Element, annotations []Annotation) {
	e.Annotations = withoutCarried(annotations,
		func(entry loss.Entry) bool { return r.Carried.Add(e.Component, entry) })
	e.Extensions = appendExtension(e.Extensions, keyAnnotations, "annotations", e.Annotations)
}
