package cpe_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/cpe"
)

func TestValid(t *testing.T) {
	for name, want := range map[string]bool{
		"cpe:2.3:a:zlib:zlib:1.3:*:*:*:*:*:*:*":      true,
		`cpe:2.3:o:a\:b:c\+\+:1.*:-:*:en-US:*:*:*:*`: true,
		"cpe:/a:zlib:zlib:1.3":                       true,
		"cpe:2.3:a:zlib:zlib:1.3:*:*:*:*:*:*":        false,
		"cpe:2.3:a:zlib:zlib:1.3:*:*:*:*:*:*:*:*":    false,
		"cpe:2.3:x:zlib:zlib:1.3:*:*:*:*:*:*:*":      false,
		"cpe:2.3:a:gnu:g++:1:*:*:*:*:*:*:*":          false,
		"cpe:2.3:a:zlib:zlib:1:*:*:english:*:*:*:*":  false,
		"cpe:/a:zlib:z lib":                          false,
		"":                                           false,
	} {
		if got := cpe.Valid(name); got != want {
			t.Errorf("Valid(%q) = %v", name, got)
		}
	}
}

func TestVersion(t *testing.T) {
	for name, want := range map[string]string{
		"cpe:2.3:a:zlib:zlib:v1.3:*:*:*:*:*:*:*": "v1.3",
		`cpe:2.3:a:a\:b:c\\:1\:2:*:*:*:*:*:*:*`:  `1\:2`,
		"cpe:/a:zlib:zlib:1.3:beta":              "1.3",
		"cpe:/a:zlib:zlib":                       "",
	} {
		if got := cpe.Version(name); got != want {
			t.Errorf("Version(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestFill(t *testing.T) {
	for _, c := range []struct{ name, version, want string }{
		{"cpe:2.3:a:x:y:{}", "v1.2.3", "cpe:2.3:a:x:y:1.2.3"},
		{"cpe:2.3:a:x:y:{}", "V11", "cpe:2.3:a:x:y:11"},
		{"cpe:2.3:a:x:y:v{}", "v1", "cpe:2.3:a:x:y:v1"},
		{"cpe:2.3:a:x:y:{}", "vista", "cpe:2.3:a:x:y:vista"},
		{"cpe:2.3:a:x:y:{}", "v", "cpe:2.3:a:x:y:v"},
		{"cpe:2.3:a:x:y:{}", "1:2+Z rc-1", `cpe:2.3:a:x:y:1\:2\+Z_rc-1`},
		{"cpe:/a:x:y:{}", "1:2+a", "cpe:/a:x:y:1%3a2%2ba"},
	} {
		if got := cpe.Fill(c.name, "{}", c.version); got != c.want {
			t.Errorf("Fill(%q, %q) = %q, want %q", c.name, c.version, got, c.want)
		}
	}
}
