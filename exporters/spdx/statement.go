package spdx

import (
	"cmp"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// This file writes what the document says about its components and about other
// documents. What is left out is not read back, so the ledger carries or reports it.

// addExternalDocuments writes those that have the namespace and the SHA-1 that SPDX demands.
func (x *export) addExternalDocuments() {
	var taken distinct.IDs
	x.documentIDs = map[string]string{}
	for _, external := range x.graph.Document.ExternalDocuments {
		d := spdx.NewExternalDocument(external)
		if !d.Valid() {
			continue
		}
		d.ID = taken.Reserve(d.ID)
		x.documentIDs[d.URI] = cmp.Or(x.documentIDs[d.URI], d.ID)
		x.document.ExternalDocuments = append(x.document.ExternalDocuments, d)
	}

	// Most documents mention no element outside edges, and never need this map.
	byElementID := sync.OnceValue(func() map[string]string {
		ids := make(map[string]string, len(x.nodes))
		for _, n := range x.nodes {
			ids[n.id] = n.ID
		}
		return ids
	})
	x.index = spdx.NewIndex(x.document.ExternalDocuments, func(elementID string) (string, bool) {
		id, ok := byElementID()[elementID]
		return id, ok
	})
}

// elementID returns the identifier for a reference, or "" if its target is not written.
func (x *export) elementID(ref graph.Ref) string {
	switch {
	case ref == graph.Ref{}:
		return spdx.DocumentID
	case x.byID[ref.ID] != nil:
		return x.byID[ref.ID].id
	case ref.ID != "":
		if i, ok := x.snippets[ref.ID]; ok {
			return x.document.Snippets[i].ID
		}
		return ""
	}
	namespace, local, _ := strings.Cut(ref.URI, "#")
	local = cmp.Or(local, spdx.DocumentID)
	if x.documentIDs[namespace] == "" || !spdx.HasIDForm(local, spdx.IDPrefix) {
		return ""
	}
	return x.documentIDs[namespace] + ":" + local
}

// addSnippets writes those that have a range of bytes in an SPDX file.
func (x *export) addSnippets() {
	x.snippets = map[string]int{}
	for _, snippet := range x.graph.Document.Snippets {
		s := spdx.Snippet{
			ID:     spdx.ExactID(snippet.LocalID),
			File:   x.elementID(snippet.File),
			Ranges: spdx.Ranges(snippet),
		}
		file := x.byID[snippet.File.ID]
		isInFile := file != nil && file.isFile || snippet.File.URI != "" && s.File != ""
		if !isInFile || !s.Valid() {
			continue
		}
		s.ID = x.ids.Reserve(s.ID)
		x.describeSnippet(&s, snippet)
		x.snippets[snippet.LocalID] = len(x.document.Snippets)
		x.document.Snippets = append(x.document.Snippets, s)
		x.index.AddSnippet(s.ID)
	}
}

func (x *export) describeSnippet(s *spdx.Snippet, snippet graph.Snippet) {
	s.Name = spdx.Stated(spdx.OneLine(snippet.Name))
	s.Comment = snippet.Comment
	s.LicenseConcluded = x.conjunction(snippet.ConcludedLicenses)
	s.LicensesInSnippet = x.expressions(snippet.DetectedLicenses)
	s.LicenseComments = graph.LabelValue(snippet.Labels, spdx.LabelLicenseComments)
	s.Copyright = copyright(&graph.Component{Copyright: snippet.Copyright, Labels: snippet.Labels})
	for _, notice := range snippet.Notices {
		s.Attributions = appendStated(s.Attributions, notice.Text)
	}
	s.PointAtFile()
	x.fit(s)
}

func (x *export) addLinks() {
	spelling := spdx.SpellingOf(x.graph.Document.Extensions)
	for _, link := range x.graph.Document.Links {
		edge := spdx.LinkEdge(link)
		if n := x.byID[link.From.ID]; n != nil && spdx.IsDependency(edge) && link.To.URI != spdx.NoneURI {
			n.dependsOnOutside = true
		}
		from, to := x.linkEnd(link.From), x.linkEnd(link.To)
		for _, r := range spdx.AppendEdge(nil, edge, from, to) {
			r = x.fitted(spellLink(r, spelling).For(x.version))
			r.Restore()
			if x.index.IsLink(&r) {
				x.links = append(x.links, r)
			}
		}
	}
	x.links = distinct.Items(x.links)
}

func (x *export) linkEnd(ref graph.Ref) string {
	switch ref.URI {
	case spdx.NoAssertionURI:
		return spdx.NoAssertion
	case spdx.NoneURI:
		return spdx.None
	}
	return x.elementID(ref)
}

// addAnnotations gives each annotation to its subject.
func (x *export) addAnnotations() {
	for _, annotation := range x.graph.Document.Annotations {
		a := spdx.NewAnnotation(annotation, x.document.Creation.Created)
		x.fit(&a)
		if !a.Valid() || a.IsCarried() {
			continue
		}
		subject := annotation.Subject
		snippet, isSnippet := x.snippets[subject.ID]
		switch n := x.byID[subject.ID]; {
		case subject == graph.Ref{}:
			x.ownAnnotations = append(x.ownAnnotations, a)
		case subject.URI != "":
			a.Subject = x.elementID(subject)
			if a.Subject != "" && x.annotatesExternal {
				x.ownAnnotations = append(x.ownAnnotations, a)
			}
		case n != nil:
			n.annotations = append(n.annotations, a)
		case isSnippet:
			s := &x.document.Snippets[snippet]
			s.Annotations = append(s.Annotations, a)
		}
	}
}

// addAdvisories links each package to the vulnerabilities that may affect it.
func (x *export) addAdvisories() {
	for _, v := range x.graph.Document.Vulnerabilities {
		ref, ok := spdx.NewAdvisory(v, x.version)
		if !ok {
			continue
		}
		for _, statement := range v.Statements {
			n := x.byID[statement.Subject.ID]
			if n != nil && !n.isFile && spdx.MayAffect(statement) {
				n.advisories = append(n.advisories, ref)
			}
		}
	}
	for _, n := range x.nodes {
		n.advisories = distinct.Items(n.advisories)
	}
}
