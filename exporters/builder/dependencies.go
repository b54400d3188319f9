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
	plan := plan{map[*builder.Dependency][]*graph.Component{}, map[*graph.Component]string{}}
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
			byID[id], entries = d, append(entries, d)
		}
		d = byID[id]
		d.Scopes = append(d.Scopes, tasks(e, to, d.Key != "")...)
		plan.sources[d] = append(plan.sources[d], to)
	}

	builder.Sort(entries, root)
	held := map[[2]string]*builder.Dependency{}
	for _, d := range entries {
		d.Scopes, plan.sources[d] = distinct.Items(d.Scopes), distinct.Items(plan.sources[d])
		if rival := rivalOf(p, d, held); rival != nil {
			for _, c := range plan.sources[d] {
				plan.refusals[c] = "builder-tool takes one version of a library for a task, and " + rival.Version + " comes first"
			}
			continue
		}
		p.Dependencies = append(p.Dependencies, d)
	}
	assignKeys(p.Dependencies)
	return plan
}

// refusal says why builder-tool would not take an entry, or returns "".
func refusal(d *builder.Dependency) string {
	switch {
	case !d.Location.Valid():
		return "a project.yaml can name only Maven jars, and the local files and projects of another project.yaml"
	case d.Version == "":
		return "builder-tool needs an exact version"
	case !builder.AcceptsVersion(d.Version):
		return fmt.Sprintf("builder-tool takes only one to three numbers as a version, and not %q", d.Version)
	case !writable(d.Name) || slices.ContainsFunc([]string{d.Key, d.Group, d.Classifier}, func(s string) bool { return s != "" && !writable(s) }):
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

// rivalOf returns an earlier entry whose version rules this one out. Else it
// enters this one in held, which has the first entry of each library and task.
// Only a project.yaml's own entries are left to its conflict rules.
func rivalOf(p *builder.Project, d *builder.Dependency, held map[[2]string]*builder.Dependency) *builder.Dependency {
	for _, task := range d.Tasks() {
		rival := held[[2]string{d.ID(), task}]
		if rival != nil && rival.Version != d.Version && (d.Key == "" || classpath.Action(p, d, rival) == builder.Fail) {
			return rival
		}
	}
	for _, task := range d.Tasks() {
		key := [2]string{d.ID(), task}
		held[key] = cmp.Or(held[key], d)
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
