package spreadsheet

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

// field is what a column means, by the name that a column map gives it.
type field string

const (
	fieldName         field = "name"
	fieldVersion      field = "version"
	fieldGroup        field = "group"
	fieldType         field = "type"
	fieldEcosystem    field = "ecosystem"
	fieldPURL         field = "purl"
	fieldCPE          field = "cpe"
	fieldSupplier     field = "supplier"
	fieldSupplierType field = "supplier-type"
	fieldManufacturer field = "manufacturer"
	fieldAuthor       field = "author"
	fieldPublisher    field = "publisher"
	fieldLicense      field = "license"
	fieldConcluded    field = "concluded-license"
	fieldDetected     field = "detected-license"
	fieldCopyright    field = "copyright"
	fieldHash         field = "hash"
	fieldDownload     field = "download"
	fieldSource       field = "source"
	fieldFile         field = "file"
	fieldHomepage     field = "homepage"
	fieldVCS          field = "vcs"
	fieldRevision     field = "revision"
	fieldDescription  field = "description"
	fieldComment      field = "comment"
	fieldModified     field = "modified"
	fieldUnresolved   field = "unresolved"
	fieldScope        field = "scope"
	fieldConstraint   field = "constraint"
	fieldUsedBy       field = "used-by"
	fieldDependencies field = "dependencies"
	fieldRelationship field = "relationship"
	fieldLabel        field = "label"
	fieldIgnore       field = "ignore"
)

// spellings holds each field's usual headers, folded, with the surest first.
func spellings() map[field]string {
	return map[field]string{
		fieldName: "pname componentname packagename libraryname softwarename ossname artifactid name component " +
			"package library software dependency module productname product komponente bezeichnung composant " +
			"nom bibliothek paket 名称 组件名称 软件名称 名前",
		fieldVersion: "componentversion componentversionname packageversion libraryversion version cversion " +
			"versionnumber versionno versioninfo versionused usedversion currentversion ver productversion " +
			"release versionsnummer 版本 版本号 组件版本 バージョン",
		fieldGroup:        "group groupid namespace",
		fieldType:         "type",
		fieldEcosystem:    "ecosystem coordinatetype packagemanager purltype",
		fieldPURL:         "purl packageurl",
		fieldCPE:          "cpe cpes cpeid cpe23 cpename",
		fieldSupplier:     "supplier suppliername vendor vendorname lieferant fournisseur",
		fieldSupplierType: "suppliertype",
		fieldManufacturer: "manufacturer hersteller",
		fieldAuthor:       "author authors autor", //nolint:misspell // German
		fieldPublisher:    "publisher",
		fieldLicense: "license licenses licenseexpression licenseexpressions licensename licensenames licenseid " +
			"licensetype declaredlicense declaredlicenses licensedeclared spdx spdxlicense spdxlicenseid " +
			"spdxlicenseidentifier spdxexpression metalicensespdxid lizenz 许可证 开源协议 ライセンス",
		fieldConcluded: "concludedlicense licenseconcluded effectivelicense confirmedlicense " +
			"pacakgelicenseconcluded",
		fieldDetected:     "detectedlicense observedlicense",
		fieldCopyright:    "copyright copyrights copyrighttext copyrightnotice",
		fieldHash:         "hash hashes checksum",
		fieldDownload:     "download downloadurl downloadlocation downloadlink",
		fieldSource:       "source sourceurl sourcecode sourcecodeurl sourcecodelink",
		fieldFile:         "filename",
		fieldHomepage:     "homepage homepageurl website projecturl url link metahomepage",
		fieldVCS:          "vcs vcsurl repository repositoryurl repo repourl giturl",
		fieldRevision:     "commit commithash commitid gitcommit",
		fieldDescription:  "description metadescription beschreibung",
		fieldComment:      "comment comments note notes remark remarks",
		fieldModified:     "modified",
		fieldUnresolved:   "unresolved",
		fieldScope:        "scope scopes",
		fieldConstraint:   "constraint",
		fieldUsedBy:       "usedby requiredby",
		fieldDependencies: "dependencies dependson",
		fieldRelationship: "relationship",
		fieldLabel:        "",
		fieldIgnore:       "",
	}
}

// repeats reports whether all the columns that mean a field are read, and not only the surest.
func (f field) repeats() bool {
	return slices.Contains([]field{
		fieldCPE, fieldAuthor, fieldLicense, fieldConcluded, fieldDetected, fieldCopyright, fieldHash,
		fieldDownload, fieldSource, fieldHomepage, fieldComment, fieldLabel, fieldIgnore,
	}, f)
}

// meaning is a field, and how sure it is. The lowest rank is the surest.
type meaning struct {
	field field
	rank  int
}

const (
	rankOfMapped = -1
	rankOfGuess  = 100
)

var usualHeaders = sync.OnceValue(func() map[string]meaning {
	headers := map[string]meaning{}
	for f, words := range spellings() {
		for rank, word := range strings.Fields(words) {
			headers[word] = meaning{f, rank}
		}
	}
	return headers
})

// meaningOf also knows a header with a remark in brackets, with a second word after a slash,
// or with words such as "Third-party package" before it.
func meaningOf(header string) meaning {
	if m, ok := usualHeaders()[fold(header)]; ok {
		return m
	}
	bare, _, _ := strings.Cut(header, "(")
	bare, _, _ = strings.Cut(bare, "/")
	rest := fold(bare)
	prefixes := []string{
		"", "thirdparty", "3rdparty", "opensource", "oss", "foss", "soup",
		"software", "component", "package", "library",
	}
	for _, prefix := range prefixes {
		rest = strings.TrimPrefix(rest, prefix)
		if m, known := usualHeaders()[rest]; known {
			return meaning{m.field, rankOfGuess + m.rank}
		}
	}
	if algorithmOf(header) != "" {
		return meaning{field: fieldHash}
	}
	return meaning{field: fieldLabel}
}

// algorithmOf returns the hash algorithm that a header such as "SHA-256 checksum" names, or "".
func algorithmOf(header string) string {
	name := fold(header)
	for _, word := range []string{"checksum", "hash", "sum"} {
		name = strings.Replace(name, word, "", 1)
	}
	algorithm := digest.New(name, "").Algorithm
	if _, known := digest.Digits(algorithm); known {
		return algorithm
	}
	return ""
}

// fold leaves only the letters and digits of a text, in lower case and one spelling.
func fold(text string) string {
	folded := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
	return strings.ReplaceAll(folded, "licence", "license")
}

func checkColumnMap(in *importers.Input) {
	var known []string
	for f := range spellings() {
		known = append(known, string(f))
	}
	slices.Sort(known)
	for _, header := range slices.Sorted(maps.Keys(in.Options.Columns)) {
		if name := in.Options.Columns[header]; !slices.Contains(known, name) {
			advice := suggest.Or("use one of "+strings.Join(known, ", "), name, known)
			in.Report.Errorf(graph.Position{File: in.Path}, "usage",
				"the column %q is mapped to %q, which is no field; %s", header, name, advice)
		}
	}
}
