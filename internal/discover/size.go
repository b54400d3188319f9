package discover

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/envelope"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

// How much of a file is looked at before it is read: of one that may well be an SBOM,
// and of each of the many others in a search.
const (
	largeHead = 256 << 10
	smallHead = 8 << 10
)

// limitByName returns the lowest limit that is certain before a file is opened.
func (f *finder) limitByName(name string) int64 {
	switch {
	case len(f.primaryByName(strings.TrimSuffix(name, ".gz"))) > 0:
		return limit.Manifest
	case slices.ContainsFunc(f.Importers, readsSBOMs):
		return limit.SBOM
	}
	return limit.Archive
}

// limitOfFile is limitByContent for a file. A fault is left for the reading to report.
func (f *finder) limitOfFile(fsys fs.FS, name string, maxBytes int64) int64 {
	file, err := fsys.Open(name)
	if err != nil {
		return maxBytes
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return maxBytes
	}
	return f.limitByContent(maxBytes, file, info.Size())
}

// limitByContent lowers a limit for a file of some size that is no SBOM, so that a
// manifest under an unknown name is refused before it fills the memory.
func (f *finder) limitByContent(maxBytes int64, r io.Reader, size int64) int64 {
	isNamedSBOM := f.From != "" && readsSBOMs(f.Importers[0])
	if maxBytes <= limit.Manifest || size > maxBytes || isNamedSBOM {
		return maxBytes
	}
	content, isCompressed := decompressed(r)
	if size <= limit.Manifest && !isCompressed {
		return maxBytes
	}
	head := readHead(content, largeHead)
	switch {
	case charset.IsZIP(charset.Share(head)):
		return min(maxBytes, limit.Archive)
	case f.sniffSBOM(head, content):
		return maxBytes
	}
	return limit.Manifest
}

// sniffSBOM is holdsSBOM for a file of any size, given its first largeHead bytes and the rest.
func (f *finder) sniffSBOM(head []byte, rest io.Reader) bool {
	text := decodeQuietly(head)
	if f.holdsSBOM(text) {
		return true
	}
	if len(head) < largeHead {
		return false
	}
	// The keys that mark an SBOM may come last.
	whole := io.LimitReader(io.MultiReader(bytes.NewReader(head), rest), limit.SBOM)
	isJSON := strings.HasPrefix(strings.TrimSpace(text), "{")
	return f.holdsSBOM(outline(whole, isJSON) + "\n" + text)
}

// holdsSBOM reports whether a file is an SBOM, or an envelope that may hold one.
func (f *finder) holdsSBOM(content string) bool { return f.isSBOM(content) || envelope.Detect(content) }

// decompressed returns the content of a file that may be gzipped.
func decompressed(r io.Reader) (content io.Reader, isCompressed bool) {
	buffered := bufio.NewReader(r)
	if magic, _ := buffered.Peek(2); string(magic) != "\x1f\x8b" {
		return buffered, false
	}
	unpacked, err := gzip.NewReader(buffered)
	if err != nil {
		return buffered, false
	}
	return unpacked, true
}

// readHead returns what can be read of the start of a file.
func readHead(r io.Reader, size int64) []byte {
	head, _ := io.ReadAll(io.LimitReader(r, size))
	return head
}

func decodeQuietly(data []byte) string {
	return charset.Decode(slices.Clone(data), graph.Position{}, &graph.Report{})
}
