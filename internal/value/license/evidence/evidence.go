// Package evidence finds what a component's files say about licensing: licence
// texts, SPDX tags, copyright lines and notices. All of it is detected, never
// declared. Its functions may be called concurrently for different components.
package evidence

import (
	"errors"
	"io/fs"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

// Folder adds to c what the licence files and notices directly in dir, and the
// files in its LICENSES folder, say. A missing folder says nothing.
func Folder(c *graph.Component, fsys fs.FS, dir string, report *graph.Report) {
	var found Findings
	licenses, notices := List(fsys, dir, report)
	for _, name := range licenses {
		if content, ok := ReadText(fsys, name, report); ok {
			found.LicenseText(name, content)
		}
	}
	for _, name := range notices {
		if content, ok := ReadText(fsys, name, report); ok {
			found.Notice(name, content)
		}
	}
	found.AddTo(c)
}

// Sources adds to c the SPDX tags and copyright lines of files, which are paths
// in fsys. Missing and binary files say nothing.
func Sources(c *graph.Component, fsys fs.FS, files []string, report *graph.Report) {
	var found Findings
	for _, name := range files {
		if data, ok := read(fsys, name, report); ok {
			found.Source(name, charset.Share(data))
		}
	}
	found.AddTo(c)
}

// List returns the paths of the licence files and notices that Folder reads.
func List(fsys fs.FS, dir string, report *graph.Report) (licenses, notices []string) {
	for _, entry := range readDir(fsys, dir, report) {
		name := path.Join(dir, entry.Name())
		switch {
		case entry.IsDir() && entry.Name() == "LICENSES":
			for _, inner := range readDir(fsys, name, report) {
				if !inner.IsDir() && !strings.HasPrefix(inner.Name(), ".") {
					licenses = append(licenses, path.Join(name, inner.Name()))
				}
			}
		case entry.IsDir():
		case IsLicenseFile(name):
			licenses = append(licenses, name)
		case isNoticeFile(name):
			notices = append(notices, name)
		}
	}
	return licenses, notices
}

// ReadText reads a licence file or a notice, with a warning if it is there and
// cannot be read. A binary file, such as a PDF, is no text.
func ReadText(fsys fs.FS, name string, report *graph.Report) (string, bool) {
	data, ok := read(fsys, name, report)
	if !ok {
		return "", false
	}
	// Old licence files are often Latin-1, and not the user's to save again.
	content := charset.Decode(data, graph.Position{}, new(graph.Report))
	if IsBinary(content) {
		report.Infof(graph.Position{File: name}, "binary-license", "the file is not text, so its terms are not read")
		return "", false
	}
	return content, true
}

// IsBinary tells data from text as git does, by a NUL near the start.
func IsBinary(content string) bool {
	return strings.Contains(content[:min(len(content), 8000)], "\x00")
}

func read(fsys fs.FS, name string, report *graph.Report) ([]byte, bool) {
	data, err := rootfs.ReadFile(fsys, name, limit.Manifest)
	if err != nil {
		if info, statErr := fs.Stat(fsys, name); statErr != nil || !info.IsDir() {
			warn(name, err, report)
		}
	}
	return data, err == nil
}

func readDir(fsys fs.FS, dir string, report *graph.Report) []fs.DirEntry {
	entries, err := fs.ReadDir(fsys, dir)
	if err != nil {
		warn(dir, err, report)
	}
	return entries
}

func warn(name string, err error, report *graph.Report) {
	code := "unreadable"
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return
	case errors.Is(err, rootfs.ErrOutside):
		code = "outside-root"
	}
	report.Warnf(graph.Position{File: name}, code, "not searched for licences: %v", rootfs.Cause(err))
}
