package spdx3

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// reader builds the graph of one document.
type reader struct {
	*wire.Index
	report   *graph.Report
	graph    *graph.Graph
	document *wire.Object
	// byID holds the components by their IDs in the graph.
	byID    map[string]*graph.Component
	carried loss.Carried
}

func (r *reader) read() {
	r.findDocument()
	r.readComponents()
	r.check()
	r.graph.Document = r.Header(r.document)
	r.graph.Document.Roots, r.graph.Document.Phases = r.Subject(r.document)
	r.readRelationships()
	r.readCreations()
	r.takeCarried()
	r.graph.Document.Extensions = wire.PackElements(r.preservedElements())
}

// findDocument finds the SpdxDocument, or makes one up: it is optional.
func (r *reader) findDocument() {
	for _, o := range r.Objects {
		if o.Class == wire.Document {
			r.document = o
			r.Namespace = wire.NamespaceOf(o.ID)
			return
		}
	}
	r.document = &wire.Object{Class: wire.Document, ID: "_:m2s-document", Node: r.Objects[0].Node}
	// The document takes after the first bundle, or else the first element.
	first := r.Objects[0]
	for _, o := range r.Objects {
		if o.Is(wire.Bundle) {
			r.document.Add("rootElement", o.ID)
		}
		if first.Class == wire.CreationInfo || o.Is(wire.Bundle) && !first.Is(wire.Bundle) {
			first = o
		}
	}
	r.document.Add("creationInfo", first.Text("creationInfo"))
	if first.Is(wire.Bundle) {
		r.document.Add("name", first.Text("name"))
	}
	r.Objects = append(r.Objects, r.document)
	r.ByID[r.document.ID] = r.document
}

func (r *reader) readComponents() {
	referenced := r.referencedByOthers()
	r.byID = map[string]*graph.Component{}
	for _, o := range r.Objects {
		// A part that someone else's element refers to needs an identity of its own.
		isPart := r.IsPart(o) && !referenced[o.ID]
		if !o.IsComponent() || isPart {
			continue
		}
		c := r.Component(o)
		c.Origin = o.Node.Position()
		c.ID = r.Namespace.ComponentID(o.ID)
		if r.ByID[c.ID] != nil {
			c.ID = o.ID
		}
		r.Components[o.ID] = c.ID
		r.byID[c.ID] = c
		r.graph.Components = append(r.graph.Components, c)
		r.checkComponent(c, o)
	}
}

// referencedByOthers returns the IDs that we minted and that an element which we
// did not mint refers to.
func (r *reader) referencedByOthers() map[string]bool {
	referenced := map[string]bool{}
	for _, o := range r.Objects {
		if r.Namespace.Minted(o.ID) {
			continue
		}
		for ref := range o.References() {
			if ref.Key != "element" && r.Namespace.Minted(ref.Text) {
				referenced[ref.Text] = true
			}
		}
	}
	return referenced
}

func (r *reader) readRelationships() {
	held := make(map[string][]*wire.Object, len(r.byID))
	for _, o := range r.Objects {
		if id := r.Holder(o); id != "" {
			held[id] = append(held[id], o)
		}
	}
	add := func(holder string, e graph.Edge) { r.byID[holder].Edges = append(r.byID[holder].Edges, e) }
	for _, c := range r.graph.Components {
		r.Relate(c, held[c.ID], add)
	}
}

// readCreations marks the CreationInfos that only repeat the document's as understood.
func (r *reader) readCreations() {
	main := r.ByID[r.document.Text("creationInfo")]
	creation := r.Creation(main)
	addsFacts := func(c loss.Change) bool { return len(c.Added) > 0 }
	for _, o := range r.Objects {
		if o.Class != wire.CreationInfo || o == main {
			continue
		}
		other := r.Creation(o)
		if !other.Created.Equal(creation.Created) || slices.ContainsFunc(loss.Changes(&creation, &other), addsFacts) {
			o.Understood = false
		}
	}
}

// takeCarried takes the annotations that carry a fact out of the document.
func (r *reader) takeCarried() {
	r.Objects = slices.DeleteFunc(r.Objects, func(o *wire.Object) bool {
		if o.Class != wire.Annotation || !o.Only("annotationType", "subject", "statement", "contentType") {
			return false
		}
		entry, ok := loss.ParseEntry(o.Text("statement"))
		if !ok {
			return false
		}
		subject := o.Text("subject")
		if subject == r.document.ID {
			return r.carried.AddDocument(entry)
		}
		if c := r.byID[r.Components[subject]]; c != nil {
			return r.carried.Add(c, entry)
		}
		return false
	})
}
