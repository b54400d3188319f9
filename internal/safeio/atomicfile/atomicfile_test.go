package atomicfile_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/atomicfile"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
)

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func writeIn(ctx context.Context, s *atomicfile.Stage, dir, name string) error {
	return s.Folder(dir, "list").WriteFile(ctx, name, []byte("new"))
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestAFailureLeavesEverythingAsItWas(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	ctx := t.Context()
	for want, fail := range map[string]func(*atomicfile.Stage) error{
		"half way": func(s *atomicfile.Stage) error {
			return s.File(ctx, "c", func(io.Writer) error { return errors.New("half way") })
		},
		"canceled": func(s *atomicfile.Stage) error { return s.Commit(cancelled) },
		"closed pipe": func(s *atomicfile.Stage) error {
			return errors.Join(s.Stream(ctx, "pipe", closedPipe{}, writeNew), s.Commit(ctx))
		},
		"is an input": func(s *atomicfile.Stage) error { return s.File(ctx, "made/../input", writeNew) },
		"two outputs": func(s *atomicfile.Stage) error { return s.File(ctx, "./old", writeNew) },
		"is a folder": func(s *atomicfile.Stage) error { return s.File(ctx, "new/", writeNew) },
		"no path":     func(s *atomicfile.Stage) error { return writeIn(ctx, s, "made", "../up") },
		"no path for": func(s *atomicfile.Stage) error { return writeIn(ctx, s, "made", ".git/config") },
		"not a real":  func(s *atomicfile.Stage) error { return writeIn(ctx, s, ".", "input/below") },
		"cannot write last": func(s *atomicfile.Stage) error {
			err := s.File(ctx, "last", writeNew)
			defer os.Remove("last")
			return errors.Join(err, os.Mkdir("last", 0o755), s.Commit(ctx))
		},
	} {
		before := formattest.Files{"old": "old", "input": "input"}
		t.Chdir(t.TempDir())
		before.WriteTo(t, ".")
		s := &atomicfile.Stage{Inputs: []string{"input"}}
		err := errors.Join(s.File(ctx, "old", writeNew), writeIn(ctx, s, "made", "deep/file"))
		if err != nil {
			t.Fatal(err)
		}
		if err := fail(s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		s.Discard()
		if _, err := os.Stat("made"); err == nil {
			t.Errorf("%s: a new folder is left", want)
		}
		if diff := cmp.Diff(before, golden.Read(t, ".")); diff != "" {
			t.Errorf("%s: %s", want, diff)
		}
	}
}

func TestParallelRunsShareANewFolder(t *testing.T) {
	for range 20 {
		dir := t.TempDir() + strings.Repeat("/d", 30)
		var runs sync.WaitGroup
		for i := range 4 {
			runs.Go(func() {
				s := &atomicfile.Stage{}
				defer s.Discard()
				err := s.File(t.Context(), fmt.Sprint(dir, "/", i), writeNew)
				if err := errors.Join(err, s.Commit(t.Context())); err != nil {
					t.Error(err)
				}
			})
		}
		runs.Wait()
	}
}

func TestCommitReplacesWholeFilesAndNotWhatLinksLeadTo(t *testing.T) {
	t.Chdir(t.TempDir())
	formattest.Files{"long": "a longer old file", "target": "target"}.WriteTo(t, ".")
	s, ctx := &atomicfile.Stage{}, t.Context()
	err := errors.Join(
		os.Symlink("target", "link"), os.Chmod("long", 0o600),
		s.File(ctx, "long", writeNew), s.File(ctx, "link", writeNew), s.Commit(ctx),
	)
	s.Discard()
	if err != nil {
		t.Fatal(err)
	}
	want := formattest.Files{"long": "new", "link": "new", "target": "target"}
	if diff := cmp.Diff(want, golden.Read(t, ".")); diff != "" {
		t.Error(diff)
	}
	if info, err := os.Stat("long"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the mode is not kept: %v, %v", info, err)
	}
}
