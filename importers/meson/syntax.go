package meson

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// section is a part of a file in the syntax of Python's configparser.
type section struct {
	name    string
	at      graph.Position
	entries []entry
}

type entry struct {
	key, value string
	at         graph.Position
}

// get returns the entry of a key. If there is none, it is empty and stands at the section.
func (s section) get(key string) entry {
	i := slices.IndexFunc(s.entries, func(e entry) bool { return e.key == key })
	if i < 0 {
		return entry{key: key, at: s.at}
	}
	return s.entries[i]
}

// parser reads as configparser does: a line that is indented more than its key
// continues the value, and there are no quotes, escapes or comments after a value.
type parser struct {
	report   *graph.Report
	sections []section
	// seen holds the names of the sections, each also with each of its keys.
	seen map[[2]string]bool
	// value holds the lines of the last entry, whose key has this indent.
	value  []string
	indent int
	failed bool
}

// parse returns false if it has reported an error.
func parse(file, content string, report *graph.Report) ([]section, bool) {
	p := parser{report: report, seen: map[[2]string]bool{}}
	at := graph.Position{File: file}
	for line := range strings.Lines(unixLines(content)) {
		at.Line++
		text := strings.TrimSpace(line)
		if text == "" || text[0] == '#' || text[0] == ';' {
			continue
		}
		indent := strings.Index(line, text)
		if p.value != nil && indent > p.indent {
			p.value = append(p.value, text)
			continue
		}
		p.endValue()
		p.indent = indent
		switch end := strings.LastIndexByte(text, ']'); {
		case text[0] == '[' && end > 1:
			p.startSection(text[1:end], at)
		case len(p.sections) == 0:
			p.errorf(at, "the file must start with a section; write [wrap-file] or [wrap-git] first")
		default:
			p.startEntry(text, at)
		}
		if p.failed { // Meson, too, reads no further
			return nil, false
		}
	}
	p.endValue()
	if len(p.sections) == 0 {
		p.errorf(graph.Position{File: file}, "the file is empty; fill it in, or remove it")
	}
	return p.sections, !p.failed
}

func (p *parser) startSection(name string, at graph.Position) {
	if p.seen[[2]string{name}] {
		p.errorf(at, "the section [%s] is repeated; join the two", name)
	}
	p.seen[[2]string{name}] = true
	p.sections = append(p.sections, section{name: name, at: at})
}

func (p *parser) startEntry(text string, at graph.Position) {
	divider := strings.IndexAny(text, "=:")
	if divider <= 0 {
		p.errorf(at, `%.80q is no entry; write "key = value"`, text)
		return
	}
	s := &p.sections[len(p.sections)-1]
	key := strings.ToLower(strings.TrimSpace(text[:divider]))
	if p.seen[[2]string{s.name, key}] {
		p.errorf(at, "the key %q is repeated; remove one", key)
	}
	p.seen[[2]string{s.name, key}] = true
	s.entries = append(s.entries, entry{key: key, at: at})
	p.value = []string{text[divider+1:]}
}

func (p *parser) endValue() {
	if p.value != nil {
		entries := p.sections[len(p.sections)-1].entries
		entries[len(entries)-1].value = strings.TrimSpace(strings.Join(p.value, "\n"))
	}
	p.value = nil
}

func (p *parser) errorf(at graph.Position, format string, args ...any) {
	p.report.Errorf(at, "syntax", format, args...)
	p.failed = true
}

// unixLines changes line ends as Python does when it reads a text file.
func unixLines(content string) string {
	return strings.ReplaceAll(strings.ReplaceAll(content, "\r\n", "\n"), "\r", "\n")
}

// commaList returns the items of a value that commas divide.
func commaList(value string) []string {
	var items []string
	for item := range strings.SplitSeq(value, ",") {
		if item := strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}
