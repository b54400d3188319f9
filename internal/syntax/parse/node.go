package parse

import (
	"iter"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Kind is the type of a value.
type Kind uint8

// The kinds. Missing is that of a key that is not there.
const (
	Missing Kind = iota
	Null
	Bool
	Number
	String
	List
	Map
)

func (k Kind) String() string {
	return [...]string{"nothing", "null", "true or false", "a number", "text", "a list", "a mapping"}[k]
}

// Node is a value in a file. Its accessors read a missing or null value as
// empty, and report one of the wrong type, so a caller need not check first.
type Node struct {
	doc   *document
	index uint32
	// absent marks a key that is not there; index is then its mapping.
	absent bool
}

// Kind returns the type of the value.
func (n Node) Kind() Kind {
	if n.doc == nil || n.absent {
		return Missing
	}
	return n.doc.tokens[n.index].kind
}

// Exists reports whether the value is there and not null.
func (n Node) Exists() bool { return n.Kind() > Null }

// Key returns the key that the value stands under, or "".
func (n Node) Key() string {
	if n.Kind() == Missing || !n.doc.tokens[n.index].keyed {
		return ""
	}
	return n.doc.key(n.index - 1)
}

// Position returns where the value's key stands, or the value if it has none.
// For a missing value it is the position of the mapping.
func (n Node) Position() graph.Position {
	if n.doc == nil {
		return graph.Position{}
	}
	if n.doc.tokens[n.index].keyed {
		return n.doc.position(n.index - 1)
	}
	return n.doc.position(n.index)
}

// FirstAlias returns where the file first uses a YAML alias, which some tools refuse.
func (n Node) FirstAlias() (graph.Position, bool) {
	return n.doc.at(n.doc.firstAlias), n.doc.firstAlias.line > 0
}

// Get returns a member of a mapping. It reports nothing, whatever n is.
func (n Node) Get(key string) Node {
	if n.Kind() == Map {
		for name, value := range n.Fields() {
			if name == key {
				return value
			}
		}
	}
	return Node{doc: n.doc, index: n.index, absent: true}
}

// Fields yields the members of a mapping in file order.
func (n Node) Fields() iter.Seq2[string, Node] {
	return func(yield func(string, Node) bool) {
		if !n.is(Map) {
			return
		}
		d := n.doc
		for i, end := n.index+1, d.after(n.index); i < end; i = d.after(i + 1) {
			if !d.tokens[i].shadowed && !yield(d.key(i), Node{doc: d, index: i + 1}) {
				return
			}
		}
	}
}

// Items yields the items of a list, less its nulls. Any other value counts as a
// list of one.
func (n Node) Items() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if n.Kind() != List {
			if n.Exists() {
				yield(n)
			}
			return
		}
		d := n.doc
		for i, end := n.index+1, d.after(n.index); i < end; i = d.after(i) {
			if d.tokens[i].kind != Null && !yield(Node{doc: d, index: i}) {
				return
			}
		}
	}
}

// Len counts what Items yields.
func (n Node) Len() (count int) {
	for range n.Items() {
		count++
	}
	return count
}

// Verbatim returns a scalar as it is spelt: an unquoted 1.10 is "1.10".
func (n Node) Verbatim() string {
	if kind := n.Kind(); kind == Bool || kind == Number || n.is(String) {
		return n.doc.text(n.index)
	}
	return ""
}

// Text returns a scalar without the blanks around it.
func (n Node) Text() string { return strings.TrimSpace(n.Verbatim()) }

// Texts returns the items of a list of scalars, less the empty ones.
func (n Node) Texts() []string {
	var texts []string
	for item := range n.Items() {
		if text := item.Text(); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

// Bool reads true and false, also in quotes and as YAML 1.1 spells them.
func (n Node) Bool() bool {
	if kind := n.Kind(); kind == Bool || kind == String {
		switch strings.ToLower(n.Text()) {
		case "true", "yes", "on":
			return true
		case "false", "no", "off":
			return false
		}
	}
	n.is(Bool)
	return false
}

// Int reads a whole number, also in quotes.
func (n Node) Int() int {
	if kind := n.Kind(); kind == Number || kind == String {
		if value, err := strconv.Atoi(strings.TrimSuffix(n.Text(), ".0")); err == nil {
			return value
		}
	}
	if n.Exists() {
		n.wrongType("a whole number")
	}
	return 0
}
