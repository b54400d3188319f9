package graph

// Ref names an element of this document or of another. At most one field is set;
// with neither, it names this document itself.
type Ref struct {
	// ID is the ID of a component, or the local ID of another element, such as a
	// snippet or a service.
	ID string `json:"id,omitzero"`
	// URI names another document, or an element in one: a BOM-Link, an SPDX
	// namespace followed by "#" and an SPDXID, or the IRI of an SPDX 3 element.
	URI string `json:"uri,omitzero"`
}

// Link is a relationship that cannot be an [Edge], because one of its ends is no
// component of this document. Its other fields mean what they do in an edge.
type Link struct {
	From    Ref        `json:"from,omitzero"`
	To      Ref        `json:"to,omitzero"`
	Kind    EdgeKind   `json:"kind,omitzero"`
	Scope   string     `json:"scope,omitzero"`
	Class   ScopeClass `json:"class,omitzero"`
	Linkage Linkage    `json:"linkage,omitzero"`
	Labels  []Label    `json:"labels,omitempty"`
}

// ExternalDocument is another SBOM that this one refers to.
type ExternalDocument struct {
	// Name is what this document calls it, as "lib" in SPDX's "DocumentRef-lib".
	Name string `json:"name,omitzero"`
	// URI identifies it: an SPDX namespace or a BOM-Link. Where SPDX 3 imports one
	// element and does not name its document, it is that element's IRI.
	URI string `json:"uri,omitzero"`
	// Location is where it can be downloaded, if that is not URI.
	Location string `json:"location,omitzero"`
	Comment  string `json:"comment,omitzero"`
	Hashes   []Hash `json:"hashes,omitempty"`
}

// refs returns each Ref of the document.
func (d *Document) refs() []*Ref {
	var all []*Ref
	for _, v := range d.Vulnerabilities {
		for i := range v.Statements {
			all = append(all, &v.Statements[i].Subject)
		}
	}
	for i := range d.Annotations {
		all = append(all, &d.Annotations[i].Subject)
	}
	for i := range d.Snippets {
		all = append(all, &d.Snippets[i].File)
	}
	for i := range d.Links {
		all = append(all, &d.Links[i].From, &d.Links[i].To)
	}
	return all
}
