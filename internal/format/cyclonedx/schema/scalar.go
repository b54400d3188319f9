package schema

import (
	"math"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// The types that the Fitter treats specially.
const (
	textType     = "text"
	idType       = "id"
	refType      = "ref"
	urlType      = "url"
	licensesType = "[licenseChoice]"
)

const maxVersionLength = 1024

func builtins() types {
	when := func(valid func(Target, string) bool) func(Target, string) (string, bool) {
		return func(t Target, text string) (string, bool) { return text, valid(t, text) }
	}
	isSet := when(func(_ Target, text string) bool { return text != "" })
	all := types{
		textType:    {check: when(func(Target, string) bool { return true })},
		idType:      {check: isSet},
		refType:     {check: isSet},
		urlType:     {check: func(_ Target, text string) (string, bool) { return URL(text) }},
		"xmlURL":    {check: when(Target.TakesURI)},
		"cpe":       {check: when(Target.TakesCPE)},
		"version":   {check: when(Target.TakesVersion)},
		"range":     {check: when(Target.takesRange)},
		"email":     {check: when(Target.TakesEmail)},
		"licenseID": {check: func(_ Target, text string) (string, bool) { return LicenseID(text) }},
		"time":      {check: checkTime},
		"date":      {check: checkDate},
		"boolean":   {check: checkBoolean, literal: true},
		"integer":   {},
		"number":    {},
		"signature": {kind: signature},
	}
	all["integer"].setNumber(validate.Range{Whole: true, Least: math.Inf(-1), Most: math.Inf(1)})
	all["number"].setNumber(validate.Range{Least: math.Inf(-1), Most: math.Inf(1)})
	for name, t := range all {
		t.name = name
	}
	return all
}

// Text returns a text as the target can hold it: XML has no way to write most
// control characters.
func (t Target) Text(text string) string {
	if !t.XML {
		return text
	}
	return strings.Map(func(r rune) rune {
		isControl := r < ' ' && r != '\t' && r != '\n' && r != '\r'
		if isControl || r == '\ufffe' || r == '\uffff' {
			return utf8.RuneError
		}
		return r
	}, text)
}

// URL returns an address as the strictest consumer takes it. It may be relative.
func URL(address string) (string, bool) {
	if address == "" {
		return "", false
	}
	if uri, ok := weburl.URI(address); ok {
		return uri, true
	}
	const base = "file:/"
	escaped, _ := weburl.URI(base + address)
	relative, ok := strings.CutPrefix(escaped, base)
	u, err := url.Parse(relative)
	return relative, ok && err == nil && u.Scheme == "" && !strings.HasPrefix(relative, "//")
}

// TakesURI reports whether a text may stand where only XML demands a URI.
func (t Target) TakesURI(text string) bool {
	if !t.XML {
		return true
	}
	if strings.Count(text, "#") > 1 || strings.ContainsAny(text, "[]") {
		return false
	}
	_, escapeErr := url.PathUnescape(text)
	_, parseErr := url.Parse(text) // refuses git's user@host:path, which URL would rewrite
	_, isURL := URL(text)
	return escapeErr == nil && parseErr == nil && isURL
}

// TakesVersion reports whether a version is short enough.
func (t Target) TakesVersion(text string) bool {
	return t.Version < V16 || utf8.RuneCountInString(text) <= maxVersionLength
}

func (t Target) takesRange(text string) bool {
	length := utf8.RuneCountInString(text)
	return length > 0 && (length <= maxVersionLength || t.Version >= V16 && length <= 4*maxVersionLength)
}

var cpePattern = sync.OnceValue(func() *regexp.Regexp {
	const (
		wildcard = `(?:\?*|\*)`
		part     = `:(?:` + wildcard + `(?:[-.\w]|\\[!-,/:-@\[-^` + "`" + `{-~])+` + wildcard + `|[*-])`
		language = `:(?:[a-zA-Z]{2,3}(?:-(?:[a-zA-Z]{2}|\d{3}))?|[*-])`
		uri      = `c[pP][eE]:/[AHOaho]?(?::[-.~%\w]*){0,6}`
	)
	const formatted = `cpe:2\.3:[aho*-](?:` + part + `){5}` + language + `(?:` + part + `){4}`
	return regexp.MustCompile(`^(?:` + uri + `|` + formatted + `)$`)
})

// TakesCPE reports whether a text may stand as a CPE. Only XML checks its parts.
func (t Target) TakesCPE(text string) bool {
	return strings.HasPrefix(text, "cpe:") && (!t.XML || cpePattern().MatchString(text))
}

func (t *Type) checkWord(target Target, text string) (string, bool) {
	if since, ok := t.words[text]; ok {
		return text, target.Version == Any || target.Version >= since
	}
	for word := range t.words {
		if strings.EqualFold(word, text) {
			return t.checkWord(target, word)
		}
	}
	return text, false
}

func checkTime(_ Target, text string) (string, bool) {
	_, err := time.Parse(time.RFC3339, text)
	// Go also takes a comma before the fraction, and an hour of one digit.
	if err == nil && !strings.Contains(text, ",") && text[len("2006-01-02T15")] == ':' {
		return text, true
	}
	if t, ok := timestamp.Parse(text); ok {
		return t.Format(time.RFC3339Nano), true
	}
	return text, false
}

func checkDate(_ Target, text string) (string, bool) {
	_, err := time.Parse(time.DateOnly, text)
	return text, err == nil
}

func checkBoolean(_ Target, text string) (string, bool) {
	value, err := strconv.ParseBool(text)
	return strconv.FormatBool(value), err == nil
}

func (t *Type) setNumber(bounds validate.Range) {
	t.literal, t.bounds = true, bounds
	t.check = checkNumber(bounds.Whole, bounds.Least, bounds.Most)
}

// checkNumber writes a number in the one way that JSON and XML both read.
func checkNumber(whole bool, least, most float64) func(Target, string) (string, bool) {
	return func(t Target, text string) (string, bool) {
		number, err := strconv.ParseFloat(text, 64)
		isFinite := err == nil && !math.IsInf(number, 0) && !math.IsNaN(number)
		if !isFinite || whole && number != math.Trunc(number) {
			return text, false
		}
		if exact, err := strconv.ParseInt(text, 10, 64); err == nil {
			text = strconv.FormatInt(exact, 10)
		} else {
			text = strconv.FormatFloat(number, 'f', -1, 64)
		}
		return text, t.Version == Any || least <= number && number <= most
	}
}
