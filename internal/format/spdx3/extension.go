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
	type place struct{ key, copyOf string }
	var places []place
	byPlace := map[place][]*Object{}
	for _, o := range elements {
		at := place{key: o.Class}
		if IsCopied(o) {
			at.copyOf = copiedField(o)
		} else if o.Understood {
			at.key = Spelling
		}
		if byPlace[at] == nil {
			places = append(places, at)
		}
		byPlace[at] = append(byPlace[at], o)
	}
	var extensions []graph.Extension
	for _, at := range places {
		e := newExtension(at.key, mustCompact(byPlace[at]))
		e.CopyOf = at.copyOf
		extensions = append(extensions, e)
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

// packProperties returns an extension for each property of an object.
func packProperties(o *Object) []graph.Extension {
	var extensions []graph.Extension
	if o.Class != Package && o.Is(Package) {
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

// readMembers passes each member but creationInfo to read, which reports whether it
// has taken all of it. The other members are returned as extensions.
func readMembers(o *Object, read func(Member) bool) []graph.Extension {
	unread := Object{Class: o.Class}
	for _, m := range o.Members {
		if m.Key == "creationInfo" {
			continue
		}
		whole := read(m)
		if !whole {
			unread.Members = append(unread.Members, m)
		}
	}
	o.Understood = true
	return packProperties(&unread)
}

// UnpackProperties adds the extensions of a component or the like to its element, as far as the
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

// copiedField returns the field of the graph's document that holds the facts of an
// understood element, if programs may expect the element among the extensions too.
func copiedField(o *Object) string {
	switch {
	case o.Class == Vulnerability || IsAssessment(o):
		return "vulnerabilities"
	case o.Class == Annotation:
		return "annotations"
	case o.Class == Snippet:
		return "snippets"
	}
	return ""
}

// IsCopied reports whether an element goes into an extension that is a copy.
func IsCopied(o *Object) bool { return o.Understood && copiedField(o) != "" }
