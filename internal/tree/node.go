package tree

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/suggest"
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
	return strings.TrimSpace(n.doc.text(n.index - 1))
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
			if !d.tokens[i].shadowed && !yield(strings.TrimSpace(d.text(i)), Node{doc: d, index: i + 1}) {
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

// is reports whether the value has that kind, and complains if it has another.
func (n Node) is(want Kind) bool {
	kind := n.Kind()
	if kind != want && kind > Null {
		n.wrongType(want.String())
	}
	return kind == want
}

func (n Node) wrongType(want string) {
	subject := "this value"
	if key := n.Key(); key != "" {
		subject = strconv.Quote(key)
	}
	if !n.doc.Lenient {
		n.Errorf("wrong-type", "%s is %s; make it %s", subject, n.Kind(), want)
		return
	}
	n.Warnf("wrong-type", "%s is %s and is left out; make it %s", subject, n.Kind(), want)
	n.Lose("", "the value is not "+want)
}

// Known checks that the value is a mapping, and reports each key but the given
// ones as unknown.
func (n Node) Known(keys ...string) {
	for key, value := range n.Fields() {
		if !slices.Contains(keys, key) {
			value.Unknown(keys)
		}
	}
}

// Slips is Known for a mapping that may have other keys too: it reports only those
// that are near one of the given ones.
func (n Node) Slips(keys ...string) {
	if n.Kind() != Map {
		return
	}
	for key, value := range n.Fields() {
		if nearest := suggest.Nearest(key, keys); nearest != "" && !slices.Contains(keys, key) {
			value.Warnf("unknown-key", "the key %q is unknown and has no effect; did you mean %q?", key, nearest)
		}
	}
}

// Unknown reports the value's key as unknown, and the value as lost.
func (n Node) Unknown(known []string) {
	n.Warnf("unknown-key", "the key %q is unknown and is left out; %s", n.Key(), suggest.Or("remove it", n.Key(), known))
	n.Lose("", "the key is unknown")
}

// Infof reports a remark at the value.
func (n Node) Infof(code, format string, args ...any) {
	n.doc.report.Infof(n.Position(), code, format, args...)
}

// Warnf reports a warning at the value.
func (n Node) Warnf(code, format string, args ...any) {
	n.doc.report.Warnf(n.Position(), code, format, args...)
}

// Errorf reports an error at the value.
func (n Node) Errorf(code, format string, args ...any) {
	n.doc.report.Errorf(n.Position(), code, format, args...)
}

// Lose reports that the value reaches no output.
func (n Node) Lose(component, reason string) {
	field := n.Key()
	if field == "" {
		field = "item"
	}
	n.doc.report.Lose(component, field, n.Position().String()+": "+reason)
}

// JSON returns the value as compact JSON.
func (n Node) JSON() []byte { return n.appendJSON(nil) }

func (n Node) appendJSON(out []byte) []byte {
	switch n.Kind() {
	case Missing, Null:
		return append(out, "null"...)
	case Bool:
		return strconv.AppendBool(out, n.Bool())
	case List:
		out = append(out, '[')
		for i, end := n.index+1, n.doc.after(n.index); i < end; i = n.doc.after(i) {
			out = append(Node{doc: n.doc, index: i}.appendJSON(out), ',')
		}
		return closeJSON(out, ']')
	case Map:
		out = append(out, '{')
		for key, value := range n.Fields() {
			out, _ = jsontext.AppendQuote(out, key) // fails only on bad UTF-8, which it replaces
			out = append(value.appendJSON(append(out, ':')), ',')
		}
		return closeJSON(out, '}')
	}
	text := n.Verbatim()
	if n.Kind() == Number && isJSONNumber(text) {
		return append(out, text...)
	}
	out, _ = jsontext.AppendQuote(out, text)
	return out
}

func closeJSON(out []byte, closer byte) []byte {
	if out[len(out)-1] == ',' {
		out = out[:len(out)-1]
	}
	return append(out, closer)
}
