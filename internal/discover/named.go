package discover

import (
	"io"
	"os"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/envelope"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

func (g *gatherer) addDescriptor(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	g.addStream(path, file)
	return nil
}

func (g *gatherer) addStream(name string, r io.Reader) {
	if r == nil {
		g.fail(name, "unreadable", "there is no standard input; name a file")
		return
	}
	job := g.newJob(nil, name)
	if name == "-" {
		job = g.newJob(g.roots[g.Root], name)
	}
	g.addNamed(job, job.loadStream(r, g.maxBytes(name)))
}

func (g *gatherer) addFile(root *rootfs.FS, name string) {
	if !g.firstSight(root, name) {
		return
	}
	job := g.newJob(root, name)
	g.addNamed(job, job.loadFile(g.maxBytes(name)))
}

// maxBytes returns the lowest limit that is certain before a file is read.
func (g *gatherer) maxBytes(name string) int64 {
	switch {
	case len(g.byName(strings.TrimSuffix(name, ".gz"))) > 0:
		return limit.Manifest
	case slices.ContainsFunc(g.Importers, readsSBOMs):
		return limit.SBOM
	}
	return limit.Archive
}

// addNamed adds a job for each document in a file that the user named.
func (g *gatherer) addNamed(job *Job, loaded bool) {
	var documents []string
	if loaded {
		documents = envelope.Open(job.Input.Path, job.Input.Content, job.Input.Report)
	}
	if job.Input.Report.Has(graph.Error) {
		g.Jobs = append(g.Jobs, job)
		return
	}
	for _, document := range documents {
		job.Input.Content = document
		g.recognize(job)
		g.Jobs = append(g.Jobs, job)
		next := *job.Input
		next.Report = &graph.Report{}
		job = &Job{Input: &next, workDir: g.workDir}
	}
}
