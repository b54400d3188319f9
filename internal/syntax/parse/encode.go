package parse

import (
	"strconv"

	"github.com/go-json-experiment/json/jsontext"
)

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
