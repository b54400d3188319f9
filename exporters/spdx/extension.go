package spdx

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// riders returns the items of an extension that keep accepts. What is left out
// is not read back, so the ledger reports it.
func riders[T any](extensions []graph.Extension, key string, keep func(*T) bool) []T {
	var kept []T
	for _, e := range extensions {
		if e.Standard != wire.Standard || e.Key != key {
			continue
		}
		var items []jsontext.Value
		if json.Unmarshal(e.Value, &items) != nil {
			continue
		}
		for _, raw := range items {
			if item := new(T); json.Unmarshal(raw, item) == nil && keep(item) {
				kept = append(kept, *item)
			}
		}
	}
	return kept
}

// firstUse reports whether an identifier is new, and remembers it.
func firstUse(seen map[string]bool, id string) bool {
	first := !seen[id]
	seen[id] = true
	return first
}

func externalDocuments(extensions []graph.Extension) []wire.ExternalDocument {
	seen := map[string]bool{}
	return riders(extensions, wire.KeyExternalDocuments, func(d *wire.ExternalDocument) bool { return d.Valid() && firstUse(seen, d.ID) })
}

func foreignAnnotations(extensions []graph.Extension) []wire.Annotation {
	return riders(extensions, wire.KeyAnnotations, (*wire.Annotation).Valid)
}

// addExtensions adds the licences, snippets and relationships that ride along, as
// far as what they refer to is still there.
func (x *export) addExtensions() {
	extensions := x.graph.Document.Extensions
	defined := map[string]bool{}
	for _, l := range riders(extensions, wire.KeyLicenses, func(l *wire.ExtractedLicense) bool {
		return wire.HasIDForm(l.LicenseIdentifier, license.RefPrefix) && firstUse(defined, l.LicenseIdentifier)
	}) {
		l.LicenseCrossReferences = slices.DeleteFunc(l.LicenseCrossReferences, func(link string) bool {
			valid, ok := wire.Homepage(link)
			return !ok || valid != link
		})
		x.licenses.add(l)
	}
	x.outsiders = wire.OutsidersOf(&x.document)
	if !slices.ContainsFunc(extensions, func(e graph.Extension) bool { return e.Key == wire.KeySnippets || e.Key == wire.KeyRelationships }) {
		return
	}

	byElementID := make(map[string]*node, len(x.nodes))
	for _, n := range x.nodes {
		byElementID[n.id] = n
	}
	x.document.Snippets = riders(extensions, wire.KeySnippets, func(s *wire.Snippet) bool {
		file := byElementID[s.File]
		inFile := file != nil && file.isFile || x.outsiders.HasDocumentOf(s.File) && x.outsiders.Has(s.File)
		return s.Valid() && inFile && byElementID[s.ID] == nil && wire.FileOwner(s.ID) == "" && firstUse(x.outsiders, s.ID)
	})
	for i := range x.document.Snippets {
		x.completeSnippet(&x.document.Snippets[i])
	}
	x.others = riders(extensions, wire.KeyRelationships, func(r *wire.Relationship) bool {
		*r = x.fitted(r.For(x.version))
		r.Restore()
		return x.outsiders.Keeps(r, func(id string) bool { return byElementID[id] != nil })
	})
}

func (x *export) completeSnippet(s *wire.Snippet) {
	valid := func(expression string) string {
		if wire.Stated(expression) == "" {
			return wire.NoAssertion
		}
		return cmp.Or(x.expression(graph.License{Expression: expression}), wire.NoAssertion)
	}
	s.LicenseConcluded, s.Copyright = valid(s.LicenseConcluded), cmp.Or(wire.Stated(s.Copyright), wire.NoAssertion)
	for i, expression := range s.LicensesInSnippet {
		s.LicensesInSnippet[i] = valid(expression)
	}
	s.Annotations = slices.DeleteFunc(s.Annotations, func(a wire.Annotation) bool { return !a.Valid() })
	s.PointAtFile()
	x.fit(s)
}

// respell gives each extension that was read back the bytes of the true one, if
// the two are the same JSON: a merge escapes differently.
func respell(kept, truth []graph.Extension) {
	for i, e := range kept {
		for _, t := range truth {
			if t.Standard == e.Standard && t.Key == e.Key && (bytes.Equal(t.Value, e.Value) || bytes.Equal(canonical(t.Value), canonical(e.Value))) {
				kept[i] = t
			}
		}
	}
}

func canonical(value []byte) []byte {
	v := jsontext.Value(bytes.Clone(value))
	if v.Canonicalize() != nil {
		return value
	}
	return v
}
