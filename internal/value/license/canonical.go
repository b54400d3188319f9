package license

import (
	"slices"
	"strings"
)

// Canonical rewrites an expression so that those which differ only in order,
// repeats or brackets become equal. Any other text stays as it is.
func Canonical(text string) string {
	e := Parse(text)
	if e == nil {
		return text
	}
	words := tokens(e.Text)
	return readGroup(&words, "OR").String()
}

// group is one licence, or the sorted operands of one operator.
type group struct {
	operator string
	operands []string
}

func (g group) String() string { return strings.Join(g.operands, " "+g.operator+" ") }

func (g group) equal(other group) bool {
	return g.operator == other.operator && slices.Equal(g.operands, other.operands)
}

// readGroup reads a run of operands. AND binds more tightly than OR.
func readGroup(words *[]string, operator string) group {
	var parts []group
	for more := true; more; more = take(words, operator) {
		if operator == "OR" {
			parts = append(parts, readGroup(words, "AND"))
		} else {
			parts = append(parts, readTerm(words))
		}
	}
	if !slices.ContainsFunc(parts[1:], func(part group) bool { return !part.equal(parts[0]) }) {
		return parts[0]
	}
	g := group{operator: operator}
	for _, part := range parts {
		if part.operator == operator || len(part.operands) == 1 {
			g.operands = append(g.operands, part.operands...)
		} else {
			g.operands = append(g.operands, "("+part.String()+")")
		}
	}
	slices.Sort(g.operands)
	g.operands = slices.Compact(g.operands)
	return g
}

func readTerm(words *[]string) group {
	if take(words, "(") {
		defer take(words, ")")
		return readGroup(words, "OR")
	}
	length := 1
	if len(*words) > 1 && (*words)[1] == "WITH" {
		length = 3
	}
	term := strings.Join((*words)[:length], " ")
	*words = (*words)[length:]
	return group{operands: []string{term}}
}

func take(words *[]string, word string) bool {
	if len(*words) == 0 || (*words)[0] != word {
		return false
	}
	*words = (*words)[1:]
	return true
}
