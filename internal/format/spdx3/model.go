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
	SoftwareAgent = "SoftwareAgent"
	Tool          = "Tool"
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
	// keys are the names of the properties, and loose their other spellings.
	keys     []string
	loose    map[string]*property
	required []*property
}

type property struct {
	key  string
	list bool
	// least is the number of values that an object must have.
	least int
	// kind is a class, a vocabulary, or one of the scalar kinds.
	kind  string
	words []string
	// spellings holds each word under its own and its loose name.
	spellings map[string]string
	// refers says that a value is the ID of an object of that class, and nests
	// that it is the object itself.
	refers, nests bool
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
		c := s.define(definition)
		s.classes[c.name], s.loose[looseName(c.name)] = c, c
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

func (s *schema) define(definition string) *class {
	head, body, _ := strings.Cut(definition, ":")
	name, parent, _ := strings.Cut(strings.TrimSpace(head), " < ")
	c := &class{ancestors: map[string]bool{}, properties: map[string]*property{}, loose: map[string]*property{}}
	c.name, c.abstract = strings.CutPrefix(name, "abstract ")
	if p := s.classes[parent]; p != nil {
		c.ancestors, c.properties, c.loose = maps.Clone(p.ancestors), maps.Clone(p.properties), maps.Clone(p.loose)
		c.keys, c.required = slices.Clone(p.keys), slices.Clone(p.required)
	}
	c.ancestors[c.name] = true
	for word := range strings.FieldsSeq(body) {
		marked, kind, _ := strings.Cut(word, "=")
		p := &property{key: strings.TrimRight(marked, "*!"), kind: kind, words: strings.Fields(vocabulary(kind)),
			list: strings.Contains(marked, "*"), least: strings.Count(marked, "!")}
		p.spellings = make(map[string]string, 2*len(p.words))
		for _, word := range p.words {
			p.spellings[word], p.spellings[looseName(word)] = word, word
		}
		c.properties[p.key], c.loose[looseName(p.key)], c.keys = p, p, append(c.keys, p.key)
		if p.least > 0 {
			c.required = append(c.required, p)
		}
	}
	return c
}

// looseName is what a term has in common with its other spellings: a full IRI,
// no profile in front, another letter case, or the names of SPDX 3.0.0.
func looseName(term string) string {
	term = tail(term)
	if profile, rest, ok := strings.Cut(term, "_"); ok && slices.Contains(profilePrefixes(), strings.ToLower(profile)) {
		term = rest
	}
	switch term = strings.ToLower(separators().Replace(term)); term {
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

// tail returns the last part of an IRI.
func tail(iri string) string { return iri[strings.LastIndexAny(iri, "/#:")+1:] }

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
