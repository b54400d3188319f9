package ortresult

import (
	"cmp"
	"maps"
	"path"
	"reflect"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

// Graph returns what the result says, with its curations and excludes applied
// and its carried facts still as labels. Components have ORT's identifiers.
func (r *Result) Graph(file string, report *graph.Report) *graph.Graph {
	findings := &r.Analyzer.Result
	rd := reader{
		Result: r, at: graph.Position{File: file}, report: report,
		byID:      make(map[string]*graph.Component, len(findings.Packages)),
		isProject: map[*graph.Component]bool{},
		faulty:    map[*graph.Component]bool{},
	}
	rd.readExcludes()
	for i := range findings.Projects {
		rd.addProject(&findings.Projects[i])
	}
	curator := NewCurator(r.Resolved.PackageCurations)
	curated := func(p ort.Package) *graph.Component { return curatedComponent(p, curator) }
	for i, c := range parallel.Map(findings.Packages, curated) {
		rd.add(findings.Packages[i].ID, c)
	}
	rd.readGraphs()
	for _, p := range rd.projects {
		p.scopes = rd.scopesOf(p.Project, p.id)
	}
	rd.connect()
	rd.readIssues()
	rd.markExcluded()
	rd.markCompleteness()
	rd.readScans()
	return &graph.Graph{Document: rd.document(), Components: rd.components}
}

type reader struct {
	*Result
	at       graph.Position
	report   *graph.Report
	excludes excludes

	components []*graph.Component
	byID       map[string]*graph.Component
	projects   []*project
	isProject  map[*graph.Component]bool
	// nodes are all the uses of components, and graphScopes those that the
	// dependency graphs list for each qualified name of a scope.
	nodes       []*node
	graphScopes map[string][]*node
	// faulty are the components whose analysis went wrong.
	faulty map[*graph.Component]bool
}

type project struct {
	*Project
	id ort.ID
	// component is nil for a holder.
	component *graph.Component
	scopes    []scope
}

func (r *reader) addProject(p *Project) {
	id, _ := ort.ParseID(p.ID)
	if id.Type == HolderType {
		r.projects = append(r.projects, &project{Project: p, id: id})
		return
	}
	described := p.asPackage()
	c := described.Component()
	c.Type = "application"
	c.Manifest = p.DefinitionFilePath
	c.Extensions = extrasOf(&described, c, true)
	// ORT names a project after its file if it has no name, or could not be read.
	isNamedAfterFile := c.Manifest != "" && path.Base(id.Name) == path.Base(c.Manifest)
	if id.PURLType() == ort.Generic || isNamedAfterFile {
		c.PURL = ""
	}
	r.isProject[c] = true
	if r.add(p.ID, c) {
		r.projects = append(r.projects, &project{Project: p, id: id, component: c})
	}
}

// curatedComponent returns what a package says once it is curated.
func curatedComponent(p ort.Package, curator Curator) *graph.Component {
	curated, changed := curator.Curate(p)
	c := curated.Component()
	if changed && !reflect.DeepEqual(p, curated) {
		c.Extensions = extend(nil, UncuratedKey, p)
	} else {
		c.Extensions = extrasOf(&p, c, false)
	}
	return c
}

// add takes a component, unless there is one of its identifier. As in ORT, the
// last of two packages wins.
func (r *reader) add(written string, c *graph.Component) bool {
	if _, ok := ort.ParseID(written); !ok {
		r.report.Warnf(c.Origin, "bad-id",
			"the id %q has more than three colons, which ORT refuses; it is read as %s", written, c.ID)
	}
	earlier := r.byID[c.ID]
	if earlier == nil {
		r.byID[c.ID] = c
		r.components = append(r.components, c)
		return true
	}
	if len(loss.Changes(earlier, c)) > 0 || r.isProject[c] {
		r.report.Warnf(c.Origin, "repeated-id",
			"%s is also in line %d, and only one of the two is read; make the ids unique", c.ID, earlier.Origin.Line)
		r.report.Lose(c.ID, "id", c.Origin.String()+": another entry has the same id")
	}
	if !r.isProject[earlier] {
		*earlier = *c
	}
	return false
}

// referenced returns the component of an identifier. One that the file does not
// describe is a package that the analyzer could not resolve.
func (r *reader) referenced(text string) *graph.Component {
	if c := r.byID[text]; c != nil {
		return c
	}
	c := Undescribed(text)
	if known := r.byID[c.ID]; known != nil {
		return known
	}
	c.Origin = r.at
	r.add(text, c)
	return c
}

// Undescribed returns the component for a reference that has no package.
func Undescribed(id string) *graph.Component {
	c := (&ort.Package{ID: id}).Component()
	c.Unresolved = true
	ort.Unpin(c)
	return c
}

// readIssues keeps the issues of references with their components, and notes
// where an error may have cost dependencies.
func (r *reader) readIssues() {
	issues := map[*graph.Component][]Issue{}
	for _, n := range r.nodes {
		if len(n.issues) > 0 {
			issues[n.component] = append(issues[n.component], n.issues...)
		}
	}
	for _, c := range r.components {
		if found := distinct.Items(issues[c]); found != nil {
			c.Extensions = extend(c.Extensions, IssuesKey, found)
			r.noteErrors(c.ID, found)
		}
	}
	for _, id := range slices.Sorted(maps.Keys(r.Analyzer.Result.Issues)) {
		r.noteErrors(id, r.Analyzer.Result.Issues[id])
	}
}

func (r *reader) noteErrors(id string, issues []Issue) {
	i := slices.IndexFunc(issues, func(issue Issue) bool { return cmp.Or(issue.Severity, "ERROR") == "ERROR" })
	if i < 0 {
		return
	}
	c, at := r.byID[id], r.at
	r.faulty[c] = true
	if c != nil {
		at = c.Origin
	}
	summary, _, _ := strings.Cut(issues[i].Message, "\n")
	r.report.Warnf(at, "analyzer-error",
		"ORT's analyzer failed on %s, so dependencies may be missing; mend that and run it again: %.200q", id, summary)
}

func (r *reader) document() graph.Document {
	d := graph.Document{Roots: r.roots(), Labels: r.Labels.Graph(), Extensions: r.extensions()}
	d.Vulnerabilities = r.readVulnerabilities()
	start := r.Analyzer.StartTime
	created, ok := timestamp.Parse(start)
	d.Created = created
	if !ok && start != "" {
		r.report.Warnf(r.at, "bad-date",
			"the start_time %q is no date and is left out; write it as 2024-01-31T12:00:00Z", start)
		r.report.Lose("", "start_time", r.at.String()+": the value is no date")
	}
	if version := r.Analyzer.Environment.ORTVersion; version != "" {
		d.Tools = []graph.Tool{{Name: "ORT", Version: version}}
	}
	isUnresolved := func(c *graph.Component) bool { return c.Unresolved }
	d.Incomplete = len(r.faulty) > 0 || slices.ContainsFunc(r.components, isUnresolved)
	return d
}
