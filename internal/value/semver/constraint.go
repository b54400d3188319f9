package semver

import (
	"cmp"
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
			return Constraint{}, fmt.Errorf("%q is not one of ^ ~ = > >= < <= followed by a version", strings.TrimSpace(field))
		}
		c.comparators = append(c.comparators, next)
	}
	return c, nil
}

func parseComparator(text string) (c comparator, ok bool) {
	for _, operator := range [...]string{">=", "<=", ">", "<", "=", "~", "^"} {
		if rest, found := strings.CutPrefix(text, operator); found {
			c.operator, text = operator, strings.TrimLeft(rest, " ")
			break
		}
	}
	var wild bool
	c.text = text
	if c.version, c.parts, wild, ok = parsePartial(text); wild {
		c.operator = cmp.Or(c.operator, "=")
	}
	c.operator = cmp.Or(c.operator, "^")
	return c, ok
}

// Allows reports whether a version meets the constraint. A pre-release does only
// if some comparator names a pre-release of the same three numbers.
func (c Constraint) Allows(v Version) bool {
	invited := v.pre == ""
	for _, comparator := range c.comparators {
		if !comparator.holds(v) {
			return false
		}
		invited = invited || comparator.version.pre != "" && comparator.version.numbers == v.numbers
	}
	return invited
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
