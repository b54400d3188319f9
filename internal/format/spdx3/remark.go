package spdx3

import (
	"slices"
	"strings"
)

// A remark is a part of a comment that starts a line with "Name: ". It says, to
// people and to our importer, what SPDX has no property for.
type remark struct{ name, text string }

// remarks builds a comment.
type remarks []remark

func (r *remarks) add(name, text string) {
	if text != "" {
		*r = append(*r, remark{name, text})
	}
}

// below returns a comment that has the remarks after a free text.
func (r remarks) below(text string) string {
	var lines []string
	if text != "" {
		lines = append(lines, text)
	}
	for _, remark := range r {
		lines = append(lines, remark.name+": "+remark.text)
	}
	return strings.Join(lines, "\n")
}

// parseRemarks undoes below, for remarks of the given names. Each remark runs to
// the start of the next, so it may have several lines.
func parseRemarks(comment string, names ...string) (text string, found remarks) {
	type start struct {
		name   string
		offset int
	}
	var starts []start
	offset := 0
	for line := range strings.Lines(comment) {
		if name, _, ok := strings.Cut(line, ": "); ok && slices.Contains(names, name) {
			starts = append(starts, start{name, offset})
		}
		offset += len(line)
	}
	text = comment
	for _, s := range slices.Backward(starts) {
		found = append(found, remark{s.name, text[s.offset+len(s.name+": "):]})
		text = strings.TrimSuffix(text[:s.offset], "\n")
	}
	slices.Reverse(found)
	return text, found
}

// get returns the texts of the remarks of a name, as one.
func (r remarks) get(name string) string {
	var texts []string
	for _, remark := range r {
		if remark.name == name {
			texts = append(texts, remark.text)
		}
	}
	return strings.Join(texts, "\n")
}
