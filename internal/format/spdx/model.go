// Package spdx holds the shape of an SPDX 2 document, its rules, and what
// each part of it means in the graph. The importer reads by that meaning, and the
// exporter uses it to learn what a reader gets back.
//
// The vocabulary and the plain types are those of spdx/tools-golang. Its types
// for elements, actors and identifiers are not used: they refuse or garble real
// files, and cannot be read or written one package at a time.
package spdx

import (
	"iter"

	"github.com/spdx/tools-golang/spdx/v2/common"
	"github.com/spdx/tools-golang/spdx/v2/v2_3"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// List is a list whose items are made as they are needed. An item may be reused
// for the next one.
type List[T any] iter.Seq[*T]

// ListOf returns the items of a slice as a List.
func ListOf[T any](items []T) List[T] {
	return func(yield func(*T) bool) {
		for i := range items {
			if !yield(&items[i]) {
				return
			}
		}
	}
}

// Emit streams the list.
func (l List[T]) Emit(e *encode.Encoder) {
	e.Open('[')
	for item := range l {
		e.Value(item)
		if e.Failed() {
			break
		}
	}
	e.Close(']')
}

// Document is an SPDX 2 document. Its lists are never nil. Annotations come last
// in every syntax, since an exporter knows them only after all else.
type Document struct {
	Header
	// Describes is a shortcut for DESCRIBES that tag-value lacks.
	Describes     []string           `json:"documentDescribes,omitempty"`
	Packages      List[Package]      `json:"packages,omitempty"`
	Files         List[File]         `json:"files,omitempty"`
	Snippets      []Snippet          `json:"snippets,omitempty"`
	Licenses      []ExtractedLicense `json:"hasExtractedLicensingInfos,omitempty"`
	Relationships List[Relationship] `json:"relationships,omitempty"`
	Annotations   List[Annotation]   `json:"annotations,omitempty"`

	// Reviews are an older spelling of annotations, and are only read.
	Reviews []Review `json:"revieweds,omitempty"`

	// FilesFollowPackages says that HasFiles comes from the order of tag-value.
	FilesFollowPackages bool           `json:"-"`
	At                  graph.Position `json:"-"`
}

// Header is what a document says of itself.
type Header struct {
	Version           string             `json:"spdxVersion"`
	DataLicense       string             `json:"dataLicense"`
	ID                string             `json:"SPDXID"`
	Name              string             `json:"name"`
	Namespace         string             `json:"documentNamespace"`
	Comment           string             `json:"comment,omitzero"`
	ExternalDocuments []ExternalDocument `json:"externalDocumentRefs,omitempty"`
	Creation          Creation           `json:"creationInfo"`
}

// Creation says who made a document, and when.
type Creation struct {
	Created            string   `json:"created"`
	Creators           []string `json:"creators"`
	LicenseListVersion string   `json:"licenseListVersion,omitzero"`
	Comment            string   `json:"comment,omitzero"`
}

// ExternalDocument names another document whose elements this one refers to.
type ExternalDocument struct {
	ID       string          `json:"externalDocumentId"`
	URI      string          `json:"spdxDocument"`
	Checksum common.Checksum `json:"checksum"`
}

// Package is an SPDX package.
type Package struct {
	ID               string                         `json:"SPDXID"`
	Name             string                         `json:"name"`
	Version          string                         `json:"versionInfo,omitzero"`
	Purpose          string                         `json:"primaryPackagePurpose,omitzero"`
	FileName         string                         `json:"packageFileName,omitzero"`
	Supplier         string                         `json:"supplier,omitzero"`
	Originator       string                         `json:"originator,omitzero"`
	DownloadLocation string                         `json:"downloadLocation"`
	Homepage         string                         `json:"homepage,omitzero"`
	FilesAnalyzed    *bool                          `json:"filesAnalyzed,omitzero"`
	Verification     common.PackageVerificationCode `json:"packageVerificationCode,omitzero"`
	Checksums        []common.Checksum              `json:"checksums,omitempty"`
	SourceInfo       string                         `json:"sourceInfo,omitzero"`
	LicenseConcluded string                         `json:"licenseConcluded,omitzero"`
	LicensesInFiles  []string                       `json:"licenseInfoFromFiles,omitempty"`
	LicenseDeclared  string                         `json:"licenseDeclared,omitzero"`
	LicenseComments  string                         `json:"licenseComments,omitzero"`
	Copyright        string                         `json:"copyrightText,omitzero"`
	Summary          string                         `json:"summary,omitzero"`
	Description      string                         `json:"description,omitzero"`
	Comment          string                         `json:"comment,omitzero"`
	ExternalRefs     []ExternalRef                  `json:"externalRefs,omitempty"`
	Attributions     []string                       `json:"attributionTexts,omitempty"`
	ReleaseDate      string                         `json:"releaseDate,omitzero"`
	BuiltDate        string                         `json:"builtDate,omitzero"`
	ValidUntilDate   string                         `json:"validUntilDate,omitzero"`
	Annotations      []Annotation                   `json:"annotations,omitempty"`

	// HasFiles is a shortcut for CONTAINS. Tag-value has the order of sections instead.
	HasFiles []string       `json:"hasFiles,omitempty"`
	At       graph.Position `json:"-"`
}

// ExternalRef is the library's type without its JSON methods, which spell the
// category as SPDX 2.3 does whatever the version.
type ExternalRef v2_3.PackageExternalReference

// File is an SPDX file.
type File struct {
	ID               string            `json:"SPDXID"`
	Name             string            `json:"fileName"`
	Types            []string          `json:"fileTypes,omitempty"`
	Checksums        []common.Checksum `json:"checksums"`
	LicenseConcluded string            `json:"licenseConcluded,omitzero"`
	LicensesInFile   []string          `json:"licenseInfoInFiles,omitempty"`
	LicenseComments  string            `json:"licenseComments,omitzero"`
	Copyright        string            `json:"copyrightText,omitzero"`
	Comment          string            `json:"comment,omitzero"`
	Notice           string            `json:"noticeText,omitzero"`
	Contributors     []string          `json:"fileContributors,omitempty"`
	Attributions     []string          `json:"attributionTexts,omitempty"`
	Annotations      []Annotation      `json:"annotations,omitempty"`

	// These are deprecated, and are only read.
	Projects     []v2_3.ArtifactOfProject `json:"artifactOfs,omitempty"`
	Dependencies []string                 `json:"fileDependencies,omitempty"`
	At           graph.Position           `json:"-"`
}

// Snippet is a part of a file.
type Snippet struct {
	ID                string       `json:"SPDXID"`
	Name              string       `json:"name,omitzero"`
	File              string       `json:"snippetFromFile"`
	Ranges            []Range      `json:"ranges"`
	LicenseConcluded  string       `json:"licenseConcluded,omitzero"`
	LicensesInSnippet []string     `json:"licenseInfoInSnippets,omitempty"`
	LicenseComments   string       `json:"licenseComments,omitzero"`
	Copyright         string       `json:"copyrightText,omitzero"`
	Comment           string       `json:"comment,omitzero"`
	Attributions      []string     `json:"attributionTexts,omitempty"`
	Annotations       []Annotation `json:"annotations,omitempty"`
}

// Range is a span of bytes or of lines.
type Range struct {
	Start Pointer `json:"startPointer"`
	End   Pointer `json:"endPointer"`
}

// Pointer is a byte or a line of a file.
type Pointer struct {
	File   string `json:"reference"`
	Offset int    `json:"offset,omitzero"`
	Line   int    `json:"lineNumber,omitzero"`
}

// ExtractedLicense defines a LicenseRef.
type ExtractedLicense struct {
	v2_3.OtherLicense
	CrossRefs []CrossRef `json:"crossRefs,omitempty"`
}

// CrossRef is a link to a licence, with the result of checking it.
type CrossRef struct {
	URL       string `json:"url"`
	IsLive    *bool  `json:"isLive,omitzero"`
	IsValid   *bool  `json:"isValid,omitzero"`
	IsWayBack *bool  `json:"isWayBackLink,omitzero"`
	Match     string `json:"match,omitzero"`
	Order     *int   `json:"order,omitzero"`
	Timestamp string `json:"timestamp,omitzero"`
}

// Relationship reads "From Type To", as in "a DEPENDS_ON b".
type Relationship struct {
	From    string `json:"spdxElementId"`
	Type    string `json:"relationshipType"`
	To      string `json:"relatedSpdxElement"`
	Comment string `json:"comment,omitzero"`

	At graph.Position `json:"-"`
}

// Annotation is someone's comment on an element or on the document.
type Annotation struct {
	Annotator string `json:"annotator"`
	Date      string `json:"annotationDate"`
	Type      string `json:"annotationType"`
	Comment   string `json:"comment"`

	// Subject is tag-value's SPDXREF. In JSON, the subject is the annotation's parent.
	// In a Document it is set only for an element of another document.
	Subject string `json:"-"`
}

// Review is what came before an annotation of the type REVIEW.
type Review struct {
	Reviewer string `json:"reviewer"`
	Date     string `json:"reviewDate"`
	Comment  string `json:"comment"`
}
