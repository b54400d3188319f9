package rdf

// shape says what the properties of a class are in SPDX's XML, by their local names.
type shape map[string]field

type field struct {
	key  string
	kind valueKind
	// of is the shape of a value that is a resource.
	of      shape
	repeats bool
}

// valueKind says how the value of a property becomes text.
type valueKind int

const (
	plainText valueKind = iota
	// enumValue is an IRI such as "relationshipType_dependsOn".
	enumValue
	elementRef
	licenseExpression
	referenceType
)

func one(key string, kind valueKind) field  { return field{key: key, kind: kind} }
func many(key string, kind valueKind) field { return field{key: key, kind: kind, repeats: true} }
func part(key string, of shape) field       { return field{key: key, of: of} }
func parts(key string, of shape) field      { return field{key: key, of: of, repeats: true} }

// withTexts adds single texts that have the same name in both syntaxes.
func (s shape) withTexts(names ...string) shape {
	for _, name := range names {
		s[name] = one(name, plainText)
	}
	return s
}

// asItem adds what packages, files and snippets share.
func (s shape) asItem() shape {
	s["annotation"] = parts("annotations", annotationShape)
	s["attributionText"] = many("attributionTexts", plainText)
	s["licenseConcluded"] = one("licenseConcluded", licenseExpression)
	return s.withTexts("comment", "copyrightText", "licenseComments")
}

var (
	checksumShape   = shape{"algorithm": one("algorithm", enumValue)}.withTexts("checksumValue")
	annotationShape = shape{
		"annotationType": one("annotationType", enumValue),
	}.withTexts("annotationDate", "annotator", "comment")

	documentShape = shape{
		"specVersion": one("spdxVersion", plainText),
		"dataLicense": one("dataLicense", licenseExpression),
		"creationInfo": part("creationInfo", shape{
			"creator": many("creators", plainText),
		}.withTexts("created", "licenseListVersion", "comment")),
		"describesPackage": many("documentDescribes", elementRef),
		"annotation":       parts("annotations", annotationShape),
		"reviewed":         parts("revieweds", shape{}.withTexts("reviewer", "reviewDate", "comment")),
	}.withTexts("name", "comment")

	externalDocumentShape = shape{
		"checksum": part("checksum", checksumShape),
	}.withTexts("externalDocumentId", "spdxDocument")

	packageShape = shape{
		"checksum": parts("checksums", checksumShape),
		"externalRef": parts("externalRefs", shape{
			"referenceCategory": one("referenceCategory", enumValue),
			"referenceType":     one("referenceType", referenceType),
		}.withTexts("referenceLocator", "comment")),
		"hasFile":              many("hasFiles", elementRef),
		"licenseDeclared":      one("licenseDeclared", licenseExpression),
		"licenseInfoFromFiles": many("licenseInfoFromFiles", licenseExpression),
		"packageVerificationCode": part("packageVerificationCode", shape{
			"packageVerificationCodeExcludedFile": many("packageVerificationCodeExcludedFiles", plainText),
		}.withTexts("packageVerificationCodeValue")),
		"primaryPackagePurpose": one("primaryPackagePurpose", enumValue),
	}.asItem().withTexts(
		"name", "versionInfo", "packageFileName", "supplier", "originator", "downloadLocation", "homepage",
		"filesAnalyzed", "sourceInfo", "summary", "description", "releaseDate", "builtDate", "validUntilDate")

	fileShape = shape{
		"artifactOf":        parts("artifactOfs", shape{"homepage": one("homePage", plainText)}.withTexts("name")),
		"checksum":          parts("checksums", checksumShape),
		"fileContributor":   many("fileContributors", plainText),
		"fileDependency":    many("fileDependencies", elementRef),
		"fileType":          many("fileTypes", enumValue),
		"licenseInfoInFile": many("licenseInfoInFiles", licenseExpression),
	}.asItem().withTexts("fileName", "noticeText")

	pointerShape = shape{"reference": one("reference", elementRef)}.withTexts("offset", "lineNumber")
	snippetShape = shape{
		"licenseInfoInSnippet": many("licenseInfoInSnippets", licenseExpression),
		"range": parts("ranges", shape{
			"startPointer": part("startPointer", pointerShape),
			"endPointer":   part("endPointer", pointerShape),
		}),
		"snippetFromFile": one("snippetFromFile", elementRef),
	}.asItem().withTexts("name")

	licenseShape = shape{
		"seeAlso": many("seeAlsos", plainText),
		"crossRef": parts("crossRefs",
			shape{}.withTexts("url", "isLive", "isValid", "isWayBackLink", "match", "order", "timestamp")),
	}.withTexts("extractedText", "name", "comment")

	relationshipShape = shape{
		"relationshipType":   one("relationshipType", enumValue),
		"relatedSpdxElement": one("relatedSpdxElement", elementRef),
	}.withTexts("comment")
)

// elementClasses are the classes whose resources have an SPDXID, with the list of each.
var elementClasses = map[string]field{
	"Package": parts("packages", packageShape),
	"File":    parts("files", fileShape),
	"Snippet": parts("snippets", snippetShape),
}

// irregularValues are those whose name in RDF is not their constant in camel case.
var irregularValues = map[string]string{
	"relationshipType_amendment":     "AMENDS",
	"relationshipType_dataFile":      "DATA_FILE_OF",
	"relationshipType_documentation": "DOCUMENTATION_OF",
	"relationshipType_testcaseOf":    "TEST_CASE_OF",
}
