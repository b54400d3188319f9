package ortresult

import (
	"bytes"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// The sections of ORT's later steps are kept as JSON. These functions change one
// part of a section, and leave all else as it was read.

// EditMembers returns a mapping as JSON, with each member as edit returns it. Nil
// removes the member. What is no mapping stays as it is.
func EditMembers(mapping parse.Node, edit func(key string, value parse.Node) []byte) []byte {
	if mapping.Kind() != parse.Map {
		return mapping.JSON()
	}
	var members [][]byte
	for key, value := range mapping.Fields() {
		if data := edit(key, value); data != nil {
			quoted, _ := jsontext.AppendQuote(nil, key) // fails only on bad UTF-8, which it replaces
			members = append(members, slices.Concat(quoted, []byte(":"), data))
		}
	}
	return enclose("{", members, "}")
}

// editMember is EditMembers for the member of one key.
func editMember(mapping parse.Node, key string, edit func(value parse.Node) []byte) []byte {
	return EditMembers(mapping, func(name string, value parse.Node) []byte {
		if name == key {
			return edit(value)
		}
		return value.JSON()
	})
}

// keepMembers returns a mapping with only the keys that keep accepts.
func keepMembers(mapping parse.Node, keep func(key string) bool) []byte {
	return EditMembers(mapping, func(key string, value parse.Node) []byte {
		if keep(key) {
			return value.JSON()
		}
		return nil
	})
}

// keepItems returns a list with only the items that keep accepts.
func keepItems(list parse.Node, keep func(item parse.Node) bool) []byte {
	if list.Kind() != parse.List {
		return list.JSON()
	}
	var items [][]byte
	for item := range list.Items() {
		if keep(item) {
			items = append(items, item.JSON())
		}
	}
	return enclose("[", items, "]")
}

// IsEmpty reports whether a node is missing, null, or a mapping or list of nothing.
func IsEmpty(n parse.Node) bool {
	if n.Kind() != parse.Map {
		return n.Len() == 0
	}
	for range n.Fields() {
		return false
	}
	return true
}

func enclose(open string, parts [][]byte, end string) []byte {
	return slices.Concat([]byte(open), bytes.Join(parts, []byte(",")), []byte(end))
}
