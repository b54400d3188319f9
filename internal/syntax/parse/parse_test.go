package parse_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

func summary(report *graph.Report) string {
	var parts []string
	for _, d := range report.Diagnostics {
		parts = append(parts, fmt.Sprintf("%s@%d", d.Code, d.Line))
	}
	for _, l := range report.Losses {
		parts = append(parts, "lost:"+l.Field)
	}
	return strings.Join(parts, " ")
}

func TestParse(t *testing.T) {
	laughs := "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 10; i++ {
		laughs += fmt.Sprintf("a%d: &a%d [%s]\n", i, i, strings.Repeat(fmt.Sprintf("*a%d,", i-1), 10))
	}
	for _, c := range []struct{ file, source, want, report string }{
		{"a.json", `{"a": [1.10, "é\u00e9\n", null, true], "b": {}}`, `{"a":[1.10,"éé\n",null,true],"b":{}}`, ""},
		{"a.json", "// c\n{\"a\": [1,],\r\n/* d */} // e", `{"a":[1]}`, "json-comment@1 trailing-comma@2"},
		{"a.json", "{\"a\": 1,\n\"a\": 2}", `{"a":2}`, "repeated-key@2 lost:a"},
		{"a.json", `{"a": 1, "\u0061": 1}`, `{"a":1}`, "repeated-key@1"},
		{"a.json", `{"a": 1, "a ": 2}`, `{"a":2}`, "repeated-key@1 lost:a"},
		{"a.yml", "k: &k a\nm: {a: 1, <<: {*k : 2}}", `{"k":"a","m":{"a":1}}`, ""},
		{"a.yml", "a:\n    b:\n\t\tc: 1\n", `{"a":{"b":{"c":1}}}`, "yaml-tabs@3"},
		{"a.json", "{\"a\": 1\n\"b\": 2}", "", "syntax@2"},
		{"a.json", `{"a": "C:\dir"}`, "", "syntax@1"},
		{"a.json", `{"a": 1} x`, "", "syntax@1"},
		{"a.json", `{"a": [`, "", "syntax@1"},
		{"a.json", strings.Repeat("[", 501), "", "limit@1"},
		{"a.json", " \n", "", "syntax@0"},
		{"a.yml", "v: 1.10\nd: 2024-01-02\no: 012\nn:\n", `{"v":1.10,"d":"2024-01-02","o":"012","n":null}`, ""},
		{"a.yml", "%YAML 1.2\n---\na: b\n", `{"a":"b"}`, ""},
		{"a.json", `{"a": [1, {"b": 2}], "a": [1, {"b": 3}]}`, `{"a":[1,{"b":3}]}`, "repeated-key@1 lost:a"},
		{"a.json", "[\n[" + strings.Repeat("0,", limit.Siblings) + "0]]", "", "limit@2"},
		{"a.yml", "a: [" + strings.Repeat("0,", limit.WholeYAML) + "]", "", "limit@0"},
		{"a.yml", "a:\n- b\n- c: d: e\n" + strings.Repeat("- 0\n", limit.WholeYAML), "", "syntax@3"},
		{"a.yml", "{a: b}", `{"a":"b"}`, ""},
		{"a.yml", "{\n\t\"a\": \"\\/\"\n}", `{"a":"/"}`, ""},
		{"a.yml", "x: &x {a: 1, b: 2}\ny:\n  <<: *x\n  b: 3\n", `{"x":{"a":1,"b":2},"y":{"b":3,"a":1}}`, ""},
		{"a.yml", "a:\n\tb: 1\n", `{"a":{"b":1}}`, "yaml-tabs@2"},
		{"a.yml", "a: 1\n---\nb: 2\n", `{"a":1}`, "second-document@2 lost:---"},
		{"a.yml", "a: 1\nb: c: d\n", "", "syntax@2"},
		{"a.yml", "a: &a [*a]", "", "limit@1"},
		{"a.yml", "a: &a {<<: *a}", "", "limit@1"},
		{"a.yml", laughs, "", "limit@2"},
	} {
		var report graph.Report
		got := ""
		if root, ok := parse.File(c.file, c.source, &report, parse.Options{}); ok {
			got = string(root.JSON())
		}
		if got != c.want || summary(&report) != c.report {
			t.Errorf("%.60q gives %.200s and %q, want %s and %q", c.source, got, summary(&report), c.want, c.report)
		}
	}
}

func TestYAMLFaultsNameTheirLineAndCause(t *testing.T) {
	for source, want := range map[string][2]string{
		"```yaml\na: 1\n```\n":         {"syntax@1", "Markdown fence"},
		"a:\u00a01\nb: 2\n":            {"syntax@2", "no-break space in line 1"},
		"a:\n\u00a0\u00a0b: 2\n":       {"syntax@2", "indented with no-break spaces"},
		"a:\n  b:\n\tc: 1\n    d: 2\n": {"syntax@3", "tabs in line 3"},
		"a: 1\nb: 2\nc: \x1b\n":        {"syntax@3", "control characters"},
		"a: 1\nb: 2\nc: *tests\n":      {"syntax@3", "unknown anchor"},
	} {
		var report graph.Report
		_, ok := parse.File("a.yml", source, &report, parse.Options{})
		if ok || summary(&report) != want[0] || !strings.Contains(report.Diagnostics[0].Message, want[1]) {
			t.Errorf("%q gives %v, want %q", source, report.Diagnostics, want)
		}
	}
}

