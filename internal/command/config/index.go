package config

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
)

// ruleIndex holds the numbers of rules by a text that a component must have to match,
// or by "" if there is none. A file may well have a rule for each component.
type ruleIndex map[string][]int

func indexRules(rules []Rule) ruleIndex {
	index := ruleIndex{}
	for i, r := range rules {
		var literal string
		for _, pattern := range []string{r.match.name, r.match.purl, r.match.id} {
			if pattern != "" && !strings.Contains(pattern, "*") {
				literal = pattern
			}
		}
		index[literal] = append(index[literal], i)
	}
	return index
}

// candidates returns, in order, the rules that may match a component.
func (index ruleIndex) candidates(c *graph.Component) (rules []int) {
	if len(index) == 0 {
		return nil
	}
	texts := append([]string{"", c.ID, c.Name, display.Name(c)}, purlForms(c.PURL)...)
	for _, text := range texts {
		rules = append(rules, index[text]...)
	}
	slices.Sort(rules)
	return slices.Compact(rules)
}
