package spdx3

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

var (
	semanticVersion = lazyPattern(`^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)$`)
	decimal         = lazyPattern(`^-?\d+(\.\d*)?$`)
	mediaType       = lazyPattern(`^[^/]+/[^/]+$`)
)

// lazyPattern compiles a pattern on first use, which keeps the command's start quick.
func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// scalar returns a value as the model spells it, or else what it should be.
func (p *property) scalar(n parse.Node) (text, want string) {
	if p.kind == "" {
		return n.Verbatim(), ""
	}
	text = n.Text()
	switch p.kind {
	case "time":
		t, ok := timestamp.Parse(text)
		if t.Nanosecond() != 0 {
			n.Lose("", "a time in SPDX has no fraction of a second")
		}
		isValid := ok && t.Year() >= 0 && t.Year() <= 9999
		return t.Format(time.RFC3339), unless(isValid, "a time such as 2024-01-31T12:00:00Z")
	case "version":
		if p.key == "specVersion" {
			return Version, "" // the objects are now of this version, whatever they were
		}
		if strings.Count(text, ".") == 1 {
			text += ".0"
		}
		return text, unless(semanticVersion().MatchString(text), "a version such as 3.25.0")
	case "mediaType":
		return text, unless(mediaType().MatchString(text), "a media type such as text/plain")
	case "bool":
		text = strings.ToLower(text)
		return text, unless(text == "true" || text == "false", "true or false")
	case "number":
		if n.Kind() == parse.Number {
			text = plainNumber(text)
		}
		return text, unless(decimal().MatchString(text), "a number")
	case "count", "positive":
		number, err := strconv.ParseUint(text, 10, 64)
		isValid := err == nil && (number > 0 || p.kind == "count")
		return strconv.FormatUint(number, 10), unless(isValid, "a whole number above zero")
	}
	text = p.word(text)
	return text, unless(text != "", "a word that SPDX "+Version+" lists")
}

// unless returns the description of a valid value if the value is not valid.
func unless(isValid bool, want string) string {
	if isValid {
		return ""
	}
	return want
}
