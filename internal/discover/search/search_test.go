package search_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/discover/search"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestExclude(t *testing.T) {
	root := t.TempDir()
	formattest.Files{
		"top/z.m": "", "top/a/b/x.m": "", "top/b/y.m": "", "top/b/y.n": "", "top/.git/x.m": "", "top/installed/x.m": "",
	}.WriteTo(t, root)
	for glob, want := range map[string]string{
		"none":     "top/z.m top/a/b/x.m top/b/y.m",
		"b":        "top/z.m",
		"./b/":     "top/z.m top/a/b/x.m",
		`top\a`:    "top/z.m top/b/y.m",
		"a/**/*.m": "top/z.m top/b/y.m",
	} {
		s := search.Search[string]{
			Root: root, Patterns: []string{"*.m"}, Exclude: []string{glob},
			Found: func(file string, _ bool) (string, []string) { return file, []string{"installed"} },
		}
		if got, err := s.Run(t.Context(), "top"); err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, %v; want %q", glob, got, err, want)
		}
	}
}
