package spdx3

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// Holder returns the graph's ID of the component that a relationship leads from,
// or "" if it says nothing that the graph has a place for.
func (x *Index) Holder(o *Object) string {
	if !isPlainRelationship(o) {
		return ""
	}
	return x.Components[o.Text("from")]
}

// Relate adds what a component's relationships say to it. It passes each edge that
// is no dependency to add, with the ID of the component that holds it: SPDX 3
// writes some kinds of edge in reverse.
func (x *Index) Relate(c *graph.Component, relationships []*Object, add func(holder string, e graph.Edge)) {
	var dependencies []*Object
	var artifacts []graph.Artifact
	for _, o := range relationships {
		c.CompletenessStated = c.CompletenessStated || statesCompleteness(o)
		switch AspectOf(o) {
		case Dependencies:
			dependencies = append(dependencies, o)
		case Declared:
			c.DeclaredLicenses = x.appendLicenses(c.DeclaredLicenses, o)
		case Concluded:
			c.ConcludedLicenses = x.appendLicenses(c.ConcludedLicenses, o)
			c.Labels = appendLicenseComment(c.Labels, o)
		case Detected:
			c.DetectedLicenses = x.appendLicenses(c.DetectedLicenses, o)
		default:
			parts := x.relateOther(o, add)
			c.Files = append(c.Files, parts.Files...)
			c.Pedigree.Ancestors = append(c.Pedigree.Ancestors, parts.Pedigree.Ancestors...)
			c.Pedigree.Notes = cmp.Or(c.Pedigree.Notes, parts.Pedigree.Notes)
			artifacts = append(artifacts, parts.Artifacts...)
		}
	}
	if len(artifacts) > 0 {
		addArtifacts(c, artifacts)
	}
	x.addDependencies(c, dependencies)
}

// statesCompleteness reports whether a relationship says how complete a list of
// dependencies or parts is, if only by calling that unknown.
func statesCompleteness(o *Object) bool {
	if !NamesDependencies(o) && o.Text("relationshipType") != Contains {
		return false
	}
	return o.Text("completeness") != "" || slices.Contains(o.Texts("to"), NoAssertion)
}

func (x *Index) appendLicenses(licenses []graph.License, o *Object) []graph.License {
	hasOwnComment := o.Text("comment") != "" && AspectOf(o) == Declared
	whole := !hasOwnComment && saysNoCompleteness(o) &&
		o.Only("from", "to", "relationshipType", "completeness", "comment")
	for m := range o.All("to") {
		more, ok := x.Licenses(m.Text)
		licenses = append(licenses, more...)
		whole = whole && ok
	}
	o.Understood = whole
	return licenses
}

// parts are the facts of a component that are elements of their own.
type parts struct {
	Files     []graph.File
	Artifacts []graph.Artifact
	Pedigree  graph.Pedigree
}

// relateOther passes a relationship's edges to add, and returns the parts that it leads to.
func (x *Index) relateOther(o *Object, add func(string, graph.Edge)) (parts parts) {
	e, reversed, whole := x.edgeOf(o)
	from := x.Holder(o)
	relationshipType := o.Text("relationshipType")
	for m := range o.All("to") {
		switch to, part := x.Components[m.Text], x.ByID[m.Text]; {
		case to != "" && reversed:
			e.To = from
			add(to, e)
		case to != "":
			e.To = to
			add(from, e)
		case relationshipType == Contains && x.IsPart(part) && part.Class == File:
			parts.Files = append(parts.Files, readFile(part))
		case relationshipType == Distribution && x.IsPart(part) && part.Class == File:
			parts.Artifacts = append(parts.Artifacts, readArtifact(part))
		case relationshipType == Descent && x.IsPart(part) && part.Class == Package:
			ancestor, _ := spdx.AsAncestor(x.Component(part))
			parts.Pedigree.Ancestors = append(parts.Pedigree.Ancestors, ancestor)
			parts.Pedigree.Notes = o.Text("comment")
		case !x.isLinkEnd(m.Text):
			whole = false
		}
	}
	o.Understood = whole && saysNoCompleteness(o)
	return parts
}

