package spdx

import (
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// Standard names SPDX 2 in an extension, whose key is one of the following. Each
// value is a list in the JSON of SPDX. The graph has fields for these parts, so the
// importer's extensions are copies; but a program may add its own.
const (
	Standard = "spdx"

	keyAnnotations       = "annotations"
	keyExternalDocuments = "externalDocumentRefs"
	keyRelationships     = "relationships"
	keySnippets          = "snippets"
	// KeyLicenses is no copy where it holds licences with crossRefs.
	KeyLicenses = "hasExtractedLicensingInfos"
)

// extension gives a list the form that it has in every version of SPDX 2.
func extension[T any](key string, items []T) graph.Extension {
	value, _ := encode.Compact(items) // this package's types hold nothing that JSON cannot
	return graph.Extension{Standard: Standard, Key: key, Value: value, Version: V23.Number()}
}

// appendExtension appends a list, unless it is empty, as the copy of a field or of none.
func appendExtension[T any](extensions []graph.Extension, key, copyOf string, items []T) []graph.Extension {
	if len(items) == 0 {
		return extensions
	}
	e := extension(key, items)
	e.CopyOf = copyOf
	return append(extensions, e)
}

func isOriginal(e graph.Extension) bool {
	return e.Standard == Standard && e.CopyOf == "" && !loss.IsSpelling(e)
}

// ExtensionItems returns the readable items of the extensions with a key, but not of copies.
func ExtensionItems[T any](extensions []graph.Extension, key string) []T {
	return takeItems(&extensions, key, func(*T) bool { return true })
}

// takeItems removes the items that are wanted from the extensions with a key, but not
// from copies, and returns them. It does not change the list that it is given.
func takeItems[T any](extensions *[]graph.Extension, key string, wanted func(*T) bool) []T {
	var taken []T
	var left []graph.Extension
	for _, e := range *extensions {
		var items []jsontext.Value
		if !isOriginal(e) || e.Key != key || json.Unmarshal(e.Value, &items) != nil {
			left = append(left, e)
			continue
		}
		items = slices.DeleteFunc(items, func(raw jsontext.Value) bool {
			var item T
			err := json.Unmarshal(raw, &item, json.RejectUnknownMembers(true))
			if err != nil || !wanted(&item) {
				return false
			}
			taken = append(taken, item)
			return true
		})
		if len(items) > 0 {
			e.Value, _ = json.Marshal(items) // they have just been parsed
			left = append(left, e)
		}
	}
	*extensions = left
	return taken
}

// WithExtensionsRead returns a graph that holds in its fields what the given one holds
// as SPDX 2 extensions. An item that is invalid or leads nowhere stays an extension.
// The given graph is not changed.
func WithExtensionsRead(g *graph.Graph) *graph.Graph {
	hasOriginals := func(c *graph.Component) bool { return slices.ContainsFunc(c.Extensions, isOriginal) }
	if !slices.ContainsFunc(g.Document.Extensions, isOriginal) && !slices.ContainsFunc(g.Components, hasOriginals) {
		return g
	}
	result := &graph.Graph{Document: g.Document, Components: slices.Clone(g.Components)}
	extensions := &result.Document.Extensions
	index := indexOf(g)

	source := &Document{}
	source.ExternalDocuments = takeItems(extensions, keyExternalDocuments, (*ExternalDocument).Valid)
	source.Licenses = takeItems(extensions, KeyLicenses, func(l *ExtractedLicense) bool {
		return l.Valid() && len(l.CrossRefs) == 0
	})
	source.Snippets = takeItems(extensions, keySnippets, func(s *Snippet) bool {
		_, hasFile := index.Ref(s.File)
		return hasFile && s.Valid()
	})
	relationships := takeItems(extensions, keyRelationships, index.IsLink)
	annotations := takeItems(extensions, keyAnnotations, (*Annotation).Valid)

	r := NewReader(source)
	for i, c := range g.Components {
		// A definition needs no text of its own where a component has the text.
		for _, l := range slices.Concat(c.DeclaredLicenses, c.ConcludedLicenses, c.DetectedLicenses) {
			if len(l.Texts) > 0 {
				r.licenses(l.Expression)
			}
		}
		if hasOriginals(c) {
			changed := *c
			r.AddStatements(c.ID, takeItems(&changed.Extensions, keyAnnotations, (*Annotation).Valid), nil)
			result.Components[i] = &changed
		}
	}
	read := r.Document(nil, index, relationships, annotations)
	read.Extensions = nil
	loss.Unite(&result.Document, &read)
	return result
}

// indexOf resolves the identifiers that the extensions of a graph may mention.
func indexOf(g *graph.Graph) *Index {
	ids := make(map[string]string, len(g.Components))
	for _, c := range g.Components {
		ids[ElementID(c.ID)] = c.ID
	}
	for _, c := range g.Components {
		ids[ExactID(c.ID)] = c.ID // where two IDs look alike, the exact one wins
	}

	originals := slices.Clone(g.Document.Extensions)
	for i := range originals {
		originals[i].CopyOf = ""
	}
	documents := ExtensionItems[ExternalDocument](originals, keyExternalDocuments)
	for _, d := range g.Document.ExternalDocuments {
		documents = append(documents, NewExternalDocument(d))
	}
	index := NewIndex(documents, func(elementID string) (string, bool) {
		id, ok := ids[elementID]
		return id, ok
	})
	for _, s := range ExtensionItems[Snippet](originals, keySnippets) {
		index.AddSnippet(s.ID)
	}
	for _, s := range g.Document.Snippets {
		index.AddSnippet(ExactID(s.LocalID))
	}
	return index
}
