// Package search finds the files in a folder tree that may be manifests.
package search

import (
	"context"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// Search describes one search. Its paths are slash-separated, and start at Root.
// Found and Failed are called on all cores.
type Search[T any] struct {
	// Root is an absolute path with no links in it.
	Root string
	// Patterns are the file names to look for, as [path.Match] patterns. One that
	// ends in a slash names a folder, which is found like a file.
	Patterns []string
	// Exclude holds globs. One with no slash matches a name at any depth; any other
	// starts at Root or at the folder that is searched.
	Exclude []string
	// Found gets each file, and also returns the neighbouring folders to stay out of.
	Found func(file string, isFolder bool) (result T, skip []string)
	// Failed gets each folder that cannot be listed.
	Failed func(dir string, err error) T
}

// ValidGlob reports whether a text may stand in Exclude.
func ValidGlob(glob string) bool { return doublestar.ValidatePattern(cleanGlob(glob)) }

func cleanGlob(glob string) string {
	return strings.TrimSuffix(strings.ReplaceAll(glob, `\`, "/"), "/")
}

// Run searches a folder, and returns the results in the order of the paths, the files
// of a folder before its subfolders. It follows no link to a folder, so it cannot loop.
func (s *Search[T]) Run(ctx context.Context, top string) ([]T, error) {
	// Some more goroutines than cores keep all of them busy while others wait.
	workers := make(chan struct{}, 4*runtime.GOMAXPROCS(0))
	w := walk[T]{Search: s, top: top, matches: matcher(s.Patterns), workers: workers}
	results := w.folder(ctx, top)
	return results, ctx.Err()
}

type walk[T any] struct {
	*Search[T]
	top     string
	matches func(name string) bool
	// workers has an item for each goroutine that is in a subfolder.
	workers chan struct{}
}

func (w *walk[T]) folder(ctx context.Context, dir string) (results []T) {
	if ctx.Err() != nil {
		return nil
	}
	entries, err := os.ReadDir(filepath.Join(w.Root, dir))
	if err != nil {
		results = append(results, w.Failed(dir, err))
	}
	skip := []string{"node_modules"}
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() {
			name += "/"
		}
		if !w.matches(name) {
			continue
		}
		if file := path.Join(dir, entry.Name()); !w.excluded(file) {
			result, more := w.Found(file, entry.IsDir())
			results = append(results, result)
			skip = append(skip, more...)
		}
	}
	var folders []string
	for _, entry := range entries {
		if entry.IsDir() && !rootfs.IsVCS(entry.Name()) && !slices.Contains(skip, entry.Name()) {
			folders = append(folders, path.Join(dir, entry.Name()))
		}
	}
	return append(results, w.folders(ctx, slices.DeleteFunc(folders, w.excluded))...)
}

// folders hands a folder to another goroutine if one may be started.
func (w *walk[T]) folders(ctx context.Context, dirs []string) []T {
	results := make([][]T, len(dirs))
	var running sync.WaitGroup
	for i, dir := range dirs {
		select {
		case w.workers <- struct{}{}:
			running.Go(func() {
				results[i] = w.folder(ctx, dir)
				<-w.workers
			})
		default:
			results[i] = w.folder(ctx, dir)
		}
	}
	running.Wait()
	return slices.Concat(results...)
}

func (w *walk[T]) excluded(name string) bool {
	return slices.ContainsFunc(w.Exclude, func(glob string) bool {
		glob = cleanGlob(glob)
		if !strings.Contains(glob, "/") {
			return doublestar.MatchUnvalidated(glob, path.Base(name))
		}
		glob = strings.TrimPrefix(strings.TrimPrefix(glob, "./"), "/")
		fromTop := strings.TrimPrefix(name, w.top+"/")
		return doublestar.MatchUnvalidated(glob, name) || doublestar.MatchUnvalidated(glob, fromTop)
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
