package git_test

import (
	"errors"
	"path/filepath"
	"slices"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
)

func openRoot(t *testing.T, dir string) *rootfs.FS {
	t.Helper()
	dir, err := rootfs.Real(dir)
	if err != nil {
		t.Fatal(err)
	}
	fsys, err := rootfs.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { fsys.Close() })
	return fsys
}

func TestStoreAgreesWithGit(t *testing.T) {
	const origin = "https://example.org/a#b.git"
	for format, digits := range map[string]int{"sha1": 40, "sha256": 64} {
		t.Run(format, func(t *testing.T) {
			repo := gittest.New(t, "--object-format="+format)
			first := repo.Commit(1, formattest.Files{"a": "1"})
			repo.Run("tag", "light")
			repo.Run("tag", "-a", "-m", "note", "annotated")
			second := repo.Commit(2, formattest.Files{"a": "2"})
			repo.Run("remote", "add", "other", "https://example.org/other.git")
			repo.Run("remote", "add", "origin", origin)
			repo.Run("worktree", "add", "-q", "--detach", "linked", first)
			if len(first) != digits {
				t.Fatalf("git made the id %s", first)
			}

			check := func(dir, head, branch string) {
				t.Helper()
				s, err := git.Open(openRoot(t, repo.Dir), dir)
				if err != nil {
					t.Fatal(err)
				}
				tags, err := s.Tags()
				got := slices.Concat(tags, []string{s.Head(), s.Branch(), s.Origin()})
				got = append(got, s.Tagged("light"), s.Tagged("annotated"), s.Tagged("none"))
				want := []string{"annotated", "light", head, branch, origin, first, first, ""}
				if err != nil || !slices.Equal(got, want) {
					t.Errorf("%s: got %q, %v; want %q", dir, got, err, want)
				}
			}
			check(".", second, "main")
			check("linked", first, "")
			repo.Run("gc", "-q")
			check(".", second, "main")
		})
	}
}

func TestOpenStaysInTheRoot(t *testing.T) {
	outside := gittest.New(t)
	formattest.Files{
		"root/relative/.git":         "gitdir: ../../.git",
		"root/absolute/.git":         "gitdir: " + filepath.Join(outside.Dir, ".git"),
		"root/common/.git/commondir": "../../../.git",
		"root/text/.git":             "no pointer",
		"root/bare/HEAD":             "ref: refs/heads/main",
	}.WriteTo(t, outside.Dir)
	fsys := openRoot(t, filepath.Join(outside.Dir, "root"))
	for dir, want := range map[string]error{
		"relative": rootfs.ErrOutside, "absolute": rootfs.ErrOutside, "common": rootfs.ErrOutside,
		"text": git.ErrNoRepository, "bare": git.ErrNoRepository,
	} {
		if _, err := git.Open(fsys, dir); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", dir, err, want)
		}
	}
	if s, err := git.OpenBare(fsys, "bare"); err != nil || s.Branch() != "main" {
		t.Errorf("the bare repository is not read: %v", err)
	}
}
