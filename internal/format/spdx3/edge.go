package spdx3

import (
	"cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// The types of relationship that the code names.
const (
	DependsOn        = "dependsOn"
	Contains         = "contains"
	Describes        = "describes"
	DeclaredLicense  = "hasDeclaredLicense"
	ConcludedLicense = "hasConcludedLicense"
	Distribution     = "hasDistributionArtifact"
	Descent          = "descendantOf"

	evidence           = "hasEvidence"
	optionalDependency = "hasOptionalDependency"
	providedDependency = "hasProvidedDependency"
	staticLink         = "hasStaticLink"
	dynamicLink        = "hasDynamicLink"
	usesTool           = "usesTool"
	prerequisite       = "hasPrerequisite"
	optionalComponent  = "hasOptionalComponent"
)

// edgeType says how SPDX 3 writes a kind of edge.
type edgeType struct {
	kind graph.EdgeKind
	// relationship and scope are those of the relationship.
	relationship, scope string
	// reversed says that the relationship leads from the edge's target.
	reversed bool
}

// renamedTypes are the relationship types of SPDX 2 whose name or direction SPDX 3
// changed. A relationship is read as the first kind that is listed for it.
var renamedTypes = [...]edgeType{
	{"generates", "generates", "", false},
	{"generated-from", "generates", "", true},
	{"describes", Describes, "", false},
	{"described-by", Describes, "", true},
	{graph.Contains, Contains, "", false},
	{"contained-by", Contains, "", true},
	{"has-prerequisite", prerequisite, "", false},
	{"prerequisite-for", prerequisite, "", true},
	{"patch-for", "patchedBy", "", true},
	{"patch-applied", "patchedBy", "", true},
	{"build-tool-of", usesTool, "build", true},
	{"dev-tool-of", usesTool, "development", true},
	{"test-tool-of", usesTool, "test", true},
	{"amends", "amendedBy", "", true},
	{"copy-of", "copiedTo", "", true},
	{"data-file-of", "hasDataFile", "", true},
	{"dependency-manifest-of", "hasDependencyManifest", "", true},
	{"distribution-artifact", Distribution, "", false},
	{"documentation-of", "hasDocumentation", "", true},
	{"example-of", "hasExample", "", true},
	{"expanded-from-archive", "expandsTo", "", true},
	{"file-added", "hasAddedFile", "", true},
	{"file-deleted", "hasDeletedFile", "", true},
	{"file-modified", "modifiedBy", "", false},
	{"metafile-of", "hasMetadata", "", true},
	{"optional-component-of", optionalComponent, "", true},
	{"package-of", "packagedBy", "", true},
	{"requirement-description-for", "hasRequirement", "", true},
	{"specification-for", "hasSpecification", "", true},
	{"test-of", "hasTest", "", true},
	{"test-case-of", "hasTestCase", "", true},
	{"variant-of", "hasVariant", "", true},
}

func typeOfRelationship(relationship, scope string) edgeType {
	for _, t := range &renamedTypes {
		if t.relationship == relationship && (t.scope == "" || t.scope == scope) {
			return t
		}
	}
	return edgeType{kind: graph.EdgeKind(hyphenated(relationship)), relationship: relationship}
}

func typeOfEdge(kind graph.EdgeKind) edgeType {
	for _, t := range &renamedTypes {
		if t.kind == kind {
			return t
		}
	}
	word := wordOf(Relationship, "relationshipType", string(kind))
	isTaken := aspectOfType(word) != Other || IsAssessment(New(Relationship, "relationshipType", word))
	if word == "" || isTaken || typeOfRelationship(word, "").kind != kind {
		word = "other"
	}
	return edgeType{kind: kind, relationship: word}
}

// use is a relationship that means dependency or containment, and says more than
// dependsOn or contains would. Its edge keeps the type of SPDX 2 as its Scope.
type use struct {
	relationship, scope string
	edge                graph.Edge
}

var uses = [...]use{
	{usesTool, "build", graph.Edge{Class: graph.Build, Scope: "BUILD_TOOL_OF"}},
	{usesTool, "test", graph.Edge{Class: graph.Test, Scope: "TEST_TOOL_OF"}},
	{usesTool, "development", graph.Edge{Class: graph.Dev, Scope: "DEV_TOOL_OF"}},
	{usesTool, "runtime", graph.Edge{Class: graph.Runtime, Scope: usesTool}},
	{usesTool, "", graph.Edge{Class: graph.Dev, Scope: usesTool}},
	{prerequisite, "", graph.Edge{Scope: "HAS_PREREQUISITE"}},
	{prerequisite, "runtime", graph.Edge{Class: graph.Runtime, Scope: "HAS_PREREQUISITE"}},
	{prerequisite, "build", graph.Edge{Class: graph.Build, Scope: "HAS_PREREQUISITE"}},
	{prerequisite, "test", graph.Edge{Class: graph.Test, Scope: "HAS_PREREQUISITE"}},
	{prerequisite, "development", graph.Edge{Class: graph.Dev, Scope: "HAS_PREREQUISITE"}},
	{prerequisite, "", graph.Edge{Scope: "PREREQUISITE_FOR"}},
	{optionalComponent, "", graph.Edge{Kind: graph.Contains, Class: graph.Optional}},
}

func useOfEdge(e graph.Edge) *use {
	if e.Scope == "" && e.Kind == graph.DependsOn {
		return nil // as most edges are
	}
	for i := range uses {
		u := &uses[i]
		if u.edge.Kind == e.Kind && u.edge.Class == e.Class && (u.edge.Scope == e.Scope || u.edge.Scope == "") {
			return u
		}
	}
	return nil
}

func useOfRelationship(relationship, scope string) *use {
	for i := range uses {
		if uses[i].relationship == relationship && uses[i].scope == scope {
			return &uses[i]
		}
	}
	return nil
}

// StandsAlone reports whether an edge's relationship has the aspect Other.
func StandsAlone(e graph.Edge) bool { return e.Kind != graph.DependsOn || useOfEdge(e) != nil }

// Aspect is a set of relationships that only together say what a component has.
type Aspect int

// The aspects. A relationship of the aspect Other stands alone.
const (
	Other Aspect = iota
	Dependencies
	Declared
	Concluded
	Detected
)

func (a Aspect) isLicense() bool { return a == Declared || a == Concluded || a == Detected }

// detectedComment marks a relationship to the licences that were found in an
// element's content.
const detectedComment = "These licences were found in the content."

// DetectedPredicate returns the predicate to the licences that were found in an element of a
// class. For a file or a snippet, SPDX 3 calls that declared.
func DetectedPredicate(class string) Predicate {
	if class == File || class == Snippet {
		return Predicate{Type: DeclaredLicense, Comment: detectedComment}
	}
	return Predicate{Type: evidence, Comment: detectedComment}
}

// AspectOf returns the aspect of a relationship.
func AspectOf(o *Object) Aspect {
	relationshipType := o.Text("relationshipType")
	mayBeDetected := relationshipType == DeclaredLicense || relationshipType == evidence
	if mayBeDetected && o.Text("comment") == detectedComment {
		return Detected
	}
	return aspectOfType(relationshipType)
}

func aspectOfType(relationshipType string) Aspect {
	switch relationshipType {
	case DependsOn, optionalDependency, providedDependency, staticLink, dynamicLink:
		return Dependencies
	case DeclaredLicense:
		return Declared
	case ConcludedLicense:
		return Concluded
	}
	return Other
}

// Predicate is all of a relationship but its ends. Edges with equal predicates can
// share a relationship.
type Predicate struct {
	Type, Scope string
	// Name holds a kind of edge that Type alone would not give back, and Comment
	// the source's own name for the scope, and the version constraint.
	Name, Comment string
	// Reversed says that the relationship leads from the edge's target.
	Reversed bool
}

// PredicateOf returns the predicate for an edge, and the one for its linkage if it has any.
func PredicateOf(e graph.Edge) (predicate, linkage Predicate) {
	predicate = Predicate{Type: DependsOn, Scope: lifecycles().toSPDX(string(e.Class)), Comment: spdx.EdgeComment(e)}
	if u := useOfEdge(e); u != nil {
		if e.Scope == useOfRelationship(u.relationship, u.scope).edge.Scope {
			e.Scope = "" // the type says it
		}
		return Predicate{Type: u.relationship, Scope: u.scope, Comment: spdx.EdgeComment(e)}, linkage
	}
	switch {
	case e.Kind != graph.DependsOn:
		t := typeOfEdge(e.Kind)
		predicate.Type = t.relationship
		predicate.Scope = cmp.Or(t.scope, predicate.Scope)
		predicate.Reversed = t.reversed
		isUse := useOfRelationship(predicate.Type, predicate.Scope) != nil
		if isUse || typeOfRelationship(predicate.Type, predicate.Scope).kind != e.Kind {
			predicate.Name = string(e.Kind)
		}
		return predicate, linkage
	case e.Class == graph.Optional:
		predicate.Type = optionalDependency
	case e.Class == graph.Provided:
		predicate.Type = providedDependency
	}
	switch e.Linkage {
	case graph.Static:
		linkage = Predicate{Type: staticLink, Scope: predicate.Scope, Comment: predicate.Comment}
	case graph.Dynamic:
		linkage = Predicate{Type: dynamicLink, Scope: predicate.Scope, Comment: predicate.Comment}
	}
	isLinkOnly := linkage.Type != "" && graph.LabelValue(e.Labels, labelLinkOnly) != ""
	if isLinkOnly && predicate.Type == DependsOn {
		return linkage, Predicate{}
	}
	return predicate, linkage
}

// New returns the relationship for a predicate, without an ID and without ends.
func (p Predicate) New() *Object {
	class := Relationship
	if p.Scope != "" {
		class = Scoped
	}
	return New(class, "relationshipType", p.Type, "scope", p.Scope, "name", p.Name, "comment", p.Comment)
}

// edgeOf returns the edge, without its target, that a relationship stands for,
// and reports whether that is all it says apart from its ends.
func (x *Index) edgeOf(o *Object) (e graph.Edge, reversed, whole bool) {
	relationship := o.Text("relationshipType")
	scope := o.Text("scope")
	name := o.Text("name")
	spdx.ReadEdgeComment(&e, o.Text("comment"))
	switch relationship {
	case DependsOn:
	case optionalDependency:
		e.Class = graph.Optional
	case providedDependency:
		e.Class = graph.Provided
	case staticLink:
		e.Linkage = graph.Static
	case dynamicLink:
		e.Linkage = graph.Dynamic
	default:
		t := typeOfRelationship(relationship, scope)
		if named, ok := x.namedType(o); ok {
			t = named
			name = ""
		} else if u := useOfRelationship(relationship, scope); u != nil {
			t = edgeType{kind: u.edge.Kind, scope: scope}
			e.Class = u.edge.Class
			e.Scope = cmp.Or(e.Scope, u.edge.Scope)
		}
		e.Kind = t.kind
		reversed = t.reversed
		if t.scope == scope {
			scope = "" // the kind says it
		}
	}
	if class := lifecycles().toGraph(scope); class != "" && e.Class == "" {
		e.Class = graph.ScopeClass(class)
	} else if e.Scope == "" {
		e.Scope = scope
	}
	whole = name == "" && o.Only("from", "to", "relationshipType", "scope", "completeness", "name", "comment")
	return e, reversed, whole
}

// namedType returns the kind of edge that we gave a relationship as its name.
func (x *Index) namedType(o *Object) (edgeType, bool) {
	if o.Text("name") == "" || !x.Namespace.Minted(o.ID) {
		return edgeType{}, false
	}
	t := typeOfEdge(graph.EdgeKind(o.Text("name")))
	return t, t.relationship == o.Text("relationshipType")
}

// Reread returns an edge as a reader gets it from its relationship, without its linkage.
func (x *Index) Reread(e graph.Edge) graph.Edge {
	predicate, _ := PredicateOf(e)
	o := predicate.New()
	o.ID = x.Namespace.Mint("relationship", 0)
	read, _, _ := x.edgeOf(o)
	return read
}
