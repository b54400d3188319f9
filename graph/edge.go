package graph

// Edge leads from the component that holds it to another. A dependency in two
// scopes is two edges.
type Edge struct {
	// To is the ID of the other component.
	To   string   `json:"to"`
	Kind EdgeKind `json:"kind,omitzero"`
	// Scope is the source's own name for the scope, such as "require-dev".
	Scope   string     `json:"scope,omitzero"`
	Class   ScopeClass `json:"class,omitzero"`
	Linkage Linkage    `json:"linkage,omitzero"`
	// Constraint is the version constraint as written, in the grammar that
	// Syntax names after its format: "sysand", "qompoter" or "maven".
	Constraint string  `json:"constraint,omitzero"`
	Syntax     string  `json:"syntax,omitzero"`
	Labels     []Label `json:"labels,omitempty"`
}

// EdgeKind says what an edge means. Any kind but the two below is an SPDX 2
// relationship type in lower case with hyphens, such as "generated-from".
type EdgeKind string

// The kinds of edge that say what ships with a component.
const (
	DependsOn EdgeKind = ""
	Contains  EdgeKind = "contains"
)

// ScopeClass is the meaning of a scope, in words that all formats share.
type ScopeClass string

// The scope classes.
const (
	Runtime  ScopeClass = "runtime"
	Test     ScopeClass = "test"
	Dev      ScopeClass = "dev"
	Build    ScopeClass = "build"
	Optional ScopeClass = "optional"
	Provided ScopeClass = "provided"
)

// Development reports whether the class is needed only to develop, build or
// test the product.
func (c ScopeClass) Development() bool {
	return c == Test || c == Dev || c == Build
}

// Linkage says how a dependency is linked.
type Linkage string

// The linkages.
const (
	Static  Linkage = "static"
	Dynamic Linkage = "dynamic"
)

// Completeness says how much is known of a component's dependencies.
type Completeness string

// A component with no edges has no dependencies only if it is Complete.
const (
	Unknown  Completeness = ""
	Partial  Completeness = "partial"
	Complete Completeness = "complete"
)

// Reachable returns the IDs of the given components and of all that they lead
// to along the edges that follow accepts.
func (g *Graph) Reachable(from []string, follow func(Edge) bool) map[string]bool {
	index := g.ByID()
	seen := make(map[string]bool, len(index))
	pending := append([]string(nil), from...)
	for len(pending) > 0 {
		id := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		c := index[id]
		if c == nil || seen[id] {
			continue
		}
		seen[id] = true
		for _, e := range c.Edges {
			if !seen[e.To] && follow(e) {
				pending = append(pending, e.To)
			}
		}
	}
	return seen
}

// Rename replaces IDs in the components, their edges, the roots and every [Ref].
// It does not look into extensions.
func (g *Graph) Rename(newID map[string]string) {
	if len(newID) == 0 {
		return
	}
	rename := func(id *string) {
		if to, ok := newID[*id]; ok {
			*id = to
		}
	}
	for i := range g.Document.Roots {
		rename(&g.Document.Roots[i])
	}
	for _, ref := range g.Document.refs() {
		rename(&ref.ID)
	}
	for _, c := range g.Components {
		rename(&c.ID)
		for i := range c.Edges {
			rename(&c.Edges[i].To)
		}
	}
}
