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

func (f *finder) addDescriptor(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	f.addStream(path, file)
	return nil
}

func (f *finder) addStream(name string, r io.Reader) {
	if r == nil {
		f.fail(name, "unreadable", "there is no standard input; name a file")
		return
	}
	job := f.newJob(nil, name)
	if name == "-" {
		job = f.newJob(f.roots[f.Root], name)
	}
	job.loadStream(r, f.maxBytes(name))
	f.addNamed(job)
}

func (f *finder) addFile(root *rootfs.FS, name string) {
	isNew := f.markSeen(root, name)
	if !isNew {
		return
	}
	job := f.newJob(root, name)
	job.loadFile(f.maxBytes(name))
	f.addNamed(job)
}

// maxBytes returns the lowest limit that is certain before a file is read.
func (f *finder) maxBytes(name string) int64 {
	switch {
	case len(f.byName(strings.TrimSuffix(name, ".gz"))) > 0:
		return limit.Manifest
	case slices.ContainsFunc(f.Importers, readsSBOMs):
		return limit.SBOM
	}
	return limit.Archive
}

// addNamed adds a job for each document in a file that the user named.
func (f *finder) addNamed(job *Job) {
	var documents []string
	if !job.failed() {
		documents = envelope.Open(job.Input.Path, job.Input.Content, job.Input.Report)
	}
	if job.failed() {
		f.Jobs = append(f.Jobs, job)
		return
	}
	for _, document := range documents {
		job.Input.Content = document
		f.recognize(job)
		f.Jobs = append(f.Jobs, job)
		next := *job.Input
		next.Report = &graph.Report{}
		job = &Job{Input: &next, workDir: f.workDir}
	}
}
