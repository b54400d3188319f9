// Package digest knows the hash algorithms by all their spellings.
package digest

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// algorithms lists the graph's name of each, and its length in hex digits; 0 is
// any length. SHA-1-GIT is the SHA-1 that git gives a blob.
var algorithms = [...]struct {
	name   string
	digits int
}{
	{"SHA-256", 64}, {"SHA-1", 40}, {"SHA-512", 128}, {"MD5", 32}, {"SHA-384", 96}, {"SHA-224", 56},
	{"SHA3-224", 56}, {"SHA3-256", 64}, {"SHA3-384", 96}, {"SHA3-512", 128}, {"SHA-1-GIT", 40},
	{"BLAKE2b-256", 64}, {"BLAKE2b-384", 96}, {"BLAKE2b-512", 128}, {"BLAKE3", 0},
	{"Streebog-256", 64}, {"Streebog-512", 128}, {"MD2", 32}, {"MD4", 32}, {"MD6", 0}, {"ADLER32", 8},
}

// New returns a hash with its algorithm under the graph's name and its digits in
// lower case. What it does not know, it keeps as it is.
func New(algorithm, value string) graph.Hash {
	h := graph.Hash{Algorithm: strings.TrimSpace(algorithm), Value: strings.TrimSpace(value)}
	for _, a := range algorithms {
		if sameName(a.name, h.Algorithm) {
			h.Algorithm = a.name
			break
		}
	}
	if !isHex(h.Value, false) && isHex(h.Value, true) {
		h.Value = strings.ToLower(h.Value)
	}
	return h
}

// Valid reports whether the algorithm is known and the value could come from it.
func Valid(h graph.Hash) bool {
	digits, known := Digits(h.Algorithm)
	hasLength := len(h.Value) == digits || digits == 0 && len(h.Value)%2 == 0
	return known && hasLength && isHex(h.Value, false)
}

// Digits returns the length of an algorithm's values, or 0 if it varies.
func Digits(algorithm string) (digits int, known bool) {
	for _, a := range algorithms {
		if a.name == algorithm {
			return a.digits, true
		}
	}
	return 0, false
}

// sameName compares without regard to case and punctuation.
func sameName(a, b string) bool {
	for {
		a, b = trimPunctuation(a), trimPunctuation(b)
		if a == "" || b == "" || a[0]|0x20 != b[0]|0x20 {
			return a == "" && b == ""
		}
		a, b = a[1:], b[1:]
	}
}

func trimPunctuation(s string) string {
	if s != "" && (s[0] == '-' || s[0] == '_' || s[0] == ' ') {
		return s[1:]
	}
	return s
}

// isHex looks each digit up in a set of bits. Comparing it with ranges is several
// times slower, since no branch on a hash's digits can be predicted.
func isHex(s string, anyCase bool) bool {
	digits := uint64(0x3ff | 0x3f<<('a'-'0'))
	if anyCase {
		digits |= 0x3f << ('A' - '0')
	}
	for _, c := range []byte(s) {
		if digits>>(c-'0')&1 == 0 {
			return false
		}
	}
	return s != ""
}
