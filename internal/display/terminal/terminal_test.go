package terminal_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/display/terminal"
)

func TestSafe(t *testing.T) {
	for text, want := range map[string]string{
		"Data::Dumper é 日本 #1 \ufffd": "Data::Dumper é 日本 #1 \ufffd",
		"a\nb\x1b[2J\u009b":           `a\nb\x1b[2J\u009b`,
		"a\u202eb\u2028":              `a\u202eb\u2028`,
		"a\x9b2J":                     `a\x9b2J`,
		"::error::a":                  `\x3a:error::a`,
		" \u00a0::error::a":           " \u00a0" + `\x3a:error::a`,
		"a ###[error]b":               `a ##\x23[error]b`,
		"a ##vso[task.complete]":      `a #\x23vso[task.complete]`,
		"##teamcity[buildStop]":       `#\x23teamcity[buildStop]`,
	} {
		if got := terminal.Safe(text); got != want {
			t.Errorf("Safe(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestWidth(t *testing.T) {
	for text, want := range map[string]int{"abc": 3, "日本": 4, "Ａ": 2, "e\u0301": 1, "a\u200db": 2} {
		if got := terminal.Width(text); got != want {
			t.Errorf("Width(%q) = %d, want %d", text, got, want)
		}
	}
}

func TestPaint(t *testing.T) {
	on, off := terminal.Colors(true), terminal.Colors(false)
	got := on.Paint(terminal.Red, "a") + on.Paint(terminal.Red, "") + off.Paint(terminal.Red, "b")
	if got != "\x1b[31ma\x1b[0mb" {
		t.Errorf("got %q", got)
	}
}
