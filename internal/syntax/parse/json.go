package parse

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

type jsonParser struct {
	*document
	pos   int
	depth int
	// keys are those of all the objects that are open, innermost last.
	keys   []uint32
	warned map[string]bool
}

func (d *document) parseJSON() bool {
	// Nearly every token follows a comma or a colon. The guess spares the copies
	// of a growing slice.
	guess := strings.Count(d.source, ",") + strings.Count(d.source, ":") + strings.Count(d.source, "[")
	if guess > limit.Entries && countJSONEntries(d.source) > limit.Entries {
		return d.tooMany(graph.Position{File: d.file}, "the file", limit.Entries)
	}
	d.tokens = make([]token, 0, min(guess+strings.Count(d.source, "{"), len(d.source)/6)+1)
	p := jsonParser{document: d, warned: map[string]bool{}}
	if !p.value(false) {
		return false
	}
	p.peek() // skips what may follow a document
	if p.pos < len(p.source) {
		return p.fail("there is more text after the end of the document; remove it")
	}
	return true
}

// countJSONEntries counts without parsing, so that a file over the limit costs no memory.
func countJSONEntries(source string) (count int) {
	for i := 0; i < len(source) && count <= limit.Entries; i++ {
		switch source[i] {
		case ',', '[', '{':
			count++
		case '"':
			i = closingQuote(source, i)
		}
	}
	return count
}

func (p *jsonParser) fail(message string) bool {
	p.report.Errorf(p.atOffset(uint32(p.pos)), "syntax", "not valid JSON: %s", message)
	return false
}

func (p *jsonParser) expected(what string) bool {
	if p.pos >= len(p.source) {
		return p.fail("the file ends where " + what + " belongs; it may have been cut short")
	}
	found, _ := utf8.DecodeRuneInString(p.source[p.pos:])
	return p.fail(fmt.Sprintf("found %q; put %s here", found, what))
}

func (p *jsonParser) warnOnce(offset int, code, message string) {
	if !p.warned[code] {
		p.warned[code] = true
		p.report.Warnf(p.atOffset(uint32(offset)), code, "%s", message)
	}
}

// peek skips blanks and comments, and returns the next byte, or 0 at the end.
func (p *jsonParser) peek() byte {
	for p.pos < len(p.source) {
		c := p.source[p.pos]
		switch {
		case c > '/':
			return c
		case c == ' ' || c == '\n' || c == '\t' || c == '\r':
			p.pos++
		case c == '/' && commentLength(p.source[p.pos:]) > 0:
			p.warnOnce(p.pos, "json-comment",
				"JSON has no comments, and other tools may refuse or misread the file; remove them")
			p.pos += commentLength(p.source[p.pos:])
		default:
			return c
		}
	}
	return 0
}

// commentLength returns the length of the comment that s starts with, or 0.
func commentLength(s string) int {
	if strings.HasPrefix(s, "//") {
		line, _, _ := strings.Cut(s, "\n")
		return len(line)
	}
	if rest, ok := strings.CutPrefix(s, "/*"); ok {
		if body, _, closed := strings.Cut(rest, "*/"); closed {
			return len(body) + len("/**/")
		}
	}
	return 0
}

func (p *jsonParser) value(keyed bool) bool {
	switch p.peek() {
	case '"':
		return p.string(keyed)
	case '{':
		return p.container(Map, '}', keyed)
	case '[':
		return p.container(List, ']', keyed)
	}
	end := p.pos
	for end < len(p.source) && !strings.ContainsRune(" \t\r\n,:[]{}/\"", rune(p.source[end])) {
		end++
	}
	t := token{keyed: keyed, offset: uint32(p.pos), size: uint32(end - p.pos)}
	switch word := p.source[p.pos:end]; {
	case word == "null":
		t.kind = Null
	case word == "true" || word == "false":
		t.kind = Bool
	case isJSONNumber(word):
		t.kind = Number
	default:
		return p.expected("a value (text goes in double quotes)")
	}
	p.tokens = append(p.tokens, t)
	p.pos = end
	return true
}

func isJSONNumber(word string) bool {
	value := jsontext.Value(word)
	return value.Kind() == '0' && value.IsValid()
}

func (p *jsonParser) string(keyed bool) bool {
	source, start, escaped := p.source, p.pos, false
	for end := start + 1; end < len(source); end++ {
		end += charset.PlainRun(source[end:])
		if end == len(source) {
			break
		}
		switch source[end] {
		case '\\':
			escaped = true
			end++
		case '\n':
			return p.fail(`the text is not closed in its line; end it with ", and write a line break as \n`)
		case '"':
			t := token{kind: String, keyed: keyed, offset: uint32(start), size: uint32(end - start - 1)}
			if escaped {
				unescaped, ok := unescape(source[start : end+1])
				if !ok {
					return p.fail(`the text holds a bad escape; write a backslash as \\`)
				}
				t = p.stash(t, unescaped)
			}
			p.tokens = append(p.tokens, t)
			p.pos = end + 1
			return true
		}
	}
	return p.fail("the text is not closed; the file may have been cut short")
}

func unescape(quoted string) (string, bool) {
	quoted = strings.ReplaceAll(quoted, "\t", `\t`)
	data, err := jsontext.AppendUnquote(make([]byte, 0, len(quoted)), quoted)
	return charset.Share(data), err == nil
}

func (p *jsonParser) container(kind Kind, closer byte, keyed bool) bool {
	p.depth++
	if p.depth > limit.Depth {
		return p.tooDeep(p.atOffset(uint32(p.pos)))
	}
	index, firstKey := len(p.tokens), len(p.keys)
	p.tokens = append(p.tokens, token{kind: kind, keyed: keyed, offset: uint32(p.pos)})
	p.pos++
	for siblings := 0; p.peek() != closer; siblings++ {
		if siblings == limit.Siblings {
			return p.tooManySiblings(index)
		}
		if kind == Map && !p.key() {
			return false
		}
		if !p.value(kind == Map) || !p.separator(closer) {
			return false
		}
	}
	p.pos++
	p.depth--
	p.end(index)
	p.settleRepeats(p.keys[firstKey:])
	p.keys = p.keys[:firstKey]
	return true
}

func (p *jsonParser) key() bool {
	if p.peek() != '"' {
		return p.expected("a key in double quotes")
	}
	p.keys = append(p.keys, uint32(len(p.tokens)))
	if !p.string(false) {
		return false
	}
	if p.peek() != ':' {
		return p.expected("a colon")
	}
	p.pos++
	return true
}

func (p *jsonParser) separator(closer byte) bool {
	switch c := p.peek(); {
	case c == ',':
		comma := p.pos
		p.pos++
		if p.peek() == closer {
			p.warnOnce(comma, "trailing-comma", "JSON has no trailing commas, "+
				"and other tools may refuse the file or ignore the rest of it; remove the comma")
		}
	case c == '"' && p.MendCommas:
		p.warnOnce(p.pos, "missing-comma", "a comma is missing before this member; add it")
	case c != closer:
		return p.expected("a comma or " + string(closer))
	}
	return true
}
