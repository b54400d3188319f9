// Package golden compares what a test produces with files that are checked in.
package golden

import (
	"flag"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

var update = flag.Bool("update", false, "rewrite the golden files and the generated docs")

// File compares a file byte for byte, or with -update rewrites it.
func File(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		formattest.Files{filepath.Base(path): got}.WriteTo(t, filepath.Dir(path))
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Error(err)
	} else if string(want) != got {
		t.Errorf("%s is out of date; run make update, and read the diff (-file +now):\n%s",
			path, cmp.Diff(strings.Split(string(want), "\n"), strings.Split(got, "\n")))
	}
}

// Promises is File for a sorted list from which no line may ever go, not even
// with -update.
func Promises(t *testing.T, path string, lines []string) {
	t.Helper()
	promised, _ := os.ReadFile(path) // File reports a missing one
	lines = slices.Compact(slices.Sorted(slices.Values(lines)))
	for line := range strings.Lines(string(promised)) {
		line = strings.TrimSuffix(line, "\n")
		if !slices.Contains(lines, line) {
			t.Fatalf("%s promises %q to programs that are written already; keep it", path, line)
		}
	}
	File(t, path, strings.Join(lines, "\n")+"\n")
}

// Folder is File for a whole folder, which must hold nothing else.
func Folder(t *testing.T, dir string, got formattest.Files) {
	t.Helper()
	if *update {
		if err := os.RemoveAll(dir); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(got)) {
		File(t, filepath.Join(dir, name), got[name])
	}
	for name := range Read(t, dir) {
		if _, ok := got[name]; !ok {
			t.Errorf("%s is no longer written", filepath.Join(dir, name))
		}
	}
}

// Read returns the files below a folder.
func Read(t testing.TB, dir string) formattest.Files {
	t.Helper()
	files, fsys := formattest.Files{}, os.DirFS(dir)
	err := fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(fsys, name)
		files[name] = string(data)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}
