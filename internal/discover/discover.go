// Package discover turns the paths that a user names into files to import, each
// with the importer that takes it.
package discover

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/search"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// Options are those of manifest2sbom.Options that say what to read.
type Options struct {
	Importers []importers.Importer
	Import    importers.Options
	From      string
	Root      string
	Stdin     io.Reader
	Exclude   []string
}

// Found is what the paths lead to.
type Found struct {
	Jobs []*Job
	// Folder is the name of the first path's folder.
	Folder string
	// Incomplete says that a search could not look everywhere.
	Incomplete bool

	roots map[string]*rootfs.FS
	// followed are the jobs that the import of another may make needless.
	followed []*Job
}

// Close releases the root folders.
func (f *Found) Close() {
	for _, root := range f.roots {
		root.Close()
	}
}

// Opened returns the absolute paths of the files that were read so far.
func (f *Found) Opened() []string {
	var paths []string
	for _, root := range f.roots {
		paths = append(paths, root.Opened()...)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

type gatherer struct {
	Options
	Found
	report  *graph.Report
	workDir string
	seen    map[string]bool
}

// Inputs finds and reads the inputs. A fault of the options goes into report; a
// fault of one input goes into its job, so that a run can go on without it.
func Inputs(ctx context.Context, paths []string, opts Options, report *graph.Report) *Found {
	g := &gatherer{Options: opts, report: report, seen: map[string]bool{}}
	g.roots = map[string]*rootfs.FS{}
	g.workDir, _ = rootfs.Real(".") // without it, messages show absolute paths
	if g.checkOptions(); report.Has(graph.Error) {
		return &g.Found
	}
	for _, path := range paths {
		g.gather(ctx, path)
	}
	g.settleClaims()
	g.Folder = cmp.Or(g.Folder, filepath.Base(g.workDir))
	return &g.Found
}

func (g *gatherer) checkOptions() {
	var nowhere graph.Position
	if g.From != "" {
		names := formatNames(g.Importers)
		g.Importers = slices.DeleteFunc(slices.Clone(g.Importers), func(i importers.Importer) bool { return i.Format().Name != g.From })
		if len(g.Importers) == 0 {
			g.report.Errorf(nowhere, "usage", "%q is no input format; %s", g.From, suggest.Or("use one of "+strings.Join(names, ", "), g.From, names))
		}
	}
	for _, glob := range g.Exclude {
		if !search.ValidGlob(glob) {
			g.report.Errorf(nowhere, "usage", "%q is no glob; close its brackets and braces", glob)
		}
	}
	if g.Root != "" {
		dir, err := rootfs.Real(g.Root)
		if err == nil {
			_, err = g.openRoot(dir)
		}
		if err != nil {
			g.report.Errorf(graph.Position{File: g.Root}, "usage", "%v; give --root a folder", rootfs.Cause(err))
		}
		g.Root = dir
	}
}

func (g *gatherer) gather(ctx context.Context, path string) {
	if path == "-" {
		g.addStream(path, g.Stdin)
		return
	}
	info, err := os.Stat(path)
	if err == nil && !info.IsDir() && rootfs.IsDescriptor(path) {
		err = g.addDescriptor(path)
	} else if err == nil {
		err = g.addPath(ctx, path, info.IsDir())
	}
	if errors.Is(err, fs.ErrNotExist) {
		g.fail(path, "unreadable", "there is no such file or folder; check the path, or put -o before an output")
	} else if err != nil {
		g.fail(path, "unreadable", rootfs.Cause(err).Error())
	}
}

func (g *gatherer) addPath(ctx context.Context, path string, isFolder bool) error {
	dir, base := path, ""
	if !isFolder {
		dir, base = filepath.Split(path)
	}
	dir, err := rootfs.Real(dir)
	if err != nil {
		return err
	}
	root, err := g.openRoot(cmp.Or(g.Root, rootfs.Default(dir)))
	if err != nil {
		return err
	}
	name, err := filepath.Rel(root.Dir(), filepath.Join(dir, base))
	if err != nil || !filepath.IsLocal(name) {
		return rootfs.ErrOutside
	}
	g.Folder = cmp.Or(g.Folder, filepath.Base(dir))
	if isFolder {
		return g.search(ctx, root, filepath.ToSlash(name), path)
	}
	g.addFile(root, filepath.ToSlash(name))
	return nil
}

func (g *gatherer) openRoot(dir string) (*rootfs.FS, error) {
	if g.roots[dir] == nil {
		root, err := rootfs.Open(dir)
		if err != nil {
			return nil, err
		}
		g.roots[dir] = root
	}
	return g.roots[dir], nil
}

// fail adds a job that has failed before it began.
func (g *gatherer) fail(path, code, message string) {
	job := g.newJob(nil, path)
	job.Input.Report.Errorf(graph.Position{File: path}, code, "%s", message)
	g.Jobs = append(g.Jobs, job)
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
