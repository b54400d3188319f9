package ort

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/scope"
)

// UnnamedScope is where ORT puts a dependency whose scope nobody named.
const UnnamedScope = "unnamed"

// ExcludedScope holds the components that an SBOM marks as excluded. Like any
// other, it is excluded only if the user's .ort.yml says so.
const ExcludedScope = string(graph.UsageExcluded)

// Ships reports whether ORT can show the edge. It has only dependencies, and
// what a component contains must be reviewed just as they are.
func Ships(e graph.Edge) bool { return e.Kind == graph.DependsOn || e.Kind == graph.Contains }

// ScopeOf returns the name of the scope for an edge between components of two
// usages. What does not ship needs a scope of its own, or ORT could not be told to
// exclude it.
func ScopeOf(e graph.Edge, from, to graph.Usage) string {
	fallback := cmp.Or(string(e.Class), UnnamedScope)
	if to == graph.UsageExcluded && from != graph.UsageExcluded && !e.Class.Development() {
		fallback = ExcludedScope
	}
	return cmp.Or(strings.TrimSpace(e.Scope), fallback)
}

// LeavesProduct reports whether an edge leads to what does not ship with its start:
// a dependency for development, or a component that is marked as excluded.
func LeavesProduct(e graph.Edge, from, to graph.Usage) bool {
	return e.Class.Development() || ScopeOf(e, from, to) == ExcludedScope
}

// ScopedEdge returns the edge for a dependency in a scope.
func ScopedEdge(to, name string, linkage Linkage) graph.Edge {
	e := graph.Edge{To: to, Linkage: linkage.Graph()}
	if name != UnnamedScope {
		e.Scope, e.Class = name, scope.Class(name)
	}
	return e
}

// Linkage is ORT's word for how a dependency is linked.
type Linkage string

// The linkages. Those of projects mark a reference to another project.
const (
	Dynamic        Linkage = "DYNAMIC"
	Static         Linkage = "STATIC"
	ProjectDynamic Linkage = "PROJECT_DYNAMIC"
	ProjectStatic  Linkage = "PROJECT_STATIC"
)

// LinkageOf returns the linkage for an edge to a package or to a project.
func LinkageOf(e graph.Edge, toProject bool) Linkage {
	switch {
	case toProject && e.Linkage == graph.Static:
		return ProjectStatic
	case toProject:
		return ProjectDynamic
	case e.Linkage == graph.Static:
		return Static
	case e.Linkage == graph.Dynamic:
		return Dynamic
	}
	return ""
}

// Graph returns the linkage that someone has stated. ORT assumes a dynamic one
// where it knows of none, which is no fact.
func (l Linkage) Graph() graph.Linkage {
	switch l.Canonical() {
	case Static, ProjectStatic:
		return graph.Static
	case Dynamic:
		return graph.Dynamic
	}
	return ""
}

// Canonical returns the linkage as ORT spells it, or "" if it is none of ORT's.
func (l Linkage) Canonical() Linkage {
	switch upper := Linkage(strings.ToUpper(strings.TrimSpace(string(l)))); upper {
	case Dynamic, Static, ProjectDynamic, ProjectStatic:
		return upper
	}
	return ""
}
