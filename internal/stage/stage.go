// Package stage writes the outputs of a run all together or not at all. Each is
// rendered beside its place, and only then renamed into it.
package stage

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
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/spool"
)

// Stage holds outputs until Commit. Discard must be called in any case.
type Stage struct {
	// Inputs are the paths of files that must not be replaced.
	Inputs []string

	streams []*stream
	files   []*file
	taken   map[string]bool
	// inputInfos are the Inputs by size, looked up when an output first replaces a file.
	inputInfos map[int64][]fs.FileInfo
	// madeDirs are removed again, the last first, if the run fails.
	madeDirs []string
}

type stream struct {
	name  string
	open  func() (io.WriteCloser, error)
	spool spool.Spool
}

type file struct{ name, path, temp, backup string }

// Stream renders an output for a writer that cannot be taken back.
func (s *Stage) Stream(ctx context.Context, w io.Writer, render func(io.Writer) error) error {
	return s.stream(ctx, "standard output", func() (io.WriteCloser, error) { return unclosed{w}, nil }, render)
}

func (s *Stage) stream(ctx context.Context, name string, open func() (io.WriteCloser, error), render func(io.Writer) error) error {
	staged := &stream{name: name, open: open}
	s.streams = append(s.streams, staged)
	return buffered(ctx, &staged.spool, render)
}

// File renders an output for a path. A link there is replaced, not followed.
func (s *Stage) File(ctx context.Context, name string, render func(io.Writer) error) error {
	old, err := os.Lstat(name)
	if err == nil && (old.Mode()&(fs.ModeNamedPipe|fs.ModeDevice) != 0 || isDescriptor(name)) {
		open := func() (io.WriteCloser, error) { return os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0) }
		return s.stream(ctx, name, open, render)
	}
	if err == nil && old.IsDir() {
		return fmt.Errorf("%s is a folder; name a file in it", name)
	}
	path, err := s.claim(name)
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
	err = errors.Join(buffered(ctx, temp, render), temp.Close())
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return cannotWrite(name, err)
	}
	return err
}

func isDescriptor(name string) bool {
	return name == "/dev/stdout" || name == "/dev/stderr" || strings.HasPrefix(name, "/dev/fd/") || strings.HasPrefix(name, "/proc/self/fd/")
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

// claim makes the file's folder, and returns its real path.
func (s *Stage) claim(name string) (string, error) {
	dir := filepath.Dir(name)
	err := s.makeDir(dir)
	if err == nil {
		dir, err = rootfs.Real(dir)
	}
	if err != nil {
		return "", cannotWrite(name, err)
	}
	path := filepath.Join(dir, filepath.Base(name))
	if s.isInput(path) {
		return "", fmt.Errorf("%s is an input of this run, and is not replaced; write somewhere else", name)
	}
	if s.taken[path] {
		return "", fmt.Errorf("two outputs go to %s; give each its own path", name)
	}
	if s.taken == nil {
		s.taken = map[string]bool{}
	}
	s.taken[path] = true
	return path, nil
}

// isInput knows an input by any name: through a link, or in other case.
func (s *Stage) isInput(path string) bool {
	old, err := os.Lstat(path)
	if err != nil {
		return false
	}
	if s.inputInfos == nil {
		s.inputInfos = map[int64][]fs.FileInfo{}
		for _, input := range s.Inputs {
			for _, stat := range []func(string) (fs.FileInfo, error){os.Stat, os.Lstat} {
				if info, err := stat(input); err == nil {
					s.inputInfos[info.Size()] = append(s.inputInfos[info.Size()], info)
				}
			}
		}
	}
	return slices.ContainsFunc(s.inputInfos[old.Size()], func(info fs.FileInfo) bool { return os.SameFile(info, old) })
}

func (s *Stage) makeDir(dir string) error {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return err
	}
	if err := s.makeDir(filepath.Dir(dir)); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		return err
	}
	s.madeDirs = append(s.madeDirs, dir)
	return nil
}

func sibling(path string) string {
	return filepath.Join(filepath.Dir(path), ".manifest2sbom-"+rand.Text()[:12])
}

func cannotWrite(name string, err error) error {
	return fmt.Errorf("cannot write %s: %w", name, rootfs.Cause(err))
}

func buffered(ctx context.Context, w io.Writer, render func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(interruptible{ctx, w}, 256<<10)
	if err := render(buffer); err != nil {
		return err
	}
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
