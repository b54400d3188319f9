package spdx3

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// localNames holds the spdxIds of the graph's vulnerabilities, snippets and
// annotations, in the graph's order. An element that is not written has none.
type localNames struct {
	vulnerabilities, snippets, annotations []string
}

// nameLocals gives the vulnerabilities and snippets their spdxIds. As for a
// component, that is the preserved element's for as long as it is true. The
// preserved ones that a program has put among the extensions are left alone.
func (s *source) nameLocals(d *graph.Document) {
	for _, v := range d.Vulnerabilities {
		v.Ratings, v.Statements = nil, nil // those are relationships
		isTrue := func(o *wire.Object) bool { return wire.Key(s.Vulnerability(o)) == wire.Key(v) }
		iri := s.nameLocal(v.LocalID, wire.Vulnerability, isTrue)
		s.locals.vulnerabilities = append(s.locals.vulnerabilities, iri)
	}
	for _, snippet := range d.Snippets {
		iri := ""
		if s.canBeFile(snippet.File) {
			// Whether it is true is known only when its references are rewritten.
			iri = s.nameLocal(snippet.LocalID, wire.Snippet, func(*wire.Object) bool { return true })
		}
		s.locals.snippets = append(s.locals.snippets, iri)
	}
	for _, o := range s.Objects {
		_, isInGraph := s.Locals[o.ID]
		if !isInGraph && s.keys[o] == wire.Spelling && (o.Class == wire.Vulnerability || o.Class == wire.Snippet) {
			s.drop(o)
		}
	}
}

func (s *source) canBeFile(ref graph.Ref) bool {
	if ref.ID != "" {
		return s.classes[s.iris[ref.ID]] == wire.File
	}
	isOwn := s.isDefined(ref.URI) || s.Namespace.Minted(ref.URI) || s.iris[doclink.Parse(ref.URI).Element] != ""
	return wire.IsIRI(ref.URI) && !isOwn
}

// nameLocal returns the spdxId for an element with that LocalID, which may be empty.
func (s *source) nameLocal(localID, class string, isTrue func(*wire.Object) bool) string {
	if localID == "" || s.iris[localID] != "" {
		iri := s.newID(kindOf(class))
		s.Locals[iri] = wire.Local{Class: class}
		s.classes[iri] = class
		return iri
	}
	iri := s.Namespace.Local(localID)
	if o := s.ByID[localID]; o.Is(class) && s.keys[o] == wire.Spelling && wire.IsIRI(o.ID) {
		s.Locals[o.ID] = wire.Local{Class: class, ID: localID}
		if isTrue(o) {
			iri = o.ID
		} else {
			delete(s.Locals, o.ID)
			s.drop(o)
		}
	}
	if o := s.ByID[iri]; o != nil && iri != localID {
		s.drop(o)
	}
	s.iris[localID] = iri
	s.Locals[iri] = wire.Local{Class: class, ID: localID}
	s.classes[iri] = class
	return iri
}

// kindOf returns the word for a class in the IDs that are minted for it.
func kindOf(class string) string {
	return strings.ToLower(class[strings.IndexByte(class, '_')+1:])
}

// checkStatements drops the preserved elements that say something of a
// vulnerability, a snippet, an annotation or a link which the graph does not.
func (s *source) checkStatements(d *graph.Document) {
	s.checkAssessments(d)
	s.checkSnippets(d)
	s.nameAnnotations(d)
	s.checkLinks(d)
}

func (s *source) checkAssessments(d *graph.Document) {
	assessments := s.Assessments(s.Objects)
	for i, v := range d.Vulnerabilities {
		relationships := assessments[s.locals.vulnerabilities[i]]
		if len(relationships) == 0 {
			continue
		}
		statements := newFactSet(v.Statements)
		for _, statement := range v.Statements {
			statements[wire.Key(graph.Statement{Subject: statement.Subject})]++ // any statement implies the bare one
		}
		ratings := newFactSet(v.Ratings)
		for _, o := range relationships {
			said := v
			s.Assess(&said, []*wire.Object{o})
			if !statements.hasAll(said.Statements) || !ratings.hasAll(said.Ratings) {
				s.drop(o)
			}
		}
	}
}

