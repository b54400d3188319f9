// Package charset turns files as people save them into UTF-8.
package charset

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

const (
	byteOrderMark = "\ufeff"
	// endOfFileMark is what the copy command of Windows adds.
	endOfFileMark = "\x1a"
)

// Decode returns data as UTF-8 with no byte-order mark. It reads UTF-16, UTF-32
// and the encoding that an XML file declares; anything else that is not UTF-8 is
// read as Windows-1252, with a warning. The caller gives up data: the result may
// share its memory.
func Decode(data []byte, at graph.Position, report *graph.Report) string {
	text := strings.TrimSuffix(toUTF8(data, at, report), endOfFileMark)
	if !strings.Contains(text, "\n") {
		return strings.ReplaceAll(text, "\r", "\n") // as old Macs end a line
	}
	return text
}

func toUTF8(data []byte, at graph.Position, report *graph.Report) string {
	enc := wideEncoding(data)
	if enc == nil && !utf8.Valid(data) {
		data = bytes.TrimPrefix(data, []byte(byteOrderMark))
		enc = declaredEncoding(data)
		if enc == nil {
			at.Line = 1 + bytes.Count(data[:firstInvalid(data)], []byte("\n"))
			report.Warnf(at, "encoding", "the file is not UTF-8 and is read as Windows-1252; save it as UTF-8")
			return mendWindows1252(data)
		}
	}
	if enc != nil {
		data, _ = enc.NewDecoder().Bytes(data) // these decoders replace bad bytes, and never fail
	}
	return strings.TrimLeft(Share(data), byteOrderMark)
}

// Share returns data as a string without copying it, which for a large SBOM is
// a good part of the peak memory. Nobody may change data afterwards.
func Share(data []byte) string {
	return unsafe.String(unsafe.SliceData(data), len(data))
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or by the
// zero bytes around the ASCII characters that all our formats start with.
func wideEncoding(data []byte) encoding.Encoding {
	if len(data) < 4 {
		return nil
	}
	head := string(data[:4])
	switch {
	case head == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case head[:2] == "\xff\xfe", head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case head[:2] == "\xfe\xff", head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

var xmlEncoding = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)`)
})

// declaredEncoding returns the encoding that an XML file names.
func declaredEncoding(data []byte) encoding.Encoding {
	match := xmlEncoding().FindSubmatch(data[:min(len(data), 256)])
	if match == nil {
		return nil
	}
	squash := strings.NewReplacer("-", "", "_", "", " ", "").Replace
	name := squash(string(match[1]))
	switch strings.ToLower(name) {
	case "latin1":
		return charmap.ISO8859_1
	case "shiftjis", "sjis", "cp932", "windows31j":
		return japanese.ShiftJIS
	case "eucjp":
		return japanese.EUCJP
	case "euckr", "cp949", "ksc56011987":
		return korean.EUCKR
	case "gbk", "gb2312", "gb18030", "cp936":
		return simplifiedchinese.GB18030
	case "big5":
		return traditionalchinese.Big5
	}
	for _, enc := range charmap.All {
		if known, ok := enc.(*charmap.Charmap); ok && strings.EqualFold(squash(known.String()), name) {
			return enc
		}
	}
	return nil
}

// mendWindows1252 converts only the bytes that are not UTF-8, since one pasted
// line is enough to make a file a mixture.
func mendWindows1252(data []byte) string {
	var out strings.Builder
	for {
		valid := firstInvalid(data)
		out.Write(data[:valid])
		if valid == len(data) {
			return out.String()
		}
		out.WriteRune(charmap.Windows1252.DecodeByte(data[valid]))
		data = data[valid+1:]
	}
}

func firstInvalid(data []byte) int {
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			return i
		}
		i += size
	}
	return len(data)
}
