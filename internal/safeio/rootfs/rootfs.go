// Package rootfs reads a stranger's folder: nothing outside it, no file of its version
// control system, and nothing but folders and regular files, so that a link cannot
// leak a secret and a pipe cannot hang the run.
package rootfs

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"
	"syscall"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

var (
	// ErrOutside means that a path leads out of the root.
	ErrOutside = errors.New("the path leads out of the root folder; widen --root to include it")

	errIrregular = errors.New("not a regular file")
)

// FS is a folder as an [fs.FS].
type FS struct {
	root *os.Root
	dir  string

	// realDirs holds the result of RealName for folders.
	realDirs sync.Map

	mutex  sync.Mutex
	opened []string
}

// Open opens the folder at an absolute path with no links in it.
func Open(dir string) (*FS, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, err
	}
	return &FS{root: root, dir: dir}, nil
}

// Close releases the folder.
func (f *FS) Close() error { return f.root.Close() }

// Open implements [fs.FS].
func (f *FS) Open(name string) (fs.File, error) { return f.open(name, false) }

func (f *FS) open(name string, allowVCS bool) (fs.File, error) {
	file, err := inside(f, name, func(name string) (*os.File, error) { return f.root.OpenFile(name, openFlags, 0) })
	if err != nil {
		return nil, err
	}
	return f.admit(name, file, allowVCS)
}

// Without O_NONBLOCK, opening a named pipe waits for a writer.
const openFlags = os.O_RDONLY | syscall.O_NONBLOCK

// admit returns an open file if it may be read, and else closes it. Every file that
// an FS opens passes through here.
func (f *FS) admit(name string, file *os.File, allowVCS bool) (fs.File, error) {
	info, err := file.Stat()
	switch {
	case err != nil || info.IsDir():
	case !info.Mode().IsRegular():
		err = &fs.PathError{Op: "open", Path: name, Err: errIrregular}
	case !allowVCS && (InVCS(name) || InVCS(f.RealName(name))):
		err = &fs.PathError{Op: "open", Path: name, Err: ErrVCS}
	}
	if err != nil {
		file.Close()
		return nil, err
	}
	if !info.IsDir() {
		f.mutex.Lock()
		defer f.mutex.Unlock()
		f.opened = append(f.opened, name)
	}
	return file, nil
}

// RealName returns the name of a file with all links followed, or the name as it is
// if it leads to nothing inside the folder.
func (f *FS) RealName(name string) string {
	info, err := os.Lstat(filepath.Join(f.dir, name))
	if err != nil || info.Mode().Type()&^fs.ModeDir != 0 || !fs.ValidPath(name) {
		return f.resolveOr(name)
	}
	// Most files are no links, and share their folder with many others.
	dir := path.Dir(name)
	realDir, known := f.realDirs.Load(dir)
	if !known {
		realDir = f.resolveOr(dir)
		f.realDirs.Store(dir, realDir)
	}
	return path.Join(realDir.(string), path.Base(name))
}

func (f *FS) resolveOr(name string) string {
	if resolved, ok := f.resolve(name); ok {
		return filepath.ToSlash(resolved)
	}
	return name
}

// Dir returns the folder's absolute path.
func (f *FS) Dir() string { return f.dir }

// Opened returns the absolute paths of the files that were opened.
func (f *FS) Opened() []string {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	paths := make([]string, len(f.opened))
	for i, name := range f.opened {
		paths[i] = filepath.Join(f.dir, name)
	}
	return paths
}

// Stat implements [fs.StatFS].
func (f *FS) Stat(name string) (fs.FileInfo, error) { return inside(f, name, f.root.Stat) }

// Lstat implements [fs.ReadLinkFS].
func (f *FS) Lstat(name string) (fs.FileInfo, error) { return inside(f, name, f.root.Lstat) }

// ReadLink implements [fs.ReadLinkFS].
func (f *FS) ReadLink(name string) (string, error) { return inside(f, name, f.root.Readlink) }

// inside runs an operation of os.Root, and gives its refusals a name. os.Root
// refuses every absolute link, so one that stays inside is tried again resolved.
func inside[T any](f *FS, name string, op func(string) (T, error)) (T, error) {
	result, err := op(name)
	switch {
	case err == nil:
		return result, nil
	case errors.Is(err, syscall.ENOTDIR):
		err = fs.ErrNotExist
	case strings.HasSuffix(err.Error(), "path escapes from parent"): // os exports no such error
		if resolved, ok := f.resolve(name); ok {
			return op(resolved)
		}
		err = ErrOutside
	}
	return result, &fs.PathError{Op: "open", Path: name, Err: Cause(err)}
}

func (f *FS) resolve(name string) (string, bool) {
	// Join would take "link/.." for ".", and the system does not.
	target, err := filepath.EvalSymlinks(f.dir + string(filepath.Separator) + name)
	if err != nil {
		return "", false
	}
	rel, err := filepath.Rel(f.dir, target)
	return rel, err == nil && filepath.IsLocal(rel)
}

// ReadFile reads a file of at most maxBytes.
func ReadFile(fsys fs.FS, name string, maxBytes int64) ([]byte, error) {
	file, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errIrregular
	case info.Size() > maxBytes:
		return nil, limit.TooLarge(maxBytes)
	}
	data := make([]byte, info.Size())
	_, err = io.ReadFull(file, data)
	return data, err
}

// Cause strips the operation and path from an error, for a message that names
// the file already and must not show where the root is.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// Empty is a folder with nothing in it.
type Empty struct{}

// Open implements [fs.FS].
func (Empty) Open(name string) (fs.File, error) {
	return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
}
