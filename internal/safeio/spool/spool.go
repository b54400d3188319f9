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
	size   int64
	// memoryOnly says that there is nowhere to put a temporary file.
	memoryOnly bool
}

func (s *Spool) Write(p []byte) (int, error) {
	s.size += int64(len(p))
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

// Size returns the number of bytes that were written.
func (s *Spool) Size() int64 { return s.size }

// Reader returns all that was written, from the start at each call.
func (s *Spool) Reader() io.Reader {
	memory := bytes.NewReader(s.memory.Bytes())
	if s.file == nil {
		return memory
	}
	return io.MultiReader(memory, io.NewSectionReader(s.file, 0, 1<<62))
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
	if err := s.Fill(r, maxBytes); err != nil {
		return nil, err
	}
	return s.Bytes(maxBytes)
}

// Fill reads r to its end, or until it is known to have more than maxBytes.
func (s *Spool) Fill(r io.Reader, maxBytes int64) error {
	_, err := io.Copy(s, io.LimitReader(r, maxBytes+1))
	return err
}

// Bytes returns all that was written, if it is at most maxBytes.
func (s *Spool) Bytes(maxBytes int64) ([]byte, error) {
	if s.size > maxBytes {
		return nil, limit.TooLarge(maxBytes)
	}
	if s.file == nil {
		return s.memory.Bytes(), nil
	}
	data := make([]byte, s.size)
	_, err := io.ReadFull(s.Reader(), data)
	return data, err
}
