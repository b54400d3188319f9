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
	r.graph.Document.Extensions = wire.PackElements(r.riders())
}

// findDocument makes up the SpdxDocument, which is optional, if there is none.
func (r *reader) findDocument() {
	if i := slices.IndexFunc(r.Objects, func(o *wire.Object) bool { return o.Class == wire.Document }); i >= 0 {
		r.document = r.Objects[i]
		r.Namespace = wire.NamespaceOf(r.document.ID)
		return
	}
	r.document = &wire.Object{Class: wire.Document, ID: "_:m2s-document", Node: r.Objects[0].Node}
	model := r.Objects[0]
	for _, o := range r.Objects {
		if o.Is(wire.Bundle) {
			r.document.Add("rootElement", o.ID)
		}
		if model.Class == wire.CreationInfo || o.Is(wire.Bundle) && !model.Is(wire.Bundle) {
			model = o
		}
	}
	r.document.Add("creationInfo", model.Text("creationInfo"))
	if model.Is(wire.Bundle) {
		r.document.Add("name", model.Text("name"))
	}
	r.Objects, r.ByID[r.document.ID] = append(r.Objects, r.document), r.document
}

func (r *reader) readComponents() {
	// A part that someone else's element refers to has an identity of its own.
	pinned := map[string]bool{}
	for _, o := range r.Objects {
		if !r.Namespace.Minted(o.ID) {
			for ref := range o.References() {
				if ref.Key != "element" && r.Namespace.Minted(ref.Text) {
					pinned[ref.Text] = true
				}
			}
		}
	}
	r.byID = map[string]*graph.Component{}
	for _, o := range r.Objects {
		if !o.IsComponent() || r.IsPart(o) && !pinned[o.ID] {
			continue
		}
		c := r.Component(o)
		c.ID, c.Origin = r.Namespace.ComponentID(o.ID), o.Node.Position()
		if r.ByID[c.ID] != nil {
			c.ID = o.ID
		}
		r.Components[o.ID], r.byID[c.ID] = c.ID, c
		r.graph.Components = append(r.graph.Components, c)
		r.checkComponent(c, o)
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
}

// readCreations finds the CreationInfos that only repeat the document's.
func (r *reader) readCreations() {
	main := r.ByID[r.document.Text("creationInfo")]
	creation := r.Creation(main)
	for _, o := range r.Objects {
		if o.Class == wire.CreationInfo && o != main {
			other := r.Creation(o)
			o.Understood = o.Understood && other.Created.Equal(creation.Created) &&
				!slices.ContainsFunc(loss.Changes(&creation, &other), func(c loss.Change) bool { return len(c.Added) > 0 })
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
		if c := r.byID[r.Components[o.Text("subject")]]; c != nil {
			return ok && r.carried.Add(c, entry)
		}
		return ok && o.Text("subject") == r.document.ID && r.carried.AddDocument(entry)
	})
}

// riders returns the elements that ride along: all that an export would not mint
// again as they are, and whatever those refer to.
func (r *reader) riders() []*wire.Object {
	own := r.ByID[wire.OwnCreationInfo]
	isOurs := own != nil && own.Understood && r.document.Understood && r.document.Text("creationInfo") == own.ID &&
		r.document.Only("name", "comment", "extension", "rootElement", "profileConformance")
	isMinted := func(o *wire.Object) bool {
		if o.IsComponent() && r.Components[o.ID] != "" {
			return r.Components[o.ID] != o.ID
		}
		return isOurs && (o == own || o == r.document)
	}
	rides := map[*wire.Object]bool{}
	var pending []*wire.Object
	board := func(o *wire.Object) {
		if o != nil && !rides[o] && !isMinted(o) {
			rides[o], pending = true, append(pending, o)
		}
	}
	for _, o := range r.Objects {
		if !o.Understood || !r.Namespace.Minted(o.ID) || r.Components[o.ID] != "" {
			board(o)
		}
	}
	for i := 0; i < len(pending); i++ {
		pending[i].Relink(func(ref wire.Reference) string {
			if (ref.Key == "createdUsing" || ref.Key == "element") && r.Namespace.Minted(ref.Text) && r.Components[ref.Text] == "" {
				return "" // an export names its own elements anew
			}
			board(r.ByID[ref.Text])
			if id := r.Components[ref.Text]; id != "" {
				return id
			}
			return ref.Text
		})
		for m := range pending[i].All("simplelicensing_customIdToUri") {
			board(r.ByID[m.Object.Text("value")])
		}
	}
	return slices.DeleteFunc(r.Objects, func(o *wire.Object) bool { return !rides[o] })
}
