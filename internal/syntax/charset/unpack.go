package charset

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

// IsZIP reports whether a file is a ZIP archive.
func IsZIP(content string) bool { return strings.HasPrefix(content, "PK\x03\x04") }

// Unpack is Decode for a file that may be gzipped, from at most maxBytes. It leaves
// a ZIP archive as it is. If it fails, it reports an error and returns false.
func Unpack(data []byte, maxBytes int64, at graph.Position, report *graph.Report) (string, bool) {
	if bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		var err error
		data, err = gunzip(data, maxBytes)
		if errors.Is(err, limit.ErrExceeded) {
			report.Errorf(at, "limit", "once decompressed, %v", err)
			return "", false
		}
		if err != nil {
			report.Errorf(at, "syntax", "the gzip data is damaged (%v); get the file again", err)
			return "", false
		}
	}
	if IsZIP(Share(data)) {
		return Share(data), true
	}
	return Decode(data, at, report), true
}

// gunzip measures before it allocates, so that refusing a bomb takes no memory.
func gunzip(packed []byte, maxBytes int64) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	size, err := io.Copy(io.Discard, io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, err
	}
	if size > maxBytes {
		return nil, limit.TooLarge(maxBytes)
	}
	if err := r.Reset(bytes.NewReader(packed)); err != nil {
		return nil, err
	}
	data := make([]byte, size)
	_, err = io.ReadFull(r, data)
	return data, err
}
