package spdx

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// The exporter writes a component's files and ancestors as elements, with identifiers
// made from the component's. They are folded back into it, unless someone has said
// more of them since.

// isOnlyAPart reports whether one relationship is all that mentions an element.
func (a *assembly) isOnlyAPart(e *element) bool {
	return e.mentions == 1 && a.byID[e.id] == e && len(e.Annotations)+len(e.Advisories) == 0
}

func (a *assembly) foldFiles() {
	candidates := map[string]*element{}
	for _, e := range a.elements {
		if e.IsFile && spdx.FileOwner(e.id) != "" && a.isOnlyAPart(e) && isBare(e.Component) {
			candidates[e.ID] = e
		}
	}
	if len(candidates) == 0 {
		return
	}
	for _, owner := range a.elements {
		edges := owner.Edges[:0]
		for _, edge := range owner.Edges {
			file := candidates[edge.To]
			isOwnFile := file != nil && spdx.FileOwner(file.id) == owner.id
			if !isOwnFile || !isPlain(edge, graph.Contains) {
				edges = append(edges, edge)
				continue
			}
			owner.Files = append(owner.Files, spdx.OwnFile(file.Component))
			file.folded = true
		}
		owner.Edges = edges
	}
}

func (a *assembly) foldAncestors() {
	for _, e := range a.elements {
		owner := a.byID[spdx.AncestorOwner(e.id)]
		if owner == nil || e.IsFile || !a.isOnlyAPart(e) || len(e.Edges) != 1 {
			continue
		}
		ancestor, isWhole := spdx.AsAncestor(e.Component)
		if isWhole && e.Edges[0].To == owner.ID && isPlain(e.Edges[0], "ancestor-of") {
			owner.Pedigree.Ancestors = append(owner.Pedigree.Ancestors, ancestor)
			e.folded = true
		}
	}
}

// isPlain reports whether an edge has a kind and says nothing else.
func isPlain(e graph.Edge, kind graph.EdgeKind) bool {
	return e.Kind == kind && e.Class == "" && spdx.EdgeComment(e) == ""
}

// isBare reports whether a file has nothing but a name and hashes.
func isBare(c *graph.Component) bool {
	return len(loss.Changes(c, &graph.Component{ID: c.ID, Type: c.Type, Name: c.Name, Hashes: c.Hashes})) == 0
}
