package parse

import (
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"
)

// scalar is a YAML scalar that the plainParser has read.
type scalar struct {
	text   string
	quoted bool
	// rewritten says that the text does not stand in the source as it is.
	rewritten bool
}

func (p *plainParser) addScalar(s scalar, start int, keyed bool) {
	t := token{kind: String, keyed: keyed, offset: uint32(start), size: uint32(len(s.text))}
	switch {
	case s.rewritten:
		t = p.stash(t, s.text)
	case !s.quoted:
		t.kind = bareKind(s.text)
		if t.kind == String {
			t.offset-- // to where its quote would be
		}
	}
	p.add(t, start)
}

// bareKind returns the type of a scalar without quotes. Most are words that cannot
// be true, false or null, and need not go to the library.
func bareKind(text string) Kind {
	first := text[0] | 0x20 // in lower case, if it is a letter
	isWord := 'a' <= first && first <= 'z'
	mayBeKeyword := len(text) <= len("false") && (first == 't' || first == 'f' || first == 'n')
	if isWord && !mayBeKeyword {
		return String
	}
	return yamlKind(&yaml.Node{Kind: yaml.ScalarNode, Value: text})
}

// scalar reads a scalar, and the spaces after it.
func (p *plainParser) scalar(inBrackets bool) (s scalar, ok bool) {
	switch {
	case p.skip(`"`):
		s, ok = p.doubleQuoted()
	case p.skip("'"):
		s, ok = p.singleQuoted()
	case p.pos < len(p.source) && strings.IndexByte("-?:,[]{}#&*!|>%@`\n", p.source[p.pos]) < 0:
		s, ok = scalar{text: p.bare(inBrackets)}, true
	}
	p.skipSpaces()
	return s, ok
}

func (p *plainParser) bare(inBrackets bool) string {
	rest, end := p.rest(), 1
	for ; end < len(rest); end++ {
		c := rest[end]
		endsKey := c == ':' && endsWord(rest[end+1:])
		startsComment := c == '#' && rest[end-1] == ' '
		endsItem := inBrackets && strings.IndexByte(",?[]{}", c) >= 0
		if c == '\n' || endsKey || startsComment || endsItem {
			break
		}
	}
	p.pos += end
	return strings.TrimRight(rest[:end], " ")
}

func (p *plainParser) singleQuoted() (scalar, bool) {
	start := p.pos
	for {
		n := strings.IndexAny(p.rest(), "'\n")
		p.pos += max(n, 0)
		if !p.skip("'") {
			return scalar{}, false
		}
		if !p.skip("'") {
			written := p.source[start : p.pos-1]
			text := strings.ReplaceAll(written, "''", "'")
			return scalar{text: text, quoted: true, rewritten: len(text) != len(written)}, true
		}
	}
}

func (p *plainParser) doubleQuoted() (scalar, bool) {
	var unescaped strings.Builder
	for first := true; ; first = false {
		n := max(strings.IndexAny(p.rest(), "\"\\\n"), 0)
		run := p.rest()[:n]
		p.pos += n
		if first && p.skip(`"`) {
			return scalar{text: run, quoted: true}, true
		}
		unescaped.WriteString(run)
		if p.skip(`"`) {
			return scalar{text: unescaped.String(), quoted: true, rewritten: true}, true
		}
		if !p.escape(&unescaped) {
			return scalar{}, false
		}
	}
}

func (p *plainParser) escape(out *strings.Builder) bool {
	const sameAsInGo = `"\nrtu`
	switch rest := p.rest(); {
	case p.skip("\\\n"):
		return p.skipSpaces() > 0
	case p.skip(`\ `):
		out.WriteByte(' ')
		return true
	case len(rest) < 2 || rest[0] != '\\' || strings.IndexByte(sameAsInGo, rest[1]) < 0:
		return false
	default:
		r, _, tail, err := strconv.UnquoteChar(rest, '"')
		out.WriteRune(r)
		p.pos += len(rest) - len(tail)
		return err == nil
	}
}

// literal reads the lines of a literal block, under an owner with that indent.
func (p *plainParser) literal(ownerIndent int, strip bool) (string, bool) {
	body := strings.TrimLeft(p.rest(), " ")
	indent := p.rest()[:len(p.rest())-len(body)]
	if len(indent) <= ownerIndent || endsWord(body) {
		return "", false
	}
	var lines strings.Builder
	for line := range strings.Lines(p.rest()) {
		content, indented := strings.CutPrefix(line, indent)
		if !indented {
			content = strings.TrimLeft(line, " ")
			if !endsWord(content) {
				break
			}
		}
		lines.WriteString(content)
		p.pos += len(line)
	}
	text := lines.String()
	end := len(strings.TrimRight(text, "\n"))
	if !strip {
		end = min(end+1, len(text))
	}
	return text[:end], true
}
