package spdx3

import (
	"cmp"
	"slices"

	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
)

// preservedElements returns the elements that the graph keeps as extensions: all
// that an export would not mint again as they are, whatever those refer to, and the
// copies. In them, references name the graph's elements by their IDs in the graph.
func (r *reader) preservedElements() []*wire.Object {
	hasOwnHeader := r.hasOwnHeader()
	isMintedAgain := func(o *wire.Object) bool {
		if id := r.idInGraph(o.ID); id != "" {
			return id != o.ID
		}
		return hasOwnHeader && (o.ID == wire.OwnCreationInfo || o == r.Document)
	}
	preserved := map[*wire.Object]bool{}
	var pending []*wire.Object
	preserve := func(o *wire.Object) {
		if o != nil && !preserved[o] && !isMintedAgain(o) {
			preserved[o] = true
			pending = append(pending, o)
		}
	}
	for _, o := range r.Objects {
		if !o.Understood || !r.Namespace.Minted(o.ID) || r.idInGraph(o.ID) != "" {
			preserve(o)
		}
	}
	for i := 0; i < len(pending); i++ { // preserve adds to the list
		pending[i].Relink(func(ref wire.Reference) string {
			isListEntry := ref.Key == "createdUsing" || ref.Key == "element"
			if isListEntry && r.Namespace.Minted(ref.Text) && r.idInGraph(ref.Text) == "" {
				return "" // an export lists its own elements anew
			}
			preserve(r.ByID[ref.Text])
			return cmp.Or(r.idInGraph(ref.Text), ref.Text)
		})
		for m := range pending[i].All("simplelicensing_customIdToUri") {
			preserve(r.ByID[m.Object.Text("value")])
		}
	}
	for _, o := range r.Objects {
		if !preserved[o] && wire.IsCopied(o) {
			preserved[o] = true
			o.Relink(func(ref wire.Reference) string { return cmp.Or(r.Components[ref.Text], ref.Text) })
		}
	}
	return slices.DeleteFunc(r.Objects, func(o *wire.Object) bool { return !preserved[o] })
}

// idInGraph returns the component ID or the LocalID of an element, or "".
func (r *reader) idInGraph(spdxID string) string {
	return cmp.Or(r.Components[spdxID], r.Locals[spdxID].ID)
}

// hasOwnHeader reports whether the document and its CreationInfo are as we write
// them, and no preserved element needs them.
func (r *reader) hasOwnHeader() bool {
	creation := r.ByID[wire.OwnCreationInfo]
	if creation == nil || r.Document.Text("creationInfo") != creation.ID || r.HasImpliedDataLicense(r.Document) {
		return false
	}
	for _, o := range r.Objects {
		if !o.Understood && refersTo(o, r.Document.ID) {
			return false // an export must know the document's old ID
		}
	}
	return creation.Understood && r.Document.Understood &&
		r.Document.Only("name", "comment", "extension", "rootElement", "profileConformance",
			"dataLicense", "externalRef", "import", "namespaceMap")
}

func refersTo(o *wire.Object, id string) bool {
	for ref := range o.References() {
		if ref.Text == id {
			return true
		}
	}
	return false
}
