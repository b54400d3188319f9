package spdx3

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// linkEnd is Ref for an end of a link. The relationships of a vulnerability are no links.
func (x *Index) linkEnd(id string) (graph.Ref, bool) {
	if uri := individualURIs().toGraph(id); uri != "" {
		return graph.Ref{URI: uri}, true
	}
	if _, isListed := ListedID(id); isListed || x.Locals[id].Class == Vulnerability {
		return graph.Ref{}, false
	}
	return x.Ref(id)
}

func individualURIs() synonyms {
	return synonyms{{None, spdx.NoneURI}, {NoAssertion, spdx.NoAssertionURI}}
}

// Individual returns the predefined element that the URI of a link's end names, or "".
func Individual(uri string) string { return individualURIs().toSPDX(uri) }

func (x *Index) isLinkEnd(id string) bool {
	_, ok := x.linkEnd(id)
	return ok
}

// IsLink reports whether a relationship between two elements is read as a link: it is
// no edge, and says neither what the roots are nor how complete dependencies are.
func (x *Index) IsLink(from, relationshipType, to string) bool {
	toComponent := x.Components[to] != ""
	toNothing := to == None || to == NoAssertion
	switch {
	case from == x.Document.ID && relationshipType == Describes && (toComponent || toNothing):
		return false
	case x.Components[from] == "":
	case toComponent || toNothing && aspectOfType(relationshipType) == Dependencies:
		return false
	}
	return x.isLinkEnd(from) && x.isLinkEnd(to)
}

// Links reads the links among some objects. A static or dynamic link is joined with
// the dependency that it belongs to, as for edges.
func (x *Index) Links(objects []*Object) (links []graph.Link) {
	type outgoing struct{ edges, linkages []graph.Edge }
	var sources []string
	bySource := map[string]*outgoing{}
	for _, o := range objects {
		if !isPlainRelationship(o) || AspectOf(o).isLicense() || IsAssessment(o) {
			continue
		}
		x.readLinks(o, func(from string, e graph.Edge) {
			if bySource[from] == nil {
				bySource[from] = &outgoing{}
				sources = append(sources, from)
			}
			if out := bySource[from]; e.Linkage == "" {
				out.edges = append(out.edges, e)
			} else {
				out.linkages = append(out.linkages, e)
			}
		})
	}
	for _, source := range sources {
		from, _ := x.linkEnd(source)
		for _, e := range withLinkage(bySource[source].edges, bySource[source].linkages) {
			to, _ := x.linkEnd(e.To)
			links = append(links, graph.Link{
				From: from, To: to, Kind: e.Kind, Scope: e.Scope, Class: e.Class, Linkage: e.Linkage, Labels: e.Labels,
			})
		}
	}
	return links
}

// readLinks passes each link of a relationship to add, as an edge between spdxIds.
func (x *Index) readLinks(o *Object, add func(from string, e graph.Edge)) {
	from := o.Text("from")
	relationshipType := o.Text("relationshipType")
	var targets []string
	for m := range o.All("to") {
		if x.IsLink(from, relationshipType, m.Text) {
			targets = append(targets, m.Text)
		}
	}
	if len(targets) == 0 {
		return
	}
	e, reversed, whole := x.edgeOf(o)
	for _, to := range targets {
		if reversed {
			e.To = from
			add(to, e)
		} else {
			e.To = to
			add(from, e)
		}
	}
	whole = whole && e.Constraint == "" && e.Syntax == "" // a link has no field for them
	if x.Components[from] != "" {
		o.Understood = o.Understood && whole // the edges are read already
		return
	}
	hasOthers := slices.ContainsFunc(o.Texts("to"), func(id string) bool { return !x.isLinkEnd(id) })
	o.Understood = whole && !hasOthers && saysNoCompleteness(o)
}

func isPlainRelationship(o *Object) bool {
	return (o.Class == Relationship || o.Class == Scoped) && o.Text("relationshipType") != ""
}

func saysNoCompleteness(o *Object) bool {
	completeness := o.Text("completeness")
	return completeness == "" || completeness == "noAssertion"
}
