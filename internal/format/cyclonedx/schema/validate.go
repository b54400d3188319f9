package schema

import (
	"encoding/xml"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/github/go-spdx/v2/spdxexp/spdxlicenses"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// The model says what we may write, which is the least that both encodings and all
// consumers take. Validation must take just what the official schemas do. So it
// derives its rules from the model, and amends them where a schema differs.

// versionRules derives the rules of one version when they are first needed.
type versionRules struct {
	json func() *validate.Shape
	xml  func() *validate.Element
}

var rules = sync.OnceValue(func() map[Version]versionRules {
	all := map[Version]versionRules{}
	for version := V14; version <= V17; version++ {
		all[version] = versionRules{
			json: sync.OnceValue(func() *validate.Shape { return jsonRules(version) }),
			xml:  sync.OnceValue(func() *validate.Element { return xmlRules(version) }),
		}
	}
	return all
})

// ValidateJSON reports where a file breaks the JSON schema of the version that it names.
func ValidateJSON(file, source string, report *graph.Report) {
	bom, ok := validate.Parse(file, source, report)
	if !ok {
		return
	}
	if !validate.IsJSON(source) {
		report.Warnf(bom.Position(), validate.Syntax, "the file is no JSON object; write CycloneDX as JSON or XML")
		return
	}
	spec := bom.Get("specVersion")
	if !spec.Exists() {
		report.Warnf(bom.Position(), validate.Missing, `the document lacks "specVersion"; add it`)
		return
	}
	if version, ok := judgedVersion(spec.Verbatim(), spec.Position(), report); ok {
		validate.Document(bom, rules()[version].json(), report)
	}
}

// ValidateXML does the same by the XML schema of the file's namespace.
func ValidateXML(file, source string, report *graph.Report) {
	const namespace = "http://cyclonedx.org/schema/bom/"
	root := func(name xml.Name, at graph.Position) *validate.Element {
		number, ok := strings.CutPrefix(name.Space, namespace)
		if !ok || name.Local != "bom" {
			report.Warnf(at, validate.Unknown,
				`the root element is not that of CycloneDX; write it as <bom xmlns="%s%s">`, namespace, V16)
			return nil
		}
		if version, ok := judgedVersion(number, at, report); ok {
			return rules()[version].xml()
		}
		return nil
	}
	validate.XML(file, source, validate.XMLSchema{Root: root, UniqueAttribute: "bom-ref"}, report)
}

func judgedVersion(text string, at graph.Position, report *graph.Report) (Version, bool) {
	version, known := ParseVersion(text)
	if known && version >= V14 && version.String() == text {
		return version, true
	}
	validate.CannotJudge(report, at, "it names version "+validate.Quote(text)+
		" of CycloneDX, and only "+V14.String()+" to "+V17.String()+" are judged")
	return 0, false
}

// ruleOf returns when a member stands in its object, under the name that the target gives it.
func (t Target) ruleOf(m *Member, name string) validate.Rule {
	r := validate.Rule{
		Name: name, Required: t.requires(m), One: m.one, Some: m.some, Needs: m.needs, Excludes: m.excludes,
	}
	if t.has(m) {
		return r
	}
	since := max(m.since, m.sinceInJSON)
	if t.XML {
		since = max(m.since, m.sinceInXML)
	}
	r.Since = since.String()
	return r
}

// commonCheck returns the check of a scalar where JSON and XML agree on it.
func (t Target) commonCheck(typ *Type) validate.Check {
	switch {
	case typ.words != nil:
		return t.wordCheck(typ)
	case typ.name == "licenseID":
		return validate.Form(isOfficialLicenseID, `use an identifier of the SPDX list as it is spelt there, or a name`)
	case (typ.name == idType || typ.name == refType) && t.Version >= V15:
		return validate.Length(false, math.MaxInt)
	case typ.name == "version" && t.Version >= V16:
		return validate.Length(true, maxVersionLength)
	case typ.name == "range" && t.Version >= V16:
		return validate.Length(false, 4*maxVersionLength)
	case patternAdvice[typ.name] != "":
		matches := func(text string) bool {
			_, ok := typ.check(t, text)
			return ok
		}
		return validate.Form(matches, patternAdvice[typ.name])
	}
	return nil
}

// patternAdvice describes the patterns of the model.
var patternAdvice = map[string]string{
	"hashValue":    "make it 32, 40, 64, 96 or 128 hexadecimal digits",
	"mediaType":    "write it in lower case, as in text/plain",
	"locale":       "write it as in en or en-US",
	"openCre":      "write it as in CRE:764-507",
	"patentNumber": "make it 2 to 30 letters and digits, with only - / . ( ) or spaces between them",
	"jurisdiction": "make it two capital letters",
}

const (
	uuidPattern  = `[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}`
	serialAdvice = "write urn:uuid: and a UUID in lower case"
)

func (t Target) wordCheck(typ *Type) validate.Check {
	var words []string
	later := map[string]string{}
	for _, word := range slices.Sorted(maps.Keys(typ.words)) {
		if since := typ.words[word]; since > t.Version {
			later[word] = since.String()
		} else {
			words = append(words, word)
		}
	}
	return validate.Words(words, later)
}

// isOfficialLicenseID follows CycloneDX's copy of version 3.28 of the SPDX list,
// which has the exceptions too.
func isOfficialLicenseID(text string) bool {
	switch text {
	case "Nokia-Qt-exception-1.1":
		return true
	case "atc-game", "Brian-Gladman-3-Clause-no-conversion", "BSD-2-Clause-pos-unchanged", "BSD-3-Clause-OpenWebUI",
		"BSD-ask-to-endorse", "BSD-Source-alt-GPL", "BSD-Source-Code-no-disclaimer", "Bugroff", "CC-BY-NC-3.0-IGO",
		"FDK-MPEG-H", "Google-Patent-WebM", "Hippocratic-3.0-core", "Informatica", "MVT-1.1",
		"Spelling-Provider-LGPL-exception":
		return false
	}
	id, isListed := license.Listed(text)
	if !isListed {
		isListed, id = spdxlicenses.IsException(text)
	}
	return isListed && id == text
}
