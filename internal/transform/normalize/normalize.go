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
)

// Graph gives each component an ID of its own, drops repeated edges and those
// that lead nowhere, and removes credentials. What is wrong with the file that
// the graph came from, it reports.
func Graph(g *graph.Graph, file string, report *graph.Report) {
	for _, c := range g.Components {
		c.Origin.File = cmp.Or(c.Origin.File, file)
	}
	redact(g, file, report)
	known := Identify(g, report)
	for _, c := range parallel.Filter(g.Components, func(c *graph.Component) bool {
		c.Edges = UniqueEdges(c.Edges)
		return slices.ContainsFunc(c.Edges, func(e graph.Edge) bool { return !known[e.To] })
	}) {
		c.Edges = slices.DeleteFunc(c.Edges, func(e graph.Edge) bool {
			if !known[e.To] {
				report.Warnf(c.Origin, "dangling-edge", "%s refers to %q, which is not in the document; add it, or remove the reference", c, e.To)
				report.Lose(c.ID, "edges", "the edge to "+e.To+" leads to no component")
			}
			return !known[e.To]
		})
	}
	listed := map[string]bool{}
	g.Document.Roots = slices.DeleteFunc(g.Document.Roots, func(id string) bool {
		if !known[id] {
			report.Warnf(graph.Position{File: file}, "dangling-edge", "the document describes %q, which is not in it; add it, or remove the reference", id)
			report.Lose("", "roots", "the root "+id+" is no component")
		}
		repeated := listed[id]
		listed[id] = true
		return repeated || !known[id]
	})
}

// Identify gives each component an ID of its own, and returns them all. A
// repeated ID is left to the first component that has it.
func Identify(g *graph.Graph, report *graph.Report) map[string]bool {
	known := make(map[string]bool, len(g.Components))
	var needy []*graph.Component
	for _, c := range g.Components {
		before := len(known)
		if c.ID != "" {
			known[c.ID] = true
		}
		if len(known) == before {
			needy = append(needy, c)
		}
	}
	if len(needy) == 0 {
		return known
	}
	var taken distinct.IDs
	for id := range known {
		taken.Reserve(id)
	}
	for _, c := range needy {
		id := taken.Reserve(cmp.Or(c.ID, c.PURL, c.String(), "unnamed"))
		if c.ID != "" {
			report.Warnf(c.Origin, "repeated-id", "%s has the id %q of an earlier component, and gets %q; make the ids unique", c, c.ID, id)
		}
		c.ID = id
	}
	return known
}

// UniqueEdges removes, in place, each edge that says the same as an earlier one.
func UniqueEdges(edges []graph.Edge) []graph.Edge {
	const fewEdges = 16
	kept := edges[:0]
	// An edge is compared only with those that look like it.
	type look struct{ to, scope, constraint, labels string }
	var alike map[look][]graph.Edge
	if len(edges) > fewEdges {
		alike = make(map[look][]graph.Edge, len(edges))
	}
	for _, e := range edges {
		earlier, key := kept, look{to: e.To, scope: e.Scope, constraint: e.Constraint}
		if alike != nil {
			if len(e.Labels) > 0 {
				key.labels = fmt.Sprint(e.Labels)
			}
			earlier = alike[key]
		}
		if slices.ContainsFunc(earlier, func(other graph.Edge) bool { return e.To == other.To && reflect.DeepEqual(e, other) }) {
			continue
		}
		if kept = append(kept, e); alike != nil {
			alike[key] = append(earlier, e)
		}
	}
	return kept
}
