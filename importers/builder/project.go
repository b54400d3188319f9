package builder

import (
	"cmp"
	"path"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/classpath"
	"github.com/manifest2sbom/manifest2sbom/internal/loss/tolerate"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// readProject returns nil, after an error, for a file that is no project at all.
func (f *finder) readProject(name, source string) *classpath.Library {
	dir := path.Dir(name)
	opts := readOptions(f.in)
	opts.Folder = f.folderName(dir)
	opts.Outer = f.main
	p := builder.Read(name, source, opts)
	if p == nil {
		return nil
	}
	if f.main == nil {
		f.main = p
	}
	l := classpath.OfProject(p)
	f.projects[path.Join(f.withoutLinks(dir), path.Base(name))] = l
	f.locationsOf(p) // reports a bad location, also if no dependency needs it
	evidence.Folder(l.Component, f.in.FS, dir, f.in.Report)
	f.prefetch(p.Dependencies)
	return l
}

// projectIn returns the project of a folder, or nil if it has no project.yaml. When
// the run keeps going, a damaged file counts as none: otherwise every project of a
// chain would fail, each after reading the whole chain.
func (f *finder) projectIn(dir string) *classpath.Library {
	name := path.Join(dir, builder.Name)
	if _, known := f.projects[name]; known {
		return f.projects[name]
	}
	f.projects[name] = nil
	usable := tolerate.ErrorsIf(f.in.KeepGoing, f.in.Report, func() {
		if source, ok := f.in.ReadText(name); ok {
			f.readProject(name, source)
		}
	})
	if !usable {
		f.projects[name] = nil
	}
	return f.projects[name]
}

// projectFolder returns the folder that a dependency's key stands for, or "".
func (f *finder) projectFolder(req request) string {
	locations := f.locationsOf(req.owner)
	listed := cmp.Or(locations.listed[req.Key], locations.listed[req.Name])
	for _, parent := range slices.Backward(locations.parents) {
		if _, found := slices.BinarySearch(f.list(parent), req.Key); !found {
			continue
		}
		// A project often has a source folder of its own name, which is not the project.
		if parent == listed && f.projectIn(listed) != nil {
			continue
		}
		if dir, ok := f.in.Resolve(parent, req.Key, req.At); ok && f.isDir(dir) {
			return f.withoutLinks(dir)
		}
	}
	if listed != "" {
		f.in.Report.Warnf(req.At, builder.Refused,
			"builder-tool looks for the project %q inside the folders of locations.project, and misses it; "+
				"list the folder above, and name the dependency after the project's folder", req.Key)
	}
	return listed
}

func (f *finder) findInProject(req request) *classpath.Library {
	if f.inProjects[req.Dependency] == nil {
		f.inProjects[req.Dependency] = f.followProject(req)
	}
	return f.inProjects[req.Dependency]
}

func (f *finder) followProject(req request) *classpath.Library {
	d := req.Dependency
	dir := f.projectFolder(req)
	if dir == "" {
		return f.library(d, "", func(l *classpath.Library) {
			l.Faults.Warnf(d.At, "not-found",
				"the project %q is in no folder of locations.project; add the folder that holds it", d.Key)
		})
	}
	project := f.projectIn(dir)
	published := path.Join("dist", "lib", f.folderName(dir))
	if project != nil {
		published = path.Join(project.Project.LibraryFolder, project.Project.Name)
	}
	files := f.publishedFiles(dir, published, d)
	found := f.fetchFiles(files, d)

	matches := project != nil && d.Name == project.Project.Name && d.Version == project.Project.Version
	switch {
	case matches && d.Classifier == "":
		f.describeFiles(project, req, found)
		addJar(project.Component, files, found)
	case project == nil || found.Sums != nil:
		// The jar is not what the project.yaml describes, so only its own files are read.
		return f.library(d, dir, func(l *classpath.Library) {
			f.describe(l, req, found, "not built, and its folder has no usable project.yaml; run its package task")
			addJar(l.Component, files, found)
			evidence.Folder(l.Component, f.in.FS, dir, &l.Faults)
		})
	case !matches:
		f.in.Report.Warnf(d.At, "project-mismatch",
			"the dependency %q asks for %s %s, but %s is %s, which is taken; make the two agree",
			d.Key, d.Name, d.Version, project.Project.Path, project.Component)
	}
	return project
}

// publishedFiles returns the paths, by name, of what a project's package task has made.
func (f *finder) publishedFiles(dir, published string, d *builder.Dependency) map[string]string {
	files := map[string]string{}
	if dir, ok := f.in.Resolve(dir, published, d.At); ok {
		for _, name := range f.list(dir) {
			files[name] = path.Join(dir, name)
		}
	}
	return files
}