// addDependencies reads the relationships that name dependencies. The list is
// complete only if each of them is, and one is about run time: that the test
// dependencies are all there says nothing of the others.
func (x *Index) addDependencies(c *graph.Component, relationships []*Object) {
	var links []graph.Edge
	var coversRuntime, isPartial bool
	allComplete := true
	for _, o := range relationships {
		edges, completeness := x.readDependencies(o)
		if NamesDependencies(o) {
			c.Edges = append(c.Edges, edges...)
			allComplete = allComplete && completeness == graph.Complete
			coversRuntime = coversRuntime || CoversRuntime(o)
		} else {
			links = append(links, edges...)
		}
		isPartial = isPartial || completeness == graph.Partial
	}
	if isPartial {
		c.Dependencies = graph.Partial
	} else if allComplete && coversRuntime {
		c.Dependencies = graph.Complete
	}
	if len(links) > 0 {
		c.Edges = withLinkage(c.Edges, links)
	}
	if c.Dependencies == graph.Complete {
		return
	}
	for _, o := range relationships {
		if o.Text("completeness") == "complete" || o.Text("to") == None {
			o.Understood = false // the graph cannot say that only one scope is complete
		}
	}
}

// readDependencies returns the edges of one relationship, and whether they are all
// of their type and scope.
func (x *Index) readDependencies(o *Object) (edges []graph.Edge, completeness graph.Completeness) {
	e, _, whole := x.edgeOf(o)
	var hasUnknown, hasOutside bool
	for m := range o.All("to") {
		e.To = x.Components[m.Text]
		switch {
		case e.To != "":
			edges = append(edges, e)
		case m.Text == NoAssertion:
			hasUnknown = true
		case !x.isLinkEnd(m.Text):
			hasOutside = true
		}
	}
	o.Understood = whole && !hasOutside
	saysNone := o.Text("to") == None && o.count("to") == 1
	switch word := o.Text("completeness"); {
	case word == "incomplete" || hasOutside:
		return edges, graph.Partial
	case (word == "complete" || saysNone) && !hasUnknown:
		return edges, graph.Complete
	}
	return edges, graph.Unknown
}

// NamesDependencies reports whether a relationship says what is depended on, and
// not how it is linked.
func NamesDependencies(o *Object) bool {
	relationship := o.Text("relationshipType")
	return relationship == DependsOn || relationship == optionalDependency || relationship == providedDependency
}

// CoversRuntime reports whether a relationship names what is needed at run time.
func CoversRuntime(o *Object) bool {
	scope := o.Text("scope")
	return o.Text("relationshipType") == DependsOn && (scope == "" || scope == "runtime")
}

// withLinkage lets each static or dynamic link say how a dependency of the same
// scope is linked. A link with no such dependency becomes a dependency.
func withLinkage(edges, links []graph.Edge) []graph.Edge {
	type scoped struct{ to, lifecycle, comment string }
	keyOf := func(e graph.Edge) scoped {
		return scoped{e.To, lifecycles().toSPDX(string(e.Class)), spdx.EdgeComment(e)}
	}
	unlinked := map[scoped][]int{}
	for i, e := range edges {
		if e.Kind == graph.DependsOn {
			key := keyOf(e)
			unlinked[key] = append(unlinked[key], i)
		}
	}
	for _, link := range links {
		key := keyOf(link)
		indexes := unlinked[key]
		if len(indexes) == 0 {
			link.Labels = append(slices.Clip(link.Labels), graph.Label{Name: labelLinkOnly, Value: "true"})
			edges = append(edges, link)
			continue
		}
		edges[indexes[0]].Linkage = link.Linkage
		unlinked[key] = indexes[1:]
	}
	return edges
}
