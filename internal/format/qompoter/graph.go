package qompoter

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// Syntax is the grammar of the constraints on edges.
const Syntax = "qompoter"

// The labels of an edge.
const (
	// LabelBase and LabelURL hold the entry of repositories. For an entry that no
	// requirement uses, the component has the label, with a colon and the key added.
	LabelBase = "qompoter:repository"
	LabelURL  = "qompoter:url"
	// LabelName is the name that was asked for, where another vendor's package won.
	LabelName = "qompoter:name"
	// LabelLockOnly marks a package that the lock lists and no manifest at hand requires.
	LabelLockOnly = "qompoter:lock-only"
)

// The labels of a component. The name of a tool follows LabelTool.
const (
	LabelTool           = "qompoter:require-global:"
	LabelRepositoryList = "qompoter:repositories"
	LabelVendorDir      = "qompoter:vendor-dir"
)

// Package is what is known of the package that meets a requirement.
type Package struct {
	Name    Name
	Version Version
	// Moving says that Version is a branch, though it lacks the "dev-".
	Moving bool
	Source Source
	// GitHub is the repository, where the project's files or the user say GitHub.
	GitHub Name
	// Commit is the one that an installed clone is at.
	Commit string
	At     graph.Position
}

// Package returns what the requirement alone says.
func (r Requirement) Package(defaultBase string, report *graph.Report) Package {
	source := r.Locate(defaultBase, report)
	return Package{Name: r.Name, Version: r.Version, Source: source, GitHub: source.GitHub(), At: r.At}
}

// Component returns the package, with no edges.
func (p Package) Component() *graph.Component {
	c := &graph.Component{
		Type: "library", Group: p.Name.Vendor(), Name: p.Name.Project(), Version: p.Version.Exact(), Origin: p.At,
	}
	ref := p.Version.Ref()
	if p.Moving || p.Version.Form() != Literal {
		ref = cmp.Or(p.Commit, ref)
	}
	c.PURL = purl.New("generic", c.Group, c.Name, c.Version)
	if p.GitHub != "" {
		c.PURL = purl.New("github", p.GitHub.Vendor(), p.GitHub.Project(), ref)
	}
	if p.Source.Git != "" || p.Commit != "" {
		c.VCS = graph.VCS{Type: "git", URL: p.Source.Git, Revision: cmp.Or(p.Commit, ref)}
	}
	if p.Source.Archive != "" {
		c.Artifacts = []graph.Artifact{{Source: !p.Version.Prebuilt(), URL: p.Source.Archive}}
	}
	// A branch moves, so its name does not say what ships.
	isBranch := p.Moving || p.Version.Form() == Branch
	c.Unresolved = c.Version == "" || isBranch && p.Commit == ""
	return c
}

// Component returns the project, with no edges.
func (m *Manifest) Component() *graph.Component {
	c := &graph.Component{
		Type: "application", Group: m.Name.Vendor(), Name: m.Name.Project(), Version: m.Version,
		Dependencies: graph.Complete, Manifest: m.At.File, Origin: m.At,
	}
	c.PURL = purl.New("generic", c.Group, c.Name, c.Version)
	m.Describe(c)
	return c
}

// Describe gives a component all that its manifest says, but for its name, its
// version and its requirements.
func (m *Manifest) Describe(c *graph.Component) {
	c.Description = m.Description
	c.Keywords = m.Keywords
	c.Authors = m.Authors
	for _, text := range m.Licenses {
		if l := license.FromText(text); l.Expression+l.Name != "" {
			c.DeclaredLicenses = append(c.DeclaredLicenses, l)
		}
	}
	for _, tool := range m.Tools {
		c.Labels = append(c.Labels, graph.Label{Name: LabelTool + tool.Name, Value: tool.Value})
	}
	for _, r := range m.Unused {
		c.Labels = WithLabel(c.Labels, LabelBase+":"+r.Key, r.Base)
		c.Labels = WithLabel(c.Labels, LabelURL+":"+r.Key, r.URL)
	}
	c.Labels = WithLabel(c.Labels, LabelRepositoryList, m.RepositoryList)
	c.Labels = WithLabel(c.Labels, LabelVendorDir, m.VendorDir)
}

