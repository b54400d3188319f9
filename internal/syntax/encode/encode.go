// Package encode writes JSON and YAML in the one style that all outputs share.
//
// Values are written as go-json-experiment/json writes them. The library checks
// each token against the grammar, which is a third of a large conversion, so the
// package writes texts, structs, lists and maps itself, and hands over only the rest.
package encode

import (
	"bytes"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

// JSON writes a value as indented JSON with a final newline. It streams: an
// [Emitter] can make its parts as they are needed.
func JSON(w io.Writer, value any) error {
	e := Encoder{w: w, indented: true}
	e.Value(value)
	e.out = append(e.out, '\n')
	e.flush()
	return e.err
}

// Compact returns a value as JSON on one line.
func Compact(value any) ([]byte, error) {
	e := spareEncoders.Get().(*Encoder)
	defer spareEncoders.Put(e)
	*e = Encoder{out: e.out[:0]}
	e.Value(value)
	return bytes.Clone(e.out), e.err
}

// spareEncoders keep their buffers, since Compact is called for each carried entry.
var spareEncoders = sync.Pool{New: func() any { return new(Encoder) }}

// Emitter is a value that writes itself.
type Emitter interface {
	// Emit writes exactly one value.
	Emit(*Encoder)
}

// Encoder lays out JSON. It keeps its first error, and sends nothing after it.
type Encoder struct {
	w        io.Writer
	indented bool
	err      error

	// out is what is not yet sent to w, and sent counts what is.
	out   []byte
	sent  int
	depth int
	place place
}

// place says what stands before the next key or value.
type place uint8

const (
	afterKey place = iota // or at the start
	afterBracket
	afterValue
)

// Failed reports whether there is no point in writing more.
func (e *Encoder) Failed() bool { return e.err != nil }

// Open starts an object with '{', or a list with '['.
func (e *Encoder) Open(bracket byte) {
	e.separate()
	e.out = append(e.out, bracket)
	e.depth++
	e.place = afterBracket
}

// Close ends an object with '}', or a list with ']'.
func (e *Encoder) Close(bracket byte) {
	const chunk = 64 << 10
	e.depth--
	filled := e.place != afterBracket
	if filled {
		e.breakLine()
	}
	e.out = append(e.out, bracket)
	e.place = afterValue
	// An empty value is not sent yet, since omitempty may still remove it.
	if filled && len(e.out) > chunk && e.w != nil {
		e.flush()
	}
}

// Key starts a member of an object.
func (e *Encoder) Key(key string) {
	e.Text(key)
	e.colon()
}

func (e *Encoder) colon() {
	e.out = append(e.out, ':')
	e.place = afterKey
	if e.indented {
		e.out = append(e.out, ' ')
	}
}

// Text writes a string, with U+FFFD for what is not UTF-8.
func (e *Encoder) Text(s string) {
	e.separate()
	if charset.PlainRun(s) == len(s) {
		e.out = append(append(append(e.out, '"'), s...), '"')
	} else {
		e.out, _ = jsontext.AppendQuote(e.out, s) // fails only on bad UTF-8, which it replaces
	}
}

// Literal writes a number, true, false or null as it is spelt.
func (e *Encoder) Literal(spelling string) {
	e.separate()
	e.out = append(e.out, spelling...)
}

func (e *Encoder) integer(n int64) {
	e.separate()
	e.out = strconv.AppendInt(e.out, n, 10)
}

// separate writes what belongs before a value or a key.
func (e *Encoder) separate() {
	if e.place == afterValue {
		e.out = append(e.out, ',')
	}
	if e.place != afterKey {
		e.breakLine()
	}
	e.place = afterValue
}

func (e *Encoder) breakLine() {
	if e.indented {
		e.out = append(append(e.out, '\n'), e.indent()...)
	}
}

func (e *Encoder) indent() string {
	const blanks = "                                "
	if 2*e.depth <= len(blanks) {
		return blanks[:2*e.depth]
	}
	return strings.Repeat(" ", 2*e.depth)
}

func (e *Encoder) flush() {
	if e.err == nil {
		_, e.err = e.w.Write(e.out)
	}
	e.sent += len(e.out)
	e.out = e.out[:0]
}

// options write a value the same way every time, and with no HTML escapes.
func options() json.Options {
	return json.JoinOptions(
		json.Deterministic(true),
		jsontext.AllowInvalidUTF8(true),
		jsontext.AllowDuplicateNames(true),
	)
}

// delegate has the library write a value, in which there must be no Emitter.
func (e *Encoder) delegate(value any) {
	opts := options()
	if e.indented {
		opts = json.JoinOptions(opts, jsontext.WithIndent("  "), jsontext.WithIndentPrefix(e.indent()))
	}
	data, err := json.Marshal(value, opts)
	if e.err == nil {
		e.err = err
	}
	e.Literal(charset.Share(data))
}
