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
// which the source spelt some. Its own standard can then be written as it was
// read, and no other reports a loss.
const Spelling = "spelling:"

// IsSpelling reports whether an extension holds no fact.
func IsSpelling(e graph.Extension) bool { return strings.HasPrefix(e.Key, Spelling) }

// field is a field of graph.Component or graph.Document.
type field struct {
	name  string
	index int
	list  bool
}

// The fields that need care of their own.
const (
	idField         = "id"
	manifestField   = "manifest"
	extensionsField = "extensions"
)

var (
	componentFields = sync.OnceValue(func() []field { return fieldsOf(reflect.TypeFor[graph.Component]()) })
	documentFields  = sync.OnceValue(func() []field { return fieldsOf(reflect.TypeFor[graph.Document]()) })
)

func fieldsOf(t reflect.Type) []field {
	var fields []field
	for f := range t.Fields() {
		if name, _, _ := strings.Cut(f.Tag.Get("json"), ","); name != "-" {
			fields = append(fields, field{name, f.Index[0], f.Type.Kind() == reflect.Slice})
		}
	}
	return fields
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
		return slices.DeleteFunc(items, func(item reflect.Value) bool { return IsSpelling(item.Interface().(graph.Extension)) })
	}
	return items
}

var (
	timeType  = reflect.TypeFor[time.Time]()
	partyType = reflect.TypeFor[graph.Party]()
)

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
		if a.Len() != b.Len() {
			return false
		}
		if a.Len() == 0 || a.Pointer() == b.Pointer() {
			return true
		}
		if a.Type().Elem().Kind() == reflect.Uint8 {
			return bytes.Equal(a.Bytes(), b.Bytes())
		}
		for i := range a.Len() {
			if !equal(a.Index(i), b.Index(i)) {
				return false
			}
		}
		return true
	case reflect.Struct:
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
	return a.Equal(b)
}

// isFact is slow, so it is asked only of a field that differs.
func isFact(owner reflect.Type, field int) bool { return owner.Field(field).Tag != `json:"-"` }
