// Package project reads the package manager's own files beside an app of licensed.
// They tell what a cached record does not: which package really ships under the
// record's name, what requires it, and whether the cache is up to date.
package project

import (
	"cmp"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

// Project is a package.json with its lock, a go.mod, or a lock of Bundler.
type Project struct {
	// Dir is the project's folder, and File the file that lists its packages.
	Dir, File string

	Name, Version, PURL string
	Licenses            []graph.License

	// Requires are the direct dependencies.
	Requires []Requirement
	Packages []*Package
	// Exhaustive says that Packages has every package that a build may use.
	Exhaustive bool
	// Flat says that the direct dependencies are not known.
	Flat bool

	// byName holds the packages by each name that a record may have for them.
	byName map[string][]*Package
}

// Package is an npm package, a Go module or a gem, as it ships.
type Package struct {
	// Version is empty for a Go module in a folder, and where there is no lock to tell it.
	Name, Version string
	// Aliases are the other names under which an npm package is installed.
	Aliases []string
	// Replaces is the Go module that was required, where go.mod replaces it.
	Replaces Replaced
	// Local says that the code comes from a folder, and from no registry. Dir is
	// that folder, if it is inside the root.
	Local bool
	Dir   string
	// Own marks the project's own code.
	Own bool

	Licenses []graph.License
	Hashes   []graph.Hash
	// GoSum is the module's entry in go.sum: a hash of a list of files, and of no file.
	GoSum string
	// URL is that of the package's archive. Unregistered says that it is no registry's.
	URL          string
	Unregistered bool
	VCS          graph.VCS

	// Requires are all of the package's dependencies, if Complete is set.
	Requires []Requirement
	Complete bool
	Need     Need
	// DevOnly says that only development dependencies lead to the package.
	DevOnly bool
}

// Replaced is a module that another takes the place of.
type Replaced struct{ Name, Version string }

// Requirement is a dependency of a project or a package.
type Requirement struct {
	Package *Package
	// Scope is the file's own word, such as "devDependencies".
	Scope string
	Class graph.ScopeClass
}

// Need says whether an up-to-date cache has a record of a package.
type Need int

// The needs, from the least to the greatest.
const (
	// Unneeded is a package that licensed was not asked to list, such as one for tests.
	Unneeded Need = iota
	// Possible is a package that some builds use, such as those for one platform.
	Possible
	Certain
)

// Options say which apps a project is read for.
type Options struct {
	// SourceType is licensed's name of the package manager.
	SourceType string
	// Root is the folder above which nothing is looked for.
	Root string
	// Folders are the source folders of the apps.
	Folders []string
	// Development says that licensed lists development dependencies too.
	Development bool
	// Recorded are the names in the cache's records of this source.
	Recorded []string
}

// IsNode reports whether a source type is one of those that read package.json.
func IsNode(sourceType string) bool {
	return sourceType == "npm" || sourceType == "yarn" || sourceType == "pnpm"
}

// Locate returns the package.json, go.mod or Gemfile.lock of an app's folder, or "".
func Locate(fsys fs.FS, sourceType, root, dir string) string {
	switch {
	case IsNode(sourceType):
		return findUpwards(fsys, dir, dir, packageFile)
	case sourceType == "go":
		return findUpwards(fsys, root, dir, goModFile)
	case sourceType == "bundler":
		return findUpwards(fsys, dir, dir, gemLocks...)
	}
	return ""
}

// Files returns a file that Locate returned, and the locks that may go with it.
func Files(fsys fs.FS, sourceType, root, file string) []string {
	switch sourceType {
	case "go":
		return []string{file, path.Join(path.Dir(file), "go.sum")}
	case "bundler":
		if path.Base(file) == "gems.locked" {
			return []string{file, path.Join(path.Dir(file), "gems.rb")}
		}
		return []string{file, path.Join(path.Dir(file), "Gemfile")}
	}
	r := &reader{fsys: fsys, opts: Options{SourceType: sourceType, Root: root}}
	locks := r.lockFiles(path.Dir(file))
	isAbove := func(lock string) bool { return path.Dir(lock) != path.Dir(file) }
	if own := slices.DeleteFunc(slices.Clone(locks), isAbove); len(own) > 0 {
		locks = own
	}
	return append(locks, file)
}

// Read reads a file that Locate returned. The cache is of use without it, so a fault
// is only a warning, and gives nil.
func Read(fsys fs.FS, file string, opts Options, report *graph.Report) *Project {
	r := &reader{fsys: fsys, opts: opts, report: report}
	switch opts.SourceType {
	case "go":
		return r.readGo(file)
	case "bundler":
		return r.readGems(file)
	}
	return r.readNode(file)
}

// At returns the project as an app in a folder is named by it: whole in its own folder,
// and in a folder of a Go module as that package. It returns nil for any other.
func (p *Project) At(dir string) *Project {
	if dir == p.Dir {
		return p
	}
	isBelow := p.Dir == "." || strings.HasPrefix(dir, p.Dir+"/")
	if !isBelow || path.Base(p.File) != goModFile || p.Name == "" {
		return nil
	}
	part := *p
	part.Name = path.Join(p.Name, relativeTo(p.Dir, dir))
	if p.PURL != "" {
		part.PURL = (&licensed.Record{Type: "go", Name: part.Name, Module: p.Name}).PURL()
	}
	return &part
}

// Match is a package that a record may be of.
type Match struct {
	*Package
	// Subpath is the folder of a Go package in its module.
	Subpath string
	// Current says that the record is of the version that ships.
	Current bool
}

// Matches returns the packages that go by a record's name.
func (p *Project) Matches(name, version string) []Match {
	if path.Base(p.File) == goModFile {
		return p.matchModule(name, version)
	}
	var matches []Match
	for _, pkg := range p.byName[name] {
		matches = append(matches, Match{Package: pkg, Current: pkg.hasVersion(version)})
	}
	return matches
}

// Names returns the names under which licensed may know the package.
func (pkg *Package) Names() []string {
	return append([]string{cmp.Or(pkg.Replaces.Name, pkg.Name)}, pkg.Aliases...)
}

func (pkg *Package) hasVersion(version string) bool {
	isReplaced := pkg.Replaces.Name != "" && pkg.Replaces.Version == version
	return pkg.Version == "" || pkg.Version == version || isReplaced
}

// index lets records find a package under a name.
func (p *Project) index(name string, pkg *Package) {
	if p.byName == nil {
		p.byName = map[string][]*Package{}
	}
	if !slices.Contains(p.byName[name], pkg) {
		p.byName[name] = append(p.byName[name], pkg)
	}
}

type reader struct {
	fsys   fs.FS
	opts   Options
	report *graph.Report
}

// text returns false if there is no such file, and with a warning if it cannot be read.
func (r *reader) text(name string) (string, bool) {
	data, err := rootfs.ReadFile(r.fsys, name, limit.Manifest)
	if err != nil {
		if !errors.Is(err, fs.ErrNotExist) {
			r.warnUnused(graph.Position{File: name}, rootfs.Cause(err).Error())
		}
		return "", false
	}
	return charset.Decode(data, graph.Position{}, new(graph.Report)), true
}

func (r *reader) warnUnused(at graph.Position, fault string) {
	r.report.Warnf(at, "unreadable", "the cache is not checked against this file: %s", fault)
}

// findUpwards returns the nearest file of one of the names, from dir up to top, or "".
func findUpwards(fsys fs.FS, top, dir string, names ...string) string {
	for ; ; dir = path.Dir(dir) {
		for _, name := range names {
			if _, err := fs.Stat(fsys, path.Join(dir, name)); err == nil {
				return path.Join(dir, name)
			}
		}
		if dir == top || dir == "." {
			return ""
		}
	}
}

// relativeTo returns dir as seen from top, which is dir or lies above it.
func relativeTo(top, dir string) string {
	if dir == top {
		return "."
	}
	return strings.TrimPrefix(dir, top+"/")
}

// folderAt returns the folder that a path from dir names, or "" if the root has none.
func (r *reader) folderAt(dir, name string) string {
	folder := path.Join(dir, name)
	if info, err := fs.Stat(r.fsys, folder); path.IsAbs(name) || err != nil || !info.IsDir() {
		return ""
	}
	return folder
}
