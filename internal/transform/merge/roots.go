package merge

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// placeRoots sets the roots of the result, and hangs each input's components below
// them. It returns the components that have no root to hang below.
func (m *merger) placeRoots(g *graph.Graph) (loose []*graph.Component) {
	var roots []string
	isProject := map[string]bool{}
	for _, in := range m.inputs {
		own := in.Graph.Document.Roots
		for _, id := range own {
			isProject[id] = isProject[id] || in.IsManifest
		}
		roots = append(roots, own...)
	}
	roots = distinct.Items(roots)

	// An SBOM that is merged with its VEX file, or with itself, stays as flat as it was.
	listsAll := func(in *input) bool {
		return soleRoot(in.Graph) != "" && len(in.Graph.Components) == len(g.Components)
	}
	if len(roots) > 1 || !slices.ContainsFunc(m.inputs, listsAll) {
		m.attachUnplaced(newTree(g))
	}

	t := newTree(g)
	t.mark(roots...)
	for _, in := range m.inputs {
		own := in.Graph.Document.Roots
		if len(own) == 0 {
			continue
		}
		tops := t.takeTops(in.Graph.Components, true)
		if len(own) > 1 && !in.IsManifest {
			loose = append(loose, tops...) // which of the roots they belong to is unknown
		}
	}
	for _, in := range m.inputs {
		if len(in.Graph.Document.Roots) == 0 {
			loose = append(loose, t.takeTops(in.Graph.Components, false)...)
		}
	}
	g.Document.Roots = t.outermost(roots, isProject, loose)
	return loose
}

// soleRoot returns the ID of a graph's root, or "" if it has none or several.
func soleRoot(g *graph.Graph) string {
	if roots := g.Document.Roots; len(roots) == 1 {
		return roots[0]
	}
	return ""
}

// findUnplaced returns the components that an SBOM with one root lists, and to which
// none of its edges leads. It must be called before the components are united.
func findUnplaced(in *input) []*graph.Component {
	if in.IsManifest || soleRoot(in.Graph) == "" {
		return nil
	}
	t := newTree(in.Graph)
	t.mark(in.Graph.Document.Roots...)
	return t.takeTops(in.Graph.Components, true)
}

// attachUnplaced makes each SBOM's root lead to all that the SBOM lists. That another
// root leads to a component is not enough: each product that has it must show it.
func (m *merger) attachUnplaced(whole *tree) {
	belowRoot := map[string]map[string]bool{}
	isTarget := func(c *graph.Component) bool { return whole.isTarget[c.ID] }
	for _, in := range m.inputs {
		if len(in.unplaced) == 0 {
			continue
		}
		root := whole.byID[soleRoot(in.Graph)]
		if belowRoot[root.ID] == nil {
			belowRoot[root.ID] = map[string]bool{}
		}
		t := &tree{byID: whole.byID, isTarget: map[string]bool{}, marked: belowRoot[root.ID]}
		if slices.ContainsFunc(in.unplaced, isTarget) { // or else the walk cannot find any of them
			t.mark(root.ID)
		}
		// Another input may know that one of them needs another. An edge for
		// development does not explain why the product has a component.
		t.skipsDevelopment = true
		for _, c := range in.unplaced {
			if !t.marked[c.ID] {
				t.noteTargets(t.byID[c.ID])
			}
		}
		m.attach(root, t.takeTops(in.unplaced, false), in)
	}
}

// attach hangs components below the root of the SBOM that lists them. That it listed
// them would otherwise be lost among the other inputs.
func (m *merger) attach(root *graph.Component, tops []*graph.Component, in *input) {
	if len(tops) == 0 {
		return
	}
	for _, c := range tops {
		root.Edges = append(root.Edges, EdgeTo(c))
	}
	if root.Dependencies == graph.Complete {
		root.Dependencies = graph.Unknown
	}
	m.report.Infof(in.position(), "attached",
		"the SBOM does not say how %s comes to some of its components, which now hang directly below it: %d in all",
		root, len(tops))
}

// EdgeTo returns the edge by which a component hangs below a root. It is a dependency,
// since Dependency-Track draws no other kind, unless the component is a file.
func EdgeTo(c *graph.Component) graph.Edge {
	if c.Type == "file" {
		return graph.Edge{To: c.ID, Kind: graph.Contains}
	}
	return graph.Edge{To: c.ID}
}

// tree keeps track of the components that a root leads to.
type tree struct {
	byID     map[string]*graph.Component
	isTarget map[string]bool
	marked   map[string]bool
	// skipsDevelopment says that edges for building, developing or testing lead nowhere.
	skipsDevelopment bool
}

func newTree(g *graph.Graph) *tree {
	t := &tree{byID: g.ByID(), isTarget: map[string]bool{}, marked: make(map[string]bool, len(g.Components))}
	for _, c := range g.Components {
		t.noteTargets(c)
	}
	return t
}

// follows is false for an edge into another input, which the tree of one input lacks.
func (t *tree) follows(e graph.Edge) bool {
	isSkipped := t.skipsDevelopment && e.Class.Development()
	return !isSkipped && t.byID[e.To] != nil
}

func (t *tree) noteTargets(c *graph.Component) {
	for _, e := range c.Edges {
		if t.follows(e) {
			t.isTarget[e.To] = true
		}
	}
}

func (t *tree) mark(ids ...string) {
	pending := slices.Clone(ids)
	for len(pending) > 0 {
		id := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if t.marked[id] {
			continue
		}
		t.marked[id] = true
		for _, e := range t.byID[id].Edges {
			if t.follows(e) {
				pending = append(pending, e.To)
			}
		}
	}
}

// takeTops marks the unmarked components, and returns the fewest that lead to them all.
// With skipRelated, it leaves out those that have another tie to a marked one, as an
// ancestor or a document has: they are no dependencies.
func (t *tree) takeTops(components []*graph.Component, skipRelated bool) []*graph.Component {
	isRelated := func(e graph.Edge) bool { return !ships(e) && t.marked[e.To] }
	var tops []*graph.Component
	for _, inCycle := range []bool{false, true} {
		for _, member := range components {
			c := t.byID[member.ID]
			if t.marked[c.ID] || t.isTarget[c.ID] && !inCycle {
				continue
			}
			if !skipRelated || !slices.ContainsFunc(c.Edges, isRelated) {
				tops = append(tops, c)
			}
			t.mark(c.ID)
		}
	}
	return tops
}

func ships(e graph.Edge) bool { return e.Kind == graph.DependsOn || e.Kind == graph.Contains }

// outermost returns the roots that nothing else leads to: a supplier's SBOM describes
// a dependency of the product. A project of the user's stays a root beside the other
// projects that use it.
func (t *tree) outermost(roots []string, isProject map[string]bool, loose []*graph.Component) []string {
	starts := slices.Clone(roots)
	for _, c := range loose {
		starts = append(starts, c.ID)
	}
	isInner := map[string]bool{}
	visited := map[string]bool{}
	for _, start := range starts {
		pending := []string{start}
		for len(pending) > 0 {
			id := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if visited[id] {
				continue
			}
			visited[id] = true
			for _, e := range t.byID[id].Edges {
				if !ships(e) || e.To == start {
					continue
				}
				bothProjects := isProject[start] && isProject[e.To]
				isInner[e.To] = isInner[e.To] || !bothProjects
				pending = append(pending, e.To)
			}
		}
	}
	return slices.DeleteFunc(roots, func(id string) bool { return isInner[id] })
}
