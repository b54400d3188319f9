package builder

import (
	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// Object is a mapping that keeps the order of its keys.
type Object []Member

// Member is a key of an Object, with any value that marshals as JSON.
type Member struct {
	Key   string
	Value any
}

// Add appends a member.
func (o *Object) Add(key string, value any) { *o = append(*o, Member{key, value}) }

// AddText appends a member unless its text is empty.
func (o *Object) AddText(key, text string) {
	if text != "" {
		o.Add(key, text)
	}
}

// MarshalJSONTo implements [json.MarshalerTo].
func (o Object) MarshalJSONTo(enc *jsontext.Encoder) error {
	if err := enc.WriteToken(jsontext.BeginObject); err != nil {
		return err
	}
	for _, m := range o {
		if err := enc.WriteToken(jsontext.String(m.Key)); err != nil {
			return err
		}
		if err := json.MarshalEncode(enc, m.Value); err != nil {
			return err
		}
	}
	return enc.WriteToken(jsontext.EndObject)
}

// String returns the object as JSON on one line, or "" if a raw value in it is no JSON.
func (o Object) String() string {
	data, err := encode.Compact(o)
	if err != nil {
		return ""
	}
	return string(data)
}
