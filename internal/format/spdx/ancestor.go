package spdx

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// AncestorPackage returns an ancestor in a pedigree as a component to write.
func AncestorPackage(a graph.Ancestor) *graph.Component {
	return &graph.Component{Type: a.Type, Group: a.Group, Name: a.Name, Version: a.Version, PURL: a.PURL}
}

// AsAncestor is the inverse of AncestorPackage. It reports whether the ancestor holds
// all that is known of the component, apart from its ID and its edges.
func AsAncestor(c *graph.Component) (graph.Ancestor, bool) {
	a := graph.Ancestor{Type: c.Type, Group: c.Group, Name: c.Name, Version: c.Version, PURL: c.PURL}
	held := AncestorPackage(a)
	held.ID = c.ID
	held.Edges = c.Edges
	return a, len(loss.Changes(c, held)) == 0
}
