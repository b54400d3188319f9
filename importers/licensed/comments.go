package licensed

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

// comments yields copies of the texts of the /* */ comments that mention a
// copyright. Like licensed, it knows nothing of the language around them.
func comments(content string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for {
			start := strings.Index(content, "/*")
			if start < 0 {
				return
			}
			length := strings.Index(content[start+2:], "*/")
			if length < 0 {
				return
			}
			comment := content[start : start+length+4]
			content = content[start+len(comment):]
			lower := strings.ToLower(comment)
			hasSign := strings.Contains(lower, "(c)") || strings.Contains(comment, "©")
			if !hasSign && !strings.Contains(lower, "copyright") {
				continue
			}
			decoded := charset.Decode([]byte(comment), graph.Position{}, new(graph.Report))
			if !yield(commentText(decoded)) {
				return
			}
		}
	}
}

// commentText takes from each line as much decoration as stands before the
// comment's first word.
func commentText(comment string) string {
	var out strings.Builder
	indent := -1
	for line := range strings.Lines(strings.ReplaceAll(comment, "\r\n", "\n")) {
		if indent < 0 {
			i := strings.IndexFunc(line, isWordRune)
			if i < 0 {
				out.WriteByte('\n')
				continue
			}
			// licensed would take "©" and the "(" of "(c)" for decoration.
			decoration, _, _ := strings.Cut(line[:i], "©")
			indent = utf8.RuneCountInString(strings.TrimSuffix(decoration, "("))
		}
		for range indent {
			r, size := utf8.DecodeRuneInString(line)
			if size == 0 || r == '\n' || isWordRune(r) {
				break
			}
			line = line[size:]
		}
		out.WriteString(line)
	}
	return out.String()
}

func isWordRune(r rune) bool {
	isAlphanumeric := unicode.IsLetter(r) || unicode.IsDigit(r)
	return r == '_' || r < utf8.RuneSelf && isAlphanumeric
}
