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
	m, _ := meaningOf(r.Type)
	documentDescribes := r.Type == common.TypeRelationshipDescribe && r.From == DocumentID
	if m.reversed || documentDescribes {
		return r.To, r.From
	}
	return r.From, r.To
}

// Describes reports whether the relationship says what the document is about.
func (r *Relationship) Describes() bool {
	return r.Type == common.TypeRelationshipDescribe && r.From == DocumentID ||
		r.Type == common.TypeRelationshipDescribeBy && r.To == DocumentID
}

// IsContainment reports whether the relationship is CONTAINS or CONTAINED_BY.
func (r *Relationship) IsContainment() bool {
	return r.Type == common.TypeRelationshipContains || r.Type == common.TypeRelationshipContainedBy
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
		label = LabelDescribesComment
	}
	addLabels(&e.Labels, label, r.Comment)
}

// Relate takes a relationship that leads to a component, whose scope it may set.
func (e *Element) Relate(r *Relationship, to *graph.Component) {
	edge, _ := EdgeOf(r.Type)
	edge.To = to.ID
	ReadEdgeComment(&edge, r.Comment)
	ReadComponentScope(&edge, to)
	e.Edges = append(e.Edges, edge)
}

// LoseRelationship takes a relationship that leads to no element.
func (e *Element) LoseRelationship(r *Relationship) {
	edge, _ := EdgeOf(r.Type)
	e.lostDependency = e.lostDependency || IsDependency(edge)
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
	e.Edges = joinLinkage(normalize.UniqueEdges(e.Edges))
	switch some := HasDependencies(e.Component); {
	case e.moreDependencies && some:
		e.Dependencies = graph.Partial
	case e.moreDependencies:
	case e.noDependencies, some && r.listsAll:
		e.Dependencies = graph.Complete
	}
	if e.lostDependency && e.Dependencies == graph.Complete {
		e.Dependencies = graph.Partial
	}
}

// joinLinkage makes one edge of a dependency and a bare STATIC_LINK or DYNAMIC_LINK to
// the same element.
func joinLinkage(edges []graph.Edge) []graph.Edge {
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

// HasDependencies reports whether any edge of a component is a dependency in SPDX's
// sense, which tools and prerequisites are not.
func HasDependencies(c *graph.Component) bool { return slices.ContainsFunc(c.Edges, IsDependency) }

// IsDependency is HasDependencies for one edge.
func IsDependency(e graph.Edge) bool { return e.Kind == graph.DependsOn && NamedType(e) == "" }

// AppendEdge appends the relationships that say what an edge between two elements
// says: the inverse of Relate.
func AppendEdge(all []Relationship, e graph.Edge, from, to string) []Relationship {
	m := meaningFor(e)
	if m.named {
		e.Scope = ""
	}
	r := Relationship{From: from, Type: m.constant, To: to, Comment: EdgeComment(e)}
	if m.reversed {
		r.From, r.To = to, from
	}
	link := Relationship{From: from, To: to}
	switch e.Linkage {
	case graph.Static:
		link.Type = common.TypeRelationshipStaticLink
	case graph.Dynamic:
		link.Type = common.TypeRelationshipDynamicLink
	}
	isLinkOnly := r.Type == common.TypeRelationshipDependsOn && graph.LabelValue(e.Labels, labelLinkOnly) != ""
	switch {
	case link.Type == "" || e.Kind != graph.DependsOn:
		return append(all, r)
	case isLinkOnly:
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
	comment := graph.LabelValue(c.Labels, LabelDescribesComment)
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
