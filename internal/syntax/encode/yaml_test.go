package encode_test

import (
	"reflect"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

func TestYAMLWritesJSONTextWithoutBackslashes(t *testing.T) {
	var out strings.Builder
	if err := encode.YAML(&out, map[string]string{"label": `{"name":"O'Hara"}`}); err != nil {
		t.Fatal(err)
	}
	if want := `label: '{"name":"O''Hara"}'` + "\n"; out.String() != want {
		t.Errorf("got %s, want %s", out.String(), want)
	}
}

func TestYAMLReadsBackAtAnyDepth(t *testing.T) {
	for _, text := range []string{
		"", "plain", "yes", "1.10", "a: b", `\"`, "ü😀", "bell\a",
		"two\nlines", "kept\n\n", "a\n\n  b\n", "a\u2028b",
		strings.Repeat("long", 300),
	} {
		inner := map[string]any{text: text, "z": map[string]any{}}
		want := map[string]any{text: []any{text, []any{text, []any{}}, inner}, "z": text}
		var out strings.Builder
		if err := encode.YAML(&out, want); err != nil {
			t.Fatal(err)
		}
		var got map[string]any
		if err := yaml.Unmarshal([]byte(out.String()), &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q: %v in\n%s", text, err, out.String())
		}
	}
}

// A reader of YAML 1.1 takes these for booleans, null or numbers. The library's
// own reader does not, so reading back would not show a missing quote.
func TestYAMLQuotesWhatOldReadersMisread(t *testing.T) {
	for _, word := range strings.Fields("y n yes no on off true false null Off OFF No Y NULL ~ 1:30 = 010 1_000") {
		var out strings.Builder
		if err := encode.YAML(&out, map[string]string{word: word}); err != nil {
			t.Fatal(err)
		}
		if want := `"` + word + `": "` + word + `"` + "\n"; out.String() != want {
			t.Errorf("got %s, want %s", out.String(), want)
		}
	}
}

func TestYAMLEscapesSeparatorsByNumber(t *testing.T) {
	var out strings.Builder
	if err := encode.YAML(&out, []string{"a\u2028\u2029\u0085 C:\\Lib \\\u2028", `ü C:\Lib`}); err != nil {
		t.Fatal(err)
	}
	const want = `- "a\u2028\u2029\u0085 C:\\Lib \\\u2028"` + "\n" + `- "ü C:\\Lib"` + "\n"
	if out.String() != want {
		t.Errorf("got %s, want %s", out.String(), want)
	}
}
