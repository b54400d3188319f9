package qompoter

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// The labels that hold what a package's own manifest says and the graph does not.
const (
	labelOwnName    = "qompoter:manifest-name"
	labelOwnVersion = "qompoter:manifest-version"
	// labelUnfollowed is followed by the name of what a prebuilt package requires.
	labelUnfollowed = "qompoter:require:"
)

// folder is a folder inside the root or inside the user's repository. The zero
// value is one that is not there.
type folder struct {
	fs.FS
	// root is the file system that holds the folder, at path.
	root fs.FS
	path string
	// shown is the path from the input's root, for messages.
	shown  string
	report *graph.Report
}

func rootFolder(fsys fs.FS, shown string, report *graph.Report) folder {
	return folder{FS: fsys, root: fsys, path: ".", shown: shown, report: report}
}

// sub returns a folder inside f, if there is one.
func (f folder) sub(name string) folder {
	if f.FS == nil || !fs.ValidPath(name) {
		return folder{}
	}
	info, err := fs.Stat(f.FS, name)
	if !f.found(name, err) || !info.IsDir() {
		return folder{}
	}
	f.FS, _ = fs.Sub(f.FS, name) // fails only for a path that is not valid
	f.path = path.Join(f.path, name)
	f.shown = path.Join(f.shown, name)
	return f
}

// found reports whether an operation on a name succeeded. It warns of a name that
// may not be read: if that passed for absent, a wildcard would take another version.
func (f folder) found(name string, err error) bool {
	if errors.Is(err, fs.ErrPermission) {
		f.report.Warnf(graph.Position{File: path.Join(f.shown, name)}, "unreadable",
			"%v; what is there is left out, so make it readable", rootfs.Cause(err))
	}
	return err == nil
}

// child is sub for names from a stranger's file, each of which must be one folder.
func (f folder) child(names ...string) folder {
	if slices.ContainsFunc(names, func(name string) bool { return !qompoter.IsFolderName(name) }) {
		return folder{}
	}
	return f.sub(path.Join(names...))
}

func (f folder) has(name string) bool {
	if f.FS == nil {
		return false
	}
	_, err := fs.Lstat(f.FS, name)
	return f.found(name, err)
}

// lacks reports whether a name is known to be absent. In an unreadable folder, both
// has and lacks are false.
func (f folder) lacks(name string) bool {
	if f.FS == nil {
		return true
	}
	_, err := fs.Lstat(f.FS, name)
	return errors.Is(err, fs.ErrNotExist)
}

func (f folder) entries() []fs.DirEntry {
	if f.FS == nil {
		return nil
	}
	entries, err := fs.ReadDir(f.FS, ".")
	if !f.found(".", err) {
		return nil
	}
	return entries
}

// appendReport copies a report whose paths start at the folder into one whose paths start at the root.
func (f folder) appendReport(from graph.Report, to *graph.Report) {
	for i, d := range from.Diagnostics {
		from.Diagnostics[i].File = path.Join(f.shown, d.File)
	}
	to.Append(from)
}

// mentioned returns the folder that a file names by a path from dir, if it lies
// inside the root.
func mentioned(in *importers.Input, dir, location string, at graph.Position) folder {
	name, isFolder := rootfs.FolderOf(location)
	if !isFolder {
		return folder{}
	}
	resolved, ok := in.Resolve(dir, name, at)
	if !ok {
		return folder{}
	}
	return rootFolder(in.FS, "", in.Report).sub(resolved)
}

// contents is what the folder of a package says.
type contents struct {
	manifest *qompoter.Manifest
	// readable says that the manifest was parsed without an error, or that there is none.
	readable bool
}

// read reads a package's manifest. Its faults are not the user's, and fail no run.
func (r *resolver) read(files folder) contents {
	if files.lacks(qompoter.FileName) {
		return contents{readable: true}
	}
	inner := importers.Input{FS: files.FS, Report: &graph.Report{}}
	content, ok := inner.ReadText(qompoter.FileName)
	files.appendReport(*inner.Report, r.in.Report)
	if !ok {
		return contents{}
	}
	var report graph.Report
	file := path.Join(files.shown, qompoter.FileName)
	found := contents{manifest: qompoter.Parse(file, content, &report)}
	found.readable = !report.Has(graph.Error)
	if !found.readable {
		report.Lose("", "input", file+" could not be read in full")
	}
	for i, d := range report.Diagnostics {
		if d.Severity == graph.Error && d.Code != "limit" {
			report.Diagnostics[i].Severity = graph.Warning
		}
	}
	r.in.Report.Append(report)
	return found
}

// describe fills in a component, and returns the requirements that Qompoter follows.
func (found contents) describe(c *graph.Component, prebuilt bool) (next []qompoter.Requirement) {
	if m := found.manifest; m != nil {
		m.Describe(c)
		if m.Name != qompoter.NewName(c.Group, c.Name) {
			c.Labels = qompoter.WithLabel(c.Labels, labelOwnName, string(m.Name))
		}
		if m.Version != c.Version {
			c.Labels = qompoter.WithLabel(c.Labels, labelOwnVersion, m.Version)
		}
		next = m.Shipped()
	}
	switch {
	case prebuilt && (len(next) > 0 || found.manifest == nil):
		for _, req := range next {
			label := graph.Label{Name: labelUnfollowed + string(req.Name), Value: string(req.Version)}
			c.Labels = append(c.Labels, label)
		}
		return nil
	case found.readable:
		c.Dependencies = graph.Complete
	case len(next) > 0:
		c.Dependencies = graph.Partial
	}
	return next
}

// addEvidence adds what the licence files and the sources of a package say.
func (r *resolver) addEvidence(c *graph.Component, files folder) {
	if files.FS == nil {
		return
	}
	var report graph.Report
	var sources []string
	err := fs.WalkDir(files.FS, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			report.Warnf(graph.Position{File: name}, "unreadable",
				"the folder cannot be listed, and is not searched for licences; make it readable")
		case entry.IsDir() && (rootfs.IsVCS(entry.Name()) || name == defaultVendorDir):
			return fs.SkipDir
		case entry.Type().IsRegular() && isSource(name):
			sources = append(sources, name)
		}
		return r.ctx.Err()
	})
	if err != nil {
		return
	}
	evidence.Folder(c, files.FS, ".", &report)
	evidence.Sources(c, files.FS, sources, &report)
	files.appendReport(report, r.in.Report)
}

func isSource(name string) bool {
	switch strings.ToLower(path.Ext(name)) {
	case ".c", ".cc", ".cpp", ".cxx", ".h", ".hh", ".hpp", ".hxx", ".inl", ".ipp", ".m", ".mm",
		".qml", ".js", ".pri", ".pro":
		return true
	}
	return false
}
