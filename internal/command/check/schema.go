package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
)

func schema() Profile {
	return Profile{
		Name: "schema", Edition: "The version of its standard that each file names",
		find: takeSchemaFaults,
	}
}

// NeedsValidation reports whether the inputs must be validated while they are read.
func NeedsValidation(profiles []Profile) bool {
	return slices.ContainsFunc(profiles, func(p Profile) bool { return p.Name == schema().Name })
}

// takeSchemaFaults turns the diagnostics of validation into findings. It removes them
// from the report, together with what the importer said of the same places.
func takeSchemaFaults(in *Input) ([]Finding, error) {
	var findings []Finding
	isFaulty := map[graph.Position]bool{}
	fileRank := map[string]int{}
	for _, d := range in.Report.Diagnostics {
		code, isOfValidation := strings.CutPrefix(d.Code, validate.Prefix)
		if !isOfValidation {
			continue
		}
		f := Finding{Severity: graph.Error, Code: code, Message: d.Message, Position: d.Position}
		if d.Code == validate.Advice {
			f.Severity = graph.Warning
		}
		findings = append(findings, f)
		if d.Code != validate.NotJudged {
			isFaulty[d.Position] = true
			isFaulty[graph.Position{File: d.File, Line: d.Line}] = true // an importer may give no column
		}
		fileRank[d.File] = cmp.Or(fileRank[d.File], len(findings))
	}
	in.Report.Diagnostics = slices.DeleteFunc(in.Report.Diagnostics, func(d graph.Diagnostic) bool {
		return strings.HasPrefix(d.Code, validate.Prefix) || d.Severity != graph.Info && isFaulty[d.Position]
	})
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(fileRank[a.File]-fileRank[b.File], a.Line-b.Line, a.Column-b.Column)
	})
	return findings, nil
}

// FailedOnlyOnInvalidFiles reports whether reading failed, and validation found a
// fault in each file that it failed on. The check then has an answer all the same.
func FailedOnlyOnInvalidFiles(report graph.Report) bool {
	isInvalid := map[string]bool{}
	for _, d := range report.Diagnostics {
		if strings.HasPrefix(d.Code, validate.Prefix) && d.Code != validate.Advice && d.Code != validate.NotJudged {
			isInvalid[d.File] = true
		}
	}
	hasOtherError := slices.ContainsFunc(report.Diagnostics, func(d graph.Diagnostic) bool {
		return d.Severity == graph.Error && !isInvalid[d.File]
	})
	return report.Has(graph.Error) && !hasOtherError
}

// WithoutGraph gives an empty graph to an input that could not be read, and returns the
// profiles that can still judge it.
func WithoutGraph(in *Input) []Profile {
	in.Graph = &graph.Graph{}
	in.Report.Warnf(graph.Position{}, "not-checked", "an invalid file cannot be read, so no other profile is checked")
	return []Profile{schema()}
}
