package refs

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// SelfLinks maps the URLs of references that are BOM-Links to an element of the graph
// itself to that element's ID. A URL must name a serial number, so these can follow
// only once the graph has its new one.
type SelfLinks map[string]string

// LinksInto returns the targets of the BOM-Links to an element among a graph's references.
func (x *Index) LinksInto(from int, g *graph.Graph) map[string]Target {
	targets := map[string]Target{}
	for _, c := range g.Components {
		for _, r := range c.References {
			if !doclink.IsBOMLink(r.URL) || doclink.Parse(r.URL).Element == "" {
				continue
			}
			if target, ok := x.Resolve(from, r.URL); ok {
				targets[r.URL] = target
			}
		}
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

// Follow gives the links the graph's serial number. It replaces the components that
// it changes, and their list, since the caller shares them.
func (links SelfLinks) Follow(g *graph.Graph, standards []Standard) {
	if len(links) == 0 {
		return
	}
	byID, elements := g.ByID(), Elements(g, standards)
	g.Components = slices.Clone(g.Components)
	for i, c := range g.Components {
		changed := *c
		changed.References = slices.Clone(c.References)
		for j, r := range c.References {
			// A link to what has been left out is still true of the old document.
			if id := links[r.URL]; byID[id] != nil || elements[id] != "" {
				target := doclink.Target{Document: g.Document.ID, Revision: g.Document.Revision, Element: id}
				changed.References[j].URL = target.BOMLink()
				g.Components[i] = &changed
			}
		}
	}
}
