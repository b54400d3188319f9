package schema

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/xmltree"
)

func (r *xmlReader) at(e *element) graph.Position { return graph.Position{File: r.file, Line: e.Line} }

func (r *xmlReader) lose(e *element, field, reason string) {
	r.report.Lose("", field, r.at(e).String()+": "+reason)
}

// unknown reports an element as lost. One of another namespace is no fault.
func (r *xmlReader) unknown(e *element, known []*Member) {
	switch name := e.Name.Local; {
	case strings.Contains(e.Name.Space, "xmldsig"):
		r.lose(e, "signature", signatureLost)
	case !r.isOwn(e):
		r.lose(e, name, "the element belongs to "+e.Name.Space+", not to CycloneDX")
	default:
		var names []string
		for _, m := range known {
			if name := cmp.Or(m.place.wrapper, m.place.element); name != "" {
				names = append(names, name)
			}
		}
		remedy := suggest.Or("remove it", name, names)
		r.report.Warnf(r.at(e), "unknown-key", "the element <%s> is unknown here and is left out; %s", name, remedy)
		r.lose(e, name, "the element is unknown")
	}
}

// noAttributes reports the attributes that nothing took. CycloneDX allows any.
func (r *xmlReader) noAttributes(e *element) {
	for _, a := range e.Attr {
		if !xmltree.IsMarkup(a) {
			r.lose(e, a.Name.Local, "the attribute of <"+e.Name.Local+"> is unknown")
		}
	}
	e.Attr = nil
}

func (r *xmlReader) noText(e *element) {
	if strings.TrimSpace(e.Text) != "" {
		r.report.Warnf(r.at(e), "wrong-type",
			"<%s> holds text, which is left out; put it into an element", e.Name.Local)
		r.lose(e, e.Name.Local, "the text is in no element")
	}
}
