package builder

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/classpath"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// plan says what became of the root's direct dependencies.
type plan struct {
	// sources holds the components that each entry was made from.
	sources map[*builder.Dependency][]*graph.Component
	// refusals says why a component has no entry.
	refusals map[*graph.Component]string
}

// entryID is what the edges that make one entry have in common.
type entryID struct {
	key, coordinates, classifier string
	location                     builder.Location
}

// declare gives the project an entry for each direct dependency that it can hold.
func declare(p *builder.Project, root *graph.Component, edges []graph.Edge, index map[string]*graph.Component) plan {
	plan := plan{
		sources:  map[*builder.Dependency][]*graph.Component{},
		refusals: map[*graph.Component]string{},
	}
	var entries []*builder.Dependency
	byID := map[entryID]*builder.Dependency{}
	for _, e := range edges {
		to := index[e.To]
		if e.Kind != graph.DependsOn || to == root {
			continue
		}
		d := builder.Declared(e, to)
		if reason := refusal(d); reason != "" {
			plan.refusals[to] = reason
			continue
		}
		id := entryID{d.Key, d.String(), d.Classifier, d.Location}
		if byID[id] == nil {
			byID[id] = d
			entries = append(entries, d)
		}
		d = byID[id]
		d.Scopes = append(d.Scopes, tasks(e, to, d.Key != "")...)
		plan.sources[d] = append(plan.sources[d], to)
	}

	builder.Sort(entries, root)
	accepted := firstEntries{}
	for _, d := range entries {
		d.Scopes = distinct.Items(d.Scopes)
		plan.sources[d] = distinct.Items(plan.sources[d])
		if earlier := accepted.conflictWith(p, d); earlier != nil {
			for _, c := range plan.sources[d] {
				plan.refusals[c] = "builder-tool takes one version of a library for a task, and " +
					earlier.Version + " comes first"
			}
			continue
		}
		accepted.add(d)
		p.Dependencies = append(p.Dependencies, d)
	}
	assignKeys(p.Dependencies)
	return plan
}

// refusal says why builder-tool would not take an entry, or returns "".
func refusal(d *builder.Dependency) string {
	isMisread := func(text string) bool { return text != "" && !writable(text) }
	switch {
	case !d.Location.Valid():
		return "a project.yaml can name only Maven jars, and the local files and projects of another project.yaml"
	case d.Version == "":
		return "builder-tool needs an exact version"
	case !builder.AcceptsVersion(d.Version):
		return fmt.Sprintf("builder-tool takes only one to three numbers as a version, and not %q", d.Version)
	case d.Name == "" || slices.ContainsFunc([]string{d.Name, d.Key, d.Group, d.Classifier}, isMisread):
		return "builder-tool would misread its name"
	}
	return ""
}

// tasks returns the scopes for an edge. Tasks inherit nothing from each other, so
// a scope of another format becomes every task that needs such a dependency.
func tasks(e graph.Edge, to *graph.Component, fromBuilder bool) []string {
	if fromBuilder {
		if !writable(e.Scope) || builder.RefusesDependencies(e.Scope) {
			return nil
		}
		return []string{e.Scope}
	}
	class := cmp.Or(e.Class, builder.Class(e.Scope))
	switch {
	case class == graph.Build:
		return []string{builder.Compile}
	case class.Development(), class == "" && to.Usage == graph.UsageExcluded:
		return []string{builder.CompileTests, builder.Test}
	case class == graph.Provided, class == graph.Optional, class == "" && to.Usage == graph.UsageOptional:
		return []string{builder.Compile, builder.CompileTests, builder.Test, builder.Doc}
	}
	return []string{builder.Compile, builder.CompileTests, builder.Test, builder.Doc, builder.Package}
}

// firstEntries holds the first entry of each library in each task.
type firstEntries map[libraryInTask]*builder.Dependency

type libraryInTask struct{ id, task string }

func (first firstEntries) add(d *builder.Dependency) {
	for _, task := range d.Tasks() {
		key := libraryInTask{d.ID(), task}
		first[key] = cmp.Or(first[key], d)
	}
}

// conflictWith returns an earlier entry whose version rules d out, or nil. Only
// the entries that came from a project.yaml are left to its conflict rules.
func (first firstEntries) conflictWith(p *builder.Project, d *builder.Dependency) *builder.Dependency {
	for _, task := range d.Tasks() {
		earlier := first[libraryInTask{d.ID(), task}]
		if earlier == nil || earlier.Version == d.Version {
			continue
		}
		if d.Key == "" || classpath.Action(p, d, earlier) == builder.Fail {
			return earlier
		}
	}
	return nil
}

// assignKeys keeps the keys that there are, and names the other entries.
func assignKeys(entries []*builder.Dependency) {
	var keys distinct.IDs
	for _, d := range entries {
		if d.Key != "" {
			d.Key = keys.Reserve(d.Key)
		}
	}
	for _, d := range entries {
		if d.Key == "" {
			d.Key = keys.Reserve(strings.TrimSuffix(d.Name+"-"+d.Classifier, "-"))
		}
	}
}
