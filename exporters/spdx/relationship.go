package spdx

import (
	"iter"
	"slices"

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
	}
	for _, r := range x.others {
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
		var buffer [2]spdx.Relationship
		for i, edge := range n.Edges {
			to := n.targets[i]
			for _, r := range spdx.AppendEdge(buffer[:0], edge, n.id, to.id) {
				r = x.fitted(spellEdge(r, n.spelling).For(x.version))
				k := key{to, r.Type, r.Comment}
				if !written[k] && belongsTo(r, n) && !yield(r, to) {
					return
				}
				written[k] = true
			}
		}
		if r, needed := spdx.DependencyMark(n.Component, n.id, n.isFile, x.listsAll, n.spelling); needed {
			yield(x.fitted(r), nil)
		}
	}
}

// belongsTo is false where a kind of edge is named after a reversed type, and would
// be read as an edge of the other component.
func belongsTo(r spdx.Relationship, n *node) bool {
	r.Restore()
	owner, _ := r.Ends()
	return owner == n.id && r.Type != ""
}

func (x *export) fitted(r spdx.Relationship) spdx.Relationship {
	if r.Comment == "" {
		return r
	}
	commented := r
	x.fit(&commented)
	return commented
}

func (n *node) containsFiles() bool {
	for i, e := range n.Edges {
		if n.targets[i].isFile && spdx.Constant(string(e.Kind)) == common.TypeRelationshipContains {
			return true
		}
	}
	return slices.ContainsFunc(n.Files, spdx.CanBeFile)
}
