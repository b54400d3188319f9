package spdx3

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
)

// addStatements queues the vulnerabilities, snippets, annotations, links and unused
// licences, as far as they are not preserved.
func (w *writer) addStatements(d *graph.Document) {
	w.addVulnerabilities(d.Vulnerabilities)
	for i := range d.Snippets {
		if iri := w.locals.snippets[i]; iri != "" && w.ByID[iri] == nil {
			w.addSnippet(&d.Snippets[i], iri)
		}
	}
	for i := range d.Annotations {
		if w.locals.annotations[i] == "" {
			w.addAnnotation(&d.Annotations[i])
		}
	}
	w.addLinks(missingFacts(d.Links, w.Links(w.Objects)))

	var said []graph.License
	for _, o := range wire.UnusedDefinitions(w.Objects) {
		said = append(said, wire.ReadUnusedLicense(o))
	}
	for _, l := range missingFacts(d.UnusedLicenses, said) {
		if o := wire.NewUnusedLicense(l, w.newID(wire.UnusedLicense)); o != nil && w.ByID[o.ID] == nil {
			w.add(o.ID, o)
		}
	}
}

// addRelationship completes a relationship with its ends, and queues it.
func (w *writer) addRelationship(o *wire.Object, from string, to ...string) *wire.Object {
	o.Members = slices.Insert(o.Members, 0, wire.Member{Key: "from", Text: from})
	for _, id := range to {
		o.Add("to", id)
	}
	return w.add(w.newID("relationship"), o)
}

func (w *writer) addSnippet(s *graph.Snippet, iri string) {
	o := wire.NewSnippet(s, w.target(s.File))
	wire.UnpackProperties(o, s.Extensions, w.resolve)
	w.define(iri, o)
	w.addConclusion(iri, s.ConcludedLicenses, s.Labels)
	if ids := w.expressions(s.DetectedLicenses); len(ids) > 0 {
		w.addRelationship(wire.DetectedPredicate(wire.Snippet).New(), iri, ids...)
	}
}

func (w *writer) addAnnotation(a *graph.Annotation) {
	subject := w.target(a.Subject)
	o := wire.NewAnnotation(a, subject)
	if o == nil || subject == "" {
		return
	}
	wire.UnpackProperties(o, a.Extensions, w.resolve)
	o.Add("creationInfo", w.annotationCreation(a))
	w.define(w.nameLocal(a.LocalID, wire.Annotation, func(*wire.Object) bool { return false }), o)
}

// annotationCreation returns the ID of the CreationInfo that holds the author and
// the time of an annotation. The document's time stands in for an unknown one.
func (w *writer) annotationCreation(a *graph.Annotation) string {
	o := wire.New(wire.CreationInfo, "specVersion", wire.Version)
	o.AddTime("created", a.Created)
	if o.Text("created") == "" {
		o.Add("created", w.creation.Text("created"))
	}
	creator := w.agent(a.Author)
	toolName := wire.ToolName(a.Tool)
	if creator == "" {
		creator = w.program(cmp.Or(toolName, ownName))
	}
	o.Add("createdBy", creator)
	if toolName != "" {
		o.Add("createdUsing", w.tool(a.Tool, nil))
	}
	return w.share(wire.CreationInfo, string(o.JSON()), func() *wire.Object { return o })
}

func (w *writer) addLinks(links []graph.Link) {
	if len(links) == 0 {
		return
	}
	components := w.graph.ByID()
	for _, l := range links {
		predicate, linkage := wire.PredicateOf(edgeOf(l))
		from, to := w.linkEnd(l.From), w.linkEnd(l.To)
		if predicate.Reversed {
			from, to = to, from
		}
		if !w.IsLink(from, predicate.Type, to) {
			continue
		}
		o := w.addRelationship(predicate.New(), from, to)
		if linkage.Type != "" {
			w.addRelationship(linkage.New(), from, to)
		}
		c := components[w.Components[from]]
		if c == nil || wire.AspectOf(o) != wire.Dependencies {
			continue
		}
		if wire.NamesDependencies(o) {
			o.Add("completeness", completenessWord(c.Dependencies))
		}
		w.linked[c.ID] = append(w.linked[c.ID], o)
	}
}

func (w *writer) linkEnd(ref graph.Ref) string {
	if id := wire.Individual(ref.URI); id != "" {
		return id
	}
	return w.target(ref)
}
