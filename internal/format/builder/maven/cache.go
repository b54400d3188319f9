package maven

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

// cache is the folder that keeps one server's answers, or "" for none. It is
// only a saving, so a failure to write it is no fault.
type cache string

const absentSuffix = ".absent"

// newCache names the folder by a digest of the address, less its login and query.
func newCache(dir string, base *url.URL) cache {
	if dir == "" {
		return ""
	}
	id := sha256.Sum256([]byte(base.Scheme + "://" + base.Host + strings.TrimRight(base.Path, "/")))
	return cache(filepath.Join(dir, "maven", hex.EncodeToString(id[:16])))
}

func (c cache) path(name string) string { return filepath.Join(string(c), filepath.FromSlash(name)) }

// load returns an answer, which may be that the file is absent.
func (c cache) load(name string) (data []byte, absent, ok bool) {
	if c == "" {
		return nil, false, false
	}
	if data, err := os.ReadFile(c.path(name)); err == nil {
		return data, false, true
	}
	_, err := os.Stat(c.path(name + absentSuffix))
	return nil, err == nil, err == nil
}

func (c cache) store(name string, data []byte) {
	if c != "" && os.MkdirAll(filepath.Dir(c.path(name)), 0o700) == nil {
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
	if errors.Join(err, temporary.Close()) != nil || os.Rename(temporary.Name(), target) != nil {
		os.Remove(temporary.Name())
	}
}
