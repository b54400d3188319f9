package dependencytrack

import (
	"encoding/hex"
	"fmt"
	"strings"
	"unicode/utf8"
)

// storedPURL returns a purl with the escapes that the server gives it. Its library,
// packageurl-java 1.5.0, decodes each part and encodes it again, which can make a
// purl several times as long. The library also sorts the qualifiers, which does
// not change the length.
func storedPURL(text string) string {
	rest, subpath, _ := strings.Cut(text, "#")
	rest, query, _ := strings.Cut(rest, "?")
	scheme, path, _ := strings.Cut(rest, "/")
	if path == "" {
		return text
	}
	version := ""
	if at := strings.LastIndexByte(path, '@'); at > 0 {
		path, version = path[:at], "@"+reencode(path[at+1:])
	}
	stored := scheme + "/" + reencodePath(path) + version
	separator := "?"
	for qualifier := range strings.SplitSeq(query, "&") {
		key, value, _ := strings.Cut(qualifier, "=")
		if value != "" {
			stored += separator + key + "=" + reencode(value)
			separator = "&"
		}
	}
	if subpath != "" {
		stored += "#" + reencodePath(subpath)
	}
	return stored
}

func reencodePath(path string) string {
	segments := strings.FieldsFunc(path, func(r rune) bool { return r == '/' })
	for i, segment := range segments {
		segments[i] = reencode(segment)
	}
	return strings.Join(segments, "/")
}

// reencode repeats the library's two faults. It decodes each escaped byte as a
// character of its own, and it writes a byte beyond ASCII as a negative 32-bit number.
func reencode(part string) string {
	var out strings.Builder
	for _, c := range decodeAsLatin1(part) {
		if isUnreserved(c) {
			out.WriteByte(c)
		} else {
			fmt.Fprintf(&out, "%%%X", uint32(int8(c)))
		}
	}
	return out.String()
}

func decodeAsLatin1(part string) []byte {
	var decoded []byte
	for i := 0; i < len(part); i++ {
		if part[i] == '%' && i+2 < len(part) {
			code, err := hex.DecodeString(part[i+1 : i+3])
			if err == nil {
				decoded = utf8.AppendRune(decoded, rune(code[0]))
				i += 2
				continue
			}
		}
		decoded = append(decoded, part[i])
	}
	return decoded
}

func isUnreserved(c byte) bool {
	isLetter := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
	return isLetter || strings.IndexByte("0123456789-._~", c) >= 0
}
