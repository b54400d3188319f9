package spdx

import (
	"cmp"
	"strings"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// mender warns of what breaks the standard, and repairs in place what has one
// clear meaning. All else stays as it is written.
type mender struct {
	report *graph.Report
	// at is where the document starts.
	at graph.Position
	// documentID is what the document calls itself.
	documentID string
	// licenseIDs maps each defined LicenseRef to its legal spelling.
	licenseIDs map[string]string
	// externalIDs maps each illegal DocumentRef to its legal spelling.
	externalIDs map[string]string
	// sound are the licence fields in which there was nothing to find.
	sound map[string]bool
}

func newMender(d *wire.Document, report *graph.Report) *mender {
	m := &mender{report: report, at: d.At, documentID: cmp.Or(strings.TrimSpace(d.ID), wire.DocumentID), sound: map[string]bool{}}
	m.header(&d.Header)
	m.definitions(d.Licenses)
	for i := range d.Snippets {
		s := &d.Snippets[i]
		s.ID, s.File = strings.TrimSpace(s.ID), m.external(m.at, strings.TrimSpace(s.File), wire.IDPrefix)
		m.licenses(m.at, s.LicensesInSnippet, &s.LicenseConcluded)
		m.annotations(m.at, s.Annotations)
	}
	return m
}

func (m *mender) header(h *wire.Header) {
	if m.documentID != wire.DocumentID {
		m.report.Warnf(m.at, "bad-id", "the document calls itself %.80q; make that %s", h.ID, wire.DocumentID)
	}
	m.require(m.at, "the document", "name", h.Name)
	m.require(m.at, "the document", "namespace", h.Namespace)
	m.require(m.at, "the document", "creation time", h.Creation.Created)
	m.require(m.at, "the document", "creator", strings.Join(h.Creation.Creators, ""))
	if id := strings.TrimSpace(h.Namespace); id != "" && wire.Namespace(id) != id {
		m.report.Warnf(m.at, "bad-url", "the namespace %.200q is no absolute URI without a fragment; correct it", id)
	}
	if name := strings.TrimSpace(h.DataLicense); name != "" && !strings.EqualFold(name, wire.DataLicense) {
		m.report.Warnf(m.at, "bad-value", "the data licence is %.80q, and SPDX allows only %s; correct it", name, wire.DataLicense)
	}
	if !m.date(m.at, &h.Creation.Created) {
		m.report.Lose("", "created", m.at.String()+": "+h.Creation.Created+" is no date")
	}
	for _, creator := range h.Creation.Creators {
		m.actor(m.at, creator)
	}
	m.externalDocuments(h.ExternalDocuments)
}

func (m *mender) externalDocuments(documents []wire.ExternalDocument) {
	m.externalIDs = map[string]string{}
	var taken distinct.IDs
	for _, d := range documents {
		taken.Reserve(strings.TrimSpace(d.ID))
	}
	for i := range documents {
		d := &documents[i]
		d.ID, d.URI = strings.TrimSpace(d.ID), strings.TrimSpace(d.URI)
		if d.ID != "" && !wire.IsExternalID(d.ID) {
			legal := taken.Reserve(wire.LegalID(wire.ExternalPrefix, strings.TrimPrefix(d.ID, wire.ExternalPrefix)))
			m.warnOfID(m.at, d.ID, legal)
			m.externalIDs[d.ID], d.ID = legal, legal
		}
		if checksum, ok := wire.Checksum(wire.Hash(d.Checksum), wire.V23); ok {
			d.Checksum = checksum
		}
		if !d.Valid() {
			m.report.Warnf(m.at, "bad-external-document", "%.80q is not written again; give it a valid id, a URI and a SHA-1", d.ID)
		}
	}
}

func (m *mender) require(at graph.Position, owner, field, value string) {
	if strings.TrimSpace(value) == "" {
		m.report.Warnf(at, "missing-field", "%s has no %s; add one", owner, field)
	}
}

// date respells a date, and reports whether the field is empty or holds one.
func (m *mender) date(at graph.Position, value *string) bool {
	if *value = strings.TrimSpace(wire.Stated(*value)); *value == "" || wire.IsDate(*value) {
		return true
	}
	t, ok := timestamp.Parse(*value)
	if !ok {
		m.report.Warnf(at, "bad-date", "%.80q is no date; write it as 2024-01-31T12:00:00Z", *value)
		return false
	}
	m.report.Warnf(at, "bad-date", "%q is read as %s, the one form that SPDX allows; write it so", *value, wire.Date(t))
	*value = wire.Date(t)
	return true
}

func (m *mender) actor(at graph.Position, actor string) {
	if actorType, name := wire.SplitActor(actor); actorType == "" && wire.Stated(name) != "" {
		m.report.Warnf(at, "bad-actor", `%.200q does not say what it names; start it with "Organization: " or "Person: "`, name)
	}
}

func (m *mender) id(at graph.Position, owner string, id *string) {
	*id = strings.TrimSpace(*id)
	m.require(at, owner, "SPDXID", *id)
}

func (m *mender) warnOfID(at graph.Position, written, legal string) {
	m.report.Warnf(at, "bad-id", `the id %.200q is read as %.200s; after its prefix, use only letters, digits, "." and "-"`, written, legal)
}

// external respells "DocumentRef-x:y" if x has been respelt, or y is not legal.
func (m *mender) external(at graph.Position, reference, prefix string) string {
	document, local, ok := strings.Cut(reference, ":")
	document = cmp.Or(m.externalIDs[document], document)
	if !ok || !wire.IsExternalID(document) {
		return reference
	}
	if name, prefixed := strings.CutPrefix(local, prefix); prefixed && !wire.HasIDForm(local, prefix) {
		m.warnOfID(at, local, wire.LegalID(prefix, name))
		local = wire.LegalID(prefix, name)
	}
	return document + ":" + local
}

func (m *mender) pkg(p *wire.Package) {
	m.id(p.At, "a package", &p.ID)
	m.require(p.At, "a package", "name", p.Name)
	m.actor(p.At, p.Supplier)
	m.actor(p.At, p.Originator)
	m.url(p.At, "download location", p.DownloadLocation)
	if _, ok := wire.Homepage(p.Homepage); !ok {
		m.url(p.At, "home page", p.Homepage)
	}
	m.checksums(p.At, p.Checksums)
	m.licenses(p.At, p.LicensesInFiles, &p.LicenseDeclared, &p.LicenseConcluded)
	m.annotations(p.At, p.Annotations)
	for _, date := range [...]*string{&p.ReleaseDate, &p.BuiltDate, &p.ValidUntilDate} {
		m.date(p.At, date)
	}
	if wire.Stated(p.Purpose) != "" && !wire.IsPurpose(wire.Constant(p.Purpose)) {
		m.report.Warnf(p.At, "bad-value", "%.80q is no package purpose; use one such as LIBRARY, APPLICATION or OTHER", p.Purpose)
	}
	if code := strings.TrimSpace(p.Verification.Value); code != "" && !wire.IsSHA1(strings.ToLower(code)) {
		m.report.Warnf(p.At, "bad-hash", "the verification code %.200q is not 40 hexadecimal digits; correct it", code)
	}
	for i := range p.ExternalRefs {
		m.externalRef(p.At, &p.ExternalRefs[i])
	}
}

func (m *mender) url(at graph.Position, field, address string) {
	address = strings.TrimSpace(wire.Stated(address))
	if _, ok := weburl.URI(address); !ok && address != "" && address != wire.None {
		m.report.Warnf(at, "bad-url", "the %s %.200q is no URL; correct it, or write %s", field, address, wire.NoAssertion)
	}
}

func (m *mender) checksums(at graph.Position, checksums []common.Checksum) {
	for _, c := range checksums {
		if !digest.Valid(wire.Hash(c)) {
			m.report.Warnf(at, "bad-hash", "%.200q is no %.40s checksum; correct the value or the algorithm", c.Value, c.Algorithm)
		}
	}
}

func (m *mender) externalRef(at graph.Position, ref *wire.ExternalRef) {
	const rdfPrefix = "http://spdx.org/rdf/references/"
	ref.RefType, ref.Locator = strings.TrimSpace(ref.RefType), strings.TrimSpace(ref.Locator)
	if short, ok := strings.CutPrefix(ref.RefType, rdfPrefix); ok {
		m.report.Warnf(at, "bad-reference", "the reference type %.200q is the name that RDF uses; write %q", ref.RefType, short)
		ref.RefType = short
	}
	if strings.EqualFold(ref.RefType, common.TypePackageManagerPURL) {
		ref.RefType = common.TypePackageManagerPURL
		if !purl.Valid(ref.Locator) {
			_, err := purl.Parse(ref.Locator)
			m.report.Warnf(at, "bad-purl", "%.200q is no valid purl: %v; correct it", ref.Locator, err)
		}
	}
	category := wire.Category(ref.RefType, ref.Locator, wire.V23)
	switch {
	case ref.RefType == "" || ref.Locator == "":
		m.report.Warnf(at, "bad-reference", "an external reference lacks its type or its locator; add it, or remove the reference")
	case ref.Category != category && wire.Constant(ref.Category) != wire.Constant(category) && ref.Category != common.CategoryOther:
		m.report.Warnf(at, "bad-reference", "%.200q is no valid %.80s reference of the category %.40q; correct it, or make the category %s",
			ref.Locator, ref.RefType, ref.Category, category)
	}
}

func (m *mender) file(f *wire.File) {
	m.id(f.At, "a file", &f.ID)
	m.require(f.At, "a file", "name", f.Name)
	if name := strings.TrimSpace(f.Name); wire.RelativeName(name) != name {
		f.Name = wire.RelativeName(name)
		m.report.Warnf(f.At, "absolute-file-name", `a file name starts with "/" and is read as starting with "./"; write it so`)
	}
	m.checksums(f.At, f.Checksums)
	m.licenses(f.At, f.LicensesInFile, &f.LicenseConcluded)
	m.annotations(f.At, f.Annotations)
	for _, t := range f.Types {
		if !wire.IsFileType(wire.Constant(t)) {
			m.report.Warnf(f.At, "bad-value", "%.80q is no file type; use one such as SOURCE, BINARY or OTHER", t)
		}
	}
	for _, c := range f.Checksums {
		if wire.Hash(c).Algorithm == "SHA-1" {
			return
		}
	}
	m.report.Warnf(f.At, "missing-field", "the file %.200q has no SHA-1, so SPDX output lists it as a package; add one", f.Name)
}

func (m *mender) relationship(r *wire.Relationship) {
	for _, end := range [...]*string{&r.From, &r.To} {
		if *end = m.external(r.At, strings.TrimSpace(*end), wire.IDPrefix); *end == m.documentID {
			*end = wire.DocumentID
		}
	}
	if !wire.IsRelationshipType(r.Type, wire.V23) {
		if r.Type = wire.Constant(r.Type); r.Type != "" && !wire.IsRelationshipType(r.Type, wire.V23) {
			m.report.Warnf(r.At, "bad-value", "%.80q is no relationship type; use one of the standard's, or OTHER", r.Type)
		}
	}
	r.Restore()
}

func (m *mender) annotations(at graph.Position, annotations []wire.Annotation) {
	for i := range annotations {
		a := &annotations[i]
		if a.Valid() {
			continue
		}
		if actorType, name := wire.SplitActor(a.Annotator); actorType != "" {
			a.Annotator = actorType + ": " + wire.OneLine(name)
		}
		a.Type = wire.Constant(a.Type)
		if m.date(at, &a.Date); !a.Valid() {
			m.report.Warnf(at, "bad-annotation", "the annotation %.80q is not written again; give it an annotator, a date, a comment and the type OTHER or REVIEW", a.Comment)
		}
	}
}

func (m *mender) documentAnnotations(d *wire.Document) []wire.Annotation {
	var annotations []wire.Annotation
	for a := range d.Annotations {
		annotations = append(annotations, *a)
	}
	for _, r := range d.Reviews {
		annotations = append(annotations, wire.Annotation{Annotator: r.Reviewer, Date: r.Date, Type: wire.AnnotationReview, Comment: r.Comment})
	}
	m.annotations(m.at, annotations)
	return annotations
}
