// Package contact reads and writes a party as one line: "Name <mail> (url)".
package contact

import (
	"net/mail"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Parse splits off the e-mail address and the URL, where it is sure of them.
func Parse(line string) graph.Party {
	p := graph.Party{Name: strings.TrimSpace(line)}
	rest, url := cutBracketed(p.Name, "(", ")")
	if strings.HasPrefix(url, "http://") || strings.HasPrefix(url, "https://") {
		p.Name, p.URLs = rest, []string{url}
	}
	if rest, email := cutBracketed(p.Name, "<", ">"); IsEmail(email) {
		p.Name, p.Email = rest, email
	}
	return p
}

// Format writes the name, the e-mail address and the first URL.
func Format(p graph.Party) string {
	line := p.Name
	if p.Email != "" {
		line += " <" + p.Email + ">"
	}
	if len(p.URLs) > 0 {
		line += " (" + p.URLs[0] + ")"
	}
	return strings.TrimSpace(line)
}

// IsEmail reports whether text is a bare address with a dotted domain.
func IsEmail(text string) bool {
	_, domain, _ := strings.Cut(text, "@")
	if !strings.Contains(domain, ".") {
		return false
	}
	address, err := mail.ParseAddress(text)
	return err == nil && address.Address == text
}

func cutBracketed(line, opener, closer string) (rest, inside string) {
	start := strings.LastIndex(line, opener)
	if start < 0 || !strings.HasSuffix(line, closer) {
		return line, ""
	}
	return strings.TrimSpace(line[:start]), line[start+1 : len(line)-1]
}

// Organization is Parse for a line that is known to name an organisation.
func Organization(line string) graph.Party {
	p := Parse(line)
	p.Kind = graph.Organization
	return p
}

// Typed reads "Person: NAME" and "Organization: NAME", each perhaps with an address in brackets.
func Typed(line string) graph.Party {
	var kind graph.PartyKind
	word, rest, _ := strings.Cut(line, ":")
	if stated := graph.PartyKind(strings.ToLower(word)); stated == graph.Person || stated == graph.Organization {
		kind, line = stated, rest
	}
	p := Parse(line)
	name, address, _ := strings.Cut(strings.NewReplacer("(", "<", ")", ">").Replace(p.Name), "<")
	address, isClosed := strings.CutSuffix(address, ">")
	switch {
	case isClosed && IsEmail(address):
		p.Name, p.Email = strings.TrimSpace(name), address
	case isClosed && strings.HasPrefix(address, "http"):
		p.Name, p.URLs = strings.TrimSpace(name), append(p.URLs, address)
	}
	p.Kind = kind
	return p
}
