package discover

import (
	"path"
	"path/filepath"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/ownership"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
)

// place returns the absolute path of a file in the job's root.
func (j *Job) place(name string) string { return path.Join(filepath.ToSlash(j.Input.RootDir), name) }

func (j *Job) claims() ownership.Input {
	in := ownership.Input{Path: j.place(j.Input.Path)}
	if claimer, ok := j.Importer.(ownership.Claimer); ok && j.Input.RootDir != "" {
		quiet := *j.Input
		quiet.Report = &graph.Report{}
		for _, c := range claimer.Claims(&quiet) {
			c.Path = j.place(c.Path)
			in.Claims = append(in.Claims, c)
		}
	}
	return in
}

// settleClaims takes out the jobs of a search that belong to another's project.
func (g *gatherer) settleClaims() {
	if len(g.Jobs) < 2 {
		return
	}
	const batchSize = 64
	var inputs []ownership.Input
	for some := range parallel.Batches(g.Jobs, batchSize, func(jobs []*Job) (some []ownership.Input) {
		for _, job := range jobs {
			some = append(some, job.claims())
		}
		return some
	}) {
		inputs = append(inputs, some...)
	}
	covers, all := ownership.Settle(inputs), g.Jobs
	g.Jobs = nil
	for i, job := range all {
		switch cover, covered := covers[i]; {
		case !covered || !job.Input.Searched:
			g.Jobs = append(g.Jobs, job)
		case cover.Followed:
			g.followed = append(g.followed, job)
		default:
			g.report.Infof(graph.Position{File: job.Name()}, "claimed", "this belongs to %s, and is no project of its own", all[cover.By].Name())
		}
	}
}

// Graphs returns the graph of each of Jobs, as run gives it: nil if the job failed.
//
// A project that another follows is made a root of that one's graph, since a
// graph for each link of a chain would cost by the square. If no graph has all
// of it, it is added to Jobs, unless the run has failed anyway.
func (f *Found) Graphs(run func([]*Job) []*graph.Graph, keepGoing bool) []*graph.Graph {
	graphs := run(f.Jobs)
	if len(f.followed) == 0 || !keepGoing && slices.Contains(graphs, nil) {
		return graphs
	}
	type project struct {
		graph *graph.Graph
		id    string
	}
	projects := map[string]project{}
	for i, g := range graphs {
		if _, follows := f.Jobs[i].Importer.(ownership.Claimer); g == nil || !follows {
			continue
		}
		for _, c := range g.Components {
			if c.Manifest != "" && c.Dependencies == graph.Complete {
				projects[f.Jobs[i].place(c.Manifest)] = project{g, c.ID}
			}
		}
	}
	var left []*Job
	for _, job := range f.followed {
		if p, ok := projects[job.place(job.Input.Path)]; !ok {
			left = append(left, job)
		} else if d := &p.graph.Document; !slices.Contains(d.Roots, p.id) {
			d.Roots = append(d.Roots, p.id)
		}
	}
	f.Jobs = append(f.Jobs, left...)
	return append(graphs, run(left)...)
}
