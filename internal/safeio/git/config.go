package git

import (
	"fmt"
	"strings"
)

// Setting is one "key = value" of a file in git's configuration syntax.
type Setting struct {
	// Section and Key are in lower case. Subsection is the NAME of [section "NAME"].
	Section, Subsection, Key, Value string
	Line                            int
	// Cut says that a comment starts in the middle of a word of the value.
	Cut bool
}

// SyntaxError is the line at which git would give up.
type SyntaxError struct {
	Line   int
	Reason string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Reason) }

// ParseConfig reads git's configuration syntax, and follows no [include]. After an
// error, which is a [*SyntaxError], it returns the settings up to there.
func ParseConfig(text string) ([]Setting, error) {
	p := configParser{rest: strings.ReplaceAll(text, "\r\n", "\n"), line: 1}
	settings := make([]Setting, 0, min(strings.Count(text, "="), 1<<16))
	var current Setting
	for p.rest != "" {
		var err error
		switch c := p.rest[0]; {
		case c == '\n':
			p.line++
			p.rest = p.rest[1:]
		case strings.IndexByte(blanks, c) >= 0:
			p.rest = p.rest[1:]
		case c == '#' || c == ';':
			p.skipLine()
		case c == '[':
			current.Section, current.Subsection, err = p.header()
		default:
			current.Line = p.line
			p.cut = false
			current.Key, current.Value, err = p.entry()
			current.Cut = p.cut
			if err == nil {
				settings = append(settings, current)
			}
		}
		if err != nil {
			return settings, err
		}
	}
	return settings, nil
}

const blanks = " \t\r"

type configParser struct {
	rest string
	line int
	cut  bool
}

func (p *configParser) fail(reason string) error { return &SyntaxError{p.line, reason} }

// skipLine goes up to the line break.
func (p *configParser) skipLine() {
	line, _, _ := strings.Cut(p.rest, "\n")
	p.rest = p.rest[len(line):]
}

func (p *configParser) skip(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

// word takes letters, digits and the given marks, and the blanks after them.
func (p *configParser) word(marks string) string {
	after := strings.TrimLeftFunc(p.rest, func(r rune) bool {
		return isLetter(r) || '0' <= r && r <= '9' || strings.ContainsRune(marks, r)
	})
	word := p.rest[:len(p.rest)-len(after)]
	p.rest = strings.TrimLeft(after, blanks)
	return strings.ToLower(word)
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

func (p *configParser) header() (section, subsection string, err error) {
	const fault = `this is no header of a section; write [section "name"]`
	p.skip("[")
	section = p.word("-.")
	if section != "" && p.skip("]") {
		section, subsection, _ = strings.Cut(section, ".") // the old form, [section.name]
		return section, subsection, nil
	}
	if section == "" || !p.skip(`"`) {
		return "", "", p.fail(fault)
	}
	var name strings.Builder
	for !p.skip(`"]`) {
		isEscaped := p.skip(`\`)
		if p.rest == "" || p.rest[0] == '\n' || p.rest[0] == '"' && !isEscaped {
			return "", "", p.fail(fault)
		}
		name.WriteByte(p.rest[0])
		p.rest = p.rest[1:]
	}
	return section, name.String(), nil
}

func (p *configParser) entry() (key, value string, err error) {
	key = p.word("-")
	isKey := key != "" && isLetter(rune(key[0]))
	switch {
	case isKey && (p.rest == "" || p.rest[0] == '\n'):
		return key, "", nil
	case strings.HasPrefix(p.rest, "\u00a0"):
		return "", "", p.fail("git refuses a no-break space here; replace it with a space")
	case !isKey || !p.skip("="):
		return "", "", p.fail(`this is no setting; write "key = value"`)
	}
	value, err = p.value()
	return key, value, err
}

var escapes = map[byte]string{'\\': `\`, '"': `"`, 'n': "\n", 't': "\t", 'b': "\b", '\n': ""}

func (p *configParser) value() (string, error) {
	line, _, _ := strings.Cut(p.rest, "\n")
	if !strings.ContainsAny(line, `"\#;`) { // nearly all are so
		p.skipLine()
		return strings.Trim(line, blanks), nil
	}
	var value []byte
	quoted, end := false, 0 // end leaves out the blanks after the value
	for p.rest != "" && p.rest[0] != '\n' {
		c := p.rest[0]
		p.rest = p.rest[1:]
		switch {
		case !quoted && (c == '#' || c == ';'):
			p.cut = end == len(value)
			p.skipLine()
			continue
		case !quoted && strings.IndexByte(blanks, c) >= 0:
			if len(value) > 0 {
				value = append(value, c)
			}
			continue
		case c == '"':
			quoted = !quoted
		case c != '\\':
			value = append(value, c)
		case p.rest != "":
			meant, ok := escapes[p.rest[0]]
			if !ok {
				return "", p.fail("git knows no such escape; write a slash, or two backslashes")
			}
			p.line += strings.Count(p.rest[:1], "\n")
			value, p.rest = append(value, meant...), p.rest[1:]
		}
		end = len(value)
	}
	if quoted {
		return "", p.fail("a quotation mark is not closed; close it")
	}
	return string(value[:end]), nil
}