func TestAccessorsForgiveAndReport(t *testing.T) {
	var report graph.Report
	root, _ := parse.File("a.yml", "one: ' x '\nnone:\nflag: yes\nlist: [a]\nnaem: b\n", &report, parse.Options{})
	root.Known("one", "none", "flag", "list", "name")
	got := []any{
		root.Get("one").Texts(), root.Get("none").Len(), root.Get("flag").Bool(),
		root.Get("list").Text(), root.Get("x").Get("y").Exists(),
	}
	if diff := cmp.Diff([]any{[]string{"x"}, 0, true, "", false}, got); diff != "" {
		t.Error(diff)
	}
	if summary(&report) != "unknown-key@5 wrong-type@4 lost:naem" ||
		!strings.Contains(report.Diagnostics[0].Message, `did you mean "name"?`) {
		t.Errorf("got %v", report)
	}
}

func TestSlipsLeavesOtherKeysAlone(t *testing.T) {
	var report graph.Report
	root, _ := parse.File("a.yml", "scopes: 1\ncolour: 2\npahts: 3\n", &report, parse.Options{})
	root.Slips("scopes", "paths")
	root.Get("colour").Slips("paths")
	if summary(&report) != "unknown-key@3" {
		t.Errorf("got %v", report)
	}
}

func TestDecode(t *testing.T) {
	type item struct {
		Version string          `json:"version"`
		Count   *int            `json:"count,omitempty"`
		Raw     json.RawMessage `json:"raw"`
	}
	var got struct {
		Items []item `json:"items"`
	}
	var report graph.Report
	root, _ := parse.File("a.yml", "items: {version: 1.10, count: '2', raw: [a], other: 1}", &report, parse.Options{})
	new(parse.Decoder).Decode(root, &got)
	diff := cmp.Diff([]item{{"1.10", new(2), json.RawMessage(`["a"]`)}}, got.Items)
	if diff != "" || summary(&report) != "unknown-key@1 lost:other" {
		t.Error(diff, report)
	}
}

func TestHasKey(t *testing.T) {
	for source, want := range map[string]bool{
		`{"a": {"key": 1}, "b": "key"}`: false, `{"a": "\"{", "key" : `: true,
		"a:\n  key: 1\n": false, "---\n# c\n'key': [\n": true, "keys: 1": false,
		"{a: 1,\n  key: 2}": true, "{a: {key: 1}, monkey: 2}": false,
	} {
		if parse.HasKey(source, "key") != want {
			t.Errorf("HasKey(%q) is not %v", source, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`{"a": [1, "b\n", {"c": null}],}`)
	f.Add("x: &x {a: 1}\ny: {<<: [*x], b: ~}\n")
	f.Fuzz(func(t *testing.T, source string) {
		var report graph.Report
		parse.HasKey(source, "a")
		root, ok := parse.File("-", source, &report, parse.Options{})
		if ok == report.Has(graph.Error) {
			t.Fatalf("ok is %v with %v", ok, report.Diagnostics)
		}
		if ok && !json.Valid(root.JSON()) {
			t.Fatalf("%q is no JSON", root.JSON())
		}
	})
}

// FuzzJSON holds the parser to the standard library's answers.
func FuzzJSON(f *testing.F) {
	f.Add(`{"a": [-1.10e3, "\ud83d\ude00\/é", {"": null}, true], "a": {}}`)
	f.Add(`["a", 01]`)
	decode := func(text []byte) (value any, err error) {
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.UseNumber()
		err = decoder.Decode(&value)
		return value, err
	}
	f.Fuzz(func(t *testing.T, source string) {
		if !jsontext.Value(source).IsValid(jsontext.AllowDuplicateNames(true)) || len(source) > limit.Depth {
			return
		}
		var report graph.Report
		root, ok := parse.File("a.json", source, &report, parse.Options{})
		if !ok {
			t.Fatalf("valid JSON is refused: %v", report.Diagnostics)
		}
		got, err := decode(root.JSON())
		if want, _ := decode([]byte(source)); err != nil || !hasStrayBlanks(want) && !cmp.Equal(got, want) {
			t.Errorf("got %v (%v), want %v", got, err, want)
		}
	})
}

// hasStrayBlanks finds the keys that the parser trims.
func hasStrayBlanks(value any) bool {
	members, _ := value.(map[string]any)
	for key, member := range members {
		if key != strings.TrimSpace(key) || hasStrayBlanks(member) {
			return true
		}
	}
	items, _ := value.([]any)
	return slices.ContainsFunc(items, hasStrayBlanks)
}

func TestLinesOnly(t *testing.T) {
	n, _ := parse.File("a.xml", "{\n  \"a\": 1}", &graph.Report{}, parse.Options{LinesOnly: true})
	if got := n.Get("a").Position().String(); got != "a.xml:2" {
		t.Errorf("position = %s, want a.xml:2", got)
	}
}
