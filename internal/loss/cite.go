package loss

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"reflect"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// An entry does not repeat a long text that the native field holds, but cites it
// by its digest. Once the text is edited, the citation finds nothing, and the
// entry is known to be stale.

const (
	citationStart = `{"native":"`
	// longText is the most bytes of a text that an entry repeats.
	longText = 100
)

func digestOf(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "sha256:" + hex.EncodeToString(sum[:16])
}

// eachLongText visits the long texts in a fact. A URL or an ID, which has no
// blanks, is none: it tells a person what the entry is about.
func eachLongText(v reflect.Value, visit func(string)) {
	switch {
	case v.Kind() == reflect.String:
		if text := v.String(); len(text) > longText && strings.Contains(text, " ") {
			visit(text)
		}
	case isList(v):
		for i := range v.Len() {
			eachLongText(v.Index(i), visit)
		}
	case isRecord(v):
		for i := range v.NumField() {
			eachLongText(v.Field(i), visit)
		}
	}
}

// citable holds the long texts of a native field.
type citable map[string]bool

func citableIn(native []reflect.Value) (texts citable) {
	for _, v := range native {
		eachLongText(v, func(text string) {
			if texts == nil {
				texts = citable{}
			}
			texts[text] = true
		})
	}
	return texts
}

// encode writes a fact with citations for the members that the native field holds.
func (c citable) encode(v reflect.Value) string {
	encoded := encodeValue(v)
	// An extension is read back as raw JSON, where a citation would not be looked up.
	if c == nil || v.Kind() != reflect.Struct || strings.Contains(encoded, `"`+extensionsField+`":[`) {
		return encoded
	}
	eachLongText(v, func(text string) {
		if c[text] {
			// Compact JSON has blanks only in strings, so this matches only a whole string.
			encoded = strings.ReplaceAll(encoded, ":"+encodeJSON(text), ":"+citationStart+digestOf(text)+`"}`)
		}
	})
	return encoded
}

// citations reads each citation as the text that find returns for its digest.
func citations(find func(digest string) string) json.Options {
	return json.WithUnmarshalers(json.UnmarshalFromFunc(func(d *jsontext.Decoder, text *string) error {
		if d.PeekKind() != '{' {
			return errors.ErrUnsupported
		}
		var citation struct {
			Native string `json:"native"`
		}
		err := json.UnmarshalDecode(d, &citation)
		*text = find(citation.Native)
		return err
	}))
}

// resolve puts the native texts into the facts that cite them, and reports
// whether all were found.
func resolve(facts []fact, native []reflect.Value) bool {
	var byDigest map[string]string
	found := true
	for i, f := range facts {
		if f.citing == "" {
			continue
		}
		if byDigest == nil {
			byDigest = map[string]string{}
			for text := range citableIn(native) {
				byDigest[digestOf(text)] = text
			}
		}
		// The entry has been decoded once, so there is no error.
		facts[i].value, _ = decode(f.citing, f.value.Type(), citations(func(digest string) string {
			found = found && byDigest[digest] != ""
			return byDigest[digest]
		}))
	}
	return found
}
