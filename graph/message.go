package graph

import (
	"fmt"
	"reflect"
	"regexp"
	"strings"
)

// formatMessage is fmt.Sprintf, except that a precision such as %.80q never cuts a
// URL's login in two. Secrets are removed from messages later, and a password is not
// recognised without the "@" after it.
func formatMessage(format string, args ...any) string {
	if !strings.Contains(format, "%.") {
		return fmt.Sprintf(format, args...)
	}
	wrapped := make([]any, len(args))
	for i, arg := range args {
		wrapped[i] = arg
		_, isError := arg.(error)
		if isError || reflect.ValueOf(arg).Kind() == reflect.String {
			wrapped[i] = quotedText(fmt.Sprint(arg))
		}
	}
	return fmt.Sprintf(format, wrapped...)
}

// quotedText is a text of the input that a message may cut short.
type quotedText string

// restOfLogin matches the rest of a word if it holds an "@", escaped or not.
var restOfLogin = regexp.MustCompile(`^\S*(@|%(25)*40|\\u0040)`)

// Format implements [fmt.Formatter].
func (q quotedText) Format(state fmt.State, verb rune) {
	text := string(q)
	if length, ok := state.Precision(); ok {
		kept := fmt.Sprintf("%.*s", length, text)
		if restOfLogin.MatchString(text[len(kept):]) {
			text = withoutLogin(kept)
		}
	}
	_, _ = fmt.Fprintf(state, fmt.FormatString(state, verb), text) // it writes to memory
}

// withoutLogin ends the last word of a text where a scheme or a user name could end.
func withoutLogin(text string) string {
	word := strings.LastIndexAny(text, " \t\r\n") + 1
	if i := strings.IndexAny(text[word:], ":%"); i >= 0 {
		return text[:word+i]
	}
	return text
}
