package discover

import (
	"path"
	"path/filepath"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/ownership"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
)

// absPath returns the absolute, slash-separated path of a file in the job's root.
func (j *Job) absPath(name string) string { return path.Join(filepath.ToSlash(j.Input.RootDir), name) }

func (j *Job) claims() ownership.Input {
	in := ownership.Input{Path: j.absPath(j.Input.Path), Supplementary: j.Supplementary}
	if j.Importer != nil && j.Supplementary {
		for _, dir := range j.Importer.Format().InstallDirs {
			in.Claims = append(in.Claims, ownership.Claim{Path: j.absPath(path.Join(j.Input.Dir(), dir))})
		}
	}
	if j.Input.RootDir != "" {
		quiet := *j.Input
		quiet.Report = &graph.Report{}
		for _, c := range ownership.ClaimsOf(j.Importer, &quiet) {
			c.Path = j.absPath(c.Path)
			in.Claims = append(in.Claims, c)
		}
	}
	return in
}

func claimsOf(jobs []*Job) (inputs []ownership.Input) {
	for _, job := range jobs {
		inputs = append(inputs, job.claims())
	}
	return inputs
}

// applyClaims takes out the jobs of a search that belong to another's project.
func (f *finder) applyClaims() {
	if len(f.Jobs) < 2 && len(f.Unread) == 0 {
		return
	}
	const batchSize = 64
	var inputs []ownership.Input
	for batch := range parallel.Batches(f.Jobs, batchSize, claimsOf) {
		inputs = append(inputs, batch...)
	}
	f.dropClaimedUnread(inputs)
	covers := ownership.Resolve(inputs)
	all := f.Jobs
	f.Jobs = nil
	for i, job := range all {
		switch cover, covered := covers[i]; {
		case !covered || !job.Input.Searched:
			f.Jobs = append(f.Jobs, job)
		case cover.Followed:
			f.followed = append(f.followed, job)
		default:
			f.report.Infof(graph.Position{File: job.Name()}, "claimed",
				"this belongs to %s, and is no project of its own", all[cover.By].Name())
		}
	}
}

// Graphs returns the graph of each of Jobs, as run gives it: nil if the job failed.
//
// A project that another follows is made a root of that one's graph, since a
// graph for each link of a chain would take quadratic time. If no graph has all
// of it, it is added to Jobs, unless the run has failed anyway.
func (f *Found) Graphs(run func([]*Job) []*graph.Graph, keepGoing bool) []*graph.Graph {
	for _, job := range slices.Concat(f.Jobs, f.followed) {
		job.Input.KeepGoing = keepGoing || job.MaySkip()
	}
	graphs := run(f.Jobs)
	hasFailed := false
	for i, job := range f.Jobs {
		hasFailed = hasFailed || graphs[i] == nil && !job.Input.KeepGoing
	}
	if len(f.followed) == 0 || hasFailed {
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
				projects[f.Jobs[i].absPath(c.Manifest)] = project{g, c.ID}
			}
		}
	}
	var left []*Job
	for _, job := range f.followed {
		if p, ok := projects[job.absPath(job.Input.Path)]; !ok {
			left = append(left, job)
		} else if d := &p.graph.Document; !slices.Contains(d.Roots, p.id) {
			d.Roots = append(d.Roots, p.id)
		}
	}
	f.Jobs = append(f.Jobs, left...)
	return append(graphs, run(left)...)
}
