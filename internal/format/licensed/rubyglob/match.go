// Package rubyglob matches paths as Ruby's Dir.glob and File.fnmatch do, which
// differ from the shell and from Go: "**" spans folders only before a slash.
package rubyglob

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

// The bounds on what the braces of one pattern may expand to.
const (
	maxAlternatives = 10_000
	maxExpansion    = 16 << 20
)

// ErrBraces means that a pattern has too many alternatives.
var ErrBraces = fmt.Errorf("the braces are %w of %d alternatives or %d MiB; simplify the pattern",
	limit.ErrExceeded, maxAlternatives, maxExpansion>>20)

// expand returns the patterns that the braces of a pattern stand for, in order.
// An unclosed brace stands for none.
func expand(pattern string) ([]string, error) {
	var plain []string
	size := 0
	for pending := []string{pattern}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		cuts, closed := braces(next)
		if len(cuts) == 0 {
			plain = append(plain, next)
		}
		for i := len(cuts) - 1; closed && i > 0; i-- {
			alternative := next[:cuts[0]] + next[cuts[i-1]+1:cuts[i]] + next[cuts[len(cuts)-1]+1:]
			pending = append(pending, alternative)
			size += len(alternative)
			if size > maxExpansion || len(plain)+len(pending) > maxAlternatives {
				return nil, ErrBraces
			}
		}
	}
	return plain, nil
}

// braces returns the offsets of the first brace, its commas and its closing brace.
func braces(pattern string) (cuts []int, closed bool) {
	depth := 0
	for i := 0; i < len(pattern); i++ {
		switch c := pattern[i]; {
		case c == '\\':
			i++
		case c == '{':
			depth++
			if depth == 1 {
				cuts = append(cuts, i)
			}
		case c == ',' && depth == 1:
			cuts = append(cuts, i)
		case c == '}' && depth > 0:
			depth--
			if depth == 0 {
				return append(cuts, i), true
			}
		}
	}
	return cuts, false
}

// Match reports whether a pattern matches a whole path. Braces are literal, and
// wildcards match a leading dot.
func Match(pattern, name string) bool {
	return matchPath(strings.Split(pattern, "/"), name)
}

// Literal reports whether a pattern for Match can match only itself.
func Literal(pattern string) bool { return !strings.ContainsAny(pattern, `*?[\`) }

// spansFolders reports whether segment i is "**/".
func spansFolders(segments []string, i int) bool {
	return i < len(segments)-1 && segments[i] == "**"
}

// matchPath goes back only to the last "**/", and matchSegment to the last "*",
// so no pattern takes exponential time.
func matchPath(segments []string, name string) bool {
	i, retry, retryName := 0, -1, ""
	for {
		if spansFolders(segments, i) {
			i++
			retry, retryName = i, name
			continue
		}
		first, rest, deeper := strings.Cut(name, "/")
		if deeper == (i < len(segments)-1) && matchSegment(segments[i], first) {
			if !deeper {
				return true
			}
			i, name = i+1, rest
			continue
		}
		_, retryName, deeper = strings.Cut(retryName, "/")
		if !deeper {
			return false
		}
		i, name = retry, retryName
	}
}

func matchSegment(pattern, name string) bool {
	var retry, retryName string
	for {
		if strings.HasPrefix(pattern, "*") {
			pattern = strings.TrimLeft(pattern, "*")
			if pattern == "" {
				return true
			}
			retry, retryName = pattern, name
		}
		if name == "" {
			return pattern == "" || pattern == `\`
		}
		r, size := utf8.DecodeRuneInString(name)
		if rest, ok := matchRune(pattern, r); ok {
			pattern, name = rest, name[size:]
			continue
		}
		if retryName == "" {
			return false
		}
		_, size = utf8.DecodeRuneInString(retryName)
		retryName = retryName[size:]
		pattern, name = retry, retryName
	}
}

// matchRune matches the first item of a pattern, and returns the rest.
func matchRune(pattern string, r rune) (string, bool) {
	switch {
	case pattern == "":
		return "", false
	case pattern[0] == '?':
		return pattern[1:], true
	case pattern[0] == '[':
		return matchSet(pattern[1:], r)
	}
	want, rest := literalRune(pattern)
	return rest, want == r
}

func matchSet(pattern string, r rune) (string, bool) {
	negated := strings.HasPrefix(pattern, "!") || strings.HasPrefix(pattern, "^")
	if negated {
		pattern = pattern[1:]
	}
	found := false
	for pattern != "" && pattern[0] != ']' {
		var low rune
		low, pattern = literalRune(pattern)
		high := low
		if len(pattern) > 1 && pattern[0] == '-' && pattern[1] != ']' {
			high, pattern = literalRune(pattern[1:])
		}
		// As in Ruby, a reversed range matches its two ends.
		isEnd := r == low || r == high
		found = found || isEnd || low < r && r < high
	}
	rest, closed := strings.CutPrefix(pattern, "]")
	return rest, closed && found != negated
}

func literalRune(pattern string) (rune, string) {
	if len(pattern) > 1 && pattern[0] == '\\' {
		pattern = pattern[1:]
	}
	r, size := utf8.DecodeRuneInString(pattern)
	return r, pattern[size:]
}
