// Package builder exports a graph's root as builder-tool's project.yaml.
package builder

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

// All returns the exporter builder.
func All() []exporters.Exporter { return []exporters.Exporter{exporter{}} }

type exporter struct{}

var errNoRoot = errors.New("the input does not say which component is the project; name it with --source-name")

func (exporter) Format() exporters.Format {
	return exporters.Format{
		Name:    "builder",
		Summary: "builder-tool project",
		Kind:    exporters.Manifest,
		Endings: []string{builder.Name},
	}
}

func (exporter) Export(out exporters.Output, g *graph.Graph, _ exporters.Options) (graph.Report, error) {
	if len(g.Document.Roots) == 0 {
		return graph.Report{}, errNoRoot
	}
	index := g.ByID()
	root := index[g.Document.Roots[0]]
	p, err := project(root)
	if err != nil {
		return graph.Report{}, err
	}
	plan := declare(p, root, normalize.DirectEdges(g, root), index)
	report := account(g, root, p, plan)
	return report, write(out, p)
}

// project returns all of the file but its dependencies. A version that
// builder-tool would refuse is left empty.
func project(root *graph.Component) (*builder.Project, error) {
	var sections []builder.Section
	for _, l := range root.Labels {
		if name, ok := strings.CutPrefix(l.Name, builder.LabelSection); ok {
			sections = append(sections, builder.Section{Name: name, JSON: l.Value})
		}
	}
	p := builder.ReadSections(sections)
	fromBuilder := slices.ContainsFunc(root.Edges, func(e graph.Edge) bool {
		return graph.LabelValue(e.Labels, builder.LabelKey) != ""
	})
	if !fromBuilder || graph.LabelValue(root.Labels, builder.LabelLanguage) != "" {
		p.Languages = []string{builder.Java}
	}
	p.Application = root.Type == "application"
	if version := strings.TrimPrefix(root.Version, "v"); builder.AcceptsVersion(version) {
		p.Version = version
	}
	for _, title := range []string{root.Summary, root.Description} {
		title = strings.TrimSpace(title)
		if writable(title) {
			p.Title = title
		}
	}
	p.Name = strings.TrimSpace(strings.TrimLeftFunc(root.Name, func(r rune) bool { return !builder.StartsName(r) }))
	if !writable(p.Name) {
		return nil, fmt.Errorf("%q cannot be the name of a builder project; give one with --source-name", root.Name)
	}
	return p, nil
}

// writable reports whether a text reads back as it is. builder-tool has no way
// to escape ${name}.
func writable(text string) bool {
	return text != "" && text == strings.ToValidUTF8(strings.TrimSpace(text), "") && !builder.HasReference(text)
}
