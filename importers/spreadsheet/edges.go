package spreadsheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/scope"
)

// readEdges notes what a cell says of edges, which are made when all rows are known.
func (e *entry) readEdges(f field, text string) (isUnderstood bool) {
	c, dialect := e.component, e.table.dialect
	separators := ",;\n"
	if dialect == ownView {
		separators = ";"
	}
	switch f {
	case fieldScope:
		for _, name := range split(text, separators) {
			switch usage := graph.Usage(strings.ToLower(name)); usage {
			case graph.UsageRequired, graph.UsageOptional, graph.UsageExcluded:
				c.Usage = usage
			default:
				e.scopes = append(e.scopes, name)
			}
		}
	case fieldConstraint:
		return setOnce(&e.constraint, text)
	case fieldUsedBy:
		e.users = append(e.users, split(text, separators)...)
	case fieldDependencies:
		switch {
		case dialect == buildroot:
			e.dependencies = append(e.dependencies, buildrootDependencies(text)...)
		case text == string(graph.Complete), text == string(graph.Partial):
			c.Dependencies = graph.Completeness(text)
		default:
			e.dependencies = append(e.dependencies, split(text, separators)...)
		}
	case fieldRelationship:
		e.isProduct = e.isProduct || fold(text) == "primary"
		return fold(text) == "primary" || fold(text) == "included"
	}
	return true
}

// connect makes the edges between rows. A name that is not that of exactly one row stays a label.
func (l *list) connect() {
	byName := l.indexNames()
	needs := map[*entry][]*entry{}
	for _, e := range l.entries {
		e.users = distinct.Items(e.users)
		for _, name := range e.users {
			if user := byName[strings.ToLower(name)]; user != nil {
				needs[user] = append(needs[user], e)
			} else {
				e.addLabel("used by", name)
				e.hasOtherUsers = true
			}
		}
		for _, name := range distinct.Items(e.dependencies) {
			if needed := byName[strings.ToLower(name)]; needed != nil {
				needs[e] = append(needs[e], needed)
			} else {
				e.addLabel("depends on", name)
			}
		}
		// Our view joins what all the edges say, and does not tell which said what.
		if e.table.dialect == ownView && (len(e.users) > 1 || strings.Contains(e.constraint, "; ")) {
			e.keepEdgeFactsAsLabels()
		}
	}
	for _, e := range l.entries {
		direct := distinct.Items(slices.Clone(needs[e]))
		if e.table.dialect == buildroot {
			direct = withoutIndirect(direct, needs)
		}
		for _, needed := range direct {
			needed.linkFrom(e.component)
		}
	}
}

// indexNames holds nil for a name that several entries have.
func (l *list) indexNames() map[string]*entry {
	byName := map[string]*entry{}
	if !slices.ContainsFunc(l.entries, func(e *entry) bool { return len(e.users)+len(e.dependencies) > 0 }) {
		return byName
	}
	add := func(name string, e *entry) {
		name = strings.ToLower(name)
		if other, taken := byName[name]; taken && other != e {
			e = nil
		}
		byName[name] = e
	}
	for _, e := range l.entries {
		c := e.component
		switch {
		case e.table.listsHostTools():
			add(hostScope+"-"+c.Name, e)
		case e.table.dialect == ownView:
			add(c.String(), e)
		default:
			names := []string{c.Name, c.Name + " " + c.Version, c.Name + "@" + c.Version, c.String(), c.PURL}
			for _, name := range names {
				add(name, e)
			}
		}
	}
	return byName
}

func (e *entry) keepEdgeFactsAsLabels() {
	if len(e.scopes) > 0 {
		e.addLabel("scopes", strings.Join(e.scopes, "; "))
	}
	if e.constraint != "" {
		e.addLabel("constraint", e.constraint)
	}
	e.scopes, e.constraint = nil, ""
}

// withoutIndirect takes all that a package needs at any depth, and leaves out what another of them needs.
func withoutIndirect(all []*entry, needs map[*entry][]*entry) (direct []*entry) {
	// A package needs more than any of those that it needs.
	slices.SortStableFunc(all, func(a, b *entry) int { return len(needs[b]) - len(needs[a]) })
	isIndirect := map[*entry]bool{}
	for _, e := range all {
		if isIndirect[e] {
			continue
		}
		direct = append(direct, e)
		for _, below := range needs[e] {
			isIndirect[below] = true
		}
	}
	return direct
}

// linkFrom gives a component an edge to the entry for each of the entry's scopes.
func (e *entry) linkFrom(user *graph.Component) {
	e.isUsed = true
	edge := graph.Edge{To: e.component.ID, Constraint: e.constraint}
	if e.table.listsHostTools() {
		edge.Scope, edge.Class = hostScope, graph.Build
	}
	if len(e.scopes) == 0 {
		user.Edges = append(user.Edges, edge)
	}
	for _, name := range e.scopes {
		edge.Scope, edge.Class = name, classOf(name)
		user.Edges = append(user.Edges, edge)
	}
}

// classOf also knows Datadog's "import" and "import(test)".
func classOf(name string) graph.ScopeClass {
	if rest, ok := strings.CutPrefix(name, "import"); ok {
		name = cmp.Or(strings.Trim(rest, "()"), string(graph.Runtime))
	}
	return scope.Class(name)
}

// root returns the row that is the product, or else a component with no name, which joins
// the project of its folder. It gets an edge to each row that it would not lead to otherwise.
func (l *list) root() *graph.Component {
	root := &graph.Component{Type: "application", Origin: graph.Position{File: l.in.Path}}
	if product := l.product(); product != nil {
		root = product.component
		if product.table.text(product.first.row, fieldType) == "" {
			root.Type = "application"
		}
	} else {
		root.ID = l.ids.Reserve("project")
	}
	if l.in.Path != "-" || root.Name == "" {
		root.Manifest = l.in.Path
	}

	byID := map[string]*graph.Component{root.ID: root}
	for _, e := range l.entries {
		byID[e.component.ID] = e.component
	}
	isReached := map[string]bool{}
	reach := func(start string) {
		for pending := []string{start}; len(pending) > 0; pending = pending[1:] {
			if id := pending[0]; !isReached[id] {
				isReached[id] = true
				for _, edge := range byID[id].Edges {
					pending = append(pending, edge.To)
				}
			}
		}
	}
	reach(root.ID)
	for _, e := range l.entries {
		if e.component != root && (!e.isUsed || e.hasOtherUsers) {
			e.linkFrom(root)
			reach(e.component.ID)
		}
	}
	for _, e := range l.entries {
		if !isReached[e.component.ID] { // in a cycle
			e.linkFrom(root)
			reach(e.component.ID)
		}
	}
	return root
}

// product returns the one row that is called primary. Our own view starts with its root.
func (l *list) product() *entry {
	marked := slices.DeleteFunc(slices.Clone(l.entries), func(e *entry) bool { return !e.isProduct })
	if len(marked) == 1 {
		return marked[0]
	}
	for _, e := range marked {
		e.addLabel("relationship", "Primary")
	}
	if len(l.entries) == 0 {
		return nil
	}
	first := l.entries[0]
	if first.table.dialect == ownView && !first.isUsed && len(first.component.Edges) > 0 {
		return first
	}
	return nil
}
