package normalize

import (
	"reflect"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// RedactSettings removes the credentials that flags and rules have put into a graph.
func RedactSettings(g *graph.Graph, report *graph.Report) {
	for _, owner := range redactGraph(g, "") {
		report.Warnf(graph.Position{}, "credential",
			"a flag or rule gives %s a URL with a login or token, which is left out; remove it there", owner.name)
	}
}

func redact(g *graph.Graph, file string, report *graph.Report) {
	for _, owner := range redactGraph(g, file) {
		report.Warnf(owner.at, "credential", "a URL of %s holds a login or token, which is left out; "+
			"remove it from the file, and revoke any secret if the file was shared", owner.name)
	}
}

// secretOwner is the document or a component.
type secretOwner struct {
	name string
	at   graph.Position
}

// redactGraph looks at every text in the graph, so that no field, present or future,
// can be forgotten. It returns the owners of those that it changed.
func redactGraph(g *graph.Graph, file string) (owners []secretOwner) {
	changed := redactValue(reflect.ValueOf(&g.Document))
	if changed {
		owners = append(owners, secretOwner{"the document", graph.Position{File: file}})
	}
	redactComponent := func(c *graph.Component) bool { return redactValue(reflect.ValueOf(c)) }
	for _, c := range parallel.Filter(g.Components, redactComponent) {
		owners = append(owners, secretOwner{c.String(), c.Origin})
	}
	return owners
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
