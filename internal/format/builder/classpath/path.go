package classpath

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
)

const (
	// maxDepth bounds a chain of dependencies.
	maxDepth = 1000
	// maxSteps bounds the work on all the class paths of one import.
	maxSteps = 5_000_000
	// scansPerStep is how many items of a addVersion can be scanned for the cost of a step.
	scansPerStep = 64
)

// path is one class path while it is resolved: depth first, in file order.
//
// builder-tool keeps a tree with a copy of a library for each way to reach it, and
// a version that loses a conflict gives up only its last copy. So the loser stays
// on the class path if there are two ways to it, and returns, without its own
// dependencies, if it is asked for again. This does the same with shared nodes,
// which keeps diamonds linear.
type path struct {
	*resolver
	project *builder.Project
	// tasks all have this class path.
	tasks []string
	root  *node
	// nodes holds every library that was entered, by "group:name:version".
	nodes map[string]*node
	// versions holds the finished nodes of each "group:name" that are on the
	// class path, in the order in which they came.
	versions map[string][]*node
}

// node is a library on a class path.
type node struct {
	library *Library
	want    *builder.Dependency
	askedBy *node
	// owner is the project in whose locations its dependencies are looked for.
	owner   *builder.Project
	out, in []*link
}

// link is a dependency of one node, and the node that meets it.
type link struct {
	from, to *node
	want     *builder.Dependency
	// cut says that a conflict has taken the node from the link.
	cut bool
}

// expanded reports whether the node's dependencies are followed.
func (n *node) expanded() bool { return !n.want.IgnoreTransients }

func (p *path) follow(from *node, wants []*builder.Dependency, depth int) {
	for _, want := range wants {
		if depth > maxDepth {
			p.reportLimit("a chain of dependencies is over the limit of %d levels", maxDepth)
		}
		if !p.step() {
			return
		}
		l := &link{from: from, want: want}
		from.out = append(from.out, l)
		p.resolve(l, depth)
	}
}

func (p *path) resolve(l *link, depth int) {
	if same := p.nodes[l.want.String()]; same != nil {
		p.resolveRepeat(l, same, depth)
		return
	}
	others := p.versions[l.want.ID()]
	if len(others) == 0 || l.want.Range != "" {
		p.enter(l, depth)
		return
	}
	held := others[0]
	replaces := p.resolveConflict(conflict{asking: l, held: held})
	if !replaces {
		p.attach(l, held)
		return
	}
	if last := held.in[len(held.in)-1]; p.reachedOnce(last.from) {
		p.cut(last)
	}
	p.enter(l, depth)
}

// resolveRepeat resolves a link whose group, name and version have a node already.
func (p *path) resolveRepeat(l *link, same *node, depth int) {
	isOtherFile := same.want.Classifier != l.want.Classifier || same.want.Location != l.want.Location
	if l.from != p.root || !isOtherFile {
		p.attach(l, same)
		return
	}
	p.warnf(l.want.At, builder.Refused,
		"builder-tool does not tell the dependency %q from an earlier %s with another classifier or location, "+
			"and leaves it off the class path; give the two different scopes", l.want.Key, l.want)
	p.enter(l, depth)
}

// enter makes the node that a link asks for, and follows its dependencies. Only
// then can it be in a conflict.
func (p *path) enter(l *link, depth int) {
	n := &node{library: p.finder.Find(l.from.owner, l.want), want: l.want, askedBy: l.from}
	n.owner = cmp.Or(n.library.Project, l.from.owner)
	n.in = []*link{l}
	l.to = n
	if key := l.want.String(); p.nodes[key] == nil {
		p.nodes[key] = n
	}
	if n.expanded() && n.library.Project != p.project {
		p.follow(n, n.library.Needs, depth+1)
	}
	p.addVersion(n)
}

func (p *path) addVersion(n *node) {
	if id := n.want.ID(); n.want.Range == "" {
		p.versions[id] = append(p.versions[id], n)
	}
}

// attach points a link at a node, and brings the node back if it had left.
func (p *path) attach(l *link, n *node) {
	l.to = n
	n.in = append(n.in, l)
	if len(n.in) == 1 {
		p.addVersion(n)
	}
}

// cut takes a link from its node. If it was the last, the node leaves, with
// whatever only it needed.
func (p *path) cut(l *link) {
	n, id := l.to, l.to.want.ID()
	if len(p.versions[id]) > 1 {
		return // builder-tool counts the copies of all versions together, and so frees none
	}
	p.steps += len(n.in) / scansPerStep
	l.cut = true
	n.in = slices.DeleteFunc(n.in, func(in *link) bool { return in == l })
	if len(n.in) > 0 {
		return
	}
	p.versions[id] = slices.DeleteFunc(p.versions[id], func(other *node) bool { return other == n })
	for _, out := range n.out {
		if !out.cut {
			p.cut(out)
		}
	}
}

// reachedOnce reports whether just one way leads from the root to a node.
func (p *path) reachedOnce(n *node) bool {
	for range maxDepth {
		if len(n.in) != 1 || !p.step() {
			break
		}
		n = n.in[0].from
	}
	return n == p.root
}

// members returns the root and the nodes that it reaches, nearest first.
func (p *path) members() []*node {
	members := []*node{p.root}
	seen := map[*node]bool{p.root: true}
	for i := 0; i < len(members); i++ {
		n := members[i]
		var kept []*link
		for _, l := range n.out {
			stays := p.redirect(l)
			if !stays {
				continue
			}
			kept = append(kept, l)
			if !seen[l.to] {
				seen[l.to] = true
				members = append(members, l.to)
			}
		}
		n.out = kept
	}
	return members
}

// redirect points a cut link at the version that is on the class path in the end, and
// reports whether the link stays. One that a project.yaml declares always does.
func (p *path) redirect(l *link) bool {
	if !l.cut || len(l.to.in) > 0 {
		return true
	}
	if versions := p.versions[l.want.ID()]; len(versions) > 0 {
		l.to = versions[len(versions)-1]
		return true
	}
	p.warnf(l.want.At, "dropped-dependency", "%s needs %s, which builder-tool loses while it settles a conflict; "+
		"put the dependencies with the winning versions first", l.from.library.Component, l.want)
	if l.from.library.Project == nil {
		l.from.library.Component.Dependencies = graph.Partial
	}
	return l.from.library.Project != nil
}
