// Package builder exports a graph's root as builder-tool's project.yaml.
package builder

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/builderfile"
	"github.com/manifest2sbom/manifest2sbom/internal/emit"
)

// New returns the exporter.
func New() exporters.Exporter { return exporter{} }

type exporter struct{}

func (exporter) Format() exporters.Format {
	return exporters.Format{Name: "builder", Summary: "builder-tool project", Kind: exporters.Manifest, Endings: []string{builderfile.Name}}
}

func (exporter) Export(out exporters.Output, g *graph.Graph, _ exporters.Options) (graph.Report, error) {
	if len(g.Document.Roots) == 0 {
		return graph.Report{}, errors.New("the input does not say which component is the project; name it with --source-name")
	}
	index := g.ByID()
	root := index[g.Document.Roots[0]]
	p, err := project(root)
	if err != nil {
		return graph.Report{}, err
	}
	plan := declare(p, root, index)
	report := account(g, root, p, plan)
	return report, write(out, p)
}

// project returns all of the file but its dependencies. A version that
// builder-tool would refuse is left empty.
func project(root *graph.Component) (*builderfile.Project, error) {
	var sections []builderfile.Section
	fromBuilder := slices.ContainsFunc(root.Edges, func(e graph.Edge) bool { return graph.LabelValue(e.Labels, builderfile.LabelKey) != "" })
	for _, l := range root.Labels {
		if name, ok := strings.CutPrefix(l.Name, builderfile.LabelSection); ok {
			sections = append(sections, builderfile.Section{Name: name, JSON: l.Value})
		}
	}
	p := builderfile.ReadSections(sections)
	if !fromBuilder || graph.LabelValue(root.Labels, builderfile.LabelLanguage) != "" {
		p.Languages = []string{builderfile.Java}
	}
	p.Application = root.Type == "application"
	if builderfile.AcceptsVersion(root.Version) {
		p.Version = root.Version
	}
	for _, title := range []string{root.Summary, root.Description} {
		if title = strings.TrimSpace(title); writable(title) {
			p.Title = title
		}
	}
	p.Name = strings.TrimSpace(strings.TrimLeftFunc(root.Name, func(r rune) bool { return !builderfile.StartsName(r) }))
	if !writable(p.Name) {
		return nil, fmt.Errorf("%q cannot be the name of a builder project; give one with --source-name", root.Name)
	}
	return p, nil
}

// writable reports whether a text reads back as it is. builder-tool has no way
// to escape ${name}.
func writable(text string) bool {
	return text != "" && text == strings.ToValidUTF8(strings.TrimSpace(text), "") && !builderfile.HasReference(text)
}

// write puts a blank line between the sections.
func write(out io.Writer, p *builderfile.Project) error {
	for i, section := range sections(p) {
		if i > 0 {
			if _, err := io.WriteString(out, "\n"); err != nil {
				return err
			}
		}
		if err := emit.YAML(out, builderfile.Object{section}); err != nil {
			return err
		}
	}
	return nil
}

// sections puts vars first, since builder-tool expands in file order.
func sections(p *builderfile.Project) builderfile.Object {
	var info, dependencies, before, after builderfile.Object
	info.Add("name", p.Name)
	info.AddText("title", p.Title)
	info.AddText("version", p.Version)
	if p.Languages != nil {
		info.Add("languages", oneOrList(p.Languages))
	}
	before.Add("info", info)

	all := p.Sections
	if p.Application {
		all = withApplicationType(all)
	}
	for _, s := range all {
		if s.Name == "vars" {
			before.Add(s.Name, jsontext.Value(s.JSON))
		} else {
			after.Add(s.Name, jsontext.Value(s.JSON))
		}
	}
	for _, d := range p.Dependencies {
		dependencies.Add(d.Key, longForm(d))
	}
	if dependencies != nil {
		before.Add("dependencies", dependencies)
	}
	return append(before, after...)
}

// withApplicationType adds the type to the section java, which is a JSON object
// with at least one member if it is there.
func withApplicationType(sections []builderfile.Section) []builderfile.Section {
	const start = `{"type":"application"`
	sections = slices.Clone(sections)
	if i := slices.IndexFunc(sections, func(s builderfile.Section) bool { return s.Name == builderfile.Java }); i >= 0 {
		sections[i].JSON = start + "," + sections[i].JSON[1:]
		return sections
	}
	return append(sections, builderfile.Section{Name: builderfile.Java, JSON: start + "}"})
}

func longForm(d *builderfile.Dependency) builderfile.Object {
	entry := builderfile.Object{{Key: "location", Value: d.Location}}
	entry.AddText("group", d.Group)
	if d.Name != d.Key {
		entry.Add("name", d.Name)
	}
	entry.Add("version", d.Version)
	entry.AddText("classifier", d.Classifier)
	if d.IgnoreTransients {
		entry.Add("ignore_transients", true)
	}
	entry.Add("scope", oneOrList(d.Scopes))
	return entry
}

func oneOrList(texts []string) any {
	if len(texts) == 1 {
		return texts[0]
	}
	return texts
}
