package parse

import (
	"reflect"
	"strings"
	"sync"
)

// Decoder fills structs by their json tags, as forgivingly as the accessors of
// Node read. It calls no UnmarshalJSON method: those of the SBOM libraries are
// slow, and fail a whole file for one bad value.
type Decoder struct {
	// Custom decodes the types whose JSON is not the shape of their fields. Each
	// function gets a pointer to the value to fill.
	Custom map[reflect.Type]func(n Node, target any)
	// Unknown gets each member that has no field, with a pointer to the struct
	// and the keys that it does have. If it is nil, [Node.Unknown] does.
	Unknown func(member Node, target any, known []string)
}

// Decode fills what target points to. Text is taken verbatim, a field of type
// Node takes the node itself, and any other slice of bytes takes its JSON.
func (d *Decoder) Decode(n Node, target any) { d.decode(n, reflect.ValueOf(target).Elem()) }

func (d *Decoder) decode(n Node, v reflect.Value) {
	if !n.Exists() {
		return
	}
	if custom := d.Custom[v.Type()]; custom != nil {
		custom(n, v.Addr().Interface())
		return
	}
	switch v.Kind() {
	case reflect.String:
		v.SetString(n.Verbatim())
	case reflect.Bool:
		v.SetBool(n.Bool())
	case reflect.Int, reflect.Int64:
		v.SetInt(int64(n.Int()))
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		d.decode(n, v.Elem())
	case reflect.Slice:
		d.decodeSlice(n, v)
	case reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		for key, member := range n.Fields() {
			value := reflect.New(v.Type().Elem()).Elem()
			d.decode(member, value)
			v.SetMapIndex(reflect.ValueOf(key).Convert(v.Type().Key()), value)
		}
	case reflect.Struct:
		d.decodeStruct(n, v)
	default:
		n.Lose("", "the value is not understood")
	}
}

func (d *Decoder) decodeSlice(n Node, v reflect.Value) {
	if v.Type().Elem().Kind() == reflect.Uint8 {
		v.SetBytes(n.JSON())
		return
	}
	count := n.Len()
	v.Set(reflect.MakeSlice(v.Type(), count, count))
	i := 0
	for item := range n.Items() {
		d.decode(item, v.Index(i))
		i++
	}
}

func (d *Decoder) decodeStruct(n Node, v reflect.Value) {
	if node, ok := reflect.TypeAssert[*Node](v.Addr()); ok {
		*node = n
		return
	}
	fields := fieldsOf(v.Type())
	for key, member := range n.Fields() {
		switch index, known := fields.index[key]; {
		case known:
			d.decode(member, v.FieldByIndex(index))
		case d.Unknown != nil:
			d.Unknown(member, v.Addr().Interface(), fields.keys)
		default:
			member.Unknown(fields.keys)
		}
	}
}

type structFields struct {
	keys  []string
	index map[string][]int
}

var fieldCache sync.Map // reflect.Type to *structFields

func fieldsOf(t reflect.Type) *structFields {
	if cached, ok := fieldCache.Load(t); ok {
		return cached.(*structFields)
	}
	fields := &structFields{index: map[string][]int{}}
	for _, f := range reflect.VisibleFields(t) {
		key, _, _ := strings.Cut(f.Tag.Get("json"), ",")
		if key == "" || key == "-" || !f.IsExported() {
			continue
		}
		// As in encoding/json, a field hides those embedded more deeply.
		hidden, taken := fields.index[key]
		if !taken {
			fields.keys = append(fields.keys, key)
		}
		if !taken || len(f.Index) < len(hidden) {
			fields.index[key] = f.Index
		}
	}
	fieldCache.Store(t, fields)
	return fields
}
