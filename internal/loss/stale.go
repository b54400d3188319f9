package loss

import (
	"reflect"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// retargetEdges mends the carried edges of a document whose IDs another tool has
// replaced, as Dependency-Track does in an export. Most of our IDs are purls, and
// those still name their component. Any other such edge is dropped as stale.
func (c *Carried) retargetEdges(g *graph.Graph, report *graph.Report) {
	targets := edgeTargets{graph: g}
	for _, component := range g.Components {
		if facts := c.components[component]; facts != nil {
			c.components[component] = targets.retarget(component, facts, report)
		}
	}
}

// edgeTargets makes each of its indexes when it is first needed.
type edgeTargets struct {
	graph  *graph.Graph
	byID   map[string]*graph.Component
	byPURL map[string][]string
}

// retarget changes a component's facts in place, and returns those that stay.
func (t *edgeTargets) retarget(owner *graph.Component, facts []fact, report *graph.Report) []fact {
	kept := facts[:0]
	for _, f := range facts {
		edge, isEdge := reflect.TypeAssert[graph.Edge](f.value)
		if !isEdge || t.isKnown(owner, edge.To) {
			kept = append(kept, f)
			continue
		}
		ids := t.withPURL(edge.To)
		switch {
		case len(ids) == 1:
			edge.To = ids[0]
			f.value = reflect.ValueOf(edge)
			kept = append(kept, f)
		case !f.standIn:
			report.Warnf(owner.Origin, "stale-carried-fact",
				"%s%s of %s names %q, which is not in the document; remove the entry", Prefix, f.name, owner, edge.To)
			report.Lose(owner.ID, Prefix+f.name, "the edge to "+edge.To+" leads to no component")
		}
	}
	return kept
}

// isKnown also takes an ID that a native edge dangles to, which is the document's own fault.
func (t *edgeTargets) isKnown(owner *graph.Component, id string) bool {
	if t.byID == nil {
		t.byID = t.graph.ByID()
	}
	return t.byID[id] != nil || slices.ContainsFunc(owner.Edges, func(e graph.Edge) bool { return e.To == id })
}

// withPURL returns the IDs of the components that have a purl, in any spelling.
func (t *edgeTargets) withPURL(text string) []string {
	if t.byPURL == nil {
		t.byPURL = map[string][]string{}
		for _, c := range t.graph.Components {
			if key := purl.Key(c.PURL); key != "" {
				t.byPURL[key] = append(t.byPURL[key], c.ID)
			}
		}
	}
	return t.byPURL[purl.Key(text)]
}
