// Package graph is the model that every importer fills and every exporter
// writes: plain structs, richer than any one format.
//
// A zero value always means "unknown". Values are kept as their source wrote
// them, so an exporter checks a purl, hash or URL before it puts one into a
// field with rules. Cycles, several roots, no root and two versions of one
// package are all legal.
//
// The JSON name of a field is its name in loss reports and in carried
// properties. Fields named "-" are not facts about the software: they are never
// carried, compared or reported.
package graph

import (
	"encoding/json"
	"time"
)

// Graph is a set of components and the document that describes them.
type Graph struct {
	Document   Document
	Components []*Component
}

// Document holds the facts about an SBOM as a whole.
type Document struct {
	// ID is the URI that identifies the document: a CycloneDX serial number or
	// an SPDX namespace.
	ID       string    `json:"id,omitzero"`
	Revision int       `json:"revision,omitzero"`
	Name     string    `json:"name,omitzero"`
	Comment  string    `json:"comment,omitzero"`
	Created  time.Time `json:"created,omitzero"`
	// Roots are the IDs of the components that the document is about.
	Roots []string `json:"roots,omitempty"`
	// Authors are the people and organisations that made the document.
	Authors  []Party `json:"authors,omitempty"`
	Supplier Party   `json:"supplier,omitzero"`
	Tools    []Tool  `json:"tools,omitempty"`
	// ToolDetails describe those of the Tools of which more is known, such as their
	// hashes or authors. Each has the name and version of its tool.
	ToolDetails []Component `json:"toolDetails,omitempty"`
	// Phases are life-cycle phases in CycloneDX's words, such as "pre-build".
	Phases []string `json:"phases,omitempty"`
	// Incomplete says that components are known to be missing or unresolved.
	Incomplete bool `json:"incomplete,omitzero"`
	// Licenses are the terms of the document itself, not of what it describes.
	Licenses []License `json:"licenses,omitempty"`
	// UnusedLicenses are those that the document defines, and nothing in it has. The
	// list also holds a LicenseRef in use whose definition says more than the entries
	// that name it can, such as a comment; it then has no text that those have.
	UnusedLicenses []License `json:"unusedLicenses,omitempty"`
	// References are the document's own links, other than to ExternalDocuments.
	References []Reference `json:"references,omitempty"`

	Vulnerabilities   []Vulnerability    `json:"vulnerabilities,omitempty"`
	Annotations       []Annotation       `json:"annotations,omitempty"`
	Snippets          []Snippet          `json:"snippets,omitempty"`
	ExternalDocuments []ExternalDocument `json:"externalDocuments,omitempty"`
	Links             []Link             `json:"links,omitempty"`

	Labels     []Label     `json:"labels,omitempty"`
	Extensions []Extension `json:"extensions,omitempty"`

	// Format is the standard and version that an SBOM was read from, such as
	// "CycloneDX 1.6" or "SPDX 2.3". It is empty for a manifest or a merge.
	Format string `json:"-"`
	// Address is the ID that stands in the source's own field, where a carried entry
	// has replaced it. Other documents may link to either.
	Address string `json:"-"`
}

// Party is a person or an organisation.
type Party struct {
	// Kind is empty when the source does not say.
	Kind     PartyKind `json:"kind,omitzero"`
	Name     string    `json:"name,omitzero"`
	Email    string    `json:"email,omitzero"`
	Phone    string    `json:"phone,omitzero"`
	URLs     []string  `json:"urls,omitempty"`
	Contacts []Party   `json:"contacts,omitempty"`
	// Affiliation is the organisation that a person works for.
	Affiliation string `json:"affiliation,omitzero"`
}

// PartyKind tells people from organisations.
type PartyKind string

// The kinds of party.
const (
	Person       PartyKind = "person"
	Organization PartyKind = "organization"
)

// IsZero reports whether nothing is known of the party.
func (p Party) IsZero() bool {
	hasName := p.Kind != "" || p.Name != "" || p.Affiliation != ""
	hasContact := p.Email != "" || p.Phone != "" || len(p.URLs) > 0 || len(p.Contacts) > 0
	return !hasName && !hasContact
}

// Tool is a program that took part in making a document.
type Tool struct {
	Vendor  string `json:"vendor,omitzero"`
	Name    string `json:"name,omitzero"`
	Version string `json:"version,omitzero"`
}

// Label is a free name and value: a CycloneDX property or an ORT label. What
// only one manifest format has is a label named after it, as in "builder:key".
// Names may repeat.
type Label struct {
	Name  string `json:"name"`
	Value string `json:"value,omitzero"`
}

// Extension is a part of a document that only one standard has, such as
// CycloneDX services. An exporter of the same standard writes it again, and any
// other reports it as lost.
type Extension struct {
	// Standard is "cyclonedx", "spdx", "spdx3" or "ort".
	Standard string `json:"standard"`
	// Key names the part in the standard's own words.
	Key   string          `json:"key"`
	Value json.RawMessage `json:"value"`
	// Version is the version of the standard that Value was written for.
	Version string `json:"-"`
	// CopyOf is the JSON name of the document's field that holds the same facts,
	// such as "vulnerabilities". Such an extension is there for programs that read
	// the source's own form, and exporters write the field and not the copy. If a
	// program changes or removes a copy, the copies take the place of the field.
	CopyOf string `json:"-"`
	// Portable marks an extension that only adds detail to a field, such as the address
	// of a supplier, and refers to nothing. Another standard may carry it.
	Portable bool `json:"-"`
}

// ByID indexes the components by their IDs.
func (g *Graph) ByID() map[string]*Component {
	index := make(map[string]*Component, len(g.Components))
	for _, c := range g.Components {
		index[c.ID] = c
	}
	return index
}

// RootSet returns the IDs of the roots as a set.
func (d Document) RootSet() map[string]bool {
	set := make(map[string]bool, len(d.Roots))
	for _, id := range d.Roots {
		set[id] = true
	}
	return set
}

// LabelValue returns the value of the first label of that name, or "".
func LabelValue(labels []Label, name string) string {
	for _, l := range labels {
		if l.Name == name {
			return l.Value
		}
	}
	return ""
}
