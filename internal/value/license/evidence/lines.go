package evidence

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

const (
	licenseTag   = "SPDX-License-Identifier:"
	copyrightTag = "SPDX-FileCopyrightText:"

	// maxLine is the longest line that is taken for a statement. A longer one
	// is minified code.
	maxLine = 1000
)

// linesWith yields, in order, the lines that hold one of the marks, each with
// the text after it. It searches for the marks and not for line ends, since few
// lines have any.
func linesWith(content string, marks ...string) iter.Seq2[string, string] {
	return func(yield func(line, after string) bool) {
		var spans [][2]int
		for _, mark := range marks {
			for end := 0; ; {
				i := strings.Index(content[end:], mark)
				if i < 0 {
					break
				}
				start := end + strings.LastIndexAny(content[end:end+i], "\r\n") + 1
				if n := strings.IndexAny(content[end+i:], "\r\n"); n >= 0 {
					end += i + n
				} else {
					end = len(content)
				}
				spans = append(spans, [2]int{start, end})
			}
		}
		slices.SortFunc(spans, func(a, b [2]int) int { return a[0] - b[0] })
		for _, span := range slices.Compact(spans) {
			if span[1]-span[0] <= maxLine && !yield(content[span[0]:span[1]], content[span[1]:]) {
				return
			}
		}
	}
}

// tags returns the licences that SPDX-License-Identifier tags name. A tag after
// a quotation mark or other words is code or prose about tags.
func tags(content string) []graph.License {
	var licenses []graph.License
	for line := range linesWith(content, licenseTag) {
		before, value, _ := strings.Cut(line, licenseTag)
		value = withoutCommentEnd(value)
		if value != "" && value != "NOASSERTION" && opensComment(before) {
			licenses = append(licenses, license.FromText(copyAsUTF8(value)))
		}
	}
	return licenses
}

// opensComment reports whether the start of a line is no more than decoration.
func opensComment(before string) bool {
	switch strings.ToLower(strings.Trim(before, " \t@")) {
	case "rem", "dnl", `.\"`, "'", `"`:
		return strings.HasSuffix(before, " ")
	}
	return !strings.ContainsFunc(before, func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("\"'`", r)
	})
}

func withoutCommentEnd(value string) string {
	for _, end := range []string{"*/", "-->", "*)", "#}", "%>", `"""`} {
		value, _, _ = strings.Cut(value, end)
	}
	return strings.Join(strings.Fields(strings.TrimRight(value, " \t*#|/\\")), " ")
}

// copyAsUTF8 copies a piece of a file, which may be in any encoding, as UTF-8.
func copyAsUTF8(piece string) string {
	return charset.Decode([]byte(piece), graph.Position{}, new(graph.Report))
}

// copyrights returns the copyright statements of a text.
func copyrights(content string) []string {
	var statements []string
	for line, after := range linesWith(content, "pyright", "PYRIGHT", "©", "(c) ", "(C) ") {
		s := statement(copyAsUTF8(line))
		if s == "" {
			s = statement(copyAsUTF8(withHolder(line, after)))
		}
		if s != "" && !isTemplate(s) {
			statements = append(statements, s)
		}
	}
	return statements
}

// withHolder joins a line that ends in years with the next, if that starts with a
// name. It returns "" for any other line.
func withHolder(line, after string) string {
	line = strings.TrimRight(line, " \t*,")
	if len(line) < len("2000") || !startsWithYear(line[len(line)-len("2000"):]) {
		return ""
	}
	after = strings.TrimPrefix(strings.TrimPrefix(after[:min(len(after), maxLine)], "\r"), "\n")
	next, _, _ := strings.Cut(after, "\n")
	next = strings.TrimLeft(next, " \t*/#;")
	first, _ := utf8.DecodeRuneInString(next)
	lower := strings.ToLower(next)
	startsAsName := unicode.IsUpper(first) || strings.HasPrefix(next, "by ")
	isTerms := strings.HasPrefix(lower, "all rights") ||
		grantsRights(strings.Replace(lower, "all rights reserved", "", 1))
	if !startsAsName || isTerms || statementStart(next) >= 0 {
		return ""
	}
	return line + " " + next
}

