// Package schema knows the shape of a CycloneDX document: which members each
// version has, which values they take, and how each is spelt in XML.
//
// cyclonedx-go has the types for what the graph holds. It cannot serve for the
// parts that are kept as extensions: it validates nothing, fails on official
// samples, misplaces members in XML, and drops without a word what it does not
// know or what an older version lacks. Here one model drives all of that.
package schema

import (
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
)

// Version is a version of CycloneDX, by the number after "1.".
type Version int

// The versions that are written. Any stands for all that are read.
const (
	Any Version = 0
	V14 Version = 4
	V15 Version = 5
	V16 Version = 6
	V17 Version = 7
)

// ParseVersion reads "1.6", and returns false for what is no released version.
func ParseVersion(text string) (Version, bool) {
	minor, ok := strings.CutPrefix(text, "1.")
	number, err := strconv.Atoi(minor)
	return Version(number), ok && err == nil && number >= 0 && Version(number) <= V17
}

func (v Version) String() string { return "1." + strconv.Itoa(int(v)) }

// Target is a version in one of the two encodings. The zero value takes whatever
// any version has.
type Target struct {
	Version Version
	XML     bool
}

// Allows reports whether a word is in an enumeration of the model.
func (t Target) Allows(enumeration, word string) bool {
	since, ok := Lookup(enumeration).words[word]
	return ok && t.Version >= since
}

// MixesLicenses reports whether an expression may stand beside other licences.
func (t Target) MixesLicenses() bool {
	return t.Version == Any || t.Version >= V17 || t.Version == V14 && !t.XML
}

func (t Target) has(m *Member) bool {
	switch {
	case t.Version == Any:
		return true
	case t.XML:
		return t.Version >= max(m.since, m.sinceInXML) && !m.jsonOnly
	}
	return t.Version >= max(m.since, m.sinceInJSON)
}

func (t Target) requires(m *Member) bool {
	if t.XML {
		return m.required || m.requiredInXML
	}
	return m.required || m.requiredInJSON
}

// takesOnlyOne reports whether a list member may have no more than one item.
func (t Target) takesOnlyOne(m *Member) bool {
	if t.Version == Any {
		return false
	}
	return t.Version <= m.loneUntil || t.XML && t.Version <= m.loneInXMLUntil
}

type kind uint8

const (
	scalar kind = iota
	object
	list
	union
	signature
)

// Type is a type of the model.
type Type struct {
	name string
	kind kind
	// members are those of an object, in the order that XML demands, or the
	// alternatives of a union.
	members []*Member
	keys    []string

	item   *Type
	unique bool

	// check returns a scalar as the target can hold it, or false if it cannot.
	check func(t Target, text string) (string, bool)
	// literal marks a scalar that JSON writes without quotes.
	literal bool
	// bounds are those of a number.
	bounds validate.Range
	// words are those of an enumeration, each with the version that brought it.
	words map[string]Version
}

// Member is a member of an object, or an alternative of a union.
type Member struct {
	name  string
	typ   *Type
	place xmlPlace

	since, sinceInJSON, sinceInXML          Version
	jsonOnly                                bool
	required, requiredInJSON, requiredInXML bool
	// Of the members marked one, an object has exactly one; of those marked
	// some, at least one.
	one, some bool
	// subject marks the references that say what an object is about.
	subject bool
	// needs and excludes name the siblings that must and must not be there.
	needs, excludes string
	// mark is the key that only this alternative has.
	mark string
	// Up to these versions, a list is a single value.
	loneUntil, loneInXMLUntil Version
}

// xmlPlace says where a member stands. With no element, it is an attribute or
// the content of its owner's element.
type xmlPlace struct{ wrapper, element, attribute string }

// anyElement leaves the name of each item's element to its alternative.
const anyElement = "*"

// Lookup returns a type of the model, which must exist.
func Lookup(name string) *Type { return model()[name] }

// Keys returns the names of an object's members.
func (t *Type) Keys() []string { return t.keys }

// Member returns the member at a dotted path, or nil.
func (t *Type) Member(path string) *Member {
	key, rest, nested := strings.Cut(path, ".")
	i := slices.Index(t.keys, key)
	switch {
	case i < 0:
		return nil
	case nested:
		return t.members[i].typ.Member(rest)
	}
	return t.members[i]
}

// IsList reports whether the member's value is a list.
func (m *Member) IsList() bool { return m.typ.kind == list }
