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

// shelf is the records of one source type in one cache.
type shelf struct {
	dir, sourceType string
	records         []*record
	// users are the apps that have this cache and use this source.
	users []*app
	// damaged says that a record could not be read.
	damaged bool
	// claimed says that a manifest, and not the shelf, tells which packages there are.
	claimed bool
}

// readCache returns the shelves of a cache folder that hold records.
func readCache(ctx context.Context, in *importers.Input, a *app) []*shelf {
	dirs := []string{a.cache}
	if !a.oneShelf {
		entries, err := fs.ReadDir(in.FS, a.cache)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			in.Report.Warnf(graph.Position{File: a.cache}, "unreadable", "%v; its records are left out", rootfs.Cause(err))
		}
		dirs = nil
		for _, entry := range entries {
			dirs = append(dirs, path.Join(a.cache, entry.Name()))
		}
	}
	var shelves []*shelf
	for _, dir := range dirs {
		s := &shelf{dir: dir, sourceType: licensed.CurrentType(folderName(in, dir))}
		if slices.Contains(licensed.Types(), s.sourceType) || a.sources[s.sourceType] {
			if s.read(ctx, in); len(s.records) > 0 || s.damaged {
				shelves = append(shelves, s)
			}
		}
	}
	return shelves
}

func (s *shelf) read(ctx context.Context, in *importers.Input) {
	names, whole := walk(in, s.dir)
	names = slices.DeleteFunc(names, func(name string) bool {
		// A record of version 1 counts until it is migrated.
		if old, isOld := strings.CutSuffix(name, oldRecordEnding); isOld {
			return exists(in.FS, old+licensed.RecordEnding)
		} else if strings.HasSuffix(name, licensed.RecordEnding) {
			return false
		}
		if info, err := fs.Stat(in.FS, name); err != nil || !info.Mode().IsRegular() {
			whole = false
			in.Report.Warnf(graph.Position{File: name}, "unreadable", "this is neither a file nor a folder, so any records behind it are left out; put a real folder there")
		}
		return true
	})
	records, unread := make([]*record, len(names)), make([]bool, len(names))
	parallel(ctx, in, len(names), func(i int, in *importers.Input) {
		content, ok := in.ReadText(names[i])
		if unread[i] = !ok; !ok {
			return
		}
		records[i] = parseRecord(names[i], content, s.sourceType, in.Report)
		if unread[i] = records[i] == nil; !unread[i] {
			records[i].nameAfter(relative(s.dir, names[i]))
		}
	})
	s.records = slices.DeleteFunc(records, func(r *record) bool { return r == nil })
	s.damaged = !whole || slices.Contains(unread, true)
}

// walk returns the files below a folder in byte order, and whether it saw them all.
func walk(in *importers.Input, dir string) (files []string, whole bool) {
	whole = true
	_ = fs.WalkDir(in.FS, dir, func(name string, entry fs.DirEntry, err error) error { // the function returns no error
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case errors.Is(err, rootfs.ErrOutside):
			whole = false
			in.Report.Warnf(graph.Position{File: name}, "outside-root", "%v", rootfs.Cause(err))
		case err != nil:
			whole = false
			in.Report.Warnf(graph.Position{File: name}, "unreadable", "%v; the files in it are left out", rootfs.Cause(err))
		case entry.IsDir() && slices.Contains([]string{".git", ".hg", ".svn"}, entry.Name()):
			return fs.SkipDir
		case !entry.IsDir() && entry.Name() != ".git":
			files = append(files, name)
		}
		return nil
	})
	slices.Sort(files)
	return files, whole
}
