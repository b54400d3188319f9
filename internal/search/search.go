// Package search finds the files in a folder tree that may be manifests.
package search

import (
	"context"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// Search describes one search. Its paths are slash-separated, and start at Root.
type Search struct {
	// Root is an absolute path with no links in it.
	Root string
	// Patterns are the file names to look for, as [path.Match] patterns.
	Patterns []string
	// Exclude holds globs. One with no slash matches a name at any depth; any other
	// starts at Root or at the folder that is searched.
	Exclude []string
	// Found gets each file, in the order of the paths, the files of a folder before
	// its subfolders. It returns the neighbouring folders to stay out of.
	Found func(file string) (skip []string)
	// Failed gets each folder that cannot be listed.
	Failed func(dir string, err error)
}

// ValidGlob reports whether a text may stand in Exclude.
func ValidGlob(glob string) bool { return doublestar.ValidatePattern(cleanGlob(glob)) }

func cleanGlob(glob string) string {
	return strings.TrimSuffix(strings.ReplaceAll(glob, `\`, "/"), "/")
}

// Run searches a folder. It follows no link to a folder, so it cannot loop.
func (s *Search) Run(ctx context.Context, top string) error {
	matches := matcher(s.Patterns)
	for pending := []string{top}; len(pending) > 0 && ctx.Err() == nil; {
		dir := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		var files, folders []string
		for _, entry := range s.list(dir) {
			if name := entry.Name(); entry.IsDir() {
				folders = append(folders, name)
			} else if matches(name) {
				files = append(files, name)
			}
		}
		slices.Sort(files)
		slices.Sort(folders)
		skip := []string{".git", ".hg", ".svn", ".bzr", ".jj", ".repo", "CVS", "node_modules"}
		for _, name := range files {
			if file := path.Join(dir, name); !s.excluded(top, file) {
				skip = append(skip, s.Found(file)...)
			}
		}
		for _, name := range slices.Backward(folders) {
			if folder := path.Join(dir, name); !slices.Contains(skip, name) && !s.excluded(top, folder) {
				pending = append(pending, folder)
			}
		}
	}
	return ctx.Err()
}

// list does not sort, as os.ReadDir would: nearly all entries are thrown away.
func (s *Search) list(dir string) []fs.DirEntry {
	var entries []fs.DirEntry
	file, err := os.Open(filepath.Join(s.Root, dir))
	if err == nil {
		defer file.Close()
		entries, err = file.ReadDir(-1)
	}
	if err != nil {
		s.Failed(dir, err)
	}
	return entries
}

func (s *Search) excluded(top, name string) bool {
	return slices.ContainsFunc(s.Exclude, func(glob string) bool {
		if glob = cleanGlob(glob); !strings.Contains(glob, "/") {
			return doublestar.MatchUnvalidated(glob, path.Base(name))
		}
		glob = strings.TrimPrefix(strings.TrimPrefix(glob, "./"), "/")
		return doublestar.MatchUnvalidated(glob, name) || doublestar.MatchUnvalidated(glob, strings.TrimPrefix(name, top+"/"))
	})
}

// matcher tries a pattern only on names that end as it does.
func matcher(patterns []string) func(name string) bool {
	endings := make([]string, len(patterns))
	for i, pattern := range patterns {
		endings[i] = pattern[strings.LastIndexAny(pattern, `*?]\`)+1:]
	}
	return func(name string) bool {
		for i, ending := range endings {
			if strings.HasSuffix(name, ending) {
				if ok, _ := path.Match(patterns[i], name); ok {
					return true
				}
			}
		}
		return false
	}
}
