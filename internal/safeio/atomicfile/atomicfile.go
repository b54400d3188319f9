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

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/spool"
)

// Stage holds outputs until Commit. Discard must be called in any case.
type Stage struct {
	// Inputs are the paths of files that must not be replaced.
	Inputs []string

	streams []*stream
	files   []*file
	taken   map[string]bool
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

type file struct{ name, path, temp, backup string }

// Stream renders an output for a writer that cannot be taken back.
func (s *Stage) Stream(ctx context.Context, w io.Writer, render func(io.Writer) error) error {
	return s.stream(ctx, "standard output", func() (io.WriteCloser, error) { return unclosed{w}, nil }, render)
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
	old, err := os.Lstat(name)
	if err == nil && (old.Mode()&(fs.ModeNamedPipe|fs.ModeDevice) != 0 || rootfs.IsDescriptor(name)) {
		open := func() (io.WriteCloser, error) { return os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0) }
		return s.stream(ctx, name, open, render)
	}
	if err == nil && old.IsDir() {
		return isFolder(name)
	}
	path, err := s.reserve(name, old)
	if err != nil {
		return err
	}
	temp, err := os.OpenFile(sibling(path), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return cannotWrite(name, err)
	}
	s.files = append(s.files, &file{name: name, path: path, temp: temp.Name()})
	if old != nil && old.Mode().IsRegular() {
		_ = temp.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	err = errors.Join(s.buffered(ctx, temp, render), temp.Close())
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return cannotWrite(name, err)
	}
	return err
}

// FileIn is File for a slash-separated name inside a folder, which the name
// cannot leave, not even through a link that is there already.
func (s *Stage) FileIn(ctx context.Context, dir, name string, data []byte) error {
	local, err := filepath.Localize(name)
	if err != nil {
		return fmt.Errorf("%q is no path inside %s", name, dir)
	}
	for sub := filepath.Dir(local); sub != "."; sub = filepath.Dir(sub) {
		if info, err := os.Lstat(filepath.Join(dir, sub)); err == nil && !info.IsDir() {
			return fmt.Errorf("%s is not a real folder; remove it, or write somewhere else", filepath.Join(dir, sub))
		}
	}
	return s.File(ctx, filepath.Join(dir, local), func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func sibling(path string) string {
	return filepath.Join(filepath.Dir(path), ".manifest2sbom-"+rand.Text()[:12])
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
