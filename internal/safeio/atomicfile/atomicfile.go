// Package atomicfile writes the outputs of a run all together or not at all. Each is
// rendered beside its place, and only then renamed into it.
package atomicfile

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/spool"
)

// Stage holds outputs until Commit. Discard must be called in any case.
type Stage struct {
	// Inputs are the paths of files that must not be replaced.
	Inputs []string
	// OpenInputs are more such files, whose paths are not known.
	OpenInputs []fs.FileInfo

	streams  []*stream
	files    []*file
	removals []*file
	taken    map[string]bool
	// realDirs spares each of a folder's many files the walk down to it.
	realDirs map[string]string
	// inputInfos are the Inputs by size, looked up when an output first replaces a file.
	inputInfos map[int64][]fs.FileInfo
	// madeDirs are removed again, the last first, if the run fails.
	madeDirs []string
	// spare is the buffer of the last output, for the next.
	spare *bufio.Writer
}

type stream struct {
	name  string
	open  opener
	spool spool.Spool
}

type opener func() (io.WriteCloser, error)

// file is a change to one path.
type file struct {
	// name is the path as the user gave it, and path the real one.
	name, path string
	// temp holds the new content. isRemoval says that there is none.
	temp      string
	isRemoval bool
	// replaces says that there was a file at the path.
	replaces bool
	// backup holds the old file while the change may be taken back. It is at keepAs,
	// if that is set, and then stays for good.
	backup, keepAs string
	// parents are the folders to remove, from the inside out, if a removal empties them.
	parents []string
}

// Stream renders an output for a writer that cannot be taken back. The name is for messages.
func (s *Stage) Stream(ctx context.Context, name string, w io.Writer, render func(io.Writer) error) error {
	return s.stream(ctx, name, func() (io.WriteCloser, error) { return unclosed{w}, nil }, render)
}

func (s *Stage) stream(ctx context.Context, name string, open opener, render func(io.Writer) error) error {
	staged := &stream{name: name, open: open}
	s.streams = append(s.streams, staged)
	return s.buffered(ctx, &staged.spool, render)
}

// File renders an output for a path. A link there is replaced, not followed.
func (s *Stage) File(ctx context.Context, name string, render func(io.Writer) error) error {
	if name != "" && os.IsPathSeparator(name[len(name)-1]) {
		return isFolder(name)
	}
	name = filepath.Clean(name)
	if number, ok := rootfs.Descriptor(name); ok {
		open := func() (io.WriteCloser, error) { return openDescriptor(number, name) }
		return s.stream(ctx, name, open, render)
	}
	if old, err := os.Lstat(name); err == nil && old.Mode()&(fs.ModeNamedPipe|fs.ModeDevice) != 0 {
		open := func() (io.WriteCloser, error) { return os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0) }
		return s.stream(ctx, name, open, render)
	}
	_, err := s.replace(ctx, name, render)
	return err
}

// replace renders a regular file, to take the place of whatever is at a path.
func (s *Stage) replace(ctx context.Context, name string, render func(io.Writer) error) (*file, error) {
	old, err := os.Lstat(name)
	if err == nil && old.IsDir() {
		return nil, isFolder(name)
	}
	path, err := s.reserve(name, old)
	if err != nil {
		return nil, err
	}
	temp, err := s.createBeside(path)
	if err != nil {
		return nil, cannotWrite(name, err)
	}
	staged := &file{name: name, path: path, temp: temp.Name(), replaces: old != nil}
	s.files = append(s.files, staged)
	if old != nil && old.Mode().IsRegular() {
		_ = temp.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	err = errors.Join(s.buffered(ctx, temp, render), temp.Close())
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, cannotWrite(name, err)
	}
	return staged, err
}

// remove stages the removal of the file old at a path.
func (s *Stage) remove(name string, old fs.FileInfo) (*file, error) {
	path, err := s.reserve(name, old)
	if err != nil {
		return nil, err
	}
	staged := &file{name: name, path: path, isRemoval: true}
	s.removals = append(s.removals, staged)
	return staged, nil
}

// createBeside creates a temporary file in the folder of a path.
func (s *Stage) createBeside(path string) (*os.File, error) {
	const flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL
	temp, err := os.OpenFile(sibling(path), flags, 0o666)
	if !errors.Is(err, fs.ErrNotExist) {
		return temp, err
	}
	// Another run has made the folder, has failed, and has removed it again.
	if err := s.makeDir(filepath.Dir(path)); err != nil {
		return nil, err
	}
	return os.OpenFile(sibling(path), flags, 0o666)
}

const temporaryPrefix = ".manifest2sbom-"

// IsTemporary reports whether a file is one that a Stage, perhaps of another run, has yet to commit.
func IsTemporary(path string) bool { return strings.HasPrefix(filepath.Base(path), temporaryPrefix) }

// sibling returns a new name for a temporary file beside a path.
func sibling(path string) string {
	return filepath.Join(filepath.Dir(path), temporaryPrefix+rand.Text()[:12])
}

func isFolder(name string) error { return fmt.Errorf("%s is a folder; name a file in it", name) }

func cannotWrite(name string, err error) error {
	return fmt.Errorf("cannot write %s: %w", name, rootfs.Cause(err))
}

func (s *Stage) buffered(ctx context.Context, w io.Writer, render func(io.Writer) error) error {
	buffer := s.spare
	s.spare = nil
	if buffer == nil {
		buffer = bufio.NewWriterSize(nil, 256<<10)
	}
	buffer.Reset(interruptible{ctx, w})
	if err := render(buffer); err != nil {
		return err
	}
	s.spare = buffer
	return buffer.Flush()
}

// interruptible stops an exporter, which knows no context, at its next write.
type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(p)
}

type unclosed struct{ io.Writer }

func (unclosed) Close() error { return nil }
