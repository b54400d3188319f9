package importers

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

// Input is a file to import, with the folder tree around it. All paths are
// slash-separated and start at the root folder.
type Input struct {
	// Path names the file. It is "-" for standard input.
	Path string
	// Content is the file as UTF-8 text with no byte-order mark, compression or
	// attestation envelope. A ZIP archive is left as it is.
	Content string
	// Searched says that a folder search found the file, and nobody named it.
	Searched bool
	// KeepGoing says that the run skips inputs that fail. A damaged manifest that
	// this one leads to should then give warnings, and not fail this one too.
	KeepGoing bool

	// FS is the root folder. It opens only folders and regular files, and
	// follows no link that leaves it. It is empty for standard input.
	FS fs.FS
	// RootDir is the absolute path of FS on this machine, or "" if it has none.
	// It must not reach the graph.
	RootDir string

	Options Options
	// Report takes the diagnostics, and a loss for whatever is not understood.
	Report *graph.Report
}

// Dir returns the folder that holds the input.
func (in *Input) Dir() string { return path.Dir(in.Path) }

// ReadText reads and decodes another file. It returns false if there is no such
// file, and also, with a warning, if the file cannot be read.
func (in *Input) ReadText(name string) (string, bool) {
	at := graph.Position{File: name}
	data, err := rootfs.ReadFile(in.FS, name, limit.Manifest)
	switch {
	case err == nil:
		return charset.Decode(data, at, in.Report), true
	case errors.Is(err, fs.ErrNotExist):
	case errors.Is(err, rootfs.ErrOutside):
		in.warnOutside(at, name)
	case errors.Is(err, limit.ErrExceeded):
		in.Report.Errorf(at, "limit", "%v", rootfs.Cause(err))
	default:
		in.Report.Warnf(at, "unreadable", "%v; what the file says is left out", rootfs.Cause(err))
	}
	return "", false
}

// Resolve turns a path that a file mentions at the given position into a path
// in FS. A relative path starts at dir, and backslashes count as slashes. It
// returns false, with a warning, if the path leaves the root; the file need not
// exist.
func (in *Input) Resolve(dir, mentioned string, at graph.Position) (string, bool) {
	name := strings.ReplaceAll(mentioned, `\`, "/")
	absolute := path.IsAbs(name) || len(name) > 2 && name[1:3] == ":/"
	if !absolute {
		name = path.Join(dir, name)
	} else if rel, err := filepath.Rel(in.RootDir, filepath.FromSlash(name)); err == nil && in.RootDir != "" {
		name, absolute = filepath.ToSlash(rel), false
	}
	if !absolute && fs.ValidPath(name) {
		if _, err := fs.Stat(in.FS, name); !errors.Is(err, rootfs.ErrOutside) {
			return name, true
		}
	}
	in.warnOutside(at, mentioned)
	return "", false
}

func (in *Input) warnOutside(at graph.Position, name string) {
	in.Report.Warnf(at, "outside-root",
		"%q leads out of the root folder and is not read; widen --root to include it", name)
}
