package check

import (
	"cmp"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/version"
)

type object = map[string]any

// SARIF returns the findings as a SARIF 2.1.0 log, ready to be written as JSON.
func (r Result) SARIF() any {
	var codes []string
	rules, results := []object{}, []object{}
	for _, f := range r.Findings {
		if !slices.Contains(codes, f.Code) {
			codes = append(codes, f.Code)
			description := object{"text": strings.Replace(f.Code, "/", ": ", 1)}
			rules = append(rules, object{"id": f.Code, "shortDescription": description})
		}
		results = append(results, object{
			"ruleId":    f.Code,
			"level":     f.Severity,
			"message":   object{"text": sarifMessage(f)},
			"locations": []object{r.sarifLocation(f)},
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

// sarifMessage escapes brackets, which would start a link, and braces, which
// would start a placeholder.
func sarifMessage(f Finding) string {
	message := f.Message
	if f.Rule != "" {
		message += "; add the rule: " + f.Rule
	}
	return strings.NewReplacer("[", `\[`, "]", `\]`, "{", "{{", "}", "}}").Replace(message)
}

// sarifLocation always names a file, also for the root that we added: GitHub
// refuses a whole log in which one result has none.
func (r Result) sarifLocation(f Finding) object {
	file := url.URL{Path: filepath.ToSlash(cmp.Or(f.File, r.firstFile, "."))}
	region := object{"startLine": max(f.Line, 1)}
	if f.Column > 0 {
		region["startColumn"] = f.Column
	}
	location := object{"physicalLocation": object{"artifactLocation": object{"uri": file.String()}, "region": region}}
	if f.Component != "" {
		location["logicalLocations"] = []object{{"fullyQualifiedName": f.Component}}
	}
	return location
}
