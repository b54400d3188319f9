package semver

import (
	"fmt"
	"slices"
	"strings"
)

// maxComparators is Cargo's own bound.
const maxComparators = 32

// Constraint is a list of comparators that must all hold.
type Constraint struct{ comparators []comparator }

type comparator struct {
	operator string
	version  Version
	// parts counts the numbers that were written; the others are not compared.
	parts int
	text  string
}

// ParseConstraint reads a constraint such as ">=1.2, <1.5".
func ParseConstraint(text string) (Constraint, error) {
	var c Constraint
	if isWildcard(strings.Trim(text, " ")) {
		return c, nil
	}
	if strings.Count(text, ",") >= maxComparators {
		return c, fmt.Errorf("it has more than %d comparators", maxComparators)
	}
	for field := range strings.SplitSeq(text, ",") {
		next, ok := parseComparator(strings.Trim(field, " "))
		if !ok {
			field = strings.TrimSpace(field)
			return Constraint{}, fmt.Errorf("%q is not one of ^ ~ = > >= < <= followed by a version", field)
		}
		c.comparators = append(c.comparators, next)
	}
	return c, nil
}

func parseComparator(text string) (comparator, bool) {
	operator, text := cutOperator(text)
	version, parts, wild, ok := parsePartial(text)
	switch {
	case operator != "":
	case wild:
		operator = "="
	default:
		operator = "^"
	}
	return comparator{operator: operator, version: version, parts: parts, text: text}, ok
}

func cutOperator(text string) (operator, rest string) {
	for _, operator := range [...]string{">=", "<=", ">", "<", "=", "~", "^"} {
		if rest, found := strings.CutPrefix(text, operator); found {
			return operator, strings.TrimLeft(rest, " ")
		}
	}
	return "", text
}

// Allows reports whether a version meets the constraint. A pre-release does only
// if some comparator names a pre-release of the same three numbers.
func (c Constraint) Allows(v Version) bool {
	admitsPre := v.pre == ""
	for _, comparator := range c.comparators {
		if !comparator.holds(v) {
			return false
		}
		if comparator.version.pre != "" && comparator.version.numbers == v.numbers {
			admitsPre = true
		}
	}
	return admitsPre
}

// Exact returns the one version that the constraint allows, or "" for a range.
func (c Constraint) Exact() string {
	for _, comparator := range c.comparators {
		if comparator.operator == "=" && comparator.whole() && c.Allows(comparator.version) {
			return comparator.text
		}
	}
	return ""
}

func (c comparator) whole() bool { return c.parts == len(c.version.numbers) }

func (c comparator) holds(v Version) bool {
	order := slices.Compare(v.numbers[:c.parts], c.version.numbers[:c.parts])
	equal := order == 0 && v.pre == c.version.pre
	if order == 0 && c.whole() {
		order = comparePre(v.pre, c.version.pre)
	}
	switch c.operator {
	case "=":
		return equal
	case ">":
		return order > 0
	case ">=":
		return order > 0 || equal
	case "<":
		return order < 0
	case "<=":
		return order < 0 || equal
	case "~":
		return c.shares(v, 2) && (order > 0 || equal)
	}
	// A caret keeps the numbers up to the first that is not zero.
	kept := 1
	for kept < c.parts && c.version.numbers[kept-1] == 0 {
		kept++
	}
	return c.shares(v, kept) && order >= 0
}

// shares reports whether v starts with the first n of the numbers written.
func (c comparator) shares(v Version, n int) bool {
	n = min(n, c.parts)
	return slices.Equal(v.numbers[:n], c.version.numbers[:n])
}
