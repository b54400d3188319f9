// Package schema validates SPDX 2.2 and 2.3 as their official JSON schemas do. What
// only the text of the standard forbids is advice.
package schema

import (
	"math"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
)

// Validate reports where JSON or YAML breaks the schema of the version that it names.
func Validate(file, source string, report *graph.Report) {
	root, ok := validate.Parse(file, source, report)
	if !ok {
		return
	}
	named := root.Get("spdxVersion")
	if !named.Exists() {
		report.Warnf(root.Position(), validate.Missing, `the document lacks "spdxVersion"; add it`)
		return
	}
	if version, ok := JudgedVersion(named.Verbatim(), named.Position(), report); ok {
		validate.Document(root, shapes{version, ValuesOf(version)}.document(), report)
	}
}

type (
	shape  = validate.Shape
	fields = validate.Fields
)

type shapes struct {
	version spdx.Version
	Values
}

func text() *shape    { return validate.Text(nil) }
func texts() *shape   { return validate.List(text()) }
func boolean() *shape { return &shape{Kind: parse.Bool} }

func integer() *shape {
	return &shape{Kind: parse.Number, Check: validate.Range{Whole: true, Least: math.Inf(-1), Most: math.Inf(1)}.Check}
}

// advised is a text whose form the schema does not check.
func advised(form validate.Check) *shape { return &shape{Kind: parse.String, Advise: form} }

func listOf(members fields) *shape { return validate.List(validate.Object(members)) }

func nonEmpty(list *shape) *shape {
	list.NonEmpty = true
	return list
}

// demand sets which members of an object are required in one version alone.
func (s shapes) demand(version spdx.Version, object *shape, names ...string) {
	for _, name := range names {
		object.Members.Rule(name).Required = s.version == version
	}
}

func (s shapes) document() *shape {
	creation := validate.Object(fields{
		"created!": advised(s.Date), "creators": nonEmpty(validate.List(advised(s.Creator))),
		"comment": text(), "licenseListVersion": text(),
	})
	s.demand(spdx.V23, creation, "creators")
	creation.Also = adviseOfMissing("creators", s.version == spdx.V22)
	document := validate.Object(fields{
		"SPDXID!": advised(s.DocumentID), "spdxVersion!": text(), "dataLicense!": advised(s.DataLicense),
		"name!": text(), "documentNamespace": advised(s.Namespace), "comment": text(),
		"creationInfo!": creation, "documentDescribes": texts(), "annotations": s.annotations(),
		"externalDocumentRefs": listOf(fields{
			"externalDocumentId!": advised(s.ExternalID), "spdxDocument!": text(), "checksum!": s.checksum(),
		}),
		"hasExtractedLicensingInfos": validate.List(s.license()),
		"revieweds":                  listOf(fields{"reviewer": text(), "comment": text(), "reviewDate!": text()}),
		"packages":                   validate.List(s.pkg()),
		"files":                      validate.List(s.file()),
		"snippets":                   validate.List(s.snippet()),
		"relationships": listOf(fields{
			"spdxElementId!": advised(s.RelatedID), "relatedSpdxElement!": advised(s.RelatedID),
			"relationshipType!": validate.Text(s.RelationshipType), "comment": text(),
		}),
	})
	document.Also = adviseOfMissing("documentNamespace", true)
	return document
}

// adviseOfMissing is the rule for a member that the standard demands, if its schema does not.
func adviseOfMissing(name string, schemaIsSilent bool) func(parse.Node) (code, predicate string) {
	return func(n parse.Node) (code, predicate string) {
		if schemaIsSilent && n.Get(name).Kind() == parse.Missing {
			return validate.Advice, "lacks " + validate.Quote(name) + "; add it"
		}
		return "", ""
	}
}

func (s shapes) annotations() *shape {
	return listOf(fields{
		"annotationDate!": advised(s.Date), "annotationType!": validate.Text(s.AnnotationType),
		"annotator!": advised(s.Creator), "comment!": text(),
	})
}

