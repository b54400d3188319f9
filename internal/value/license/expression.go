// Package license reads licence names and SPDX expressions. It never guesses: a
// name that could mean two licences stays a name.
package license

import (
	"strings"
	"sync"
	"sync/atomic"

	"github.com/github/go-spdx/v2/spdxexp/spdxlicenses"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

// None is the expression that says there is no licence.
const None = "NONE"

// RefPrefix starts the identifier of a licence that is not on the SPDX list.
const RefPrefix = "LicenseRef-"

// Expression is a valid SPDX licence expression.
type Expression struct {
	// Text is the expression with single spaces, and with identifiers and
	// operators in their proper case. Deprecated identifiers and brackets stay.
	Text string
	// Licenses and Exceptions are the identifiers in it, in order, without "+".
	Licenses, Exceptions []string
	// Choice says that there is an OR outside all brackets.
	Choice bool
}

// An SBOM repeats a few expressions many times. The cache is emptied when it is
// full, so that it does not grow for ever in a long-lived program.
const (
	maxCached       = 4096
	maxCachedLength = 4096
)

var (
	cache     sync.Map // text to *Expression
	cacheSize atomic.Int64
)

// Parse reads an SPDX expression, in any letter case. It returns nil for any
// other text, NONE and NOASSERTION included. The result must not be changed.
func Parse(text string) *Expression {
	if cached, ok := cache.Load(text); ok {
		return cached.(*Expression)
	}
	text = strings.Clone(text) // so that the cache does not keep a whole file alive
	expression := parse(text)
	if len(text) > maxCachedLength {
		return expression
	}
	if cacheSize.Add(1) > maxCached {
		cache.Clear()
		cacheSize.Store(1)
	}
	cache.Store(text, expression)
	return expression
}

// parse checks the grammar with no recursion, so any length is safe.
func parse(text string) *Expression {
	const (
		wantLicense = iota
		wantException
		afterLicense
		afterTerm
	)
	var e Expression
	state, depth := wantLicense, 0
	words := tokens(text)
	for i, word := range words {
		upper := strings.ToUpper(word)
		ok := true
		switch {
		case word == "(" && state == wantLicense:
			depth++
			ok = depth <= limit.Depth
		case word == ")" && state >= afterLicense && depth > 0:
			depth--
			state = afterTerm
		case (upper == "AND" || upper == "OR") && state >= afterLicense:
			e.Choice = e.Choice || upper == "OR" && depth == 0
			words[i], state = upper, wantLicense
		case upper == "WITH" && state == afterLicense:
			words[i], state = upper, wantException
		case state == wantLicense:
			words[i], ok = licenseID(word)
			e.Licenses = append(e.Licenses, strings.TrimSuffix(words[i], "+"))
			state = afterLicense
		case state == wantException:
			words[i], ok = exceptionID(word)
			e.Exceptions = append(e.Exceptions, words[i])
			state = afterTerm
		default:
			ok = false
		}
		if !ok {
			return nil
		}
	}
	if state < afterLicense || depth > 0 {
		return nil
	}
	e.Text = join(words)
	return &e
}

// ReplaceIDs passes each word of a valid expression through replace.
func ReplaceIDs(expression string, replace func(id string) string) string {
	words := tokens(expression)
	for i, word := range words {
		words[i] = replace(word)
	}
	return join(words)
}

// join undoes tokens.
func join(words []string) string {
	return strings.NewReplacer("( ", "(", " )", ")").Replace(strings.Join(words, " "))
}

func tokens(text string) []string {
	text = strings.ReplaceAll(text, "(", " ( ")
	text = strings.ReplaceAll(text, ")", " ) ")
	return strings.Fields(text)
}

func licenseID(word string) (string, bool) {
	if id, ok := customID(word, RefPrefix); ok {
		return id, true
	}
	bare, orLater := strings.CutSuffix(word, "+")
	id, ok := Listed(bare)
	if orLater {
		return id + "+", ok && !strings.HasSuffix(id, "+")
	}
	return id, ok
}

func exceptionID(word string) (string, bool) {
	if id, ok := customID(word, "AdditionRef-"); ok {
		return id, true
	}
	ok, id := spdxlicenses.IsException(word)
	return id, ok
}

// customID reads "[DocumentRef-x:]<prefix>y".
func customID(word, prefix string) (string, bool) {
	if document, local, external := strings.Cut(word, ":"); external {
		document, ok1 := withPrefix(document, "DocumentRef-")
		local, ok2 := withPrefix(local, prefix)
		return document + ":" + local, ok1 && ok2
	}
	return withPrefix(word, prefix)
}

func withPrefix(word, prefix string) (string, bool) {
	if len(word) <= len(prefix) || !strings.EqualFold(word[:len(prefix)], prefix) {
		return "", false
	}
	return prefix + word[len(prefix):], !strings.ContainsFunc(word, notInID)
}

func notInID(r rune) bool {
	isLetter := 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
	isDigit := '0' <= r && r <= '9'
	return !isLetter && !isDigit && r != '.' && r != '-'
}

// Listed returns the proper spelling of an identifier on the SPDX licence list.
func Listed(id string) (string, bool) {
	ok, proper := spdxlicenses.IsActiveLicense(id)
	if !ok {
		ok, proper = spdxlicenses.IsDeprecatedLicense(id)
	}
	return proper, ok
}

// IsCustom reports whether an identifier is one that a document must define.
func IsCustom(id string) bool {
	return strings.HasPrefix(id, RefPrefix) ||
		strings.HasPrefix(id, "AdditionRef-") ||
		strings.HasPrefix(id, "DocumentRef-")
}

// Ref makes a LicenseRef identifier from a name. Two names may give the same one.
func Ref(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return r == '-' || notInID(r) })
	if len(words) == 0 {
		return RefPrefix + "unnamed"
	}
	return RefPrefix + strings.Join(words, "-")
}

// And joins valid expressions into one under which all of them apply.
func And(expressions []string) string {
	if len(expressions) == 1 {
		return expressions[0]
	}
	parts := make([]string, len(expressions))
	for i, text := range expressions {
		if e := Parse(text); e != nil && e.Choice {
			text = "(" + text + ")"
		}
		parts[i] = text
	}
	return strings.Join(parts, " AND ")
}

// Terms returns the parts that all apply. It undoes [And].
func (e *Expression) Terms() []string {
	const and = " AND "
	expression := e.Text
	if e.Choice {
		return []string{expression}
	}
	var terms []string
	depth, start := 0, 0
	for i := range len(expression) {
		switch {
		case expression[i] == '(':
			depth++
		case expression[i] == ')':
			depth--
		case depth == 0 && strings.HasPrefix(expression[i:], and):
			terms = append(terms, expression[start:i])
			start = i + len(and)
		}
	}
	terms = append(terms, expression[start:])
	for i, term := range terms {
		if term[0] != '(' {
			continue
		}
		if inner := Parse(term[1 : len(term)-1]); inner != nil && inner.Choice {
			terms[i] = inner.Text
		}
	}
	return terms
}
