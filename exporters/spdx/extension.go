package spdx

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// extensionItems returns the items of an extension that keep accepts. What is left out
// is not read back, so the ledger reports it.
func extensionItems[T any](extensions []graph.Extension, key string, keep func(*T) bool) []T {
	var kept []T
	for _, e := range extensions {
		if e.Standard != spdx.Standard || e.Key != key {
			continue
		}
		var items []jsontext.Value
		if json.Unmarshal(e.Value, &items) != nil {
			continue
		}
		for _, raw := range items {
			var item T
			err := json.Unmarshal(raw, &item)
			if err == nil && keep(&item) {
				kept = append(kept, item)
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

func externalDocuments(extensions []graph.Extension) []spdx.ExternalDocument {
	seen := map[string]bool{}
	return extensionItems(extensions, spdx.KeyExternalDocuments, func(d *spdx.ExternalDocument) bool {
		return d.Valid() && firstUse(seen, d.ID)
	})
}

func foreignAnnotations(extensions []graph.Extension) []spdx.Annotation {
	return extensionItems(extensions, spdx.KeyAnnotations, (*spdx.Annotation).Valid)
}

// addExtensions adds the licences, snippets and relationships of the extensions, as
// far as what they refer to is still there.
func (x *export) addExtensions() {
	extensions := x.graph.Document.Extensions
	defined := map[string]bool{}
	for _, l := range extensionItems(extensions, spdx.KeyLicenses, func(l *spdx.ExtractedLicense) bool {
		return spdx.HasIDForm(l.LicenseIdentifier, license.RefPrefix) && firstUse(defined, l.LicenseIdentifier)
	}) {
		l.LicenseCrossReferences = slices.DeleteFunc(l.LicenseCrossReferences, func(link string) bool {
			valid, ok := spdx.Homepage(link)
			return !ok || valid != link
		})
		x.licenses.add(l)
	}
	x.otherElements = spdx.OtherElementsOf(&x.document)
	namesElements := func(e graph.Extension) bool { return e.Key == spdx.KeySnippets || e.Key == spdx.KeyRelationships }
	if !slices.ContainsFunc(extensions, namesElements) {
		return
	}

	byElementID := make(map[string]*node, len(x.nodes))
	for _, n := range x.nodes {
		byElementID[n.id] = n
	}
	x.document.Snippets = extensionItems(extensions, spdx.KeySnippets, func(s *spdx.Snippet) bool {
		file := byElementID[s.File]
		inFile := file != nil && file.isFile || x.otherElements.HasDocumentOf(s.File) && x.otherElements.Has(s.File)
		idIsFree := byElementID[s.ID] == nil && spdx.FileOwner(s.ID) == ""
		return s.Valid() && inFile && idIsFree && firstUse(x.otherElements, s.ID)
	})
	for i := range x.document.Snippets {
		x.completeSnippet(&x.document.Snippets[i])
	}
	x.others = extensionItems(extensions, spdx.KeyRelationships, func(r *spdx.Relationship) bool {
		*r = x.fitted(r.For(x.version))
		r.Restore()
		return x.otherElements.Keeps(r, func(id string) bool { return byElementID[id] != nil })
	})
}

func (x *export) completeSnippet(s *spdx.Snippet) {
	valid := func(expression string) string {
		if spdx.Stated(expression) == "" {
			return spdx.NoAssertion
		}
		return cmp.Or(x.expression(graph.License{Expression: expression}), spdx.NoAssertion)
	}
	s.LicenseConcluded = valid(s.LicenseConcluded)
	s.Copyright = cmp.Or(spdx.Stated(s.Copyright), spdx.NoAssertion)
	for i, expression := range s.LicensesInSnippet {
		s.LicensesInSnippet[i] = valid(expression)
	}
	s.Annotations = slices.DeleteFunc(s.Annotations, func(a spdx.Annotation) bool { return !a.Valid() })
	s.PointAtFile()
	x.fit(s)
}

// useOriginalJSON gives each extension that was read back the bytes of the true one, if
// the two are the same JSON: a merge escapes differently.
func useOriginalJSON(kept, truth []graph.Extension) {
	for i, e := range kept {
		for _, t := range truth {
			if t.Standard != e.Standard || t.Key != e.Key {
				continue
			}
			if bytes.Equal(t.Value, e.Value) || bytes.Equal(canonical(t.Value), canonical(e.Value)) {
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
