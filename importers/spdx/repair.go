package spdx

import (
	"cmp"
	"strings"
	"time"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// repairer warns of what breaks the standard, and repairs in place what has one
// clear meaning. All else stays as it is written.
type repairer struct {
	report *graph.Report
	// at is where the document starts.
	at graph.Position
	// documentID is what the document calls itself.
	documentID string
	// licenseIDs maps each defined LicenseRef to its legal spelling.
	licenseIDs map[string]string
	// externalIDs maps each illegal DocumentRef to its legal spelling.
	externalIDs map[string]string
	// validLicenses remembers the licence fields that needed no warning and no repair.
	validLicenses map[string]bool
}

func newRepairer(d *spdx.Document, report *graph.Report) *repairer {
	fix := &repairer{
		report:        report,
		at:            d.At,
		documentID:    cmp.Or(strings.TrimSpace(d.ID), spdx.DocumentID),
		validLicenses: map[string]bool{},
	}
	fix.header(&d.Header)
	fix.definitions(d.Licenses)
	for i := range d.Snippets {
		s := &d.Snippets[i]
		s.ID = strings.TrimSpace(s.ID)
		s.File = fix.external(fix.at, strings.TrimSpace(s.File), spdx.IDPrefix)
		fix.licenses(fix.at, s.LicensesInSnippet, &s.LicenseConcluded)
		fix.annotations(fix.at, s.Annotations)
	}
	return fix
}

func (fix *repairer) header(h *spdx.Header) {
	if fix.documentID != spdx.DocumentID {
		fix.report.Warnf(fix.at, "bad-id", "the document calls itself %.80q; make that %s", h.ID, spdx.DocumentID)
	}
	fix.require(fix.at, "the document", "name", h.Name)
	fix.require(fix.at, "the document", "namespace", h.Namespace)
	fix.require(fix.at, "the document", "creation time", h.Creation.Created)
	fix.require(fix.at, "the document", "creator", strings.Join(h.Creation.Creators, ""))
	if id := strings.TrimSpace(h.Namespace); id != "" && spdx.Namespace(id) != id {
		fix.report.Warnf(fix.at, "bad-url", "the namespace %.200q is no absolute URI without a fragment; correct it",
			id)
	}
	if name := strings.TrimSpace(h.DataLicense); name != "" && !strings.EqualFold(name, spdx.DataLicense) {
		fix.report.Warnf(fix.at, "bad-value", "the data licence is %.80q, and SPDX allows only %s; correct it", name,
			spdx.DataLicense)
	}
	fix.time(fix.at, "created", &h.Creation.Created)
	for _, creator := range h.Creation.Creators {
		fix.actor(fix.at, creator)
	}
	fix.externalDocuments(h.ExternalDocuments)
}

func (fix *repairer) externalDocuments(documents []spdx.ExternalDocument) {
	fix.externalIDs = map[string]string{}
	var taken distinct.IDs
	for _, d := range documents {
		taken.Reserve(strings.TrimSpace(d.ID))
	}
	for i := range documents {
		d := &documents[i]
		d.ID, d.URI = strings.TrimSpace(d.ID), strings.TrimSpace(d.URI)
		if d.ID != "" && !spdx.IsExternalID(d.ID) {
			legal := taken.Reserve(spdx.LegalID(spdx.ExternalPrefix, strings.TrimPrefix(d.ID, spdx.ExternalPrefix)))
			fix.warnOfID(fix.at, d.ID, legal)
			fix.externalIDs[d.ID] = legal
			d.ID = legal
		}
		if checksum, ok := spdx.Checksum(spdx.Hash(d.Checksum), spdx.V23); ok {
			d.Checksum = checksum
		}
		if !d.Valid() {
			fix.report.Warnf(fix.at, "bad-external-document",
				"%.80q is no valid reference to a document; give it a valid id, a URI and a SHA-1", d.ID)
		}
	}
}

func (fix *repairer) require(at graph.Position, owner, field, value string) {
	if strings.TrimSpace(value) == "" {
		fix.report.Warnf(at, "missing-field", "%s has no %s; add one", owner, field)
	}
}

// date respells a date, and reports whether the field is empty or holds one.
func (fix *repairer) date(at graph.Position, value *string) bool {
	*value = strings.TrimSpace(spdx.Stated(*value))
	if *value == "" || spdx.IsDate(*value) {
		return true
	}
	t, ok := timestamp.Parse(*value)
	if !ok {
		fix.report.Warnf(at, "bad-date", "%.80q is no date; write it as 2024-01-31T12:00:00Z", *value)
		return false
	}
	fix.report.Warnf(at, "bad-date", "%q is read as %s, the one form that SPDX allows; write it so", *value,
		spdx.Date(t))
	*value = spdx.Date(t)
	return true
}

// time is date for a value that the graph holds as a time, and so loses if it is none.
func (fix *repairer) time(at graph.Position, field string, value *string) {
	isDate := fix.date(at, value)
	if !isDate {
		fix.report.Lose("", field, at.String()+": "+*value+" is no date")
	} else if *value == spdx.Date(time.Time{}) {
		fix.report.Warnf(at, "bad-date", "the time %s is a placeholder and is read as unknown; write the true time",
			*value)
		fix.report.Lose("", field, at.String()+": "+*value+" is read as unknown")
	}
}

func (fix *repairer) actor(at graph.Position, actor string) {
	if actorType, name := spdx.SplitActor(actor); actorType == "" && spdx.Stated(name) != "" {
		fix.report.Warnf(at, "bad-actor",
			`%.200q does not say what it names; start it with "Organization: " or "Person: "`, name)
	}
}

func (fix *repairer) id(at graph.Position, owner string, id *string) {
	*id = strings.TrimSpace(*id)
	fix.require(at, owner, "SPDXID", *id)
}

func (fix *repairer) warnOfID(at graph.Position, written, legal string) {
	fix.report.Warnf(at, "bad-id",
		`the id %.200q is read as %.200s; after its prefix, use only letters, digits, "." and "-"`, written, legal)
}

// external respells "DocumentRef-x:y" if x has been respelt, or y is not legal.
func (fix *repairer) external(at graph.Position, reference, prefix string) string {
	document, local, ok := strings.Cut(reference, ":")
	document = cmp.Or(fix.externalIDs[document], document)
	if !ok || !spdx.IsExternalID(document) {
		return reference
	}
	if name, prefixed := strings.CutPrefix(local, prefix); prefixed && !spdx.HasIDForm(local, prefix) {
		fix.warnOfID(at, local, spdx.LegalID(prefix, name))
		local = spdx.LegalID(prefix, name)
	}
	return document + ":" + local
}

func (fix *repairer) pkg(p *spdx.Package) {
	fix.id(p.At, "a package", &p.ID)
	fix.require(p.At, "a package", "name", p.Name)
	fix.actor(p.At, p.Supplier)
	fix.actor(p.At, p.Originator)
	fix.url(p.At, "download location", p.DownloadLocation)
	if _, ok := spdx.Homepage(p.Homepage); !ok {
		fix.url(p.At, "home page", p.Homepage)
	}
	fix.checksums(p.At, p.Checksums)
	fix.licenses(p.At, p.LicensesInFiles, &p.LicenseDeclared, &p.LicenseConcluded)
	fix.annotations(p.At, p.Annotations)
	for _, date := range [...]*string{&p.ReleaseDate, &p.BuiltDate, &p.ValidUntilDate} {
		fix.date(p.At, date)
	}
	if spdx.Stated(p.Purpose) != "" && !spdx.IsPurpose(spdx.Constant(p.Purpose)) {
		fix.report.Warnf(p.At, "bad-value",
			"%.80q is no package purpose; use one such as LIBRARY, APPLICATION or OTHER", p.Purpose)
	}
	if code := strings.TrimSpace(p.Verification.Value); code != "" && !spdx.IsSHA1(strings.ToLower(code)) {
		fix.report.Warnf(p.At, "bad-hash", "the verification code %.200q is not 40 hexadecimal digits; correct it",
			code)
	}
	for i := range p.ExternalRefs {
		fix.externalRef(p.At, &p.ExternalRefs[i])
	}
}

func (fix *repairer) url(at graph.Position, field, address string) {
	address = strings.TrimSpace(spdx.Stated(address))
	_, isURL := weburl.URI(address)
	_, isTaken := spdx.URL(address)
	switch {
	case address == "" || address == spdx.None:
	case !isURL:
		fix.report.Warnf(at, "bad-url", "the %s %.200q is no URL; correct it, or write %s", field, address,
			spdx.NoAssertion)
	case !isTaken && !spdx.IsVCSLocation(address):
		fix.report.Warnf(at, "bad-url", "validators refuse the %s %.200q, so SPDX 2 output has it as an external "+
			"reference; use a URL with a usual scheme and a domain", field, address)
	}
}

func (fix *repairer) checksums(at graph.Position, checksums []common.Checksum) {
	for _, c := range checksums {
		if !digest.Valid(spdx.Hash(c)) {
			fix.report.Warnf(at, "bad-hash", "%.200q is no %.40s checksum; correct the value or the algorithm", c.Value,
				c.Algorithm)
		}
	}
}

func (fix *repairer) externalRef(at graph.Position, ref *spdx.ExternalRef) {
	ref.RefType, ref.Locator = strings.TrimSpace(ref.RefType), strings.TrimSpace(ref.Locator)
	short := strings.TrimPrefix(ref.RefType, spdx.ReferenceTypeIRI)
	if strings.HasSuffix(short, "#purl") && purl.Valid(ref.Locator) {
		short = common.TypePackageManagerPURL // the Java library has put it into a document's namespace
	}
	if short != ref.RefType {
		fix.report.Warnf(at, "bad-reference", "the reference type %.200q is the name that RDF uses; write %q",
			ref.RefType, short)
		ref.RefType = short
	}
	if strings.EqualFold(ref.RefType, common.TypePackageManagerPURL) {
		ref.RefType = common.TypePackageManagerPURL
		if !purl.Valid(ref.Locator) {
			_, err := purl.Parse(ref.Locator)
			fix.report.Warnf(at, "bad-purl", "%.200q is no valid purl: %v; correct it", ref.Locator, err)
		}
	}
	category := spdx.Category(ref.RefType, ref.Locator, spdx.V23)
	isInCategory := ref.Category == category || spdx.Constant(ref.Category) == spdx.Constant(category)
	switch {
	case ref.RefType == "" || ref.Locator == "":
		fix.report.Warnf(at, "bad-reference",
			"an external reference lacks its type or its locator; add it, or remove the reference")
	case !isInCategory && ref.Category != common.CategoryOther:
		fix.report.Warnf(at, "bad-reference",
			"%.200q is no valid %.80s reference of the category %.40q; correct it, or make the category %s",
			ref.Locator, ref.RefType, ref.Category, category)
	}
}

func (fix *repairer) file(f *spdx.File) {
	fix.id(f.At, "a file", &f.ID)
	fix.require(f.At, "a file", "name", f.Name)
	if name := strings.TrimSpace(f.Name); spdx.RelativeName(name) != name {
		f.Name = spdx.RelativeName(name)
		fix.report.Warnf(f.At, "absolute-file-name",
			`a file name starts with "/" and is read as starting with "./"; write it so`)
	}
	fix.checksums(f.At, f.Checksums)
	fix.licenses(f.At, f.LicensesInFile, &f.LicenseConcluded)
	fix.annotations(f.At, f.Annotations)
	for _, t := range f.Types {
		if !spdx.IsFileType(spdx.Constant(t)) {
			fix.report.Warnf(f.At, "bad-value", "%.80q is no file type; use one such as SOURCE, BINARY or OTHER", t)
		}
	}
	for _, c := range f.Checksums {
		if spdx.Hash(c).Algorithm == "SHA-1" {
			return
		}
	}
	fix.report.Warnf(f.At, "missing-field",
		"the file %.200q has no SHA-1, so SPDX output lists it as a package; add one", f.Name)
}

func (fix *repairer) relationship(r *spdx.Relationship) {
	for _, end := range [...]*string{&r.From, &r.To} {
		*end = fix.external(r.At, strings.TrimSpace(*end), spdx.IDPrefix)
	}
	if !spdx.IsRelationshipType(r.Type, spdx.V23) {
		r.Type = spdx.Constant(r.Type)
		if r.Type != "" && !spdx.IsRelationshipType(r.Type, spdx.V23) {
			fix.report.Warnf(r.At, "bad-value", "%.80q is no relationship type; use one of the standard's, or OTHER",
				r.Type)
		}
	}
	r.Restore()
}

func (fix *repairer) annotations(at graph.Position, annotations []spdx.Annotation) {
	for i := range annotations {
		a := &annotations[i]
		fix.time(at, "annotations", &a.Date)
		if a.Valid() {
			continue
		}
		if actorType, name := spdx.SplitActor(a.Annotator); actorType != "" {
			a.Annotator = actorType + ": " + spdx.OneLine(name)
		}
		a.Type = spdx.Constant(a.Type)
		if a.Type != "" && a.Type != spdx.AnnotationOther && a.Type != spdx.AnnotationReview {
			fix.report.Lose("", "annotations", at.String()+": "+a.Type+" is no type of annotation")
		}
		if !a.Valid() {
			fix.report.Warnf(at, "bad-annotation", "the annotation %.80q is incomplete; "+
				"give it an annotator, a date, a comment and the type OTHER or REVIEW", a.Comment)
		}
	}
}
