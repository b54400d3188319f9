package encode

import (
	"cmp"
	"encoding"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/go-json-experiment/json"
)

// Value writes any value, a struct by its json tags.
func (e *Encoder) Value(value any) {
	switch value := value.(type) {
	case nil:
		e.Literal("null")
	case string:
		e.Text(value)
	default:
		writerFor(reflect.TypeOf(value))(e, reflect.ValueOf(value))
	}
}

// writer writes the values of one type.
type writer func(*Encoder, reflect.Value)

var writers sync.Map // reflect.Type to writer

func writerFor(t reflect.Type) writer {
	w, ok := writers.Load(t)
	if !ok {
		w, _ = writers.LoadOrStore(t, newWriter(t))
	}
	return w.(writer)
}

// lazily puts off the work on a type until a value of it comes. Most never do,
// and a type may hold itself.
func lazily(t reflect.Type) func() writer {
	return sync.OnceValue(func() writer { return writerFor(t) })
}

func newWriter(t reflect.Type) writer {
	switch kind := t.Kind(); {
	case kind == reflect.Interface:
		return func(e *Encoder, v reflect.Value) { e.Value(v.Interface()) }
	case kind == reflect.Pointer:
		return pointerWriter(t)
	case has[Emitter](t):
		return func(e *Encoder, v reflect.Value) { addressOf(v).(Emitter).Emit(e) }
	case has[json.MarshalerTo](t), has[json.Marshaler](t), has[encoding.TextMarshaler](t):
	case kind == reflect.String:
		return func(e *Encoder, v reflect.Value) { e.Text(v.String()) }
	case kind == reflect.Bool:
		return func(e *Encoder, v reflect.Value) { e.Literal(strconv.FormatBool(v.Bool())) }
	case kind == reflect.Int:
		return func(e *Encoder, v reflect.Value) { e.integer(v.Int()) }
	case kind == reflect.Slice && t.Elem().Kind() != reflect.Uint8:
		return listWriter(t)
	case kind == reflect.Map && t.Key() == reflect.TypeFor[string]():
		return mapWriter(t)
	case kind == reflect.Struct:
		if members, ok := membersOf(t); ok {
			return members.write
		}
	}
	return func(e *Encoder, v reflect.Value) { e.delegate(v.Interface()) }
}

// has reports whether a type, or the pointer to it, has the methods of I.
func has[I any](t reflect.Type) bool { return reflect.PointerTo(t).Implements(reflect.TypeFor[I]()) }

func addressOf(v reflect.Value) any {
	if v.CanAddr() {
		return v.Addr().Interface()
	}
	pointer := reflect.New(v.Type())
	pointer.Elem().Set(v)
	return pointer.Interface()
}

func pointerWriter(t reflect.Type) writer {
	target := lazily(t.Elem())
	return func(e *Encoder, v reflect.Value) {
		if v.IsNil() {
			e.Literal("null")
		} else {
			target()(e, v.Elem())
		}
	}
}

func listWriter(t reflect.Type) writer {
	item := lazily(t.Elem())
	return func(e *Encoder, v reflect.Value) {
		e.Open('[')
		for i, write := 0, item(); i < v.Len() && !e.Failed(); i++ {
			write(e, v.Index(i))
		}
		e.Close(']')
	}
}

func mapWriter(t reflect.Type) writer {
	item := lazily(t.Elem())
	return func(e *Encoder, v reflect.Value) {
		keys := v.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) })
		e.Open('{')
		for _, key := range keys {
			e.Key(key.String())
			item()(e, v.MapIndex(key))
		}
		e.Close('}')
	}
}

// member is a field of a struct.
type member struct {
	quotedKey string
	index     []int
	writer    func() writer
	// omit tells, before it is written, that a value is left out. It may be nil.
	omit      func(reflect.Value) bool
	omitEmpty bool
}

type members []member

// membersOf returns false for a struct with more to its tags than keys, omitzero
// and omitempty, or with a field that hides another.
func membersOf(t reflect.Type) (all members, ok bool) {
	for f := range t.Fields() {
		key, option, _ := strings.Cut(f.Tag.Get("json"), ",")
		switch {
		case key == "-" || !f.IsExported() && !f.Anonymous:
		case f.Anonymous && f.Tag == "" && f.Type.Kind() == reflect.Struct:
			embedded, ok := membersOf(f.Type)
			if !ok {
				return nil, false
			}
			for _, m := range embedded {
				m.index = slices.Concat(f.Index, m.index)
				all = append(all, m)
			}
		case f.Anonymous || option != "" && option != "omitzero" && option != "omitempty":
			return nil, false
		default:
			all = append(all, member{
				quotedKey: strconv.Quote(cmp.Or(key, f.Name)),
				index:     f.Index,
				writer:    lazily(f.Type),
				omit:      omission(f.Type, option),
				omitEmpty: option == "omitempty",
			})
		}
	}
	keys := map[string]bool{}
	for _, m := range all {
		keys[m.quotedKey] = true
	}
	return all, len(keys) == len(all)
}

func omission(t reflect.Type, option string) func(reflect.Value) bool {
	type zeroer interface{ IsZero() bool }
	switch kind := t.Kind(); {
	case option == "omitzero" && has[zeroer](t):
		return func(v reflect.Value) bool { return addressOf(v).(zeroer).IsZero() }
	case option == "omitzero":
		return reflect.Value.IsZero
	case option != "omitempty":
	case kind == reflect.Pointer:
		return reflect.Value.IsNil
	case kind == reflect.String || kind == reflect.Slice:
		return func(v reflect.Value) bool { return v.Len() == 0 }
	}
	return nil
}

func (all members) write(e *Encoder, owner reflect.Value) {
	e.Open('{')
	for i := range all {
		m := &all[i]
		v := owner.FieldByIndex(m.index)
		if m.omit != nil && m.omit(v) {
			continue
		}
		sent, start, place := e.sent, len(e.out), e.place
		e.Literal(m.quotedKey)
		e.colon()
		valueStart := len(e.out)
		m.writer()(e, v)
		if m.omitEmpty && e.sent == sent && isEmpty(e.out[valueStart:]) {
			e.out, e.place = e.out[:start], place
		}
	}
	e.Close('}')
}

func isEmpty(value []byte) bool {
	switch string(value) {
	case "null", `""`, "{}", "[]":
		return true
	}
	return false
}
