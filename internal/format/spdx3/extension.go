package spdx3

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

const (
	// Standard marks the graph's extensions that are parts of SPDX 3.
	Standard = "spdx3"
	// Spelling is the key of the extension that holds the elements whose facts
	// are all in the graph. What they add is their IDs, and the way in which the
	// source put those facts. Any other element is under the name of its class.
	Spelling = loss.Spelling + "elements"
	// classKey is the key of the extension that holds a package's special class.
	classKey = "type"
)

// PackElements returns the document's extensions for some elements.
func PackElements(elements []*Object) []graph.Extension {
	var keys []string
	byKey := map[string][]*Object{}
	for _, o := range elements {
		key := o.Class
		if o.Understood {
			key = Spelling
		}
		if byKey[key] == nil {
			keys = append(keys, key)
		}
		byKey[key] = append(byKey[key], o)
	}
	var extensions []graph.Extension
	for _, key := range keys {
		extensions = append(extensions, newExtension(key, mustCompact(byKey[key])))
	}
	return extensions
}

func newExtension(key string, value []byte) graph.Extension {
	return graph.Extension{Standard: Standard, Key: key, Value: value, Version: Version}
}

// UnpackElements returns the elements in a document's extension, and whether
// they are all that it holds.
func UnpackElements(e graph.Extension) (elements []*Object, whole bool) {
	var report graph.Report
	root, ok := parse.File(".json", string(e.Value), &report, parse.Options{Lenient: true})
	if !ok {
		return nil, false
	}
	return Decode(root).Objects, len(report.Diagnostics)+len(report.Losses) == 0
}

// packProperties returns a component's extensions for the members of an object.
func packProperties(o *Object) []graph.Extension {
	var extensions []graph.Extension
	if o.Class != Package && o.Class != File {
		extensions = append(extensions, newExtension(classKey, mustCompact(o.Class)))
	}
	for i, m := range o.Members {
		if !slices.ContainsFunc(extensions, func(e graph.Extension) bool { return e.Key == m.Key }) {
			values := propertyValues{model().classes[o.Class].properties[m.Key], o.Members[i:]}
			extensions = append(extensions, newExtension(m.Key, mustCompact(values)))
		}
	}
	return extensions
}

// UnpackProperties adds a component's extensions to its element, as far as the
// element's class allows them. The function resolve is that of [Object.Relink].
func UnpackProperties(o *Object, extensions []graph.Extension, resolve func(Reference) string) {
	extra := decodeProperties(o.Class, extensions)
	if extra == nil {
		return
	}
	extra.Relink(resolve)
	if extra.Missing() == "" {
		o.Class = extra.Class
	}
	allowed := model().classes[o.Class].properties
	extra.Remove(func(m Member) bool {
		p := allowed[m.Key]
		return p == nil || !p.list && o.count(m.Key) > 0
	})
	o.Members = append(withoutRepeats(o.Members, extra.Members), extra.Members...)
}

// decodeProperties returns an object of the class, or of one derived from it, that
// has a component's extensions as its properties. It returns nil if there are none.
func decodeProperties(baseClass string, extensions []graph.Extension) *Object {
	const id = "_:self"
	class := baseClass
	var properties bytes.Buffer
	for _, e := range extensions {
		if e.Standard != Standard {
			continue
		}
		if e.Key != classKey {
			fmt.Fprintf(&properties, ",%s:%s", mustCompact(e.Key), e.Value)
		} else if name := string(bytes.Trim(e.Value, `"`)); IsA(name, baseClass) {
			class = name
		}
	}
	if properties.Len() == 0 && class == baseClass {
		return nil
	}
	text := fmt.Appendf(nil, `{"spdxId":%q,"type":%q%s}`, id, class, &properties)
	elements, _ := UnpackElements(graph.Extension{Value: text})
	for _, o := range elements {
		if o.ID == id {
			return o
		}
	}
	return nil
}

// withoutRepeats removes the hashes, identifiers and references that come again,
// with more detail, among the extra members.
func withoutRepeats(members, extra []Member) []Member {
	subject := func(o *Object) string {
		return o.Class + "\x00" + o.Text("hashValue") + o.Text("identifier") + o.Text("locator")
	}
	detailed := map[string]bool{}
	for _, m := range extra {
		if m.Object != nil {
			detailed[subject(m.Object)] = true
		}
	}
	return slices.DeleteFunc(members, func(m Member) bool { return m.Object != nil && detailed[subject(m.Object)] })
}
