package filter

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/marker"
)

// Scopes says which dependencies to leave out.
type Scopes struct {
	// Names are scopes in a source's own words, scope classes, or usages.
	Names []string
	// NoDev adds all that is only for building, developing or testing.
	NoDev bool
}

// Apply leaves the scopes out, notes that in a label, and reports whether the graph changed.
func (s Scopes) Apply(g *graph.Graph, report *graph.Report) bool {
	if !s.NoDev && len(s.Names) == 0 {
		return false
	}
	s.warnOfUnused(g, report)
	s.warnOfMarkedButRequired(g, report)
	linksBefore := len(g.Document.Links)
	g.Document.Links = slices.DeleteFunc(g.Document.Links, func(l graph.Link) bool {
		return s.dropsEdge(graph.Edge{Scope: l.Scope, Class: l.Class})
	})
	changed := Graph(g, s.dropsEdge, s.dropsComponent, report)
	if !changed && len(g.Document.Links) == linksBefore {
		return false
	}

	names := slices.Clone(s.Names)
	if s.NoDev {
		names = append(names, string(graph.Build), string(graph.Dev), string(graph.Test))
	}
	label := graph.Label{Name: "excluded-scopes", Value: strings.Join(distinct.Items(names), ", ")}
	g.Document.Labels = append(g.Document.Labels, label)
	return true
}

func (s Scopes) has(name string) bool { return name != "" && slices.Contains(s.Names, name) }

func (s Scopes) dropsEdge(e graph.Edge) bool {
	return s.has(e.Scope) || s.has(string(e.Class)) || s.NoDev && e.Class.Development()
}

func (s Scopes) dropsComponent(c *graph.Component) bool {
	if s.has(string(c.Usage)) {
		return true
	}
	return s.NoDev && (c.Usage == graph.UsageExcluded || marker.IsDevelopment(c.Labels))
}

func (s Scopes) warnOfMarkedButRequired(g *graph.Graph, report *graph.Report) {
	isRoot := g.Document.RootSet()
	for _, c := range g.Components {
		isRequired := c.Usage == graph.UsageRequired && !isRoot[c.ID]
		if s.NoDev && isRequired && marker.IsDevelopment(c.Labels) {
			report.Warnf(c.Origin, "required-left-out",
				"%s says that it is required, but a property says that it is for development, so it is left out; "+
					"correct one of the two", c)
		}
	}
}

func (s Scopes) warnOfUnused(g *graph.Graph, report *graph.Report) {
	used := map[string]bool{}
	for _, c := range g.Components {
		used[string(c.Usage)] = true
		for _, e := range c.Edges {
			used[e.Scope] = true
			used[string(e.Class)] = true
		}
	}
	for _, l := range g.Document.Links {
		used[l.Scope] = true
		used[string(l.Class)] = true
	}
	delete(used, "")
	known := slices.Sorted(maps.Keys(used))
	for _, name := range s.Names {
		if !used[name] {
			advice := suggest.Or("the scopes are: "+cmp.Or(strings.Join(known, ", "), "none"), name, known)
			report.Warnf(graph.Position{}, "unused-scope", "no dependency has the scope %q; %s", name, advice)
		}
	}
}
