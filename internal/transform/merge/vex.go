package merge

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// listsOnlyRoots reports whether a document has no list of components, as a VEX file has none.
func listsOnlyRoots(g *graph.Graph) bool { return len(g.Components) == len(g.Document.Roots) }

// tagSubjectsOfVEXFiles gives one tag to the root of a VEX file and to the other roots
// of that name. A VEX file often gives its product no version, and a name alone does
// not make other components the same.
func tagSubjectsOfVEXFiles(inputs []Input) map[*graph.Component]string {
	isSubject := map[string]bool{}
	for _, in := range inputs {
		g := in.Graph
		if len(g.Components) == 1 && listsOnlyRoots(g) && len(g.Document.Vulnerabilities) > 0 {
			isSubject[identity.Name(g.Components[0])] = true
		}
	}
	if len(isSubject) == 0 {
		return nil
	}
	roots := map[string][]*graph.Component{}
	sboms := map[string]int{}
	for _, in := range inputs {
		g := in.Graph
		root := g.ByID()[soleRoot(g)]
		if root == nil {
			continue
		}
		name := identity.Name(root)
		roots[name] = append(roots[name], root)
		if !listsOnlyRoots(g) {
			sboms[name]++
		}
	}
	tags := map[*graph.Component]string{}
	for name := range isSubject {
		if sboms[name] != 1 {
			continue // the name does not say which product is meant
		}
		for _, root := range roots[name] {
			tags[root] = name
		}
	}
	return tags
}

// adoptForeignAssessments adds to each vulnerability what other inputs say of it in
// their extensions.
func (m *merger) adoptForeignAssessments() {
	known := refs.Known{Vulnerabilities: map[string]*graph.Vulnerability{}, Components: map[string]string{}}
	groups := map[string]*vulnerabilityGroup{}
	for _, group := range m.vulnerabilities.groups {
		if id := group.united.LocalID; id != "" {
			groups[id] = group
			known.Vulnerabilities[id] = &group.united
		}
	}
	if len(groups) == 0 {
		return
	}
	for id := range m.packageByID {
		known.Components[id] = id
	}
	for _, s := range m.standards {
		assessor, ok := s.(refs.Assessor)
		if !ok {
			continue
		}
		for _, in := range m.inputs {
			d := &in.Graph.Document
			for _, v := range assessor.ForeignAssessments(in.Graph, known) {
				group := groups[v.LocalID]
				v.ID = group.united.ID
				group.members = append(group.members, record{in, len(d.Vulnerabilities)})
				d.Vulnerabilities = append(d.Vulnerabilities, v)
			}
		}
	}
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
	for _, subject := range subjects {
		if _, known := in.newID[subject.ID]; known || subject.ID == "" {
			continue
		}
		r.index()
		id := r.byPURL[purl.Key(subject.ID)]
		if id == "" && listsOnlyRoots(in.Graph) {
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
