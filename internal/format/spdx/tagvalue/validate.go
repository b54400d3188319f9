package tagvalue

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
)

// Validate reports where a document breaks the version of the standard that it
// names. Tag-value has no schema, so the rules are those of the text.
func Validate(file, content string, report *graph.Report) {
	version, ok := namedVersion(file, content, report)
	if !ok {
		return
	}
	v := newValidator(file, version, report)
	s := newScanner(file, content)
	for next, ok := s.next(); ok; next, ok = s.next() {
		next.at.Column = 1
		v.take(next)
	}
	if s.unclosed {
		s.at.Column = 1
		report.Warnf(s.at, validate.Syntax, "this %s is never closed; add %s", textStart, textEnd)
		return
	}
	for _, section := range v.sections {
		section.close(report)
	}
}

func namedVersion(file, content string, report *graph.Report) (spdx.Version, bool) {
	s := newScanner(file, content)
	for next, ok := s.next(); ok; next, ok = s.next() {
		if next.tag == "SPDXVersion" {
			next.at.Column = 1
			return schema.JudgedVersion(next.value, next.at, report)
		}
	}
	report.Warnf(graph.Position{File: file, Line: 1, Column: 1}, validate.Missing,
		"the document lacks SPDXVersion; add it")
	return "", false
}

// sectionState follows the sections of one kind. As in reading, a tag belongs to
// the last section of its kind.
type sectionState struct {
	noun, firstTag string
	repeats        map[string]bool
	required       []string

	start graph.Position
	// lines holds where each tag of the open section stands. It is nil if none is open.
	lines map[string]int
}

func stateOf[T any](s section[T], noun, required string) *sectionState {
	state := &sectionState{noun: noun, firstTag: s[0].tag, repeats: map[string]bool{}}
	state.required = strings.Fields(required)
	for _, f := range s {
		state.repeats[f.tag] = f.repeats
	}
	return state
}

func (s *sectionState) open(at graph.Position) { s.start, s.lines = at, map[string]int{} }

func (s *sectionState) close(report *graph.Report) {
	for _, tag := range s.required {
		if s.lines != nil && s.lines[tag] == 0 {
			report.Warnf(s.start, validate.Missing, "%s lacks %s; add it", s.noun, tag)
		}
	}
}

type validator struct {
	report  *graph.Report
	version spdx.Version
	checks  map[string]validate.Check
	// sections starts with the header. identified is the one that the next SPDXID belongs to.
	sections   []*sectionState
	identified *sectionState
	documentID validate.Check
}

func newValidator(file string, version spdx.Version, report *graph.Report) *validator {
	in22 := func(tags string) string {
		if version == spdx.V22 {
			return " " + tags
		}
		return ""
	}
	g := tags()
	values := schema.ValuesOf(version)
	v := &validator{report: report, version: version, checks: tagChecks(values), documentID: values.DocumentID}
	v.sections = []*sectionState{
		stateOf(g.header, "the document", "DataLicense SPDXID DocumentName DocumentNamespace Creator Created"),
		stateOf(g.pkg, "the package", "SPDXID PackageDownloadLocation"+
			in22("PackageLicenseConcluded PackageLicenseDeclared PackageCopyrightText")),
		stateOf(g.file, "the file", "SPDXID FileChecksum"+in22("LicenseConcluded LicenseInfoInFile FileCopyrightText")),
		stateOf(g.snippet, "the snippet", "SnippetFromFileSPDXID SnippetByteRange"+
			in22("SnippetLicenseConcluded SnippetCopyrightText")),
		stateOf(g.license, "the licence", "ExtractedText"),
		stateOf(g.relationship, "the relationship", ""),
		stateOf(g.annotation, "the annotation", "AnnotationDate AnnotationType SPDXREF AnnotationComment"),
		stateOf(g.review, "the review", "ReviewDate"),
	}
	v.identified = v.sections[0]
	v.identified.open(graph.Position{File: file, Line: 1, Column: 1})
	return v
}

func (v *validator) take(p pair) {
	section := v.sectionOf(p.tag)
	isSince23 := slices.Contains([]string{"PrimaryPackagePurpose", "ReleaseDate", "BuiltDate", "ValidUntilDate"}, p.tag)
	switch {
	case p.tag == "":
		v.report.Warnf(p.at, validate.Syntax,
			"the line has no tag; put a value of several lines between %s and %s", textStart, textEnd)
	case section == nil:
		v.report.Warnf(p.at, validate.Unknown, "the tag %s is unknown; %s",
			validate.Quote(p.tag), suggest.Or("remove it", p.tag, tags().names))
	case isSince23 && v.version == spdx.V22:
		v.report.Warnf(p.at, validate.Unknown,
			"%s is not allowed before version %s; remove it, or name that version", p.tag, spdx.V23.Number())
	default:
		v.place(p, section)
		v.checkValue(p, section)
	}
}

