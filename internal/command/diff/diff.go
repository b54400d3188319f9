// Package diff compares two graphs by meaning: IDs, order and the spelling of
// purls and licence expressions play no part.
package diff

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
)

// Diff is how a graph became another.
type Diff struct {
	Added   []Component `json:"added"`
	Removed []Component `json:"removed"`
	Changed []Component `json:"changed"`
}

// Component names a component; one that changed, as it is now.
type Component struct {
	Name    string `json:"name"`
	Version string `json:"version,omitzero"`
	PURL    string `json:"purl,omitzero"`
	License string `json:"license,omitzero"`
	// Changes are, for a component that was added, the vulnerabilities that it brings.
	Changes []Change `json:"changes,omitempty"`
}

// Change holds the values of a field that only the old or the new graph has.
type Change struct {
	Field string   `json:"field"`
	Old   []string `json:"old"`
	New   []string `json:"new"`
}

// documentName stands for the document among the changed components.
const documentName = "(the document)"

// Empty reports whether the graphs mean the same.
func (d Diff) Empty() bool { return len(d.Added)+len(d.Removed)+len(d.Changed) == 0 }

// Graphs compares two graphs.
func Graphs(before, after *graph.Graph) Diff {
	c := newComparison(before, after)
	var d Diff
	for _, old := range c.before.sorted {
		if c.newOf[old] == nil {
			d.Removed = append(d.Removed, describe(old, nil))
		}
	}
	for _, now := range c.after.sorted {
		old := c.oldOf[now]
		if old == nil {
			var brought changes
			brought.add("vulnerabilities", nil, vulnerabilities(c.after.findings[now.ID]))
			d.Added = append(d.Added, describe(now, brought))
		} else if found := c.changes(old, now); len(found) > 0 {
			d.Changed = append(d.Changed, describe(now, found))
		}
	}
	var document changes
	document.add("vulnerabilities", vulnerabilities(c.before.findings[""]), vulnerabilities(c.after.findings[""]))
	if len(document) > 0 {
		d.Changed = append(d.Changed, Component{Name: documentName, Changes: document})
	}
	return d
}

func describe(c *graph.Component, found changes) Component {
	return Component{
		Name:    display.Name(c),
		Version: c.Version,
		PURL:    c.PURL,
		License: display.License(c),
		Changes: found,
	}
}

// side is one of the two graphs, with what is looked up in it.
type side struct {
	*graph.Graph
	sorted   []*graph.Component
	byID     map[string]*graph.Component
	scopes   map[string]string
	findings map[string][]display.Finding
	// links holds what each component is tied to in other documents.
	links map[string][]string
}

func newSide(g *graph.Graph) side {
	return side{
		Graph:    g,
		sorted:   display.Sorted(g),
		byID:     g.ByID(),
		scopes:   scopes(g),
		findings: display.Findings(g),
		links:    externalLinks(g),
	}
}

type comparison struct {
	before, after side
	pairs
	// ignoreClasses says that one graph has its scopes on components and not on edges.
	ignoreClasses bool
}

func newComparison(before, after *graph.Graph) comparison {
	c := comparison{before: newSide(before), after: newSide(after)}
	c.pairs = pair(c.before, c.after)
	c.ignoreClasses = scopesOnlyComponents(before) || scopesOnlyComponents(after)
	return c
}
