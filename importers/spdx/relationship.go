package spdx

import (
	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// relate makes a relationship an edge or a mark, keeps it as a link, or reports it.
func (a *assembly) relate(r *spdx.Relationship) {
	a.relationship(r)
	a.resolveDocumentID(r)
	ownerID, otherID := r.Ends()
	// Tools write the relationships of one element together.
	if a.lastOwner == nil || a.lastOwner.id != ownerID {
		a.lastOwner = a.byID[ownerID]
	}
	owner, other := a.lastOwner, a.byID[otherID]
	for _, e := range [...]*element{owner, other} {
		if e != nil {
			e.mentions++
		}
	}
	if owner != nil {
		owner.spelling |= relationshipSpelling(r)
	}
	a.describes = a.describes || r.Describes()
	switch {
	case owner != nil && r.IsMark():
		if r.Describes() && !owner.Described {
			a.roots = append(a.roots, owner)
		}
		owner.Mark(r)
	case owner != nil && other != nil && r.Type != "":
		owner.Relate(r, other.Component)
		if other.IsFile && r.IsContainment() {
			owner.ContainsFiles = true
		}
	case r.IsNoRoot():
	case a.index.IsLink(r):
		r.From, r.To = a.legalID(r.From), a.legalID(r.To)
		a.links = append(a.links, *r)
		a.spelling |= relationshipSpelling(r) & (spdx.UsesDependencyOf | spdx.UsesContainedBy)
	default:
		statement := r.From + " " + r.Type + " " + r.To
		a.report.Warnf(r.At, "dangling-edge", "%.300q lacks a part or names an element that is not in the document, "+
			"and is left out; add the element, or remove the relationship", statement)
		component := ""
		if owner != nil {
			component = owner.ID
			owner.LoseRelationship(r)
		}
		a.report.Lose(component, "relationships", r.At.String()+": "+statement+" leads to no element")
	}
}

// resolveDocumentID gives the document its proper identifier in a relationship. Where
// an element has the identifier that the document gives itself, the document is meant
// only as the one that describes.
func (a *assembly) resolveDocumentID(r *spdx.Relationship) {
	isShared := a.byID[a.documentID] != nil
	if r.From == a.documentID && (!isShared || r.Type == common.TypeRelationshipDescribe) {
		r.From = spdx.DocumentID
	}
	if r.To == a.documentID && (!isShared || r.Type == common.TypeRelationshipDescribeBy) {
		r.To = spdx.DocumentID
	}
}

// relateShortcuts adds what documentDescribes and hasFiles say, unless a
// relationship has said it.
func (a *assembly) relateShortcuts(d *spdx.Document) {
	a.spelling.Note(spdx.UsesShortcut, len(d.Describes) > 0)
	a.spelling.Note(spdx.UsesOnlyShortcut, len(d.Describes) > 0 && len(a.roots) == 0)
	described := map[string]bool{}
	for _, r := range a.links {
		described[r.To] = described[r.To] || r.Describes()
	}
	for _, id := range d.Describes {
		if !described[id] {
			a.relate(&spdx.Relationship{From: spdx.DocumentID, Type: common.TypeRelationshipDescribe, To: id, At: d.At})
		}
		described[id] = true
	}
	for _, e := range a.elements {
		if len(e.hasFiles) == 0 || a.byID[e.id] != e {
			a.loseFiles(e)
			continue
		}
		contained := map[string]bool{}
		for _, edge := range e.Edges {
			contained[edge.To] = contained[edge.To] || edge.Kind == graph.Contains
		}
		repeated := false
		for _, id := range e.hasFiles {
			if file := a.byID[id]; file != nil && contained[file.ID] {
				repeated = true
			} else {
				a.relate(&spdx.Relationship{From: e.id, Type: common.TypeRelationshipContains, To: id, At: e.Origin})
			}
		}
		e.spelling.Note(spdx.UsesShortcut, !d.FilesFollowPackages)
		e.spelling.Note(spdx.UsesOnlyShortcut, !d.FilesFollowPackages && !repeated)
	}
	// The standard needs no DESCRIBES of a document with one package.
	if only := a.onlyPackage(); only != nil && !a.describes {
		a.roots = []*element{only}
	}
}

// loseFiles reports the files of a package that has no identifier of its own.
func (a *assembly) loseFiles(e *element) {
	if len(e.hasFiles) > 0 {
		a.report.Lose(e.ID, "hasFiles", e.Origin.String()+": the package has no SPDXID of its own")
	}
}

func (a *assembly) onlyPackage() *element {
	// The packages come before the files.
	isPackage := func(i int) bool { return i < len(a.elements) && !a.elements[i].IsFile }
	if isPackage(0) && !isPackage(1) {
		return a.elements[0]
	}
	return nil
}
