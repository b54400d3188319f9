package spdx

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
)

// A remark is a line "Name: value" at the top of a comment. It holds a fact for
// which SPDX has no field, in a form that both people and our importer can read.

// withRemark puts a remark above a comment, unless its value is not one line.
func withRemark(name, value, comment string) string {
	switch {
	case value == "" || strings.ContainsAny(value, "\r\n"):
		return comment
	case comment == "":
		return name + ": " + value
	}
	return name + ": " + value + "\n" + comment
}

// takeRemark undoes withRemark, and returns the value or "".
func takeRemark(name string, comment *string) string {
	line, rest, _ := strings.Cut(*comment, "\n")
	found, value, _ := strings.Cut(line, ": ")
	if found != name || value == "" {
		return ""
	}
	*comment = rest
	return value
}

// withRemarks writes a remark that may repeat.
func withRemarks(name string, values []string, comment string) string {
	if len(values) == 0 {
		return comment
	}
	lines := make([]string, 0, len(values)+1)
	for _, value := range values {
		lines = append(lines, withRemark(name, value, ""))
	}
	lines = append(lines, comment)
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")
}

// takeRemarks undoes withRemarks.
func takeRemarks(name string, comment *string) []string {
	var values []string
	for {
		value := takeRemark(name, comment)
		if value == "" {
			return values
		}
		values = append(values, value)
	}
}

// statement is a remark with a fixed value, which stands for a boolean.
type statement struct{ name, value string }

// above puts the statement above a comment if it holds.
func (s statement) above(comment string, holds bool) string {
	if !holds {
		return comment
	}
	return withRemark(s.name, s.value, comment)
}

// take removes the statement from the top of a comment, and reports whether it was there.
func (s statement) take(comment *string) bool {
	rest := *comment
	if takeRemark(s.name, &rest) != s.value {
		return false
	}
	*comment = rest
	return true
}

const remarkProperty = "Property"

// isProperty reports whether a label is written as a remark. Those that start with
// "spdx:" stand for fields.
func isProperty(l graph.Label) bool {
	hasOtherPlace := strings.HasPrefix(l.Name, "spdx:") || loss.Reserved(l.Name)
	return l.Name != "" && !strings.Contains(l.Name, "=") && !hasOtherPlace
}

// WithProperties puts a remark "Property: name=value" above a comment for each label.
func WithProperties(labels []graph.Label, comment string) string {
	var values []string
	for _, l := range labels {
		if isProperty(l) {
			values = append(values, l.Name+"="+l.Value)
		}
	}
	return withRemarks(remarkProperty, values, comment)
}

// takeProperties undoes WithProperties.
func takeProperties(comment *string) []graph.Label {
	var labels []graph.Label
	for {
		rest := *comment
		name, value, found := strings.Cut(takeRemark(remarkProperty, &rest), "=")
		l := graph.Label{Name: name, Value: value}
		if !found || !isProperty(l) {
			return labels
		}
		labels = append(labels, l)
		*comment = rest
	}
}

// role names the remarks that say more of a party than its actor can.
type role struct{ url, contact string }

var (
	supplierRole   = role{"Supplier URL", "Supplier contact"}
	originatorRole = role{"Originator URL", "Originator contact"}
)

// above puts the URLs and contacts of a party above a comment, if the party has an actor.
func (r role) above(comment string, p graph.Party) string {
	if len(p.URLs)+len(p.Contacts) == 0 || Actor(p, graph.Organization) == "" {
		return comment
	}
	var contacts []string
	for _, c := range p.Contacts {
		contacts = append(contacts, contact.Format(c))
	}
	return withRemarks(r.url, p.URLs, withRemarks(r.contact, contacts, comment))
}

// take reads an actor, with what the top of a comment says of it.
func (r role) take(actor string, comment *string) graph.Party {
	p := Party(actor)
	if p.IsZero() {
		return p
	}
	p.URLs = takeRemarks(r.url, comment)
	for _, text := range takeRemarks(r.contact, comment) {
		p.Contacts = append(p.Contacts, contact.Parse(text))
	}
	return p
}

// Originator returns who made a package: SPDX has room for one.
func Originator(c *graph.Component) graph.Party {
	if Actor(c.Manufacturer, graph.Organization) != "" {
		return c.Manufacturer
	}
	if len(c.Authors) == 0 {
		return Publisher(c)
	}
	author := c.Authors[0]
	if author.Kind == "" {
		author.Kind = graph.Person
	}
	return author
}

// PackageRemarks returns the comment of an SPDX 2 package. It adds to PackageComment
// what SPDX 3 has fields for.
func PackageRemarks(c *graph.Component) string {
	comment := WithProperties(c.Labels, PackageComment(c))
	comment = originatorRole.above(comment, Originator(c))
	return supplierRole.above(comment, c.Supplier)
}
