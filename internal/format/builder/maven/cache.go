package maven

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

// cache is the folder that keeps one server's answers, or "" for none. It is
// only a saving, so a failure to write it is no fault.
type cache string

const absentSuffix = ".absent"

var errNotCached = errors.New("not cached")

// newCache names the folder by a digest of the address, less its login and query.
func newCache(dir string, base *url.URL) cache {
	if dir == "" {
		return ""
	}
	id := sha256.Sum256([]byte(base.Scheme + "://" + base.Host + strings.TrimRight(base.Path, "/")))
	return cache(filepath.Join(dir, "maven", hex.EncodeToString(id[:16])))
}

func (c cache) path(name string) string { return filepath.Join(string(c), filepath.FromSlash(name)) }

// load returns a cached file. It returns [fs.ErrNotExist] if the server is known
// to lack the file, and errNotCached if the server must be asked.
func (c cache) load(name string) ([]byte, error) {
	if c == "" {
		return nil, errNotCached
	}
	if data, err := os.ReadFile(c.path(name)); err == nil {
		return data, nil
	}
	if _, err := os.Stat(c.path(name + absentSuffix)); err == nil {
		return nil, fs.ErrNotExist
	}
	return nil, errNotCached
}

func (c cache) store(name string, data []byte) {
	if c == "" {
		return
	}
	if err := os.MkdirAll(filepath.Dir(c.path(name)), 0o700); err == nil {
		c.write(name, data)
	}
}

// storeAbsence does nothing unless another file of the package is cached: a
// release does not change, but one that is missing may yet be published.
func (c cache) storeAbsence(name string) {
	if c != "" {
		c.write(name+absentSuffix, nil)
	}
}

// write puts a file in place whole, since other runs share the cache.
func (c cache) write(name string, data []byte) {
	target := c.path(name)
	temporary, err := os.CreateTemp(filepath.Dir(target), ".partial-*")
	if err != nil {
		return
	}
	_, err = temporary.Write(data)
	err = errors.Join(err, temporary.Close())
	if err == nil {
		err = os.Rename(temporary.Name(), target)
	}
	if err != nil {
		os.Remove(temporary.Name())
	}
}
