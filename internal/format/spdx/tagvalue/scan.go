package tagvalue

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// pair is a tag and its value. The tag is "" for a line that has none.
type pair struct {
	tag, value string
	at         graph.Position
	// isText says that the value stood between <text> and </text>.
	isText bool
}

// scanner splits a file into pairs, looking at each byte a few times at most.
type scanner struct {
	rest string
	at   graph.Position
	// stray is what follows a text in its last line.
	stray string
	// unclosed says that the scan ended at a <text> with no end.
	unclosed bool
}

func newScanner(file, content string) *scanner {
	return &scanner{rest: content, at: graph.Position{File: file}}
}

// cutLine also ends a line at a lone carriage return, which some tools mix with line feeds.
func cutLine(text string) (line, rest string) {
	end := strings.IndexAny(text, "\r\n")
	if end < 0 {
		return text, ""
	}
	return text[:end], strings.TrimPrefix(strings.TrimPrefix(text[end:], "\r"), "\n")
}

// next skips blank lines and comments, and returns false at the end.
func (s *scanner) next() (pair, bool) {
	if stray := strings.TrimSpace(s.stray); stray != "" && stray[0] != '#' {
		s.stray = ""
		return pair{value: stray, at: s.at}, true
	}
	for s.rest != "" {
		start := s.rest
		var line string
		line, s.rest = cutLine(start)
		s.at.Line++
		content := strings.TrimSpace(line)
		if content == "" || content[0] == '#' {
			continue
		}
		tag, value, found := strings.Cut(line, ":")
		p := pair{tag: strings.TrimSpace(tag), value: strings.TrimSpace(value), at: s.at}
		if !found || p.tag == "" || strings.ContainsAny(p.tag, " \t") {
			return pair{value: content, at: s.at}, true
		}
		// The text may also start in the line after its tag.
		after := start[len(tag)+len(":"):]
		if body, ok := strings.CutPrefix(strings.TrimLeft(after, " \t\r\n"), textStart); ok {
			return s.text(p, after, body)
		}
		return p, true
	}
	return pair{}, false
}

// text reads the body of a text, which is the end of what follows the colon.
func (s *scanner) text(p pair, afterColon, body string) (pair, bool) {
	value, rest, closed := strings.Cut(body, textEnd)
	if !closed {
		s.rest = ""
		s.unclosed = true
		return pair{}, false
	}
	s.at.Line += strings.Count(afterColon[:len(afterColon)-len(rest)], "\n")
	s.stray, s.rest = cutLine(rest)
	p.value = strings.ReplaceAll(value, "\r\n", "\n")
	p.isText = true
	return p, true
}

// Detect reports whether a text starts like a tag-value document. Its first tags
// decide, since a text further down may hold anything.
func Detect(content string) bool {
	const maxPairs = 8
	if strings.HasPrefix(content, "{") {
		return false // JSON may be one line, and the scanner would read all of it
	}
	s := newScanner("", content)
	for range maxPairs {
		p, ok := s.next()
		isJSON := strings.ContainsAny(p.tag, `{["`) || p.tag == "" && strings.HasPrefix(p.value, "{")
		isYAML := p.tag == "spdxVersion"
		switch {
		case !ok || isJSON || isYAML:
			return false
		case strings.EqualFold(p.tag, "SPDXVersion"), p.tag == "DataLicense", p.tag == "DocumentNamespace":
			return true
		case p.tag != "" && !tags().isTag(p.tag) && !strings.HasPrefix(p.value, "SPDX-2."):
			return false
		}
	}
	return false
}
