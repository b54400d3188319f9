package builder

import (
	"cmp"
	"slices"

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
	back := classpath.Build(classpath.OfProject(&read), fileAlone{}, &graph.Report{})

	kept := pair(back, root, p, plan)
	trueID := make(map[string]string, len(kept))
	for _, c := range back.Components {
		trueID[c.ID] = "added " + c.ID
	}
	for c, other := range kept {
		trueID[other.ID] = c.ID
	}
	back.Rename(trueID)

	ledger.LoseDocument(&g.Document, &back.Document)
	if len(kept) < len(back.Components) {
		ledger.Report.Lose("", "component", "entries that led to one component read as several, as when one lost a version conflict")
	}
	for _, c := range g.Components {
		if kept[c] != nil {
			ledger.Lose(c, kept[c])
		} else {
			ledger.Omit(c, cmp.Or(plan.refusals[c], "a project.yaml holds one project and its direct dependencies, each once"))
		}
	}
	return ledger.Report
}

// fileAlone finds nothing but what the entries say.
type fileAlone map[string]*classpath.Library

// Find implements [classpath.Finder].
func (f fileAlone) Find(_ *builder.Project, d *builder.Dependency) *classpath.Library {
	l := classpath.Declared(d)
	f[l.Component.ID] = cmp.Or(f[l.Component.ID], l)
	return f[l.Component.ID]
}

// pair finds, for each true component, the one that a reader gets for it: of those
// that an entry leads to, the one with its version, and else any.
func pair(back *graph.Graph, root *graph.Component, p *builder.Project, plan plan) map[*graph.Component]*graph.Component {
	sources := make(map[string][]*graph.Component, len(p.Dependencies))
	for _, d := range p.Dependencies {
		sources[d.Key] = plan.sources[d]
	}
	index := back.ByID()
	project := index[back.Document.Roots[0]]
	kept, taken := map[*graph.Component]*graph.Component{root: project}, map[*graph.Component]bool{}
	for _, sameVersion := range []bool{true, false} {
		for _, e := range project.Edges {
			other := index[e.To]
			if taken[other] {
				continue
			}
			candidates := sources[graph.LabelValue(e.Labels, builder.LabelKey)]
			fits := func(c *graph.Component) bool { return kept[c] == nil && (!sameVersion || c.Version == other.Version) }
			if i := slices.IndexFunc(candidates, fits); i >= 0 {
				kept[candidates[i]], taken[other] = other, true
			}
		}
	}
	return kept
}
