package builder

import (
	"context"
	"path"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/classpath"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/maven"
)

// finder finds dependencies in the repositories and in the locations of projects.
// Only its downloads run concurrently, so messages come in a fixed order.
type finder struct {
	in           *importers.Input
	repositories *maven.Repositories
	// main is the project that is imported.
	main *builder.Project

	libraries map[libraryKey]*classpath.Library
	// projects holds each project.yaml by its path, with nil for one that is not there.
	projects map[string]*classpath.Library
	// inProjects holds the answer to each dependency whose location is a project.
	inProjects map[*builder.Dependency]*classpath.Library
	locations  map[*builder.Project]*locations
	listings   map[string][]string

	ctx         context.Context
	cancel      context.CancelFunc
	downloads   map[download]func() *maven.Package
	downloading sync.WaitGroup
}

// request is a dependency, with the project in whose locations it is looked for.
type request struct {
	*builder.Dependency
	owner *builder.Project
}

// libraryKey tells apart two local files of one name and version.
type libraryKey struct{ id, folder string }

type download struct {
	maven.Coordinates
	classifier string
}

func newFinder(ctx context.Context, in *importers.Input, repositories *maven.Repositories) *finder {
	f := &finder{
		in: in, repositories: repositories,
		libraries:  map[libraryKey]*classpath.Library{},
		projects:   map[string]*classpath.Library{},
		inProjects: map[*builder.Dependency]*classpath.Library{},
		locations:  map[*builder.Project]*locations{},
		listings:   map[string][]string{},
		downloads:  map[download]func() *maven.Package{},
	}
	f.ctx, f.cancel = context.WithCancel(ctx)
	return f
}

// stop ends the downloads that turned out not to be needed.
func (f *finder) stop() {
	f.cancel()
	f.downloading.Wait()
}

// Find implements [classpath.Finder].
func (f *finder) Find(owner *builder.Project, d *builder.Dependency) *classpath.Library {
	req := request{d, owner}
	switch {
	case d.Range != "":
		return f.library(d, "", func(*classpath.Library) {})
	case d.Location == builder.Local:
		return f.findLocal(req)
	case d.Location == builder.InProject:
		return f.findInProject(req)
	}
	return f.findRemote(req)
}

func (f *finder) findRemote(req request) *classpath.Library {
	return f.library(req.Dependency, "", func(l *classpath.Library) {
		if len(f.repositories.Sources) == 0 {
			l.NeedsFaults.Infof(graph.Position{File: f.in.Path}, "no-maven-repo",
				"transitive dependencies, licences and hashes are not known; pass --maven-repo to add them")
			return
		}
		fetch := f.fetchRemote(req.Dependency)
		f.describe(l, req, fetch(), "in no --maven-repo; add the repository that has it")
		if !req.IgnoreTransients {
			f.prefetch(l.Needs)
		}
	})
}

// library returns the library of a dependency in a folder. It calls fill when it
// meets the library for the first time.
func (f *finder) library(d *builder.Dependency, folder string, fill func(*classpath.Library)) *classpath.Library {
	l := classpath.Declared(d)
	key := libraryKey{l.Component.ID, folder}
	if known := f.libraries[key]; known != nil {
		return known
	}
	f.libraries[key] = l
	fill(l)
	return l
}

func coordinates(d *builder.Dependency) maven.Coordinates {
	return maven.Coordinates{Group: d.MavenGroup(), Name: d.Name, Version: d.Version}
}

// fetchRemote returns a function that reads a package at its first call.
func (f *finder) fetchRemote(d *builder.Dependency) func() *maven.Package {
	key := download{coordinates(d), d.Classifier}
	if f.downloads[key] == nil {
		f.downloads[key] = sync.OnceValue(func() *maven.Package {
			return f.repositories.Fetch(f.ctx, f.repositories.Sources, key.Coordinates, key.classifier)
		})
	}
	return f.downloads[key]
}

// prefetch starts on packages that the resolution is about to ask for one by one.
func (f *finder) prefetch(dependencies []*builder.Dependency) {
	if !f.repositories.Online {
		return
	}
	var fetches []func() *maven.Package
	for _, d := range dependencies {
		started := f.downloads[download{coordinates(d), d.Classifier}] != nil
		if d.Location == builder.Remote && d.Range == "" && !started {
			fetches = append(fetches, f.fetchRemote(d))
		}
	}
	f.downloading.Go(func() {
		slots := make(chan struct{}, maven.Parallel)
		for _, fetch := range fetches {
			slots <- struct{}{}
			if f.ctx.Err() != nil {
				return
			}
			f.downloading.Go(func() {
				fetch()
				<-slots
			})
		}
	})
}

func (f *finder) findLocal(req request) *classpath.Library {
	d := req.Dependency
	files := f.locationsOf(req.owner).files
	c := coordinates(d)
	var folder string // that of the jar, or else of the metadata
	for _, file := range []string{c.File("", "pom"), c.File("", "module"), c.File(d.Classifier, "jar")} {
		if name, ok := files[file]; ok {
			folder = path.Dir(name)
		}
	}
	return f.library(d, folder, func(l *classpath.Library) {
		found := f.fetchFiles(files, d)
		f.describe(l, req, found, "in no folder of locations.local; add the folder that has "+found.Jar)
		addJar(l.Component, files, found)
	})
}

// fetchFiles reads a package from files inside the root, given by their names.
func (f *finder) fetchFiles(paths map[string]string, d *builder.Dependency) *maven.Package {
	return f.repositories.Fetch(f.ctx, []maven.Source{maven.Listed(f.in.FS, paths)}, coordinates(d), d.Classifier)
}

func addJar(c *graph.Component, paths map[string]string, found *maven.Package) {
	if found.Sums != nil {
		c.Artifacts = []graph.Artifact{{Name: paths[found.Jar]}}
	}
}
