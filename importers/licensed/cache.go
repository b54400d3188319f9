package licensed

import (
	"context"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// recordGroup is the records of one source type in one cache.
type recordGroup struct {
	dir, sourceType string
	records         []*record
	// users are the apps that have this cache and use this source.
	users []*app
	// uses holds the project files of those apps, and useOf gives the one of each app.
	uses  []*projectUse
	useOf map[*app]*projectUse
	// isCached is false for a source that has a project file, and nothing in the cache.
	isCached bool
	// damaged says that a record could not be read.
	damaged bool
	// hasManifest says that a manifest, and not the records, tells which packages there are.
	hasManifest bool
}

// readCache returns the records of an app's cache, by source type.
func readCache(ctx context.Context, in *importers.Input, a *app) []*recordGroup {
	dirs := []string{a.cache}
	if !a.oneSource {
		entries, err := fs.ReadDir(in.FS, a.cache)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			in.Report.Warnf(graph.Position{File: a.cache}, "unreadable",
				"%v; its records are left out", rootfs.Cause(err))
		}
		dirs = nil
		for _, entry := range entries {
			dirs = append(dirs, path.Join(a.cache, entry.Name()))
		}
	}
	var groups []*recordGroup
	for _, dir := range dirs {
		group := &recordGroup{dir: dir, sourceType: licensed.CurrentType(folderName(in, dir)), isCached: true}
		if slices.Contains(licensed.Types(), group.sourceType) || a.sources[group.sourceType] {
			group.read(ctx, in)
			if len(group.records) > 0 || group.damaged {
				groups = append(groups, group)
			}
		}
	}
	return groups
}

func (group *recordGroup) read(ctx context.Context, in *importers.Input) {
	names, sawAll := recordFiles(in, group.dir)
	records := make([]*record, len(names))
	forEachParallel(ctx, in, len(names), func(i int, in *importers.Input) {
		if content, ok := in.ReadText(names[i]); ok {
			records[i] = parseRecord(names[i], content, group.sourceType, in.Report)
		}
		if records[i] != nil {
			records[i].nameAfter(relative(group.dir, names[i]))
		}
	})
	group.damaged = !sawAll || slices.Contains(records, nil)
	group.records = slices.DeleteFunc(records, func(r *record) bool { return r == nil })
}

// isListedInFull reports whether the project files have every package of every user.
func (group *recordGroup) isListedInFull() bool {
	return !slices.ContainsFunc(group.uses, func(use *projectUse) bool {
		return use.project == nil || !use.project.Exhaustive
	})
}

// reportUnused reports the records of packages that are not in a file any more.
func (group *recordGroup) reportUnused(report *graph.Report, file string) {
	var unused []*record
	var names []string
	for _, r := range group.records {
		if !r.used {
			unused = append(unused, r)
			names = append(names, strings.TrimSpace(r.Name+" "+r.Version))
			report.Lose("", "component", r.origin.String()+": the record's package is not in "+file)
		}
	}
	switch {
	case len(unused) == 1:
		report.Warnf(unused[0].origin, "stale-record",
			"%s is not in %s, so its record is left out; run licensed cache", names[0], file)
	case len(unused) > 1:
		report.Warnf(graph.Position{File: group.dir}, "stale-record",
			"%s are not in %s, so their records are left out; run licensed cache", listOf(names, len(names)), file)
	}
}

// recordFiles returns the records below a folder, and whether it saw them all.
func recordFiles(in *importers.Input, dir string) (records []string, sawAll bool) {
	names, sawAll := walk(in, dir)
	for _, name := range names {
		stem, isOld := strings.CutSuffix(name, licensed.OldRecordEnding)
		switch {
		case isOld && exists(in.FS, stem+licensed.RecordEnding): // it has been migrated from version 1
		case isOld || strings.HasSuffix(name, licensed.RecordEnding):
			records = append(records, name)
		case !isFile(in.FS, name):
			sawAll = false
			in.Report.Warnf(graph.Position{File: name}, "unreadable",
				"this is neither a file nor a folder, so any records behind it are left out; put a real folder there")
		}
	}
	return records, sawAll
}

// walk returns the files below a folder in byte order, and whether it saw them all.
func walk(in *importers.Input, dir string) (files []string, sawAll bool) {
	sawAll = true
	// The callback never returns an error, so neither does WalkDir.
	_ = fs.WalkDir(in.FS, dir, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case errors.Is(err, rootfs.ErrOutside):
			sawAll = false
			in.Report.Warnf(graph.Position{File: name}, "outside-root", "%v", rootfs.Cause(err))
		case err != nil:
			sawAll = false
			in.Report.Warnf(graph.Position{File: name}, "unreadable",
				"%v; the files in it are left out", rootfs.Cause(err))
		case entry.IsDir() && rootfs.IsVCS(entry.Name()):
			return fs.SkipDir
		case !entry.IsDir() && !rootfs.IsVCS(entry.Name()):
			files = append(files, name)
		}
		return nil
	})
	slices.Sort(files)
	return files, sawAll
}
