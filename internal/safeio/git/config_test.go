package git_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
)

func TestParseConfigAgreesWithGit(t *testing.T) {
	repo := gittest.New(t)
	for _, text := range []string{
		"[SubModule \"Lib.a/B\"]\n\tPATH = lib\n\turl=a b  \n",
		"[a \"b\"] k = v # note\n; note\n[a.Old]\nk = \"x # y\" z ; note\n",
		"[a \"q\\\"\\\\\"]\r\nk = one\\\r\ntwo\\n\\t\\\"\\\\\r\nj = \" padded \"\r\n",
		"[a \"b\"]\nempty =\nk = last\\",
		"[include]\npath = other\n[a  \"é\"]\nk-2 = é",
	} {
		formattest.Files{"config": text}.WriteTo(t, repo.Dir)
		settings, err := git.ParseConfig(text)
		var got strings.Builder
		for _, s := range settings {
			got.WriteString(strings.TrimSuffix(s.Section+"."+s.Subsection, ".") + "." + s.Key + "\n" + s.Value + "\x00")
		}
		if want := repo.Run("config", "-f", "config", "-z", "--list"); err != nil || got.String() != want {
			t.Errorf("%q: got %q, %v; want %q", text, &got, err, want)
		}
	}
}

func TestParseConfigNamesTheLineOfAFault(t *testing.T) {
	for text, line := range map[string]int{
		"[a \"b]\nk = v":          1,
		"[a]\nk\u00a0= v":         2,
		"[a b]":                   1,
		"[a]\n\nk = \"open\n":     3,
		"[a]\nk = a\\\nb\\c":      3,
		"[a]\n<<<<<<< HEAD\n":     2,
		"[a]\nk: v\n":             2,
		"[a]\nk = v\nsnake_k = v": 3,
	} {
		_, err := git.ParseConfig(text)
		if fault, ok := errors.AsType[*git.SyntaxError](err); !ok || fault.Line != line {
			t.Errorf("%q: got %v, want a fault in line %d", text, err, line)
		}
	}
}
