package schema

import (
	"iter"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// Object is a value of one of the model's object types, and is written with its
// members in the model's order. A member is a string, a Literal, an *Object, a
// List, a Stream, or a value of one of cyclonedx-go's types.
type Object struct {
	typ    *Type
	values []any
}

// Literal is a number, "true" or "false".
type Literal string

// List is the value of a list.
type List []any

// Stream is a list whose items are made as they are written. It is run once.
type Stream iter.Seq[any]

// NewObject returns an empty object of a type of the model.
func NewObject(typeName string) *Object { return Lookup(typeName).New() }

// New returns an empty object of the type.
func (t *Type) New() *Object { return &Object{t, make([]any, len(t.members))} }

// Type returns the object's type.
func (o *Object) Type() *Type { return o.typ }

// Get returns the value at a dotted path, or nil.
func (o *Object) Get(path string) any {
	key, rest, nested := strings.Cut(path, ".")
	i := slices.Index(o.typ.keys, key)
	if i < 0 {
		return nil
	}
	if !nested {
		return o.values[i]
	}
	if inner, ok := o.values[i].(*Object); ok {
		return inner.Get(rest)
	}
	return nil
}

// Text returns the string at a path, or "".
func (o *Object) Text(path string) string {
	text, _ := o.Get(path).(string)
	return text
}

// List returns the List at a path, or nil.
func (o *Object) List(path string) List {
	items, _ := o.Get(path).(List)
	return items
}

// Set puts a value at a path that the type has, and returns the object. An empty
// string is no value.
func (o *Object) Set(path string, value any) *Object {
	if text, ok := value.(string); ok && text == "" {
		return o
	}
	key, rest, nested := strings.Cut(path, ".")
	i := slices.Index(o.typ.keys, key)
	if !nested {
		o.values[i] = value
		return o
	}
	if o.values[i] == nil {
		o.values[i] = o.typ.members[i].typ.New()
	}
	o.values[i].(*Object).Set(rest, value)
	return o
}

// Append adds items to the List at a path. No items make no list.
func (o *Object) Append(path string, items ...any) {
	if len(items) > 0 {
		o.Set(path, append(o.List(path), items...))
	}
}

// ListOf returns the items as a List.
func ListOf[T any](items []T) List {
	values := make(List, len(items))
	for i, item := range items {
		values[i] = item
	}
	return values
}

// items yields the items of a list, or a lone value.
func items(value any) iter.Seq[any] {
	switch value := value.(type) {
	case List:
		return slices.Values(value)
	case Stream:
		return iter.Seq[any](value)
	}
	return slices.Values(List{value})
}

// Emit implements [encode.Emitter].
func (o *Object) Emit(e *encode.Encoder) {
	e.Open('{')
	for i, value := range o.values {
		if value != nil {
			e.Key(o.typ.keys[i])
			e.Value(value)
		}
	}
	e.Close('}')
}

// Emit implements [encode.Emitter].
func (l Literal) Emit(e *encode.Encoder) { e.Literal(string(l)) }

// Emit implements [encode.Emitter].
func (s Stream) Emit(e *encode.Encoder) {
	e.Open('[')
	for item := range s {
		e.Value(item)
		if e.Failed() {
			break
		}
	}
	e.Close(']')
}
