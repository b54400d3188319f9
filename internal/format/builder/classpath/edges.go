package classpath

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
)

// use is what the class paths have made of a library.
type use struct {
	expanded bool
	// paths are the class paths that hold the library.
	paths []*path
	// needs are its edges in order, and onPaths the class paths that have each.
	needs   []need
	onPaths map[need][]*path
}

type need struct {
	want *builder.Dependency
	to   *Library
}

// add puts a library into the graph.
func (r *resolver) add(l *Library) *use {
	if r.uses[l] == nil {
		r.uses[l] = &use{}
		r.libraries = append(r.libraries, l)
		l.Component.ID = r.ids.Reserve(l.Component.ID)
		r.graph.Components = append(r.graph.Components, l.Component)
		r.graph.Document.Incomplete = r.graph.Document.Incomplete || l.Component.Unresolved
		r.reportAll(l.Faults)
	}
	return r.uses[l]
}

// expand is add for a library whose dependencies are followed.
func (r *resolver) expand(l *Library) {
	if u := r.add(l); !u.expanded {
		u.expanded = true
		r.graph.Document.Incomplete = r.graph.Document.Incomplete || l.Incomplete
		r.reportAll(l.NeedsFaults)
		if l.Project != nil {
			r.projects = append(r.projects, l)
		}
	}
}

// record adds a finished class path to the graph.
func (p *path) record() {
	members := p.members()
	for _, n := range members {
		u := p.add(n.library)
		u.paths = appendOnce(u.paths, p)
		if n.expanded() {
			p.expand(n.library)
		}
		for _, l := range n.out {
			p.recordLink(u, l)
		}
	}
	p.warnOfTwoVersions(members[1:])
	p.warnOfDropped(members[1:])
}

func (p *path) recordLink(u *use, l *link) {
	if l.from.library.Project == nil {
		edge := need{l.want, l.to.library}
		if u.onPaths == nil {
			u.onPaths = map[need][]*path{}
		}
		if u.onPaths[edge] == nil {
			u.needs = append(u.needs, edge)
		}
		u.onPaths[edge] = appendOnce(u.onPaths[edge], p)
		return
	}
	tasks := l.want.Scopes
	if l.from == p.root {
		tasks = p.tasks
	}
	for _, task := range tasks {
		if !p.step() {
			return
		}
		key := entryInTask{l.want, task}
		if !slices.Contains(p.met[key], l.to.library) {
			p.met[key] = append(p.met[key], l.to.library)
		}
	}
}

// appendOnce relies on class paths being recorded one after the other.
func appendOnce(paths []*path, p *path) []*path {
	if len(paths) > 0 && paths[len(paths)-1] == p {
		return paths
	}
	return append(paths, p)
}

// warnOfTwoVersions warns of each library that is on the class path twice.
func (p *path) warnOfTwoVersions(members []*node) {
	first := map[string]*node{}
	for _, n := range members {
		id := builder.Dotted(n.want.ID())
		switch other := first[id]; {
		case n.want.Range != "":
		case other == nil:
			first[id] = n
		case other.want.Version != n.want.Version:
			advice := "put the dependency that brings the right one first"
			if other.want.ID() != n.want.ID() {
				advice = "spell the group with dots everywhere, so that it sees the conflict"
			}
			p.warnf(n.want.At, "two-versions",
				"builder-tool puts %s on the class path both at %s, for %s, and at %s, for %s; %s", id,
				other.want.Version, other.askedBy.library.Component, n.want.Version, n.askedBy.library.Component,
				advice)
		}
	}
}

// warnOfDropped warns of each dependency that Maven would add to the class path.
func (p *path) warnOfDropped(members []*node) {
	type artifact struct{ id, classifier string }
	present := map[artifact]bool{}
	for _, n := range members {
		present[artifact{builder.Dotted(n.want.ID()), n.want.Classifier}] = true
	}
	for _, n := range members {
		if !n.expanded() {
			continue
		}
		for _, d := range n.library.Dropped {
			if !p.step() {
				return
			}
			if present[artifact{d.Group + ":" + d.Name, d.Classifier}] {
				continue
			}
			p.warnf(n.library.Component.Origin, "dropped-dependency",
				"%s needs %s, which Maven would add and builder-tool leaves out because %s; declare it if it is used",
				n.library.Component, d, d.Reason)
		}
	}
}

func (r *resolver) addEdges(l *Library) {
	c, u := l.Component, r.uses[l]
	hasDependencies := len(l.Needs) > 0 || l.Project != nil && len(l.Project.Dependencies) > 0
	if hasDependencies && !u.expanded && c.Dependencies == graph.Complete {
		c.Dependencies = graph.Partial
	}
	if l.Project != nil {
		for _, d := range l.Project.Dependencies {
			r.addDeclaredEdges(c, d)
		}
	}
	for _, n := range u.needs {
		edge := n.want.Edge(n.to.Component)
		// An edge has a scope only if some class path holds the library without it.
		if len(u.onPaths[n]) == len(u.paths) {
			c.Edges = append(c.Edges, edge)
			continue
		}
		for _, p := range u.onPaths[n] {
			for _, task := range p.tasks {
				if !r.step() {
					return
				}
				c.Edges = append(c.Edges, inScope(edge, task))
			}
		}
	}
}

func (r *resolver) addDeclaredEdges(c *graph.Component, d *builder.Dependency) {
	labels := map[*Library][]graph.Label{}
	for _, task := range d.Tasks() {
		for _, to := range r.met[entryInTask{d, task}] {
			if labels[to] == nil {
				labels[to] = d.Labels(to.Component)
			}
			edge := inScope(d.Edge(to.Component), task)
			edge.Labels = slices.Clone(labels[to])
			c.Edges = append(c.Edges, edge)
		}
	}
}

func inScope(e graph.Edge, task string) graph.Edge {
	e.Scope, e.Class = task, builder.Class(task)
	return e
}
