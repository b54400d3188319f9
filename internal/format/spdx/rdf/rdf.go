// Package rdf translates SPDX 2 from RDF/XML into the elements of its plain XML form,
// each in the line of its statement.
//
// The RDF reader of spdx/tools-golang is not used. It refuses the standard's own
// examples, and drops exceptions, "+" and brackets from licence expressions.
package rdf

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/xmltree"
)

const (
	termSpace      = "http://spdx.org/rdf/terms#"
	extractedClass = "ExtractedLicensingInfo"
)

// Detect reports whether a file's root element is RDF that uses the terms of SPDX 2.
func Detect(root *xmltree.Element, content string) bool {
	return root.Name == rdfName("RDF") && strings.Contains(content, termSpace) || root.Name.Space == termSpace
}

type translator struct {
	file   string
	report *graph.Report
	// namespace is the document's own, and documentIDs finds the "DocumentRef-x" for another.
	namespace   string
	documentIDs map[string]string

	blankIDs, licenseIDs map[*resource]string
	// listed are the licences of the SPDX list that the file describes again.
	listed []*resource
	// budget is the work that is left, in bytes. Resources may share their parts, so a
	// small file can stand for an endless document.
	budget int
}

// Translate returns the <Document> for the root of an RDF/XML file of some size. It
// reports each statement that it leaves out, and returns nil after an error.
func Translate(file string, size int, root *xmltree.Element, report *graph.Report) *xmltree.Element {
	const maxGrowth = 100
	resources := readStatements(root).resources
	t := &translator{
		file: file, report: report, budget: maxGrowth * size,
		documentIDs: map[string]string{}, blankIDs: map[*resource]string{}, licenseIDs: map[*resource]string{},
	}
	at := graph.Position{File: file, Line: root.Line}
	i := slices.IndexFunc(resources, func(r *resource) bool { return r.class == "SpdxDocument" && r.hasUnread() })
	if i < 0 {
		report.Errorf(at, "not-spdx", "the RDF describes no SpdxDocument; check the file, or --from")
		return nil
	}
	document := t.document(resources[i])
	for _, r := range resources {
		document.Children = append(document.Children, t.entries(r)...)
	}
	if t.budget <= 0 {
		report.Errorf(at, "limit", "the RDF refers to its own parts so often that it would grow over %d times; "+
			"look for a licence set that is a member of itself", maxGrowth)
		return nil
	}
	t.reportUnread(resources)
	return document
}

func (t *translator) document(r *resource) *xmltree.Element {
	t.namespace, _, _ = strings.Cut(r.iri, "#")
	if !strings.Contains(r.iri, "#") {
		t.blankIDs[r] = spdx.DocumentID
		r.iri = ""
	}
	var externals []*xmltree.Element
	for p := range t.values(r, "externalDocumentRef") {
		if p.object != nil {
			p.taken = true
			externals = append(externals, t.externalDocument(p.object))
		}
	}
	for p := range t.values(r, "hasExtractedLicensingInfo") {
		if p.object != nil && p.object.class == extractedClass {
			p.taken, p.object.reached = true, true // entries finds it by its class
		}
	}
	e := t.element("Document", r, documentShape)
	e.Children = append(e.Children, leaf("SPDXID", t.id(r), r.line), leaf("documentNamespace", t.namespace, r.line))
	e.Children = append(e.Children, externals...)
	return e
}

func (t *translator) externalDocument(r *resource) *xmltree.Element {
	e := t.element("externalDocumentRefs", r, externalDocumentShape)
	id := t.take(r, "externalDocumentId")
	if id == "" && r.iri != "" {
		id = t.id(r)
		e.Children = append(e.Children, leaf("externalDocumentId", id, r.line))
	}
	namespace := t.take(r, "spdxDocument")
	t.documentIDs[namespace] = cmp.Or(t.documentIDs[namespace], id)
	return e
}

