package spdx3

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// Holder returns the graph's ID of the component that a relationship leads from,
// or "" if it says nothing that the graph has a place for.
func (x *Index) Holder(o *Object) string {
	if o.Class != Relationship && o.Class != Scoped || o.Text("relationshipType") == "" {
		return ""
	}
	return x.Components[o.Text("from")]
}

// Relate adds what a component's relationships say to it. It passes each edge
// but the dependencies to add, since some of them belong to their other end.
// A relationship from another component must be one of those.
func (x *Index) Relate(c *graph.Component, relationships []*Object, add func(holder string, e graph.Edge)) {
	var dependencies []*Object
	var artifacts []graph.Artifact
	for _, o := range relationships {
		switch AspectOf(o.Text("relationshipType")) {
		case Dependencies:
			dependencies = append(dependencies, o)
		case Declared:
			c.DeclaredLicenses = x.appendLicenses(c.DeclaredLicenses, o)
		case Concluded:
			c.ConcludedLicenses = x.appendLicenses(c.ConcludedLicenses, o)
		default:
			x.relateOther(o, &c.Files, &artifacts, add)
		}
	}
	if len(artifacts) > 0 {
		addArtifacts(c, artifacts)
	}
	x.addDependencies(c, dependencies)
}

func (x *Index) appendLicenses(licenses []graph.License, o *Object) []graph.License {
	o.Understood = o.Only("from", "to", "relationshipType", "completeness") && o.Text("completeness") != "incomplete"
	for m := range o.All("to") {
		more, ok := x.Licenses(m.Text)
		licenses, o.Understood = append(licenses, more...), o.Understood && ok
	}
	return licenses
}

func (x *Index) relateOther(o *Object, files *[]graph.File, artifacts *[]graph.Artifact, add func(string, graph.Edge)) {
	e, reversed, whole := x.edgeOf(o)
	from, isDistribution := x.Holder(o), o.Text("relationshipType") == Distribution
	for m := range o.All("to") {
		switch to, part := x.Components[m.Text], x.ByID[m.Text]; {
		case to != "" && reversed:
			e.To = from
			add(to, e)
		case to != "":
			e.To = to
			add(from, e)
		case e.Kind == graph.Contains && x.IsPart(part):
			*files = append(*files, readFile(part))
		case isDistribution && x.IsPart(part):
			*artifacts = append(*artifacts, readArtifact(part))
		case m.Text != NoAssertion:
			whole = false
		}
	}
	completeness := o.Text("completeness")
	o.Understood = whole && (completeness == "" || completeness == "noAssertion")
}

// addDependencies reads the relationships that name dependencies. The list is
// complete only if each of them is, and one is about run time: that the test
// dependencies are all there says nothing of the others.
func (x *Index) addDependencies(c *graph.Component, relationships []*Object) {
	var links []graph.Edge
	allComplete, coversRuntime, incomplete := true, false, false
	for _, o := range relationships {
		e, _, whole := x.edgeOf(o)
		completeness := o.Text("completeness")
		complete := completeness == "complete" || o.Text("to") == None && o.count("to") == 1 && completeness != "incomplete"
		for m := range o.All("to") {
			switch e.To = x.Components[m.Text]; {
			case e.To != "" && e.Linkage != "":
				links = append(links, e)
			case e.To != "":
				c.Edges = append(c.Edges, e)
			case m.Text == NoAssertion:
				complete = false
			case m.Text != None:
				whole, incomplete = false, true // it is outside the graph
			}
		}
		if NamesDependencies(o) {
			allComplete, coversRuntime = allComplete && complete, coversRuntime || CoversRuntime(o)
		}
		incomplete, o.Understood = incomplete || completeness == "incomplete", whole
	}
	if incomplete {
		c.Dependencies = graph.Partial
	} else if allComplete && coversRuntime {
		c.Dependencies = graph.Complete
	}
	if len(links) > 0 {
		c.Edges = withLinkage(c.Edges, links)
	}
	if c.Dependencies != graph.Complete {
		for _, o := range relationships {
			// That one scope is complete, the graph cannot say.
			o.Understood = o.Understood && o.Text("completeness") != "complete" && o.Text("to") != None
		}
	}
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
// scope is linked. One that finds no such dependency is itself one.
func withLinkage(edges, links []graph.Edge) []graph.Edge {
	type scoped struct{ to, lifecycle, comment string }
	key := func(e graph.Edge) scoped {
		return scoped{e.To, lifecycles().toSPDX(string(e.Class)), spdx.EdgeComment(e)}
	}
	candidates := map[scoped][]int{}
	for i, e := range edges {
		if k := key(e); e.Kind == graph.DependsOn {
			candidates[k] = append(candidates[k], i)
		}
	}
	for _, link := range links {
		if k := key(link); len(candidates[k]) > 0 {
			edges[candidates[k][0]].Linkage, candidates[k] = link.Linkage, candidates[k][1:]
		} else {
			edges = append(edges, link)
		}
	}
	return edges
}
