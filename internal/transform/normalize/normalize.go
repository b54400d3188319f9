// Package normalize makes a freshly imported graph keep the promises that exporters
// rely on, so that no importer has to.
package normalize

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/versions"
)

// Graph gives each component an ID of its own, drops repeated edges and those
// that lead nowhere, and removes credentials. What is wrong with the file that
// the graph came from, it reports.
func Graph(g *graph.Graph, file string, report *graph.Report) {
	for _, c := range g.Components {
		c.Origin.File = cmp.Or(c.Origin.File, file)
	}
	redact(g, file, report)
	References(g, file, report)
}

// References is the part of Graph that deals with IDs, edges and roots.
func References(g *graph.Graph, file string, report *graph.Report) {
	known := Identify(g, report)
	dropDanglingEdges(g, known, report)
	dropDanglingRoots(&g.Document, known, file, report)
}

// IsSound reports whether each component has an ID of its own, and each edge and
// root names a component.
func IsSound(g *graph.Graph) bool {
	known := make(map[string]bool, len(g.Components))
	for _, c := range g.Components {
		if c == nil || c.ID == "" {
			return false
		}
		known[c.ID] = true
	}
	if len(known) < len(g.Components) {
		return false
	}
	damaged := parallel.Filter(g.Components, func(c *graph.Component) bool {
		return slices.ContainsFunc(c.Edges, func(e graph.Edge) bool { return !known[e.To] })
	})
	return len(damaged) == 0 && !slices.ContainsFunc(g.Document.Roots, func(id string) bool { return !known[id] })
}

// WarnOfRanges names the components whose version is a range. Some generators
// write what the manifest asked for, and consumers take it for a version.
func WarnOfRanges(g *graph.Graph, report *graph.Report) {
	for _, c := range g.Components {
		if versions.IsRange(c.Version) {
			report.Warnf(c.Origin, "range-as-version",
				"the version of %s is a range, which matches no advisory; make the SBOM from a lock file, "+
					"or set the version with a rule", c)
		}
	}
}

func dropDanglingEdges(g *graph.Graph, known map[string]bool, report *graph.Report) {
	dangles := func(e graph.Edge) bool { return !known[e.To] }
	damaged := parallel.Filter(g.Components, func(c *graph.Component) bool {
		c.Edges = UniqueEdges(c.Edges)
		return slices.ContainsFunc(c.Edges, dangles)
	})
	for _, c := range damaged {
		for _, e := range c.Edges {
			if !dangles(e) {
				continue
			}
			report.Warnf(c.Origin, "dangling-edge",
				"%s refers to %q, which is not in the document; add it, or remove the reference", c, e.To)
			report.Lose(c.ID, "edges", "the edge to "+e.To+" leads to no component")
			if e.Kind == graph.DependsOn && c.Dependencies == graph.Complete {
				c.Dependencies = graph.Partial
			}
		}
		c.Edges = slices.DeleteFunc(c.Edges, dangles)
	}
}

func dropDanglingRoots(d *graph.Document, known map[string]bool, file string, report *graph.Report) {
	for _, id := range d.Roots {
		if !known[id] {
			report.Warnf(graph.Position{File: file}, "dangling-edge",
				"the document describes %q, which is not in it; add it, or remove the reference", id)
			report.Lose("", "roots", "the root "+id+" is no component")
		}
	}
	d.Roots = slices.DeleteFunc(distinct.Items(d.Roots), func(id string) bool { return !known[id] })
}

// Identify gives each component an ID of its own, and returns the IDs that the
// source gave. A repeated ID is left to the first component that has it.
func Identify(g *graph.Graph, report *graph.Report) map[string]bool {
	known := make(map[string]bool, len(g.Components))
	var withoutID []*graph.Component
	for _, c := range g.Components {
		if c.ID == "" || known[c.ID] {
			withoutID = append(withoutID, c)
		} else {
			known[c.ID] = true
		}
	}
	if len(withoutID) == 0 {
		return known
	}
	var taken distinct.IDs
	for id := range known {
		taken.Reserve(id)
	}
	for _, c := range withoutID {
		id := taken.Reserve(cmp.Or(c.ID, c.PURL, c.String(), "unnamed"))
		if c.ID != "" {
			report.Warnf(c.Origin, "repeated-id",
				"%s has the id %q of an earlier component, and gets %q; make the ids unique", c, c.ID, id)
		}
		c.ID = id
	}
	return known
}

// UniqueEdges removes, in place, each edge that says the same as an earlier one.
func UniqueEdges(edges []graph.Edge) []graph.Edge {
	const fewEdges = 16
	kept := edges[:0]
	if len(edges) <= fewEdges {
		for _, e := range edges {
			if !containsEdge(kept, e) {
				kept = append(kept, e)
			}
		}
		return kept
	}

	// Among many edges, one is compared only with those that share its key.
	type key struct{ to, scope, constraint, labels string }
	byKey := make(map[key][]graph.Edge, len(edges))
	for _, e := range edges {
		k := key{to: e.To, scope: e.Scope, constraint: e.Constraint}
		if len(e.Labels) > 0 {
			k.labels = fmt.Sprint(e.Labels)
		}
		if !containsEdge(byKey[k], e) {
			byKey[k] = append(byKey[k], e)
			kept = append(kept, e)
		}
	}
	return kept
}

func containsEdge(edges []graph.Edge, e graph.Edge) bool {
	return slices.ContainsFunc(edges, func(other graph.Edge) bool {
		return e.To == other.To && reflect.DeepEqual(e, other)
	})
}
