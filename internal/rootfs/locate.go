package rootfs

import (
	"os"
	"path/filepath"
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
