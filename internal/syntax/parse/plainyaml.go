package parse

import (
	"strings"
	"unicode/utf8"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

// plainParser reads the YAML that nearly all files keep to, in a tenth of the
// library's time and memory: blocks, comments, lists in brackets on one line, and
// scalars that are on one line, literal, or broken with a backslash. At anything
// else, right or wrong, it gives up, and the library reads the file. A fuzz test
// holds it to the library's answers.
type plainParser struct {
	*document
	pos int
	// indent is that of the line that pos is in, or -1 after the last.
	indent int
	// at is the place of the offset counted, which only moves forward.
	at      place
	counted int
	depth   int
	keys    []uint32
}

func (d *document) parsePlainYAML(entries int) bool {
	if strings.ContainsFunc(d.source, isUnusual) {
		return false
	}
	room := 2*entries + 1 // a key and a value
	d.tokens, d.places = make([]token, 0, room), make([]place, 0, room)
	p := plainParser{document: d, at: place{1, 1}}
	p.nextLine()
	if p.indent == 0 && p.skip("---\n") {
		p.nextLine()
	}
	return p.indent >= 0 && p.block(false) && p.indent < 0
}

// isUnusual tells the characters that YAML refuses, or has rules of its own for.
func isUnusual(r rune) bool {
	switch {
	case r <= '~':
		return r < ' ' && r != '\n'
	case r < 0xa0: // control characters
		return true
	}
	return r == '\u2028' || r == '\u2029' || r == '\ufeff' || isNoCharacter(r)
}

// isNoCharacter also takes in the replacement character, which stands for bad UTF-8.
func isNoCharacter(r rune) bool { return utf8.RuneError <= r && r <= 0xffff }

func (p *plainParser) rest() string { return p.source[p.pos:] }

func (p *plainParser) skip(prefix string) bool {
	found := strings.HasPrefix(p.rest(), prefix)
	if found {
		p.pos += len(prefix)
	}
	return found
}

func (p *plainParser) skipSpaces() int {
	start := p.pos
	for p.pos < len(p.source) && p.source[p.pos] == ' ' {
		p.pos++
	}
	return p.pos - start
}

// nextLine goes from the start of a line to the next thing that is no comment.
func (p *plainParser) nextLine() {
	for p.indent = p.skipSpaces(); p.pos < len(p.source); p.indent = p.skipSpaces() {
		if c := p.source[p.pos]; c != '\n' && c != '#' {
			return
		}
		p.pos += lineLength(p.rest())
	}
	p.indent = -1
}

// lineLength includes the line break.
func lineLength(s string) int {
	if n := strings.IndexByte(s, '\n'); n >= 0 {
		return n + 1
	}
	return len(s)
}

// endLine goes on to the next line if no more than a comment is left in this one.
func (p *plainParser) endLine() bool {
	p.skipSpaces()
	if rest := p.rest(); rest != "" && rest[0] != '\n' && (rest[0] != '#' || p.source[p.pos-1] != ' ') {
		return false
	}
	p.pos += lineLength(p.rest())
	p.nextLine()
	return true
}

// add appends a token that starts at an offset, and returns its index.
func (p *plainParser) add(t token, start int) int {
	passed := p.source[p.counted:start]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		p.at = place{p.at.line + int32(strings.Count(passed[:last], "\n")) + 1, 1}
		passed = passed[last+1:]
	}
	p.at.column += int32(utf8.RuneCountInString(passed))
	p.counted = start
	p.tokens = append(p.tokens, t)
	p.places = append(p.places, p.at)
	return len(p.tokens) - 1
}

func (p *plainParser) atItem() bool { return strings.HasPrefix(p.rest(), "- ") }

// block reads the list or mapping that starts at pos, and stops in the line after it.
func (p *plainParser) block(keyed bool) bool {
	const maxDepth = 100
	p.depth++
	if p.depth > maxDepth {
		return false
	}
	indent, firstKey := p.indent, len(p.keys)
	kind, entry := Map, p.member
	if p.atItem() {
		kind, entry = List, p.item
	}
	index := p.add(token{kind: kind, keyed: keyed}, p.pos)
	for siblings := 0; p.indent == indent && (kind == Map || p.atItem()); siblings++ {
		if siblings == limit.Siblings {
			return p.tooManySiblings(index)
		}
		if !entry(indent) {
			return false
		}
	}
	if p.indent > indent {
		return false
	}
	p.end(index)
	p.settleRepeats(p.keys[firstKey:])
	p.keys = p.keys[:firstKey]
	p.depth--
	return true
}

func (p *plainParser) item(indent int) bool {
	p.pos++
	p.indent += 1 + p.skipSpaces()
	start := p.pos
	_, isKey := p.key()
	p.pos = start
	if isKey || p.atItem() {
		return p.block(false)
	}
	return p.value(indent, false)
}

func (p *plainParser) member(indent int) bool {
	start := p.pos
	key, ok := p.key()
	if !ok || key.text == "<<" || indent == 0 && strings.HasPrefix(key.text, "...") {
		return false
	}
	p.keys = append(p.keys, uint32(len(p.tokens)))
	p.addScalar(key, start, false)
	end := p.pos
	switch {
	case !p.endLine():
		return p.value(indent, true)
	case p.indent > indent || p.indent == indent && p.atItem():
		return p.block(true)
	}
	p.add(token{kind: Null, keyed: true}, end)
	return true
}

// key reads a key and its colon, and adds no token.
func (p *plainParser) key() (key scalar, ok bool) {
	const maxBytes = 1000
	start := p.pos
	key, ok = p.scalar(false)
	spansLines := key.rewritten && strings.Contains(p.source[start:p.pos], "\n")
	if !ok || p.pos-start > maxBytes || spansLines || !p.skip(":") {
		return key, false
	}
	return key, endsWord(p.rest())
}

func endsWord(rest string) bool { return rest == "" || rest[0] == ' ' || rest[0] == '\n' }

// value reads what is no block, under an owner with that indent.
func (p *plainParser) value(indent int, keyed bool) bool {
	start := p.pos
	switch {
	case p.skip("|\n"), p.skip("|-\n"):
		text, ok := p.literal(indent, p.source[start+1] == '-')
		p.addScalar(scalar{text: text, quoted: true, rewritten: true}, start, keyed)
		p.nextLine()
		return ok
	case p.skip("{}"):
		p.add(token{kind: Map, keyed: keyed}, start)
	case p.skip("["):
		if !p.bracketedItems(p.add(token{kind: List, keyed: keyed}, start)) {
			return false
		}
	case !p.plainValue(keyed, false):
		return false
	}
	return p.endLine()
}

// bracketedItems reads the scalars of the list at index, up to its closing bracket.
func (p *plainParser) bracketedItems(index int) bool {
	for p.skipSpaces(); !p.skip("]"); p.skipSpaces() {
		if len(p.tokens)-index >= limit.WholeYAML || !p.plainValue(false, true) {
			return false
		}
		if !p.skip(",") && !strings.HasPrefix(p.rest(), "]") {
			return false
		}
	}
	p.end(index)
	return true
}

func (p *plainParser) plainValue(keyed, inBrackets bool) bool {
	start := p.pos
	s, ok := p.scalar(inBrackets)
	if ok {
		p.addScalar(s, start, keyed)
	}
	return ok
}
