package weburl

import (
	"strconv"
	"strings"
)

// word is a run of text with no white space, in which all escapes are undone. URLs
// are looked for in this form, so that no way to escape one needs rules of its own.
type word struct {
	text string
	// offsets has the position of each byte in the source, and then the source's length.
	// depths has how many times each byte was percent-encoded. Both are nil if the
	// source has no escapes.
	offsets, depths []int32

	// isValue says that the word starts a string, and endsAtSpace that prose follows.
	isValue, endsAtSpace bool
	keepBadges           bool
}

func unescape(source string) *word {
	if !strings.ContainsAny(source, `%\;`) {
		return &word{text: source}
	}
	w := &word{offsets: make([]int32, 0, len(source)+1), depths: make([]int32, 0, len(source))}
	text := make([]byte, 0, len(source))
	for i := 0; i < len(source); {
		c, size, depth := firstByte(source[i:])
		text = append(text, c)
		w.offsets = append(w.offsets, int32(i))
		w.depths = append(w.depths, depth)
		i += size
	}
	w.text = string(text)
	w.offsets = append(w.offsets, int32(len(source)))
	return w
}

// firstByte returns the byte that a text starts with once it is unescaped, the size
// of its escape, and the number of percent-encodings in that.
func firstByte(text string) (c byte, size int, depth int32) {
	c, size, depth = firstPercentDecoded(text)
	for c == '&' {
		n := ampersandEntityLength(text[size:])
		if n == 0 {
			break
		}
		size += n
	}
	return c, size, depth
}

func firstPercentDecoded(text string) (c byte, size int, depth int32) {
	c, size = firstJSONByte(text)
	for c == '%' {
		decoded, ok := hexByte(text[size:])
		if !ok {
			break
		}
		c = decoded
		size += 2
		depth++
	}
	return c, size, depth
}

// firstJSONByte undoes the escapes that JSON has for printable ASCII.
func firstJSONByte(text string) (c byte, size int) {
	if strings.HasPrefix(text, `\/`) || strings.HasPrefix(text, `\\`) {
		return text[1], 2
	}
	if digits, ok := strings.CutPrefix(text, `\u00`); ok {
		if c, ok := hexByte(digits); ok {
			return c, len(`\u0000`)
		}
	}
	return text[0], 1
}

// ampersandEntityLength returns the length of the rest of "&amp;", if a text starts with it.
func ampersandEntityLength(text string) int {
	for _, name := range []string{"amp", "#38", "#038", "#x26"} {
		if len(text) == len(name) || !hasPrefixFold(text, name) {
			continue
		}
		if c, size, _ := firstPercentDecoded(text[len(name):]); c == ';' {
			return len(name) + size
		}
	}
	return 0
}

// hexByte decodes the two hexadecimal digits that a text starts with.
func hexByte(text string) (byte, bool) {
	if !isHexPair(text) {
		return 0, false
	}
	c, err := strconv.ParseUint(text[:2], 16, 8)
	return byte(c), err == nil
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}

func hasSuffixFold(text, suffix string) bool {
	return len(text) >= len(suffix) && strings.EqualFold(text[len(text)-len(suffix):], suffix)
}

// offset returns where a position of the word lies in its source.
func (w *word) offset(i int) int {
	if w.offsets == nil {
		return i
	}
	return int(w.offsets[i])
}

func (w *word) depth(i int) int32 {
	if w.depths == nil {
		return 0
	}
	return w.depths[i]
}

// delimiter returns the position of the first of some characters in a span, or the
// span's end. It skips those that are encoded more often than depth: they are data.
func (w *word) delimiter(within span, chars string, depth int32) int {
	i := indexAnyFrom(w.text[:within.end], within.start, chars)
	for i < within.end && w.depth(i) > depth {
		i = indexAnyFrom(w.text[:within.end], i+1, chars)
	}
	return i
}
