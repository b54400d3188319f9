// Package ortproject writes a graph as the flat list of dependencies that the
// OSS Review Toolkit reads from an ortproject file.
package ortproject

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortproject"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

var errTooLarge = errors.New(
	"the file would be over the 3 MiB of YAML that ORT reads; use -o ortproject-json, or -o ort-yaml")

// All returns the exporters for YAML and for JSON.
func All() []exporters.Exporter {
	return []exporters.Exporter{
		exporter{"ortproject", "YAML", []string{"ortproject.yml", "ortproject.yaml"}, encode.YAML},
		exporter{"ortproject-json", "JSON", []string{"ortproject.json"}, encode.JSON},
	}
}

type exporter struct {
	name, syntax string
	endings      []string
	write        func(io.Writer, any) error
}

func (e exporter) Format() exporters.Format {
	summary := "ORT project file, as " + e.syntax
	return exporters.Format{Name: e.name, Summary: summary, Kind: exporters.Manifest, Endings: e.endings}
}

func (e exporter) Export(out exporters.Output, g *graph.Graph, opts exporters.Options) (graph.Report, error) {
	w := writer{
		graph:   g,
		ledger:  loss.Ledger{Format: "an ortproject file", Plain: opts.Plain, Manifest: true},
		fileID:  make(map[string]string, len(g.Components)),
		omitted: map[string]bool{},
	}
	file := w.file()
	var text bytes.Buffer
	if err := e.write(&text, &file); err != nil {
		return w.ledger.Report, err
	}
	if e.syntax == "YAML" && utf8.RuneCount(text.Bytes()) > ortproject.MaxYAML {
		return w.ledger.Report, errTooLarge
	}
	_, err := text.WriteTo(out)
	return w.ledger.Report, err
}

type writer struct {
	graph  *graph.Graph
	ledger loss.Ledger
	// fileID holds the ID that our importer gives each component. A manifest keeps
	// no IDs, so carried edges must use these.
	fileID  map[string]string
	omitted map[string]bool
}

// entry is a dependency with the component that it stands for.
type entry struct {
	ortproject.Dependency
	component *graph.Component
	// kept is what a reader gets from the entry's own fields.
	kept *graph.Component
}

func (w *writer) file() ortproject.File {
	root, isStandIn := w.root()
	file := ortproject.FileOf(root)
	project := file.Project()
	w.fileID[root.ID] = project.ID
	entries := w.entries(root)
	scopes := ortproject.InheritedScopes(w.graph, root)

	root = w.inFileTerms(root)
	edgesTo := make(map[string][]graph.Edge, len(root.Edges))
	for _, e := range root.Edges {
		edgesTo[e.To] = append(edgesTo[e.To], e)
	}
	document := graph.Document{Roots: []string{root.ID}}
	for _, e := range entries {
		direct := edgesTo[e.kept.ID]
		e.place(direct, scopes[e.component.ID], !w.ledger.Plain)
		e.Labels.Carry("", w.ledger.Carry(w.inFileTerms(e.component), e.kept))
		read := e.Edges(e.kept.ID)
		unresolved := e.kept.Unresolved
		if !w.ledger.Plain {
			carried := w.ledger.Carry(&graph.Component{Edges: direct}, &graph.Component{Edges: read})
			e.Labels.Carry(ortproject.OfProject, carried)
			read, unresolved = direct, e.component.Unresolved
		}
		project.Edges = append(project.Edges, read...)
		document.Incomplete = document.Incomplete || unresolved
		file.Dependencies = append(file.Dependencies, e.Dependency)
	}

	if isStandIn {
		w.ledger.Report.Lose("", "component", "there is no root, and an ortproject file needs a project: "+
			"it is named "+file.ProjectName+"; name it with --source-name")
	} else {
		w.ledger.Lose(root, project)
	}
	w.ledger.LoseDocument(&w.graph.Document, &document)
	w.warnOfHiddenLicenses(entries)
	w.warnOfSharedPackages(entries)
	return file
}

// root returns the component that becomes the project. Any further roots are
// listed as dependencies.
func (w *writer) root() (root *graph.Component, isStandIn bool) {
	d := &w.graph.Document
	if len(d.Roots) == 0 {
		return &graph.Component{Name: cmp.Or(d.Name, "unnamed")}, true
	}
	i := slices.IndexFunc(w.graph.Components, func(c *graph.Component) bool { return c.ID == d.Roots[0] })
	return w.graph.Components[i], false
}

// entries lists every component but the root that ORT can take.
func (w *writer) entries(root *graph.Component) []*entry {
	var entries []*entry
	var names namer
	sources := ort.NewSources(w.graph)
	for _, c := range w.graph.Components {
		if c == root {
			continue
		}
		located := sources.Locate(c)
		e := &entry{Dependency: ortproject.DependencyOf(&located), component: c}
		reason := sources.WhyOmitted(c)
		if reason == "" {
			reason = names.name(e)
		}
		if reason != "" {
			w.ledger.Omit(c, reason)
			w.omitted[c.ID] = true
			continue
		}
		e.kept = e.Component()
		w.fileID[c.ID] = e.kept.ID
		entries = append(entries, e)
	}
	return entries
}

// inFileTerms returns a copy of a component whose edges lead to the file's IDs.
func (w *writer) inFileTerms(c *graph.Component) *graph.Component {
	renamed := *ort.WithoutEdgesTo(w.omitted, c, &w.ledger.Report)
	renamed.Edges = slices.Clone(renamed.Edges)
	for i, e := range renamed.Edges {
		renamed.Edges[i].To = w.fileID[e.To]
	}
	return &renamed
}
