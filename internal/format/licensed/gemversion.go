package licensed

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
)

var (
	gemSyntax = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\d+(\.[0-9A-Za-z]+)*(-[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?$`)
	})
	gemSegment = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d+|[A-Za-z]+`) })
)

// satisfies reports whether a version meets RubyGems constraints such as ">= 1, < 2".
func satisfies(version, constraints string) bool {
	have, ok := gemVersion(version)
	for constraint := range strings.SplitSeq(constraints, ",") {
		constraint = strings.TrimSpace(constraint)
		operand := strings.TrimLeft(constraint, "=!<>~")
		want, valid := gemVersion(strings.TrimSpace(operand))
		operator := constraint[:len(constraint)-len(operand)]
		ok = ok && valid && holds(have, operator, want)
	}
	return ok
}

func holds(have []string, operator string, want []string) bool {
	order := compareGems(have, want)
	switch operator {
	case "", "=":
		return order == 0
	case "!=":
		return order != 0
	case "<":
		return order < 0
	case "<=":
		return order <= 0
	case ">":
		return order > 0
	case ">=":
		return order >= 0
	case "~>":
		fixed := release(want)
		fixed = fixed[:max(len(fixed)-1, 1)]
		numbers := release(have)
		return order >= 0 && compareGems(numbers[:min(len(numbers), len(fixed))], fixed) == 0
	}
	return false
}

// gemVersion splits a version into words and numbers. Numbers have no leading
// zeros, so zero is "".
func gemVersion(text string) ([]string, bool) {
	segments := gemSegment().FindAllString(strings.ReplaceAll(text, "-", ".pre."), -1)
	for i, s := range segments {
		segments[i] = strings.TrimLeft(s, "0")
	}
	return segments, gemSyntax().MatchString(text)
}

func isWord(segment string) bool { return segment != "" && segment[0] > '9' }

// release returns the numbers before the first word.
func release(segments []string) []string {
	if i := slices.IndexFunc(segments, isWord); i >= 0 {
		return segments[:i]
	}
	return segments
}

// compareGems orders versions: by release, then by what follows it, where a word
// comes before any number.
func compareGems(a, b []string) int {
	i, j := len(release(a)), len(release(b))
	return cmp.Or(compareSegments(a[:i], b[:j]), compareSegments(a[i:], b[j:]))
}

func compareSegments(a, b []string) int {
	at := func(segments []string, i int) string {
		if i < len(segments) {
			return segments[i]
		}
		return ""
	}
	for i := range max(len(a), len(b)) {
		switch x, y := at(a, i), at(b, i); {
		case x == y:
		case isWord(x) && isWord(y):
			return cmp.Compare(x, y)
		case isWord(x):
			return -1
		case isWord(y):
			return 1
		default:
			return cmp.Or(len(x)-len(y), cmp.Compare(x, y))
		}
	}
	return 0
}
