package encode

import (
	"bufio"
	"io"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/go-json-experiment/json/jsontext"
	"gopkg.in/yaml.v3"
)

// YAML writes what JSON would, as block YAML with no anchors.
func YAML(w io.Writer, value any) error {
	// The JSON goes through a pipe, so that it is never in memory whole.
	jsonIn, jsonOut := io.Pipe()
	var encoding sync.WaitGroup
	defer encoding.Wait()
	defer jsonIn.Close() // stops the encoder after an error here
	encoding.Go(func() {
		e := Encoder{w: jsonOut}
		e.Value(value)
		e.flush()
		jsonOut.CloseWithError(e.err)
	})

	y := yamlWriter{in: jsontext.NewDecoder(jsonIn, options()), out: bufio.NewWriter(w)}
	if err := y.value(""); err != nil {
		return err
	}
	return y.out.Flush()
}

// yamlWriter lays out the blocks itself, and asks the library only for text that
// is hard to quote. Given a whole document, the library holds on to every event,
// which takes a hundred times the size of the output.
type yamlWriter struct {
	in *jsontext.Decoder
	// out keeps its first error for Flush.
	out *bufio.Writer
}

// value writes the next value where the line has got to. Its further lines start
// with indent.
func (y *yamlWriter) value(indent string) error {
	token, err := y.in.ReadToken()
	if err != nil {
		return err
	}
	return y.valueFrom(token, indent)
}

// valueFrom writes the value whose first token has been read.
func (y *yamlWriter) valueFrom(token jsontext.Token, indent string) error {
	switch kind := token.Kind(); {
	case kind == '"':
		return y.text(token.String(), indent, "\n")
	case kind != '{' && kind != '[':
		y.write(token.String(), "\n")
		return nil
	case !y.more() && kind == '{':
		y.write("{}\n")
	case !y.more():
		y.write("[]\n")
	default:
		if err := y.block(kind, indent); err != nil {
			return err
		}
	}
	_, err := y.in.ReadToken()
	return err
}

func (y *yamlWriter) more() bool { return y.in.PeekKind() != '}' && y.in.PeekKind() != ']' }

// block writes the members of a mapping or the items of a list, one below the other.
func (y *yamlWriter) block(kind jsontext.Kind, indent string) error {
	inner := indent + "  "
	for first := true; y.more(); first = false {
		if !first {
			y.write(indent)
		}
		var err error
		if kind == '{' {
			err = y.member(indent, inner)
		} else {
			y.write("- ")
			err = y.value(inner)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (y *yamlWriter) member(indent, inner string) error {
	const maxSimpleKey = 128
	token, err := y.in.ReadToken()
	if err != nil {
		return err
	}
	key := token.String()
	hasLineBreak := !isPrintableASCII(key) && strings.ContainsAny(key, "\r\n\u0085\u2028\u2029")
	if len(key) > maxSimpleKey || hasLineBreak {
		y.write("? ")
		if err := y.text(key, inner, "\n"); err != nil {
			return err
		}
		y.write(indent, ": ")
		return y.value(inner)
	}
	if err := y.text(key, inner, ":"); err != nil {
		return err
	}
	token, err = y.in.ReadToken()
	if err != nil {
		return err
	}
	separator := " "
	if kind := token.Kind(); kind == '{' || kind == '[' {
		token = token.Clone() // looking ahead invalidates it
		if y.more() {
			separator = "\n" + inner
		}
	}
	y.write(separator)
	return y.valueFrom(token, inner)
}

// text writes a scalar and what ends it.
func (y *yamlWriter) text(text, indent, end string) error {
	if !isPrintableASCII(text) {
		return y.encodeWithLibrary(text, indent, end)
	}
	switch lineStyle(text) {
	case yaml.DoubleQuotedStyle:
		y.write(strconv.Quote(text), end)
	case yaml.SingleQuotedStyle:
		y.write("'", strings.ReplaceAll(text, "'", "''"), "'", end)
	default:
		y.write(text, end)
	}
	return nil
}

func isPrintableASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// portableEscapes replaces the escapes that only YAML has, and that some readers
// refuse, as ORT's does. The first pair passes over an escaped backslash.
var portableEscapes = strings.NewReplacer(`\\`, `\\`, `\L`, `\u2028`, `\P`, `\u2029`, `\N`, `\u0085`)

// encodeWithLibrary writes text that has line breaks, or characters outside ASCII.
func (y *yamlWriter) encodeWithLibrary(text, indent, end string) error {
	node := yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: text, Style: yamlStyle(text)}
	var item strings.Builder
	encoder := yaml.NewEncoder(&item)
	encoder.SetIndent(2)
	if err := encoder.Encode(&yaml.Node{Kind: yaml.SequenceNode, Content: []*yaml.Node{&node}}); err != nil {
		return err
	}
	if err := encoder.Close(); err != nil {
		return err
	}
	encoded := strings.TrimPrefix(item.String(), "- ")
	if node.Style == yaml.DoubleQuotedStyle {
		encoded = portableEscapes.Replace(encoded)
	}
	first, lines, _ := strings.Cut(encoded, "\n")
	y.write(first, end)
	for line := range strings.Lines(lines) {
		if body, indented := strings.CutPrefix(line, "  "); indented {
			y.write(indent, body)
		} else if line == "\n" {
			y.write(line)
		}
	}
	return nil
}

func (y *yamlWriter) write(parts ...string) {
	for _, part := range parts {
		_, _ = y.out.WriteString(part)
	}
}

// yamlStyle quotes all that a reader of YAML 1.1 or 1.2 could take for anything
// but this text. The library alone leaves "yes", "1:30" and "=" bare.
func yamlStyle(text string) yaml.Style {
	switch {
	case strings.ContainsFunc(text, needsEscape):
		return yaml.DoubleQuotedStyle
	case !strings.Contains(text, "\n"):
		return lineStyle(text)
	case isLetter(text[0]):
		return yaml.LiteralStyle
	}
	return yaml.DoubleQuotedStyle
}

// lineStyle is yamlStyle for one line that needs no escapes.
func lineStyle(text string) yaml.Style {
	const plain yaml.Style = 0
	switch {
	case strings.HasPrefix(text, `{"`):
		return yaml.SingleQuotedStyle // a carried fact stays readable
	case text == "" || !isLetter(text[0]) || isYAMLWord(text) || looksLikeSyntax(text):
		return yaml.DoubleQuotedStyle
	}
	return plain
}

// looksLikeSyntax reports whether a reader would find a key or a comment in bare
// text, or trim it.
func looksLikeSyntax(text string) bool {
	hasKey := strings.Contains(text, ": ") || strings.HasSuffix(text, ":")
	return hasKey || strings.Contains(text, " #") || strings.HasSuffix(text, " ")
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
	switch r {
	case '\n':
		return false
	case '\u00a0', '\u2028', '\u2029', '\ufeff':
		return true
	}
	return unicode.IsControl(r)
}
