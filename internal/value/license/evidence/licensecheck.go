package evidence

import (
	"strings"
	"sync"

	"github.com/google/licensecheck"
)

const (
	// maxScanners bounds the compiled scanners that are kept for later texts.
	maxScanners = 64
	// maxScanned bounds the bytes of one text that are searched for licences.
	// The rest counts as unknown terms.
	maxScanned = 4 << 20
)

// checker is the matcher that licensecheck provides. Compiling all of its
// patterns takes over a second, so each text gets a scanner of only those
// patterns whose wording it shares, which includes every near relative.
type checker struct {
	patterns   []licensecheck.License
	signatures []signature

	// scanners holds the compiled scanners, by the IDs of their patterns.
	scanners cache[string, *licensecheck.Scanner]
}

var library = sync.OnceValue(func() matcher {
	c := &checker{scanners: cache[string, *licensecheck.Scanner]{limit: maxScanners}}
	for _, l := range licensecheck.BuiltinLicenses() {
		if l.LRE != "" { // a bare URL is a mention, and no licence text
			c.patterns = append(c.patterns, l)
			c.signatures = append(c.signatures, signatureOf(l.LRE))
		}
	}
	return c
})

func (c *checker) match(content string) []match {
	data := []byte(content[:min(len(content), maxScanned)])
	scanner := c.scannerFor(pairsOf(content[:len(data)]))
	if scanner == nil {
		return nil
	}
	var matches []match
	for _, m := range scanner.Scan(data).Match {
		matches = append(matches, match{m.ID, trueStart(scanner, data, m), m.End})
	}
	return matches
}

// trueStart returns where a licence text starts. licensecheck extends a match back
// to the word "copyright" up to 50 words before it, which would hide added terms.
func trueStart(scanner *licensecheck.Scanner, data []byte, m licensecheck.Match) int {
	for {
		head := string(data[m.Start:min(m.End, m.Start+maxLine)])
		i := statementStart(head)
		if i < 0 || strings.ContainsFunc(head[:i], isASCIILetter) {
			return m.Start
		}
		from := m.Start + i + markAt(head[i:])
		again := scanner.Scan(data[from:m.End]).Match
		if len(again) != 1 || again[0].ID != m.ID || from+again[0].End != m.End {
			return m.Start
		}
		m.Start = from + again[0].Start
	}
}

func (c *checker) scannerFor(pairs map[pair]bool) *licensecheck.Scanner {
	var candidates []licensecheck.License
	var key strings.Builder
	for i, s := range c.signatures {
		if s.fits(pairs) {
			candidates = append(candidates, c.patterns[i])
			key.WriteString(c.patterns[i].ID + " ")
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	return c.scanners.get(key.String(), func() *licensecheck.Scanner {
		scanner, _ := licensecheck.NewScanner(candidates) // its own patterns always compile
		return scanner
	})
}
