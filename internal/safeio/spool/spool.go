// Package spool holds a stream of unknown size: in memory while it is small, and
// in a nameless temporary file once it is large.
package spool

import (
	"bytes"
	"io"
	"os"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

const inMemory = 16 << 20

// Spool is a buffer. The zero value is empty; Close releases it.
type Spool struct {
	memory bytes.Buffer
	file   *os.File
	// memoryOnly says that there is nowhere to put a temporary file.
	memoryOnly bool
}

func (s *Spool) Write(p []byte) (int, error) {
	if s.file == nil && !s.memoryOnly && s.memory.Len()+len(p) > inMemory {
		s.openFile()
	}
	if s.file != nil {
		return s.file.Write(p)
	}
	return s.memory.Write(p)
}

func (s *Spool) openFile() {
	file, err := os.CreateTemp("", "manifest2sbom-")
	if err != nil {
		s.memoryOnly = true
		return
	}
	s.file = file
	_ = os.Remove(file.Name()) // where an open file cannot be removed, Close does it
}

// Reader returns all that was written.
func (s *Spool) Reader() io.Reader {
	if s.file == nil {
		return &s.memory
	}
	return io.MultiReader(&s.memory, io.NewSectionReader(s.file, 0, 1<<62))
}

// Close removes the temporary file.
func (s *Spool) Close() {
	if s.file != nil {
		s.file.Close()
		os.Remove(s.file.Name())
	}
}

// ReadAll reads r to its end. Refusing more than maxBytes takes little memory.
func ReadAll(r io.Reader, maxBytes int64) ([]byte, error) {
	var s Spool
	defer s.Close()
	size, err := io.Copy(&s, io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, err
	}
	if size > maxBytes {
		return nil, limit.TooLarge(maxBytes)
	}
	if s.file == nil {
		return s.memory.Bytes(), nil
	}
	data := make([]byte, size)
	_, err = io.ReadFull(s.Reader(), data)
	return data, err
}
