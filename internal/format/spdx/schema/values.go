package schema

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
)

// JudgedVersion reads the version that a document names. It returns false after
// reporting why the document is not validated by it.
func JudgedVersion(text string, at graph.Position, report *graph.Report) (spdx.Version, bool) {
	version := spdx.Version(text)
	if version == spdx.V22 || version == spdx.V23 {
		return version, true
	}
	validate.CannotJudge(report, at, "it names the version "+validate.Quote(text)+
		", and only "+string(spdx.V22)+" and "+string(spdx.V23)+" are judged")
	return "", false
}

// Values holds the checks of the values of one version.
type Values struct {
	// The forms that the text of the standard gives. Its JSON schema checks none of them.
	DataLicense, DocumentID, ElementID, ExternalID, LicenseID, RelatedID validate.Check
	Namespace, Date, Creator, Supplier, Digest, DownloadLocation         validate.Check

	// The enumerations, as JSON spells them.
	Algorithm, AnnotationType, Category, FileType, Purpose, RelationshipType validate.Check
}

const (
	idPattern       = `[-.a-zA-Z0-9]+`
	externalPattern = `DocumentRef-[-+.a-zA-Z0-9]+`
	idAdvice        = `" and then only letters, digits, "." and "-"`
)

// ValuesOf returns the checks of a version.
func ValuesOf(v spdx.Version) Values {
	words := func(always, since23 string) validate.Check {
		if v >= spdx.V23 {
			return validate.Words(strings.Fields(always+" "+since23), nil)
		}
		later := map[string]string{}
		for word := range strings.FieldsSeq(since23) {
			later[word] = spdx.V23.Number()
		}
		return validate.Words(strings.Fields(always), later)
	}
	category := words("OTHER PACKAGE-MANAGER PERSISTENT-ID SECURITY", "")
	if v == spdx.V22 {
		category = words("OTHER PACKAGE_MANAGER SECURITY", "")
	}
	isRelationshipType := func(text string) bool { return spdx.IsRelationshipType(text, v) }
	return Values{
		DataLicense: words(spdx.DataLicense, ""),
		DocumentID:  words(spdx.DocumentID, ""),
		ElementID:   validate.Pattern(spdx.IDPrefix+idPattern, `write "`+spdx.IDPrefix+idAdvice),
		ExternalID:  validate.Form(spdx.IsExternalID, `write "`+spdx.ExternalPrefix+idAdvice),
		LicenseID:   validate.Pattern("LicenseRef-"+idPattern, `write "LicenseRef-`+idAdvice),
		RelatedID: validate.Pattern(`NONE|NOASSERTION|(?:`+externalPattern+`:)?`+spdx.IDPrefix+idPattern,
			"give the SPDXID of an element"),
		Namespace:        checkNamespace,
		Date:             validate.Form(spdx.IsDate, "write it as in 2026-01-31T12:00:00Z"),
		Creator:          validate.Pattern(`(?s)(?:Person|Organization|Tool):\s*\S.*`, actorAdvice+` or "Tool: "`),
		Supplier:         validate.Pattern(`(?s)NOASSERTION|(?:Person|Organization):\s*\S.*`, actorAdvice),
		Digest:           validate.Pattern(`[0-9a-f]+`, "write hexadecimal digits in lower case"),
		DownloadLocation: checkDownloadLocation,

		Algorithm: words("MD2 MD4 MD5 MD6 SHA1 SHA224 SHA256 SHA384 SHA512",
			"ADLER32 BLAKE2b-256 BLAKE2b-384 BLAKE2b-512 BLAKE3 SHA3-256 SHA3-384 SHA3-512"),
		AnnotationType:   words(spdx.AnnotationOther+" "+spdx.AnnotationReview, ""),
		Category:         category,
		FileType:         validate.Form(spdx.IsFileType, "use a file type of the standard, such as SOURCE or OTHER"),
		Purpose:          validate.Form(spdx.IsPurpose, "use a purpose such as LIBRARY, OPERATING_SYSTEM or OTHER"),
		RelationshipType: validate.Form(isRelationshipType, "use a type of "+string(v)+", such as DEPENDS_ON or OTHER"),
	}
}

const actorAdvice = `start it with "Organization: " or "Person: "`

func checkNamespace(text string) string {
	if !strings.Contains(text, ":") || strings.Contains(text, "#") {
		return `must be a URI with a scheme and with no "#"; correct it`
	}
	return validate.URL(text)
}

func checkDownloadLocation(text string) string {
	// The standard allows git@host:path after "git+", and Bazaar's "lp:".
	isLocation := strings.Contains(text, ":") && !strings.ContainsAny(text, " \t\n")
	if isLocation || slices.Contains([]string{spdx.None, spdx.NoAssertion}, text) {
		return ""
	}
	return "is no location; give a URL, NONE or NOASSERTION"
}
