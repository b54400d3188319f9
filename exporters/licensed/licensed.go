// Package licensed writes a configuration for GitHub's licensed, with a manifest
// of the components whose files are known and a cached record for each package.
package licensed

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

const configFile = ".licensed.yml"

// All returns the exporter licensed.
func All() []exporters.Exporter { return []exporters.Exporter{exporter{}} }

type exporter struct{}

func (exporter) Format() exporters.Format {
	return exporters.Format{
		Name:    "licensed",
		Summary: "licensed configuration, manifest and cached records",
		Kind:    exporters.Manifest,
		Folder:  true,
	}
}

// Leftovers returns the patterns of the files that would read back as packages if
// an earlier run, or licensed itself, left them in the output folder.
func (exporter) Leftovers() []string {
	const anyCache = licensed.DefaultCache + "/**/"
	sources := "{" + strings.Join(licensed.Types(), ",") + ",rubygem,rubygems}"
	return []string{
		anyCache + "*" + licensed.RecordEnding,
		anyCache + sources + "/**/*" + licensed.OldRecordEnding,
		anyCache + licensed.DefaultManifest,
	}
}

// writer plans the files of one export, and what a reader gets back from them.
type writer struct {
	ledger loss.Ledger
	// kept holds each component that is written, as it reads back.
	kept map[*graph.Component]*graph.Component
	// owners tells which component has the purl that a record reads back with.
	owners map[string]*graph.Component
	// omitted holds the reason for each component that is not written.
	omitted  map[*graph.Component]string
	document graph.Document
}

func (exporter) Export(out exporters.Output, g *graph.Graph, _ exporters.Options) (graph.Report, error) {
	w := &writer{
		ledger: loss.Ledger{Format: "licensed", Manifest: true},
		kept:   map[*graph.Component]*graph.Component{}, owners: map[string]*graph.Component{},
		omitted: map[*graph.Component]string{},
	}
	apps := findApps(g)
	placeCaches(apps)
	for _, a := range apps {
		w.plan(a)
	}
	if err := writeFiles(out, apps); err != nil {
		return graph.Report{}, err
	}
	for _, c := range g.Components {
		if kept := w.kept[c]; kept != nil {
			w.ledger.Lose(c, kept)
		} else {
			w.ledger.Omit(c, cmp.Or(w.omitted[c], "licensed has nothing above its apps"))
		}
	}
	w.ledger.LoseDocument(&g.Document, &w.document)
	return w.ledger.Report, nil
}

// findApps makes an app of each project, with all that the project leads to:
// licensed lists indirect dependencies too. The first app gets what none leads to.
func findApps(g *graph.Graph) []*app {
	index := g.ByID()
	var apps []*app
	taken := map[string]bool{}
	for _, id := range g.Document.Roots {
		for _, project := range projectsOf(index[id], index) {
			if !taken[project.ID] {
				apps = append(apps, &app{project: project})
			}
			taken[project.ID] = true
		}
	}
	for _, id := range g.Document.Roots {
		taken[id] = true
	}
	if len(apps) == 0 {
		apps = []*app{{}}
	}
	reached := map[*graph.Component]bool{}
	for _, a := range apps {
		if a.project != nil {
			a.packages = reachable(a.project, index, taken)
		}
		for _, c := range a.packages {
			reached[c] = true
		}
	}
	for _, c := range g.Components {
		if !reached[c] && !taken[c.ID] {
			apps[0].packages = append(apps[0].packages, c)
		}
	}
	return apps
}

// projectsOf returns a root, or the projects below one that only holds them together.
func projectsOf(root *graph.Component, index map[string]*graph.Component) []*graph.Component {
	var projects []*graph.Component
	for _, e := range root.Edges {
		projects = append(projects, index[e.To])
	}
	hasPackage := slices.ContainsFunc(projects, func(c *graph.Component) bool { return c.Manifest == "" })
	if root.Manifest != "" || len(projects) == 0 || hasPackage {
		return []*graph.Component{root}
	}
	return projects
}

// reachable returns what a project leads to, the nearest first. It does not enter the IDs in stop.
func reachable(from *graph.Component, index map[string]*graph.Component, stop map[string]bool) []*graph.Component {
	found, seen := []*graph.Component{from}, map[string]bool{}
	for i := 0; i < len(found); i++ {
		for _, e := range found[i].Edges {
			ships := e.Kind == graph.DependsOn || e.Kind == graph.Contains || licensed.IsIndirect(e)
			if ships && !seen[e.To] && !stop[e.To] {
				seen[e.To] = true
				found = append(found, index[e.To])
			}
		}
	}
	return found[1:]
}

// keep notes how a component reads back, and returns the ID that an edge to it gets.
// If c is nil, the reader finds a component that the graph lacks, and the ID is unused.
func (w *writer) keep(c, kept *graph.Component) string {
	w.document.Incomplete = w.document.Incomplete || licensed.Incomplete(kept)
	if c == nil {
		w.ledger.Report.Lose("", "component", kept.String()+" is no component, but reads as one in licensed")
		return "\x00" + kept.ID
	}
	kept.ID = c.ID
	if first := w.kept[c]; first == nil {
		w.kept[c] = kept
	} else if len(loss.Changes(first, kept)) > 0 {
		return w.keep(nil, kept) // the apps treat it differently
	}
	return c.ID
}
