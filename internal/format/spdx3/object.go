// Package spdx3 holds what the importer and the exporter of SPDX 3 share:
// the model, its JSON-LD form, and what its elements mean in the graph. The
// exporter reads its own elements with the importer's code, and so knows what
// a reader gets.
package spdx3

import (
	"iter"
	"slices"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

const (
	// Version is the version of SPDX that is written.
	Version = "3.0.1"
	// Context is the JSON-LD context of that version.
	Context = "https://spdx.org/rdf/3.0.1/spdx-context.jsonld"
)

// Object is an element, or a value such as a hash that only exists inside one.
type Object struct {
	Class, ID string
	// Members hold one value each, as in RDF: a list is several with one key.
	Members []Member
	// Node is where the object was read. For an extension of a class that SPDX
	// does not define, it is all that is known.
	Node parse.Node
	// Understood says that the graph holds all the facts of the object.
	Understood bool
}

// Member is one value of a property: text, the ID of an element, or an object.
type Member struct {
	Key, Text string
	Object    *Object
}

// New returns an object with the given keys and texts, less the empty ones.
func New(class string, keysAndTexts ...string) *Object {
	o := &Object{Class: class, Members: make([]Member, 0, len(keysAndTexts)/2+1)}
	for i := 0; i < len(keysAndTexts); i += 2 {
		o.Add(keysAndTexts[i], keysAndTexts[i+1])
	}
	return o
}

// Add adds a value, unless it is empty.
func (o *Object) Add(key, text string) {
	if text != "" {
		o.Members = append(o.Members, Member{Key: key, Text: text})
	}
}

// AddTime adds a time to the second, unless it is zero or SPDX cannot write it.
func (o *Object) AddTime(key string, t time.Time) { o.Add(key, formatTime(t)) }

func formatTime(t time.Time) string {
	t = t.UTC()
	if t.IsZero() || t.Year() < 0 || t.Year() > 9999 {
		return ""
	}
	return t.Format(time.RFC3339)
}

func parseTime(text string) time.Time {
	t, _ := timestamp.Parse(text) // the decoder has reported a bad one
	return t
}

// Nest adds an object as a value.
func (o *Object) Nest(key string, value *Object) {
	o.Members = append(o.Members, Member{Key: key, Object: value})
}

// Set replaces the values of a property with one, or with none if it is empty.
func (o *Object) Set(key, text string) {
	o.Remove(func(m Member) bool { return m.Key == key })
	o.Add(key, text)
}

// Remove removes the members that match, and reports whether there were any.
func (o *Object) Remove(match func(Member) bool) bool {
	before := len(o.Members)
	o.Members = slices.DeleteFunc(o.Members, match)
	return len(o.Members) < before
}

// Text returns the first value of a property, or "".
func (o *Object) Text(key string) string {
	for m := range o.All(key) {
		return m.Text
	}
	return ""
}

// Value returns the first value of a property if that is an object, or nil.
func (o *Object) Value(key string) *Object {
	for m := range o.All(key) {
		return m.Object
	}
	return nil
}

// Texts returns the values of a property.
func (o *Object) Texts(key string) (texts []string) {
	for m := range o.All(key) {
		texts = append(texts, m.Text)
	}
	return texts
}

// All yields the values of a property. A nil object has none.
func (o *Object) All(key string) iter.Seq[Member] {
	return func(yield func(Member) bool) {
		if o == nil {
			return
		}
		for _, m := range o.Members {
			if m.Key == key && !yield(m) {
				return
			}
		}
	}
}

func (o *Object) count(key string) (n int) {
	for range o.All(key) {
		n++
	}
	return n
}

// hasRoomFor reports whether a member can be added without replacing or repeating one.
func (o *Object) hasRoomFor(m Member) bool {
	if model().classes[o.Class].properties[m.Key].list {
		return !slices.Contains(o.Members, m)
	}
	return o.count(m.Key) == 0
}

// Only reports whether the object has no properties but these and creationInfo.
func (o *Object) Only(keys ...string) bool {
	return !slices.ContainsFunc(o.Members, func(m Member) bool {
		return m.Key != "creationInfo" && !slices.Contains(keys, m.Key)
	})
}

// Is reports whether the object is of a class or of one derived from it.
func (o *Object) Is(class string) bool { return o != nil && IsA(o.Class, class) }

// Missing returns a required property that the object lacks, or "".
func (o *Object) Missing() string {
	if c := model().classes[o.Class]; c != nil {
		for _, p := range c.required {
			if o.count(p.key) < p.minCount {
				return p.key
			}
		}
	}
	return ""
}

// Reference is a member that names an element or a CreationInfo.
type Reference struct {
	*Member
	// Range is the class that the model demands of what is named.
	Range string
	// MinCount is the number of values that the property must have.
	MinCount int
}

// References yields the object's references, and those of the objects in it.
func (o *Object) References() iter.Seq[Reference] {
	return func(yield func(Reference) bool) { o.references(yield) }
}

func (o *Object) references(yield func(Reference) bool) bool {
	c := model().classes[o.Class]
	for i := range o.Members {
		m := &o.Members[i]
		more := true
		if m.Object != nil {
			more = m.Object.references(yield)
		} else if p := c.properties[m.Key]; p.refers {
			more = yield(Reference{m, p.kind, p.minCount})
		}
		if !more {
			return false
		}
	}
	return true
}

// Relink gives each reference the ID that resolve returns, and removes those
// for which that is "". It reports whether it removed any.
func (o *Object) Relink(resolve func(Reference) string) (removed bool) {
	c := model().classes[o.Class]
	kept := o.Members[:0]
	for i := range o.Members {
		m := &o.Members[i]
		if m.Object != nil {
			removedInside := m.Object.Relink(resolve)
			removed = removed || removedInside
		} else if p := c.properties[m.Key]; p.refers {
			m.Text = resolve(Reference{m, p.kind, p.minCount})
			if m.Text == "" {
				removed = true
				continue
			}
		}
		kept = append(kept, *m)
	}
	o.Members = kept
	return removed
}

// JSON returns the object on one line.
func (o *Object) JSON() []byte { return mustCompact(o) }

// mustCompact encodes objects, which cannot fail in memory: their numbers and
// raw parts were checked when they were decoded.
func mustCompact(value any) []byte {
	data, err := encode.Compact(value)
	if err != nil {
		panic(err)
	}
	return data
}

// Emit writes the object in the compact form that the schema demands.
func (o *Object) Emit(e *encode.Encoder) {
	c := model().classes[o.Class]
	if c == nil {
		e.Value(jsontext.Value(o.Node.JSON()))
		return
	}
	e.Open('{')
	e.Key("type")
	e.Text(o.Class)
	if o.ID != "" {
		if c.name == CreationInfo {
			e.Key("@id")
		} else {
			e.Key("spdxId")
		}
		e.Text(o.ID)
	}
	written := make([]string, 0, 24)
	for i, m := range o.Members {
		if !slices.Contains(written, m.Key) {
			written = append(written, m.Key)
			e.Key(m.Key)
			propertyValues{c.properties[m.Key], o.Members[i:]}.Emit(e)
		}
	}
	e.Close('}')
}

// propertyValues writes the values of one property. The list of members starts
// with one of them, and may hold those of other properties too.
type propertyValues struct {
	property *property
	members  []Member
}

func (v propertyValues) Emit(e *encode.Encoder) {
	if !v.property.list {
		v.property.emit(e, v.members[0])
		return
	}
	e.Open('[')
	for _, m := range v.members {
		if m.Key == v.property.key {
			v.property.emit(e, m)
		}
	}
	e.Close(']')
}

// emit writes a decimal as a string: JSON-LD reads a JSON number as a double, which
// the SHACL model rejects.
func (p *property) emit(e *encode.Encoder, m Member) {
	switch {
	case m.Object != nil:
		m.Object.Emit(e)
	case p.kind == "bool" || p.kind == "count" || p.kind == "positive":
		e.Literal(m.Text)
	default:
		e.Text(m.Text)
	}
}
