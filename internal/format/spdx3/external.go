package spdx3

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// documentRef starts the prefix under which SPDX 2 names another document.
const documentRef = "DocumentRef-"

// Imports returns the IDs of the elements that a document says are defined elsewhere.
func Imports(document *Object) map[string]bool {
	imported := map[string]bool{}
	for m := range document.All("import") {
		imported[m.Object.Text("externalSpdxId")] = true
	}
	return imported
}

// DocumentOf returns the URI of the document that an imported element is in. An IRI
// with no fragment does not tell that, and stands for the document itself.
func DocumentOf(iri string) string {
	document, _ := weburl.CutFragment(iri)
	return document
}

// ExternalDocuments reads the imports of a document, and reports whether that is all
// they say. A namespace of the same document gives its name.
func ExternalDocuments(document *Object) (found []graph.ExternalDocument, whole bool) {
	names := map[string]string{}
	for m := range document.All("namespaceMap") {
		uri, endsInHash := strings.CutSuffix(m.Object.Text("namespace"), "#")
		name, isDocumentRef := strings.CutPrefix(m.Object.Text("prefix"), documentRef)
		if endsInHash || isDocumentRef {
			names[uri] = name
		}
	}
	whole = true
	seen := map[string]bool{}
	for m := range document.All("import") {
		id := m.Object.Text("externalSpdxId")
		if _, isListed := ListedID(id); isListed {
			continue
		}
		d := graph.ExternalDocument{URI: DocumentOf(id), Location: m.Object.Text("locationHint")}
		d.Name = names[d.URI]
		for method := range m.Object.All("verifiedUsing") {
			h, isWhole := readHash(method.Object)
			if method.Object.Class == "Hash" {
				d.Hashes = append(d.Hashes, h)
			}
			whole = whole && isWhole && method.Object.Class == "Hash"
		}
		whole = whole && m.Object.Text("definingArtifact") == ""
		if id != d.URI && IsBareBOMLink(d) {
			continue
		}
		if key := Key(d); !seen[key] {
			seen[key] = true
			found = append(found, d)
		}
	}
	return found, whole
}

// IsBareBOMLink reports whether nothing is known of a document but its BOM-Link.
// CycloneDX links to an element without naming its document apart, so the import of
// such an element does not make its document an external one.
func IsBareBOMLink(d graph.ExternalDocument) bool {
	return doclink.IsBOMLink(d.URI) && d.Name == "" && d.Location == "" && len(d.Hashes) == 0
}

// NewImport returns the entry that imports an element of another document.
func NewImport(iri string, d graph.ExternalDocument) *Object {
	o := New("ExternalMap", "externalSpdxId", iri)
	if IsIRI(d.Location) {
		o.Add("locationHint", d.Location)
	}
	addHashes(o, d.Hashes)
	return o
}

// NewNamespace returns the entry that gives another document its name, or nil if it has none.
func NewNamespace(d graph.ExternalDocument) *Object {
	if d.Name == "" {
		return nil
	}
	return New("NamespaceMap", "prefix", documentRef+d.Name, "namespace", d.URI+"#")
}
