package manifest2sbom

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/discover"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/scanned"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/merge"
)

// dropCovered takes out of found.Unread the manifests whose packages a job has brought: an
// SBOM that has packages of their type, or a cache that has them for their folder.
func dropCovered(found *discover.Found, job *discover.Job, g *graph.Graph) {
	if len(found.Unread) == 0 {
		return
	}
	format := job.Importer.Format()
	isSBOM := len(format.Patterns) == 0
	if !isSBOM && !isScannerCache(format) {
		return
	}
	hasType := map[string]bool{}
	for _, c := range g.Components {
		purlType, _, _ := strings.Cut(strings.TrimPrefix(c.PURL, "pkg:"), "/")
		hasType[purlType] = true
	}
	folders, vendored := job.ProjectFolders(), job.FilesOfDependencies(g)
	found.Unread = slices.DeleteFunc(found.Unread, func(m scanned.Manifest) bool {
		return vendored[m.Path] || hasType[scanned.PURLType(m.Path)] && (isSBOM || m.LiesIn(folders))
	})
}

// noteUnread says which manifests were left to a scanner, and that the product may have more dependencies.
func (r *Result) noteUnread(unread []scanned.Manifest) {
	if len(unread) == 0 {
		return
	}
	var report graph.Report
	report.Infof(graph.Position{}, scanned.Code, "%s", scanned.Advice(unread, true))
	r.add(report)
	r.doubted = append(r.doubted, doubtRoots(r.Graph, graph.Unknown)...)
}

// completeProjects returns the roots that their manifests call complete, if there is a
// supplementary list, which may add to them.
func completeProjects(inputs []merge.Input) (projects []*graph.Component) {
	if !slices.ContainsFunc(inputs, func(in merge.Input) bool { return in.Supplementary }) {
		return nil
	}
	for _, in := range inputs {
		isRoot := in.Graph.Document.RootSet()
		for _, c := range in.Graph.Components {
			if in.IsManifest && isRoot[c.ID] && c.Dependencies == graph.Complete {
				projects = append(projects, c)
			}
		}
	}
	return projects
}

// withoutDoubts returns the graph for a manifest. That lists the dependencies of one tool, so
// it loses nothing by being silent on the files of another.
func (r *Result) withoutDoubts(g *graph.Graph) *graph.Graph {
	if len(r.doubted) == 0 {
		return g
	}
	sure := *g
	sure.Components = slices.Clone(g.Components)
	for i, c := range sure.Components {
		if c.Dependencies == graph.Unknown && slices.Contains(r.doubted, c.ID) {
			root := *c
			root.Dependencies = graph.Complete
			sure.Components[i] = &root
		}
	}
	return &sure
}
