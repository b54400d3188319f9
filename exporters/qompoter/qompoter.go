// Package qompoter writes a graph's root as a qompoter.json.
package qompoter

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

// All returns the exporter qompoter.
func All() []exporters.Exporter { return []exporters.Exporter{exporter{}} }

type exporter struct{}

func (exporter) Format() exporters.Format {
	return exporters.Format{
		Name:    "qompoter",
		Summary: "Qompoter project",
		Kind:    exporters.Manifest,
		Endings: []string{qompoter.FileName},
	}
}

func (exporter) Export(out exporters.Output, g *graph.Graph, _ exporters.Options) (graph.Report, error) {
	if len(g.Document.Roots) == 0 {
		return graph.Report{}, errors.New(
			"the input does not say which component is the project; name it with --source-name")
	}
	index := g.ByID()
	root := index[g.Document.Roots[0]]
	if strings.TrimSpace(root.Name) == "" {
		return graph.Report{}, errors.New("the project has no name; give one with --source-name")
	}
	p := planRequirements(root, normalize.DirectEdges(g, root), index)
	content, err := render(root, p.requirements)
	if err != nil {
		return graph.Report{}, err
	}
	report, err := reportLosses(g, root, p, content)
	if err == nil {
		_, err = io.WriteString(out, content)
	}
	return report, err
}

// reportLosses reads the file back, and reports how the graph differs from that.
func reportLosses(g *graph.Graph, root *graph.Component, p *plan, content string) (graph.Report, error) {
	var remarks graph.Report
	manifest := qompoter.Parse(qompoter.FileName, content, &remarks)
	if remarks.Has(graph.Error) {
		return graph.Report{}, errors.New("the project's qompoter:* labels make no valid manifest; remove them")
	}
	kept := map[*graph.Component]*graph.Component{root: manifest.Component()}
	open := false
	find := func(r qompoter.Requirement) (*graph.Component, []qompoter.Requirement) {
		c := r.Package("", &remarks).Component()
		kept[p.owners[r.Name.Project()]] = c
		open = open || qompoter.Open(c, r.Version)
		return c, nil
	}
	linker := qompoter.NewLinker(kept[root], find, &remarks)
	linker.Link(manifest.Requirements)
	back := linker.Graph
	back.Document.Incomplete = back.Document.Incomplete || open

	originalID := make(map[string]string, len(kept))
	for c, read := range kept {
		originalID[read.ID] = c.ID
	}
	back.Rename(originalID)

	ledger := loss.Ledger{Format: qompoter.FileName, Manifest: true}
	ledger.LoseDocument(&g.Document, &back.Document)
	for _, c := range g.Components {
		if read := kept[c]; read != nil {
			read.Edges = normalize.UniqueEdges(read.Edges)
			ledger.Lose(c, read)
		} else {
			ledger.Omit(c, cmp.Or(p.refusals[c], "a qompoter.json holds one project and its direct dependencies"))
		}
	}
	return ledger.Report, nil
}
