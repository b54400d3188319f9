package display

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// severities are in falling order.
var severities = []string{"critical", "high", "medium", "low", "info", "none"}

// Finding is what a document says of one vulnerability for one subject.
type Finding struct {
	ID      string
	Subject graph.Ref
	// SubjectName is "" for a finding that names no subject.
	SubjectName string
	Severity    string
	// Score is the highest of any rating.
	Score    string
	Versions []graph.AffectedVersion
	Analysis graph.Analysis
}

// String returns the ID, with the severity and the state in brackets.
func (f Finding) String() string {
	return f.ID + Brackets(f.Severity, f.Analysis.State)
}

// State returns the state, with the justification and the responses in brackets.
func (f Finding) State() string {
	reasons := append([]string{f.Analysis.Justification}, f.Analysis.Responses...)
	return strings.TrimSpace(f.Analysis.State + Brackets(reasons...))
}

// Brackets returns " (a, b)" for the texts that are not empty, or "" if all are.
func Brackets(texts ...string) string {
	texts = slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return text == "" })
	if len(texts) == 0 {
		return ""
	}
	return " (" + strings.Join(texts, ", ") + ")"
}

// Findings returns those of each component by its ID, the most severe first. Those
// that are about anything else, or name no subject, are under "".
func Findings(g *graph.Graph) map[string][]Finding {
	if len(g.Document.Vulnerabilities) == 0 {
		return nil
	}
	components := g.ByID()
	findings := map[string][]Finding{}
	for _, v := range g.Document.Vulnerabilities {
		statements := v.Statements
		if len(statements) == 0 {
			statements = []graph.Statement{{}}
		}
		severity, score := highestSeverity(v.Ratings), highestScore(v.Ratings)
		for _, s := range statements {
			f := Finding{
				ID:          cmp.Or(v.ID, v.LocalID, "unnamed"),
				Subject:     s.Subject,
				SubjectName: cmp.Or(s.Subject.ID, s.Subject.URI),
				Severity:    severity,
				Score:       score,
				Versions:    s.Versions,
				Analysis:    s.Analysis,
			}
			owner := ""
			if c := components[s.Subject.ID]; c != nil {
				owner, f.SubjectName = c.ID, c.String()
			}
			findings[owner] = append(findings[owner], f)
		}
	}
	for _, list := range findings {
		slices.SortStableFunc(list, compareFindings)
	}
	return findings
}

// FindingRows returns all findings, the most severe first, and then in the order of
// the sorted components.
func FindingRows(g *graph.Graph, sorted []*graph.Component) []Finding {
	findings := Findings(g)
	var rows []Finding
	for _, c := range sorted {
		rows = append(rows, findings[c.ID]...)
	}
	rows = append(rows, findings[""]...)
	slices.SortStableFunc(rows, compareFindings)
	return rows
}

// compareFindings puts the most severe first.
func compareFindings(a, b Finding) int {
	return cmp.Or(severityRank(a.Severity)-severityRank(b.Severity), strings.Compare(a.ID, b.ID))
}

// FindingTexts returns the String of each finding, with no repeats.
func FindingTexts(findings []Finding) []string {
	var texts []string
	for _, f := range findings {
		texts = append(texts, f.String())
	}
	return distinct.Items(texts)
}

func highestSeverity(ratings []graph.Rating) string {
	highest := ""
	for _, r := range ratings {
		if severityRank(r.Severity) < severityRank(highest) {
			highest = r.Severity
		}
	}
	return highest
}

func highestScore(ratings []graph.Rating) string {
	highest, text := -1.0, ""
	for _, r := range ratings {
		if score, err := strconv.ParseFloat(r.Score, 64); err == nil && score > highest {
			highest, text = score, r.Score
		}
	}
	return text
}

func severityRank(severity string) int {
	if i := slices.Index(severities, severity); i >= 0 {
		return i
	}
	return len(severities)
}
