package refs

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Rewrite passes each reference and local ID outside the components' own fields
// through follow, and takes out what was only about elements that have left. The
// components must still have their old IDs.
func Rewrite(g *graph.Graph, standards []Standard, follow Follow, report *graph.Report) {
	for _, s := range standards {
		s.Rewrite(g, follow, report)
	}
	dropUnfollowable(g, standards, follow, report)

	d := &g.Document
	r := rewriter{follow}
	d.Vulnerabilities = keep(d.Vulnerabilities, r.vulnerability)
	d.Annotations = keep(d.Annotations, func(a *graph.Annotation) bool { return r.ref(&a.Subject) && r.id(&a.LocalID) })
	d.Snippets = keep(d.Snippets, func(s *graph.Snippet) bool { return r.ref(&s.File) && r.id(&s.LocalID) })
	d.Links = keep(d.Links, func(l *graph.Link) bool { return r.ref(&l.From) && r.ref(&l.To) })
}

// keep lets update change each item, and returns those for which it returns true.
func keep[T any](items []T, update func(*T) bool) []T {
	var kept []T
	for _, item := range items {
		stays := update(&item)
		if stays {
			kept = append(kept, item)
		}
	}
	return kept
}

// rewriter changes references in place. Each method returns false if the target has left.
type rewriter struct{ follow Follow }

func (r rewriter) ref(ref *graph.Ref) bool {
	followed, ok := r.follow(*ref)
	*ref = followed
	return ok
}

func (r rewriter) id(id *string) bool {
	followed, ok := r.follow(graph.Ref{ID: *id})
	*id = followed.ID
	return ok
}

func (r rewriter) vulnerability(v *graph.Vulnerability) bool {
	hadStatements := len(v.Statements) > 0
	v.Statements = keep(v.Statements, func(s *graph.Statement) bool { return r.ref(&s.Subject) })
	if hadStatements && len(v.Statements) == 0 {
		return false
	}
	return r.id(&v.LocalID)
}

// AfterRemoval mends a graph from which components have been taken out. What was
// only about them goes too. The graph is about to get a new identity, so its links
// to itself become local references.
func AfterRemoval(g *graph.Graph, removed []*graph.Component, standards []Standard, report *graph.Report) {
	before := &graph.Graph{Document: g.Document, Components: slices.Concat(g.Components, removed)}
	own := NewIndex([]*graph.Graph{before}, standards)
	gone := make(map[string]bool, len(removed))
	for _, c := range removed {
		gone[c.ID] = true
	}
	follow := func(ref graph.Ref) (graph.Ref, bool) {
		if target, ok := own.Resolve(0, ref.URI); ok {
			ref = graph.Ref{ID: target.ID}
		}
		return ref, !gone[ref.ID]
	}
	markOrphans(&before.Document, gone, follow, report)
	Rewrite(before, standards, follow, report)
	g.Document = before.Document
}

// markOrphans adds to gone the elements that have nothing left to be about, since
// others may refer to them in turn.
func markOrphans(d *graph.Document, gone map[string]bool, follow Follow, report *graph.Report) {
	stays := func(ref graph.Ref) bool {
		_, ok := follow(ref)
		return ok
	}
	mark := func(id string) {
		if id != "" {
			gone[id] = true
		}
	}
	for _, s := range d.Snippets {
		if !stays(s.File) {
			mark(s.LocalID)
		}
	}
	for _, v := range d.Vulnerabilities {
		concernsWhatStays := slices.ContainsFunc(v.Statements, func(s graph.Statement) bool { return stays(s.Subject) })
		if len(v.Statements) > 0 && !concernsWhatStays {
			report.Infof(graph.Position{}, "left-out", "%s is left out with all the components that it concerns", v.ID)
			mark(v.LocalID)
		}
	}
	// The annotations with one local ID are one remark on several subjects.
	hasSubject := map[string]bool{}
	for _, a := range d.Annotations {
		hasSubject[a.LocalID] = hasSubject[a.LocalID] || stays(a.Subject)
	}
	for id, has := range hasSubject {
		if !has {
			mark(id)
		}
	}
}
