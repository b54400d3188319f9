package charset_test

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestUnpack(t *testing.T) {
	const declaration = `<?xml version="1.0" encoding="ISO-8859-2"?>`
	for _, c := range []struct{ data, want, codes string }{
		{"\ufeffa: é", "a: é", ""},
		{"\xff\xfea\x00\xe9\x00", "aé", ""},
		{"\xfe\xff\x00a\x00\xe9", "aé", ""},
		{"a\x00:\x00\xe9\x00", "a:é", ""},
		{"\xff\xfe\x00\x00a\x00\x00\x00", "a", ""},
		{"é \xe9 \x80", "é é €", "encoding"},
		{declaration + "\xb1", declaration + "ą", ""},
		{"<?xml encoding='Shift_JIS'?>\x95\x5c", "<?xml encoding='Shift_JIS'?>表", ""},
		{"a\rb\r\x1a", "a\nb\n", ""},
		{"a\rb\r\n", "a\rb\r\n", ""},
		{gzipped(t, "\ufeffa: é"), "a: é", ""},
		{gzipped(t, strings.Repeat(" ", 1<<20+1)), "", "limit"},
		{gzipped(t, "a: b")[:15], "", "syntax"},
		{"PK\x03\x04\xff", "PK\x03\x04\xff", ""},
	} {
		report := &graph.Report{}
		got, _ := charset.Unpack([]byte(c.data), 1<<20, graph.Position{File: "f"}, report)
		if got != c.want || formattest.Codes(report) != c.codes {
			t.Errorf("%q gives %q and %v, want %q and %q", c.data, got, report.Diagnostics, c.want, c.codes)
		}
	}
}

func gzipped(t testing.TB, content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(content)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func FuzzUnpack(f *testing.F) {
	for _, seed := range []string{
		"\xff\xfea\x00\xe9\x00", "\x00\x00\xfe\xff\x00\x00\x00a", "é \xe9\r", "<?xml encoding='Big5'?>\xa4\x40",
		gzipped(f, "a"),
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		report := &graph.Report{}
		got, ok := charset.Unpack(bytes.Clone(data), 1<<20, graph.Position{}, report)
		if ok == report.Has(graph.Error) || !utf8.ValidString(got) && !charset.IsZIP(got) {
			t.Errorf("got %q and %v with %v", got, ok, report.Diagnostics)
		}
	})
}
