package atomicfile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
)

// Commit puts all outputs in place. Streams go first, since they are what fails
// at this point, and a rename that fails takes back those before it.
func (s *Stage) Commit(ctx context.Context) error {
	for _, staged := range s.streams {
		done := make(chan error, 1)
		go func() { done <- staged.send() }() // a pipe that nobody reads blocks for good
		select {
		case err := <-done:
			if err != nil {
				return cannotWrite(staged.name, err)
			}
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for i, f := range s.files {
		if err := f.place(i < len(s.files)-1); err != nil {
			for _, placed := range s.files[:i] {
				err = errors.Join(err, placed.takeBack())
			}
			return cannotWrite(f.name, err)
		}
	}
	s.madeDirs = nil
	return nil
}

// Discard removes whatever is not committed.
func (s *Stage) Discard() {
	for _, staged := range s.streams {
		staged.spool.Close()
	}
	for _, f := range s.files {
		for _, leftover := range []string{f.temp, f.backup} {
			if leftover != "" {
				os.Remove(leftover)
			}
		}
	}
	for _, dir := range slices.Backward(s.madeDirs) {
		os.Remove(dir)
	}
}

func (s *stream) send() error {
	w, err := s.open()
	if err != nil {
		return err
	}
	_, err = io.Copy(w, s.spool.Reader())
	return errors.Join(err, w.Close())
}

func (f *file) place(keepOld bool) error {
	if keepOld {
		f.backup = sibling(f.path)
		// A hard link keeps the old file in its place; not every file system has them.
		err := os.Link(f.path, f.backup)
		if err != nil {
			err = os.Rename(f.path, f.backup)
		}
		if errors.Is(err, fs.ErrNotExist) {
			f.backup = ""
		} else if err != nil {
			return err
		}
	}
	err := os.Rename(f.temp, f.path)
	if err == nil {
		f.temp = ""
	} else if f.backup != "" {
		err = errors.Join(err, f.takeBack())
	}
	return err
}

func (f *file) takeBack() error {
	if f.backup == "" {
		return os.Remove(f.path)
	}
	err := os.Rename(f.backup, f.path)
	if err != nil {
		f.backup = "" // it is now the only copy, so Discard must leave it
	}
	return err
}
