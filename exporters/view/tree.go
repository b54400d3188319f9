package view

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/display/terminal"
)

// deepestBranch bounds the indentation, which would make a long chain quadratic.
// What lies deeper starts a tree of its own.
const deepestBranch = 32

// treeWriter lists the children of each component once, so its output is linear
// in the edges, whatever cycles and diamonds there are.
type treeWriter struct {
	w        *bufio.Writer
	colors   terminal.Colors
	index    map[string]*graph.Component
	findings map[string][]display.Finding
	shown    map[string]bool
	deferred []*graph.Component
}

func writeTree(w *bufio.Writer, g *graph.Graph, colors terminal.Colors) {
	t := treeWriter{w: w, colors: colors, index: g.ByID(), findings: display.Findings(g), shown: map[string]bool{}}
	for _, id := range g.Document.Roots {
		t.top(t.index[id])
	}
	uses := display.Uses(g)
	for _, c := range g.Components {
		if len(uses[c.ID].By) == 0 {
			t.top(c)
		}
	}
	for _, c := range g.Components { // cycles that nothing leads to
		t.top(c)
	}
	if others := display.FindingTexts(t.findings[""]); len(others) > 0 {
		fmt.Fprintf(w, "\nVulnerabilities of no listed component: %s\n", terminal.Safe(strings.Join(others, ", ")))
	}
	writeGaps(w, g, colors)
}

// top writes the tree below a component, and then those that were too deep for it.
func (t *treeWriter) top(c *graph.Component) {
	t.deferred = append(t.deferred, c)
	for len(t.deferred) > 0 {
		next := t.deferred[0]
		t.deferred = t.deferred[1:]
		if !t.shown[next.ID] {
			t.branch(next, nil, "", "", 0)
		}
	}
}

// branch writes a component, which the edges lead to, and what is below it.
func (t *treeWriter) branch(c *graph.Component, edges []graph.Edge, lead, indent string, depth int) {
	notes := describe(c, edges)
	isRepeat := t.shown[c.ID]
	expand := false
	switch {
	case len(c.Edges) == 0:
		t.shown[c.ID] = true
	case isRepeat:
		notes = append(notes, "see above")
	case depth == deepestBranch:
		notes = append(notes, "see below")
		t.deferred = append(t.deferred, c)
	default:
		t.shown[c.ID] = true
		expand = true
	}
	line := terminal.Safe(strings.TrimSpace(display.Name(c) + " " + c.Version))
	if len(notes) > 0 {
		line += " " + t.colors.Paint(terminal.Dim, terminal.Safe("("+strings.Join(notes, "; ")+")"))
	}
	line += t.vulnerabilities(c, isRepeat)
	fmt.Fprintln(t.w, lead+line)
	if !expand {
		return
	}
	children := byTarget(c.Edges)
	for i, edges := range children {
		fork, rest := "├── ", "│   "
		if i == len(children)-1 {
			fork, rest = "└── ", "    "
		}
		t.branch(t.index[edges[0].To], edges, indent+fork, indent+rest, depth+1)
	}
}

// vulnerabilities lists those of a component the first time, and then only counts them.
func (t *treeWriter) vulnerabilities(c *graph.Component, isRepeat bool) string {
	findings := t.findings[c.ID]
	if len(findings) == 0 {
		return ""
	}
	text := fmt.Sprintf("%d above", len(findings))
	if !isRepeat {
		text = strings.Join(display.FindingTexts(findings), ", ")
	}
	return " " + t.colors.Paint(terminal.Red, terminal.Safe("[vulnerabilities: "+text+"]"))
}

func describe(c *graph.Component, edges []graph.Edge) []string {
	var kinds, scopes, constraints []string
	for _, e := range edges {
		kinds = append(kinds, string(e.Kind))
		scopes = append(scopes, display.Scope(e))
		if e.Constraint != "" && strings.TrimLeft(e.Constraint, "=#") != c.Version {
			constraints = append(constraints, "wanted as "+e.Constraint)
		}
	}
	var notes []string
	for _, texts := range [][]string{kinds, scopes, constraints} {
		notes = append(notes, strings.Join(display.Distinct(texts), ", "))
	}
	if c.Unresolved {
		notes = append(notes, "unresolved")
	}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

// byTarget groups edges by the component that they lead to, in their order.
func byTarget(edges []graph.Edge) [][]graph.Edge {
	var groups [][]graph.Edge
	place := map[string]int{}
	for _, e := range edges {
		if _, known := place[e.To]; !known {
			place[e.To] = len(groups)
			groups = append(groups, nil)
		}
		groups[place[e.To]] = append(groups[place[e.To]], e)
	}
	return groups
}
