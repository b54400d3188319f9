package spdx3

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// source holds the elements that ride along from an SPDX 3 input. The graph is
// the truth: an element is written again only if what it says is still so, and
// is otherwise left to be minted anew. For any other input, source is empty but
// for the document and the IDs of the components.
type source struct {
	*wire.Index
	document, creation *wire.Object
	// keys holds the extension that each element came in, and altered those
	// extensions that are not written as they came.
	keys    map[*wire.Object]string
	altered map[string]bool

	// iris holds the spdxId of each component, and classes its class by spdxId.
	iris, classes map[string]string
	imported      map[string]bool

	// keepsSubject says that the source's document still leads to the roots.
	keepsSubject bool
	// held are the relationships that give a component's dependencies and
	// licences. The edges of all others are in otherEdges, and covered.
	held       map[string][]*wire.Object
	otherEdges map[string][]graph.Edge
	covered    map[edgeKey]bool
}

func newSource(g *graph.Graph) *source {
	s := &source{
		Index: wire.NewIndex(map[string]*wire.Object{}), keys: map[*wire.Object]string{}, altered: map[string]bool{},
		iris: make(map[string]string, len(g.Components)), classes: make(map[string]string, len(g.Components)),
		held: map[string][]*wire.Object{}, otherEdges: map[string][]graph.Edge{}, covered: map[edgeKey]bool{},
	}
	s.unpack(g.Document.Extensions)
	newIDs := s.settleDocument(g)
	s.settleComponents(g)
	s.rename(newIDs)
	s.prune()
	s.settleSubject(&g.Document)
	s.settleRelationships(g)
	s.dropUnused()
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
		elements, whole := wire.UnpackElements(e)
		s.altered[e.Key] = s.altered[e.Key] || !whole
		for _, o := range elements {
			s.keys[o] = e.Key
			if s.ByID[o.ID] != nil || !wire.IsValidExpression(o.Text("simplelicensing_licenseExpression")) {
				s.alter(o)
			} else {
				s.ByID[o.ID], s.Objects = o, append(s.Objects, o)
			}
		}
	}
}

func (s *source) alter(o *wire.Object) { s.altered[s.keys[o]] = true }

// drop leaves an element out. It stays in Objects until the next prune.
func (s *source) drop(o *wire.Object) {
	s.alter(o)
	delete(s.ByID, o.ID)
}

// settleDocument chooses the SpdxDocument and its CreationInfo. It returns the
// new ID of the source's document, by its old one, if that changes.
func (s *source) settleDocument(g *graph.Graph) (newIDs map[string]string) {
	d, newIDs := &g.Document, map[string]string{}
	documents := slices.DeleteFunc(slices.Clone(s.Objects), func(o *wire.Object) bool { return o.Class != wire.Document })
	same := slices.IndexFunc(documents, func(o *wire.Object) bool { return d.ID != "" && wire.DocumentID(o.ID) == d.ID })
	if s.document = newDocument(); len(documents) > 0 {
		s.document = documents[max(same, 0)]
	}
	for _, o := range documents {
		if o != s.document { // a file holds one document
			s.document.Members = slices.AppendSeq(s.document.Members, o.All("import"))
			s.drop(o)
			s.alter(s.document)
		}
	}
	if same < 0 {
		s.drop(s.document)
		newIDs[s.document.ID] = documentIRI(d.ID)
		s.document.ID = documentIRI(d.ID)
		s.ByID[s.document.ID] = s.document
	}
	s.Namespace = wire.NamespaceOf(s.document.ID)

	s.creation = s.ByID[s.document.Text("creationInfo")]
	if same < 0 || !s.creation.Is(wire.CreationInfo) || s.creation.Missing() != "" || !stillTrue(s.Creation(s.creation), d) {
		s.creation = newCreation(d.Created)
		for s.creation.ID = wire.OwnCreationInfo; s.ByID[s.creation.ID] != nil; {
			s.creation.ID += "-new"
		}
		s.ByID[s.creation.ID] = s.creation
		s.document.Set("creationInfo", s.creation.ID)
		s.alter(s.document)
	}
	return newIDs
}

// stillTrue reports whether a CreationInfo lacks nothing but tools.
func stillTrue(said graph.Document, d *graph.Document) bool {
	truth := graph.Document{Created: d.Created, Authors: d.Authors, Tools: d.Tools}
	return !slices.ContainsFunc(loss.Changes(&said, &truth), func(c loss.Change) bool { return c.Field != "tools" || len(c.Removed) > 0 })
}

// settleComponents gives each component its spdxId. One that has changed gets a
// new one, since an element of SPDX never changes.
func (s *source) settleComponents(g *graph.Graph) {
	for _, c := range g.Components {
		iri, class := s.Namespace.Component(c.ID), wire.ClassOf(c)
		if o := s.ByID[c.ID]; o != nil && o.IsComponent() && s.describes(o, c) {
			iri, class = o.ID, o.Class
		} else if o := s.ByID[iri]; o != nil {
			s.drop(o)
		}
		s.iris[c.ID], s.classes[iri], s.Components[iri] = iri, class, c.ID
	}
	for _, o := range s.Objects {
		if o.IsComponent() && s.Components[o.ID] == "" {
			s.drop(o)
		}
	}
	if s.document.Remove(func(m wire.Member) bool { return m.Key == "import" && s.ByID[m.Object.Text("externalSpdxId")] != nil }) {
		s.alter(s.document)
	}
	s.imported = wire.Imports(s.document)
}

// describes reports whether an element is valid, and says just what a component does.
func (s *source) describes(o *wire.Object, c *graph.Component) bool {
	if !wire.IsIRI(o.ID) || o.Missing() != "" || c.PURL != "" && !purl.Valid(c.PURL) || slices.ContainsFunc(c.Hashes, isMalformed) {
		return false
	}
	said := s.Component(o)
	said.ID, said.Edges, said.Dependencies = c.ID, c.Edges, c.Dependencies
	said.DeclaredLicenses, said.ConcludedLicenses = c.DeclaredLicenses, c.ConcludedLicenses
	return len(loss.Changes(said, c)) == 0
}

func isMalformed(h graph.Hash) bool {
	_, known := digest.Digits(h.Algorithm)
	return known && !digest.Valid(h)
}

// rename gives an IRI to each element that has none, and makes the references,
// which name components by their IDs in the graph, name elements.
func (s *source) rename(newIDs map[string]string) {
	base, _, _ := strings.Cut(s.document.ID, "#")
	for _, o := range s.Objects {
		if s.ByID[o.ID] != o || wire.IsIRI(o.ID) || o.Class == wire.CreationInfo && strings.HasPrefix(o.ID, "_:") && wire.IsIRI("x"+o.ID[1:]) {
			continue
		}
		s.drop(o)
		if iri := base + "#" + wire.Escape(strings.TrimPrefix(o.ID, "_:")); s.ByID[iri] == nil && s.Components[iri] == "" {
			newIDs[o.ID], s.ByID[iri], o.ID = iri, o, iri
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

// settleSubject clears the way for a new SBOM if the roots have changed.
func (s *source) settleSubject(d *graph.Document) {
	var said graph.Document
	said.Roots, said.Phases = s.Subject(s.document)
	s.keepsSubject = s.keys[s.document] != "" && len(loss.Changes(&said, &graph.Document{Roots: d.Roots, Phases: d.Phases})) == 0
	if !s.keepsSubject {
		s.document.Set("rootElement", "")
		s.alter(s.document)
		for _, o := range s.Descriptions(s.document) {
			s.drop(o)
		}
	}
}
