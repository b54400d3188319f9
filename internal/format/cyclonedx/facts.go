package cyclonedx

import (
	"strings"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

// Facts returns what a component says. The components nested in it are its files.
func Facts(w *cdx.Component) graph.Component {
	c := graph.Component{
		ID: w.BOMRef, Type: string(w.Type), Group: w.Group, Name: w.Name, Version: w.Version, PURL: w.PackageURL,
		Supplier: organization(w.Supplier), Manufacturer: organization(w.Manufacturer), Publisher: w.Publisher,
		Authors:     convert(w.Authors, person),
		Description: w.Description, Keywords: Items(w.Tags), Copyright: w.Copyright,
		Hashes:   convert(w.Hashes, hash),
		Files:    convert(w.Components, file),
		Modified: w.Modified != nil && *w.Modified,
		External: w.IsExternal != nil && *w.IsExternal, VersionRange: w.VersionRange,
		Usage:  graph.Usage(w.Scope),
		Labels: convert(w.Properties, label),
	}
	if w.CPE != "" {
		c.CPEs = []string{w.CPE}
	}
	for _, id := range Items(w.OmniborID) {
		c.Identifiers = append(c.Identifiers, graph.Identifier{Type: GitOID, Value: id})
	}
	for _, id := range Items(w.SWHID) {
		c.Identifiers = append(c.Identifiers, graph.Identifier{Type: SoftwareHeritage, Value: id})
	}
	if w.SWID != nil && w.SWID.TagID != "" {
		c.Identifiers = append(c.Identifiers, graph.Identifier{Type: SWID, Value: w.SWID.TagID})
	}
	if w.Author != "" && c.Authors == nil {
		c.Authors = []graph.Party{author(w.Author)}
	}
	for _, r := range Items(w.ExternalReferences) {
		addReference(&c, r)
	}
	for _, choice := range Items(w.Licenses) {
		l := licenseOf(choice)
		if said := acknowledgement(choice); said == cdx.LicenseAcknowledgementConcluded {
			c.ConcludedLicenses = append(c.ConcludedLicenses, l)
		} else {
			l.Unlabelled = said == ""
			c.DeclaredLicenses = append(c.DeclaredLicenses, l)
		}
	}
	if w.Pedigree != nil {
		c.Pedigree = graph.Pedigree{Notes: w.Pedigree.Notes, Ancestors: convert(w.Pedigree.Ancestors, ancestor)}
	}
	if w.Evidence != nil {
		c.DetectedLicenses = convert((*[]cdx.LicenseChoice)(w.Evidence.Licenses), licenseOf)
		c.DetectedCopyrights = convert(w.Evidence.Copyright, func(line cdx.Copyright) string { return line.Text })
	}
	if w.Evidence != nil && w.Evidence.Identity != nil {
		for _, identity := range Items(w.Evidence.Identity.Identities) {
			addIdentity(&c, string(identity.Field), identity.ConcludedValue)
		}
	}
	takeComponentProperties(&c)
	return c
}

// addReference makes the first repository the VCS, and a distribution an artifact.
// If it has more to say than those hold, it is a reference as well.
func addReference(c *graph.Component, w cdx.ExternalReference) {
	r := reference(w)
	isSource := w.Type == cdx.ERTypeSourceDistribution
	held := false
	switch {
	case r.URL == "":
	case w.Type == cdx.ERTypeVCS && c.VCS.URL == "":
		c.VCS.URL = r.URL
		held = r.Hashes == nil
	case w.Type == cdx.ERTypeDistribution || isSource:
		c.Artifacts = append(c.Artifacts, graph.Artifact{Source: isSource, URL: r.URL, Hashes: r.Hashes})
		held = true
	}
	if !held || r.Comment != "" {
		c.References = append(c.References, r)
	}
}

func reference(w cdx.ExternalReference) graph.Reference {
	return graph.Reference{Type: string(w.Type), URL: w.URL, Comment: w.Comment, Hashes: convert(w.Hashes, hash)}
}

// organization takes a sole contact with no name for the organisation's own address.
func organization(e *cdx.OrganizationalEntity) graph.Party {
	if e == nil {
		return graph.Party{}
	}
	p := graph.Party{Name: e.Name, URLs: Items(e.URL), Contacts: convert(e.Contact, person)}
	if len(p.Contacts) == 1 && p.Contacts[0].Name == "" {
		p.Email, p.Phone = p.Contacts[0].Email, p.Contacts[0].Phone
		p.Contacts = nil
	}
	if !p.IsZero() {
		p.Kind = graph.Organization
	}
	return p
}

func person(c cdx.OrganizationalContact) graph.Party {
	return graph.Party{Name: c.Name, Email: c.Email, Phone: c.Phone}
}

// author splits off an address only if the text plainly names one person.
func author(text string) graph.Party {
	if p := contact.Parse(text); contact.Format(p) == text && p.URLs == nil && !strings.ContainsAny(p.Name, ",<") {
		return p
	}
	return graph.Party{Name: text}
}

func hash(h cdx.Hash) graph.Hash { return digest.New(string(h.Algorithm), h.Value) }

func file(w cdx.Component) graph.File {
	return graph.File{Path: w.Name, Hashes: convert(w.Hashes, hash)}
}

func label(p cdx.Property) graph.Label { return graph.Label(p) }

func ancestor(w cdx.Component) graph.Ancestor {
	return graph.Ancestor{Type: string(w.Type), Group: w.Group, Name: w.Name, Version: w.Version, PURL: w.PackageURL}
}
