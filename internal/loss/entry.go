package loss

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/go-json-experiment/json"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

const (
	// Prefix starts the name of every carried entry.
	Prefix = "manifest2sbom:"
	// standIn marks an entry that names a native value which is not a fact: the
	// format demanded a value, or could hold only an altered one.
	standIn = "stand-in:"
	// onlyKind ends the name of a stand-in for a party that is true but for its kind.
	onlyKind = ".kind"
)

// Entry is one carried fact, for a property, an annotation or a label. Its value
// is never empty, and is one line that XML and SPDX tag-value hold unharmed.
type Entry struct{ Name, Value string }

// String returns "name=value", for a slot that holds only text.
func (e Entry) String() string { return e.Name + "=" + e.Value }

// ParseEntry undoes String.
func ParseEntry(text string) (Entry, bool) {
	name, value, ok := strings.Cut(text, "=")
	return Entry{name, value}, ok && Reserved(name)
}

// Reserved reports whether a name is in the space of carried entries. An exporter
// does not write a label of such a name natively, or it would be misread.
func Reserved(name string) bool { return strings.HasPrefix(name, Prefix) }

// Number makes the names unique, for a slot that is a map: the second entry of a
// name gets "#2".
func Number(entries []Entry) {
	seen := make(map[string]int, len(entries))
	for i, e := range entries {
		seen[e.Name]++
		if seen[e.Name] > 1 {
			entries[i].Name += "#" + strconv.Itoa(seen[e.Name])
		}
	}
}

// encodeValue writes plain text as it is, and any other value as JSON.
func encodeValue(v reflect.Value) string {
	if v.Type() == timeType {
		return v.Interface().(time.Time).UTC().Format(time.RFC3339Nano)
	}
	if v.Kind() == reflect.String && isPlain(v.String()) {
		return v.String()
	}
	return encodeJSON(v.Interface())
}

func encodeJSON(value any) string {
	data, err := encode.Compact(value)
	if err != nil {
		return strconv.Quote(err.Error()) // only an extension that is no valid JSON can fail
	}
	// SPDX tag-value would take "<text>" and "</text>" for its own markup.
	text := strings.ReplaceAll(charset.Share(data), "text>", `text\u003e`)
	text = strings.ReplaceAll(text, `\text\u003e`, `\text>`) // there, the t belongs to an escape
	if !strings.ContainsFunc(text, isUnsafe) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if isUnsafe(r) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// isPlain reports whether every format gives the text back as it is.
func isPlain(s string) bool {
	if s == "" || s[0] == '"' || s != strings.TrimSpace(s) {
		return false
	}
	return utf8.ValidString(s) && !strings.ContainsFunc(s, isUnsafe) && !strings.Contains(s, "text>")
}

// isUnsafe reports whether XML or YAML would refuse or alter the character.
func isUnsafe(r rune) bool {
	switch r {
	case '\u2028', '\u2029', '\ufeff', '\ufffe', '\uffff':
		return true
	}
	return unicode.IsControl(r)
}

func decode(text string, t reflect.Type, options ...json.Options) (reflect.Value, error) {
	v := reflect.New(t)
	switch {
	case t == timeType:
		text = strconv.Quote(text)
	case t.Kind() == reflect.String && !strings.HasPrefix(text, `"`):
		v.Elem().SetString(text)
		return v.Elem(), nil
	}
	options = append(options, json.RejectUnknownMembers(true))
	err := json.Unmarshal([]byte(text), v.Interface(), options...)
	return v.Elem(), err
}
