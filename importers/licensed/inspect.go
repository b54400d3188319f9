package licensed

import (
	"bytes"
	"crypto/sha1"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"sync"

	"github.com/cespare/xxhash/v2"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// contents is what the files of a package hold.
type contents struct {
	files []graph.File
	// digest is licensed's "contents" version, or "" if it cannot be known.
	digest string
	// missing are the files that are not there, in byte order.
	missing  []string
	found    evidence.Findings
	declared []graph.License
}

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// inspect reads each file once: for its hash, the package's digest and evidence.
func (c *contents) inspect(in *importers.Input, p *vendored) {
	buffer := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buffer)
	fsys := rootfs.NewCursor(in.FS)
	defer fsys.Close()
	useComments := !c.found.HasLicense() && len(c.declared) == 0
	digest := xxhash.New()
	regular := 0
	readAll := !p.partial
	for _, name := range slices.Sorted(slices.Values(p.files)) {
		file, sum := graph.File{Path: name}, sha1.New()
		err := copyFile(io.MultiWriter(digest, sum), buffer, fsys, name)
		switch {
		case err == nil:
			regular++
			file.Hashes = []graph.Hash{{Algorithm: "SHA-1", Value: hex.EncodeToString(sum.Sum(nil))}}
			content := charset.Share(buffer.Bytes()) // valid only until the buffer is used again
			c.found.Source(name, content)
			if useComments && !evidence.IsBinary(content) {
				for comment := range comments(content) {
					c.found.Comment(name, comment)
				}
			}
		case errors.Is(err, fs.ErrNotExist):
			c.missing = append(c.missing, name)
		case errors.Is(err, rootfs.ErrOutside):
			readAll = false
			in.Report.Warnf(graph.Position{File: name}, "outside-root", "%v", rootfs.Cause(err))
		case !isDir(in.FS, name):
			readAll = false
			in.Report.Warnf(graph.Position{File: name}, "unreadable",
				"%v; the file is not hashed or searched", rootfs.Cause(err))
		}
		c.files = append(c.files, file)
	}
	if regular > 0 && readAll {
		c.digest = strconv.FormatUint(digest.Sum64(), 16)
	}
}

func (c *contents) lacks(name string) bool {
	_, missing := slices.BinarySearch(c.missing, name)
	return missing
}

// copyFile copies a file of any size to w, and leaves its start in head.
func copyFile(w io.Writer, head *bytes.Buffer, fsys fs.FS, name string) error {
	file, err := fsys.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	head.Reset()
	n, err := head.ReadFrom(io.LimitReader(file, limit.Manifest))
	if err == nil {
		_, err = w.Write(head.Bytes())
	}
	if err == nil && n == limit.Manifest {
		_, err = io.Copy(w, file)
	}
	return err
}
