package spdx

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/version"
)

// The types of actor.
const (
	Person       = "Person"
	Organization = "Organization"
	Tool         = "Tool"
)

// SplitActor splits "Person: Ada". The type is "" if the text names none.
func SplitActor(text string) (actorType, name string) {
	prefix, rest, _ := strings.Cut(text, ":")
	for _, known := range [...]string{Organization, Person, Tool} {
		if strings.EqualFold(strings.TrimSpace(prefix), known) {
			return known, strings.TrimSpace(rest)
		}
	}
	return "", strings.TrimSpace(text)
}

// Actor writes a party as "Type: name (mail)", or returns "" if it has neither
// name nor address. SPDX demands a type, so a party of unknown kind gets the assumed one.
func Actor(p graph.Party, assumed graph.PartyKind) string {
	email := ""
	if contact.IsEmail(p.Email) {
		email = p.Email
	}
	name := cmp.Or(Stated(OneLine(p.Name)), email)
	if name == "" {
		return ""
	}
	// A name that is all in brackets would be taken for an address with no name.
	if email != "" || name[0] == '(' {
		name += " (" + email + ")"
	}
	if cmp.Or(p.Kind, assumed) == graph.Person {
		return Person + ": " + name
	}
	return Organization + ": " + name
}

// Party is the inverse of Actor.
func Party(actor string) graph.Party {
	actorType, name := SplitActor(actor)
	p := graph.Party{Name: Stated(name)}
	if start := strings.LastIndexByte(name, '('); start >= 0 && strings.HasSuffix(name, ")") {
		inside := strings.TrimSpace(name[start+1 : len(name)-1])
		if inside == "" || contact.IsEmail(inside) {
			p.Name = strings.TrimSpace(name[:start])
			p.Email = inside
		}
	}
	if p.Name == p.Email {
		p.Name = ""
	}
	if p.IsZero() {
		return p
	}
	switch actorType {
	case Person:
		p.Kind = graph.Person
	case Organization:
		p.Kind = graph.Organization
	}
	return p
}

// ToolActor writes a tool as "Tool: name-version", or returns "" if it has no name.
func ToolActor(t graph.Tool) string {
	name := OneLine(t.Name)
	if name == "" {
		return ""
	}
	if release := OneLine(t.Version); release != "" {
		name += "-" + release
	}
	return Tool + ": " + name
}

// ParseTool splits "name-version" at the first hyphen that a number follows.
func ParseTool(text string) graph.Tool {
	for i := 1; i < len(text)-1; i++ {
		if text[i] != '-' || text[i-1] == ' ' {
			continue
		}
		number := strings.TrimPrefix(text[i+1:], "v")
		versionFollows := number != "" && isDigit(number[0])
		if versionFollows || text[:i] == version.Name { // our own version may be a word, such as "devel"
			return graph.Tool{Name: text[:i], Version: text[i+1:]}
		}
	}
	return graph.Tool{Name: text}
}

// OneLine turns line breaks and other control characters into spaces, and trims.
func OneLine(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
}
