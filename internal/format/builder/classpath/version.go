package classpath

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
)

// version is a version as builder-tool compares it. Its numbers are digits with
// no leading zeros, so that none can overflow.
type version struct {
	numbers [3]string
	// word and count are the start of the suffix: "rc" and "1" in "2.0-rc1".
	word, count string
	// rest is a suffix that builder-tool cannot parse. It only breaks ties.
	rest string
}

var (
	versionPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?s)^(\d+)(?:\.(\d+)(?:\.(\d+))?)?([-_.+]?(\D*)(\d*).*)$`)
	})
	toolVersionPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(\d+)(?:\.(\d+)(?:\.(\d+))?)?([-_.](\D*)(\d*)\w*)?$`)
	})
	toolSuffixPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:[-_.]\w+)?$`) })
)

// parseVersion reads any version that starts with a number.
func parseVersion(text string) (v version, ok bool) {
	parts := toolVersionPattern().FindStringSubmatch(text)
	if parts == nil || !toolSuffixPattern().MatchString(parts[4]) {
		parts = versionPattern().FindStringSubmatch(text)
		if parts == nil {
			return v, false
		}
		v.rest = parts[4]
	}
	for i := range v.numbers {
		v.numbers[i] = strings.TrimLeft(parts[1+i], "0")
	}
	v.word = parts[5]
	v.count = strings.TrimLeft(parts[6], "0")
	return v, true
}

func (v version) sameMinor(other version) bool {
	return v.numbers[0] == other.numbers[0] && v.numbers[1] == other.numbers[1]
}

func (v version) compare(other version) int {
	words := strings.Compare(v.word, other.word)
	if v.word == "" || other.word == "" {
		words = -words // a release is newer than its candidates
	}
	return cmp.Or(
		compareNumbers(v.numbers[0], other.numbers[0]),
		compareNumbers(v.numbers[1], other.numbers[1]),
		compareNumbers(v.numbers[2], other.numbers[2]),
		words, compareNumbers(v.count, other.count), strings.Compare(v.rest, other.rest))
}

func compareNumbers(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }
