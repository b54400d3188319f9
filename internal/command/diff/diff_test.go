package diff_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/diff"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func release(lines ...string) (*graph.Graph, map[string]*graph.Component) {
	g := graphtest.Sketch(lines...)
	for _, c := range g.Components {
		c.Version, c.PURL = "1", "pkg:npm/"+c.Name+"@1"
	}
	return g, g.ByID()
}

func TestChanges(t *testing.T) {
	before, old := release("app > a b gone same", "a", "b", "gone", "same")
	after, now := release("app > a b:test new same", "same", "new", "b", "a")
	now["a"].Version, now["a"].PURL = "2", "pkg:npm/a@2"
	old["b"].DeclaredLicenses = []graph.License{{Expression: "MIT"}}
	now["b"].DeclaredLicenses = []graph.License{{Expression: "ISC"}}
	now["b"].Hashes = []graph.Hash{{Algorithm: "MD5", Value: "00"}}
	old["same"].DeclaredLicenses = []graph.License{{Expression: "MIT"}, {Expression: "ISC"}}
	now["same"].DeclaredLicenses = []graph.License{{Expression: "ISC AND MIT"}}
	after.Rename(map[string]string{"same": "another id"})
	want := `+ new 1
- gone 1
~ app 1
    edges: -b@1, -gone@1, +b@1 (test), +new@1
~ a 2
    version: 1 -> 2
~ b 1
    scope: required -> excluded
    declaredLicenses: MIT -> ISC
    hashes: +MD5:00
1 added, 1 removed, 3 changed.
`
	if d := cmp.Diff(want, diff.Graphs(before, after).Text(false)); d != "" {
		t.Error(d)
	}
}

func TestANamesakeInAnotherEcosystemIsAnotherPackage(t *testing.T) {
	before, _ := release("app", "a")
	after, now := release("app", "a")
	now["a"].PURL = "pkg:gem/a@1"
	if d := diff.Graphs(before, after); len(d.Added) != 1 || len(d.Removed) != 1 {
		t.Errorf("got %+v", d)
	}
}

func TestAGraphEqualsItself(t *testing.T) {
	for seed := range uint64(200) {
		if d := diff.Graphs(graphtest.Random(seed), graphtest.Random(seed)); !d.Empty() {
			t.Fatalf("seed %d: %s", seed, d.Text(false))
		}
	}
}

func TestTextStaysText(t *testing.T) {
	d := diff.Diff{Added: []diff.Component{{Name: "a|b\n# @all `x` \x1b[2J"}}}
	if want := "| `` a\\|b\\n# @all `x` \\x1b[2J `` |  |  |\n"; !strings.HasSuffix(d.Markdown(), want) {
		t.Errorf("got %q", d.Markdown())
	}
	if strings.Contains(d.Text(false), "\x1b") {
		t.Errorf("got %q", d.Text(false))
	}
}

func TestEachFactThatARecipientActsOnIsADifference(t *testing.T) {
	isc := []graph.License{{Expression: "ISC"}}
	for field, change := range map[string]func(*graph.Component, *graph.Document){
		"purl":              func(c *graph.Component, _ *graph.Document) { c.PURL += "?classifier=x" },
		"version":           func(c *graph.Component, _ *graph.Document) { c.Version = "2" },
		"versionRange":      func(c *graph.Component, _ *graph.Document) { c.VersionRange = "vers:generic/*" },
		"scope":             func(c *graph.Component, _ *graph.Document) { c.External = false },
		"supplier":          func(c *graph.Component, _ *graph.Document) { c.Supplier.Name = "Other" },
		"declaredLicenses":  func(c *graph.Component, _ *graph.Document) { c.DeclaredLicenses = isc },
		"concludedLicenses": func(c *graph.Component, _ *graph.Document) { c.ConcludedLicenses = nil },
		"detectedLicenses":  func(c *graph.Component, _ *graph.Document) { c.DetectedLicenses = isc },
		"hashes":            func(c *graph.Component, _ *graph.Document) { c.Hashes[0].Value = "00" },
		"cpes":              func(c *graph.Component, _ *graph.Document) { c.CPEs = nil },
		"download":          func(c *graph.Component, _ *graph.Document) { c.Artifacts[0].URL += "x" },
		"repository":        func(c *graph.Component, _ *graph.Document) { c.VCS.Revision = "main" },
		"edges":             func(c *graph.Component, _ *graph.Document) { c.Edges[0].Kind = graph.Contains },
		"links":             func(_ *graph.Component, d *graph.Document) { d.Links = nil },
		"licenseTexts": func(c *graph.Component, _ *graph.Document) {
			c.DeclaredLicenses[0].Texts = []graph.LicenseText{{ID: "MIT", Text: "Not for sale."}}
		},
		"vulnerabilities": func(_ *graph.Component, d *graph.Document) {
			d.Vulnerabilities[0].Statements[0].Analysis.State = "exploitable"
		},
	} {
		const libraryPURL = "pkg:maven/acme/gears@1.2.3"
		after := graphtest.Ordinary(libraryPURL)
		change(after.ByID()["library"], &after.Document)
		d := diff.Graphs(graphtest.Ordinary(libraryPURL), after)
		if len(d.Changed) != 1 || len(d.Changed[0].Changes) != 1 || d.Changed[0].Changes[0].Field != field {
			t.Errorf("%s: got\n%s", field, d.Text(false))
		}
	}
}