// entries returns what a resource adds to the lists of the document.
func (t *translator) entries(r *resource) []*xmltree.Element {
	var entries []*xmltree.Element
	add := func(e *xmltree.Element, idKey, id string) {
		e.Children = append(e.Children, leaf(idKey, id, e.Line))
		entries = append(entries, e)
	}
	isDefinedHere := func() bool { return len(r.properties) > 0 && !strings.HasPrefix(t.id(r), spdx.ExternalPrefix) }
	if list := elementClasses[r.class]; list.of != nil && isDefinedHere() {
		add(t.element(list.key, r, list.of), "SPDXID", t.id(r))
	} else if r.class == extractedClass && isDefinedHere() {
		add(t.element("hasExtractedLicensingInfos", r, licenseShape), "licenseId", t.licenseID(r))
	}
	for p := range t.values(r, "relationship") {
		if p.object != nil {
			p.taken, r.reached = true, true
			add(t.element("relationships", p.object, relationshipShape), "spdxElementId", t.id(r))
		}
	}
	return entries
}

// element translates the properties of a resource that a shape has a field for.
func (t *translator) element(key string, r *resource, s shape) *xmltree.Element {
	r.reached = true
	e := leaf(key, "", r.line)
	filled := map[string]bool{}
	for p := range t.values(r, "") {
		f, known := s[p.name.Local]
		if !known || filled[f.key] && !f.repeats {
			continue
		}
		if child := t.value(p, f); child != nil {
			p.taken, filled[f.key] = true, true
			t.budget -= len(f.key) + len(child.Text)
			e.Children = append(e.Children, child)
		}
	}
	return e
}

// value returns the element for a property, or nil if its value is of the wrong sort.
func (t *translator) value(p *property, f field) *xmltree.Element {
	if f.of != nil {
		if p.object == nil || len(p.object.properties) == 0 {
			return nil
		}
		return t.element(f.key, p.object, f.of)
	}
	text, ok := t.text(p, f.kind)
	if !ok {
		return nil
	}
	if p.object != nil {
		p.object.reached = true
	}
	return leaf(f.key, text, p.line)
}

func leaf(key, text string, line int) *xmltree.Element {
	return &xmltree.Element{StartElement: xml.StartElement{Name: xml.Name{Local: key}}, Text: text, Line: line}
}

// values yields a resource's properties of a name, or of any name if that is "", from
// the vocabularies that SPDX uses. It stops when the budget is spent.
func (t *translator) values(r *resource, name string) iter.Seq[*property] {
	return func(yield func(*property) bool) {
		for _, p := range r.properties {
			t.budget--
			if t.budget <= 0 {
				return
			}
			isWanted := isVocabulary(p.name.Space) && (name == "" || p.name.Local == name)
			if isWanted && !yield(p) {
				return
			}
		}
	}
}

func isVocabulary(space string) bool {
	switch space {
	case termSpace, "http://www.w3.org/2000/01/rdf-schema#", "http://usefulinc.com/ns/doap#",
		"http://www.w3.org/2009/pointers#":
		return true
	}
	return false
}

// take returns the first value of a property that is text or an IRI, or "".
func (t *translator) take(r *resource, name string) string {
	for p := range t.values(r, name) {
		if text := strings.TrimSpace(cmp.Or(p.iri(), p.text)); text != "" {
			p.taken = true
			return text
		}
	}
	return ""
}

func (r *resource) hasUnread() bool {
	return slices.ContainsFunc(r.properties, func(p *property) bool { return !p.taken })
}

// passOver keeps a resource and its direct parts from being reported one by one.
func (r *resource) passOver() {
	for _, p := range r.properties {
		p.taken = true
		if p.object != nil && p.object.iri == "" {
			p.object.isTopLevel = false
		}
	}
}

// reportUnread reports what was left out. A nested resource that was never reached is
// covered by the report of the statement that holds it.
func (t *translator) reportUnread(resources []*resource) {
	for _, r := range resources {
		if !r.reached && !r.isTopLevel {
			continue
		}
		for _, p := range r.properties {
			if !p.taken {
				at := graph.Position{File: t.file, Line: p.line}
				t.report.Warnf(at, "unknown-key",
					"the statement %.80q is unknown here, repeated or of the wrong type, and is left out; correct it",
					p.name.Local)
				t.report.Lose("", p.name.Local, at.String()+": the statement is not understood")
			}
		}
	}
	if len(t.listed) > 0 {
		at := graph.Position{File: t.file, Line: t.listed[0].line}
		t.report.Lose("", "ListedLicense", fmt.Sprintf(
			"%s: the file repeats the name, text or links of listed licences (%d); only their ids are read",
			at, len(t.listed)))
	}
}
