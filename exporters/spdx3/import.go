package spdx3

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// findImports finds the IDs that are defined in other documents: those that the
// source imports, and those that the graph refers to.
func (s *source) findImports(d *graph.Document) {
	s.Imported = wire.Imports(s.Document)
	isExternal := map[string]bool{}
	for _, external := range d.ExternalDocuments {
		isExternal[external.URI] = true
	}
	for _, o := range s.Objects {
		for ref := range o.References() {
			if isExternal[wire.DocumentOf(ref.Text)] {
				s.Imported[ref.Text] = true
			}
		}
	}
	maps.DeleteFunc(s.Imported, func(id string, _ bool) bool { return s.isDefined(id) })
}

func (s *source) isDefined(id string) bool {
	return s.ByID[id] != nil || s.classes[id] != "" || s.iris[id] != ""
}

// target returns the spdxId for a reference of the graph, or "" if it can have none.
func (w *writer) target(ref graph.Ref) string {
	switch {
	case ref.ID != "":
		return w.iris[ref.ID]
	case ref.URI == "":
		return w.Document.ID
	}
	if link := doclink.Parse(ref.URI); link.Document == w.graph.Document.ID && w.iris[link.Element] != "" {
		return w.iris[link.Element] // the document links to itself
	}
	if !wire.IsIRI(ref.URI) || w.Namespace.Minted(ref.URI) || wire.Individual(ref.URI) != "" {
		return ""
	}
	if !w.isDefined(ref.URI) {
		w.Imported[ref.URI] = true
	}
	return cmp.Or(w.iris[ref.URI], ref.URI)
}

// setImports makes the document import what its elements refer to, and name the
// external documents. It leaves imports that do so already as they are.
func (w *writer) setImports(d *graph.Document, elements []*wire.Object) {
	var used []string
	for _, o := range elements {
		for ref := range o.References() {
			if w.Imported[ref.Text] {
				used = append(used, ref.Text)
			}
		}
	}
	used = distinct.Items(used)
	said, whole := wire.ExternalDocuments(w.Document)
	imports := wire.Imports(w.Document)
	lacksImport := slices.ContainsFunc(used, func(id string) bool { return !imports[id] })
	importsOwn := slices.ContainsFunc(slices.Collect(maps.Keys(imports)), w.isDefined)
	isRepeated := len(imports) < len(slices.Collect(w.Document.All("import")))
	if !lacksImport && !importsOwn && !isRepeated && sameFacts(said, d.ExternalDocuments) {
		return
	}
	if !whole {
		w.alter(w.Document)
	}
	w.Document.Remove(func(m wire.Member) bool { return m.Key == "import" || m.Key == "namespaceMap" })
	w.addImports(d.ExternalDocuments, used)
}

func (w *writer) addImports(documents []graph.ExternalDocument, used []string) {
	usedIn := map[string][]string{}
	for _, id := range used {
		usedIn[wire.DocumentOf(id)] = append(usedIn[wire.DocumentOf(id)], id)
	}
	isWritten := map[string]bool{}
	for _, d := range documents {
		ids := usedIn[d.URI]
		if len(ids) == 0 || wire.IsBareBOMLink(d) {
			ids = distinct.Items(append(ids, externalDocumentID(d)))
		}
		if isWritten[d.URI] || !wire.IsIRI(d.URI) || w.isDefined(ids[0]) {
			continue
		}
		isWritten[d.URI] = true
		for _, id := range ids {
			w.Document.Nest("import", wire.NewImport(id, d))
		}
		if namespace := wire.NewNamespace(d); namespace != nil {
			w.Document.Nest("namespaceMap", namespace)
		}
	}
	for _, id := range used {
		if !isWritten[wire.DocumentOf(id)] {
			w.Document.Nest("import", wire.NewImport(id, graph.ExternalDocument{}))
		}
	}
}

// externalDocumentID returns the spdxId of another document. Only SPDX 2 gives one
// a name, and there the document is an element of its own namespace.
func externalDocumentID(d graph.ExternalDocument) string {
	if d.Name != "" && !strings.Contains(d.URI, "#") && !doclink.IsBOMLink(d.URI) {
		return d.URI + "#SPDXRef-DOCUMENT"
	}
	return d.URI
}
