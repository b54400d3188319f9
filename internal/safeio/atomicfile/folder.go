package atomicfile

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// Folder is an output of several files, in a folder that may hold the user's files too.
//
// It leaves a list of checksums there, by which the next run knows the files that it
// may replace or remove. Any other file that is in the way is kept under a new name.
type Folder struct {
	// Removed are the paths of the files that the last run wrote, and this one does not.
	Removed []string
	// Backups are the files in the way that no run wrote, or that were changed since.
	Backups []Backup

	stage         *Stage
	dir, listName string
	// previous and written hold the checksums of the last run and of this one, by name.
	previous, written map[string]string
}

// Backup says that the file at Path is kept as KeptAs.
type Backup struct{ Path, KeptAs string }

// Folder starts an output in a folder. listName is the file for its checksums.
func (s *Stage) Folder(dir, listName string) *Folder {
	list, _ := readRegular(filepath.Join(dir, listName)) // with no list, no file counts as ours
	return &Folder{stage: s, dir: dir, listName: listName, previous: parseList(list), written: map[string]string{}}
}

// WriteFile stages a file at a slash-separated name.
func (f *Folder) WriteFile(ctx context.Context, name string, data []byte) error {
	staged, err := f.stageFile(ctx, name, data)
	if err != nil {
		return err
	}
	f.written[name] = checksum(data)
	if staged.replaces && !hasChecksum(staged.path, f.previous[name], f.written[name]) {
		f.backUp(staged)
	}
	return nil
}

// Finish stages the list of checksums, and clears away what this run did not write:
// the files of the last run, and those that match a glob of leftovers.
func (f *Folder) Finish(ctx context.Context, leftovers []string) error {
	names := slices.Collect(maps.Keys(f.previous))
	for _, glob := range leftovers {
		matches, err := doublestar.Glob(os.DirFS(f.dir), glob, doublestar.WithNoFollow())
		if err != nil {
			return err
		}
		names = append(names, matches...)
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if f.written[name] != "" || name == f.listName {
			continue
		}
		if err := f.clear(name); err != nil {
			return err
		}
	}
	_, err := f.stageFile(ctx, f.listName, formatList(f.written))
	return err
}

func (f *Folder) stageFile(ctx context.Context, name string, data []byte) (*file, error) {
	path, err := f.pathOf(name)
	if err != nil {
		return nil, err
	}
	return f.stage.replace(ctx, path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// pathOf returns the path of a name, which cannot leave the folder, not even through
// a link that is there already.
func (f *Folder) pathOf(name string) (string, error) {
	local, err := filepath.Localize(name)
	if err != nil || rootfs.InVCS(name) {
		return "", fmt.Errorf("%q is no path for a file inside %s", name, f.dir)
	}
	for sub := filepath.Dir(local); sub != "."; sub = filepath.Dir(sub) {
		parent := filepath.Join(f.dir, sub)
		if info, err := os.Lstat(parent); err == nil && !info.IsDir() {
			return "", fmt.Errorf("%s is not a real folder; remove it, or write somewhere else", parent)
		}
	}
	return filepath.Join(f.dir, local), nil
}

// clear stages the removal of a file. The list that names it may be a stranger's.
func (f *Folder) clear(name string) error {
	path, old := f.existing(name)
	if old == nil || old.IsDir() {
		return nil
	}
	staged, err := f.stage.remove(path, old)
	if err != nil {
		return err
	}
	if !hasChecksum(path, f.previous[name]) {
		f.backUp(staged)
		return nil
	}
	f.Removed = append(f.Removed, path)
	for sub := filepath.Dir(filepath.FromSlash(name)); sub != "."; sub = filepath.Dir(sub) {
		staged.parents = append(staged.parents, filepath.Join(f.dir, sub))
	}
	return nil
}

// existing returns what is at a name, or nil if there is nothing inside the folder.
func (f *Folder) existing(name string) (path string, info fs.FileInfo) {
	path, err := f.pathOf(name)
	if err == nil {
		info, _ = os.Lstat(path)
	}
	return path, info
}

// backUp keeps the file that is there now, under a name that is free.
func (f *Folder) backUp(staged *file) {
	ending := ".bak"
	for n := 2; exists(staged.path + ending); n++ {
		ending = fmt.Sprintf(".%d.bak", n)
	}
	staged.keepAs = staged.path + ending
	f.Backups = append(f.Backups, Backup{Path: staged.name, KeptAs: staged.name + ending})
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// readRegular reads a file that is no link, pipe or device.
func readRegular(path string) ([]byte, error) {
	info, err := os.Lstat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > limit.Manifest {
		return nil, errors.ErrUnsupported
	}
	return os.ReadFile(path)
}

// hasChecksum reports whether a file has one of the checksums, also after git has
// checked it out with the line breaks of Windows.
func hasChecksum(path string, checksums ...string) bool {
	data, err := readRegular(path)
	if err != nil {
		return false
	}
	return slices.Contains(checksums, checksum(data)) ||
		slices.Contains(checksums, checksum(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))))
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// formatList writes checksums as sha256sum does.
func formatList(checksums map[string]string) []byte {
	var list []byte
	for _, name := range slices.Sorted(maps.Keys(checksums)) {
		if !strings.ContainsAny(name, "\r\n") {
			list = fmt.Appendf(list, "%s  %s\n", checksums[name], name)
		}
	}
	return list
}

func parseList(list []byte) map[string]string {
	checksums := map[string]string{}
	for line := range strings.Lines(string(list)) {
		if sum, name, ok := strings.Cut(strings.TrimRight(line, "\r\n"), "  "); ok {
			checksums[name] = sum
		}
	}
	return checksums
}
