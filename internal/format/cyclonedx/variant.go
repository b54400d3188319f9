package cyclonedx

import (
	"slices"

	cdx "github.com/CycloneDX/cyclonedx-go"
	"github.com/go-json-experiment/json"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Variants is the key of the variants in a pedigree, unless they are edges.
const Variants = "pedigree.variants"

// VariantOf is the kind of edge that a variant in a pedigree stands for.
const VariantOf graph.EdgeKind = "variant-of"

// IdentityOf returns what a pedigree says to name a component.
func IdentityOf(c *graph.Component) graph.Ancestor {
	return graph.Ancestor{Type: c.Type, Group: c.Group, Name: c.Name, Version: c.Version, PURL: c.PURL}
}

// Identities holds the ID of the component that has an identity, or "" if several have it.
type Identities map[graph.Ancestor]string

// Add indexes a component.
func (x Identities) Add(identity graph.Ancestor, id string) {
	if _, isTaken := x[identity]; isTaken {
		id = ""
	}
	x[identity] = id
}

// Find returns the ID of the one component that an item of a pedigree names, or "".
func (x Identities) Find(w *cdx.Component) string { return x[ancestor(*w)] }

// TakeVariants turns a component's variants into edges, if each only names another
// component of the document. It calls index only if there are variants.
func TakeVariants(c *graph.Component, id string, index func() Identities) {
	i := slices.IndexFunc(c.Extensions, func(e graph.Extension) bool { return e.Key == Variants })
	if i < 0 {
		return
	}
	var variants []graph.Ancestor
	if json.Unmarshal(c.Extensions[i].Value, &variants, json.RejectUnknownMembers(true)) != nil {
		return
	}
	var edges []graph.Edge
	seen := map[string]bool{"": true, id: true}
	for _, variant := range variants {
		to := index()[variant]
		if seen[to] {
			return
		}
		seen[to] = true
		edges = append(edges, graph.Edge{To: to, Kind: VariantOf})
	}
	c.Edges = append(c.Edges, edges...)
	c.Extensions = slices.Delete(c.Extensions, i, i+1)
}
