package rootfs

import (
	"os"
	"path/filepath"
	"strings"
)

// Real returns the absolute path of a folder, with no links in it.
func Real(dir string) (string, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(dir)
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

// IsDescriptor reports whether a path names a stream that is open already, such as
// the pipe that a shell makes for <(command).
func IsDescriptor(path string) bool {
	isStandard := path == "/dev/stdin" || path == "/dev/stdout" || path == "/dev/stderr"
	return isStandard || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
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
