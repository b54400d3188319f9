package sysand

import (
	"cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

// account reports the difference between the graph and what the files read as.
func (w *writer) account() {
	var roots []*sysand.Project
	for _, m := range w.members {
		roots = append(roots, m.Project)
	}
	back, _ := sysand.Link(roots, nil, w.finder())
	kept := w.pair(back)

	originalID := make(map[string]string, len(kept))
	for c, read := range kept {
		originalID[read.ID] = c.ID
	}
	for _, read := range back.Components {
		if originalID[read.ID] == "" {
			originalID[read.ID] = "added " + read.ID
			w.ledger.Report.Lose("", "component", read.String()+" is not in the input, but Sysand brings it in")
		}
	}
	back.Rename(originalID)

	w.ledger.LoseDocument(&w.graph.Document, &back.Document)
	for _, c := range w.graph.Components {
		if read := kept[c]; read != nil {
			read.Edges = normalize.UniqueEdges(read.Edges)
			w.ledger.Lose(c, read)
		} else {
			const usualReason = "a .project.json lists only the direct dependencies of its project"
			w.ledger.Omit(c, cmp.Or(w.refusals[c.ID], usualReason))
		}
	}
}

// pair finds what each component reads as: a member, the target of a usage, or a
// standard library that another one brings in.
func (w *writer) pair(back *graph.Graph) map[*graph.Component]*graph.Component {
	kept, taken := map[*graph.Component]*graph.Component{}, map[*graph.Component]bool{}
	match := func(c, read *graph.Component) {
		if read != nil && kept[c] == nil && !taken[read] {
			kept[c] = read
			taken[read] = true
		}
	}
	for i, m := range w.members {
		match(m.component, back.Components[i])
	}
	byID := back.ByID()
	for i, m := range w.members {
		for j, target := range m.targets {
			match(target, byID[back.Components[i].Edges[j].To])
		}
	}
	for _, c := range w.graph.Components {
		match(c, byID[c.PURL])
	}
	return kept
}
