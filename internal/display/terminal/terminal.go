// Package terminal writes users' text so that it stays text on a screen.
package terminal

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Safe spells out control characters and those that reorder text, so that a
// name cannot move the cursor, start a line or hide what follows it. It also
// spells out one character of what a CI service would take for a command.
func Safe(text string) string { return withoutCommands(withoutControls(text)) }

func withoutControls(text string) string {
	if !strings.ContainsFunc(text, isUnsafe) && utf8.ValidString(text) {
		return text
	}
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		isBadByte := r == utf8.RuneError && size == 1 // as in a file's name
		if isBadByte || isUnsafe(r) {
			out.WriteString(strings.Trim(strconv.QuoteToASCII(text[:size]), `"`))
		} else {
			out.WriteString(text[:size])
		}
		text = text[size:]
	}
	return out.String()
}

// inlineCommands are obeyed anywhere in a line of a log: by GitHub Actions, Azure
// Pipelines and TeamCity.
var inlineCommands = []string{"##[", "##vso[", "##teamcity["}

func withoutCommands(text string) string {
	// GitHub Actions obeys "::" at the start of a line, also after white space.
	if trimmed := strings.TrimLeftFunc(text, isBlank); strings.HasPrefix(trimmed, "::") {
		text = text[:len(text)-len(trimmed)] + `\x3a` + trimmed[1:]
	}
	for _, command := range inlineCommands {
		text = strings.ReplaceAll(text, command, `#\x23`+command[len("##"):])
	}
	return text
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

func isUnsafe(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Width returns the columns that a safe text fills.
func Width(text string) (columns int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case r > unicode.MaxLatin1 && unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

// Style is a way to show text.
type Style string

// The styles.
const (
	Bold   Style = "1"
	Dim    Style = "2"
	Red    Style = "31"
	Green  Style = "32"
	Yellow Style = "33"
)

// Colors paints text if it is true.
type Colors bool

// Paint returns the text in a style.
func (c Colors) Paint(style Style, text string) string {
	if !c || text == "" {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[0m"
}
