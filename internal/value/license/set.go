package license

import (
	"errors"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/github/go-spdx/v2/spdxexp/spdxlicenses"
)

// term is one version of a licence, with the exception that is added to it, if any.
type term struct{ license, exception string }

// Set is one list of a policy. The zero value is empty.
type Set struct {
	listed map[term]bool
	// custom holds patterns of LicenseRef terms, in lower case.
	custom []term
}

// IsEmpty reports whether nothing was added.
func (s *Set) IsEmpty() bool { return len(s.listed) == 0 && len(s.custom) == 0 }

// Add takes a licence, perhaps with "+" or "WITH", or a pattern in which "*" stands
// for any text. Only a pattern that starts with "LicenseRef-" matches custom licences.
func (s *Set) Add(entry string) error {
	if strings.Contains(entry, "*") {
		return s.addPattern(strings.ToLower(entry))
	}
	e := Parse(FromText(entry).Expression)
	switch {
	case e == nil:
		return errors.New("it is not on the SPDX list; use its identifier there, or LicenseRef-NAME")
	case len(e.Licenses) > 1:
		return errors.New("it names several licences; give each an entry of its own")
	}
	id, exception, _ := strings.Cut(strings.Trim(e.Text, "()"), " WITH ")
	for _, t := range choices(id, exception) {
		s.add(t)
	}
	return nil
}

func (s *Set) addPattern(pattern string) error {
	if strings.ContainsFunc(strings.ReplaceAll(pattern, "*", ""), notInID) {
		return errors.New(`a pattern is one identifier with "*" in it`)
	}
	if strings.HasPrefix(pattern, strings.ToLower(RefPrefix)) {
		s.custom = append(s.custom, term{license: pattern})
		return nil
	}
	found := false
	for _, id := range slices.Concat(spdxlicenses.GetLicenses(), spdxlicenses.GetDeprecated()) {
		// Other spellings, such as GPL-2.0-or-later, are judged as the versions that they allow.
		isOwnSpelling := slices.Equal(choices(id, ""), []term{{license: id}})
		if isOwnSpelling && matches(pattern, id) {
			s.add(term{license: id})
			found = true
		}
	}
	if !found {
		return errors.New("it matches no licence of the SPDX list; correct it")
	}
	return nil
}

func (s *Set) add(t term) {
	if IsCustom(t.license) || IsCustom(t.exception) {
		s.custom = append(s.custom, term{strings.ToLower(t.license), strings.ToLower(t.exception)})
		return
	}
	if s.listed == nil {
		s.listed = map[term]bool{}
	}
	s.listed[t] = true
}

func (s *Set) has(t term) bool {
	return s.listed[t] || slices.ContainsFunc(s.custom, func(pattern term) bool {
		return matches(pattern.license, t.license) && matches(pattern.exception, t.exception)
	})
}

func matches(pattern, id string) bool {
	matched, _ := path.Match(pattern, strings.ToLower(id)) // "*" is the only special character that gets here
	return matched
}

// choices returns the versions that an identifier lets the licensee choose from,
// each in its current spelling: GPL-2.0+ gives GPL-2.0-only and GPL-3.0-only.
func choices(id, exception string) []term {
	if IsCustom(id) {
		return []term{{id, exception}}
	}
	if t, ok := deprecatedWithException[id]; ok && exception == "" {
		return []term{t}
	}
	base := strings.TrimSuffix(strings.TrimSuffix(id, "+"), "-or-later")
	orLater := base != id
	if only, ok := Listed(base + "-only"); ok {
		base = only
	}
	terms := []term{{base, exception}}
	if orLater {
		for _, later := range laterVersions(base) {
			terms = append(terms, term{later, exception})
		}
	}
	return terms
}

// deprecatedWithException takes apart the old identifiers that hold an exception.
var deprecatedWithException = map[string]term{
	"GPL-2.0-with-autoconf-exception":  {"GPL-2.0-only", "Autoconf-exception-2.0"},
	"GPL-2.0-with-bison-exception":     {"GPL-2.0-only", "Bison-exception-2.2"},
	"GPL-2.0-with-classpath-exception": {"GPL-2.0-only", "Classpath-exception-2.0"},
	"GPL-2.0-with-font-exception":      {"GPL-2.0-only", "Font-exception-2.0"},
	"GPL-2.0-with-GCC-exception":       {"GPL-2.0-only", "GCC-exception-2.0"},
	"GPL-3.0-with-autoconf-exception":  {"GPL-3.0-only", "Autoconf-exception-3.0"},
	"GPL-3.0-with-GCC-exception":       {"GPL-3.0-only", "GCC-exception-3.1"},
}

// edition is an identifier taken apart. Those of one family differ only in their version.
type edition struct {
	id, family string
	version    []int
}

// editionPattern asks for a dot in the version, so BSD-3-Clause is no later BSD-2-Clause.
var editionPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(.+?)-(\d+(?:\.\d+)+)([a-z]?)(-.*)?$`)
})

func parseEdition(id string) edition {
	match := editionPattern().FindStringSubmatch(id)
	if match == nil {
		return edition{id: id, family: id}
	}
	e := edition{id: id, family: match[1] + " " + match[4]}
	for part := range strings.SplitSeq(match[2], ".") {
		number, _ := strconv.Atoi(part)
		e.version = append(e.version, number)
	}
	if letter := match[3]; letter != "" {
		e.version = append(e.version, int(letter[0])) // LPPL-1.3c follows LPPL-1.3a
	}
	return e
}

var families = sync.OnceValue(func() map[string][]edition {
	byFamily := map[string][]edition{}
	for _, id := range spdxlicenses.GetLicenses() {
		e := parseEdition(id)
		byFamily[e.family] = append(byFamily[e.family], e)
	}
	return byFamily
})

func laterVersions(id string) []string {
	first := parseEdition(id)
	var later []string
	for _, e := range families()[first.family] {
		if slices.Compare(e.version, first.version) > 0 {
			later = append(later, e.id)
		}
	}
	return later
}
