package manifest2sbom

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// Programs may find vulnerabilities, annotations and snippets in two places: in the
// document's fields, and as extensions with CopyOf set. The field is what counts,
// unless a program has changed or removed one of its copies. Then the copies are
// what it wants written, and they become ordinary extensions.

// snapshot holds a graph's components and copies as they were handed to a program.
type snapshot struct {
	components []*graph.Component
	// copies are keyed by their component, or by nil for the document.
	copies map[*graph.Component][]graph.Extension
}

func takeSnapshot(g *graph.Graph) snapshot {
	s := snapshot{components: slices.Clone(g.Components), copies: map[*graph.Component][]graph.Extension{}}
	keep := func(owner *graph.Component, extensions []graph.Extension) {
		for _, e := range extensions {
			if e.CopyOf != "" {
				e.Value = bytes.Clone(e.Value)
				s.copies[owner] = append(s.copies[owner], e)
			}
		}
	}
	keep(nil, g.Document.Extensions)
	for _, c := range g.Components {
		keep(c, c.Extensions)
	}
	return s
}

// removed returns the components that have left the graph since the snapshot.
func (s snapshot) removed(g *graph.Graph) []*graph.Component {
	if slices.Equal(s.components, g.Components) {
		return nil
	}
	present := map[string]bool{}
	for _, c := range g.Components {
		if c != nil {
			present[c.ID] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(s.components), func(c *graph.Component) bool { return present[c.ID] })
}

// editedFields returns the fields of which a copy has been changed or removed.
func (s snapshot) editedFields(g *graph.Graph) map[string]bool {
	edited := map[string]bool{}
	for owner, copies := range s.copies {
		now := g.Document.Extensions
		if owner != nil {
			now = owner.Extensions
		}
		present := map[string]bool{}
		for _, e := range now {
			present[e.CopyOf+string(e.Value)] = true
		}
		for _, e := range copies {
			if !present[e.CopyOf+string(e.Value)] {
				edited[e.CopyOf] = true
			}
		}
	}
	return edited
}

// promoteCopies lets the copies of some fields take their place. What never had a
// copy, such as a vulnerability from a manifest, stays in its field.
func (s snapshot) promoteCopies(g *graph.Graph, fields map[string]bool) {
	for field := range fields {
		s.clearCopied(&g.Document, field)
	}
	promote := func(extensions []graph.Extension) {
		for i, e := range extensions {
			if fields[e.CopyOf] {
				extensions[i].CopyOf = ""
			}
		}
	}
	promote(g.Document.Extensions)
	for _, c := range g.Components {
		promote(c.Extensions)
	}
}

func (s snapshot) clearCopied(d *graph.Document, field string) {
	texts := s.textsOf(field)
	switch field {
	case "vulnerabilities":
		d.Vulnerabilities = unmentioned(d.Vulnerabilities, texts, func(v graph.Vulnerability) string { return v.ID })
	case "annotations":
		d.Annotations = unmentioned(d.Annotations, texts, func(a graph.Annotation) string { return a.Text })
	case "snippets":
		d.Snippets = unmentioned(d.Snippets, texts, func(s graph.Snippet) string { return s.LocalID })
	case "externalDocuments":
		d.ExternalDocuments = unmentioned(d.ExternalDocuments, texts, func(e graph.ExternalDocument) string {
			return e.URI
		})
	case "unusedLicenses":
		d.UnusedLicenses = unmentioned(d.UnusedLicenses, texts, licenseName)
	case "links":
		d.Links = unmentioned(d.Links, texts, func(l graph.Link) string {
			return doclink.Parse(cmp.Or(l.To.URI, l.From.URI)).Element
		})
	}
}

func licenseName(l graph.License) string { return cmp.Or(l.Expression, l.Name) }

// textsOf joins all the strings in the copies of a field.
func (s snapshot) textsOf(field string) string {
	var texts []string
	for _, copies := range s.copies {
		for _, e := range copies {
			if e.CopyOf == field {
				texts = slices.AppendSeq(texts, refs.Texts(e.Value))
			}
		}
	}
	return strings.Join(texts, "\x00") + "\x00"
}

// unmentioned returns the items whose name ends none of the texts. A source may put
// a prefix before a name, as SPDX does before an ID.
func unmentioned[T any](items []T, texts string, name func(T) string) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool {
		return strings.Contains(texts, name(item)+"\x00")
	})
}
