package ortresult_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// advised has one vulnerability of a, from two providers, and one of both b and c.
const advised = `advisor:
  environment: {os: Linux}
  config: {advisors: {Index: {options: {url: u}}}}
  results:
    "NPM::a:1.5.0":
    - advisor: {name: OSV}
      vulnerabilities:
      - id: CVE-1
        summary: Overflow.
        description: A long name overflows.
        first_fixed_versions: ["1.6.0"]
        references:
        - {url: "https://example.com/1", scoring_system: CVSS_V3, severity: HIGH, score: 7.0, vector: "CVSS:3.1/AV:N"}
        - {url: "https://example.com/fix", scoring_system: null, severity: null, score: null}
    - advisor: {name: Index}
      vulnerabilities:
      - {id: CVE-1, summary: Other., references: [{url: "https://example.com/1", scoring_system: epss, score: 4.3E-4}]}
    "NPM::b:1": [{advisor: {name: OSV}, vulnerabilities: [{id: GHSA-2, description: Leak., references: []}]}]
    "NPM::c:1": [{advisor: {name: OSV}, vulnerabilities: [{id: GHSA-2, description: Leak., references: []}]}]
`

func importAdvised(t *testing.T, config, rest string) *graph.Graph {
	t.Helper()
	return formattest.Import(t, ortresult.New(), parts{config: config, project: trees, rest: rest}.input(t))
}

func TestAdvisorResultsAreVulnerabilities(t *testing.T) {
	page := graph.Source{URL: "https://example.com/1"}
	want := []graph.Vulnerability{{
		ID: "CVE-1", Description: "Overflow.", Detail: "A long name overflows.",
		Advisories: []graph.Source{page, {URL: "https://example.com/fix"}},
		Ratings: []graph.Rating{
			{Method: "CVSSv31", Score: "7", Severity: "high", Vector: "CVSS:3.1/AV:N", Source: page},
			{Method: "EPSS", Score: "0.00043", Source: page},
		},
		Statements: []graph.Statement{{
			Subject:  graph.Ref{ID: "NPM::a:1.5.0"},
			Versions: []graph.AffectedVersion{{Version: "1.6.0", Status: "unaffected"}},
		}},
	}, {
		ID: "GHSA-2", Description: "Leak.",
		Statements: []graph.Statement{{Subject: graph.Ref{ID: "NPM::b:1"}}, {Subject: graph.Ref{ID: "NPM::c:1"}}},
	}}
	g := importAdvised(t, "", advised)
	if diff := cmp.Diff(want, g.Document.Vulnerabilities); diff != "" {
		t.Error(diff)
	}
	out := writeBack(t, g, exporters.Options{})
	if strings.Contains(out.String(), "manifest2sbom") || len(out.Report.Losses) > 0 {
		t.Errorf("the section is not written as it was read: %v\n%s", out.Report.Losses, out)
	}
}

func TestRatings(t *testing.T) {
	for reference, want := range map[string]graph.Rating{
		`scoring_system: CVSS2, severity: "5.0"`:          {Method: "CVSSv2", Score: "5"},
		`scoring_system: cvssv3.1_qr, severity: MODERATE`: {Method: "CVSSv31", Severity: "medium"},
		`scoring_system: "CVSS:3.0", score: 0`:            {Method: "CVSSv3", Score: "0"},
		`scoring_system: CVSS_V4, score: 9.3`:             {Method: "CVSSv4", Score: "9.3"},
		`scoring_system: own, severity: P1, score: NaN`:   {Method: "own", Justification: "severity: P1"},
	} {
		const section = `advisor: {results: {"NPM::b:1": [{vulnerabilities: [{id: X, references: [{%s}]}]}]}}`
		got := importAdvised(t, "", fmt.Sprintf(section, reference)).Document.Vulnerabilities[0].Ratings
		if len(got) != 1 || got[0] != want {
			t.Errorf("%s: got %+v, want %+v", reference, got, want)
		}
	}
}

func TestResolutionsAreAnalyses(t *testing.T) {
	for reason, want := range map[string]string{
		"INEFFECTIVE_VULNERABILITY":    "not_affected code_not_reachable []",
		"MITIGATED_VULNERABILITY":      "not_affected protected_by_mitigating_control []",
		"INVALID_MATCH_VULNERABILITY":  "false_positive  []",
		"NOT_A_VULNERABILITY":          "false_positive  []",
		"CANT_FIX_VULNERABILITY":       "  [can_not_fix]",
		"WILL_NOT_FIX_VULNERABILITY":   "  [will_not_fix]",
		"WORKAROUND_FOR_VULNERABILITY": "  [workaround_available]",
	} {
		resolutions := `resolutions: {vulnerabilities: [{id: "CVE-.*", reason: ` + reason + `, comment: Seen.}]}`
		for _, g := range []*graph.Graph{
			importAdvised(t, resolutions, advised),
			importAdvised(t, "", advised+"resolved_configuration: {"+resolutions+"}"),
		} {
			found := g.Document.Vulnerabilities
			a, other := found[0].Statements[0].Analysis, found[1].Statements[0].Analysis
			got := fmt.Sprintf("%s %s %v", a.State, a.Justification, a.Responses)
			if got != want || a.Detail != "Seen." || !other.IsZero() {
				t.Errorf("%s: got %+v and %+v", reason, a, other)
			}
		}
	}
}

func TestAdvisorResultsOfOldReleases(t *testing.T) {
	g := importAdvised(t, "", `advisor: {results: {advisor_results: {"NPM::b:1": [{vulnerabilities: [{id: CVE-1}]}]}}}`)
	if found := g.Document.Vulnerabilities; len(found) != 1 || found[0].ID != "CVE-1" {
		t.Errorf("got %+v", found)
	}
}

func TestTheSectionFollowsTheVulnerabilities(t *testing.T) {
	g := importAdvised(t, "", advised)
	about := func(id, state string) graph.Statement {
		return graph.Statement{Subject: graph.Ref{ID: id}, Analysis: graph.Analysis{State: state}}
	}
	g.Document.Vulnerabilities[0] = graph.Vulnerability{
		ID:         "CVE-3",
		Statements: []graph.Statement{about("NPM::b:1", "exploitable"), about("NPM::c:1", "not_affected")},
	}
	out := writeBack(t, g, exporters.Options{Plain: true})
	back := formattest.Import(t, ortresult.New(), formattest.Files{"r.yml": out.String()}.Input(t, "r.yml"))
	var got []string
	for _, v := range back.Document.Vulnerabilities {
		for _, s := range v.Statements {
			got = append(got, v.ID+" "+s.Subject.ID)
		}
	}
	if diff := cmp.Diff([]string{"GHSA-2 NPM::b:1", "GHSA-2 NPM::c:1", "CVE-3 NPM::b:1"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestSecretsOfPluginsAreLeftOut(t *testing.T) {
	section := strings.Replace(advised, "options: {url: u}", "options: {url: u}, secrets: {token: hush}", 1)
	in := parts{project: trees, rest: section}.input(t)
	out := writeBack(t, formattest.Import(t, ortresult.New(), in), exporters.Options{}).String()
	if strings.Contains(out, "hush") || !strings.Contains(out, "url: u") || len(in.Report.Losses) != 1 {
		t.Errorf("%v\n%s", in.Report.Losses, out)
	}
}
