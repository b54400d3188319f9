package atomicfile

import (
	"cmp"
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
	// Removals go first: where case is ignored, a new file may have an old one's name.
	changes := slices.Concat(s.removals, s.files)
	for i, f := range changes {
		isLast := i == len(changes)-1
		if err := f.apply(isLast); err != nil {
			for _, applied := range slices.Backward(changes[:i]) {
				err = errors.Join(err, applied.takeBack())
			}
			return cannotWrite(f.name, err)
		}
	}
	for _, f := range changes {
		f.dropBackup()
	}
	s.madeDirs = nil
	return nil
}

// Discard removes whatever is not committed.
func (s *Stage) Discard() {
	for _, staged := range s.streams {
		staged.spool.Close()
	}
	for _, f := range slices.Concat(s.removals, s.files) {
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

// apply makes the change. The last one of a run is never taken back.
func (f *file) apply(isLast bool) error {
	if !isLast || f.isRemoval || f.keepAs != "" {
		if err := f.makeBackup(); err != nil {
			return err
		}
	}
	if f.isRemoval {
		return nil
	}
	err := os.Rename(f.temp, f.path)
	if err == nil {
		f.temp = ""
	} else if f.backup != "" {
		err = errors.Join(err, f.takeBack())
	}
	return err
}

func (f *file) makeBackup() error {
	backup := cmp.Or(f.keepAs, sibling(f.path))
	err := errors.ErrUnsupported
	if !f.isRemoval {
		// A hard link keeps the old file in its place; not every file system has them.
		err = os.Link(f.path, backup)
	}
	if err != nil {
		err = os.Rename(f.path, backup)
	}
	switch {
	case err == nil:
		f.backup = backup
	case !errors.Is(err, fs.ErrNotExist):
		return err
	}
	return nil
}

// dropBackup makes the change final.
func (f *file) dropBackup() {
	if f.backup != "" && f.keepAs == "" {
		os.Remove(f.backup)
	}
	f.backup = ""
	for _, dir := range f.parents {
		os.Remove(dir) // which fails unless it is empty
	}
}

func (f *file) takeBack() error {
	if f.backup == "" && f.isRemoval {
		return nil
	}
	if f.backup == "" {
		return os.Remove(f.path)
	}
	err := os.Rename(f.backup, f.path)
	if err != nil {
		f.backup = "" // it is now the only copy, so Discard must leave it
	}
	return err
}
