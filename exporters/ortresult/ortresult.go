// Package ortresult writes a graph as the result of the OSS Review Toolkit's
// analyzer, from which ORT's later steps go on.
package ortresult

import (
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// All returns the exporters for YAML and for JSON.
func All() []exporters.Exporter {
	// ".ort.yml" is no ending: it is the name of a project's own ORT configuration.
	yamlEndings := []string{"analyzer-result.yml", "analyzer-result.yaml", "ort-result.yml", "ort-result.yaml"}
	jsonEndings := []string{"analyzer-result.json", "ort-result.json", ".ort.json"}
	return []exporters.Exporter{
		exporter{"ort-yaml", "YAML", yamlEndings, encode.YAML},
		exporter{"ort-json", "JSON", jsonEndings, encode.JSON},
	}
}

type exporter struct {
	name, syntax string
	endings      []string
	write        func(io.Writer, any) error
}

func (e exporter) Format() exporters.Format {
	summary := "ORT analyzer result, as " + e.syntax
	return exporters.Format{Name: e.name, Summary: summary, Kind: exporters.SBOM, Endings: e.endings}
}

func (e exporter) Export(out exporters.Output, g *graph.Graph, opts exporters.Options) (graph.Report, error) {
	w := writer{
		result:  ortresult.Restore(&g.Document),
		ledger:  loss.Ledger{Format: "an ORT result", Plain: opts.Plain},
		sources: ort.NewSources(g),
		byID:    make(map[string]*item, len(g.Components)),
		omitted: map[string]bool{},
	}
	w.ledger.UseDefaults(g, loss.UnlabelledLicenses)
	w.list(g)
	w.connect()
	w.identify()
	w.describePackages()
	w.describeProjects()
	w.describeDependencies(&g.Document)
	w.describeRepository()
	w.describeRun(&g.Document)
	w.account(&g.Document)
	return w.ledger.Report, e.write(out, w.result)
}

type writer struct {
	result  *ortresult.Result
	ledger  loss.Ledger
	sources ort.Sources
	// items are the components that are written, and projects a part of them.
	items, projects []*item
	byID            map[string]*item
	omitted         map[string]bool
	// holder is the project that is made up for the packages of a graph that has none.
	holder *item
}

// item is a component in the result.
type item struct {
	*graph.Component
	id        ort.ID
	isProject bool
	// entry is the component's package. It is nil for a project, and for a
	// package that ORT could not resolve.
	entry *ort.Package
	// scopes are a project's dependencies, by the name of their scope.
	scopes map[string][]use
	// uses are the dependencies that the item brings to whatever depends on it.
	uses []use
	// detached are the dependencies of a package that it does not bring along.
	detached []scopedUse
	// read is the component as it reads back, and carried what it lacks, if there
	// is no entry to hold that.
	read    *graph.Component
	carried []loss.Entry
}

// list sorts the components into projects, packages and those left out.
func (w *writer) list(g *graph.Graph) {
	isRoot := g.Document.RootSet()
	var roots, others, packages []*item
	for _, c := range g.Components {
		it := &item{Component: c, isProject: isRoot[c.ID] || c.Manifest != ""}
		switch {
		case isRoot[c.ID]:
			roots = append(roots, it)
		case it.isProject:
			others = append(others, it)
		case w.sources.WhyOmitted(c) != "":
			w.ledger.Omit(c, w.sources.WhyOmitted(c))
			w.omitted[c.ID] = true
			continue
		default:
			packages = append(packages, it)
		}
		w.byID[c.ID] = it
	}
	w.projects = slices.Concat(roots, others)
	w.items = slices.Concat(w.projects, packages)
}

// identify gives each item an identifier of its own, the projects first.
func (w *writer) identify() {
	var taken ort.IDSet
	var namespaces distinct.IDs
	filed := map[string]bool{}
	for _, p := range w.projects {
		id := ort.ProjectID(p.Component)
		if id.Type == ortresult.HolderType {
			id.Type = ort.Unmanaged
		}
		// A scope is filed under its project's identifier less the type, so two
		// projects may share the rest only if they share no scope.
		scopes := slices.Collect(maps.Keys(p.scopes))
		prefix := id.Name + ":" + id.Version + ":"
		namespace := strings.TrimPrefix(namespaces.Reserve(prefix+id.Namespace), prefix)
		if slices.ContainsFunc(scopes, func(scope string) bool { return filed[qualify(id, scope)] }) {
			id.Type, id.Namespace = ort.Unmanaged, namespace
		}
		for _, scope := range scopes {
			filed[qualify(id, scope)] = true
		}
		p.id = taken.Reserve(id)
	}
	for _, p := range w.items[len(w.projects):] {
		p.id = taken.Reserve(ort.PackageID(p.Component))
	}
}

func qualify(project ort.ID, scope string) string { return project.Coordinates() + ":" + scope }

// account reads the result back, and carries or reports what differs.
func (w *writer) account(d *graph.Document) {
	kept := w.result.Graph("", &graph.Report{})
	index := kept.ByID()
	trueID := make(map[string]string, len(w.items))
	for _, it := range w.items {
		trueID[it.id.String()] = it.ID
	}
	kept.Rename(trueID)
	ortresult.MatchAdvisor(&kept.Document, d, w.result.Advisor)
	for _, it := range w.items {
		it.read = index[it.id.String()]
	}
	keptDocument := kept.Document

	loss.EachInParallel(&w.ledger, w.items, w.accountFor)
	for _, it := range w.items {
		if it.entry == nil {
			w.result.Labels.Carry(ortresult.Of+it.id.String()+":", it.carried)
		}
	}
	w.result.Labels.Carry("", w.ledger.CarryDocument(d, &keptDocument))
}

func (w *writer) accountFor(ledger *loss.Ledger, it *item) {
	it.read.ID = it.id.String()
	entries := ledger.Carry(ort.WithoutEdgesTo(w.omitted, it.Component, &ledger.Report), it.read)
	it.read = nil // frees the second graph as the labels grow
	if it.entry != nil {
		it.entry.Labels.Carry("", entries)
	} else {
		it.carried = entries
	}
}
