// Package emit writes JSON and YAML in the one style that all outputs share.
package emit

import (
	"io"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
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
