package ortresult

import (
	"iter"
	"maps"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortanalysis"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortwire"
	"github.com/manifest2sbom/manifest2sbom/internal/timestamp"
	"github.com/manifest2sbom/manifest2sbom/internal/tree"
)

// describeRun writes the facts of the document, and drops the parts that rode
// along but no longer fit it.
func (w *writer) describeRun(d *graph.Document) {
	r, run := w.result, &w.result.Analyzer
	r.Labels = ortwire.LabelsOf(d.Labels)
	run.StartTime = instant(d.Created)
	if end, ok := timestamp.Parse(run.EndTime); ok && !end.Before(d.Created) {
		run.EndTime = instant(end)
	} else {
		run.EndTime = run.StartTime
	}

	written := make(map[string]bool, len(w.items))
	for _, it := range w.items {
		written[it.id.String()] = true
	}
	// Findings on a package that is gone would contradict the result.
	maps.DeleteFunc(run.Result.Issues, func(id string, _ []ortanalysis.Issue) bool { return !written[id] })
	for _, stage := range []*jsontext.Value{&r.Scanner, &r.Advisor, &r.Evaluator} {
		for id := range subjects(*stage) {
			if id != "" && !written[id] {
				*stage = nil
				break
			}
		}
	}
}

// subjects yields the identifiers that a later stage has findings for.
func subjects(stage jsontext.Value) iter.Seq[string] {
	return func(yield func(string) bool) {
		section, _ := tree.Parse(".json", string(stage), &graph.Report{}, tree.Options{})
		for _, key := range []string{"scanners", "issues", "results"} {
			for id := range section.Get(key).Fields() {
				if !yield(id) {
					return
				}
			}
		}
		for _, list := range [][2]string{{"provenances", "id"}, {"violations", "pkg"}} {
			for finding := range section.Get(list[0]).Items() {
				if !yield(finding.Get(list[1]).Text()) {
					return
				}
			}
		}
	}
}

// instant writes a time as Java does, with its fraction in groups of three digits.
func instant(t time.Time) string {
	fraction := ".000000000"
	switch nanos := t.Nanosecond(); {
	case nanos == 0:
		fraction = ""
	case nanos%1e6 == 0:
		fraction = ".000"
	case nanos%1e3 == 0:
		fraction = ".000000"
	}
	return t.UTC().Format("2006-01-02T15:04:05" + fraction + "Z")
}
