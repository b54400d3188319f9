package atomicfile_test

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/atomicfile"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
)

// stageFolder stages files for the folder "out", where *.record files read back.
func stageFolder(t *testing.T, s *atomicfile.Stage, files formattest.Files) *atomicfile.Folder {
	t.Helper()
	folder := s.Folder("out", "list")
	var err error
	for _, name := range slices.Sorted(maps.Keys(files)) {
		err = errors.Join(err, folder.WriteFile(t.Context(), name, []byte(files[name])))
	}
	if err := errors.Join(err, folder.Finish(t.Context(), []string{"**/*.record"})); err != nil {
		t.Fatal(err)
	}
	return folder
}

func writeFolder(t *testing.T, files formattest.Files) *atomicfile.Folder {
	t.Helper()
	s := &atomicfile.Stage{}
	defer s.Discard()
	folder := stageFolder(t, s, files)
	if err := s.Commit(t.Context()); err != nil {
		t.Fatal(err)
	}
	return folder
}

func expectFolder(t *testing.T, want formattest.Files) {
	t.Helper()
	got := golden.Read(t, "out")
	delete(got, "list")
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAFolderReplacesAndRemovesItsOwnFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFolder(t, formattest.Files{"a": "1\n", "old/deep/b": "1", "crlf": "1\n"})
	formattest.Files{"crlf": "1\r\n", "notes": "mine"}.WriteTo(t, "out")
	folder := writeFolder(t, formattest.Files{"a": "2", "crlf": "2"})
	expectFolder(t, formattest.Files{"a": "2", "crlf": "2", "notes": "mine"})
	if len(folder.Removed) != 1 || len(folder.Backups) > 0 {
		t.Errorf("removed %q, and backed up %q", folder.Removed, folder.Backups)
	}
	if _, err := os.Stat("out/old"); err == nil {
		t.Error("an empty folder is left")
	}
}

func TestAFolderKeepsWhatItDidNotWrite(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFolder(t, formattest.Files{"edited": "1", "stale": "1"})
	formattest.Files{
		"edited": "mine", "stale": "mine", "new": "mine", "new.bak": "older", "same": "2", "d/x.record": "mine",
	}.WriteTo(t, "out")
	folder := writeFolder(t, formattest.Files{"edited": "2", "new": "2", "same": "2"})
	expectFolder(t, formattest.Files{
		"edited": "2", "new": "2", "same": "2", "new.bak": "older",
		"edited.bak": "mine", "stale.bak": "mine", "new.2.bak": "mine", "d/x.record.bak": "mine",
	})
	if len(folder.Removed) > 0 || len(folder.Backups) != 4 {
		t.Errorf("removed %q, and backed up %q", folder.Removed, folder.Backups)
	}
}

func TestAListCannotRemoveAFileOutsideItsFolder(t *testing.T) {
	const sumOfNothing = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"
	t.Chdir(t.TempDir())
	formattest.Files{
		"outside/a": "", "out/.git/a": "", "out/a": "",
		"out/list": fmt.Sprintf("%s  ../outside/a\n%[1]s  link/a\n%[1]s  .git/a\n%[1]s  a\n", sumOfNothing),
	}.WriteTo(t, ".")
	if err := os.Symlink("../outside", "out/link"); err != nil {
		t.Fatal(err)
	}
	folder := writeFolder(t, nil)
	if len(folder.Removed) != 1 || len(golden.Read(t, "outside")) != 1 || len(golden.Read(t, "out/.git")) != 1 {
		t.Errorf("removed %q", folder.Removed)
	}
}

func TestAFailedRunLeavesAFolderAsItWas(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFolder(t, formattest.Files{"a": "1", "d/stale": "1"})
	formattest.Files{"b": "mine", "x.record": "mine"}.WriteTo(t, "out")
	before := golden.Read(t, "out")

	s := &atomicfile.Stage{}
	stageFolder(t, s, formattest.Files{"a": "2", "b": "2"})
	if err := errors.Join(s.File(t.Context(), "last", writeNew), os.Mkdir("last", 0o755)); err != nil {
		t.Fatal(err)
	}
	if err := s.Commit(t.Context()); err == nil {
		t.Error("a file has replaced a folder")
	}
	s.Discard()
	if diff := cmp.Diff(before, golden.Read(t, "out")); diff != "" {
		t.Error(diff)
	}
}
