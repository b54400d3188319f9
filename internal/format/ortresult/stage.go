package ortresult

import (
	"maps"
	"slices"

	"github.com/go-json-experiment/json/jsontext"
)

// KeepFindingsOn drops the issues of all other identifiers, and each later stage
// that names one. Findings on a package that is gone would contradict the result.
func (r *Result) KeepFindingsOn(ids map[string]bool) {
	maps.DeleteFunc(r.Analyzer.Result.Issues, func(id string, _ []Issue) bool { return !ids[id] })
	for _, stage := range []*jsontext.Value{&r.Scanner, &r.Advisor, &r.Evaluator} {
		if slices.ContainsFunc(subjects(*stage), func(id string) bool { return id != "" && !ids[id] }) {
			*stage = nil
		}
	}
}

// subjects returns the identifiers that a later stage has findings for.
func subjects(stage jsontext.Value) (ids []string) {
	section := parseResult(stage)
	for _, key := range []string{"scanners", "issues", "results"} {
		for id := range section.Get(key).Fields() {
			ids = append(ids, id)
		}
	}
	for provenance := range section.Get("provenances").Items() {
		ids = append(ids, provenance.Get("id").Text())
	}
	for violation := range section.Get("violations").Items() {
		ids = append(ids, violation.Get("pkg").Text())
	}
	return ids
}
