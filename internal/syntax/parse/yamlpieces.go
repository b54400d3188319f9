package parse

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"

	"gopkg.in/yaml.v3"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

// The library takes 200 bytes for each value, and holds on to all of them. So a
// large file is cut between the entries of its blocks, and given to it in pieces.
// A cut in the wrong place, as within quotes or between an anchor and its alias,
// makes a piece that does not parse; then the file is read whole.
const (
	pieceBytes = 256 << 10
	// maxCutDepth bounds how often one line is looked at.
	maxCutDepth = 16
)

// block is a run of the entries of a list or a mapping. Its text starts at the
// column of the first, and ends with a whole line.
type block struct {
	text         string
	line, column int
}

type cutter struct {
	yamlCopier
	pieceBytes int
	// fault is what the library said of a piece, which starts after lineOffset.
	fault error
}

// blockStart matches a dash or a simple key, and the blanks after it.
var blockStart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:-|([A-Za-z_][\w.-]{0,99}):)(?: +|\r?\n)`)
})

func (c *cutter) file() bool {
	if hasOddLineBreak(c.source) {
		return false
	}
	source, line := c.source, 1
	if first, rest, _ := strings.Cut(source, "\n"); strings.TrimRight(first, " \r") == "---" {
		source, line = rest, 2
	}
	b, ok := findBlock(source, line)
	return ok && c.block(b, false)
}

// hasOddLineBreak finds the breaks that the library knows, and the cutter does not.
func hasOddLineBreak(source string) bool {
	return strings.Count(source, "\r") > strings.Count(source, "\r\n") ||
		strings.Contains(source, "\u0085") || strings.Contains(source, "\u2028") || strings.Contains(source, "\u2029")
}

// findBlock skips the blank lines and comments before a block.
func findBlock(text string, line int) (block, bool) {
	for row := range strings.Lines(text) {
		if body := strings.TrimLeft(row, " "); !isFiller(body) {
			column := len(row) - len(body)
			return block{text[column:], line, column}, blockStart().MatchString(body)
		}
		if strings.ContainsFunc(row, func(r rune) bool { return isUnusual(r) && r != '\t' && r != '\r' }) {
			break // the library may refuse this comment, and would not see it
		}
		text, line = text[len(row):], line+1
	}
	return block{}, false
}

func isFiller(body string) bool {
	return body == "" || body == "\n" || body == "\r\n" || body[0] == '#'
}

// startsWith reports whether a text starts with a sign that stands alone.
func startsWith(text string, sign byte) bool {
	return text != "" && text[0] == sign && (len(text) == 1 || strings.IndexByte(" \t\r\n", text[1]) >= 0)
}

func (b block) kind() Kind {
	if startsWith(b.text, '-') {
		return List
	}
	return Map
}

// cut yields the block in runs of at most size bytes, or else of one entry.
func (b block) cut(size int) iter.Seq[block] {
	return func(yield func(block) bool) {
		// A run starts at from, and its last entry so far at entry. Both are offsets
		// of lines; the first line has lost its indentation.
		from, entry := -b.column, -b.column
		emit := func(end int) bool {
			run := block{b.text[from+b.column : end], b.line, b.column}
			from, b.line = end, b.line+strings.Count(run.text, "\n")
			return yield(run)
		}
		offset, isList := 0, b.kind() == List
		for row := range strings.Lines(b.text) {
			body := strings.TrimLeft(row, " ")
			isAtColumn := offset > 0 && len(row)-len(body) == b.column && !isFiller(body)
			if isAtColumn && startsWith(body, '-') == isList && !startsWith(body, ':') {
				if offset-from > size && entry > from && !emit(entry) {
					return
				}
				entry = offset
			}
			offset += len(row)
		}
		if offset-from <= size || entry == from || emit(entry) {
			emit(offset)
		}
	}
}

// inner returns the block that is the value of a run's first entry, with its key.
func (b block) inner() (key string, inner block, ok bool) {
	start := blockStart().FindStringSubmatch(b.text)
	if start == nil {
		return "", block{}, false
	}
	key, rest := start[1], b.text[len(start[0]):]
	if !strings.HasSuffix(start[0], "\n") {
		return key, block{rest, b.line, b.column + len(start[0])}, key == "" && blockStart().MatchString(rest)
	}
	inner, ok = findBlock(rest, b.line+1)
	isUnindentedList := inner.column == b.column && key != "" && inner.kind() == List
	return key, inner, ok && (inner.column > b.column || isUnindentedList)
}

func (c *cutter) block(b block, keyed bool) bool {
	c.depth++
	defer func() { c.depth-- }()
	index := len(c.tokens)
	c.add(token{kind: b.kind(), keyed: keyed}, b)
	var keys []uint32
	siblings := 0
	for run := range b.cut(c.pieceBytes) {
		first := uint32(len(c.tokens))
		key, inner, ok := run.inner()
		switch {
		case !ok || len(run.text) <= c.pieceBytes || c.depth == maxCutDepth:
			ok = c.piece(run, b.kind(), &keys)
		case key == "":
			ok = c.block(inner, false)
		default:
			keys = append(keys, uint32(len(c.tokens)))
			c.add(c.stash(token{kind: String}, key), run)
			ok = c.block(inner, true)
		}
		if !ok {
			return false
		}
		siblings += c.countValues(first, b.kind())
		if siblings > limit.Siblings {
			return c.tooManySiblings(index)
		}
	}
	c.settleRepeats(keys)
	c.end(index)
	return true
}

// countValues counts the entries of a container of that kind, from a token on.
func (c *cutter) countValues(first uint32, kind Kind) (count int) {
	for i := first; int(i) < len(c.tokens); i = c.after(i) {
		if kind == List || c.tokens[i].keyed {
			count++
		}
	}
	return count
}

func (c *cutter) add(t token, at block) {
	c.tokens = append(c.tokens, t)
	c.places = append(c.places, place{int32(at.line), int32(at.column + 1)})
}

// piece has the library read a run, and copies its entries.
func (c *cutter) piece(run block, kind Kind, keys *[]uint32) bool {
	// The end of a document, or of the block, would go unnoticed at the end of a piece.
	endsDocument := strings.Contains(run.text, "\n---") || strings.Contains(run.text, "\n...")
	if endsDocument || countEntries(run.text) > limit.WholeYAML {
		return false
	}
	// At the start of a piece, a tag would be taken for that of the block.
	if strings.HasPrefix(run.text, "!") {
		return false
	}
	c.lineOffset = run.line - 1
	n, next, err := decodeYAML(strings.Repeat(" ", run.column) + run.text)
	c.fault = err
	if err != nil || next > 0 {
		return false
	}
	if yamlKind(n) != kind || n.Style != 0 || n.Anchor != "" {
		return false
	}
	if kind == List {
		return c.items(n)
	}
	hasMergeKey := slices.ContainsFunc(n.Content, func(n *yaml.Node) bool { return n.Tag == "!!merge" })
	return !hasMergeKey && c.members(n, keys, nil)
}

// countEntries returns no less than the entries of a YAML text, without parsing it.
func countEntries(text string) (count int) {
	for i := range len(text) {
		switch c := text[i]; c {
		case ',', '[', '{':
			count++
		case '-', ':', '?':
			if startsWith(text[i:], c) {
				count++
			}
		}
	}
	return count
}
