package rootfs

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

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
