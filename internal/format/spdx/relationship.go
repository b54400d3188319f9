package spdx

import (
	"slices"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

// The remarks in the comment of a relationship, from the top.
const (
	remarkType       = "Relationship type"
	remarkScope      = "Scope"
	remarkConstraint = "Version constraint"
	remarkSyntax     = "Constraint syntax"
)

// dependencyTypes lead from the dependency to the dependant.
var dependencyTypes = [...]struct {
	constant string
	class    graph.ScopeClass
}{
	{common.TypeRelationshipDependencyOf, ""},
	{common.TypeRelationshipRuntimeDependencyOf, graph.Runtime},
	{common.TypeRelationshipTestDependencyOf, graph.Test},
	{common.TypeRelationshipDevDependencyOf, graph.Dev},
	{common.TypeRelationshipBuildDependencyOf, graph.Build},
	{common.TypeRelationshipOptionalDependencyOf, graph.Optional},
	{common.TypeRelationshipProvidedDependencyOf, graph.Provided},
}

func dependencyClass(constant string) (class graph.ScopeClass, ok bool) {
	for _, t := range dependencyTypes {
		if t.constant == constant {
			return t.class, true
		}
	}
	return "", false
}

// For returns the relationship as a version can hold it: a type that the version
// lacks becomes OTHER, and is named in the comment.
func (r Relationship) For(v Version) Relationship {
	if !IsRelationshipType(r.Type, v) {
		r.Comment = withRemark(remarkType, r.Type, r.Comment)
		r.Type = common.TypeRelationshipOther
	}
	return r
}

// Restore undoes For.
func (r *Relationship) Restore() {
	if r.Type == common.TypeRelationshipOther {
		if constant := takeRemark(remarkType, &r.Comment); constant != "" {
			r.Type = Constant(constant)
		}
	}
}

// Ends returns the element that a relationship says something about, and the other.
func (r *Relationship) Ends() (owner, other string) {
	_, isDependencyOf := dependencyClass(r.Type)
	documentDescribes := r.Type == common.TypeRelationshipDescribe && r.From == DocumentID
	if isDependencyOf || r.Type == common.TypeRelationshipContainedBy || documentDescribes {
		return r.To, r.From
	}
	return r.From, r.To
}

// Describes reports whether the relationship says what the document is about.
func (r *Relationship) Describes() bool {
	return r.Type == common.TypeRelationshipDescribe && r.From == DocumentID ||
		r.Type == common.TypeRelationshipDescribeBy && r.To == DocumentID
}

// IsMark reports whether the relationship is no edge but a mark on its owner: as a
// root, or as having no dependencies or unknown ones.
func (r *Relationship) IsMark() bool {
	_, other := r.Ends()
	leadsNowhere := other == None || other == NoAssertion
	isDependency := r.Type == common.TypeRelationshipDependsOn || r.Type == common.TypeRelationshipDependencyOf
	return r.Describes() || leadsNowhere && isDependency
}

// Mark takes a relationship for which IsMark holds.
func (e *Element) Mark(r *Relationship) {
	label := labelDependsOnComment
	switch _, other := r.Ends(); other {
	case None:
		e.noDependencies = true
	case NoAssertion:
		e.moreDependencies = true
	default:
		e.Described = true
		label = labelDescribesComment
	}
	addLabels(&e.Labels, label, r.Comment)
}

// Relate takes a relationship that leads to the component with the given ID.
func (e *Element) Relate(r *Relationship, to string) {
	edge := graph.Edge{To: to}
	switch r.Type {
	case common.TypeRelationshipDependsOn:
	case common.TypeRelationshipContains, common.TypeRelationshipContainedBy:
		edge.Kind = graph.Contains
	case common.TypeRelationshipStaticLink:
		edge.Linkage = graph.Static
	case common.TypeRelationshipDynamicLink:
		edge.Linkage = graph.Dynamic
	default:
		class, isDependency := dependencyClass(r.Type)
		edge.Class = class
		if !isDependency {
			edge.Kind = graph.EdgeKind(word(r.Type))
		}
	}
	ReadEdgeComment(&edge, r.Comment)
	e.Edges = append(e.Edges, edge)
}

// ReadEdgeComment is the inverse of EdgeComment.
func ReadEdgeComment(e *graph.Edge, comment string) {
	if comment != "" {
		if e.Scope == "" {
			e.Scope = takeRemark(remarkScope, &comment)
		}
		e.Constraint = takeRemark(remarkConstraint, &comment)
		e.Syntax = takeRemark(remarkSyntax, &comment)
		addLabels(&e.Labels, labelComment, comment)
	}
}

func (r *Reader) finishEdges(e *Element) {
	e.Edges = joinLinks(normalize.UniqueEdges(e.Edges))
	switch some := HasDependencies(e.Component); {
	case e.moreDependencies && some:
		e.Dependencies = graph.Partial
	case e.moreDependencies:
	case e.noDependencies, some && r.listsAll:
		e.Dependencies = graph.Complete
	}
}

// joinLinks makes one edge of a dependency and a bare link to the same component.
func joinLinks(edges []graph.Edge) []graph.Edge {
	if !slices.ContainsFunc(edges, func(e graph.Edge) bool { return e.Linkage != "" }) {
		return edges
	}
	isDependency := func(e graph.Edge) bool { return e.Kind == graph.DependsOn && e.Linkage == "" }
	linkages := map[string]graph.Linkage{}
	for _, e := range edges {
		if isDependency(e) {
			linkages[e.To] = ""
		}
	}
	joined := edges[:0]
	for _, e := range edges {
		linkage, depended := linkages[e.To]
		if e.Linkage != "" && depended && linkage == "" && EdgeComment(e) == "" {
			linkages[e.To] = e.Linkage
			continue
		}
		if e.Linkage != "" {
			addLabels(&e.Labels, labelLinkOnly, "true")
		}
		joined = append(joined, e)
	}
	for i, e := range joined {
		if isDependency(e) {
			joined[i].Linkage = linkages[e.To]
		}
	}
	return joined
}

// HasDependencies reports whether any edge of a component is a dependency.
func HasDependencies(c *graph.Component) bool {
	return slices.ContainsFunc(c.Edges, func(e graph.Edge) bool { return e.Kind == graph.DependsOn })
}

// AppendEdge appends the relationships that say what an edge between two elements
// says: the inverse of Relate.
func AppendEdge(all []Relationship, e graph.Edge, from, to string) []Relationship {
	r := Relationship{From: from, Type: common.TypeRelationshipDependsOn, To: to, Comment: EdgeComment(e)}
	if e.Kind != graph.DependsOn {
		r.Type = Constant(string(e.Kind))
		return append(all, r)
	}
	link := Relationship{From: from, To: to}
	switch e.Linkage {
	case graph.Static:
		link.Type = common.TypeRelationshipStaticLink
	case graph.Dynamic:
		link.Type = common.TypeRelationshipDynamicLink
	}
	for _, t := range dependencyTypes {
		if e.Class != "" && t.class == e.Class {
			r.From, r.Type, r.To = to, t.constant, from
		}
	}
	switch {
	case link.Type == "":
		return append(all, r)
	case e.Class == "" && graph.LabelValue(e.Labels, labelLinkOnly) != "":
		link.Comment = r.Comment
		return append(all, link)
	}
	return append(all, r, link)
}

// EdgeComment returns the comment of the relationship for an edge.
func EdgeComment(e graph.Edge) string {
	text := withRemark(remarkSyntax, e.Syntax, graph.LabelValue(e.Labels, labelComment))
	return withRemark(remarkScope, e.Scope, withRemark(remarkConstraint, e.Constraint, text))
}

// RootMark returns the relationship that makes a component a root.
func RootMark(c *graph.Component, id string) Relationship {
	comment := graph.LabelValue(c.Labels, labelDescribesComment)
	return Relationship{From: DocumentID, Type: common.TypeRelationshipDescribe, To: id, Comment: comment}
}

// DependencyMark returns DEPENDS_ON NONE or NOASSERTION where a component needs
// one. SPDX presumes no list of dependencies complete, so a list needs NOASSERTION
// only if it is known to be partial, or if the document says that it lists all.
func DependencyMark(c *graph.Component, id string, isFile, listsAll bool, s Spelling) (Relationship, bool) {
	comment := graph.LabelValue(c.Labels, labelDependsOnComment)
	r := Relationship{From: id, Type: common.TypeRelationshipDependsOn, To: NoAssertion, Comment: comment}
	some := HasDependencies(c)
	if c.Dependencies == graph.Complete {
		r.To = None
		return r, !some
	}
	if c.Dependencies == graph.Partial || r.Comment != "" {
		return r, true
	}
	if some {
		return r, listsAll
	}
	return r, s.Has(SaysUnknownDependencies) || !isFile && !s.Has(OmitsDependencies)
}