func (v *validator) sectionOf(tag string) *sectionState {
	if tag == idTag {
		return v.identified
	}
	for _, section := range v.sections {
		if _, ok := section.repeats[tag]; ok {
			return section
		}
	}
	return nil
}

func (v *validator) place(p pair, section *sectionState) {
	if p.tag == section.firstTag && section != v.sections[0] {
		section.close(v.report)
		section.open(p.at)
		if _, hasID := section.repeats[idTag]; hasID {
			v.identified = section
		}
	}
	// The reader takes several ranges, for the sake of JSON.
	mayRepeat := section.repeats[p.tag] && !strings.HasSuffix(p.tag, "Range")
	switch {
	case section.lines == nil:
		v.report.Warnf(p.at, validate.Order, "%s stands before any %s; move it", p.tag, section.firstTag)
	case section.lines[p.tag] > 0 && !mayRepeat:
		v.report.Warnf(p.at, validate.Repeated, "%s has %s in line %d already; remove one",
			section.noun, p.tag, section.lines[p.tag])
	default:
		section.lines[p.tag] = p.at.Line
	}
}

func (v *validator) checkValue(p pair, section *sectionState) {
	check := v.checks[p.tag]
	if p.tag == idTag && section == v.sections[0] {
		check = v.documentID
	}
	var predicate string
	if p.value == "" && !p.isText {
		predicate = "has no value; give it one, or remove the line"
	} else if check != nil {
		predicate = check(p.value)
	}
	if predicate != "" {
		v.report.Warnf(p.at, validate.Value, "%s %s", p.tag, predicate)
	}
}

// tagChecks returns the checks of the values that have a form.
func tagChecks(values schema.Values) map[string]validate.Check {
	checks := map[string]validate.Check{}
	set := func(tags string, check validate.Check) {
		for tag := range strings.FieldsSeq(tags) {
			checks[tag] = check
		}
	}
	checksum := func(text string) string {
		c, ok := parseChecksum(text)
		if !ok {
			return "has no algorithm; write it as SHA256: DIGITS"
		}
		return cmp.Or(part("an algorithm", values.Algorithm(string(c.Algorithm))),
			part("a value", values.Digest(c.Value)))
	}
	set("DataLicense", values.DataLicense)
	set("SPDXID SnippetSPDXID", values.ElementID)
	set("SPDXREF SnippetFromFileSPDXID", values.RelatedID)
	set("DocumentNamespace", values.Namespace)
	set("Creator Annotator Reviewer", values.Creator)
	set("PackageSupplier PackageOriginator", values.Supplier)
	set("Created ReleaseDate BuiltDate ValidUntilDate AnnotationDate ReviewDate", values.Date)
	set("PackageDownloadLocation", values.DownloadLocation)
	set("PackageChecksum FileChecksum", checksum)
	set("FileType", values.FileType)
	set("LicenseID", values.LicenseID)
	set("AnnotationType", values.AnnotationType)
	set("FilesAnalyzed", validate.Pattern(`(?i:true|false)`, "make it true or false"))
	set("SnippetByteRange SnippetLineRange", validate.Pattern(`\d+:\d+`, "write it as in 10:20"))
	set("PackageVerificationCode", validate.Pattern(`[0-9a-f]{40}\s*(?:\(.*\))?`,
		"write 40 hexadecimal digits in lower case"))
	set("PrimaryPackagePurpose", func(text string) string { return values.Purpose(strings.ReplaceAll(text, "-", "_")) })
	set("ExternalDocumentRef", func(text string) string {
		d, ok := parseExternalDocument(text)
		if !ok {
			return "lacks a part; write it as DocumentRef-ID URI SHA1: DIGITS"
		}
		return cmp.Or(part("an id", values.ExternalID(d.ID)), checksum(formatChecksum(d.Checksum)))
	})
	category := validate.Words(
		[]string{"OTHER", "PACKAGE-MANAGER", "PACKAGE_MANAGER", "PERSISTENT-ID", "PERSISTENT_ID", "SECURITY"}, nil)
	set("ExternalRef", func(text string) string {
		words := strings.Fields(text)
		if len(words) != 3 {
			return "does not have three parts; write it as CATEGORY TYPE LOCATOR, with no blank in the locator"
		}
		return part("a category", category(words[0]))
	})
	set("Relationship", func(text string) string {
		words := strings.Fields(text)
		if len(words) != 3 {
			return "does not have three parts; write it as SPDXRef-A DEPENDS_ON SPDXRef-B"
		}
		ends := part("an end", cmp.Or(values.RelatedID(words[0]), values.RelatedID(words[2])))
		if words[1] == "AMENDS" { // in the text of 2.2, but not in its schema
			return ends
		}
		return cmp.Or(ends, part("a type", values.RelationshipType(words[1])))
	})
	return checks
}

// part turns the fault of a part of a value into one of the value.
func part(noun, predicate string) string {
	if predicate == "" {
		return ""
	}
	return "has " + noun + " that " + predicate
}
