package discover

import (
	"context"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/scanned"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/search"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

func (f *finder) search(ctx context.Context, root *rootfs.FS, dir, named string) error {
	var patterns []string
	for _, importer := range f.Importers {
		patterns = append(patterns, importer.Format().Patterns...)
	}
	s := search.Search[match]{
		Root: root.Dir(), Patterns: slices.Concat(patterns, scanned.Names()), Exclude: f.Exclude,
		Found:  func(file string, isFolder bool) (match, []string) { return f.inspect(root, file, isFolder) },
		Failed: func(dir string, err error) match { return match{path: dir, err: err} },
	}
	matches, err := s.Run(ctx, dir)
	foundAny, foundPrimary := false, false
	unreadBefore := len(f.Unread)
	for _, m := range matches {
		if m.unread != "" {
			f.noteUnread(root, dir, named, m.unread)
		}
		if m.lastOutput != "" {
			f.lastOutputs = append(f.lastOutputs, filepath.Join(root.Dir(), m.lastOutput))
		}
		if m.job != nil {
			m.job.Folder = filepath.Join(root.Dir(), dir)
			foundAny = true
			foundPrimary = foundPrimary || !m.job.Supplementary
		}
		f.addMatch(root, m)
	}
	if err != nil || foundPrimary {
		return err
	}
	switch job := f.folderJob(root, dir); {
	case job != nil:
		f.addMatch(root, match{path: dir, job: job})
	case foundAny:
	case len(patterns) == 0:
		f.fail(named, "nothing-found", "a folder is searched for SBOMs only with --from; give it, or name the file")
	default:
		f.fail(named, "nothing-found", "no manifest is in this folder or below; "+f.passedOver(root, matches)+
			"looked for "+strings.Join(patterns, ", ")+"; to read an SBOM, name the file"+
			scannerAdvice(f.Unread[unreadBefore:]))
	}
	return nil
}

func scannerAdvice(unread []scanned.Manifest) string {
	if len(unread) == 0 {
		return ""
	}
	return "; " + scanned.Advice(unread, false)
}

// passedOver tells of the first look-alike, which may be the file that was meant.
func (f *finder) passedOver(root *rootfs.FS, matches []match) string {
	for _, m := range matches {
		if m.err == nil && m.path != "" {
			return fmt.Sprintf("%s is another tool's file, unless you say --from %s; ",
				rootfs.ShownFrom(f.workDir, root.Dir(), m.path), f.byName(m.path)[0].Format().Name)
		}
	}
	return ""
}

// match is what a search has met: a file to import, another tool's file, or a
// folder that it could not list. The zero value is nothing worth a word.
type match struct {
	path string
	job  *Job
	err  error
	// unread is the path of a scanner's manifest that no importer is there for.
	unread string
	// lastOutput is the path of an output that only has the name of a list, such as sbom.yml.
	lastOutput string
}

// inspect reads a file that a search found. It runs on all cores, and changes nothing.
func (f *finder) inspect(root *rootfs.FS, name string, isFolder bool) (m match, installDirs []string) {
	candidates := f.byName(name)
	if len(candidates) == 0 {
		return match{unread: name}, nil
	}
	job := f.newJob(root, name)
	job.Input.Searched = true
	isPrimary := func(i importers.Importer) bool { return !isSupplementary(i) }
	job.Supplementary = !slices.ContainsFunc(candidates, isPrimary)
	if isFolder {
		job.Importer = detect(candidates, job.Input)
		if job.Importer == nil {
			return match{}, nil
		}
		return match{path: name, job: job}, nil
	}
	job.loadFile(limit.Manifest)
	if !job.failed() {
		job.Importer = detect(candidates, job.Input)
	}
	if job.Importer == nil && job.Supplementary {
		if info, err := fs.Stat(root, name); err == nil && f.isOutput(info) {
			return match{lastOutput: name}, nil
		}
	}
	if job.failed() {
		return match{path: name, job: job}, nil
	}
	if job.Importer == nil && f.From != "" {
		job.Importer = candidates[0]
	}
	if job.Importer == nil {
		return match{path: name}, nil
	}
	job.Supplementary = isSupplementary(job.Importer)
	if job.Supplementary {
		return match{path: name, job: job}, nil // it claims its folders instead
	}
	return match{path: name, job: job}, job.Importer.Format().InstallDirs
}

// addMatch adds the job of a match, or reports why it has none.
func (f *finder) addMatch(root *rootfs.FS, m match) {
	at := graph.Position{File: rootfs.ShownFrom(f.workDir, root.Dir(), m.path)}
	switch {
	case m.path == "":
	case m.err != nil:
		f.warnUnlisted(at, m.err)
	case m.job == nil:
		format := f.byName(m.path)[0].Format()
		f.report.Infof(at, "look-alike", "this is no %s manifest, and is passed over", format.Name)
	default:
		isNew := f.markSeen(root, m.path)
		if isNew {
			f.Jobs = append(f.Jobs, m.job)
		}
	}
}

func (f *finder) warnUnlisted(folder graph.Position, err error) {
	f.Incomplete = true
	f.report.Warnf(folder, "unreadable",
		"%v; the folder is not searched, so make it readable or --exclude it", rootfs.Cause(err))
}

// folderJob offers a folder itself to the importers that take folders. It returns
// nil if none wants it.
func (f *finder) folderJob(root *rootfs.FS, dir string) *Job {
	takeFolders := f.importersWhere(func(format importers.Format) bool {
		return slices.ContainsFunc(format.Patterns, func(p string) bool { return strings.HasSuffix(p, "/") })
	})
	job := f.newJob(root, dir)
	job.Importer = detect(takeFolders, job.Input)
	if job.Importer == nil {
		return nil
	}
	return job
}
