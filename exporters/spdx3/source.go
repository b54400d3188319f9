package spdx3

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// source holds the preserved elements of an SPDX 3 input. The graph is the truth:
// an element is written again only if what it says is still so, and is otherwise
// left to be minted anew. For any other input, source is empty but for the
// document and the IDs of the components.
type source struct {
	*wire.Index
	creation *wire.Object
	locals   localNames
	// keys holds the key of the extension that each element came in. That of a copy
	// counts as the spelling, since the graph has its facts.
	keys map[*wire.Object]string
	// altered holds the keys of the extensions that are not written as they came.
	altered map[string]bool

	// iris holds the spdxId of each component, by its ID in the graph, and that of
	// each other element by its LocalID.
	iris map[string]string
	// classes holds the class of each of those, by its spdxId.
	classes map[string]string
	// counts numbers the minted elements by kind.
	counts map[string]int

	// scopedEdges holds the edges of each component that differ from the graph's as
	// they are written, and scopes what those say of each target.
	scopedEdges map[string][]graph.Edge
	scopes      map[string]scope

	// keepsSubject says that the source's document still leads to the roots.
	keepsSubject bool
	// held are the relationships that give a component's dependencies and licences.
	held map[string][]*wire.Object
	// otherEdges are the edges that the other relationships give each component,
	// and covered is the same as a set.
	otherEdges map[string][]graph.Edge
	covered    map[edgeKey]bool
}

func newSource(g *graph.Graph) *source {
	s := &source{
		Index:       wire.NewIndex(map[string]*wire.Object{}),
		keys:        map[*wire.Object]string{},
		altered:     map[string]bool{},
		iris:        make(map[string]string, len(g.Components)),
		classes:     make(map[string]string, len(g.Components)),
		counts:      map[string]int{},
		scopedEdges: map[string][]graph.Edge{},
		scopes:      map[string]scope{},
		held:        map[string][]*wire.Object{},
		otherEdges:  map[string][]graph.Edge{},
		covered:     map[edgeKey]bool{},
	}
	s.unpack(g.Document.Extensions)
	newIDs := s.chooseDocument(&g.Document)
	s.chooseCreation(&g.Document, len(newIDs) > 0)
	s.nameComponents(g)
	s.scopeEdges(g)
	s.findImports(&g.Document)
	s.nameLocals(&g.Document)
	s.rename(newIDs)
	s.prune()
	s.checkSubject(&g.Document)
	s.checkStatements(&g.Document)
	s.checkRelationships(g)
	s.dropUnused()
	s.dropUnusedLicenses(&g.Document)
	s.prune()
	for _, o := range s.Objects {
		if o.Class != wire.CreationInfo && o.Text("creationInfo") == "" {
			o.Add("creationInfo", s.creation.ID)
			s.alter(o)
		}
	}
	return s
}

func (s *source) unpack(extensions []graph.Extension) {
	for _, e := range extensions {
		if e.Standard != wire.Standard {
			continue
		}
		key := e.Key
		if e.CopyOf != "" {
			key = wire.Spelling
		}
		elements, whole := wire.UnpackElements(e)
		s.altered[key] = s.altered[key] || !whole
		for _, o := range elements {
			s.keys[o] = key
			earlier := s.ByID[o.ID]
			switch {
			case e.CopyOf != "" && wire.NamespaceOf(o.ID).Minted(o.ID): // it is minted again
			case earlier != nil && bytes.Equal(earlier.JSON(), o.JSON()): // two inputs share it
			case earlier != nil || !wire.IsValidExpression(o.Text("simplelicensing_licenseExpression")):
				s.alter(o)
			default:
				s.ByID[o.ID] = o
				s.Objects = append(s.Objects, o)
			}
		}
	}
}

// newID returns an ID that no element has.
func (s *source) newID(kind string) string {
	for {
		s.counts[kind]++
		id := s.Namespace.Mint(kind, s.counts[kind])
		if s.ByID[id] == nil && s.classes[id] == "" {
			return id
		}
	}
}

func (s *source) alter(o *wire.Object) { s.altered[s.keys[o]] = true }

// respell notes a change to a preserved element that takes no fact from it.
func (s *source) respell(o *wire.Object) {
	if s.keys[o] != "" {
		s.altered[wire.Spelling] = true
	}
}

// drop leaves an element out. It stays in Objects until the next prune.
func (s *source) drop(o *wire.Object) {
	s.alter(o)
	delete(s.ByID, o.ID)
}

func (s *source) isDropped(o *wire.Object) bool { return s.ByID[o.ID] != o }

// chooseDocument chooses the SpdxDocument, of which a file holds one. It returns
// the ID of that one by the old ID of each document whose place it takes.
func (s *source) chooseDocument(d *graph.Document) (newIDs map[string]string) {
	var documents []*wire.Object
	for _, o := range s.Objects {
		if o.Class == wire.Document {
			documents = append(documents, o)
		}
	}
	same := slices.IndexFunc(documents, func(o *wire.Object) bool {
		return d.ID != "" && wire.DocumentID(o.ID) == d.ID
	})
	s.Document = newDocument()
	if len(documents) > 0 {
		s.Document = documents[max(same, 0)]
	}
	newIDs = map[string]string{}
	if same < 0 {
		delete(s.ByID, s.Document.ID)
		s.respell(s.Document)
		newIDs[s.Document.ID] = documentIRI(d.ID)
		s.Document.ID = documentIRI(d.ID)
		s.ByID[s.Document.ID] = s.Document
	}
	for _, o := range documents {
		if o != s.Document {
			s.joinDocument(o)
			newIDs[o.ID] = s.Document.ID
		}
	}
	s.Namespace = wire.NamespaceOf(s.Document.ID)
	return newIDs
}

