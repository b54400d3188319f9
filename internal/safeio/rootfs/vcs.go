package rootfs

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
)

// ErrVCS means that a file belongs to a version control system. Such files hold
// credentials, like the token that a CI checkout leaves in .git/config.
var ErrVCS = errors.New("the path leads into a version control system's own files, which are never read as content")

// IsVCS reports whether a name is that of a version control system's own folder.
func IsVCS(name string) bool {
	if !strings.HasPrefix(name, ".") {
		return name == "CVS" // in lower case, it may well be a package
	}
	// Some file systems ignore case, and Windows ignores dots and spaces at the end.
	switch strings.ToLower(strings.TrimRight(name, ". ")) {
	case ".git", ".hg", ".svn", ".bzr", ".jj", ".repo":
		return true
	}
	return false
}

// InVCS reports whether any part of a relative path is a name that [IsVCS] knows.
func InVCS(name string) bool {
	return slices.ContainsFunc(strings.Split(filepath.ToSlash(name), "/"), IsVCS)
}

// WithVCS returns a view of an *FS that also opens the files of version control
// systems, for code that reads a repository as a repository. Any other file system
// is returned as it is.
func WithVCS(fsys fs.FS) fs.FS {
	if f, ok := fsys.(*FS); ok {
		return vcsView{f}
	}
	return fsys
}

type vcsView struct{ *FS }

func (v vcsView) Open(name string) (fs.File, error) { return v.open(name, true) }
