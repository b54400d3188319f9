package rdf

import (
	"cmp"
	"encoding/xml"
	"net/url"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/xmltree"
)

const (
	rdfSpace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	xmlSpace = "http://www.w3.org/XML/1998/namespace"
)

// resource is all that a file says of one thing, wherever it says it.
type resource struct {
	// iri is empty for a blank node.
	iri   string
	class string
	line  int
	// properties are in the order of the file, and none is repeated.
	properties []*property
	isTopLevel bool
	// reached says that the translation has looked at the resource.
	reached bool
}

// property is a statement about a resource. Its value is object, or else text.
type property struct {
	name   xml.Name
	text   string
	object *resource
	line   int
	// taken says that the translation has used the statement.
	taken bool
}

// statements gathers the resources of an RDF/XML file.
type statements struct {
	// resources are in the order in which they are first mentioned.
	resources []*resource
	byName    map[string]*resource
	seen      map[statementKey]bool
}

type statementKey struct {
	subject, object *resource
	name            xml.Name
	text            string
}

func readStatements(root *xmltree.Element) *statements {
	s := &statements{byName: map[string]*resource{}, seen: map[statementKey]bool{}}
	nodes := []*xmltree.Element{root} // a file with one node may leave out rdf:RDF
	if root.Name == rdfName("RDF") {
		nodes = root.Children
	}
	for _, e := range nodes {
		s.node(e, baseOf(root, "")).isTopLevel = true
	}
	return s
}

func rdfName(local string) xml.Name { return xml.Name{Space: rdfSpace, Local: local} }

// attribute returns one of RDF's own attributes, which old files write with no prefix.
func attribute(e *xmltree.Element, local string) (string, bool) {
	for _, a := range e.Attr {
		if a.Name == rdfName(local) || a.Name == (xml.Name{Local: local}) {
			return strings.TrimSpace(a.Value), true
		}
	}
	return "", false
}

func baseOf(e *xmltree.Element, inherited string) string {
	for _, a := range e.Attr {
		if a.Name == (xml.Name{Space: xmlSpace, Local: "base"}) {
			base, _, _ := strings.Cut(resolve(inherited, a.Value), "#")
			return base
		}
	}
	return inherited
}

// resolve makes a reference absolute. It changes no more than it must, since real
// namespaces hold characters that a URL may not.
func resolve(base, reference string) string {
	if reference == "" || reference[0] == '#' {
		return base + reference
	}
	if base == "" || strings.Contains(reference, ":") {
		return reference
	}
	baseURL, baseErr := url.Parse(base)
	relative, err := url.Parse(reference)
	if baseErr != nil || err != nil {
		return reference
	}
	return baseURL.ResolveReference(relative).String()
}

// find returns the resource with an IRI, or with a blank node's label. With neither, it
// returns a new blank node.
func (s *statements) find(iri, label string, line int) *resource {
	name := iri + " " + label
	r := s.byName[name]
	if r == nil {
		r = &resource{iri: iri, line: line}
		s.resources = append(s.resources, r)
		if iri != "" || label != "" {
			s.byName[name] = r
		}
	}
	return r
}

// node reads an element that stands for a resource.
func (s *statements) node(e *xmltree.Element, base string) *resource {
	base = baseOf(e, base)
	iri := ""
	if about, ok := attribute(e, "about"); ok {
		iri = resolve(base, about)
	} else if id, ok := attribute(e, "ID"); ok {
		iri = base + "#" + id
	}
	label, _ := attribute(e, "nodeID")
	r := s.find(iri, label, e.Line)
	if e.Name != rdfName("Description") {
		r.setClass(e.Name.Space+e.Name.Local, e.Line)
	}
	s.describe(r, e, base)
	return r
}

// setClass keeps the most specific of the SPDX classes that a resource has.
func (r *resource) setClass(iri string, line int) {
	class, isTerm := strings.CutPrefix(iri, termSpace)
	if !isTerm {
		return
	}
	switch r.class {
	case "", "SpdxElement", "SpdxItem", "AnyLicenseInfo", "SimpleLicensingInfo", "License":
		r.class, r.line = class, line
	}
}

// describe reads the attributes and children of an element as properties of a resource.
func (s *statements) describe(r *resource, e *xmltree.Element, base string) {
	for _, a := range e.Attr {
		if isProperty(a) {
			s.add(r, &property{name: a.Name, text: a.Value, line: e.Line})
		}
	}
	s.addStray(r, e)
	for _, child := range e.Children {
		s.property(r, child, baseOf(child, base))
	}
}

func isProperty(a xml.Attr) bool {
	if a.Name.Space == rdfSpace || a.Name.Space == "" {
		switch a.Name.Local {
		case "about", "ID", "nodeID", "resource", "parseType", "datatype":
			return false
		}
	}
	return a.Name.Space != xmlSpace && !xmltree.IsMarkup(a)
}

// addStray keeps text that RDF has no meaning for as a statement, so that it is reported.
func (s *statements) addStray(r *resource, e *xmltree.Element) {
	if strings.TrimSpace(e.Text) != "" {
		s.add(r, &property{name: xml.Name{Local: "text in " + e.Name.Local}, text: e.Text, line: e.Line})
	}
}

// property reads an element that stands for a statement about a resource.
func (s *statements) property(subject *resource, e *xmltree.Element, base string) {
	add := func(object *resource) { s.add(subject, &property{name: e.Name, object: object, line: e.Line}) }
	reference, hasReference := attribute(e, "resource")
	label, hasLabel := attribute(e, "nodeID")
	parseType, _ := attribute(e, "parseType")
	hasProperties := e.Text == "" && slices.ContainsFunc(e.Attr, isProperty)
	switch {
	case hasReference || hasLabel || hasProperties || parseType == "Resource":
		if hasReference {
			reference = resolve(base, reference)
		}
		object := s.find(reference, label, e.Line)
		add(object)
		s.describe(object, e, base)
	case len(e.Children) > 0:
		s.addStray(subject, e)
		for _, child := range e.Children {
			add(s.node(child, base))
		}
	default:
		s.add(subject, &property{name: e.Name, text: e.Text, line: e.Line})
		for _, a := range e.Attr {
			if isProperty(a) || a.Name.Local == "lang" {
				s.add(subject, &property{name: xml.Name{Local: a.Name.Local}, text: a.Value, line: e.Line})
			}
		}
	}
}

func (s *statements) add(subject *resource, p *property) {
	if p.name == rdfName("type") {
		subject.setClass(cmp.Or(p.iri(), p.text), p.line)
		return
	}
	key := statementKey{subject, p.object, p.name, p.text}
	if !s.seen[key] {
		s.seen[key] = true
		subject.properties = append(subject.properties, p)
	}
}

// iri returns the IRI of a property's value, or "" if it is text or a blank node.
func (p *property) iri() string {
	if p.object == nil {
		return ""
	}
	return p.object.iri
}
