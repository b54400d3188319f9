package sysand

import (
	"cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/semver"
)

// Finder returns the project that meets a usage, or nil if it knows of none.
type Finder func(user *Project, u Usage) *Project

// Link returns the graph of the roots, the other projects and all that they use,
// and the project of each component in turn. A component has one edge for each
// usage, in order. What find does not know is a standard library, or unresolved.
func Link(roots, others []*Project, find Finder) (*graph.Graph, []*Project) {
	l := linker{indexes: map[identity]int{}, libraryRoots: map[*library]*Project{}}
	for _, p := range roots {
		l.add(p)
	}
	rootCount := len(l.projects)
	l.findLibraryRoots()
	for _, p := range others {
		l.add(p)
	}
	for ; len(l.pending) > 0; l.pending = l.pending[1:] {
		l.resolve(l.pending[0], find)
	}

	g := &graph.Graph{}
	var taken distinct.IDs
	for i, p := range l.projects {
		c := p.component()
		c.ID = taken.Reserve(cmp.Or(c.PURL, c.String()))
		g.Components = append(g.Components, c)
		g.Document.Incomplete = g.Document.Incomplete || c.Dependencies != graph.Complete
		if i < rootCount {
			g.Document.Roots = append(g.Document.Roots, c.ID)
		}
	}
	for i, c := range g.Components {
		for j, target := range l.targets[i] {
			c.Edges = append(c.Edges, l.projects[i].Usages[j].edge(g.Components[target]))
		}
	}
	return g, l.projects
}

type linker struct {
	projects []*Project
	// targets are, for each project, the indexes of the projects that meet its usages.
	targets [][]int
	indexes map[identity]int
	pending []int
	// libraryRoots are the roots that are themselves standard libraries.
	libraryRoots map[*library]*Project
}

// identity tells projects apart: by IRI and version, unless they have a manifest.
type identity struct {
	project      *Project
	iri, version string
}

func (p *Project) identity() identity {
	if p.Facts.Manifest != "" || len(p.IRIs) == 0 {
		return identity{project: p}
	}
	return identity{iri: Canonical(p.IRIs[0]), version: p.Version}
}

// add returns the index of a project. A resolved project replaces an
// unresolved one of the same identity.
func (l *linker) add(p *Project) int {
	index, known := l.indexes[p.identity()]
	switch {
	case !known:
		index = len(l.projects)
		l.indexes[p.identity()] = index
		l.projects = append(l.projects, p)
		l.targets = append(l.targets, nil)
	case l.projects[index].Facts.Unresolved && !p.Facts.Unresolved:
		l.projects[index] = p
	default:
		return index
	}
	if !p.Facts.Unresolved {
		l.pending = append(l.pending, index)
	}
	return index
}

// findLibraryRoots lets a root that is itself a standard library, in whatever
// version, meet the usages of that library.
func (l *linker) findLibraryRoots() {
	for index, p := range l.projects {
		for _, library := range libraries() {
			if p.Name == library.name && p.Publisher == "" {
				l.libraryRoots[library] = p
				l.indexes[identity{iri: library.iri(), version: p.Version}] = index
			}
		}
	}
}

func (l *linker) resolve(index int, find Finder) {
	user := l.projects[index]
	// A resource may be listed twice, and is still one project of one version.
	pins := map[string]string{}
	for _, u := range user.Usages {
		pins[u.IRI()] = cmp.Or(pins[u.IRI()], u.pin())
	}
	for _, u := range user.Usages {
		if u.At.File == "" {
			u.At = user.Facts.Origin
		}
		p := find(user, u)
		if p == nil {
			p = l.standardLibrary(u)
		}
		if p == nil {
			p = Unresolved(u)
			p.Version = cmp.Or(p.Version, pins[u.IRI()])
		}
		target := l.add(p)
		l.targets[index] = append(l.targets[index], target)
	}
}

// standardLibrary returns the root or built-in library that meets a usage, or nil.
func (l *linker) standardLibrary(u Usage) *Project {
	if root := l.libraryRoots[findLibrary(u.Resource)]; root != nil && u.Allows(root.Version) {
		return root
	}
	builtIn := Library(u.Resource)
	if builtIn == nil || !u.Allows(builtIn.Version) {
		return nil
	}
	builtIn.Facts.Origin = u.At
	return builtIn
}

// Unresolved returns what a usage alone says of a project that was not found.
func Unresolved(u Usage) *Project {
	p := &Project{Info: Info{Publisher: u.Publisher, Name: u.Name}, IRIs: []string{u.IRI()}}
	if u.Resource != "" {
		p.Info = Named(u.Resource)
	}
	p.Version = cmp.Or(p.Version, u.pin())
	p.Facts = graph.Component{Unresolved: true, Origin: u.At}
	if u.URL != "" {
		p.Facts.Artifacts = []graph.Artifact{{URL: u.URL}}
	}
	return p
}

// pin returns the one version that the usage allows, or "".
func (u Usage) pin() string {
	constraint, _ := semver.ParseConstraint(u.Constraint) // a bad one pins nothing
	return constraint.Exact()
}
