package git_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
)

// randomHistory returns a fast-import script with merges of two and three parents,
// several roots, deletions, reverts and clocks that jump back.
func randomHistory(seed uint64, paths []string) string {
	r := rand.New(rand.NewPCG(seed, 0))
	var script strings.Builder
	const commits = 40
	for i := 1; i <= commits; i++ {
		fmt.Fprintf(&script, "reset refs/heads/main\ncommit refs/heads/main\nmark :%d\n", i)
		fmt.Fprintf(&script, "committer t <t@example.org> %d +0000\ndata <<.\n%d\n.\n", 1000+r.IntN(20), i)
		if i > 1 && (i == commits || r.IntN(15) > 0) {
			distances := r.Perm(min(i-1, 5))
			parents := min(i-1, 1+r.IntN(4)/2+r.IntN(8)/7)
			for n, back := range distances[:parents] {
				fmt.Fprintf(&script, "%s :%d\n", [...]string{"from", "merge", "merge"}[n], i-1-back)
			}
		}
		for range r.IntN(3) {
			if name := paths[r.IntN(len(paths))]; r.IntN(6) == 0 {
				fmt.Fprintf(&script, "D %q\n", name)
			} else {
				fmt.Fprintf(&script, "M 100644 inline %q\ndata 1\n%d\n", name, r.IntN(2))
			}
		}
	}
	return script.String()
}

func TestLastChangesAgreesWithRevList(t *testing.T) {
	files := []string{"a", "--all", "d/b c", "d/é\n", "d/e/*", "d/e/f"}
	for seed := range uint64(8) {
		repo := gittest.New(t)
		repo.Feed(randomHistory(seed, files), "fast-import", "--quiet")
		for dir, paths := range map[string][]string{".": append(files, "d/e", "never"), "d": {"b c", "e/f"}} {
			formattest.Files{"d/keep": ""}.WriteTo(t, repo.Dir)
			last, err := git.Dir(filepath.Join(repo.Dir, dir)).LastChanges(t.Context(), paths)
			if err != nil {
				t.Fatal(err)
			}
			for _, name := range paths {
				got := ""
				if commit := last[name]; commit != nil {
					got = commit.ID
				}
				want := repo.Run("-C", dir, "--literal-pathspecs", "rev-list", "-1", "HEAD", "--", name)
				if got != want {
					t.Errorf("seed %d, %s/%q: got %q, want %q", seed, dir, name, got, want)
				}
			}
		}
	}
}

func TestFiles(t *testing.T) {
	inner, repo := gittest.New(t), gittest.New(t)
	inner.Commit(1, formattest.Files{"i.c": ""})
	repo.Run("-c", "protocol.file.allow=always", "submodule", "add", "-q", inner.Dir, "v/sub")
	repo.Commit(1, formattest.Files{"--v/é.c": "", "v/a": ""})
	formattest.Files{"--v/untracked": ""}.WriteTo(t, repo.Dir)
	t.Setenv("GIT_DIR", filepath.Join(inner.Dir, ".git"))
	for folder, want := range map[string][]string{"--v": {"--v/é.c"}, "v": {"v/a", "v/sub/i.c"}} {
		if got, err := git.Dir(repo.Dir).Files(t.Context(), folder); err != nil || !slices.Equal(got, want) {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}

func TestSubmodulesThatAreNotFetched(t *testing.T) {
	for format, digits := range map[string]int{"sha1": 40, "sha256": 64} {
		commit := strings.Repeat("1", digits)
		repo := gittest.New(t, "--object-format="+format)
		repo.Commit(1, formattest.Files{"v/file": ""})
		entries := fmt.Sprintf("160000 %s 0\tv/a b\n160000 %[1]s 0\tother\n160000 %[1]s 2\tv/conflict\n", commit)
		repo.Feed(entries, "update-index", "--index-info")
		got, err := git.Dir(repo.Dir).Submodules(t.Context(), "v")
		want := map[string]string{"v/a b": commit, "v/conflict": ""}
		if err != nil || !maps.Equal(got, want) {
			t.Errorf("%s: got %q, %v", format, got, err)
		}
	}
}

func TestNoRepositoryAndNoCommit(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("GIT_CEILING_DIRECTORIES", filepath.Dir(dir))
	if _, err := git.Dir(dir).Files(t.Context(), "."); !errors.Is(err, git.ErrNoRepository) {
		t.Errorf("outside git: %v", err)
	}
	if last, err := git.Dir(gittest.New(t).Dir).LastChanges(t.Context(), []string{"a"}); err != nil || len(last) > 0 {
		t.Errorf("with no commit: %v, %v", last, err)
	}
}

func TestNoConfiguredProgramRuns(t *testing.T) {
	repo := gittest.New(t)
	repo.Commit(1, formattest.Files{"d/a": "1", ".gitattributes": "* filter=x diff=x"})
	repo.Commit(2, formattest.Files{"d/a": "2"})
	marker, program := filepath.Join(t.TempDir(), "ran"), filepath.Join(t.TempDir(), "program")
	if err := os.WriteFile(program, []byte("#!/bin/sh\necho >> '"+marker+"'\nexit 1\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	oldTree := repo.Run("rev-parse", "HEAD~:d")
	for _, key := range []string{
		"core.fsmonitor", "core.pager", "gpg.program", "diff.external", "diff.x.textconv", "filter.x.clean",
		"remote.origin.uploadpack",
	} {
		repo.Run("config", key, program)
	}
	for _, key := range []string{"log.showSignature", "remote.origin.promisor"} {
		repo.Run("config", key, "true")
	}
	repo.Run("config", "protocol.file.allow", "always")
	repo.Run("config", "remote.origin.url", t.TempDir())
	if err := os.Remove(filepath.Join(repo.Dir, ".git", "objects", oldTree[:2], oldTree[2:])); err != nil {
		t.Fatal(err)
	}

	dir := git.Dir(repo.Dir)
	if files, err := dir.Files(t.Context(), "."); err != nil || len(files) != 2 {
		t.Errorf("files: %q, %v", files, err)
	}
	if _, err := dir.Submodules(t.Context(), "."); err != nil {
		t.Error(err)
	}
	if _, err := dir.LastChanges(t.Context(), []string{"d/a"}); err == nil {
		t.Error("a history with a missing tree gives an answer")
	}
	if _, err := os.Stat(marker); err == nil {
		t.Fatal("a program of the repository ran")
	}
	repo.Run("ls-files")
	if _, err := os.Stat(marker); err != nil {
		t.Error("plain git does not run the program either, so the test shows nothing")
	}
}
