// Package suggest finds the word that a misspelt one was meant to be.
package suggest

import (
	"slices"
	"strconv"
	"strings"
)

// Nearest returns the known word closest to word, or "" if none is close.
func Nearest(word string, known []string) string {
	word = strings.ToLower(word)
	best, bestDistance := "", min(3, len(word)/3+1)+1
	for _, candidate := range known {
		if gap := len(word) - len(candidate); gap >= bestDistance || -gap >= bestDistance {
			continue
		}
		if d := distance(word, strings.ToLower(candidate)); d < bestDistance && d < len(candidate) {
			best, bestDistance = candidate, d
		}
	}
	if best == "" && len(word) >= 3 {
		// "spdx" is far from "spdx-json" by letters, and near by intent.
		startsAlike := func(k string) bool { return strings.HasPrefix(k, word) || strings.HasPrefix(word, k+"-") }
		if i := slices.IndexFunc(known, startsAlike); i >= 0 {
			return known[i]
		}
	}
	return best
}

// Or returns `did you mean "x"?` if a known word is close, and else the advice.
func Or(advice, word string, known []string) string {
	if nearest := Nearest(word, known); nearest != "" {
		return "did you mean " + strconv.Quote(nearest) + "?"
	}
	return advice
}

// distance counts the insertions, deletions, changes and swaps of neighbours
// that turn a into b.
func distance(a, b string) int {
	before, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range previous {
		previous[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := previous[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, previous[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], before[j-2]+1)
			}
		}
		before, previous, row = previous, row, before
	}
	return previous[len(b)]
}
