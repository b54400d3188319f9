package spdx3

import (
	"maps"
	"slices"
	"strings"
	"sync"
)

// The classes that the code names.
const (
	Agent         = "Agent"
	Annotation    = "Annotation"
	Bundle        = "Bundle"
	CreationInfo  = "CreationInfo"
	Document      = "SpdxDocument"
	Element       = "Element"
	Expression    = "simplelicensing_LicenseExpression"
	File          = "software_File"
	LicenseText   = "simplelicensing_SimpleLicensingText"
	Organization  = "Organization"
	Package       = "software_Package"
	Person        = "Person"
	Relationship  = "Relationship"
	Sbom          = "software_Sbom"
	Scoped        = "LifecycleScopedRelationship"
	Snippet       = "software_Snippet"
	SoftwareAgent = "SoftwareAgent"
	Tool          = "Tool"
	Vulnerability = "security_Vulnerability"
)

// The elements that every document may name without defining them.
const (
	None               = "NoneElement"
	NoAssertion        = "NoAssertionElement"
	NoLicense          = "expandedlicensing_NoneLicense"
	NoAssertionLicense = "expandedlicensing_NoAssertionLicense"
	spdxOrganization   = "SpdxOrganization"
)

// IndividualClass returns the class of a predefined element, or "".
func IndividualClass(id string) string {
	switch id {
	case None, NoAssertion:
		return "IndividualElement"
	case NoLicense, NoAssertionLicense:
		return "expandedlicensing_IndividualLicensingInfo"
	case spdxOrganization:
		return Organization
	}
	return ""
}

// class is a class of the model, with all that it inherits.
type class struct {
	name       string
	abstract   bool
	ancestors  map[string]bool
	properties map[string]*property
	// keys are the names of the properties, in the order of the model.
	keys []string
	// loose holds the properties by their looseName.
	loose    map[string]*property
	required []*property
}

// property is a property of a class, with the rules for its values.
type property struct {
	key  string
	list bool
	// minCount is the number of values that an object must have.
	minCount int
	// kind is a class, a vocabulary, or one of the scalar kinds.
	kind  string
	words []string
	// spellings holds each word under its own and its loose name.
	spellings map[string]string
	// refers says that a value is the ID of an object of the class kind.
	refers bool
	// nests says that a value is an object of the class kind, written in place.
	nests bool
}

type schema struct {
	classes map[string]*class
	loose   map[string]*class
	// concrete are the names of the classes that an object may have.
	concrete []string
}

var model = sync.OnceValue(func() *schema {
	s := &schema{classes: map[string]*class{}, loose: map[string]*class{}}
	for definition := range strings.SplitSeq(classDefinitions, ";") {
		c := s.parseClass(definition)
		s.classes[c.name] = c
		s.loose[looseName(c.name)] = c
		if !c.abstract {
			s.concrete = append(s.concrete, c.name)
		}
	}
	for _, c := range s.classes {
		for _, p := range c.properties {
			if target := s.classes[p.kind]; target != nil {
				p.refers = target.ancestors[Element] || p.kind == CreationInfo
				p.nests = !p.refers
			}
		}
	}
	return s
})

// parseClass reads one entry of classDefinitions, whose parent is known already.
func (s *schema) parseClass(definition string) *class {
	head, body, _ := strings.Cut(definition, ":")
	name, parentName, _ := strings.Cut(strings.TrimSpace(head), " < ")
	c := &class{ancestors: map[string]bool{}, properties: map[string]*property{}, loose: map[string]*property{}}
	c.name, c.abstract = strings.CutPrefix(name, "abstract ")
	if parent := s.classes[parentName]; parent != nil {
		maps.Copy(c.ancestors, parent.ancestors)
		for _, key := range parent.keys {
			c.addProperty(parent.properties[key])
		}
	}
	c.ancestors[c.name] = true
	for field := range strings.FieldsSeq(body) {
		c.addProperty(parseProperty(field))
	}
	return c
}

func (c *class) addProperty(p *property) {
	c.properties[p.key] = p
	c.loose[looseName(p.key)] = p
	c.keys = append(c.keys, p.key)
	if p.minCount > 0 {
		c.required = append(c.required, p)
	}
}

func parseProperty(definition string) *property {
	marked, kind, _ := strings.Cut(definition, "=")
	p := &property{
		key:      strings.TrimRight(marked, "*!"),
		list:     strings.Contains(marked, "*"),
		minCount: strings.Count(marked, "!"),
		kind:     kind,
		words:    strings.Fields(vocabulary(kind)),
	}
	p.spellings = make(map[string]string, 2*len(p.words))
	for _, word := range p.words {
		p.spellings[word] = word
		p.spellings[looseName(word)] = word
	}
	return p
}

// looseName is what a term has in common with its other spellings: a full IRI,
// no profile in front, another letter case, or the names of SPDX 3.0.0.
func looseName(term string) string {
	term = lastSegment(term)
	profile, rest, hasPrefix := strings.Cut(term, "_")
	if hasPrefix && slices.Contains(profilePrefixes(), strings.ToLower(profile)) {
		term = rest
	}
	term = strings.ToLower(separators().Replace(term))
	switch term {
	case "imports", "parameters", "hasinputs", "hasoutputs":
		return strings.TrimSuffix(term, "s")
	case "purl":
		return "packageurl"
	}
	return term
}

var (
	separators      = sync.OnceValue(func() *strings.Replacer { return strings.NewReplacer("_", "", "-", "") })
	profilePrefixes = sync.OnceValue(func() []string { return strings.Fields(strings.ToLower(vocabulary("profile"))) })
)

// lastSegment returns the last part of an IRI.
func lastSegment(iri string) string { return iri[strings.LastIndexAny(iri, "/#:")+1:] }

// IsA reports whether a class is the other one or derives from it.
func IsA(name, ancestor string) bool {
	c := model().classes[name]
	return c != nil && c.ancestors[ancestor]
}

// word returns a vocabulary's word for any spelling of it, or "".
func (p *property) word(spelling string) string {
	if word, ok := p.spellings[spelling]; ok {
		return word
	}
	return p.spellings[looseName(spelling)]
}

// wordOf is word for the property of a class.
func wordOf(className, key, spelling string) string {
	return model().classes[className].properties[key].word(spelling)
}

// hyphenated turns "operatingSystem" into "operating-system".
func hyphenated(word string) string {
	var out strings.Builder
	for _, c := range []byte(word) {
		if 'A' <= c && c <= 'Z' {
			out.WriteByte('-')
			c += 'a' - 'A'
		}
		out.WriteByte(c)
	}
	return out.String()
}
