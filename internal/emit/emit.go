// Package emit writes JSON and YAML in the one style that all outputs share.
package emit

import (
	"bytes"
	"io"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"gopkg.in/yaml.v3"
)

// options write a value the same way every time, and with no HTML escapes.
func options() json.Options {
	return json.JoinOptions(json.Deterministic(true), jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true))
}

// JSON writes a value as indented JSON with a final newline. It streams: a value
// with a MarshalJSONTo method can make its parts as they are needed.
func JSON(w io.Writer, value any) error {
	return json.MarshalEncode(jsontext.NewEncoder(w, options(), jsontext.WithIndent("  ")), value, options())
}

// Compact returns a value as JSON on one line.
func Compact(value any) ([]byte, error) { return json.Marshal(value, options()) }

// YAML writes what JSON would, as block YAML with no anchors.
func YAML(w io.Writer, value any) error {
	data, err := Compact(value)
	if err != nil {
		return err
	}
	root, err := yamlNode(jsontext.NewDecoder(bytes.NewBuffer(data), options()))
	if err != nil {
		return err
	}
	encoder := yaml.NewEncoder(w)
	encoder.SetIndent(2)
	if err := encoder.Encode(root); err != nil {
		return err
	}
	return encoder.Close()
}

func yamlNode(decoder *jsontext.Decoder) (*yaml.Node, error) {
	token, err := decoder.ReadToken()
	if err != nil {
		return nil, err
	}
	node := &yaml.Node{Kind: yaml.SequenceNode}
	switch token.Kind() {
	case '"':
		return yamlText(token.String()), nil
	case '{':
		node.Kind = yaml.MappingNode
	case '[':
	default:
		return &yaml.Node{Kind: yaml.ScalarNode, Value: token.String()}, nil
	}
	for decoder.PeekKind() != '}' && decoder.PeekKind() != ']' {
		child, err := yamlNode(decoder)
		if err != nil {
			return nil, err
		}
		node.Content = append(node.Content, child)
	}
	_, err = decoder.ReadToken()
	return node, err
}

// yamlText quotes all that a reader of YAML 1.1 or 1.2 could take for anything
// but this text. The library alone leaves "yes", "1:30" and "=" bare.
func yamlText(text string) *yaml.Node {
	node := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: text, Style: yaml.DoubleQuotedStyle}
	switch {
	case strings.HasPrefix(text, `{"`) && !strings.Contains(text, "\n") && !strings.ContainsFunc(text, needsEscape):
		node.Style = yaml.SingleQuotedStyle // a carried fact stays readable
	case text == "" || !isLetter(text[0]) || isYAMLWord(text) || strings.ContainsFunc(text, needsEscape):
	case strings.Contains(text, "\n"):
		node.Style = yaml.LiteralStyle
	case !strings.Contains(text, ": ") && !strings.Contains(text, " #") && !strings.HasSuffix(text, ":") && !strings.HasSuffix(text, " "):
		node.Style = 0
	}
	return node
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isYAMLWord(text string) bool {
	if len(text) > len("false") {
		return false
	}
	switch strings.ToLower(text) {
	case "y", "n", "yes", "no", "on", "off", "true", "false", "null":
		return true
	}
	return false
}

func needsEscape(r rune) bool {
	return r < ' ' && r != '\n' || 0x7f <= r && r <= 0xa0 || r == '\u2028' || r == '\u2029' || r == '\ufeff'
}
