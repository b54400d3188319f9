package license

import (
	"strings"
	"unicode"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// FromText reads what a manifest says of a licence: an SPDX expression, a
// well-known name with one meaning, or else just a name.
func FromText(text string) graph.License {
	text = strings.TrimSpace(text)
	if e := Parse(text); e != nil {
		return graph.License{Expression: e.Text}
	}
	if id, ok := ByName(text); ok {
		return graph.License{Expression: id}
	}
	if id := alias(text); id != "" {
		return graph.License{Expression: id}
	}
	return graph.License{Name: text}
}

// alias knows the names that mean exactly one licence. "BSD", "GPL", "Apache"
// and a GNU version with neither "only" nor "+" are left out on purpose.
func alias(name string) string {
	// In "The MIT License (MIT)", the two names must agree.
	long, rest, _ := strings.Cut(name, "(")
	short, endsInBrackets := strings.CutSuffix(rest, ")")
	if endsInBrackets && !strings.ContainsAny(short, "()") {
		if id := alias(long); id == FromText(short).Expression {
			return id
		}
		return ""
	}
	switch aliasKey(name) {
	case "mit", "expat":
		return "MIT"
	case "isc":
		return "ISC"
	case "zlib":
		return "Zlib"
	case "unlicense":
		return "Unlicense"
	case "apache 2", "apache public 2", "asl 2":
		return "Apache-2.0"
	case "apache 1.1":
		return "Apache-1.1"
	case "bsd 2 clause", "bsd 2 clause simplified", "2 clause bsd", "simplified bsd":
		return "BSD-2-Clause"
	case "bsd 3 clause", "bsd 3 clause new or revised", "bsd new",
		"3 clause bsd", "new bsd", "modified bsd", "revised bsd", "eclipse distribution 1", "edl 1":
		return "BSD-3-Clause"
	case "boost", "boost 1":
		return "BSL-1.0"
	case "cc 0", "cc 0 1", "cc 0 1 universal":
		return "CC0-1.0"
	case "cddl 1", "common development and distribution 1":
		return "CDDL-1.0"
	case "cddl 1.1", "common development and distribution 1.1":
		return "CDDL-1.1"
	case "epl 1", "eclipse public 1":
		return "EPL-1.0"
	case "epl 2", "eclipse public 2":
		return "EPL-2.0"
	case "mpl 1.1", "mozilla public 1.1":
		return "MPL-1.1"
	case "mpl 2", "mozilla public 2":
		return "MPL-2.0"
	case "gpl 2 +", "gpl 2 or later":
		return "GPL-2.0-or-later"
	case "gpl 3 +", "gpl 3 or later":
		return "GPL-3.0-or-later"
	case "lgpl 2.1 +", "lgpl 2.1 or later":
		return "LGPL-2.1-or-later"
	case "lgpl 3 +", "lgpl 3 or later":
		return "LGPL-3.0-or-later"
	case "agpl 3 +", "agpl 3 or later":
		return "AGPL-3.0-or-later"
	}
	return ""
}

// aliasKey reduces "The Apache Software License, Version 2.0" to "apache 2".
func aliasKey(name string) string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range strings.ToLower(name) {
		if unicode.IsLetter(previous) && unicode.IsDigit(r) || r == '+' {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	var words []string
	isSeparator := func(r rune) bool { return strings.ContainsRune(` ,-_"`, r) }
	for word := range strings.FieldsFuncSeq(spaced.String(), isSeparator) {
		switch word {
		case "the", "gnu", "software", "license", "licence", "version", "v", "v.":
		case "gplv", "lgplv", "agplv":
			words = append(words, strings.TrimSuffix(word, "v"))
		default:
			words = append(words, strings.TrimSuffix(word, ".0"))
		}
	}
	return gnuNames.Replace(strings.Join(words, " "))
}

var gnuNames = strings.NewReplacer(
	"lesser general public", "lgpl",
	"affero general public", "agpl",
	"general public", "gpl",
	"or any later", "or later",
)
