package loss

import (
	"reflect"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/go-json-experiment/json"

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
		if seen[e.Name]++; seen[e.Name] > 1 {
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
		return strconv.Quote(err.Error()) // only an extension can fail, and those are not carried
	}
	text := strings.ReplaceAll(string(data), "text>", `text\u003e`)
	text = strings.ReplaceAll(text, `\text\u003e`, `\text>`) // there, the t belongs to an escape
	if !strings.ContainsFunc(text, isUnsafe) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if isUnsafe(r) {
			out.WriteString(`\u` + strconv.FormatInt(int64(r)|1<<16, 16)[1:])
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func isPlain(s string) bool {
	return s != "" && s[0] != '"' && s == strings.TrimSpace(s) && utf8.ValidString(s) &&
		!strings.ContainsFunc(s, isUnsafe) && !strings.Contains(s, "text>")
}

func isUnsafe(r rune) bool {
	return unicode.IsControl(r) || r == '\u2028' || r == '\u2029' || r == '\ufeff' || r == '\ufffe' || r == '\uffff'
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
	return v.Elem(), json.Unmarshal([]byte(text), v.Interface(), append(options, json.RejectUnknownMembers(true))...)
}
