package charset

import (
	"math/bits"
	"unicode/utf8"
)

// PlainRun returns how many bytes at the start of s stand for themselves in a JSON
// string, and are ASCII. It looks at eight at a time, as one number.
func PlainRun(s string) int {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	rest := s
	for ; len(rest) >= 8; rest = rest[8:] {
		word := uint64(rest[0]) | uint64(rest[1])<<8 | uint64(rest[2])<<16 | uint64(rest[3])<<24 |
			uint64(rest[4])<<32 | uint64(rest[5])<<40 | uint64(rest[6])<<48 | uint64(rest[7])<<56
		// A subtraction sets the high bit of each byte that is too small for it.
		control := word - ones*' '
		quote := (word ^ ones*'"') - ones
		backslash := (word ^ ones*'\\') - ones
		if found := (word | control | quote | backslash) & highBits; found != 0 {
			return len(s) - len(rest) + bits.TrailingZeros64(found)/8
		}
	}
	for rest != "" && isPlain(rest[0]) {
		rest = rest[1:]
	}
	return len(s) - len(rest)
}

func isPlain(c byte) bool { return ' ' <= c && c < utf8.RuneSelf && c != '"' && c != '\\' }
