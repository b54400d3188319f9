package discover

import (
	"errors"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

// Job is one document to import. If its input's report holds an error already,
// it has no Importer.
type Job struct {
	Input    *importers.Input
	Importer importers.Importer
	// Supplementary is that of the importer's format, or of those that may have been it.
	Supplementary bool
	// Folder is the absolute path of the folder that was searched, or else of the file's.
	Folder string

	workDir string
}

// Name returns the input's path as messages show it.
func (j *Job) Name() string { return j.shown(j.Input.Path) }

// MaySkip reports whether a run goes on if the job fails, though it was not told to.
func (j *Job) MaySkip() bool { return j.Supplementary && j.Input.Searched }

// Report returns the input's report, with paths that start at the working
// directory, where an editor or a terminal will look for them.
func (j *Job) Report() graph.Report {
	report := graph.Report{Diagnostics: slices.Clone(j.Input.Report.Diagnostics), Losses: j.Input.Report.Losses}
	for i, d := range report.Diagnostics {
		report.Diagnostics[i].File = j.shown(d.File)
	}
	return report
}

// ShowOrigins does the same for the origins of the graph that the job gave.
func (j *Job) ShowOrigins(g *graph.Graph) {
	var name, shown string
	for _, c := range g.Components {
		if c.Origin.File != name {
			name, shown = c.Origin.File, j.shown(c.Origin.File)
		}
		c.Origin.File = shown
	}
}

func (j *Job) shown(name string) string {
	if j.Input.RootDir == "" || name == "" || name == "-" {
		return name
	}
	return rootfs.ShownFrom(j.workDir, j.Input.RootDir, name)
}

func (j *Job) errorf(code, format string, args ...any) {
	j.Input.Report.Errorf(graph.Position{File: j.Input.Path}, code, format, args...)
}

func (j *Job) failed() bool { return j.Input.Report.Has(graph.Error) }

func (j *Job) loadFile(maxBytes int64) {
	data, err := rootfs.ReadFile(j.Input.FS, j.Input.Path, maxBytes)
	j.load(data, maxBytes, err)
}

// load takes the bytes of the input, or reports why there are none.
func (j *Job) load(data []byte, maxBytes int64, err error) {
	switch {
	case errors.Is(err, limit.ErrExceeded):
		j.errorf("limit", "%v", rootfs.Cause(err))
	case errors.Is(err, rootfs.ErrOutside):
		j.errorf("outside-root", "%v", rootfs.Cause(err))
	case errors.Is(err, rootfs.ErrVCS):
		j.errorf("unreadable", "%v; leave it out", rootfs.Cause(err))
	case err != nil:
		j.errorf("unreadable", "%v; make it a readable file, or leave it out", rootfs.Cause(err))
	default:
		j.Input.Content, _ = charset.Unpack(data, maxBytes, graph.Position{File: j.Input.Path}, j.Input.Report)
	}
}
