package classpath

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
)

// use is what the class paths have made of a library.
type use struct {
	expanded bool
	// paths are those that hold the library.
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
func (b *resolver) add(l *Library) *use {
	if b.uses[l] == nil {
		b.uses[l] = &use{}
		b.libraries = append(b.libraries, l)
		l.Component.ID = b.ids.Reserve(l.Component.ID)
		b.graph.Components = append(b.graph.Components, l.Component)
		b.graph.Document.Incomplete = b.graph.Document.Incomplete || l.Component.Unresolved
		b.sayAll(l.Faults)
	}
	return b.uses[l]
}

// expand is add for a library whose dependencies are followed.
func (b *resolver) expand(l *Library) {
	if u := b.add(l); !u.expanded {
		u.expanded = true
		b.graph.Document.Incomplete = b.graph.Document.Incomplete || l.Gap
		b.sayAll(l.NeedsFaults)
		if l.Project != nil {
			b.projects = append(b.projects, l)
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
	p.review(members[1:])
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
		if key := (scoped{l.want, task}); p.step() && !slices.Contains(p.met[key], l.to.library) {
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

// review warns of what is on a class path twice, and of what Maven would add to it.
func (p *path) review(members []*node) {
	first, present := map[string]*node{}, map[[2]string]bool{}
	for _, n := range members {
		id := builder.Dotted(n.want.ID())
		present[[2]string{id, n.want.Classifier}] = true
		switch other := first[id]; {
		case n.want.Range != "":
		case other == nil:
			first[id] = n
		case other.want.Version != n.want.Version:
			advice := "put the dependency that brings the right one first"
			if other.want.ID() != n.want.ID() {
				advice = "spell the group with dots everywhere, so that it sees the conflict"
			}
			p.warnf(n.want.At, "two-versions", "builder-tool puts %s on the class path both at %s, for %s, and at %s, for %s; %s",
				id, other.want.Version, other.askedBy.library.Component, n.want.Version, n.askedBy.library.Component, advice)
		}
	}
	for _, n := range members {
		for _, d := range n.library.Dropped {
			if !n.expanded() || !p.step() || present[[2]string{d.Group + ":" + d.Name, d.Classifier}] {
				continue
			}
			parts := slices.DeleteFunc([]string{d.Group, d.Name, d.Version, d.Classifier}, func(s string) bool { return s == "" })
			p.warnf(n.library.Component.Origin, "dropped-dependency", "%s needs %s, which Maven would add and builder-tool leaves out because %s; declare it if it is used",
				n.library.Component, strings.Join(parts, ":"), d.Reason)
		}
	}
}

func (b *resolver) addEdges(l *Library) {
	c, u := l.Component, b.uses[l]
	if !u.expanded && c.Dependencies == graph.Complete && (len(l.Needs) > 0 || l.Project != nil && len(l.Project.Dependencies) > 0) {
		c.Dependencies = graph.Partial
	}
	if l.Project != nil {
		for _, d := range l.Project.Dependencies {
			b.addDeclaredEdges(c, d)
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
				if !b.step() {
					return
				}
				c.Edges = append(c.Edges, inScope(edge, task))
			}
		}
	}
}

func (b *resolver) addDeclaredEdges(c *graph.Component, d *builder.Dependency) {
	labels := map[*Library][]graph.Label{}
	for _, task := range d.Tasks() {
		for _, to := range b.met[scoped{d, task}] {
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
