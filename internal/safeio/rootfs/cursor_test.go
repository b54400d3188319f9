//go:build unix

package rootfs

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestCursorAnswersAsItsFS(t *testing.T) {
	outer, err := Real(t.TempDir())
	dir := filepath.Join(outer, "root")
	at := func(name string) string { return filepath.Join(dir, name) }
	err = errors.Join(err, os.MkdirAll(at("a"), 0o755),
		os.WriteFile(at("../secret"), []byte("secret"), 0o644), os.WriteFile(at("top"), []byte("top"), 0o644),
		os.WriteFile(at("a/file"), []byte("file"), 0o644), syscall.Mkfifo(at("a/pipe"), 0o644),
		os.Symlink("../top", at("a/up")), os.Symlink("../../secret", at("a/out")), os.Symlink("..", at("outdir")))
	fsys, openErr := Open(dir)
	if err := errors.Join(err, openErr); err != nil {
		t.Fatal(err)
	}
	defer fsys.Close()
	cursor := NewCursor(fsys)
	defer cursor.Close()
	for _, name := range []string{
		"top", "a/file", "a/up", "a/out", "a/pipe", "a/pipe/x", "a/none", "outdir/secret", "a/file",
	} {
		if got, want := fmt.Sprint(ReadFile(cursor, name, 100)), fmt.Sprint(ReadFile(fsys, name, 100)); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
