package xmltree

import (
	"fmt"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

var errTooMany = fmt.Errorf("the file is %w of %d elements, or %d in one; split the file",
	limit.ErrExceeded, limit.Entries, limit.Siblings)

// tooManyElements counts without parsing, so that a refusal is quick and takes no
// memory. It leaves every other fault to the parser.
func tooManyElements(source string, maxTotal, maxSiblings int) bool {
	if strings.Count(source, "<") <= maxSiblings {
		return false
	}
	children := []int{0} // of each element that is open
	for total := 0; len(children) > 0 && len(children) <= limit.Depth+1; {
		_, tag, found := strings.Cut(source, "<")
		last := len(children) - 1
		switch {
		case !found:
			return false
		case strings.HasPrefix(tag, "!--"):
			_, source, _ = strings.Cut(tag, "-->")
		case strings.HasPrefix(tag, "![CDATA["):
			_, source, _ = strings.Cut(tag, "]]>")
		case strings.HasPrefix(tag, "?"):
			_, source, _ = strings.Cut(tag, "?>")
		case strings.HasPrefix(tag, "!"):
			source = tag
		case strings.HasPrefix(tag, "/"):
			source, children = tag, children[:last]
		default:
			total++
			children[last]++
			if total > maxTotal || children[last] > maxSiblings {
				return true
			}
			end := tagEnd(tag)
			source = tag[end:]
			if !strings.HasSuffix(tag[:end], "/") {
				children = append(children, 0)
			}
		}
	}
	return false
}

// tagEnd returns the index of the first ">" outside quotes, or the length.
func tagEnd(tag string) int {
	var quote byte
	for i, c := range []byte(tag) {
		switch {
		case quote == 0 && c == '>':
			return i
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		case c == quote:
			quote = 0
		}
	}
	return len(tag)
}
