package rubyglob_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed/rubyglob"
)

var files = []string{"!n", ".h/a.c", "a.c", "b.h", "v/.d", "v/a.c", "v/w/a.c", "v/w/é.c", "x*", "{y}"}

func list(pattern string) (string, error) {
	var found []string
	err := rubyglob.NewList(files).Glob(pattern, func(i int) { found = append(found, files[i]) })
	return strings.Join(found, " "), err
}

// The answers are those of Dir.glob in Ruby 3.1.
func TestList(t *testing.T) {
	for pattern, want := range map[string]string{
		"v/*":         "v/.d v/a.c",
		"v/**":        "v/.d v/a.c",
		"v/**/*":      "v/.d v/a.c v/w/a.c v/w/é.c",
		"**/a.c":      ".h/a.c a.c v/a.c v/w/a.c",
		"**/w/**/?.c": "v/w/a.c v/w/é.c",
		"**.c":        "a.c",
		"***/a.c":     ".h/a.c v/a.c",
		"{b,{v/,}a}*": "b.h v/a.c a.c",
		"[a-b].[!h]":  "a.c",
		"[^a].?":      "b.h",
		`\!n`:         "!n",
		`x\*`:         "x*",
		`\{y\}`:       "{y}",
		"A.c":         "",
		"v":           "",
		"v/**/":       "",
		"{a.c":        "",
		"[a.c":        "",
	} {
		if got, err := list(pattern); got != want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", pattern, got, err, want)
		}
	}
}

func TestHardPatterns(t *testing.T) {
	for _, pattern := range []string{strings.Repeat("{a,b}", 40),
		strings.Repeat("{", 100_000) + strings.Repeat("}", 100_000)} {
		if _, err := list(pattern); !errors.Is(err, rubyglob.ErrBraces) {
			t.Errorf("%.20s: %v", pattern, err)
		}
	}
	if rubyglob.Match(strings.Repeat("**/*a", 50)+"b", strings.Repeat("a/", 200)+strings.Repeat("a", 200)) {
		t.Error("a pattern that ends in b matches a name that does not")
	}
}

func TestGlob(t *testing.T) {
	fsys := fstest.MapFS{}
	for _, name := range files {
		fsys["top/"+name] = &fstest.MapFile{}
	}
	for pattern, want := range map[string]string{
		"v/*":       "top/v/a.c top/v/w",
		"**/a.c":    "top/a.c top/v/a.c top/v/w/a.c",
		".*/*":      "top/.h/a.c",
		"{b.h,no}":  "top/b.h",
		"**/**/w/*": "top/v/w/a.c top/v/w/é.c",
	} {
		if got, err := rubyglob.Glob(fsys, "top", pattern); strings.Join(got, " ") != want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", pattern, got, err, want)
		}
	}
}

// The index may spare work, but never change the answer.
func FuzzList(f *testing.F) {
	f.Add("**/w/[a-é]*")
	f.Add(`v/\a.?`)
	f.Fuzz(func(t *testing.T, pattern string) {
		got, _ := list(pattern)
		want := slices.DeleteFunc(slices.Clone(files), func(name string) bool { return !rubyglob.Match(pattern, name) })
		if !strings.Contains(pattern, "{") && got != strings.Join(want, " ") {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}
