package rubyglob

import (
	"io/fs"
	"path"
	"slices"
	"sort"
	"strings"
)

// List is a list of paths in which patterns are looked up, so that a pattern is
// tried only against the paths that have its literal parts.
type List struct {
	paths []string
	// bySegment holds the indexes of the paths that have a folder or file name.
	bySegment map[string][]int
}

// NewList takes paths in byte order.
func NewList(paths []string) *List { return &List{paths: paths} }

// Glob visits the index of each path that Dir.glob with FNM_DOTMATCH finds. A
// path that several alternatives match is visited once for each.
func (l *List) Glob(pattern string, visit func(index int)) error {
	alternatives, err := expand(pattern)
	for _, alternative := range alternatives {
		segments := strings.Split(alternative, "/")
		try := func(i int) {
			if matchPath(segments, l.paths[i]) {
				visit(i)
			}
		}
		start, end := l.Range(alternative[:strings.IndexAny(alternative+"*", `*?[\`)])
		if fewer, ok := l.withSegments(segments, end-start); ok {
			for _, i := range fewer {
				try(i)
			}
			continue
		}
		for i := start; i < end; i++ {
			try(i)
		}
	}
	return err
}

// Range returns the indexes between which the paths start with prefix.
func (l *List) Range(prefix string) (start, end int) {
	start, _ = slices.BinarySearch(l.paths, prefix)
	isPast := func(i int) bool { return !strings.HasPrefix(l.paths[start+i], prefix) }
	return start, start + sort.Search(len(l.paths)-start, isPast)
}

// withSegments returns the paths that have the rarest literal segment after the
// first wildcard, if they are fewer than count.
func (l *List) withSegments(segments []string, count int) (indexes []int, ok bool) {
	wild := false
	for _, segment := range segments {
		if !Literal(segment) {
			wild = true
		} else if wild {
			if found := l.index()[segment]; len(found) < count {
				indexes, count, ok = found, len(found), true
			}
		}
	}
	return indexes, ok
}

func (l *List) index() map[string][]int {
	if l.bySegment == nil {
		l.bySegment = map[string][]int{}
		for i, name := range l.paths {
			for segment := range strings.SplitSeq(name, "/") {
				l.bySegment[segment] = append(l.bySegment[segment], i)
			}
		}
	}
	return l.bySegment
}

// Glob returns the files and folders that a plain Dir.glob finds from dir, sorted:
// a wildcard matches no leading dot, and "**/" follows no link.
func Glob(fsys fs.FS, dir, pattern string) ([]string, error) {
	alternatives, err := expand(pattern)
	var found []string
	for _, alternative := range alternatives {
		segments := strings.Split(alternative, "/")
		level := []string{dir}
		for i, segment := range segments {
			level = step(fsys, level, segment, spansFolders(segments, i))
		}
		found = append(found, level...)
		if strings.HasPrefix(alternative, ".") && matchPath(segments, ".") {
			found = append(found, dir) // ".*" matches "." too
		}
	}
	slices.Sort(found)
	return slices.Compact(found), err
}

// step returns what a segment leads to from each of the paths.
func step(fsys fs.FS, from []string, segment string, recursive bool) []string {
	var to []string
	seen := map[string]bool{}
	for len(from) > 0 {
		dir := from[len(from)-1]
		from = from[:len(from)-1]
		if seen[dir] {
			continue
		}
		seen[dir] = true
		if Literal(segment) {
			if _, err := fs.Stat(fsys, path.Join(dir, segment)); err == nil {
				to = append(to, path.Join(dir, segment))
			}
			continue
		}
		entries, err := fs.ReadDir(fsys, dir)
		if recursive && err == nil {
			to = append(to, dir)
		}
		for _, entry := range entries {
			switch name := entry.Name(); {
			case name[0] == '.' && segment[0] != '.':
			case recursive && entry.IsDir():
				from = append(from, path.Join(dir, name))
			case !recursive && matchSegment(segment, name):
				to = append(to, path.Join(dir, name))
			}
		}
	}
	return to
}
