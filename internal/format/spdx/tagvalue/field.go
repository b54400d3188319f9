// Package tagvalue reads and writes the tag-value syntax of SPDX 2.
//
// The reader of spdx/tools-golang refuses the standard's own examples and is
// quadratic in a long text; its writer lets a text end early and go on as tags.
package tagvalue

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

const textStart, textEnd = "<text>", "</text>"

// form is how a value is written.
type form int

const (
	// fixed is a value with a grammar of its own, such as a date or an actor.
	fixed form = iota
	// line is free text on one line.
	line
	// text is free text between <text> and </text>.
	text
)

// sink takes the pairs of a section.
type sink func(tag, value string, f form)

// field binds a tag to a part of a T.
type field[T any] struct {
	tag string
	// repeats says that a section may have the tag more than once.
	repeats bool
	// read reports whether the value is understood.
	read func(into *T, value string) bool
	// write is nil for a tag that is only read, or that another field writes.
	write func(from *T, out sink)
}

// section lists the fields of a T in the order of writing. The first starts it.
type section[T any] []field[T]

func (s section[T]) find(tag string) *field[T] {
	for i := range s {
		if s[i].tag == tag {
			return &s[i]
		}
	}
	return nil
}

func (s section[T]) write(from *T, out sink) {
	for _, f := range s {
		if f.write != nil {
			f.write(from, out)
		}
	}
}

// fit returns what a reader gets once the value is written.
func (s section[T]) fit(from *T) (back T) {
	s.write(from, func(tag, value string, f form) {
		value = f.fit(value)
		if value != "" {
			s.find(tag).read(&back, value)
		}
	})
	return back
}

// one is the field of a string.
func one[T any](tag string, f form, at func(*T) *string) field[T] {
	return field[T]{
		tag: tag,
		read: func(into *T, value string) bool {
			*at(into) = value
			return true
		},
		write: func(from *T, out sink) { out(tag, *at(from), f) },
	}
}

// many is the field of a list of strings.
func many[T any](tag string, f form, at func(*T) *[]string) field[T] {
	parse := func(value string) (string, bool) { return value, true }
	format := func(item string) string { return item }
	return list(tag, f, at, parse, format)
}

// list is the field of a list whose items have a grammar.
func list[T, Item any](
	tag string, f form, at func(*T) *[]Item, parse func(string) (Item, bool), format func(Item) string,
) field[T] {
	return field[T]{
		tag:     tag,
		repeats: true,
		read: func(into *T, value string) bool {
			item, ok := parse(value)
			if ok {
				*at(into) = append(*at(into), item)
			}
			return ok
		},
		write: func(from *T, out sink) {
			for _, item := range *at(from) {
				out(tag, format(item), f)
			}
		},
	}
}

// fit returns the nearest value that the form holds. The syntax has no escapes, so
// whatever could be taken for structure has to change. Fitting twice changes nothing.
func (f form) fit(value string) string {
	if f == text {
		value = strings.Map(func(r rune) rune {
			if r < ' ' && r != '\n' && r != '\t' {
				return -1
			}
			return r
		}, value)
		return strings.ReplaceAll(value, textEnd, "&lt;/text>")
	}
	value = strings.ReplaceAll(spdx.OneLine(value), textStart, "&lt;text>")
	if f == line && isMisread(value) {
		return `"` + value + `"`
	}
	return value
}

// isMisread reports whether spdx-tools takes a free line for something else: it
// tells keywords, actors, checksums and dates by their looks, after any tag.
func isMisread(value string) bool {
	const dateLength = len("2006-01-02T15:04:05Z")
	if value == spdx.None || value == spdx.NoAssertion || tags().isTag(value) {
		return true
	}
	prefix, _, found := strings.Cut(value, ":")
	if !found {
		return false
	}
	actorType, _ := spdx.SplitActor(value)
	looksLikeDate := len(value) >= dateLength && value[dateLength-1] == 'Z' && spdx.IsNumber(value[:len("2006")])
	return actorType != "" || isAlgorithm(prefix) || looksLikeDate
}
