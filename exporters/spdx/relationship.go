package spdx

import (
	"iter"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// relationships yields those of the whole document, the roots first.
func (x *export) relationships(yield func(*spdx.Relationship) bool) {
	// One variable serves all, or each would be an allocation.
	var current spdx.Relationship
	send := func(r spdx.Relationship) bool {
		current = r
		return yield(&current)
	}
	for _, r := range x.rootMarks {
		if !send(r) {
			return
		}
	}
	for _, n := range x.nodes {
		for r, to := range x.relationshipsOf(n) {
			onlyInHasFiles := n.spelling.Has(spdx.UsesOnlyShortcut) && r.Comment == "" && x.isInHasFiles(&r, n, to)
			if !r.Describes() && !onlyInHasFiles && !send(r) {
				return
			}
		}
		for f := range x.ownFiles(n) {
			if !send(spdx.Relationship{From: n.id, Type: common.TypeRelationshipContains, To: f.ID}) {
				return
			}
		}
		for i := range n.Pedigree.Ancestors {
			ancestor := spdx.AncestorID(n.id, i+1)
			if !send(spdx.Relationship{From: ancestor, Type: common.TypeRelationshipAncestorOf, To: n.id}) {
				return
			}
		}
	}
	for _, r := range x.links {
		if !send(r.For(x.version)) {
			return
		}
	}
}

// relationshipsOf yields the edges of a component, each with the node that it leads
// to, and its marks, with nil.
func (x *export) relationshipsOf(n *node) iter.Seq2[spdx.Relationship, *node] {
	return func(yield func(spdx.Relationship, *node) bool) {
		if n.isRoot && !yield(x.fitted(spdx.RootMark(n.Component, n.id)), nil) {
			return
		}
		type key struct {
			to                *node
			constant, comment string
		}
		written := map[key]bool{}
		for r, to := range n.edgeRelationships {
			r = x.fitted(spellEdge(r, n.spelling).For(x.version))
			k := key{to, r.Type, r.Comment}
			if !written[k] && !yield(r, to) {
				return
			}
			written[k] = true
		}
		r, needed := spdx.DependencyMark(n.Component, n.id, n.isFile, x.claims.ListsAll, n.spelling)
		isUntrue := r.To == spdx.None && n.dependsOnOutside
		if needed && !isUntrue {
			yield(x.fitted(r), nil)
		}
	}
}

// edgeRelationships yields the relationships that a reader takes for the component's edges.
func (n *node) edgeRelationships(yield func(spdx.Relationship, *node) bool) {
	var buffer [2]spdx.Relationship
	for i, to := range n.targets {
		for _, r := range spdx.AppendEdge(buffer[:0], n.edge(i), n.id, to.id) {
			owner, _ := r.Ends()
			if owner == n.id && r.Type != "" && !yield(r, to) {
				return
			}
		}
	}
	for _, e := range n.inverted {
		if !yield(e.relationship, e.other) {
			return
		}
	}
}

func (x *export) fitted(r spdx.Relationship) spdx.Relationship {
	if r.Comment == "" {
		return r
	}
	commented := r
	x.fit(&commented)
	return commented
}
