package conformance

import (
	"cmp"
	"encoding/json"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// unreferenced is the scope that holds the packages which no other reaches.
const unreferenced = "manifest2sbom:unreferenced"

func TestORTResult(t *testing.T) {
	t.Parallel()
	accepts(t, judge.ORT, formatsOf(judged.ort).all(t, 240), func(t *testing.T, o output, saw judge.Analysis) {
		c := newComparison()
		c.wantORTResult(o.graph, slices.ContainsFunc(saw.Edges, mayHoldUnreferenced))
		c.sawORTResult(saw)
		c.compareORTVulnerabilities(o.graph, saw)
		if !strings.Contains(readFile(t, o.path), "curations") { // The judge applies none.
			c.wantORTLicenses(o.graph)
			c.sawORTLicenses(saw)
		}
		c.check(t)

		reached := map[string]bool{}
		for _, e := range saw.Edges {
			reached[e.To] = true
			if e.To == e.Project {
				t.Errorf("the scope %q leads back to its project %s", e.Scope, e.Project)
			}
		}
		for _, p := range saw.Packages {
			if !reached[p.ID] {
				t.Errorf("no scope reaches %s, so ORT's reports pass it over", p.ID)
			}
		}
	})
}

// mayHoldUnreferenced reports whether an edge is in a scope that takes packages
// which no other reaches. No edge may lead from those back to the project.
func mayHoldUnreferenced(e judge.ORTEdge) bool {
	return e.Scope == unreferenced || e.Scope == "excluded"
}

// ortName leaves out the type and the namespace, which get a number where ids collide.
func ortName(id string) string { return strings.SplitN(id, ":", 3)[2] }

func ortNameOf(p *graph.Component) string { return ortName(ort.PackageID(p).String()) }

// ortKinds says what each component is in a result. A bare file is nothing, and so
// is an entry for the source code of another.
func ortKinds(g *graph.Graph) map[string]string {
	kinds, roots, sources := map[string]string{}, g.Document.RootSet(), ort.NewSources(g)
	for _, p := range g.Components {
		switch _, fromORT := ort.OwnID(p); {
		case roots[p.ID] || p.Manifest != "":
			kinds[p.ID] = "project"
		case !ort.IsLooseFile(p) && sources.WhyOmitted(p) != "":
		case p.Unresolved && fromORT:
			kinds[p.ID] = "reference"
		case p.Type != "file" || p.PURL != "" || p.Version != "":
			kinds[p.ID] = "package"
		}
	}
	return kinds
}

func (c comparison) wantORTResult(g *graph.Graph, hasUnreferenced bool) {
	kinds := ortKinds(g)
	for _, p := range g.Components {
		switch kinds[p.ID] {
		case "project":
			c.want.count("%s is a project", ortNameOf(p))
		case "package":
			c.want.count("%s is a package <%s>", ortNameOf(p), validPURL(p.PURL))
		}
	}
	ships := func(e graph.Edge) bool {
		return (e.Kind == graph.DependsOn || e.Kind == graph.Contains) && kinds[e.To] != ""
	}
	// What does not ship may be a direct dependency, in a scope that can be excluded.
	mayBeInAnyProject := func(p *graph.Component) {
		for _, project := range g.Components {
			if kinds[project.ID] == "project" {
				c.optional.state("%s needs %s", ortNameOf(project), ortNameOf(p))
			}
		}
	}
	for _, p := range g.Components {
		if p.Usage == graph.UsageExcluded {
			mayBeInAnyProject(p)
		}
	}
	below := map[string]map[string]bool{}
	edges(g, func(from, to *graph.Component, e graph.Edge) {
		if !ships(e) || kinds[from.ID] == "" {
			return
		}
		if below[to.ID] == nil {
			below[to.ID] = g.Reachable([]string{to.ID}, ships)
		}
		// These edges may be labels alone: ORT takes no cycle, and its excludes work only
		// if no scope reaches more than it stands for.
		closesCycle := below[to.ID][from.ID]
		onlyGroups := kinds[from.ID] == "project" && from.Manifest == "" && to.Manifest != "" && e.Scope == ""
		leavesProduct := kinds[from.ID] != "project" && (e.Class.Development() || to.Usage == graph.UsageExcluded)
		entersProject := kinds[to.ID] == "project" && hasUnreferenced
		facts := c.want
		if closesCycle || onlyGroups || leavesProduct || entersProject {
			facts = c.optional
		}
		facts.state("%s needs %s", ortNameOf(from), ortNameOf(to))
		if leavesProduct {
			mayBeInAnyProject(to)
		}
	})
}

func (c comparison) sawORTResult(saw judge.Analysis) {
	for _, p := range ortProjects(saw) {
		c.saw.count("%s is a project", ortName(p.ID))
	}
	for _, p := range saw.Packages {
		c.saw.count("%s is a package <%s>", ortName(p.ID), validPURL(p.PURL))
	}
	for _, e := range saw.Edges {
		onlyHolds := e.From == e.Project && (e.Scope == unreferenced || isHolder(e.Project))
		if !onlyHolds {
			c.saw.state("%s needs %s", ortName(e.From), ortName(e.To))
		}
	}
}

// compareORTVulnerabilities wants each vulnerability on the components that it is
// not ruled out for. ORT's own section may list a resolved one too.
func (c comparison) compareORTVulnerabilities(g *graph.Graph, saw judge.Analysis) {
	kinds, index := ortKinds(g), g.ByID()
	isFromAdvisor := slices.ContainsFunc(g.Document.Extensions, func(e graph.Extension) bool {
		return e.Key == "advisor"
	})
	for _, v := range g.Document.Vulnerabilities {
		for _, s := range v.Statements {
			if kinds[s.Subject.ID] == "" || v.ID == "" {
				continue
			}
			isOpen := slices.Contains([]string{"", "exploitable", "in_triage"}, s.Analysis.State)
			if isOpen {
				c.want.state("%s has %s", ortNameOf(index[s.Subject.ID]), v.ID)
			} else if isFromAdvisor {
				c.optional.state("%s has %s", ortNameOf(index[s.Subject.ID]), v.ID)
			}
		}
	}
	for id, vulnerabilities := range saw.Vulnerabilities {
		for _, vulnerability := range vulnerabilities {
			c.saw.state("%s has %s", ortName(id), vulnerability)
		}
	}
}

// isHolder reports whether a project is made up to hold the packages of a graph that has none.
func isHolder(id string) bool { return strings.HasPrefix(id, "manifest2sbom:") }

func ortProjects(saw judge.Analysis) []judge.ORTPackage {
	return slices.DeleteFunc(slices.Clone(saw.Projects), func(p judge.ORTPackage) bool { return isHolder(p.ID) })
}

func (c comparison) wantORTLicenses(g *graph.Graph) {
	kinds := ortKinds(g)
	isName := func(l graph.License) bool { return license.Parse(l.Expression) == nil }
	for _, p := range g.Components {
		if kinds[p.ID] != "project" && kinds[p.ID] != "package" {
			continue
		}
		declared, concluded := licensing(terms(p.DeclaredLicenses)...), licensing(terms(p.ConcludedLicenses)...)
		// ORT would take a part of a conclusion for the whole.
		if kinds[p.ID] == "package" && concluded != "" && !slices.ContainsFunc(p.ConcludedLicenses, isName) {
			c.want.count("%s is concluded to be under %q", ortNameOf(p), concluded)
		} else if len(p.DeclaredLicenses) == 0 {
			declared = concluded // or ORT would see no licence at all
		}
		c.want.count("%s declares %q", ortNameOf(p), declared)
	}
}

func (c comparison) sawORTLicenses(saw judge.Analysis) {
	for _, p := range slices.Concat(ortProjects(saw), saw.Packages) {
		declared := p.DeclaredLicenses
		if p.ProcessedLicense != nil {
			declared = append([]string{*p.ProcessedLicense}, p.UnmappedLicenses...)
		}
		c.saw.count("%s declares %q", ortName(p.ID), licensing(declared...))
		if concluded := licensing(p.ConcludedLicense); concluded != "" {
			c.saw.count("%s is concluded to be under %q", ortName(p.ID), concluded)
		}
	}
}

func TestORTProject(t *testing.T) {
	t.Parallel()
	accepts(t, judge.ORTProject, formatsOf(judged.ortProject).all(t, 240), compareORTProject)
}

// Where the judge refuses a file, we refuse it or say that ORT does.
func TestORTProjectIsReadAsTheJudgeReadsIt(t *testing.T) {
	t.Parallel()
	var files []output
	isProjectFile := func(name string) bool { return strings.Contains(filepath.Base(name), "ortproject.") }
	for _, in := range corpusFiles(t, 20, isProjectFile) {
		files = append(files, output{name: in.name, path: in.path})
	}
	outcomes := readFile(t, formattest.Corpus(t, "ort", "ortproject", "EXPECTED.tsv"))
	hear(t, judge.ORTProject, files, func(t *testing.T, o output, v judge.Verdict[judge.Analysis]) {
		file, listed := strings.CutPrefix(o.name, "corpus/ort/ortproject/")
		if listed && strings.Contains(outcomes, "\n"+file+"\tok\t") != v.Accepted {
			t.Errorf("the judge says %q, against the outcome that the corpus records for ORT", v.Messages)
		}
		result, err := input{o.name, o.path, filepath.Dir(o.path)}.try(t)
		loads := err == nil && !strings.Contains(formattest.Codes(&result.Report), "ort-refuses")
		if loads != v.Accepted {
			t.Fatalf("the judge says %q, and we say %v", v.Messages, result.Report.Diagnostics)
		}
		if v.Accepted {
			o.graph = result.Graph
			compareORTProject(t, o, v.Saw)
		}
	})
}

func compareORTProject(t *testing.T, o output, saw judge.Analysis) {
	c, g := newComparison(), o.graph
	// An entry goes by its purl, which an id may imply, and else by the last part of its name and its version.
	purls := map[string]bool{}
	name := func(p *graph.Component) string {
		return cmp.Or(validPURL(p.PURL), path.Base(ortNameOf(p)))
	}
	scope := func(e graph.Edge) string { return cmp.Or(e.Scope, string(e.Class), "unnamed") }
	index := g.ByID()
	root := index[g.Document.Roots[0]]
	// A concluded licence stands in where none is declared, or ORT would see none at all.
	shown := func(p *graph.Component) string {
		return cmp.Or(licensing(terms(p.DeclaredLicenses)...), licensing(terms(p.ConcludedLicenses)...))
	}
	c.want.count("the project declares %q", shown(root))
	for _, p := range g.Components {
		if p != root {
			purls[validPURL(p.PURL)] = true
			c.want.count("%s declares %q", name(p), shown(p))
		}
	}
	scopeOf := func(from, to *graph.Component, e graph.Edge) string {
		if to.Usage == graph.UsageExcluded && from.Usage != graph.UsageExcluded && !e.Class.Development() {
			e.Class = "excluded"
		}
		return scope(e)
	}
	edges(g, func(from, to *graph.Component, e graph.Edge) {
		if from == root && to != root && e.Kind == graph.DependsOn {
			c.want.state("%s is in the scope %q", name(to), scopeOf(from, to, e))
		}
	})
	// An entry may also be in the scopes that lead to it through others, or in none.
	// Only the source has the paths through components that ORT cannot take.
	for _, g := range []*graph.Graph{g, cmp.Or(o.source, g)} {
		index, entered := g.ByID(), map[string][]string{}
		edges(g, func(from, to *graph.Component, e graph.Edge) {
			scope := scopeOf(from, to, e)
			entered[scope] = append(entered[scope], to.ID)
		})
		for scope, ids := range entered {
			for id := range g.Reachable(ids, func(graph.Edge) bool { return true }) {
				c.optional.state("%s is in the scope %q", name(index[id]), scope)
			}
		}
	}
	for _, p := range g.Components {
		c.optional.state("%s is in the scope %q", name(p), "unnamed")
		if p.Usage == graph.UsageExcluded {
			c.optional.state("%s is in the scope %q", name(p), "excluded")
		}
	}

	names := map[string]string{}
	c.saw.count("the project declares %q", licensing(saw.Projects[0].DeclaredLicenses...))
	for _, p := range saw.Packages {
		id, _ := ort.ParseID(p.ID)
		names[p.ID] = validPURL(cmp.Or(p.PURL, id.PURL()))
		if names[p.ID] == "" || !purls[names[p.ID]] {
			names[p.ID] = path.Base(ortName(p.ID))
		}
		c.saw.count("%s declares %q", names[p.ID], licensing(p.DeclaredLicenses...))
		// The file marks a scope that leads here only through others, if the entry is a direct dependency too.
		for key, value := range p.Labels {
			var e graph.Edge
			isStandIn := strings.HasPrefix(key, "manifest2sbom:project:stand-in:edges")
			if isStandIn && json.Unmarshal([]byte(value), &e) == nil {
				c.optional.state("%s is in the scope %q", names[p.ID], scope(e))
			}
		}
	}
	for _, e := range saw.Edges {
		c.saw.state("%s is in the scope %q", names[e.To], e.Scope)
	}
	c.check(t)
}
