package rootfs

import (
	"errors"
	"strings"
)

// ErrRemote means that a location is an address and no folder.
var ErrRemote = errors.New("this is an address, and no folder")

// FolderOf returns the folder that a repository's location names, if it is a path
// or a file: URL. Any other URL, and git's "user@host:path", names none.
//
// Whatever decides if a location may be read must ask this function, as
// [OpenLocation] does: "x://../../a" is a URL, but would also open as a path.
func FolderOf(location string) (dir string, isFolder bool) {
	head, rest, hasColon := strings.Cut(location, ":")
	switch {
	case !hasColon || strings.ContainsAny(head, `/\`):
		return location, true
	case strings.EqualFold(head, "file"):
		return fileURLPath(rest), true
	case strings.HasPrefix(rest, "//") || strings.Contains(head, "@"):
		return "", false
	}
	return location, true
}

// fileURLPath returns the path in what follows "file:". That of "///C:/a" is "C:/a".
func fileURLPath(rest string) string {
	path := strings.TrimPrefix(rest, "//")
	if drive, _, ok := strings.Cut(path, ":"); ok && len(drive) == len("/C") && drive[0] == '/' {
		return path[1:]
	}
	return path
}

// OpenLocation opens the folder that a location names.
func OpenLocation(location string) (*FS, error) {
	dir, isFolder := FolderOf(location)
	if !isFolder {
		return nil, ErrRemote
	}
	dir, err := Real(dir)
	if err != nil {
		return nil, err
	}
	return Open(dir)
}
