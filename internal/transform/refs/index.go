package refs

import (
	"cmp"
	"maps"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// Target is an element of one of the graphs of an Index.
type Target struct {
	// Graph is the position of its graph.
	Graph int
	ID    string
}

// Index finds what a URI names among some graphs, by the IDs that they had when it
// was made.
type Index struct {
	// documents holds the revision and the roots of each graph.
	documents  []graph.Document
	byDocument map[string][]int
	// byAddress holds the elements that have a URI of their own, and namespaces those
	// URIs without their fragments.
	byAddress  map[string]Target
	namespaces map[string]bool
	// localIDs maps, for each graph, what a link calls an element to its ID.
	localIDs []map[string]string
}

// NewIndex returns the index of some graphs.
func NewIndex(graphs []*graph.Graph, standards []Standard) *Index {
	x := &Index{byDocument: map[string][]int{}, byAddress: map[string]Target{}, namespaces: map[string]bool{}}
	for _, g := range graphs {
		x.add(g, standards)
	}
	return x
}

func (x *Index) add(g *graph.Graph, standards []Standard) {
	i, d := len(x.documents), g.Document
	x.documents = append(x.documents, graph.Document{Revision: d.Revision, Roots: slices.Clone(d.Roots)})
	for _, id := range []string{d.ID, d.Address} {
		if id != "" {
			key := doclink.Normalize(id)
			x.byDocument[key] = append(x.byDocument[key], i)
		}
	}

	ids := make(map[string]string, len(g.Components))
	for id := range Elements(g, standards) {
		ids[id] = id
	}
	for _, v := range d.Vulnerabilities {
		x.addAddress(v.LocalID, Target{i, v.LocalID})
	}
	for _, s := range d.Snippets {
		x.addAddress(s.LocalID, Target{i, s.LocalID})
	}
	for _, c := range g.Components {
		ids[c.ID] = c.ID
	}
	for _, c := range slices.Backward(g.Components) { // so that the first of an address wins
		ids[cmp.Or(c.Address, c.ID)] = c.ID
		x.addAddress(c.Address, Target{i, c.ID})
	}
	x.localIDs = append(x.localIDs, ids)
}

func (x *Index) addAddress(address string, target Target) {
	if doclink.IsURI(address) {
		x.byAddress[address] = target
		x.namespaces[doclink.Parse(address).Document] = true
	}
}

// Covers reports whether the URI of an external document stands for one of the graphs.
// It may be the graph's own, that of an element, or what the URIs of elements start with.
func (x *Index) Covers(from int, uri string) bool {
	_, isElement := x.byAddress[uri]
	return isElement || x.namespaces[uri] || len(x.Documents(from, uri)) > 0
}

// WholeDocument returns the graph that a URI names, if it names no element in it.
func (x *Index) WholeDocument(from int, uri string) (int, bool) {
	found := x.Documents(from, uri)
	if len(found) == 0 || !doclink.Parse(uri).IsWhole() {
		return 0, false
	}
	return found[0], true
}

// Documents returns the graphs that a URI leads into. The graph in which the URI
// stands comes first, since some generators give every document the same ID.
func (x *Index) Documents(from int, uri string) []int {
	if uri == "" {
		return nil
	}
	link := doclink.Parse(uri)
	var found []int
	for _, i := range x.byDocument[doclink.Normalize(link.Document)] {
		isOtherRevision := link.Revision != 0 && link.Revision != max(x.documents[i].Revision, 1)
		switch {
		case isOtherRevision:
			continue
		case i == from:
			found = slices.Insert(found, 0, i)
		default:
			found = append(found, i)
		}
	}
	return found
}

// IsOtherRevision reports whether a URI leads into a revision of one of the
// documents that is not among them.
func (x *Index) IsOtherRevision(uri string) bool {
	return len(x.byDocument[doclink.Normalize(doclink.Parse(uri).Document)]) > 0 && len(x.Documents(0, uri)) == 0
}

// Resolve returns what a URI in one of the graphs names. A link to a whole document
// names its root, if it has exactly one.
func (x *Index) Resolve(from int, uri string) (Target, bool) {
	if uri == "" {
		return Target{}, false
	}
	link := doclink.Parse(uri)
	for _, i := range x.Documents(from, uri) {
		roots := x.documents[i].Roots
		if link.IsWhole() && len(roots) == 1 {
			return Target{i, roots[0]}, true
		}
		if id, ok := x.localIDs[i][link.Element]; ok {
			return Target{i, id}, true
		}
	}
	target, ok := x.byAddress[uri]
	return target, ok
}

// Elements returns the IDs of all that a graph defines besides its components, each
// with JSON that is equal for equal elements.
func Elements(g *graph.Graph, standards []Standard) map[string]string {
	elements := map[string]string{}
	for _, s := range standards {
		maps.Copy(elements, s.Elements(g))
	}
	add := func(id string, element any) {
		if id != "" {
			data, _ := encode.Compact(element) // an invalid extension fails the export, with a message
			elements[id] += string(data)
		}
	}
	for _, v := range g.Document.Vulnerabilities {
		add(v.LocalID, v)
	}
	for _, a := range g.Document.Annotations {
		add(a.LocalID, a)
	}
	for _, s := range g.Document.Snippets {
		add(s.LocalID, s)
	}
	return elements
}
