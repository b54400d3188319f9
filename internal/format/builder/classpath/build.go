// Package classpath works out the class paths that builder-tool builds for the
// tasks of a project, and joins them into one graph.
package classpath

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// Finder looks for what dependencies name.
type Finder interface {
	// Find returns the library for a dependency that is looked for in the
	// locations of owner: the same one whenever it is the same thing.
	Find(owner *builder.Project, d *builder.Dependency) *Library
}

// Library is what is known of a dependency.
type Library struct {
	// Component has no edges yet.
	Component *graph.Component
	// Needs are the dependencies that builder-tool follows from here.
	Needs []*builder.Dependency
	// Dropped are those that Maven would follow too.
	Dropped []Dropped
	// Gap says that Needs may not be all that builder-tool follows.
	Gap bool
	// Project is set if the library is built from a project.yaml at hand.
	Project *builder.Project
	// Faults are reported if the library ends up on a class path, and NeedsFaults
	// if its dependencies are followed there.
	Faults, NeedsFaults graph.Report
}

// Dropped is a dependency that builder-tool does not follow.
type Dropped struct {
	Group, Name, Version, Classifier string
	// Reason ends the sentence "builder-tool leaves it out because".
	Reason string
}

// Declared returns a library of which only its entry is known.
func Declared(d *builder.Dependency) *Library {
	l := &Library{Component: d.Component(), Gap: true}
	l.Component.Unresolved = d.Location != builder.Remote || d.Range != ""
	return l
}

// OfProject returns a project as a library. Those who depend on it get the
// dependencies of its package task, which are the ones that it publishes.
func OfProject(p *builder.Project) *Library {
	l := &Library{Component: p.Component(), Project: p}
	for _, d := range p.Dependencies {
		if slices.Contains(d.Scopes, builder.Package) {
			l.Needs = append(l.Needs, d)
		}
	}
	return l
}

type resolver struct {
	finder Finder
	main   *builder.Project
	report *graph.Report
	said   map[graph.Diagnostic]bool
	steps  int
	// refused says that a limit is passed, and all work stops.
	refused bool

	graph graph.Graph
	ids   distinct.IDs
	uses  map[*Library]*use
	// libraries are those in the graph, and projects those whose tasks are resolved.
	libraries, projects []*Library
	// met holds the libraries that meet each entry of a project.yaml in each scope.
	met map[scoped][]*Library
}

type scoped struct {
	entry *builder.Dependency
	task  string
}

// Build returns the graph of a project, which must come from [OfProject]. It is
// not to be used if the report holds an error.
func Build(main *Library, finder Finder, report *graph.Report) *graph.Graph {
	b := &resolver{
		finder: finder, main: main.Project, report: report,
		said: map[graph.Diagnostic]bool{}, uses: map[*Library]*use{}, met: map[scoped][]*Library{},
	}
	b.expand(main)
	for i := 0; i < len(b.projects); i++ {
		b.resolveTasks(b.projects[i])
	}
	for _, l := range b.libraries {
		b.addEdges(l)
	}
	b.graph.Document.Roots = []string{main.Component.ID}
	return &b.graph
}

// resolveTasks resolves each task of a project, and tasks with the same
// dependencies only once. What a followed project publishes is left out: it is
// resolved on the class paths of those who depend on it.
func (b *resolver) resolveTasks(l *Library) {
	var tasks []string
	entries, signatures := map[string][]*builder.Dependency{}, map[string][]byte{}
	for i, d := range l.Project.Dependencies {
		if l.Project != b.main && slices.Contains(d.Scopes, builder.Package) {
			continue
		}
		for _, task := range d.Tasks() {
			if entries[task] == nil {
				tasks = append(tasks, task)
			}
			entries[task] = append(entries[task], d)
			signatures[task] = append(strconv.AppendInt(signatures[task], int64(i), 10), ' ')
		}
	}
	alike := map[string][]string{}
	for _, task := range tasks {
		alike[string(signatures[task])] = append(alike[string(signatures[task])], task)
	}
	for _, task := range tasks {
		group := alike[string(signatures[task])]
		if group[0] != task {
			continue
		}
		p := &path{resolver: b, project: l.Project, tasks: group, nodes: map[string]*node{}, versions: map[string][]*node{}}
		p.root = &node{library: l, want: &builder.Dependency{}, owner: l.Project}
		if p.follow(p.root, entries[task], 1); b.refused {
			return
		}
		p.record()
	}
}

// step counts a unit of work, and reports whether to go on.
func (b *resolver) step() bool {
	if b.steps++; b.steps > maxSteps {
		b.refuse("resolving the dependencies is over the limit of %d steps", maxSteps)
	}
	return !b.refused
}

func (b *resolver) refuse(format string, limit int) {
	if !b.refused {
		b.report.Errorf(b.main.At, "limit", format+"; cut the graph with ignore_transients", limit)
	}
	b.refused = true
}

// say reports a diagnostic once, however many tasks meet it.
func (b *resolver) say(d graph.Diagnostic) {
	if !b.said[d] {
		b.said[d] = true
		b.report.Diagnostics = append(b.report.Diagnostics, d)
	}
}

func (b *resolver) warnf(at graph.Position, code, format string, args ...any) {
	b.say(graph.Diagnostic{Severity: graph.Warning, Code: code, Message: fmt.Sprintf(format, args...), Position: at})
}

func (b *resolver) sayAll(r graph.Report) {
	for _, d := range r.Diagnostics {
		b.say(d)
	}
	b.report.Losses = append(b.report.Losses, r.Losses...)
}
