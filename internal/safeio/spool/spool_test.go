package spool

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

func TestReadAll(t *testing.T) {
	large := bytes.Repeat([]byte("0123456789"), inMemory/9)
	dir := t.TempDir()
	for _, temporary := range []string{dir, filepath.Join(dir, "missing")} {
		t.Setenv("TMPDIR", temporary)
		for _, data := range [][]byte{large[:10], large} {
			if got, err := ReadAll(bytes.NewReader(data), int64(len(data))); err != nil || !bytes.Equal(got, data) {
				t.Errorf("%d bytes come back as %d: %v", len(data), len(got), err)
			}
			if _, err := ReadAll(bytes.NewReader(data), int64(len(data))-1); !errors.Is(err, limit.ErrExceeded) {
				t.Errorf("one byte too many gives %v", err)
			}
		}
	}
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v, %v", left, err)
	}
}