// WithLabel adds a label, unless its value is empty.
func WithLabel(labels []graph.Label, name, value string) []graph.Label {
	if value == "" {
		return labels
	}
	return append(labels, graph.Label{Name: name, Value: value})
}

// Finder returns the component that meets the first request for a project, and
// the requirements that Qompoter follows from there.
type Finder func(Requirement) (*graph.Component, []Requirement)

// Linker builds a graph as Qompoter fills its vendor folder: breadth first, in
// file order, with one package for each project name.
type Linker struct {
	Graph *graph.Graph

	find      Finder
	report    *graph.Report
	byProject map[string]*graph.Component
	ids       distinct.IDs
}

// NewLinker starts a graph with its root.
func NewLinker(root *graph.Component, find Finder, report *graph.Report) *Linker {
	l := &Linker{Graph: &graph.Graph{}, find: find, report: report, byProject: map[string]*graph.Component{}}
	l.add(root)
	l.Graph.Document.Roots = []string{root.ID}
	return l
}

// Has reports whether the graph has a package of that project name.
func (l *Linker) Has(name Name) bool { return l.byProject[name.Project()] != nil }

// Link adds requirements of the root, and all that they lead to. Each gives the
// root one edge, in turn.
func (l *Linker) Link(requirements []Requirement) {
	type step struct {
		from         *graph.Component
		requirements []Requirement
	}
	for queue := []step{{l.Graph.Components[0], requirements}}; len(queue) > 0; queue = queue[1:] {
		from := queue[0].from
		for _, r := range queue[0].requirements {
			to := l.byProject[r.Name.Project()]
			if to == nil {
				var next []Requirement
				to, next = l.find(r)
				l.byProject[r.Name.Project()] = to
				l.add(to)
				queue = append(queue, step{to, next})
			} else {
				l.reportConflict(r, to)
			}
			from.Edges = append(from.Edges, r.edge(to))
		}
	}
}

func (l *Linker) add(c *graph.Component) {
	c.ID = l.ids.Reserve(cmp.Or(c.PURL, c.String()))
	l.Graph.Components = append(l.Graph.Components, c)
	l.Graph.Document.Incomplete = l.Graph.Document.Incomplete || c.Unresolved
}

func (l *Linker) reportConflict(r Requirement, chosen *graph.Component) {
	switch {
	case r.Name.Vendor() != chosen.Group:
		l.report.Warnf(r.At, "name-clash",
			"Qompoter keeps one package for each project name, and takes %s in place of %s; "+
				"check that it can stand in", chosen, r.Name)
	case chosen.Version != "" && !r.Version.Allows(Version(chosen.Version)):
		l.report.Infof(r.At, "first-request-wins",
			"%s is asked for at %s, but an earlier request has brought %s", r.Name, r.Version, chosen.Version)
	}
}

func (r Requirement) edge(to *graph.Component) graph.Edge {
	e := graph.Edge{To: to.ID, Scope: r.Section}
	switch r.Section {
	case Require:
		e.Class = graph.Runtime
	case RequireDev:
		e.Class = graph.Dev
	}
	if r.Version != "" {
		e.Constraint, e.Syntax = string(r.Version), Syntax
	}
	if r.Name != NewName(to.Group, to.Name) {
		e.Labels = WithLabel(e.Labels, LabelName, string(r.Name))
	}
	e.Labels = WithLabel(e.Labels, LabelBase, r.Repository.Base)
	e.Labels = WithLabel(e.Labels, LabelURL, r.Repository.URL)
	return e
}

// Shipped returns the requirements that count in a package's manifest.
func (m *Manifest) Shipped() []Requirement {
	return slices.DeleteFunc(slices.Clone(m.Requirements), func(r Requirement) bool { return r.Section == RequireDev })
}

// Open reports whether a package may bring in others that are not in the graph.
func Open(c *graph.Component, asked Version) bool {
	return c.Dependencies != graph.Complete && !asked.Prebuilt()
}
