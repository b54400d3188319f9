package spdx

import (
	"net/url"
	"slices"
	"strings"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// The importer warns of a part that breaks one of these rules, and the exporter
// writes no such part natively.

// Namespace returns a document's ID as an absolute URI with no fragment.
func Namespace(id string) string {
	if uri, ok := weburl.URI(strings.ReplaceAll(id, "#", "%23")); ok {
		return uri
	}
	return "urn:spdx-document:" + url.QueryEscape(id)
}

// Valid reports whether the annotation has all that it must.
func (a *Annotation) Valid() bool {
	actorType, name := SplitActor(a.Annotator)
	if actorType == "" || name == "" || a.Annotator != actorType+": "+OneLine(name) {
		return false
	}
	// A name that is all in brackets reads as an address with no name.
	hasName := name[0] != '(' || strings.HasSuffix(name, " ()")
	hasType := a.Type == AnnotationOther || a.Type == AnnotationReview
	return hasName && hasType && IsDate(a.Date) && OneLine(a.Comment) != ""
}

// Valid reports whether the reference has an identifier, a namespace and a SHA-1.
func (d *ExternalDocument) Valid() bool {
	return IsExternalID(d.ID) && Namespace(d.URI) == d.URI &&
		d.Checksum.Algorithm == common.SHA1 && IsSHA1(d.Checksum.Value)
}

// IsSHA1 reports whether text is 40 lower-case hexadecimal digits.
func IsSHA1(text string) bool { return digest.Valid(graph.Hash{Algorithm: "SHA-1", Value: text}) }

// Valid reports whether the snippet has an identifier, a range of bytes, and no
// range that is empty or mixes bytes with lines.
func (s *Snippet) Valid() bool {
	isInvalid := func(r Range) bool { return !r.ofBytes() && !r.ofLines() }
	hasBytes := slices.ContainsFunc(s.Ranges, Range.ofBytes)
	return hasBytes && !slices.ContainsFunc(s.Ranges, isInvalid) && HasIDForm(s.ID, IDPrefix)
}

// PointAtFile makes each end of each range name the snippet's file, as JSON must.
func (s *Snippet) PointAtFile() {
	for i := range s.Ranges {
		s.Ranges[i].Start.File, s.Ranges[i].End.File = s.File, s.File
	}
}

// Valid reports whether the licence has a legal identifier.
func (l *ExtractedLicense) Valid() bool { return HasIDForm(l.LicenseIdentifier, license.RefPrefix) }

// IsNoRoot reports whether a relationship says no more than NoRoot.
func (r *Relationship) IsNoRoot() bool {
	return r.Describes() && r.To == NoAssertion && r.Comment == ""
}

// NoRoot is how a document says that it does not know what it is about. Validators
// demand that it describes something.
func NoRoot() Relationship {
	return Relationship{From: DocumentID, Type: common.TypeRelationshipDescribe, To: NoAssertion}
}
