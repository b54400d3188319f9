package normalize

import (
	"reflect"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// redact looks at every text in the graph: a URL with a token turns up in
// descriptions and properties too.
func redact(g *graph.Graph, file string, report *graph.Report) {
	const message = "a URL of %s holds a login or token, which is left out; remove it from the file, and revoke any secret if the file was shared"
	if redactValue(reflect.ValueOf(&g.Document).Elem()) {
		report.Warnf(graph.Position{File: file}, "credential", message, "the document")
	}
	for _, c := range parallel.Filter(g.Components, func(c *graph.Component) bool { return redactValue(reflect.ValueOf(c).Elem()) }) {
		report.Warnf(c.Origin, "credential", message, c)
	}
}

func redactValue(v reflect.Value) (changed bool) {
	switch v.Kind() {
	case reflect.String:
		if clean := weburl.Redact(v.String()); len(clean) != v.Len() {
			v.SetString(clean)
			return true
		}
	case reflect.Struct:
		for i := range v.NumField() {
			changed = redactValue(v.Field(i)) || changed
		}
	case reflect.Slice:
		if v.Len() > 0 && v.Type().Elem().Kind() == reflect.Uint8 {
			clean := weburl.Redact(charset.Share(v.Bytes()))
			if changed = len(clean) != v.Len(); changed {
				v.SetBytes([]byte(clean))
			}
			return changed
		}
		for i := range v.Len() {
			changed = redactValue(v.Index(i)) || changed
		}
	}
	return changed
}
