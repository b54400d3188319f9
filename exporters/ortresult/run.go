package ortresult

import (
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

// describeRun writes the facts of the document, and drops the parts of the result
// that it was read from which no longer fit it.
func (w *writer) describeRun(d *graph.Document) {
	r, run := w.result, &w.result.Analyzer
	r.Labels = ort.LabelsOf(d.Labels)
	run.StartTime = instant(d.Created)
	if end, ok := timestamp.Parse(run.EndTime); ok && !end.Before(d.Created) {
		run.EndTime = instant(end)
	} else {
		run.EndTime = run.StartTime
	}

	written := make(map[string]bool, len(w.items))
	ids := make(map[string]string, len(w.items))
	for _, it := range w.items {
		id := it.id.String()
		written[id] = true
		ids[it.ID] = id
	}
	r.KeepFindingsOn(written)
	r.Advise(d, ids)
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
