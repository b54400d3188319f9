package parse_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

func TestTOML(t *testing.T) {
	for _, test := range []struct{ name, source, want, faults string }{
		{"empty", "# nothing\n", `{}`, ""},
		{"scalars", "a = 'x\\y'\nb = 1.10\nc = true\nd = 2026-01-02\r\n",
			`{"a":"x\\y","b":1.10,"c":true,"d":"2026-01-02"}`, ""},
		{"dotted keys", "a.b = 1\nc = 2\na.d = [{e.f = 3}, []]", `{"a":{"b":1,"d":[{"e":{"f":3}},[]]},"c":2}`, ""},
		{"tables in arrays", "[[p]]\n[p.i]\nn = 1\n[q]\n[[p.s]]\n[[p]]\nn = 2",
			`{"p":[{"i":{"n":1},"s":[{}]},{"n":2}],"q":{}}`, ""},
		{"repeated key", "a = 1\n a = 2", `{"a":2}`, "repeated-key f:2:2"},
		{"table and array", "[a]\n[[a]]", `{"a":[{}]}`, "repeated-key f:2:3"},
		{"syntax", "a = 1\nb = ?", "", "syntax f:2:5"},
		{"deep arrays", "a = " + strings.Repeat("[", 20_000), "", "limit f:1:10005"},
		{"many dots", strings.Repeat("a.", limit.TOML) + "a = 1", "", "limit f"},
		{"deep keys", strings.Repeat("a.", 600) + "a = 1", "", "limit f:1:999"},
	} {
		t.Run(test.name, func(t *testing.T) {
			var report graph.Report
			var got, faults string
			if root, ok := parse.TOML("f", test.source, &report, parse.Options{}); ok {
				got = string(root.JSON())
			}
			for _, d := range report.Diagnostics {
				faults += fmt.Sprint(d.Code, " ", d.Position)
			}
			if got != test.want || faults != test.faults {
				t.Errorf("got %s with %q, want %s with %q", got, faults, test.want, test.faults)
			}
		})
	}
}

func FuzzTOML(f *testing.F) {
	f.Add("[[p]]\na.b = [1, {c = 'd'}]\n[p.q]\n")
	f.Add("a = \"\"\"x")
	f.Fuzz(func(t *testing.T, source string) {
		var report graph.Report
		root, ok := parse.TOML("f", source, &report, parse.Options{})
		if ok == report.Has(graph.Error) {
			t.Fatalf("ok is %v with %v", ok, report.Diagnostics)
		}
		if _, again := parse.File("f.json", string(root.JSON()), &report, parse.Options{}); !again {
			t.Errorf("%s is not JSON", root.JSON())
		}
	})
}