func (s shapes) checksum() *shape {
	return validate.Object(fields{"algorithm!": validate.Text(s.Algorithm), "checksumValue!": advised(s.Digest)})
}

func (s shapes) license() *shape {
	return validate.Object(fields{
		"licenseId!": advised(s.LicenseID), "extractedText!": text(),
		"name": text(), "comment": text(), "seeAlsos": texts(),
		"crossRefs": listOf(fields{
			"url!": text(), "match": text(), "timestamp": text(), "order": integer(),
			"isLive": boolean(), "isValid": boolean(), "isWayBackLink": boolean(),
		}),
	})
}

// element returns the shape of a package, file or snippet, with what all three have.
func (s shapes) element(members fields) *shape {
	members["SPDXID!"] = advised(s.ElementID)
	members["annotations"] = s.annotations()
	members["attributionTexts"] = texts()
	for _, name := range []string{"comment", "copyrightText", "licenseComments", "licenseConcluded"} {
		members[name] = text()
	}
	element := validate.Object(members)
	s.demand(spdx.V22, element, "copyrightText", "licenseConcluded")
	return element
}

func (s shapes) pkg() *shape {
	pkg := s.element(fields{
		"name!": text(), "versionInfo": text(), "packageFileName": text(), "homepage": text(),
		"summary": text(), "description": text(), "sourceInfo": text(),
		"supplier": advised(s.Supplier), "originator": advised(s.Supplier),
		"downloadLocation!": advised(s.DownloadLocation), "checksums": validate.List(s.checksum()),
		"licenseDeclared": text(), "licenseInfoFromFiles": texts(),
		"filesAnalyzed": boolean(), "hasFiles": texts(),
		"packageVerificationCode": validate.Object(fields{
			"packageVerificationCodeValue!": advised(s.Digest), "packageVerificationCodeExcludedFiles": texts(),
		}),
		"externalRefs": listOf(fields{
			"referenceCategory!": validate.Text(s.Category), "referenceType!": text(), "referenceLocator!": text(),
			"comment": text(),
		}),
		"primaryPackagePurpose": validate.Text(s.Purpose),
		"builtDate":             advised(s.Date), "releaseDate": advised(s.Date), "validUntilDate": advised(s.Date),
	})
	s.demand(spdx.V22, pkg, "licenseDeclared")
	if s.version == spdx.V22 {
		for _, name := range []string{"primaryPackagePurpose", "builtDate", "releaseDate", "validUntilDate"} {
			pkg.Members.Rule(name).Since = spdx.V23.Number()
		}
	}
	return pkg
}

func (s shapes) file() *shape {
	licenses := texts()
	licenses.NonEmpty = s.version == spdx.V22
	file := s.element(fields{
		"fileName!": text(), "fileTypes": validate.List(validate.Text(s.FileType)),
		"checksums": nonEmpty(validate.List(s.checksum())), "licenseInfoInFiles": licenses,
		"noticeText": text(), "fileContributors": texts(), "fileDependencies": texts(),
		"artifactOfs": validate.List(&shape{Kind: parse.Map, Open: true}),
	})
	s.demand(spdx.V23, file, "checksums")
	file.Also = adviseOfMissing("checksums", s.version == spdx.V22)
	return file
}

func (s shapes) snippet() *shape {
	pointer := validate.Object(fields{"reference!": text(), "offset": integer(), "lineNumber": integer()})
	snippet := s.element(fields{
		"name!": text(), "snippetFromFile!": advised(s.RelatedID), "licenseInfoInSnippets": texts(),
		"ranges": nonEmpty(listOf(fields{"startPointer!": pointer, "endPointer!": pointer})),
	})
	s.demand(spdx.V23, snippet, "ranges")
	snippet.Also = adviseOfMissing("ranges", s.version == spdx.V22)
	return snippet
}
