package spdx

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Index resolves the identifiers that a document mentions.
type Index struct {
	// component returns the ID of the component that a package or a file has become.
	component func(elementID string) (string, bool)
	snippets  map[string]bool
	// documents maps each "DocumentRef-x" to its namespace.
	documents map[string]string
}

// NewIndex returns an index of the components, to which AddSnippet adds the snippets.
func NewIndex(documents []ExternalDocument, component func(elementID string) (string, bool)) *Index {
	x := &Index{component: component, snippets: map[string]bool{}, documents: map[string]string{}}
	for _, d := range documents {
		if x.documents[d.ID] == "" {
			x.documents[d.ID] = d.URI
		}
	}
	return x
}

// AddSnippet makes a snippet known.
func (x *Index) AddSnippet(id string) { x.snippets[id] = true }

// HasDocumentOf reports whether the document in "DocumentRef-x:y" is known.
func (x *Index) HasDocumentOf(id string) bool {
	document, _, isExternal := strings.Cut(id, ":")
	return isExternal && x.documents[document] != ""
}

// Ref returns what an identifier names, or false if there is no such element.
func (x *Index) Ref(id string) (graph.Ref, bool) {
	if id == DocumentID {
		return graph.Ref{}, true
	}
	if componentID, ok := x.component(id); ok {
		return graph.Ref{ID: componentID}, true
	}
	if x.snippets[id] {
		return graph.Ref{ID: ComponentID(id, "")}, true
	}
	document, local, _ := strings.Cut(id, ":")
	if x.HasDocumentOf(id) && HasIDForm(local, IDPrefix) {
		return graph.Ref{URI: x.documents[document] + "#" + local}, true
	}
	return graph.Ref{}, false
}

// end is Ref for the second end of a relationship, which may be NONE or NOASSERTION.
func (x *Index) end(id string) (graph.Ref, bool) {
	switch id {
	case None:
		return graph.Ref{URI: NoneURI}, true
	case NoAssertion:
		return graph.Ref{URI: NoAssertionURI}, true
	}
	return x.Ref(id)
}

// IsLink reports whether a relationship is read as a graph.Link: both ends exist, and
// it is neither an edge, nor a mark of a component, nor NoRoot.
func (x *Index) IsLink(r *Relationship) bool {
	owner, other := r.Ends()
	_, ownerIsComponent := x.component(owner)
	_, otherIsComponent := x.component(other)
	belongsToComponent := ownerIsComponent && (otherIsComponent || r.IsMark())
	if belongsToComponent || r.Type == "" || r.IsNoRoot() {
		return false
	}
	_, hasStart := x.Ref(r.From)
	_, hasEnd := x.end(r.To)
	return hasStart && hasEnd
}
