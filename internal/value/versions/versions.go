// Package versions says what can be said of a version without knowing its ecosystem.
package versions

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
)

var rangePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(strings.Join([]string{
		`^(\^|~[>=]?|[<>]=?|!=) *v?\d`, // ^2.0, ~> 1.4, >=1
		`^[\[(\]].*,.*[\])\[]$`,        // [2.8,2.9)
		`^v?(\d+\.)+[xX*+](\.[xX*])*$`, // 1.x, 2.4.*, 1.+
		`^\*$`,
		`\d *\|\| *\S`,    // 1.0 || 2.0
		`^v?\d\S* - v?\d`, // 1.0 - 2.0
		`^vers:`,
	}, "|"))
})

// IsRange reports whether a version is plainly a range or a wildcard.
func IsRange(version string) bool {
	// This spares the usual version the regular expression.
	return strings.ContainsAny(version, "^~<>!,xX*+| :") && rangePattern().MatchString(version)
}

// Compare orders versions part by part, and numbers by their value.
func Compare(a, b string) int {
	partsA, partsB := split(a), split(b)
	for i := range min(len(partsA), len(partsB)) {
		if order := comparePart(partsA[i], partsB[i]); order != 0 {
			return order
		}
	}
	return cmp.Or(cmp.Compare(len(partsA), len(partsB)), strings.Compare(a, b))
}

// SharedParts counts the leading parts in which two versions agree.
func SharedParts(a, b string) int {
	partsA, partsB := split(a), split(b)
	shared := 0
	for shared < min(len(partsA), len(partsB)) && partsA[shared] == partsB[shared] {
		shared++
	}
	return shared
}

func split(version string) []string {
	isSeparator := func(r rune) bool { return strings.ContainsRune(".-+_~:", r) }
	return strings.FieldsFunc(strings.TrimPrefix(version, "v"), isSeparator)
}

func comparePart(a, b string) int {
	if isNumber(a) && isNumber(b) {
		a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
		return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
	}
	// Numbers come before words, which keeps the order transitive.
	if isNumber(a) != isNumber(b) {
		if isNumber(a) {
			return -1
		}
		return 1
	}
	return strings.Compare(a, b)
}

func isNumber(part string) bool { return strings.Trim(part, "0123456789") == "" }
