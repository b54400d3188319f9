package filter

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Usages returns the widest use that some path allows each component, by its ID.
// The excluded ones are those that --no-dev leaves out.
func Usages(g *graph.Graph) map[string]graph.Usage {
	noDev := Scopes{NoDev: true}
	noOptional := Scopes{NoDev: true, Names: []string{string(graph.Optional), string(graph.UsageOptional)}}
	shipped, _ := remaining(g, noDev.dropsEdge, noDev.dropsComponent)
	required, _ := remaining(g, noOptional.dropsEdge, noOptional.dropsComponent)

	usages := make(map[string]graph.Usage, len(g.Components))
	for _, c := range g.Components {
		switch {
		case required[c.ID]:
			usages[c.ID] = graph.UsageRequired
		case shipped[c.ID]:
			usages[c.ID] = graph.UsageOptional
		default:
			usages[c.ID] = graph.UsageExcluded
		}
	}
	return usages
}
