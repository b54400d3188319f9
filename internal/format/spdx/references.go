package spdx

import (
	"github.com/go-json-experiment/json"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
)

// References knows the references in SPDX 2 extensions, for merging and filtering.
type References struct{}

// Name returns Standard.
func (References) Name() string { return Standard }

// Repeats is false: every extension is a list, and lists can be joined.
func (References) Repeats(string) bool { return false }

// Elements returns the snippets that only an extension holds.
func (References) Elements(g *graph.Graph) map[string]string {
	elements := map[string]string{}
	for _, s := range ExtensionItems[Snippet](g.Document.Extensions, keySnippets) {
		text, _ := encode.Compact(s) // this package's types hold nothing that JSON cannot
		elements[ComponentID(s.ID, "")] = string(text)
	}
	return elements
}

// Rewrite makes snippets and relationships follow the elements that they name, and
// removes those that have lost one.
func (References) Rewrite(g *graph.Graph, follow refs.Follow, report *graph.Report) {
	w := rewriter{graph: g, follow: follow, report: report, gone: map[string]bool{}}
	// The snippets go first, since a relationship may name one that has lost its file.
	rewriteItems(&w, keySnippets, func(s *Snippet) bool {
		stays := w.rewrite(&s.File) && w.rewrite(&s.ID)
		if !stays {
			w.gone[s.ID] = true
		}
		s.PointAtFile()
		return stays
	})
	rewriteItems(&w, keyRelationships, func(r *Relationship) bool {
		return w.rewrite(&r.From) && w.rewrite(&r.To)
	})
}

type rewriter struct {
	graph  *graph.Graph
	follow refs.Follow
	report *graph.Report
	// index is made when the first extension needs it.
	index *Index
	// gone holds the snippets that have been removed.
	gone map[string]bool
}

// rewrite updates an identifier, and reports whether its element is still there.
func (w *rewriter) rewrite(id *string) bool {
	if w.gone[*id] {
		return false
	}
	old, known := w.index.Ref(*id)
	if !known || old == (graph.Ref{}) {
		return true
	}
	now, stays := w.follow(old)
	if stays && now != old && now.ID != "" {
		*id = ExactID(now.ID)
	}
	return stays
}

// rewriteItems passes each item of the document's extensions with a key through
// rewrite, which reports whether the item stays.
func rewriteItems[T any](w *rewriter, key string, rewrite func(*T) bool) {
	var extensions []graph.Extension
	for _, e := range w.graph.Document.Extensions {
		var items []T
		isOurs := e.Standard == Standard && e.Key == key
		if !isOurs || json.Unmarshal(e.Value, &items, json.RejectUnknownMembers(true)) != nil {
			extensions = append(extensions, e)
			continue
		}
		if w.index == nil {
			w.index = indexOf(w.graph)
		}
		var kept []T
		for _, item := range items {
			stays := rewrite(&item)
			if stays {
				kept = append(kept, item)
			}
		}
		// What a copy loses is reported for the field that it is a copy of.
		if len(kept) < len(items) && e.CopyOf == "" {
			w.report.Lose("", loss.ExtensionField(e), "it names an element that has left the graph")
		}
		extensions = appendExtension(extensions, key, e.CopyOf, kept)
	}
	w.graph.Document.Extensions = extensions
}
