package discover

import (
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/envelope"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/spool"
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
	f.loadStream(job, r)
	f.addNamed(job)
}

func (f *finder) loadStream(job *Job, r io.Reader) {
	var held spool.Spool
	defer held.Close()
	maxBytes := f.limitByName(job.Input.Path)
	if err := held.Fill(r, maxBytes); err != nil {
		job.load(nil, maxBytes, err)
		return
	}
	maxBytes = f.limitByContent(maxBytes, held.Reader(), held.Size())
	data, err := held.Bytes(maxBytes)
	job.load(data, maxBytes, err)
}

func (f *finder) addFile(root *rootfs.FS, name string) {
	isNew := f.markSeen(root, name)
	if !isNew {
		return
	}
	job := f.newJob(root, name)
	var fsys fs.FS = root
	if rootfs.InVCS(name) {
		fsys = rootfs.WithVCS(root) // the user has asked for this very file, as a git hook may
	}
	maxBytes := f.limitOfFile(fsys, name, f.limitByName(name))
	data, err := rootfs.ReadFile(fsys, name, maxBytes)
	job.load(data, maxBytes, err)
	f.addNamed(job)
}

// addNamed adds a job for each document in a file that the user named.
func (f *finder) addNamed(file *Job) {
	for _, job := range f.documents(file) {
		if !job.failed() {
			f.recognize(job)
		}
		job.Supplementary = job.Importer != nil && isSupplementary(job.Importer)
		f.Jobs = append(f.Jobs, job)
	}
}

// documents returns a job for each document in a loaded file, which may be an
// envelope. The first has the file's report, and is the only one if that has an error.
func (f *finder) documents(file *Job) []*Job {
	if file.failed() {
		return []*Job{file}
	}
	contents := envelope.Open(file.Input.Path, file.Input.Content, f.isSBOM, file.Input.Report)
	if file.failed() {
		return []*Job{file}
	}
	jobs := make([]*Job, len(contents))
	for i, content := range contents {
		in := *file.Input
		in.Content = content
		if i > 0 {
			in.Report = &graph.Report{}
		}
		jobs[i] = &Job{Input: &in, Folder: file.Folder, workDir: f.workDir}
	}
	return jobs
}

// isSBOM reports whether an importer of SBOMs knows a content.
func (f *finder) isSBOM(content string) bool {
	in := f.newJob(nil, "-").Input
	in.Content = content
	return slices.ContainsFunc(f.Importers, func(i importers.Importer) bool { return readsSBOMs(i) && i.Detect(in) })
}
