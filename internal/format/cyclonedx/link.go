package cyclonedx

import (
	"cmp"
	"slices"
	"strings"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// CycloneDX has no member for the name of an external document, nor for a
// relationship with an element of an SPDX document. Both go into the comment of a
// reference of the type bom.
const (
	documentNamePrefix = "DocumentRef-"
	relationshipPrefix = "relationship: "
	dependsOnWord      = "depends-on"
)

// addDocumentReference reads a reference to another BOM as an external document.
func addDocumentReference(doc *graph.Document, w cdx.ExternalReference) {
	r := reference(w)
	if w.Type != cdx.ERTypeBOM || r.URL == "" {
		doc.References = append(doc.References, r)
		return
	}
	external := graph.ExternalDocument{URI: r.URL, Comment: r.Comment, Hashes: r.Hashes}
	if name, ok := strings.CutPrefix(r.Comment, documentNamePrefix); ok && isWord(name) {
		external.Name = name
		external.Comment = ""
	}
	doc.ExternalDocuments = append(doc.ExternalDocuments, external)
}

func isWord(text string) bool { return text != "" && !strings.ContainsAny(text, " \t\r\n") }

// DocumentReference returns the reference that stands for an external document.
func DocumentReference(d graph.ExternalDocument) graph.Reference {
	r := graph.Reference{Type: string(cdx.ERTypeBOM), URL: d.URI, Comment: d.Comment, Hashes: d.Hashes}
	if d.Comment == "" && isWord(d.Name) {
		r.Comment = documentNamePrefix + d.Name
	}
	return r
}

// LinkReference returns the reference by which a component states a link that starts at it.
func LinkReference(l graph.Link) graph.Reference {
	kind := cmp.Or(string(l.Kind), dependsOnWord)
	return graph.Reference{Type: string(cdx.ERTypeBOM), URL: l.To.URI, Comment: relationshipPrefix + kind}
}

// LinkOf is the inverse of LinkReference. It returns false for any other reference.
func LinkOf(from string, r graph.Reference) (graph.Link, bool) {
	kind, ok := strings.CutPrefix(r.Comment, relationshipPrefix)
	isPlain := r.Type == string(cdx.ERTypeBOM) && r.URL != "" && r.Hashes == nil
	if !ok || !isPlain || !isWord(kind) {
		return graph.Link{}, false
	}
	if kind == dependsOnWord {
		kind = string(graph.DependsOn)
	}
	return graph.Link{From: graph.Ref{ID: from}, To: graph.Ref{URI: r.URL}, Kind: graph.EdgeKind(kind)}, true
}

// KeepsReferences reports whether a component's list of references is also an extension.
func KeepsReferences(c *graph.Component) bool {
	return slices.ContainsFunc(c.Extensions, func(e graph.Extension) bool { return Path(e.Key) == References })
}

// TakeLinks removes from a component the references that state links, and returns
// those. It leaves a list alone that is also kept as an extension.
func TakeLinks(c *graph.Component) (links []graph.Link) {
	if KeepsReferences(c) {
		return nil
	}
	c.References = slices.DeleteFunc(c.References, func(r graph.Reference) bool {
		link, isLink := LinkOf(c.ID, r)
		if isLink {
			links = append(links, link)
		}
		return isLink
	})
	if len(c.References) == 0 {
		c.References = nil
	}
	return links
}

// Entries gathers entries of dependencies, one for each ref. The zero value is ready to use.
type Entries struct {
	byRef   map[string]*schema.Object
	InOrder []*schema.Object
}

// Of returns the entry of a ref, which it adds if there is none.
func (e *Entries) Of(ref string) *schema.Object {
	if e.byRef == nil {
		e.byRef = map[string]*schema.Object{}
	}
	if e.byRef[ref] == nil {
		e.byRef[ref] = schema.NewObject("dependency").Set("ref", ref)
		e.InOrder = append(e.InOrder, e.byRef[ref])
	}
	return e.byRef[ref]
}

// Find returns the entry of a ref, or nil.
func (e *Entries) Find(ref string) *schema.Object { return e.byRef[ref] }

// SplitEntry returns the links in an entry of dependencies: those between a component
// and a BOM-Link, or between two BOM-Links. It also returns the entry without them,
// or nil if they were all that it said.
func SplitEntry(entry *schema.Object, isComponent func(ref string) bool) (links []graph.Link, rest *schema.Object) {
	canLink := func(ref string) bool { return doclink.IsBOMLink(ref) || isComponent(ref) }
	from := entry.Text("ref")
	rest = schema.NewObject("dependency").Set("ref", from).Set("provides", entry.Get("provides"))
	for _, item := range entry.List("dependsOn") {
		to := item.(string)
		if canLink(from) && canLink(to) {
			links = append(links, graph.Link{From: RefOf(from), To: RefOf(to)})
		} else {
			rest.Append("dependsOn", to)
		}
	}
	if links != nil && rest.Get("dependsOn") == nil && rest.Get("provides") == nil {
		return links, nil
	}
	return links, rest
}

// SelfLink returns the BOM-Link to a document as it is written, or "" if it has no ID.
func SelfLink(d *graph.Document) string {
	if d.ID == "" {
		return ""
	}
	return doclink.Target{Document: SerialNumber(d.ID), Revision: d.Revision}.BOMLink()
}