// joinDocument drops another input's SpdxDocument, and takes over its lists.
func (s *source) joinDocument(other *wire.Object) {
	s.Document.Members = slices.AppendSeq(s.Document.Members, other.All("import"))
	for _, profile := range other.Texts("profileConformance") {
		addProfile(s.Document, profile)
	}
	s.drop(other)
}

// chooseCreation keeps the document's CreationInfo if it is still true, and else
// makes a new one.
func (s *source) chooseCreation(d *graph.Document, isNewDocument bool) {
	s.creation = s.ByID[s.Document.Text("creationInfo")]
	isValid := s.creation.Is(wire.CreationInfo) && s.creation.Missing() == ""
	if !isNewDocument && isValid && isStillTrue(s.Creation(s.creation), d) {
		return
	}
	s.creation = newCreation(d)
	s.creation.ID = wire.OwnCreationInfo
	for s.ByID[s.creation.ID] != nil {
		s.creation.ID += "-new"
	}
	s.ByID[s.creation.ID] = s.creation
	s.Document.Set("creationInfo", s.creation.ID)
	s.respell(s.Document)
}

// isStillTrue reports whether what a CreationInfo says is true of the document,
// and names all its authors.
func isStillTrue(said graph.Document, d *graph.Document) bool {
	truth := graph.Document{
		Created: d.Created, Authors: d.Authors, Tools: d.Tools, ToolDetails: d.ToolDetails, Labels: d.Labels,
	}
	for _, change := range loss.Changes(&said, &truth) {
		if change.Field == "created" || change.Field == "authors" || len(change.Removed) > 0 {
			return false
		}
	}
	return true
}

// nameComponents gives each component its spdxId. One that has changed gets a
// new one, since an element of SPDX never changes.
func (s *source) nameComponents(g *graph.Graph) {
	for _, c := range g.Components {
		iri := s.Namespace.Component(c.ID)
		class := wire.ClassOf(c)
		if o := s.ByID[c.ID]; o != nil && o.IsComponent() && s.describes(o, c) {
			iri, class = o.ID, o.Class
		} else if o := s.ByID[iri]; o != nil {
			s.drop(o)
		}
		s.iris[c.ID] = iri
		s.classes[iri] = class
		s.Components[iri] = c.ID
	}
	for _, o := range s.Objects {
		if o.IsComponent() && s.Components[o.ID] == "" {
			s.drop(o)
		}
	}
}

// describes reports whether an element is valid, and says just what a component does.
func (s *source) describes(o *wire.Object, c *graph.Component) bool {
	hasBadPURL := c.PURL != "" && !purl.Valid(c.PURL)
	if !wire.IsIRI(o.ID) || o.Missing() != "" || hasBadPURL || slices.ContainsFunc(c.Hashes, isMalformed) {
		return false
	}
	said := s.Component(o)
	// These facts are not in the element, but in its relationships.
	said.ID = c.ID
	said.Edges = c.Edges
	said.Usage = c.Usage
	said.External = c.External
	said.Dependencies = c.Dependencies
	said.DeclaredLicenses = c.DeclaredLicenses
	said.ConcludedLicenses = c.ConcludedLicenses
	said.DetectedLicenses = c.DetectedLicenses
	for _, l := range missingFacts(c.Labels, said.Labels) {
		if wire.IsLicenseComment(l) {
			said.Labels = append(said.Labels, l)
		}
	}
	return len(loss.Changes(said, c)) == 0
}

func isMalformed(h graph.Hash) bool {
	_, known := digest.Digits(h.Algorithm)
	return known && !digest.Valid(h)
}

// rename gives an IRI to each element that has none, and makes the references,
// which name components by their IDs in the graph, name elements.
func (s *source) rename(newIDs map[string]string) {
	base, _, _ := strings.Cut(s.Document.ID, "#")
	for _, o := range s.Objects {
		if s.isDropped(o) || hasValidID(o) {
			continue
		}
		s.drop(o)
		iri := base + "#" + wire.Escape(strings.TrimPrefix(o.ID, "_:"))
		if s.ByID[iri] == nil && s.Components[iri] == "" {
			newIDs[o.ID] = iri
			s.ByID[iri] = o
			o.ID = iri
		}
	}
	for _, o := range s.Objects {
		for ref := range o.References() {
			if s.ByID[ref.Text] == nil {
				ref.Text = cmp.Or(newIDs[ref.Text], s.iris[ref.Text], ref.Text)
			}
		}
		for m := range o.All("simplelicensing_customIdToUri") {
			if iri := newIDs[m.Object.Text("value")]; iri != "" {
				m.Object.Set("value", iri)
			}
		}
	}
}

// hasValidID reports whether an object has an IRI. A CreationInfo may be a blank node.
func hasValidID(o *wire.Object) bool {
	if label, isBlank := strings.CutPrefix(o.ID, "_:"); isBlank && o.Class == wire.CreationInfo {
		return wire.IsIRI("blank:" + label)
	}
	return wire.IsIRI(o.ID)
}

// checkSubject takes the root elements from the document if the roots have changed,
// so that it gets a new SBOM.
func (s *source) checkSubject(d *graph.Document) {
	s.Document.Understood = true
	said := s.Subject(s.Document)
	hasUnknownRoot := !s.Document.Understood
	isTrue := sameFacts(said.Roots, d.Roots) && sameFacts(said.Phases, d.Phases) &&
		newFactSet(d.Labels).hasAll(said.Labels)
	s.keepsSubject = s.keys[s.Document] != "" && isTrue
	if s.keepsSubject {
		return
	}
	if hasUnknownRoot {
		s.alter(s.Document)
	}
	s.Document.Set("rootElement", "")
	s.respell(s.Document)
	for _, o := range s.Descriptions(s.Document) {
		s.drop(o)
	}
}
