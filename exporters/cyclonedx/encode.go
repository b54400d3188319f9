package cyclonedx

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf16"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// Beyond these lengths, Dependency-Track accepts an upload and then fails to import it.
const (
	maxPublisher = 255
	maxPURL      = 786
)

// encoder fills cyclonedx-go's types with what is valid in its target. The
// library's own step down in version leaves some things invalid and drops others
// without a word. What does not fit is left out here, for the ledger to find.
type encoder struct{ schema.Target }

// line returns a text that a reader trims.
func (e encoder) line(text string) string { return strings.TrimSpace(e.Text(text)) }

func (e encoder) encode(c *graph.Component) *cdx.Component {
	w := e.identity(cyclonedx.IdentityOf(c))
	w.Supplier = e.entity(c.Supplier)
	w.Publisher = truncateUTF16(e.line(c.Publisher), maxPublisher)
	w.Description = e.Text(cmp.Or(c.Description, c.Summary))
	w.Copyright = e.Text(c.Copyright)
	w.Hashes = e.hashes(c.Hashes)
	w.Licenses = e.ownLicenses(c)
	w.ExternalReferences = e.references(c)
	w.Properties = e.properties(cyclonedx.ComponentProperties(c))
	w.Components = e.files(c.Files)
	w.Pedigree = e.pedigree(c.Pedigree)

	if e.Allows("componentScope", string(c.Usage)) {
		w.Scope = cdx.Scope(c.Usage)
	}
	if i := slices.IndexFunc(c.CPEs, e.TakesCPE); i >= 0 {
		w.CPE = e.line(c.CPEs[i])
	}
	w.Evidence = e.evidence(c, &w)
	if c.Modified {
		w.Modified = new(true)
	}
	if tags := e.identifiers(c.Identifiers, cyclonedx.SWID); tags != nil {
		w.SWID = &cdx.SWID{TagID: (*tags)[0], Name: w.Name, Version: w.Version}
	}
	if c.External && e.Version >= schema.V17 {
		w.IsExternal = new(true)
		w.VersionRange = c.VersionRange
	}
	if e.Version < schema.V16 {
		w.Author = e.authorLine(c.Authors)
		return &w
	}
	w.Manufacturer = e.entity(c.Manufacturer)
	w.Authors = filterMap(c.Authors, e.contact)
	w.Tags = filterMap(c.Keywords, e.nonEmpty)
	w.OmniborID = e.identifiers(c.Identifiers, cyclonedx.GitOID)
	w.SWHID = e.identifiers(c.Identifiers, cyclonedx.SoftwareHeritage)
	return &w
}

// filterMap converts the values that can be, into a list as cyclonedx-go holds it.
func filterMap[From, To any](values []From, convert func(From) (To, bool)) *[]To {
	converted := make([]To, 0, len(values))
	for _, value := range values {
		if to, ok := convert(value); ok {
			converted = append(converted, to)
		}
	}
	return cyclonedx.Pointer(converted)
}

func (e encoder) nonEmpty(text string) (string, bool) {
	text = e.line(text)
	return text, text != ""
}

// truncateUTF16 cuts a text to a number of UTF-16 units, as Dependency-Track measures.
func truncateUTF16(text string, maxUnits int) string {
	units := 0
	for i, r := range text {
		units += utf16.RuneLen(r)
		if units > maxUnits {
			return strings.TrimSpace(text[:i])
		}
	}
	return text
}

func (e encoder) identity(a graph.Ancestor) cdx.Component {
	w := cdx.Component{Type: e.componentType(a.Type), Group: e.line(a.Group), Name: e.line(a.Name)}
	if e.TakesVersion(a.Version) {
		w.Version = e.line(a.Version)
	}
	if a.PURL != "" && purl.Valid(a.PURL) && e.TakesURI(a.PURL) {
		w.PackageURL = e.line(a.PURL)
	}
	return w
}

// componentType falls back on library, as the standard says to.
func (e encoder) componentType(name string) cdx.ComponentType {
	if e.Allows("componentType", name) {
		return cdx.ComponentType(name)
	}
	if name == "archive" || name == "data" || name == "machine-learning-model" {
		return cdx.ComponentTypeFile
	}
	return cdx.ComponentTypeLibrary
}

func (e encoder) identifiers(all []graph.Identifier, kind string) *[]string {
	return filterMap(all, func(id graph.Identifier) (string, bool) {
		value, ok := e.nonEmpty(id.Value)
		return value, ok && id.Type == kind
	})
}

func (e encoder) entity(p graph.Party) *cdx.OrganizationalEntity {
	if p.IsZero() {
		return nil
	}
	contacts := p.Contacts
	if p.Email != "" || p.Phone != "" {
		contacts = append([]graph.Party{{Email: p.Email, Phone: p.Phone}}, contacts...)
	}
	w := cdx.OrganizationalEntity{
		Name:    e.line(p.Name),
		URL:     filterMap(p.URLs, schema.URL),
		Contact: filterMap(contacts, e.contact),
	}
	if w == (cdx.OrganizationalEntity{}) {
		return nil
	}
	return &w
}

func (e encoder) contact(p graph.Party) (cdx.OrganizationalContact, bool) {
	w := cdx.OrganizationalContact{Name: e.line(p.Name), Phone: e.line(p.Phone)}
	if e.TakesEmail(p.Email) {
		w.Email = e.line(p.Email)
	}
	return w, w != cdx.OrganizationalContact{}
}

