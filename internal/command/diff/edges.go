package diff

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/filter"
)

// edge leads to a component of the new graph, if the old one lives on there, so
// that an upgrade changes no edge.
type edge struct {
	to    *graph.Component
	kind  graph.EdgeKind
	class graph.ScopeClass
	// constraint counts only where it is all that is known of the version.
	constraint string
}

func (c comparison) edgeChanges(old, now *graph.Component) (gone, come []string) {
	before, after := c.edges(old, c.before), c.edges(now, c.after)
	return edgeTexts(only(before, after)), edgeTexts(only(after, before))
}

func (c comparison) edges(from *graph.Component, in side) []edge {
	edges := make([]edge, len(from.Edges))
	for i, e := range from.Edges {
		to := in.byID[e.To]
		edges[i] = edge{to: to, kind: e.Kind, class: e.Class}
		if to.Version == "" {
			edges[i].constraint = e.Constraint
		}
		if e.Class == graph.Runtime || c.ignoreClasses { // to a consumer, no class means run time
			edges[i].class = ""
		}
		if successor := c.newOf[to]; successor != nil {
			edges[i].to = successor
		}
	}
	return edges
}

func edgeTexts(edges []edge) []string {
	var texts []string
	for _, e := range edges {
		texts = append(texts, e.to.String()+display.Brackets(string(e.kind), string(e.class), e.constraint))
	}
	return display.Distinct(texts)
}

func externalLinks(g *graph.Graph) map[string][]string {
	links := map[string][]string{}
	for _, l := range g.Document.Links {
		if l.To.URI != "" {
			links[l.From.ID] = append(links[l.From.ID], l.To.URI+display.Brackets(string(l.Kind), string(l.Class)))
		}
	}
	return links
}

// scopes says of each component whether it ships. CycloneDX says so on the component
// and SPDX on the edges, so this is what the two have in common.
func scopes(g *graph.Graph) map[string]string {
	found := make(map[string]string, len(g.Components))
	for id, usage := range filter.Usages(g) {
		found[id] = string(usage)
	}
	for _, c := range g.Components {
		if c.External {
			found[c.ID] += ", external"
		}
	}
	return found
}

// scopesOnlyComponents reports whether a graph scopes components and no edge.
func scopesOnlyComponents(g *graph.Graph) bool {
	scoped := false
	for _, c := range g.Components {
		scoped = scoped || c.Usage == graph.UsageOptional || c.Usage == graph.UsageExcluded
		for _, e := range c.Edges {
			if e.Class != "" {
				return false
			}
		}
	}
	return scoped
}
