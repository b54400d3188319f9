package spdx3

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// NewAgent returns the element for a party, without an ID.
func NewAgent(p graph.Party) *Object {
	o := New(Agent, "name", p.Name)
	switch p.Kind {
	case graph.Person:
		o.Class = Person
	case graph.Organization:
		o.Class = Organization
	}
	if p.Email != "" {
		o.Nest("externalIdentifier", newIdentifier("email", p.Email))
	}
	for _, url := range p.URLs {
		if IsIRI(url) {
			o.Nest("externalIdentifier", newIdentifier("urlScheme", url))
		}
	}
	for _, contact := range p.Contacts {
		if contact.Email != "" {
			identifier := newIdentifier("email", contact.Email)
			identifier.Add("comment", contactComment+cmp.Or(contact.Name, contact.Email))
			o.Nest("externalIdentifier", identifier)
		}
	}
	return o
}

// contactComment and a name mark the e-mail address of one of an agent's contacts.
const contactComment = "Contact: "

// isWholeParty reports whether the party that is read for an ID stands for its agent.
// It does not if only the ID tells who that is.
func (x *Index) isWholeParty(id string) bool {
	p, ok := x.Party(id)
	return ok && (!p.IsZero() || x.ByID[id].Text("name") != "")
}

// Party reads the agent of that ID. It returns false if there is none, and the
// zero party for one that only says that it is unknown.
func (x *Index) Party(id string) (graph.Party, bool) {
	if id == spdxOrganization {
		return graph.Party{Kind: graph.Organization, Name: "SPDX Project"}, true
	}
	o := x.ByID[id]
	if !o.Is(Agent) {
		return graph.Party{}, false
	}
	p, known := x.parties[o]
	if !known {
		p = readAgent(o)
		x.parties[o] = p
	}
	return p, true
}

func readAgent(o *Object) graph.Party {
	p := graph.Party{Name: stated(o.Text("name"))}
	switch o.Class {
	case Person:
		p.Kind = graph.Person
	case Organization:
		p.Kind = graph.Organization
	}
	o.Understood = o.Only("name", "externalIdentifier")
	for m := range o.All("externalIdentifier") {
		kind, value := m.Object.Text("externalIdentifierType"), strings.TrimSpace(m.Object.Text("identifier"))
		contact, isContact := strings.CutPrefix(m.Object.Text("comment"), contactComment)
		switch {
		case kind == "email" && isContact:
			p.Contacts = append(p.Contacts, graph.Party{Name: strings.TrimSuffix(contact, value), Email: value})
			o.Understood = o.Understood && m.Object.Only("externalIdentifierType", "identifier", "comment")
			continue
		case kind == "email" && p.Email == "":
			p.Email = value
		case kind == "urlScheme" || kind == "other" && isWebAddress(value):
			p.URLs = append(p.URLs, value)
		default:
			o.Understood = false
		}
		o.Understood = o.Understood && m.Object.Only("externalIdentifierType", "identifier")
	}
	if p.Name == "" && p.Email == "" && len(p.URLs) == 0 {
		// Where the name does not say that it is unknown, the ID may be all that tells who it is.
		o.Understood = o.Understood && o.Text("name") != ""
		return graph.Party{}
	}
	p.URLs = slices.Clip(p.URLs) // many components share the party
	p.Contacts = slices.Clip(p.Contacts)
	return p
}

func isWebAddress(text string) bool {
	return strings.HasPrefix(text, "https://") || strings.HasPrefix(text, "http://")
}
