package spdx3

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// reader builds the graph of one document.
type reader struct {
	*wire.Index
	report *graph.Report
	graph  *graph.Graph
	// byID holds the components by their IDs in the graph.
	byID    map[string]*graph.Component
	carried loss.Carried
}

func (r *reader) read() {
	r.findDocument()
	r.Imported = wire.Imports(r.Document)
	referenced := r.referencedByOthers()
	r.readComponents(referenced)
	r.check()
	r.takeCarried()
	r.nameLocals(referenced)
	r.readRelationships()
	r.graph.Document = r.ReadDocument(r.Objects)
	r.readCreations()
	r.graph.Document.Extensions = wire.PackElements(r.preservedElements())
}

// findDocument finds the SpdxDocument, or makes one up: it is optional.
func (r *reader) findDocument() {
	for _, o := range r.Objects {
		if o.Class == wire.Document {
			r.Document = o
			r.Namespace = wire.NamespaceOf(o.ID)
			return
		}
	}
	r.Document = &wire.Object{Class: wire.Document, ID: "_:m2s-document", Node: r.Objects[0].Node}
	// The document takes after the first bundle, or else the first element.
	first := r.Objects[0]
	for _, o := range r.Objects {
		if o.Is(wire.Bundle) {
			r.Document.Add("rootElement", o.ID)
		}
		if first.Class == wire.CreationInfo || o.Is(wire.Bundle) && !first.Is(wire.Bundle) {
			first = o
		}
	}
	r.Document.Add("creationInfo", first.Text("creationInfo"))
	if first.Is(wire.Bundle) {
		r.Document.Add("name", first.Text("name"))
	}
	r.Objects = append(r.Objects, r.Document)
	r.ByID[r.Document.ID] = r.Document
}

func (r *reader) readComponents(referenced map[string]bool) {
	r.byID = map[string]*graph.Component{}
	for _, o := range r.Objects {
		// A part that someone else's element refers to needs an identity of its own.
		isPart := r.IsPart(o) && !referenced[o.ID]
		if !o.IsComponent() || isPart {
			continue
		}
		c := r.Component(o)
		c.Origin = o.Node.Position()
		c.Address = o.ID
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

// nameLocals finds the vulnerabilities, snippets and annotations that the graph can
// hold, and gives them their LocalIDs. Annotations come last, since they may be
// about the others.
func (r *reader) nameLocals(referenced map[string]bool) {
	name := func(o *wire.Object, needsID bool) {
		id := r.Namespace.LocalID(o.ID)
		isTaken := r.ByID[id] != nil || r.byID[id] != nil
		if isTaken || id == "" && (needsID || referenced[o.ID]) {
			id = o.ID
		}
		r.Locals[o.ID] = wire.Local{Class: o.Class, ID: id}
	}
	for _, o := range r.Objects {
		if o.Class == wire.Vulnerability || r.IsSnippet(o) {
			name(o, !r.Namespace.Minted(o.ID))
		}
	}
	for _, o := range r.Objects {
		if _, ok := r.AnnotationSubject(o); ok {
			name(o, false)
		}
	}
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
	for _, c := range r.graph.Components {
		for i, e := range c.Edges {
			spdx.ReadComponentScope(&c.Edges[i], r.byID[e.To])
		}
	}
}

// readCreations marks the CreationInfos whose facts are in the graph as understood:
// those that only repeat the document's, and those that give the author of annotations.
func (r *reader) readCreations() {
	ofAnnotations, ofOthers := map[string]bool{}, map[string]bool{}
	for _, o := range r.Objects {
		if o.Class == wire.Annotation && o.Understood {
			ofAnnotations[o.Text("creationInfo")] = true
		} else {
			ofOthers[o.Text("creationInfo")] = true
		}
	}
	main := r.ByID[r.Document.Text("creationInfo")]
	creation := r.Creation(main)
	addsFacts := func(c loss.Change) bool { return len(c.Added) > 0 }
	for _, o := range r.Objects {
		if o.Class != wire.CreationInfo || o == main {
			continue
		}
		other := r.Creation(o)
		repeats := other.Created.Equal(creation.Created) &&
			!slices.ContainsFunc(loss.Changes(&creation, &other), addsFacts)
		fitsAnnotation := len(other.Authors) <= 1 && len(other.Tools) <= 1 && len(other.Labels) == 0
		isOfAnnotations := ofAnnotations[o.ID] && !ofOthers[o.ID]
		o.Understood = o.Understood && (repeats || isOfAnnotations && fitsAnnotation)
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
		if subject == r.Document.ID {
			return r.carried.AddDocument(entry)
		}
		if c := r.byID[r.Components[subject]]; c != nil {
			return r.carried.Add(c, entry)
		}
		return false
	})
}
