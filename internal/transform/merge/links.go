package merge

import (
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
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
			from.Members = append(from.Members, owner)
		}
		owner.Edges = append(owner.Edges, graph.Edge{
			To: l.To.ID, Kind: l.Kind, Scope: l.Scope, Class: l.Class, Linkage: l.Linkage, Labels: l.Labels,
		})
	}
	in.Graph.Document.Links = remaining
}

// strayResolver finds the subjects of statements that name nothing in their own
// input. A VEX file often names them by purl, or by the IDs that they have in the SBOM.
type strayResolver struct {
	*merger
	// byPURL and byID give IDs in the result, or "" where that is ambiguous.
	byPURL, byID map[string]string
}

func (r *strayResolver) resolve(in *input) {
	d := in.Graph.Document
	var subjects []graph.Ref
	for _, v := range d.Vulnerabilities {
		for _, s := range v.Statements {
			subjects = append(subjects, s.Subject)
		}
	}
	for _, a := range d.Annotations {
		subjects = append(subjects, a.Subject)
	}
	isVEXFile := len(in.Graph.Components) == len(d.Roots)
	for _, subject := range subjects {
		if _, known := in.newID[subject.ID]; known || subject.ID == "" {
			continue
		}
		r.index()
		id := r.byPURL[purl.Key(subject.ID)]
		if id == "" && isVEXFile {
			id = r.byID[subject.ID]
		}
		if id == "" {
			id = r.strayID(subject.ID)
		}
		in.newID[subject.ID] = id
	}
}

// strayID keeps a reference to nothing from naming another input's element by chance.
func (r *strayResolver) strayID(id string) string {
	key := element{id: id}
	if r.elementIDs[key] == "" {
		r.elementIDs[key] = r.ids.Reserve(id)
	}
	return r.elementIDs[key]
}

func (r *strayResolver) index() {
	if r.byID != nil {
		return
	}
	r.byPURL, r.byID = map[string]string{}, map[string]string{}
	add := func(index map[string]string, key, id string) {
		if earlier, ok := index[key]; ok && earlier != id {
			id = ""
		}
		index[key] = id
	}
	for _, in := range r.inputs {
		for _, c := range in.Graph.Components {
			add(r.byID, c.ID, in.newID[c.ID])
			if c.PURL != "" {
				add(r.byPURL, purl.Key(c.PURL), in.newID[c.ID])
			}
		}
	}
}