// statement returns the copyright statement that a line holds, or "".
func statement(line string) string {
	if before, value, ok := strings.Cut(line, copyrightTag); ok && opensComment(before) {
		return withoutCommentEnd(value)
	}
	start := statementStart(line)
	if start < 0 {
		return ""
	}
	before, s := line[:start], withoutCommentEnd(line[start:])
	rest, marks := withoutMarks(s)
	dated := startsWithYear(rest)
	var ok bool
	switch {
	case !strings.ContainsFunc(rest, unicode.IsLetter):
	case !opensComment(before):
		// In the middle of a line: "libfoo 1.2, Copyright (c) 2020 A".
		ok = dated && s[0] != '(' && !strings.ContainsAny(before, "\"'`=")
	case s[0] == '(':
		ok = dated || marks > 1 // or else it is item (c) of a list
	default:
		ok = dated || (marks > 1 || s[0] != 'c') && startsWithName(rest, marks > 1)
	}
	if !ok {
		return ""
	}
	return s
}

var copyrightMarks = [...]string{"copyright", "©", "(c)"}

func statementStart(line string) int {
	for i := range line {
		if markAt(line[i:]) > 0 {
			return i
		}
	}
	return -1
}

// markAt returns the length of the copyright mark that s starts with, or 0.
func markAt(s string) int {
	for _, mark := range copyrightMarks {
		if len(s) >= len(mark) && s[0]|0x20 == mark[0]|0x20 && strings.EqualFold(s[:len(mark)], mark) {
			return len(mark)
		}
	}
	return 0
}

func withoutMarks(s string) (rest string, marks int) {
	for n := markAt(s); n > 0; n = markAt(s) {
		s = strings.TrimLeft(s[n:], " :,")
		marks++
	}
	return s, marks
}

func startsWithYear(s string) bool {
	return len(s) >= 4 && (s[:2] == "19" || s[:2] == "20") && strings.Trim(s[2:4], "0123456789") == ""
}

// startsWithName tells "Copyright The Authors" from "Copyright Holder means".
func startsWithName(s string, anyCase bool) bool {
	word, _, _ := strings.Cut(s, " ")
	switch strings.ToLower(strings.TrimRight(word, `.,:;"'()s`+"S")) {
	case "", "notice", "holder", "holder(", "owner", "license", "licence", "and", "or", "law", "statement",
		"information", "year", "line", "header", "act", "treaty", "office", "assignment", "disclaimer", "ed":
		return false
	}
	first := []rune(word)[0]
	return word == "by" || unicode.IsLetter(first) && (anyCase || !unicode.IsLower(first))
}

var template = sync.OnceValue(func() *regexp.Regexp {
	const field = `[<\[{$]\s*(year|yyyy|dates?\b|name of|copyright|owner|fullname)`
	const year = `\b(19yy|19xx|yyyy)\b|\(c\) year\b`
	return regexp.MustCompile(`(?i)` + field + "|" + year)
})

// isTemplate reports whether a statement is a form to fill in, as many licence
// texts end with one.
func isTemplate(statement string) bool {
	lower := strings.ToLower(statement)
	// The regular expression is slow, so it is tried only on likely statements.
	hasHint := func(hint string) bool { return strings.Contains(lower, hint) }
	isLikely := strings.ContainsAny(lower, "<[{$") || slices.ContainsFunc([]string{"yy", "xx", "year"}, hasHint)
	return isLikely && template().MatchString(statement)
}

// isAboutLicenseDocument reports whether a statement names the author of the licence
// itself, and not of the component.
func isAboutLicenseDocument(statement string, licenses []graph.License) bool {
	return slices.ContainsFunc(licenses, func(l graph.License) bool {
		id, _, _ := strings.Cut(l.Expression, " ")
		return isBareGNU(id) && strings.Contains(statement, "Free Software Foundation") ||
			id == "WTFPL" && strings.Contains(statement, "Sam Hocevar")
	})
}
