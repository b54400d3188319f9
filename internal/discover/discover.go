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
	"github.com/manifest2sbom/manifest2sbom/internal/discover/scanned"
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
	Outputs   []string
}

// Found is what the paths lead to.
type Found struct {
	Jobs []*Job
	// Folder is the name of the first path's folder.
	Folder string
	// Incomplete says that a search could not look everywhere.
	Incomplete bool
	// Unread are the scanners' manifests that a search has passed.
	Unread []scanned.Manifest

	roots map[string]*rootfs.FS
	// followed are the jobs that the import of another may make needless.
	followed []*Job
	// lastOutputs were opened only to find that they are no inputs, and may be replaced.
	lastOutputs []string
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
	paths = slices.DeleteFunc(paths, func(path string) bool { return slices.Contains(f.lastOutputs, path) })
	slices.Sort(paths)
	return slices.Compact(paths)
}

type finder struct {
	Options
	Found
	report  *graph.Report
	workDir string
	seen    map[string]bool
	// isUnread holds the paths of Unread.
	isUnread map[string]bool
	// outputs are those of Outputs that exist.
	outputs []fs.FileInfo
}

// Inputs finds and reads the inputs. A fault of the options goes into report; a
// fault of one input goes into its job, so that a run can go on without it.
func Inputs(ctx context.Context, paths []string, opts Options, report *graph.Report) *Found {
	f := &finder{Options: opts, report: report, seen: map[string]bool{}, isUnread: map[string]bool{}}
	f.roots = map[string]*rootfs.FS{}
	f.workDir, _ = rootfs.Real(".") // without it, messages show absolute paths
	f.outputs = statAll(f.Outputs)
	f.checkOptions()
	if report.Has(graph.Error) {
		return &f.Found
	}
	for _, path := range paths {
		f.add(ctx, path)
	}
	f.lastOutputs = slices.DeleteFunc(f.lastOutputs, func(path string) bool { return f.seen[path] })
	f.putSupplementsLast()
	f.applyClaims()
	f.Folder = cmp.Or(f.Folder, filepath.Base(f.workDir))
	return &f.Found
}

// putSupplementsLast lets the other inputs win contradictions, unless the user gave the order.
func (f *finder) putSupplementsLast() {
	var first, last []*Job
	for _, job := range f.Jobs {
		if job.MaySkip() {
			last = append(last, job)
		} else {
			first = append(first, job)
		}
	}
	f.Jobs = slices.Concat(first, last)
}

func (f *finder) checkOptions() {
	var nowhere graph.Position
	if f.From != "" {
		names := formatNames(f.Importers)
		f.Importers = f.importersWhere(func(format importers.Format) bool { return format.Name == f.From })
		if len(f.Importers) == 0 {
			advice := suggest.Or("use one of "+strings.Join(names, ", "), f.From, names)
			f.report.Errorf(nowhere, "usage", "%q is no input format; %s", f.From, advice)
		}
	}
	for _, glob := range f.Exclude {
		if !search.ValidGlob(glob) {
			f.report.Errorf(nowhere, "usage", "%q is no glob; close its brackets and braces", glob)
		}
	}
	if f.Root != "" {
		dir, err := rootfs.Real(f.Root)
		if err == nil {
			_, err = f.openRoot(dir)
		}
		if err != nil {
			f.report.Errorf(graph.Position{File: f.Root}, "usage", "%v; give --root a folder", rootfs.Cause(err))
		}
		f.Root = dir
	}
}

func (f *finder) add(ctx context.Context, path string) {
	if path == "-" {
		f.addStream(path, f.Stdin)
		return
	}
	info, err := os.Stat(path)
	_, isDescriptor := rootfs.Descriptor(path)
	if err == nil && !info.IsDir() && isDescriptor {
		err = f.addDescriptor(path)
	} else if err == nil {
		err = f.addPath(ctx, path, info.IsDir())
	}
	if errors.Is(err, fs.ErrNotExist) {
		f.fail(path, "unreadable", "there is no such file or folder; check the path, or put -o before an output")
	} else if err != nil {
		f.fail(path, "unreadable", rootfs.Cause(err).Error())
	}
}

func (f *finder) addPath(ctx context.Context, path string, isFolder bool) error {
	dir, base := path, ""
	if !isFolder {
		dir, base = filepath.Split(path)
	}
	dir, err := rootfs.Real(dir)
	if err != nil {
		return err
	}
	root, err := f.openRoot(cmp.Or(f.Root, rootfs.Default(dir)))
	if err != nil {
		return err
	}
	name, err := filepath.Rel(root.Dir(), filepath.Join(dir, base))
	if err != nil || !filepath.IsLocal(name) {
		return rootfs.ErrOutside
	}
	f.Folder = cmp.Or(f.Folder, filepath.Base(dir))
	if isFolder && f.From != "" && readsSBOMs(f.Importers[0]) {
		return f.searchSBOMs(ctx, root, filepath.ToSlash(name), path)
	}
	if isFolder {
		return f.search(ctx, root, filepath.ToSlash(name), path)
	}
	f.addFile(root, filepath.ToSlash(name))
	return nil
}

func (f *finder) openRoot(dir string) (*rootfs.FS, error) {
	if f.roots[dir] == nil {
		root, err := rootfs.Open(dir)
		if err != nil {
			return nil, err
		}
		f.roots[dir] = root
	}
	return f.roots[dir], nil
}

// fail adds a job that has failed before it began.
func (f *finder) fail(path, code, message string) {
	job := f.newJob(nil, path)
	job.Input.Report.Errorf(graph.Position{File: path}, code, "%s", message)
	f.Jobs = append(f.Jobs, job)
}

func (f *finder) newJob(root *rootfs.FS, name string) *Job {
	in := &importers.Input{Path: name, FS: rootfs.Empty{}, Options: f.Import, Report: &graph.Report{}}
	if root != nil {
		in.FS, in.RootDir = root, root.Dir()
	}
	return &Job{Input: in, Folder: filepath.Join(in.RootDir, filepath.Dir(name)), workDir: f.workDir}
}

// markSeen records a file, and reports whether it is new to this run.
func (f *finder) markSeen(root *rootfs.FS, name string) (isNew bool) {
	path := filepath.Join(root.Dir(), name)
	seen := f.seen[path]
	f.seen[path] = true
	return !seen
}