func TestAScoreAndTheStatusOfAVersionAreDifferences(t *testing.T) {
	with := func(score, status string) *graph.Graph {
		g, components := release("app")
		g.Document.Vulnerabilities = []graph.Vulnerability{{
			ID: "EX-1", Ratings: []graph.Rating{{Score: "2"}, {Score: score}},
			Statements: []graph.Statement{{
				Subject:  graph.Ref{ID: components["app"].ID},
				Versions: []graph.AffectedVersion{{Version: "1", Status: status}},
			}},
		}}
		return g
	}
	for want, after := range map[string]*graph.Graph{
		"+EX-1 (10, 1 affected)":  with("10", "affected"),
		"+EX-1 (5, 1 unaffected)": with("5", "unaffected"),
	} {
		if got := diff.Graphs(with("5", "affected"), after).Text(false); !strings.Contains(got, want) {
			t.Errorf("want %s in\n%s", want, got)
		}
	}
}

func TestALicenceReferenceCountsByItsText(t *testing.T) {
	with := func(id, text string) *graph.Graph {
		g, components := release("app")
		components["app"].DeclaredLicenses = []graph.License{{
			Expression: "MIT AND " + id, Texts: []graph.LicenseText{{ID: id, Text: text}},
		}}
		return g
	}
	if d := diff.Graphs(with("LicenseRef-1", "Free for all."), with("LicenseRef-7", "Free\nfor all.")); !d.Empty() {
		t.Errorf("a new number is a difference:\n%s", d.Text(false))
	}
	d := diff.Graphs(with("LicenseRef-1", "Free for all."), with("LicenseRef-1", "No commercial use."))
	if !strings.Contains(d.Text(false), `+"No commercial use."`) {
		t.Errorf("the new text is not shown:\n%s", d.Text(false))
	}
}

func TestVersionsPairByNearness(t *testing.T) {
	of := func(versions ...string) *graph.Graph {
		g := &graph.Graph{}
		for _, v := range versions {
			g.Components = append(g.Components, &graph.Component{ID: v, Name: "a", Version: v, PURL: "pkg:npm/a@" + v})
		}
		return g
	}
	const want = `- a 1.0.0
~ a 10.0.0
    version: 9.0.0 -> 10.0.0
~ a 2.0.1
    version: 2.0.0 -> 2.0.1
0 added, 1 removed, 2 changed.
`
	if d := cmp.Diff(want, diff.Graphs(of("1.0.0", "2.0.0", "9.0.0"), of("2.0.1", "10.0.0")).Text(false)); d != "" {
		t.Error(d)
	}
}

func TestAScopeOnTheComponentEqualsOneOnItsEdge(t *testing.T) {
	onEdge, _ := release("app > a:dev", "a")
	onComponent, components := release("app > a", "a")
	components["a"].Usage = graph.UsageExcluded
	if d := diff.Graphs(onEdge, onComponent); !d.Empty() {
		t.Error(d.Text(false))
	}
}

func TestANewComponentShowsItsVulnerabilities(t *testing.T) {
	before, _ := release("app")
	after, _ := release("app", "a")
	after.Document.Vulnerabilities = []graph.Vulnerability{
		{ID: "CVE-1", Statements: []graph.Statement{{Subject: graph.Ref{ID: "a"}}}},
		{ID: "CVE-2"},
	}
	const want = `+ a 1
    vulnerabilities: +CVE-1
~ (the document)
    vulnerabilities: +CVE-2
1 added, 0 removed, 1 changed.
`
	if d := cmp.Diff(want, diff.Graphs(before, after).Text(false)); d != "" {
		t.Error(d)
	}
}
