package refs

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// SelfLinks maps the URLs that are BOM-Links into the graph itself to the IDs of their
// elements, or to "" for the document. A URL must name a serial number, so these can
// follow only once the graph has its new one.
type SelfLinks map[string]string

// LinksInto returns the targets of the BOM-Links among a graph's URLs. A link to a whole
// document counts only if that is the graph itself: another input's is still true of it.
func (x *Index) LinksInto(from int, g *graph.Graph) map[string]Target {
	targets := map[string]Target{}
	add := func(url string) {
		if !doclink.IsBOMLink(url) {
			return
		}
		if document, isWhole := x.WholeDocument(from, url); isWhole {
			if document == from {
				targets[url] = Target{Graph: from}
			}
		} else if target, ok := x.Resolve(from, url); ok {
			targets[url] = target
		}
	}
	addAll := func(references []graph.Reference, extensions []graph.Extension) {
		for _, r := range references {
			add(r.URL)
		}
		for _, e := range extensions {
			if doclink.MentionsBOMLink(e.Value) {
				for text := range Texts(e.Value) {
					add(text)
				}
			}
		}
	}
	addAll(g.Document.References, g.Document.Extensions)
	for _, c := range g.Components {
		addAll(c.References, c.Extensions)
	}
	return targets
}

// FindSelfLinks returns the self links of a graph that still has its serial number.
func FindSelfLinks(g *graph.Graph, standards []Standard) SelfLinks {
	links := SelfLinks{}
	for url, target := range NewIndex([]*graph.Graph{g}, standards).LinksInto(0, g) {
		links[url] = target.ID
	}
	return links
}

// Follow gives the links the graph's serial number. It replaces the components and the
// lists that it changes, since the caller shares them.
func (links SelfLinks) Follow(g *graph.Graph, standards []Standard) {
	if len(links) == 0 {
		return
	}
	d := &g.Document
	byID, elements := g.ByID(), Elements(g, standards)
	moved := movedURLs{}
	for url, id := range links {
		// A link to what has been left out is still true of the old document.
		if id == "" || byID[id] != nil || elements[id] != "" {
			moved[url] = doclink.Target{Document: d.ID, Revision: d.Revision, Element: id}.BOMLink()
		}
	}
	d.References = moved.inReferences(d.References)
	d.Extensions = moved.inExtensions(d.Extensions)
	g.Components = slices.Clone(g.Components)
	for i, c := range g.Components {
		changed := *c
		changed.References = moved.inReferences(c.References)
		changed.Extensions = moved.inExtensions(c.Extensions)
		g.Components[i] = &changed
	}
}

// movedURLs maps old URLs to new ones. Its methods return changed copies.
type movedURLs map[string]string

func (moved movedURLs) inReferences(references []graph.Reference) []graph.Reference {
	references = slices.Clone(references)
	for i, r := range references {
		references[i].URL = cmp.Or(moved[r.URL], r.URL)
	}
	return references
}

func (moved movedURLs) inExtensions(extensions []graph.Extension) []graph.Extension {
	extensions = slices.Clone(extensions)
	for i, e := range extensions {
		if doclink.MentionsBOMLink(e.Value) {
			extensions[i].Value = replaceTexts(e.Value, moved)
		}
	}
	return extensions
}

// replaceTexts returns a JSON value with other strings in place of some.
func replaceTexts(value []byte, replacements map[string]string) []byte {
	var replaced []byte
	copied := 0
	decoder := jsontext.NewDecoder(bytes.NewReader(value))
	for {
		if decoder.PeekKind() != '"' {
			_, err := decoder.ReadToken()
			if err != nil {
				return append(replaced, value[copied:]...)
			}
			continue
		}
		quoted, err := decoder.ReadValue()
		if err != nil {
			return value
		}
		text, _ := jsontext.AppendUnquote(nil, quoted) // the decoder has checked it
		if replacement, ok := replacements[string(text)]; ok {
			end := int(decoder.InputOffset())
			replaced = append(replaced, value[copied:end-len(quoted)]...)
			replaced, _ = jsontext.AppendQuote(replaced, replacement) // it fails only on bad UTF-8
			copied = end
		}
	}
}
