package html

import (
	"cmp"
	"path"
	"strconv"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
)

// content is what the page's script shows.
type content struct {
	Title      string      `json:"title"`
	Created    string      `json:"created"`
	Incomplete bool        `json:"incomplete"`
	Roots      int         `json:"roots"` // the first components
	Components []component `json:"components"`
	// Vulnerabilities are ordered by severity.
	Vulnerabilities []finding `json:"vulnerabilities,omitempty"`
	// Warnings and Losses are rows of text.
	Warnings [][]string `json:"warnings,omitempty"`
	Losses   [][]string `json:"losses,omitempty"`
}

type component struct {
	Name    string      `json:"name"`
	Version string      `json:"version,omitempty"`
	License string      `json:"license,omitempty"`
	Scopes  string      `json:"scopes,omitempty"`
	PURL    string      `json:"purl,omitempty"`
	Gaps    []string    `json:"gaps,omitempty"`
	Details [][2]string `json:"details,omitempty"`
	Edges   []edge      `json:"edges,omitempty"`
}

type finding struct {
	ID       string `json:"id"`
	Severity string `json:"severity,omitempty"`
	Subject  string `json:"subject,omitempty"`
	// Component is the subject's place among the components, or -1.
	Component int    `json:"component"`
	State     string `json:"state,omitempty"`
	Detail    string `json:"detail,omitempty"`
}

type edge struct {
	To int `json:"to"`
	// Dev says that no edge to this component is needed at run time.
	Dev bool `json:"dev,omitempty"`
}

func newContent(g *graph.Graph, report graph.Report) content {
	sorted := display.Sorted(g)
	page := content{
		Title:      cmp.Or(g.Document.Name, "SBOM"),
		Created:    g.Document.Created.UTC().Format(time.DateTime) + " UTC",
		Incomplete: g.Document.Incomplete,
		Roots:      len(g.Document.Roots),
		Components: make([]component, len(sorted)),
	}
	if page.Roots == 1 {
		page.Title = strings.TrimSpace(display.Name(sorted[0]) + " " + sorted[0].Version)
	}
	place := make(map[string]int, len(sorted))
	for i, c := range sorted {
		place[c.ID] = i
	}
	uses, findings := display.Uses(g), display.Findings(g)
	for i, c := range sorted {
		use := uses[c.ID]
		page.Components[i] = component{
			Name:    display.Name(c),
			Version: display.Version(c, use.Constraints),
			License: display.License(c),
			Scopes:  strings.Join(use.Scopes, ", "),
			PURL:    c.PURL,
			Gaps:    gaps(c, i < page.Roots),
			Details: details(c, findings[c.ID]),
			Edges:   edges(c, place),
		}
	}
	for _, f := range display.FindingRows(g, sorted) {
		at, isComponent := place[f.Subject.ID]
		if !isComponent {
			at = -1
		}
		page.Vulnerabilities = append(page.Vulnerabilities, finding{
			ID: f.ID, Severity: f.Severity, Subject: f.SubjectName, Component: at,
			State: f.State(), Detail: f.Analysis.Detail,
		})
	}
	page.addReport(report)
	return page
}

func (page *content) addReport(report graph.Report) {
	for _, d := range report.Diagnostics {
		if d.Severity != graph.Info {
			d.File = strings.TrimPrefix(path.Base("/"+d.File), "/") // the rest depends on the working directory
			page.Warnings = append(page.Warnings, []string{d.Position.String(), d.Message})
		}
	}
	for _, l := range report.Losses {
		row := []string{cmp.Or(l.Output, "input"), cmp.Or(l.Component, "the document"), l.Field, l.Reason}
		page.Losses = append(page.Losses, row)
	}
}

func edges(c *graph.Component, place map[string]int) []edge {
	var found []edge
	seen := map[string]int{}
	for _, e := range c.Edges {
		if _, ok := seen[e.To]; !ok {
			seen[e.To] = len(found)
			found = append(found, edge{To: place[e.To], Dev: true})
		}
		if !e.Class.Development() {
			found[seen[e.To]].Dev = false
		}
	}
	return found
}

func gaps(c *graph.Component, isRoot bool) []string {
	if c.Type == "file" {
		return nil
	}
	var found []string
	for _, gap := range []struct {
		name string
		open bool
	}{
		{"Unresolved", c.Unresolved},
		{"No version", c.Version == ""},
		{"No licence", display.License(c) == ""},
		{"No supplier", c.Supplier.IsZero()},
		{"Dependencies not fully known", c.Dependencies != graph.Complete},
		{"Cannot match a vulnerability", !isRoot && c.Manifest == "" && !dependencytrack.CanMatch(c)},
	} {
		if gap.open {
			found = append(found, gap.name)
		}
	}
	return found
}

func details(c *graph.Component, findings []display.Finding) [][2]string {
	var rows [][2]string
	add := func(name, value string) {
		if value != "" {
			rows = append(rows, [2]string{name, value})
		}
	}
	add("Vulnerabilities", strings.Join(display.FindingTexts(findings), "\n"))
	add("Type", c.Type)
	add("Description", cmp.Or(c.Description, c.Summary))
	add("Manifest", c.Manifest)
	add("Supplier", contact.Format(c.Supplier))
	for _, author := range c.Authors {
		add("Author", contact.Format(author))
	}
	add("Declared licence", display.Licenses(c.DeclaredLicenses))
	add("Concluded licence", display.Licenses(c.ConcludedLicenses))
	add("Detected licence", display.Licenses(c.DetectedLicenses))
	add("Copyright", cmp.Or(c.Copyright, strings.Join(c.DetectedCopyrights, "\n")))
	add("CPE", strings.Join(c.CPEs, "\n"))
	add("Homepage", c.Homepage())
	add("Repository", c.VCS.URL)
	add("Revision", c.VCS.Revision)
	for _, a := range c.Artifacts {
		add("Artifact", cmp.Or(a.URL, a.Name))
	}
	for _, h := range display.Hashes(c) {
		add(h.Algorithm, h.Value)
	}
	if len(c.Files) > 0 {
		add("Files", strconv.Itoa(len(c.Files)))
	}
	return rows
}
