package builder

import (
	"cmp"
	"path"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/classpath"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// readProject returns nil, after an error, for a file that is no project at all.
func (f *finder) readProject(name, source string) *classpath.Library {
	dir := path.Dir(name)
	p := builder.Read(name, source, builder.Options{
		Folder: f.folderName(dir), Set: f.in.Options.Variables, LookupEnv: f.in.Options.LookupEnv, Outer: f.main, Report: f.in.Report,
	})
	if p == nil {
		return nil
	}
	l := classpath.OfProject(p)
	f.main, f.projects[path.Join(f.withoutLinks(dir), path.Base(name))] = cmp.Or(f.main, p), l
	f.locationsOf(p)
	evidence.Folder(l.Component, f.in.FS, dir, f.in.Report)
	f.prefetch(p.Dependencies)
	return l
}

// projectIn returns the project of a folder, or nil if it has no project.yaml.
func (f *finder) projectIn(dir string) *classpath.Library {
	name := path.Join(dir, builder.Name)
	if _, known := f.projects[name]; !known {
		f.projects[name] = nil
		if source, ok := f.in.ReadText(name); ok {
			f.readProject(name, source)
		}
	}
	return f.projects[name]
}

// projectFolder returns the folder that a dependency's key stands for, or "".
func (f *finder) projectFolder(owner *builder.Project, d *builder.Dependency) string {
	locations := f.locationsOf(owner)
	itself := cmp.Or(locations.listed[d.Key], locations.listed[d.Name])
	for _, holder := range slices.Backward(locations.holders) {
		// A project often has a source folder of its own name.
		if _, held := slices.BinarySearch(f.list(holder), d.Key); !held || holder == itself && f.projectIn(itself) != nil {
			continue
		}
		if dir, ok := f.in.Resolve(holder, d.Key, d.At); ok && f.isDir(dir) {
			return f.withoutLinks(dir)
		}
	}
	if itself != "" {
		f.in.Report.Warnf(d.At, builder.Refused, "builder-tool looks for the project %q inside the folders of locations.project, and misses it; "+
			"list the folder above, and name the dependency after the project's folder", d.Key)
	}
	return itself
}

func (f *finder) findInProject(owner *builder.Project, d *builder.Dependency) *classpath.Library {
	if f.inProjects[d] == nil {
		f.inProjects[d] = f.followProject(owner, d)
	}
	return f.inProjects[d]
}

func (f *finder) followProject(owner *builder.Project, d *builder.Dependency) *classpath.Library {
	dir := f.projectFolder(owner, d)
	if dir == "" {
		return f.once(d, "", func(l *classpath.Library) {
			l.Faults.Warnf(d.At, "not-found", "the project %q is in no folder of locations.project; add the folder that holds it", d.Key)
		})
	}
	project := f.projectIn(dir)
	published := path.Join("dist", "lib", f.folderName(dir))
	if project != nil {
		published = path.Join(project.Project.LibraryFolder, project.Project.Name)
	}
	files := f.publishedFiles(dir, published, d)
	found := f.fetchFiles(files, d)

	isCurrent := project != nil && d.Name == project.Project.Name && d.Version == project.Project.Version && d.Classifier == ""
	switch {
	case isCurrent:
		f.describeFiles(project, owner, d, found)
		noteJar(project.Component, files, found)
	case project == nil || found.Sums != nil:
		// The jar is not what the project.yaml describes, so only its own files speak for it.
		return f.once(d, dir, func(l *classpath.Library) {
			f.describe(l, owner, d, found, "not built, and its folder has no project.yaml; run its package task")
			noteJar(l.Component, files, found)
			evidence.Folder(l.Component, f.in.FS, dir, &l.Faults)
		})
	case d.Name != project.Project.Name || d.Version != project.Project.Version:
		f.in.Report.Warnf(d.At, "project-mismatch", "the dependency %q asks for %s %s, but %s is %s, which is taken; make the two agree",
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
