package gather

import (
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/envelope"
	"github.com/manifest2sbom/manifest2sbom/internal/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/spool"
	"github.com/manifest2sbom/manifest2sbom/internal/text"
	"github.com/manifest2sbom/manifest2sbom/internal/tree"
)

// Job is one document to import. If its input's report holds an error already,
// it has no Importer.
type Job struct {
	Input    *importers.Input
	Importer importers.Importer

	workDir string
}

// Name returns the input's path as messages show it.
func (j *Job) Name() string { return j.shown(j.Input.Path) }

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

// load takes the bytes of the input, or the reason why there are none.
func (j *Job) load(data []byte, err error) (ok bool) {
	switch {
	case errors.Is(err, limit.ErrExceeded):
		j.errorf("limit", "%v", rootfs.Cause(err))
	case errors.Is(err, rootfs.ErrOutside):
		j.errorf("outside-root", "%v", rootfs.Cause(err))
	case err != nil:
		j.errorf("unreadable", "%v; make it a readable file, or leave it out", rootfs.Cause(err))
	default:
		j.Input.Content, ok = text.Unpack(data, graph.Position{File: j.Input.Path}, j.Input.Report)
	}
	return ok
}

func (g *gatherer) newJob(root *rootfs.FS, name string) *Job {
	in := &importers.Input{Path: name, FS: rootfs.Empty{}, Options: g.Import, Report: &graph.Report{}}
	if root != nil {
		in.FS, in.RootDir = root, root.Dir()
	}
	return &Job{Input: in, workDir: g.workDir}
}

// firstSight reports whether a file is new to this run, and remembers it.
func (g *gatherer) firstSight(root *rootfs.FS, name string) bool {
	path := filepath.Join(root.Dir(), name)
	seen := g.seen[path]
	g.seen[path] = true
	return !seen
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
	g.addNamed(job, job.load(spool.ReadAll(r, limit.SBOM)))
}

func (g *gatherer) addFile(root *rootfs.FS, name string) {
	if !g.firstSight(root, name) {
		return
	}
	maxBytes := int64(limit.SBOM)
	if len(g.byName(name)) > 0 {
		maxBytes = limit.Manifest
	}
	job := g.newJob(root, name)
	g.addNamed(job, job.load(rootfs.ReadFile(root, name, maxBytes)))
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

func (g *gatherer) recognize(job *Job) {
	in := job.Input
	if g.From != "" && len(g.Importers) == 1 {
		job.Importer = g.Importers[0]
	} else {
		job.Importer = detect(slices.Concat(g.byName(in.Path), g.Importers), in)
	}
	switch {
	case job.Importer == nil && g.From != "":
		job.Importer = g.Importers[0]
	case job.Importer == nil:
		g.explainUnknown(job)
	case len(job.Importer.Format().Patterns) > 0 && len(in.Content) > limit.Manifest && !strings.HasPrefix(in.Content, "PK"):
		job.errorf("limit", "%v", limit.TooLarge(limit.Manifest))
	}
}

// explainUnknown prefers a syntax error, which is likelier to be the cause.
func (g *gatherer) explainUnknown(job *Job) {
	in := job.Input
	start := strings.TrimSpace(in.Content)
	if (start == "" || start[0] == '{' || strings.HasSuffix(in.Path, ".json") || len(g.byName(in.Path)) > 0) && len(start) <= limit.Manifest {
		if _, ok := tree.Parse(in.Path, in.Content, in.Report, tree.Options{}); !ok {
			return
		}
	}
	if named := g.byName(in.Path); len(named) > 0 {
		job.errorf("unknown-format", "the file has the name of a %s manifest and not its content; if it is one, say so with --from %[1]s", named[0].Format().Name)
		return
	}
	job.errorf("unknown-format", "the content is in no known format; if it is one of %s, say so with --from", strings.Join(formatNames(g.Importers), ", "))
}

// sighting is what a search has met: a file to import, another tool's file, or a
// folder that it could not list. The zero value is nothing worth a word.
type sighting struct {
	path string
	job  *Job
	err  error
}

// inspect reads a file that a search found. It runs on all cores, and changes nothing.
func (g *gatherer) inspect(root *rootfs.FS, name string) (seen sighting, installDirs []string) {
	job, candidates := g.newJob(root, name), g.byName(name)
	job.Input.Searched = true
	if info, err := fs.Lstat(root, name); err == nil && info.IsDir() {
		if job.Importer = detect(candidates, job.Input); job.Importer == nil {
			return sighting{}, nil
		}
		return sighting{path: name, job: job}, nil
	}
	if job.load(rootfs.ReadFile(root, name, limit.Manifest)) {
		if job.Importer = detect(candidates, job.Input); job.Importer == nil && g.From != "" {
			job.Importer = candidates[0]
		}
		if job.Importer == nil {
			return sighting{path: name}, nil
		}
		installDirs = job.Importer.Format().InstallDirs
	}
	return sighting{path: name, job: job}, installDirs
}

// addSighting reports whether it was a file to import.
func (g *gatherer) addSighting(root *rootfs.FS, seen sighting) bool {
	at := graph.Position{File: rootfs.ShownFrom(g.workDir, root.Dir(), seen.path)}
	switch {
	case seen.path == "":
	case seen.err != nil:
		g.Incomplete = true
		g.report.Warnf(at, "unreadable", "%v; the folder is not searched, so make it readable or --exclude it", rootfs.Cause(seen.err))
	case seen.job == nil:
		g.report.Infof(at, "look-alike", "this is no %s manifest, and is passed over", g.byName(seen.path)[0].Format().Name)
	case g.firstSight(root, seen.path):
		g.Jobs = append(g.Jobs, seen.job)
	}
	return seen.job != nil
}

// addFolder offers a folder itself to the importers that take folders.
func (g *gatherer) addFolder(root *rootfs.FS, dir string) bool {
	job := g.newJob(root, dir)
	job.Importer = detect(slices.DeleteFunc(slices.Clone(g.Importers), func(i importers.Importer) bool {
		return !slices.ContainsFunc(i.Format().Patterns, func(pattern string) bool { return strings.HasSuffix(pattern, "/") })
	}), job.Input)
	return job.Importer != nil && g.addSighting(root, sighting{path: dir, job: job})
}

func (g *gatherer) byName(name string) []importers.Importer {
	return slices.DeleteFunc(slices.Clone(g.Importers), func(i importers.Importer) bool { return !i.Format().Matches(name) })
}

func detect(candidates []importers.Importer, in *importers.Input) importers.Importer {
	for _, importer := range candidates {
		if importer.Detect(in) {
			return importer
		}
	}
	return nil
}