// checkSnippets gives a new spdxId to each snippet whose element is no longer true.
func (s *source) checkSnippets(d *graph.Document) {
	licenses := s.SnippetLicenses(s.Objects)
	newIDs := map[string]string{}
	for i, snippet := range d.Snippets {
		iri := s.locals.snippets[i]
		o := s.ByID[iri]
		if o != nil && wire.Key(s.Snippet(o, licenses[iri])) == wire.Key(snippet) {
			continue
		}
		for _, relationship := range licenses[iri] {
			s.drop(relationship)
		}
		if o == nil {
			continue
		}
		s.drop(o)
		delete(s.Locals, iri)
		delete(s.classes, iri)
		delete(s.iris, snippet.LocalID)
		s.locals.snippets[i] = s.nameLocal(snippet.LocalID, wire.Snippet, nil)
		newIDs[iri] = s.locals.snippets[i]
	}
	if len(newIDs) > 0 {
		s.rename(newIDs)
	}
}

// nameAnnotations gives each annotation the preserved element that says the same, or
// else a new spdxId, and drops the preserved elements that are left over.
func (s *source) nameAnnotations(d *graph.Document) {
	preserved := map[string][]*wire.Object{}
	for _, o := range s.Objects {
		if o.Class != wire.Annotation || s.keys[o] != wire.Spelling || s.isDropped(o) {
			continue
		}
		if _, ok := s.AnnotationSubject(o); ok {
			key := wire.Key(s.Annotation(o))
			preserved[key] = append(preserved[key], o)
		}
	}
	for _, a := range d.Annotations {
		key := wire.Key(a)
		if elements := preserved[key]; len(elements) > 0 {
			preserved[key] = elements[1:]
			s.Locals[elements[0].ID] = wire.Local{Class: wire.Annotation}
			s.locals.annotations = append(s.locals.annotations, elements[0].ID)
		} else {
			s.locals.annotations = append(s.locals.annotations, "")
		}
	}
	for _, o := range s.Objects {
		if _, isInGraph := s.Locals[o.ID]; !isInGraph && o.Class == wire.Annotation && s.keys[o] == wire.Spelling {
			s.drop(o)
		}
	}
}

// checkLinks drops the relationships that give a link which the graph does not have.
// They are compared one by one, and a dependency and its linkage are two.
func (s *source) checkLinks(d *graph.Document) {
	type relationship struct {
		from, to  graph.Ref
		predicate wire.Predicate
	}
	isTrue := map[relationship]bool{}
	for _, l := range d.Links {
		predicate, linkage := wire.PredicateOf(edgeOf(l))
		isTrue[relationship{l.From, l.To, predicate}] = true
		isTrue[relationship{l.From, l.To, linkage}] = true
	}
	isFalse := func(l graph.Link) bool {
		predicate, _ := wire.PredicateOf(edgeOf(l))
		return !isTrue[relationship{l.From, l.To, predicate}]
	}
	for _, o := range s.Objects {
		if o.Is(wire.Relationship) && !s.isDropped(o) && slices.ContainsFunc(s.Links([]*wire.Object{o}), isFalse) {
			s.drop(o)
		}
	}
}

// edgeOf returns what a link says apart from its ends.
func edgeOf(l graph.Link) graph.Edge {
	return graph.Edge{Kind: l.Kind, Scope: l.Scope, Class: l.Class, Linkage: l.Linkage, Labels: l.Labels}
}

// dropUnusedLicenses drops the licence texts that only served elements which are gone.
func (s *source) dropUnusedLicenses(d *graph.Document) {
	s.Objects = slices.DeleteFunc(s.Objects, s.isDropped)
	unused := newFactSet(d.UnusedLicenses)
	for _, o := range wire.UnusedDefinitions(s.Objects) {
		if s.keys[o] == wire.Spelling && !unused.has(wire.ReadUnusedLicense(o)) {
			s.drop(o)
		}
	}
}
