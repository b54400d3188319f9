// Package limit holds the bounds on input that all formats share. They are set
// above what real projects bring, and stated in docs/limits.md.
package limit

import (
	"errors"
	"fmt"
)

const (
	// Manifest bounds the bytes of a manifest and of each file read beside it.
	Manifest = 64 << 20
	// Archive bounds the bytes of a manifest that is a ZIP archive, packed and unpacked.
	Archive = 512 << 20
	// SBOM bounds the bytes of an SBOM, also after decompression.
	SBOM = 1 << 30
	// Depth bounds the nesting of JSON, YAML, TOML, XML and licence expressions.
	Depth = 500
	// Entries bounds the list items and mapping members of a file. Tiny values take
	// far more memory than their bytes.
	Entries = 50_000_000
	// Siblings bounds the entries of one list, mapping or element.
	Siblings = 5_000_000
	// WholeYAML bounds the entries of YAML that cannot be read in pieces.
	WholeYAML = 1_000_000
	// TOML bounds the entries of a TOML file, which are all held twice. Each dot
	// counts as one, since it may open a table.
	TOML = 3_000_000
	// AliasNodes bounds the values that the aliases of a YAML file may add.
	AliasNodes = 1_000_000
	// AliasBytes bounds the text that the aliases of a YAML file may add.
	AliasBytes = 64 << 20
)

// ErrExceeded is wrapped by every error about a limit.
var ErrExceeded = errors.New("over the limit")

// TooLarge returns the error for a file of more than maxBytes.
func TooLarge(maxBytes int64) error {
	size := fmt.Sprintf("%d MiB", maxBytes>>20)
	if maxBytes >= 1<<30 {
		size = fmt.Sprintf("%d GiB", maxBytes>>30)
	}
	return fmt.Errorf("the file is %w of %s; split it, or leave it out", ErrExceeded, size)
}
