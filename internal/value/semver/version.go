// Package semver reads Semantic Versions, and matches them against constraints
// by the rules of Rust's Cargo, which Sysand follows.
package semver

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Version is a Semantic Version 2.0.0, less its build metadata.
type Version struct {
	numbers [3]uint64
	pre     string
}

// Parse reads a version strictly: three numbers, and no "v" before them.
func Parse(text string) (Version, bool) {
	v, parts, wild, ok := parsePartial(text)
	return v, ok && parts == len(v.numbers) && !wild
}

// Valid reports whether Parse takes the text.
func Valid(text string) bool {
	_, ok := Parse(text)
	return ok
}

// parsePartial reads a version whose last numbers may be missing or wildcards,
// and counts the numbers that it has.
func parsePartial(text string) (v Version, parts int, wild, ok bool) {
	text, build, hasBuild := strings.Cut(text, "+")
	text, pre, hasPre := strings.Cut(text, "-")
	fields := strings.SplitN(text, ".", len(v.numbers))
	for i, field := range fields {
		if i > 0 && isWildcard(field) {
			wild = true
			continue
		}
		number, err := strconv.ParseUint(field, 10, 64)
		if err != nil || wild || hasLeadingZero(field) {
			return Version{}, 0, false, false
		}
		v.numbers[i] = number
		parts++
	}
	v.pre = pre
	whole := parts == len(v.numbers)
	preOK := !hasPre || whole && isTag(pre) && !slices.ContainsFunc(strings.Split(pre, "."), hasLeadingZero)
	buildOK := !hasBuild || whole && isTag(build)
	return v, parts, wild, preOK && buildOK
}

func isWildcard(text string) bool { return text == "*" || text == "x" || text == "X" }

func isNumber(text string) bool { return strings.Trim(text, "0123456789") == "" }

func hasLeadingZero(text string) bool { return len(text) > 1 && text[0] == '0' && isNumber(text) }

// isTag checks the dotted words of a pre-release tag or of build metadata.
func isTag(text string) bool {
	const allowed = "-0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	for word := range strings.SplitSeq(text, ".") {
		if word == "" || strings.Trim(word, allowed) != "" {
			return false
		}
	}
	return true
}

// Compare orders versions by precedence.
func Compare(a, b Version) int {
	if order := slices.Compare(a.numbers[:], b.numbers[:]); order != 0 {
		return order
	}
	return comparePre(a.pre, b.pre)
}

func comparePre(a, b string) int {
	if a == "" || b == "" {
		return cmp.Compare(b, a) // a release follows its pre-releases
	}
	return slices.CompareFunc(strings.Split(a, "."), strings.Split(b, "."), func(a, b string) int {
		switch {
		case isNumber(a) && isNumber(b):
			return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
		case isNumber(a):
			return -1
		case isNumber(b):
			return 1
		}
		return cmp.Compare(a, b)
	})
}
