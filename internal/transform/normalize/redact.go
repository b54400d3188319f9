package normalize

import (
	"reflect"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// redact looks at every text in the graph, so that no field, present or future, can
// be forgotten: a URL with a token turns up in descriptions and properties too.
func redact(g *graph.Graph, file string, report *graph.Report) {
	const message = "a URL of %s holds a login or token, which is left out; " +
		"remove it from the file, and revoke any secret if the file was shared"
	changed := redactValue(reflect.ValueOf(&g.Document))
	if changed {
		report.Warnf(graph.Position{File: file}, "credential", message, "the document")
	}
	redactComponent := func(c *graph.Component) bool { return redactValue(reflect.ValueOf(c)) }
	for _, c := range parallel.Filter(g.Components, redactComponent) {
		report.Warnf(c.Origin, "credential", message, c)
	}
}

// redactValue walks the kinds of value that a graph is made of.
func redactValue(v reflect.Value) (changed bool) {
	switch v.Kind() {
	case reflect.String:
		clean := weburl.RedactDocument(v.String())
		changed = len(clean) != v.Len()
		if changed {
			v.SetString(clean)
		}
	case reflect.Pointer:
		// The only pointer that cannot be followed is the zone of a time.
		return v.CanInterface() && redactValue(v.Elem())
	case reflect.Struct:
		return redactEach(v.NumField(), v.Field)
	case reflect.Slice:
		if v.Len() > 0 && v.Type().Elem().Kind() == reflect.Uint8 {
			return redactJSON(v)
		}
		return redactEach(v.Len(), v.Index)
	}
	return changed
}

func redactEach(count int, item func(int) reflect.Value) (changed bool) {
	for i := range count {
		itemChanged := redactValue(item(i))
		changed = changed || itemChanged
	}
	return changed
}

func redactJSON(v reflect.Value) (changed bool) {
	clean := weburl.RedactDocument(charset.Share(v.Bytes()))
	if len(clean) == v.Len() {
		return false
	}
	v.SetBytes([]byte(clean))
	return true
}

// RedactedReport returns a copy of a report with no credentials. Messages quote their
// input, and a path that the user gave may be a URL.
func RedactedReport(report graph.Report) graph.Report {
	diagnostics := slices.Clone(report.Diagnostics)
	for i := range diagnostics {
		d := &diagnostics[i]
		d.Message = weburl.Redact(d.Message)
		d.File = weburl.Redact(d.File)
	}
	losses := slices.Clone(report.Losses)
	for i := range losses {
		l := &losses[i]
		l.Component = weburl.Redact(l.Component)
		l.Field = weburl.Redact(l.Field)
		l.Reason = weburl.Redact(l.Reason)
	}
	return graph.Report{Diagnostics: diagnostics, Losses: losses}
}
