package discover

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/search"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/atomicfile"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// sbomFile is what a search for SBOMs has met: a file with the jobs of its documents,
// if it has any, or a folder that could not be listed.
type sbomFile struct {
	path string
	jobs []*Job
	err  error
}

// searchSBOMs adds every SBOM in a folder tree that is in the format of From. SBOMs
// have no fixed names, so the content of each file decides.
func (f *finder) searchSBOMs(ctx context.Context, root *rootfs.FS, dir, named string) error {
	s := search.Search[sbomFile]{
		Root: root.Dir(), Patterns: []string{"*"}, Exclude: f.Exclude,
		Found: func(name string, _ bool) (sbomFile, []string) {
			return sbomFile{path: name, jobs: f.inspectSBOM(root, name)}, nil
		},
		Failed: func(dir string, err error) sbomFile { return sbomFile{path: dir, err: err} },
	}
	files, err := s.Run(ctx, dir)
	if err != nil {
		return err
	}
	foundAny := false
	for _, file := range files {
		if file.err != nil {
			f.warnUnlisted(graph.Position{File: rootfs.ShownFrom(f.workDir, root.Dir(), file.path)}, file.err)
		}
		if len(file.jobs) == 0 {
			continue
		}
		foundAny = true
		// Yocto has several links to each document.
		isNew := f.markSeen(root, root.RealName(file.path))
		if isNew {
			f.Jobs = append(f.Jobs, file.jobs...)
		}
	}
	if !foundAny {
		f.fail(named, "nothing-found", "no "+f.From+" SBOM is in this folder or below; check the path and --from")
	}
	return nil
}

// statAll returns the files that exist at some paths.
func (f *finder) isOutput(file fs.FileInfo) bool {
	return slices.ContainsFunc(f.outputs, func(output fs.FileInfo) bool { return os.SameFile(output, file) })
}

func statAll(paths []string) (infos []fs.FileInfo) {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			infos = append(infos, info)
		}
	}
	return infos
}

// inspectSBOM returns the jobs for a file. It runs on all cores, and changes nothing.
//
// A file whose name promises an SBOM is never passed over in silence: if it cannot
// be read, or is damaged beyond recognition, its job fails.
func (f *finder) inspectSBOM(root *rootfs.FS, name string) []*Job {
	if info, err := root.Stat(name); err == nil {
		if f.isOutput(info) || info.IsDir() || atomicfile.IsTemporary(name) {
			return nil
		}
	}
	isPromised := namesFormat(name, f.From)
	file := f.newJob(root, name)
	file.Input.Searched = true
	if !isPromised {
		mayHold, err := f.mayHoldSBOM(root, name)
		if err != nil && hasDataEnding(name) && !errors.Is(err, fs.ErrNotExist) {
			file.load(nil, limit.SBOM, err)
			return []*Job{file}
		}
		if !mayHold {
			return nil
		}
	}
	file.loadFile(limit.SBOM)
	if file.failed() {
		return []*Job{file}
	}
	var jobs []*Job
	for _, job := range f.documents(file) {
		if !job.failed() {
			job.Importer = detect(f.Importers, job.Input)
		}
		if job.Importer == nil && isPromised && !job.failed() {
			f.recognize(job)
		}
		if job.Importer != nil || isPromised {
			jobs = append(jobs, job)
		}
	}
	return jobs
}

// mayHoldSBOM looks at a file without holding all of it in memory.
func (f *finder) mayHoldSBOM(root *rootfs.FS, name string) (bool, error) {
	file, err := root.Open(name)
	if err != nil {
		return false, err
	}
	defer file.Close()
	content, _ := decompressed(file)
	if hasDataEnding(name) {
		return f.sniffSBOM(readHead(content, largeHead), content), nil
	}
	return f.holdsSBOM(decodeQuietly(readHead(content, smallHead))), nil
}

// hasDataEnding reports whether a name ends as those of JSON, YAML and XML files do.
func hasDataEnding(name string) bool {
	ending := path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	return slices.Contains([]string{".json", ".jsonl", ".jsonld", ".yaml", ".yml", ".xml", ".rdf"}, ending)
}

// namesFormat reports whether a name ends in a format's, as in "a.FORMAT" and "a.FORMAT.json".
func namesFormat(name, format string) bool {
	name = strings.TrimSuffix(strings.ToLower(path.Base(name)), ".gz")
	if hasDataEnding(name) {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	// A hidden file of that name is a tool's configuration.
	return path.Ext(name) == "."+format && !strings.HasPrefix(name, ".")
}
