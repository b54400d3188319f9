package parse

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

const noBreakSpace = "\u00a0"

// expandLeadingTabs indents with spaces, and returns the first line it changed.
// A tab is one step of the lines that have spaces.
func expandLeadingTabs(source string) (spaced string, first int) {
	tab := "  "
	for line := range strings.Lines(source) {
		if indent, body := cutIndent(line); indent != "" && !strings.Contains(indent, "\t") && !isFiller(body) {
			tab = indent[:min(len(indent), 8)]
			break
		}
	}
	var out strings.Builder
	number := 0
	for line := range strings.Lines(source) {
		number++
		indent, body := cutIndent(line)
		if first == 0 && strings.Contains(indent, "\t") {
			first = number
		}
		out.WriteString(strings.ReplaceAll(indent, "\t", tab))
		out.WriteString(body)
	}
	return out.String(), first
}

func cutIndent(line string) (indent, body string) {
	body = strings.TrimLeft(line, " \t")
	return line[:len(line)-len(body)], body
}

// checkIndentation refuses a key that no-break spaces indent, as in text from a web
// page. That is valid YAML, in which the key belongs to another mapping than it seems.
func (d *document) checkIndentation() bool {
	if !strings.Contains(d.source, noBreakSpace) {
		return true
	}
	for i, t := range d.tokens {
		if key := uint32(i - 1); t.keyed && strings.HasPrefix(d.text(key), noBreakSpace) {
			d.report.Errorf(d.position(key), "syntax",
				"the line is indented with no-break spaces; replace them with plain ones")
			return false
		}
	}
	return true
}

// yamlError reports what the library said of a text that starts after lineOffset.
func (d *document) yamlError(err error, lineOffset int) bool {
	at := graph.Position{File: d.file, Line: 1}
	message := strings.TrimPrefix(err.Error(), "yaml: ")
	if _, err := fmt.Sscanf(message, "line %d:", &at.Line); err == nil {
		_, message, _ = strings.Cut(message, ": ")
	}
	at.Line += lineOffset
	if strings.Contains(message, "exceeded max depth") {
		return d.tooDeep(at)
	}
	if offset := findUnplaced(d.source, message); offset >= 0 {
		at.Line = d.atOffset(uint32(offset)).Line
	}
	d.report.Errorf(at, "syntax", "not valid YAML: %s; %s", message, d.yamlRemedy(message, at.Line))
	return false
}

// findUnplaced returns the offset of a fault for which the library names no line, or -1.
func findUnplaced(source, message string) int {
	if rest, ok := strings.CutPrefix(message, "unknown anchor '"); ok {
		return strings.Index(source, "*"+strings.TrimSuffix(rest, "' referenced"))
	}
	if strings.HasPrefix(message, "control characters") {
		return strings.IndexFunc(source, func(r rune) bool {
			return unicode.IsControl(r) && !strings.ContainsRune("\t\r\n\u0085", r)
		})
	}
	return -1
}

// yamlRemedy looks for what cannot be seen, in the lines around the one that the
// library names: it is often one off.
func (d *document) yamlRemedy(message string, line int) string {
	if strings.HasPrefix(message, "control characters") {
		return "remove it, or write it as an escape in double quotes"
	}
	number := 0
	for text := range strings.Lines(d.source) {
		number++
		if number < line-1 || number > line+1 {
			continue
		}
		switch indent, body := cutIndent(text); {
		case strings.HasPrefix(body, "```"):
			return "remove the Markdown fence around the text"
		case strings.Contains(indent, "\t"):
			return fmt.Sprintf("replace the tabs in line %d with spaces", number)
		case strings.Contains(body, noBreakSpace):
			return fmt.Sprintf("replace the no-break space in line %d with a plain one", number)
		}
	}
	return "check the indentation, and quote values that hold a colon or start with a symbol"
}
