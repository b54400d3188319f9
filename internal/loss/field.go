// Package loss keeps the promise that nothing is lost in silence.
//
// An exporter does not list what it drops. It says what a reader gets back from
// the format's own fields, and a [Ledger] finds the difference, field by field.
// Each differing fact is then carried in the format's extension slot, or reported
// as lost. [Carried] puts carried facts back. The fields are found by reflection,
// so a new one in the graph is accounted for from its first day.
package loss

import (
	"bytes"
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Spelling starts the key of an extension that holds no fact, only the way in
// which the source wrote some. Its own standard can then be written as it was
// read, and no other reports a loss.
const Spelling = "spelling:"

// IsSpelling reports whether an extension only says how the source wrote its facts.
func IsSpelling(e graph.Extension) bool { return strings.HasPrefix(e.Key, Spelling) }

// HoldsFacts reports whether an extension says anything that the graph's fields do not.
func HoldsFacts(e graph.Extension) bool { return !IsSpelling(e) && e.CopyOf == "" }

// ExtensionField returns the name of an extension in a loss report.
func ExtensionField(e graph.Extension) string {
	return extensionsField + "." + e.Standard + "." + e.Key
}

// field is a field of a struct of the graph.
type field struct {
	name  string
	index int
	list  bool
}

// The fields that are treated specially.
const (
	idField         = "id"
	manifestField   = "manifest"
	extensionsField = "extensions"
)

// owner is a struct that is compared field by field.
type owner interface {
	graph.Component | graph.Document | graph.Vulnerability
}

var (
	componentFields     = sync.OnceValue(fieldsOf[graph.Component])
	documentFields      = sync.OnceValue(fieldsOf[graph.Document])
	vulnerabilityFields = sync.OnceValue(fieldsOf[graph.Vulnerability])
)

func fieldsFor[T owner]() []field {
	switch any((*T)(nil)).(type) {
	case *graph.Document:
		return documentFields()
	case *graph.Vulnerability:
		return vulnerabilityFields()
	}
	return componentFields()
}

func fieldsOf[T owner]() []field {
	var fields []field
	for f := range reflect.TypeFor[T]().Fields() {
		name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
		if name != "-" {
			fields = append(fields, field{name: name, index: f.Index[0], list: f.Type.Kind() == reflect.Slice})
		}
	}
	return fields
}

// Fields returns the names of the facts of a component or a document.
func Fields[T owner]() []string {
	var names []string
	for _, f := range fieldsFor[T]() {
		names = append(names, f.name)
	}
	return names
}

// values returns the facts in a field: the items of a list, or its one value.
func (f field) values(owner reflect.Value) []reflect.Value {
	v := owner.Field(f.index)
	if !f.list {
		if equal(v, reflect.Zero(v.Type())) {
			return nil
		}
		return []reflect.Value{v}
	}
	items := make([]reflect.Value, v.Len())
	for i := range items {
		items[i] = v.Index(i)
	}
	if f.name == extensionsField {
		return slices.DeleteFunc(items, func(item reflect.Value) bool {
			return !HoldsFacts(*item.Addr().Interface().(*graph.Extension))
		})
	}
	return items
}

// set is the inverse of values.
func (f field) set(owner reflect.Value, values []reflect.Value) {
	v := owner.Field(f.index)
	switch {
	case len(values) == 0:
		v.SetZero()
	case f.list:
		v.Set(reflect.Append(reflect.Zero(v.Type()), values...))
	default:
		v.Set(values[0])
	}
}

var (
	timeType  = reflect.TypeFor[time.Time]()
	partyType = reflect.TypeFor[graph.Party]()
)

// isList tells a list of facts from raw JSON, which is a slice too.
func isList(v reflect.Value) bool {
	return v.Kind() == reflect.Slice && v.Type().Elem().Kind() != reflect.Uint8
}

// isRecord tells a struct of facts from a time, which is a struct too.
func isRecord(v reflect.Value) bool { return v.Kind() == reflect.Struct && v.Type() != timeType }

func withoutKind(party reflect.Value) reflect.Value {
	p := party.Interface().(graph.Party)
	p.Kind = ""
	return reflect.ValueOf(p)
}

// equal is the quick test that spares most fields a closer look. It may call
// equal facts different, as when a list is in another order, but never the reverse.
func equal(a, b reflect.Value) bool {
	switch a.Kind() {
	case reflect.String:
		return a.String() == b.String()
	case reflect.Slice:
		return equalSlices(a, b)
	case reflect.Struct:
		return equalStructs(a, b)
	}
	return a.Equal(b)
}

func equalSlices(a, b reflect.Value) bool {
	if a.Len() != b.Len() {
		return false
	}
	if a.Len() == 0 || a.Pointer() == b.Pointer() {
		return true
	}
	if !isList(a) {
		return bytes.Equal(a.Bytes(), b.Bytes())
	}
	for i := range a.Len() {
		if !equal(a.Index(i), b.Index(i)) {
			return false
		}
	}
	return true
}

func equalStructs(a, b reflect.Value) bool {
	if a.Type() == timeType {
		return a.Interface().(time.Time).Equal(b.Interface().(time.Time))
	}
	for i := range a.NumField() {
		if !equal(a.Field(i), b.Field(i)) && isFact(a.Type(), i) {
			return false
		}
	}
	return true
}

// isFact is slow, so it is asked only of a field that differs.
func isFact(owner reflect.Type, field int) bool { return owner.Field(field).Tag != `json:"-"` }
