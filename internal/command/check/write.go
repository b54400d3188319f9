package check

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/terminal"
	"github.com/manifest2sbom/manifest2sbom/internal/version"
)

// Text returns the findings, and a verdict for each profile.
func (r Result) Text(colors terminal.Colors) string {
	var out strings.Builder
	failures := map[string]int{}
	for _, f := range r.Findings {
		style := terminal.Yellow
		if f.Severity == graph.Error {
			profile, _, _ := strings.Cut(f.Code, "/")
			failures[profile]++
			style = terminal.Red
		}
		if f.File != "" {
			out.WriteString(colors.Paint(terminal.Bold, terminal.Safe(f.String())+":") + " ")
		}
		fmt.Fprintf(&out, "%s %s [%s]\n", colors.Paint(style, string(f.Severity)+":"), terminal.Safe(f.Message), f.Code)
		if f.Rule != "" {
			fmt.Fprintln(&out, colors.Paint(terminal.Dim, "    add the rule: "+terminal.Safe(f.Rule)))
		}
	}
	for _, p := range r.Profiles {
		verdict := colors.Paint(terminal.Green, "passed")
		if failures[p.Name] > 0 {
			verdict = colors.Paint(terminal.Red, fmt.Sprintf("failed (%d)", failures[p.Name]))
		}
		fmt.Fprintf(&out, "%s: %s. %s.\n", p.Name, verdict, p.Edition)
	}
	return out.String()
}

// SARIF returns the findings as a SARIF 2.1.0 log, ready to be written as JSON.
func (r Result) SARIF() any {
	type object = map[string]any
	var codes []string
	rules, results := []object{}, []object{}
	for _, f := range r.Findings {
		if !slices.Contains(codes, f.Code) {
			codes = append(codes, f.Code)
			rules = append(rules, object{"id": f.Code, "shortDescription": object{"text": strings.Replace(f.Code, "/", ": ", 1)}})
		}
		message := f.Message
		if f.Rule != "" {
			message += "; add the rule: " + f.Rule
		}
		location := object{}
		if f.File != "" {
			location["physicalLocation"] = object{
				"artifactLocation": object{"uri": (&url.URL{Path: f.File}).String()},
				"region":           object{"startLine": max(f.Line, 1)},
			}
		}
		if f.Component != "" {
			location["logicalLocations"] = []object{{"fullyQualifiedName": f.Component}}
		}
		// In a SARIF message, brackets would start a link and braces a placeholder.
		message = strings.NewReplacer("[", `\[`, "]", `\]`, "{", "{{", "}", "}}").Replace(message)
		results = append(results, object{
			"ruleId": f.Code, "level": f.Severity, "message": object{"text": message}, "locations": []object{location},
		})
	}
	return object{
		"$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":    object{"driver": object{"name": version.Name, "version": version.String(), "rules": rules}},
			"results": results,
		}},
	}
}
