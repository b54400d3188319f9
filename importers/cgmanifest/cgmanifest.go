// Package cgmanifest reads cgmanifest.json, the list in which users of Microsoft's
// Component Governance keep what its scanners miss.
//
// It uses only public packages, and is a model for an importer of a JSON or YAML file.
package cgmanifest

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{
		Name:          "cgmanifest",
		Summary:       "Component Governance manifest",
		Patterns:      []string{"cgmanifest.json", "CGManifest.json"},
		Supplementary: true,
	}
}

func (i importer) Detect(in *importers.Input) bool {
	return i.Format().Matches(in.Path) || hasRegistrations().MatchString(in.Content)
}

var hasRegistrations = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?is)\A\s*\{[^\[]{0,1000}"registrations"\s*:\s*\[\s*\{.{0,1000}"component"\s*:`)
})

func (importer) Import(_ context.Context, in *importers.Input) *graph.Graph {
	top, ok := in.Parse()
	if !ok {
		return nil
	}
	top = top.IgnoreCase()
	if !top.Get("registrations").Exists() {
		top.Errorf("missing-key", `the file has no "registrations"; add the list, or remove the file`)
		return nil
	}
	top.Known("registrations", "version", "$schema")

	// The file does not name its project, and the list only adds to what scanners find.
	project := &graph.Component{ID: "project", Type: "application", Manifest: in.Path, Origin: top.Position()}
	l := list{
		graph:   &graph.Graph{Document: graph.Document{Roots: []string{project.ID}}},
		project: project,
		byID:    map[string]*graph.Component{},
	}
	l.add(project)
	for registration := range top.Get("registrations").Items() {
		l.register(registration)
	}
	l.attachUnreached()
	isUnresolved := func(c *graph.Component) bool { return c.Unresolved }
	l.graph.Document.Incomplete = slices.ContainsFunc(l.graph.Components, isUnresolved)
	return l.graph
}

// list builds the graph of one file.
type list struct {
	graph   *graph.Graph
	project *graph.Component
	byID    map[string]*graph.Component
	// parents are the components that dependencyRoots name, each with the edge that it brings.
	parents []parent
}

type parent struct {
	*graph.Component
	edge graph.Edge
}

func (l *list) register(registration importers.Node) {
	registration.Known(
		"component", "developmentDependency", "dependencyRoots", "detectedComponentLocations",
		"licensesConcluded", "suppliers",
		// Visual Studio Code's files have these, and others copy them.
		"version", "license", "licenseDetail", "description", "comment",
	)
	c := l.component(registration.Get("component"), registration.Get("version").Text())
	if c == nil {
		return
	}
	describeRegistration(c, registration)

	edge := graph.Edge{To: c.ID}
	if registration.Get("developmentDependency").Bool() {
		edge.Scope, edge.Class = "development", graph.Dev
	}
	hasParent := false
	for item := range registration.Get("dependencyRoots").Items() {
		switch from := l.component(item, ""); from {
		case nil:
		case c: // a direct dependency is its own root
			l.project.Edges = append(l.project.Edges, edge)
			hasParent = true
		default:
			from.Edges = append(from.Edges, edge)
			l.parents = append(l.parents, parent{from, edge})
			hasParent = true
		}
	}
	if !hasParent {
		l.project.Edges = append(l.project.Edges, edge)
	}
}

// component returns the one component for all entries that name the same package.
// It is nil after an error.
func (l *list) component(node importers.Node, release string) *graph.Component {
	kind := strings.ToLower(node.Get("type").Text())
	details := node.Get(kind)
	switch {
	case kind == "":
		node.Errorf("missing-key", `the entry has no component with a "type"; add one, such as "git" or "other"`)
		return nil
	case !details.IsMap():
		node.Errorf("missing-key", "the component has the type %q and no mapping under that key; add it", kind)
		return nil
	}
	node.Known("type", kind)
	entry := identify(kind, details)
	if entry == nil {
		return nil
	}
	entry.Origin = node.Position()
	c := l.add(entry)
	setRelease(c, entry.Version)
	if release != "0.0.0" { // a placeholder
		setRelease(c, release)
	}
	describePackage(c, details)
	return c
}

// add returns the earlier component with the ID of c, or else adds c.
func (l *list) add(c *graph.Component) *graph.Component {
	earlier := l.byID[c.ID]
	if earlier == nil {
		l.byID[c.ID] = c
		l.graph.Components = append(l.graph.Components, c)
		return c
	}
	if !strings.EqualFold(c.Name, earlier.Name) {
		addLabel(earlier, "name", c.Name)
	}
	for _, label := range c.Labels {
		earlier.Labels = appendNew(earlier.Labels, label)
	}
	return earlier
}

// attachUnreached makes a dependency of the project of each root that has no
// registration of its own, or is in a cycle. It is for development where all that it brings in is.
func (l *list) attachUnreached() {
	if len(l.parents) == 0 {
		return
	}
	reached := l.graph.Reachable(l.graph.Document.Roots, func(graph.Edge) bool { return true })
	isBroughtIn := map[string]bool{}
	for _, p := range l.parents {
		isBroughtIn[p.edge.To] = true
	}
	for _, inCycle := range []bool{false, true} {
		for _, p := range l.parents {
			if !reached[p.ID] && isBroughtIn[p.ID] == inCycle {
				edge := graph.Edge{To: p.ID, Scope: p.edge.Scope, Class: p.edge.Class}
				l.project.Edges = append(l.project.Edges, edge)
			}
		}
		reached = l.graph.Reachable(l.graph.Document.Roots, func(graph.Edge) bool { return true })
	}
}
