// Package classpath works out the class paths that builder-tool builds for the
// tasks of a project, and joins them into one graph.
package classpath

import (
	"fmt"
	"slices"
	"strings"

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
	// Dropped are the dependencies that only Maven follows.
	Dropped []Dropped
	// Incomplete says that Needs may not be all that builder-tool follows.
	Incomplete bool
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

// String returns "group:name:version:classifier", less the parts that are empty.
func (d Dropped) String() string {
	parts := []string{d.Group, d.Name, d.Version, d.Classifier}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ":")
}

// Declared returns a library of which only its entry is known.
func Declared(d *builder.Dependency) *Library {
	l := &Library{Component: d.Component(), Incomplete: true}
	l.Component.Unresolved = d.Location != builder.Remote || d.Range != ""
	return l
}

// OfProject returns a project as a library. Its dependents get the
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
	finder   Finder
	main     *builder.Project
	report   *graph.Report
	reported map[graph.Diagnostic]bool
	steps    int
	// overLimit says that a limit is passed, and all work stops.
	overLimit bool

	graph graph.Graph
	ids   distinct.IDs
	uses  map[*Library]*use
	// libraries are all that are in the graph.
	libraries []*Library
	// projects are the libraries whose own tasks are resolved.
	projects []*Library
	// met holds the libraries that meet each entry of a project.yaml in each scope.
	met map[entryInTask][]*Library
}

type entryInTask struct {
	entry *builder.Dependency
	task  string
}

// Build returns the graph of a project, which must come from [OfProject]. It is
// not to be used if the report holds an error.
func Build(main *Library, finder Finder, report *graph.Report) *graph.Graph {
	r := &resolver{
		finder:   finder,
		main:     main.Project,
		report:   report,
		reported: map[graph.Diagnostic]bool{},
		uses:     map[*Library]*use{},
		met:      map[entryInTask][]*Library{},
	}
	r.expand(main)
	for i := 0; i < len(r.projects); i++ { // the list grows as projects are followed
		r.resolveTasks(r.projects[i])
	}
	for _, l := range r.libraries {
		r.addEdges(l)
	}
	r.graph.Document.Roots = []string{main.Component.ID}
	return &r.graph
}

// resolveTasks resolves the class path of each task of a project.
func (r *resolver) resolveTasks(l *Library) {
	for _, group := range r.groupTasks(l.Project) {
		p := &path{
			resolver: r,
			project:  l.Project,
			tasks:    group.tasks,
			root:     &node{library: l, want: &builder.Dependency{}, owner: l.Project},
			nodes:    map[string]*node{},
			versions: map[string][]*node{},
		}
		p.follow(p.root, group.entries, 1)
		if r.overLimit {
			return
		}
		p.record()
	}
}

// taskGroup is the tasks that have the same entries, and so the same class path.
type taskGroup struct {
	tasks   []string
	entries []*builder.Dependency
}

// groupTasks leaves out what a followed project publishes: that is resolved on
// the class paths of its dependents.
func (r *resolver) groupTasks(project *builder.Project) []*taskGroup {
	var tasks []string
	entries := map[string][]*builder.Dependency{}
	indexes := map[string][]int{}
	for i, d := range project.Dependencies {
		if project != r.main && slices.Contains(d.Scopes, builder.Package) {
			continue
		}
		for _, task := range d.Tasks() {
			if entries[task] == nil {
				tasks = append(tasks, task)
			}
			entries[task] = append(entries[task], d)
			indexes[task] = append(indexes[task], i)
		}
	}
	var groups []*taskGroup
	byIndexes := map[string]*taskGroup{}
	for _, task := range tasks {
		key := fmt.Sprint(indexes[task])
		group := byIndexes[key]
		if group == nil {
			group = &taskGroup{entries: entries[task]}
			byIndexes[key] = group
			groups = append(groups, group)
		}
		group.tasks = append(group.tasks, task)
	}
	return groups
}

// step counts a unit of work, and reports whether to go on.
func (r *resolver) step() bool {
	r.steps++
	if r.steps > maxSteps {
		r.reportLimit("resolving the dependencies is over the limit of %d steps", maxSteps)
	}
	return !r.overLimit
}

func (r *resolver) reportLimit(format string, limit int) {
	if !r.overLimit {
		r.report.Errorf(r.main.At, "limit", format+"; cut the graph with ignore_transients", limit)
	}
	r.overLimit = true
}

// reportOnce reports a diagnostic once, however many tasks meet it.
func (r *resolver) reportOnce(d graph.Diagnostic) {
	if !r.reported[d] {
		r.reported[d] = true
		r.report.Diagnostics = append(r.report.Diagnostics, d)
	}
}

func (r *resolver) warnf(at graph.Position, code, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	r.reportOnce(graph.Diagnostic{Severity: graph.Warning, Code: code, Message: message, Position: at})
}

func (r *resolver) reportAll(faults graph.Report) {
	for _, d := range faults.Diagnostics {
		r.reportOnce(d)
	}
	r.report.Losses = append(r.report.Losses, faults.Losses...)
}
