package discover

import (
	"strings"
	"testing"
)

func TestOutline(t *testing.T) {
	long := strings.Repeat("x", 2*outlineTextBytes)
	for content, want := range map[string]string{
		`{"a": [{"b": "]\"}"}, [1]], "c": "d\/\"e", "f": 1}`: `{"a":[],"c":"d/e","f":1}`,
		`{"a": "` + long + `", "b": {}}`:                     `{"a":"` + long[:outlineTextBytes] + `","b":{}}`,
		"{\x00\"\x00a\x00\"\x00}\x00":                        `{"a"}`,
		"a:\n  b: 1\n- c\n\n# d\ne: 2\n":                     "a:\ne: 2\n",
		long + "\nb: 1":                                      long[:outlineTextBytes] + "\nb: 1",
	} {
		if got := outline(strings.NewReader(content), content[0] == '{'); got != want {
			t.Errorf("%q gives %q, want %q", content, got, want)
		}
	}
}
