package builder

import (
	"cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/classpath"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// account reports how the graph differs from what a reader gets from the file alone.
func account(g *graph.Graph, root *graph.Component, p *builder.Project, plan plan) graph.Report {
	ledger := loss.Ledger{Format: builder.Name, Manifest: true}
	read := *p
	read.Version = cmp.Or(p.Version, builder.DefaultVersion)
	back := classpath.Build(classpath.OfProject(&read), entryFinder{}, &graph.Report{})

	kept := pair(back, root, p, plan)
	originalID := make(map[string]string, len(kept))
	for _, c := range back.Components {
		originalID[c.ID] = "added " + c.ID
	}
	for c, other := range kept {
		originalID[other.ID] = c.ID
	}
	back.Rename(originalID)

	ledger.LoseDocument(&g.Document, &back.Document)
	if len(kept) < len(back.Components) {
		ledger.Report.Lose("", "component",
			"entries that led to one component read as several, as when one lost a version conflict")
	}
	for _, c := range g.Components {
		if kept[c] != nil {
			ledger.Lose(c, kept[c])
		} else {
			const usualReason = "a project.yaml holds one project and its direct dependencies, each once"
			ledger.Omit(c, cmp.Or(plan.refusals[c], usualReason))
		}
	}
	return ledger.Report
}

// entryFinder finds nothing but what the entries say.
type entryFinder map[string]*classpath.Library

// Find implements [classpath.Finder].
func (f entryFinder) Find(_ *builder.Project, d *builder.Dependency) *classpath.Library {
	l := classpath.Declared(d)
	f[l.Component.ID] = cmp.Or(f[l.Component.ID], l)
	return f[l.Component.ID]
}

// pairs leads from each exported component to the one that a reader gets for it.
type pairs map[*graph.Component]*graph.Component

// pair matches each entry's component in the graph that is read back with one that
// the entry was made from. Equal versions are matched first.
func pair(back *graph.Graph, root *graph.Component, p *builder.Project, plan plan) pairs {
	sources := make(map[string][]*graph.Component, len(p.Dependencies))
	for _, d := range p.Dependencies {
		sources[d.Key] = plan.sources[d]
	}
	index := back.ByID()
	project := index[back.Document.Roots[0]]
	kept := pairs{root: project}
	taken := map[*graph.Component]bool{}
	for _, sameVersion := range []bool{true, false} {
		for _, e := range project.Edges {
			read := index[e.To]
			if taken[read] {
				continue
			}
			for _, c := range sources[graph.LabelValue(e.Labels, builder.LabelKey)] {
				if kept[c] == nil && (!sameVersion || c.Version == read.Version) {
					kept[c] = read
					taken[read] = true
					break
				}
			}
		}
	}
	return kept
}
