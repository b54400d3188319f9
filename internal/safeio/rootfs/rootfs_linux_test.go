package rootfs

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

func TestFilesOfAVCSOpenOnlyInItsView(t *testing.T) {
	t.Chdir(t.TempDir())
	dir, err := Real(".")
	err = errors.Join(err, os.MkdirAll(".git/hooks", 0o755), os.MkdirAll("a/.HG", 0o755), os.Mkdir("cvs", 0o755))
	for _, name := range []string{".git/config", "a/.git", "a/.HG/hgrc", "cvs/LICENSE", ".gitignore"} {
		err = errors.Join(err, os.WriteFile(name, nil, 0o644))
	}
	for link, target := range map[string]string{
		"a/NOTICE": "../.git/config", "a/absolute": dir + "/.git/config", "a/twice": "NOTICE",
		"a/folder": "../.git", "hooks": ".git/hooks", "back": "hooks/../config",
	} {
		err = errors.Join(err, os.Symlink(target, link))
	}
	root, openErr := Open(dir)
	if err := errors.Join(err, openErr); err != nil {
		t.Fatal(err)
	}
	defer root.Close()
	cursor := NewCursor(root)
	defer cursor.Close()

	for name, want := range map[string]error{
		".git/config": ErrVCS, "a/.git": ErrVCS, "a/.HG/hgrc": ErrVCS, "a/NOTICE": ErrVCS, "a/absolute": ErrVCS,
		"a/twice": ErrVCS, "a/folder/config": ErrVCS, "back": ErrVCS, "hooks/../config": ErrVCS,
		"cvs/LICENSE": nil, ".gitignore": nil,
	} {
		for _, fsys := range []fs.FS{root, cursor} {
			if _, err := ReadFile(fsys, name, 1); !errors.Is(err, want) {
				t.Errorf("%s in a %T: got %v, want %v", name, fsys, err, want)
			}
		}
		if _, err := ReadFile(WithVCS(root), name, 1); err != nil {
			t.Errorf("%s in the view: %v", name, err)
		}
	}
}

func TestRealGoesUpFromTheRealWorkingDirectory(t *testing.T) {
	dir, err := Real(t.TempDir())
	if err := errors.Join(err, os.MkdirAll(dir+"/a/b", 0o755), os.Symlink("a/b", dir+"/link")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir + "/link")
	if got, err := Real(".."); got != dir+"/a" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestReadFileStaysInside(t *testing.T) {
	outside, err := Real(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(outside)
	err = errors.Join(
		os.MkdirAll("root/dir", 0o755), os.WriteFile("secret", []byte("out"), 0o644),
		os.WriteFile("root/file", []byte("in"), 0o644), os.WriteFile("root/long", []byte("too long"), 0o644),
		os.Symlink(filepath.Join(outside, "root/file"), "root/absolute"), os.Symlink("../file", "root/dir/relative"),
		os.Symlink(filepath.Join(outside, "secret"), "root/leak"), os.Symlink("../..", "root/dir/up"),
	)
	root, openErr := Open(filepath.Join(outside, "root"))
	if err := errors.Join(err, openErr); err != nil {
		t.Fatal(err)
	}
	defer root.Close()
	for name, want := range map[string]error{
		"file": nil, "absolute": nil, "dir/relative": nil,
		"leak": ErrOutside, "../secret": ErrOutside, "dir/up/secret": ErrOutside,
		"file/below": fs.ErrNotExist, "dir": errIrregular, "long": limit.ErrExceeded,
	} {
		if data, err := ReadFile(root, name, 3); !errors.Is(err, want) || err == nil && string(data) != "in" {
			t.Errorf("%s: got %q, %v; want %v", name, data, err, want)
		}
	}
}