func (e encoder) authorLine(authors []graph.Party) string {
	lines := filterMap(authors, func(p graph.Party) (string, bool) {
		return e.nonEmpty(contact.Format(graph.Party{Name: p.Name, Email: p.Email}))
	})
	return strings.Join(cyclonedx.Items(lines), ", ")
}

func (e encoder) hashes(hashes []graph.Hash) *[]cdx.Hash {
	return filterMap(hashes, func(h graph.Hash) (cdx.Hash, bool) {
		// BLAKE3 may have any length, but CycloneDX takes only the usual ones.
		digits := len(h.Value)
		isUsualLength := digits%32 == 0 && digits <= 128 || digits == 40
		ok := e.Allows("hashAlgorithm", h.Algorithm) && digest.Valid(h) && isUsualLength
		return cdx.Hash{Algorithm: cdx.HashAlgorithm(h.Algorithm), Value: h.Value}, ok
	})
}

// references writes the VCS and the artifacts too, unless a reference names them.
func (e encoder) references(c *graph.Component) *[]cdx.ExternalReference {
	described := weburl.DescribedIn(c.References)
	all := make([]graph.Reference, 0, 1+len(c.References)+len(c.Artifacts))
	add := func(kind cdx.ExternalReferenceType, url string, hashes []graph.Hash) {
		if !described.Has(string(kind), url) {
			all = append(all, graph.Reference{Type: string(kind), URL: url, Hashes: hashes})
		}
	}
	add(cdx.ERTypeVCS, c.VCS.URL, nil)
	for _, r := range c.References {
		if _, isLink := cyclonedx.LinkOf("", r); !isLink { // it would be misread
			all = append(all, r)
		}
	}
	for _, a := range c.Artifacts {
		if a.Source {
			add(cdx.ERTypeSourceDistribution, a.URL, a.Hashes)
		} else {
			add(cdx.ERTypeDistribution, a.URL, a.Hashes)
		}
	}
	return filterMap(all, e.reference)
}

func (e encoder) reference(r graph.Reference) (cdx.ExternalReference, bool) {
	w := cdx.ExternalReference{
		Type:    cdx.ExternalReferenceType(r.Type),
		Comment: e.Text(r.Comment),
		Hashes:  e.hashes(r.Hashes),
	}
	switch {
	case e.Allows("externalReferenceType", r.Type):
	case w.Type == cdx.ERTypeSourceDistribution:
		w.Type = cdx.ERTypeDistribution
	default:
		w.Type = cdx.ERTypeOther
	}
	var ok bool
	w.URL, ok = schema.URL(r.URL)
	return w, ok
}

func (e encoder) properties(labels []graph.Label) *[]cdx.Property {
	return filterMap(labels, func(l graph.Label) (cdx.Property, bool) {
		return cdx.Property{Name: e.Text(l.Name), Value: e.Text(l.Value)}, l.Name != "" && !loss.Reserved(l.Name)
	})
}

// files leaves out a repeated path: a list of components may hold no twins.
func (e encoder) files(files []graph.File) *[]cdx.Component {
	if len(files) == 0 {
		return nil
	}
	seen := make(map[string]bool, len(files))
	return filterMap(files, func(f graph.File) (cdx.Component, bool) {
		w := cdx.Component{Type: cdx.ComponentTypeFile, Name: e.line(f.Path), Hashes: e.hashes(f.Hashes)}
		isNew := !seen[w.Name]
		seen[w.Name] = true
		return w, isNew
	})
}

func (e encoder) pedigree(p graph.Pedigree) *cdx.Pedigree {
	if p.Notes == "" && len(p.Ancestors) == 0 {
		return nil
	}
	ancestors := filterMap(p.Ancestors, func(a graph.Ancestor) (cdx.Component, bool) { return e.identity(a), true })
	return &cdx.Pedigree{Ancestors: ancestors, Notes: e.Text(p.Notes)}
}

func (e encoder) evidence(c *graph.Component, w *cdx.Component) *cdx.Evidence {
	evidence := cdx.Evidence{
		Identity: e.furtherIdentities(c, w),
		Licenses: e.asOneList(e.licenses(c.DetectedLicenses, "")),
		Copyright: filterMap(c.DetectedCopyrights, func(line string) (cdx.Copyright, bool) {
			return cdx.Copyright{Text: e.Text(line)}, line != ""
		}),
	}
	if evidence == (cdx.Evidence{}) {
		return nil
	}
	return new(evidence)
}

// furtherIdentities writes the purls and CPEs beyond the one of each that w has.
func (e encoder) furtherIdentities(c *graph.Component, w *cdx.Component) *cdx.EvidenceIdentityChoice {
	if e.Version < schema.V16 {
		return nil
	}
	var all []cdx.EvidenceIdentity
	add := func(field cdx.EvidenceIdentityFieldType, value string) {
		all = append(all, cdx.EvidenceIdentity{Field: field, ConcludedValue: value})
	}
	for _, id := range c.Identifiers {
		if id.Type != cyclonedx.FurtherPURL {
			continue
		}
		if value := e.line(id.Value); value != w.PackageURL && purl.Valid(value) {
			add(cdx.EvidenceIdentityFieldTypePURL, value)
		}
	}
	for _, cpe := range c.CPEs {
		value := e.line(cpe)
		if w.CPE != "" && value != w.CPE && e.TakesCPE(value) {
			add(cdx.EvidenceIdentityFieldTypeCPE, value)
		}
	}
	if all == nil {
		return nil
	}
	return &cdx.EvidenceIdentityChoice{Identities: new(distinct.Items(all))}
}
