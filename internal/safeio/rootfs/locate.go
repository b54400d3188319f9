package rootfs

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Real returns the absolute path of a folder, with no links in it.
func Real(dir string) (string, error) {
	if isRelative(dir) {
		workDir, err := os.Getwd()
		if err != nil {
			return "", err
		}
		// filepath.Abs would take ".." back through a link in the working directory's
		// path, and so to another folder than the one that the system opens.
		return filepath.EvalSymlinks(workDir + string(filepath.Separator) + dir)
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(dir)
}

// isRelative leaves out the paths of Windows that have only a drive or only a root.
func isRelative(path string) bool {
	return filepath.VolumeName(path) == "" && !strings.HasPrefix(filepath.ToSlash(path), "/")
}

// Holds reports whether a path, which need not exist, is inside a real folder once its
// links are followed. What lies in a VCS folder does not count.
func Holds(dir, path string) bool {
	rest := ""
	resolved, err := Real(path)
	for errors.Is(err, fs.ErrNotExist) && path != filepath.Dir(path) {
		rest = filepath.Join(filepath.Base(path), rest)
		path = filepath.Dir(path)
		resolved, err = Real(path)
	}
	if err != nil {
		return false
	}
	rel, err := filepath.Rel(dir, filepath.Join(resolved, rest))
	return err == nil && filepath.IsLocal(rel) && !InVCS(rel)
}

// Default returns the root for a folder with a real path: the git work tree that
// holds it, or else the folder itself.
func Default(dir string) string {
	for top := dir; ; top = filepath.Dir(top) {
		if _, err := os.Lstat(filepath.Join(top, ".git")); err == nil {
			return top
		}
		if top == filepath.Dir(top) {
			return dir
		}
	}
}

// Descriptor returns the number of the stream that a path names, if it is one that
// is open already, such as /dev/stdout or the pipe that a shell makes for <(command).
func Descriptor(path string) (number int, ok bool) {
	path = filepath.ToSlash(filepath.Clean(path))
	if i := slices.Index([]string{"/dev/stdin", "/dev/stdout", "/dev/stderr"}, path); i >= 0 {
		return i, true
	}
	for _, dir := range []string{"/dev/fd/", "/proc/self/fd/"} {
		if digits, ok := strings.CutPrefix(path, dir); ok {
			number, err := strconv.Atoi(digits)
			return number, err == nil
		}
	}
	return 0, false
}

// Shown returns a path as messages show it: from the working directory, unless
// it lies far from there.
func Shown(path string) string {
	workDir, _ := Real(".") // without it, the path is shown as it is
	return ShownFrom(workDir, workDir, path)
}

// ShownFrom is Shown for a name in a folder, with the working directory given.
func ShownFrom(workDir, dir, name string) string {
	path := filepath.FromSlash(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	if rel, err := filepath.Rel(workDir, path); err == nil && !strings.HasPrefix(filepath.ToSlash(rel), "../../../") {
		path = rel
	}
	return filepath.ToSlash(path)
}
