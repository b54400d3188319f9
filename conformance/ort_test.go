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
		c.wantORTResult(o.graph)
		c.sawORTResult(saw)
		if !strings.Contains(readFile(t, o.path), "curations") { // The judge applies none.
			c.wantORTLicenses(o.graph)
			c.sawORTLicenses(saw)
		}
		c.check(t)

		reached := map[string]bool{}
		for _, e := range saw.Edges {
			reached[e.To] = true
		}
		for _, p := range saw.Packages {
			if !reached[p.ID] {
				t.Errorf("no scope reaches %s, so ORT's reports pass it over", p.ID)
			}
		}
	})
}

// ortName leaves out the type and the namespace, which get a number where ids collide.
func ortName(id string) string { return strings.SplitN(id, ":", 3)[2] }

func ortNameOf(p *graph.Component) string { return ortName(ort.PackageID(p).String()) }

// ortKinds says what each component is in a result. A bare file is nothing.
func ortKinds(g *graph.Graph) map[string]string {
	kinds, roots := map[string]string{}, g.Document.RootSet()
	for _, p := range g.Components {
		switch _, fromORT := ort.OwnID(p); {
		case roots[p.ID] || p.Manifest != "":
			kinds[p.ID] = "project"
		case p.Unresolved && fromORT:
			kinds[p.ID] = "reference"
		case p.Type != "file" || p.PURL != "" || p.Version != "":
			kinds[p.ID] = "package"
		}
	}
	return kinds
}

func (c comparison) wantORTResult(g *graph.Graph) {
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
	below := map[string]map[string]bool{}
	edges(g, func(from, to *graph.Component, e graph.Edge) {
		if !ships(e) || kinds[from.ID] == "" {
			return
		}
		if below[to.ID] == nil {
			below[to.ID] = g.Reachable([]string{to.ID}, ships)
		}
		facts := c.want
		if below[to.ID][from.ID] { // ORT takes no cycle.
			facts = c.optional
		}
		facts.state("%s needs %s", ortNameOf(from), ortNameOf(to))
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
		if e.Scope != unreferenced || e.From != e.Project {
			c.saw.state("%s needs %s", ortName(e.From), ortName(e.To))
		}
	}
}

// ortProjects leaves out the project that only holds the unreferenced scope.
func ortProjects(saw judge.Analysis) []judge.ORTPackage {
	return slices.DeleteFunc(slices.Clone(saw.Projects), func(p judge.ORTPackage) bool { return strings.HasPrefix(p.ID, "manifest2sbom:") })
}

func (c comparison) wantORTLicenses(g *graph.Graph) {
	kinds := ortKinds(g)
	for _, p := range g.Components {
		if kinds[p.ID] == "project" || kinds[p.ID] == "package" {
			c.want.count("%s declares %q", ortNameOf(p), licensing(terms(p.DeclaredLicenses)...))
		}
		// ORT would take a part of a conclusion for the whole.
		whole := !slices.ContainsFunc(p.ConcludedLicenses, func(l graph.License) bool { return license.Parse(l.Expression) == nil })
		if kinds[p.ID] == "package" && len(p.ConcludedLicenses) > 0 && whole {
			c.want.count("%s is concluded to be under %q", ortNameOf(p), licensing(terms(p.ConcludedLicenses)...))
		}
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
	for _, in := range corpusFiles(t, 20, func(name string) bool { return strings.Contains(filepath.Base(name), "ortproject.") }) {
		files = append(files, output{name: in.name, path: in.path})
	}
	outcomes := readFile(t, formattest.Corpus(t, "ort", "ortproject", "EXPECTED.tsv"))
	hear(t, judge.ORTProject, files, func(t *testing.T, o output, v judge.Verdict[judge.Analysis]) {
		if file, listed := strings.CutPrefix(o.name, "corpus/ort/ortproject/"); listed && strings.Contains(outcomes, "\n"+file+"\tok\t") != v.Accepted {
			t.Errorf("the judge says %q, against the outcome that the corpus records for ORT", v.Messages)
		}
		result, err := input{o.name, o.path, filepath.Dir(o.path)}.try(t)
		if loads := err == nil && !strings.Contains(formattest.Codes(&result.Report), "ort-refuses"); loads != v.Accepted {
			t.Fatalf("the judge says %q, and we say %v", v.Messages, result.Report.Diagnostics)
		}
		if o.graph = result.Graph; v.Accepted {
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
	c.want.count("the project declares %q", licensing(terms(root.DeclaredLicenses)...))
	for _, p := range g.Components {
		if p != root {
			purls[validPURL(p.PURL)] = true
			c.want.count("%s declares %q", name(p), licensing(terms(p.DeclaredLicenses)...))
		}
	}
	scopeOf := func(from, to *graph.Component, e graph.Edge) string {
		if to.Usage == graph.UsageExcluded && from.Usage != graph.UsageExcluded {
			e.Class = cmp.Or(e.Class, "excluded")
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
		c.optional.state("%s is in the scope %q", name(p), scope(graph.Edge{}))
	}

	names := map[string]string{}
	c.saw.count("the project declares %q", licensing(saw.Projects[0].DeclaredLicenses...))
	for _, p := range saw.Packages {
		id, _ := ort.ParseID(p.ID)
		if names[p.ID] = validPURL(cmp.Or(p.PURL, id.PURL())); names[p.ID] == "" || !purls[names[p.ID]] {
			names[p.ID] = path.Base(ortName(p.ID))
		}
		c.saw.count("%s declares %q", names[p.ID], licensing(p.DeclaredLicenses...))
		// The file marks a scope that leads here only through others, if the entry is a direct dependency too.
		for key, value := range p.Labels {
			var e graph.Edge
			if strings.HasPrefix(key, "manifest2sbom:project:stand-in:edges") && json.Unmarshal([]byte(value), &e) == nil {
				c.optional.state("%s is in the scope %q", names[p.ID], scope(e))
			}
		}
	}
	for _, e := range saw.Edges {
		c.saw.state("%s is in the scope %q", names[e.To], e.Scope)
	}
	c.check(t)
}
