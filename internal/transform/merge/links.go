package merge

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// element identifies something that is no component, such as a service.
type element struct{ id, content string }

// nameElements gives an ID to each element that is no component. One that an earlier
// input has too, with the same ID and content, is the same element.
func (m *merger) nameElements(in *input) {
	m.vulnerabilities.add(in, &m.ids)
	elements := refs.Elements(in.Graph, m.standards)
	renamed := map[string]string{}
	for _, id := range slices.Sorted(maps.Keys(elements)) {
		if _, named := in.newID[id]; named {
			continue
		}
		// Two elements that read alike differ if their IDs mean different components.
		var targets strings.Builder
		for text := range refs.Texts([]byte(elements[id])) {
			targets.WriteString(in.newID[text])
		}
		key := element{id, elements[id] + targets.String()}
		if m.elementIDs[key] == "" {
			m.elementIDs[key] = m.ids.Reserve(id)
		}
		renamed[id] = m.elementIDs[key]
	}
	maps.Copy(in.newID, renamed)
}

// followReferences gives all that the inputs hold the IDs of the result.
func (m *merger) followReferences() {
	strays := strayResolver{merger: m}
	for _, in := range m.inputs {
		strays.resolve(in)
	}
	for _, in := range m.inputs {
		for url, target := range m.links.LinksInto(in.index, in.Graph) {
			m.selfLinks[url] = m.idOfTarget(target)
		}
		m.linkNestedBOMs(in)
		refs.Rewrite(in.Graph, m.standards, m.follow(in), m.report)

		// The document's references have their new IDs, and must not be renamed again.
		rest := graph.Graph{Components: in.Graph.Components, Document: graph.Document{Roots: in.Graph.Document.Roots}}
		rest.Rename(in.newID)
	}
}

func (m *merger) follow(in *input) refs.Follow {
	warned := false
	return func(ref graph.Ref) (graph.Ref, bool) {
		if id, ok := in.newID[ref.ID]; ok {
			return graph.Ref{ID: id}, true
		}
		if ref.URI == "" {
			return ref, true
		}
		if target, ok := m.links.Resolve(in.index, ref.URI); ok {
			return graph.Ref{ID: m.idOfTarget(target)}, true
		}
		if _, isInput := m.links.WholeDocument(in.index, ref.URI); isInput {
			return ref, true // the link is a label by now, and only its copy is left
		}
		m.linked[documentKey(ref.URI)] = true
		if !warned && m.links.IsOtherRevision(ref.URI) {
			warned = true
			m.report.Warnf(in.position(), "other-revision",
				"%s leads into another version of an input, and stays a link; merge that version, or correct the link",
				ref.URI)
		}
		return ref, true
	}
}

func documentKey(uri string) string { return doclink.Normalize(doclink.Parse(uri).Document) }

// labelLinksToInputs turns into labels the links to another input as a whole that
// cannot become edges: those from the document, as when it amends the other, and those
// to a document with no single root. Both documents are about to become one.
func (m *merger) labelLinksToInputs(in *input) {
	d := &in.Graph.Document
	isUnjoinable := func(end, otherEnd graph.Ref) bool {
		other, isInput := m.links.WholeDocument(in.index, end.URI)
		if !isInput || other == in.index {
			return false
		}
		return otherEnd == graph.Ref{} || soleRoot(m.inputs[other].Graph) == ""
	}
	name := func(end graph.Ref) string { return cmp.Or(end.URI, end.ID, d.ID, "the document") }
	d.Links = slices.DeleteFunc(d.Links, func(l graph.Link) bool {
		if !isUnjoinable(l.To, l.From) && !isUnjoinable(l.From, l.To) {
			return false
		}
		value := name(l.From) + " " + cmp.Or(string(l.Kind), "depends-on") + " " + name(l.To)
		if scope := cmp.Or(l.Scope, string(l.Class)); scope != "" {
			value += " (" + scope + ")"
		}
		for _, label := range l.Labels {
			value += "; " + label.Value
		}
		d.Labels = append(d.Labels, graph.Label{Name: "derived-from:link", Value: value})
		return true
	})
}

// linkNestedBOMs ties a component to the input that it names as its own SBOM.
func (m *merger) linkNestedBOMs(in *input) {
	for _, c := range in.Graph.Components {
		for _, r := range c.References {
			if r.Type != "bom" {
				continue
			}
			target, ok := m.links.Resolve(in.index, r.URL)
			if ok && target.Graph != in.index && m.packageByID[m.idOfTarget(target)] != nil {
				link := graph.Link{From: graph.Ref{ID: c.ID}, To: graph.Ref{URI: r.URL}}
				in.Graph.Document.Links = append(in.Graph.Document.Links, link)
			}
		}
	}
}

func (m *merger) idOfTarget(target refs.Target) string {
	return m.inputs[target.Graph].newID[target.ID]
}

// makeEdgesOfLinks moves the links whose ends are now both components.
func (m *merger) makeEdgesOfLinks(in *input) {
	if len(in.Graph.Document.Links) == 0 {
		return
	}
	own := in.Graph.ByID()
	var remaining []graph.Link
	for _, l := range in.Graph.Document.Links {
		from := m.packageByID[l.From.ID]
		if from == nil || m.packageByID[l.To.ID] == nil {
			remaining = append(remaining, l)
			continue
		}
		if l.From == l.To {
			continue // two documents' names for what is now one component
		}
		owner := own[l.From.ID]
		if owner == nil {
			// The input speaks of another input's component, and says only this of it.
			first := from.Members[0]
			owner = &graph.Component{ID: first.ID, Usage: first.Usage, Unresolved: true, Origin: in.position()}
			own[owner.ID] = owner
			m.ignorantOfUse[owner] = true
			from.Members = append(from.Members, owner)
		}
		owner.Edges = append(owner.Edges, graph.Edge{
			To: l.To.ID, Kind: l.Kind, Scope: l.Scope, Class: l.Class, Linkage: l.Linkage, Labels: l.Labels,
		})
	}
	in.Graph.Document.Links = remaining
}
