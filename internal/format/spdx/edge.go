package spdx

import (
	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// The values of a Link's URI for a relationship with NOASSERTION or NONE at one end.
// They are the names that SPDX 3 has for the two.
const (
	NoAssertionURI = "https://spdx.org/rdf/3.0.1/terms/Core/NoAssertionElement"
	NoneURI        = "https://spdx.org/rdf/3.0.1/terms/Core/NoneElement"
)

// meaning is what a type of relationship says in the graph's words.
type meaning struct {
	constant string
	kind     graph.EdgeKind
	class    graph.ScopeClass
	// reversed says that the relationship leads from the edge's target.
	reversed bool
	// named says that the type tells more than kind and class do. An edge keeps such
	// a type as its Scope.
	named bool
}

// meanings lists the types that mean dependency or containment. Of two with the same
// meaning, the first is written.
var meanings = [...]meaning{
	{constant: common.TypeRelationshipDependsOn},
	{constant: common.TypeRelationshipContains, kind: graph.Contains},
	{constant: common.TypeRelationshipDependencyOf, reversed: true},
	{constant: common.TypeRelationshipContainedBy, kind: graph.Contains, reversed: true},
	{constant: common.TypeRelationshipOptionalComponentOf, kind: graph.Contains, class: graph.Optional, reversed: true},

	{constant: common.TypeRelationshipRuntimeDependencyOf, class: graph.Runtime, reversed: true},
	{constant: common.TypeRelationshipTestDependencyOf, class: graph.Test, reversed: true},
	{constant: common.TypeRelationshipDevDependencyOf, class: graph.Dev, reversed: true},
	{constant: common.TypeRelationshipBuildDependencyOf, class: graph.Build, reversed: true},
	{constant: common.TypeRelationshipOptionalDependencyOf, class: graph.Optional, reversed: true},
	{constant: common.TypeRelationshipProvidedDependencyOf, class: graph.Provided, reversed: true},

	{constant: common.TypeRelationshipBuildToolOf, class: graph.Build, reversed: true, named: true},
	{constant: common.TypeRelationshipTestToolOf, class: graph.Test, reversed: true, named: true},
	{constant: common.TypeRelationshipDevToolOf, class: graph.Dev, reversed: true, named: true},
	{constant: common.TypeRelationshipHasPrerequisite, named: true},
	{constant: common.TypeRelationshipPrerequisiteFor, reversed: true, named: true},
}

func meaningOf(constant string) (meaning, bool) {
	for _, m := range meanings {
		if m.constant == constant {
			return m, true
		}
	}
	return meaning{}, false
}

// meaningFor returns the type of relationship that is nearest to an edge.
func meaningFor(e graph.Edge) meaning {
	if m, ok := meaningOf(NamedType(e)); ok {
		return m
	}
	for _, class := range [...]graph.ScopeClass{e.Class, ""} {
		for _, m := range meanings {
			if m.kind == e.Kind && m.class == class {
				return m
			}
		}
	}
	return meaning{constant: Constant(string(e.Kind))}
}

// EdgeOf returns the edge, without its target, that a type of relationship stands for,
// and reports whether the edge runs against the relationship.
func EdgeOf(constant string) (e graph.Edge, reversed bool) {
	switch constant {
	case common.TypeRelationshipStaticLink:
		return graph.Edge{Linkage: graph.Static}, false
	case common.TypeRelationshipDynamicLink:
		return graph.Edge{Linkage: graph.Dynamic}, false
	}
	m, ok := meaningOf(constant)
	if !ok {
		return graph.Edge{Kind: graph.EdgeKind(word(constant))}, false
	}
	e = graph.Edge{Kind: m.kind, Class: m.class}
	if m.named {
		e.Scope = constant
	}
	return e, m.reversed
}

// NamedType returns the type of relationship that an edge keeps as its Scope, such as
// BUILD_TOOL_OF or HAS_PREREQUISITE, or "" if it keeps none.
func NamedType(e graph.Edge) string {
	if e.Scope == "" {
		return ""
	}
	m, _ := meaningOf(e.Scope)
	if m.named && m.kind == e.Kind && m.class == e.Class {
		return m.constant
	}
	return ""
}
