// Package ort holds what the two formats of the OSS Review Toolkit share:
// identifiers, packages and scopes, and what each means in the graph. Importers
// read through it, and exporters ask it what a reader would get back.
package ort

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// ID is an ORT identifier. No part may hold a colon: there is no escape.
type ID struct{ Type, Namespace, Name, Version string }

// The types of ID that belong to no package manager.
const (
	// Generic is the type of a package of no known ecosystem.
	Generic = "generic"
	// Unmanaged is the type of a project of no known ecosystem.
	Unmanaged = "Unmanaged"
	// ProjectFile is the type of a project that an ortproject file defines.
	ProjectFile = "OrtProjectFile"
)

// ParseID reads an identifier as ORT does, for which missing parts are empty. It
// returns false if there are more than four.
func ParseID(text string) (ID, bool) {
	var parts [4]string
	for i := range 3 {
		parts[i], text, _ = strings.Cut(text, ":")
	}
	return ID{parts[0], parts[1], parts[2], text}.Clean(), !strings.Contains(text, ":")
}

// String returns "type:namespace:name:version".
func (id ID) String() string {
	return id.Type + ":" + id.Coordinates()
}

// Coordinates returns the identifier without its type.
func (id ID) Coordinates() string {
	return id.Namespace + ":" + id.Name + ":" + id.Version
}

// Clean applies CleanPart to each part.
func (id ID) Clean() ID {
	return ID{CleanPart(id.Type), CleanPart(id.Namespace), CleanPart(id.Name), CleanPart(id.Version)}
}

// CleanPart trims a part of an identifier and drops control characters, as ORT
// does, and turns colons into underscores.
func CleanPart(part string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r == ':':
			return '_'
		case r < ' ':
			return -1
		}
		return r
	}, part))
}

// WithoutEmptySegments removes the slashes on which ORT throws when it makes a purl
// of the identifier: it joins namespace and name, and takes no empty segment.
func (id ID) WithoutEmptySegments() ID {
	if !id.HasEmptySegment() {
		return id
	}
	isSlash := func(r rune) bool { return r == '/' }
	id.Namespace = strings.Join(strings.FieldsFunc(id.Namespace, isSlash), "/")
	id.Name = cmp.Or(strings.Join(strings.FieldsFunc(id.Name, isSlash), "/"), "unnamed")
	return id.Clean()
}

// HasEmptySegment reports whether WithoutEmptySegments has anything to remove.
func (id ID) HasEmptySegment() bool {
	namespace, name := splitPath(id.Namespace + "/" + id.Name)
	return name == "" || strings.Contains(namespace, "//")
}

// ecosystem is a purl type with the type that ORT's own package manager for it
// gives its packages.
type ecosystem struct{ purlType, idType string }

var ecosystems = [...]ecosystem{
	{"maven", "Maven"}, {"npm", "NPM"}, {"pypi", "PyPI"}, {"golang", "Go"}, {"cargo", "Crate"}, {"nuget", "NuGet"},
	{"gem", "Gem"}, {"composer", "Composer"}, {"conan", "Conan"}, {"cocoapods", "Pod"}, {"pub", "Pub"},
	{"swift", "Swift"}, {"hex", "Hex"}, {"hackage", "Hackage"}, {"bazel", "Bazel"}, {"bower", "Bower"},
	{"carthage", "Carthage"}, {"otp", "OTP"}, {"otp", "Gleam"},
}

// PURLType returns the purl type of the identifier's ecosystem, or Generic.
func (id ID) PURLType() string {
	for _, e := range ecosystems {
		if strings.EqualFold(e.idType, id.Type) {
			return e.purlType
		}
	}
	return Generic
}

// Joined returns the identifier with its names as their ecosystem has them. NuGet
// has no namespaces: ORT makes one from the start of a dotted name.
func (id ID) Joined() ID {
	if id.Namespace != "" && id.PURLType() == "nuget" {
		id.Namespace, id.Name = "", id.Namespace+"."+id.Name
	}
	return id
}

// splitDotted splits a NuGet name as ORT does: up to two leading parts are the
// namespace, unless one of them starts with a digit.
func splitDotted(whole string) (namespace, name string) {
	parts := strings.SplitN(whole, ".", 3)
	leading, last := parts[:len(parts)-1], parts[len(parts)-1]
	startsWithDigit := func(part string) bool { return '0' <= part[0] && part[0] <= '9' }
	if slices.Contains(parts, "") || slices.ContainsFunc(leading, startsWithDigit) {
		return "", whole
	}
	return strings.Join(leading, "."), last
}

// PURL returns the purl of the identifier, or "" if the parts make none. It is the
// one that ORT derives, but for the name of a NuGet package.
func (id ID) PURL() string {
	id = id.Joined()
	namespace, name := splitPath(id.Namespace + "/" + id.Name)
	if text := purl.New(id.PURLType(), namespace, name, id.Version); purl.Valid(text) {
		return text
	}
	return ""
}

func splitPath(path string) (namespace, name string) {
	slash := strings.LastIndexByte(path, '/')
	return strings.Trim(path[:slash], "/"), path[slash+1:]
}

// FromPURL returns the identifier that ORT derives from a purl. It is not
// cleaned: ORT refuses it if a part holds a colon.
func FromPURL(text string) (ID, error) {
	p, err := purl.Parse(text)
	if err != nil {
		return ID{}, err
	}
	id := ID{Type: p.Type, Version: p.Version}
	id.Namespace, id.Name = splitPath(p.Namespace + "/" + p.Name)
	switch p.Type {
	case "maven":
		id.Type = "Maven"
	case "cargo":
		id.Type = "crate"
	case "cocoapods":
		id.Type = "pod"
	case "golang":
		id.Type = "go"
	}
	return id, nil
}

// OwnID returns the identifier of a component that was read from ORT, directly
// or through an SBOM that kept it, and has not been renamed since.
func OwnID(c *graph.Component) (ID, bool) {
	if strings.Count(c.ID, ":") != 3 {
		return ID{}, false
	}
	id, _ := ParseID(c.ID)
	id.Version = cmp.Or(CleanPart(c.Version), Range(id.Version))
	current := ID{id.Type, c.Group, c.Name, id.Version}.Clean()
	isComplete := id.Type != "" && id.Name != ""
	return id, isComplete && id.Joined() == current.Joined()
}

// PackageID returns the identifier for a component as a package. In the
// ecosystems that ORT knows, it is the one that ORT's analyzer would give, so
// that existing curations and rules apply.
func PackageID(c *graph.Component) ID {
	if id, ok := OwnID(c); ok {
		return id
	}
	id := ID{Generic, c.Group, c.Name, c.Version}
	if derived, err := FromPURL(c.PURL); err == nil {
		id.Type, id.Version = derived.Type, cmp.Or(c.Version, derived.Version)
		if native := nativeType(derived); native != "" {
			id.Type = native
			id.Namespace, id.Name = nativeName(c.PURL, derived)
		} else if c.Name == "" {
			id.Namespace, id.Name = derived.Namespace, derived.Name
		}
	}
	id = id.Clean()
	id.Name = cmp.Or(id.Name, CleanPart(c.ID), "unnamed")
	return id.WithoutEmptySegments()
}

// ProjectID returns the identifier for a component as a project. A project has no
// purl, so ORT's reporters make one of the identifier.
func ProjectID(c *graph.Component) ID {
	id := PackageID(c).WithoutEmptySegments()
	_, own := OwnID(c)
	lacksGroup := id.PURLType() == "maven" && id.PURL() == ""
	if lacksGroup || !own && id.PURLType() == Generic {
		id.Type = Unmanaged
	}
	return id
}

func nativeType(id ID) string {
	for _, e := range ecosystems {
		if strings.EqualFold(e.idType, id.Type) {
			return e.idType
		}
	}
	return ""
}

// nativeName keeps the whole path of a Go or Swift package or of a pod's subspec in
// the name, and splits the name of a NuGet package.
func nativeName(text string, derived ID) (namespace, name string) {
	switch derived.Type {
	case "go", "swift":
		written := FromPURLKeepingCase(text)
		return "", strings.TrimPrefix(written.Namespace+"/"+written.Name, "/")
	case "pod":
		parts := []string{derived.Namespace, derived.Name, Subspec(text)}
		return "", strings.Trim(strings.Join(parts, "/"), "/")
	case "nuget":
		return splitDotted(derived.Joined().Name)
	}
	return derived.Namespace, derived.Name
}

// Subspec returns the subspec that the purl of a pod names, or "". The identifier
// that ORT derives from a purl lacks it.
func Subspec(text string) string {
	if !strings.Contains(text, "#") {
		return ""
	}
	p, err := purl.Parse(text)
	if err != nil || p.Type != "cocoapods" {
		return ""
	}
	return p.Subpath
}

// FromPURLKeepingCase is FromPURL for a valid purl, without the changes of case
// that parsing makes to the names of some types.
func FromPURLKeepingCase(text string) ID {
	derived, _ := FromPURL(text)
	typeAndPath := strings.TrimLeft(strings.TrimPrefix(text, "pkg:"), "/")
	_, path, _ := strings.Cut(typeAndPath, "/")
	written, err := FromPURL("pkg:" + Generic + "/" + path)
	if err != nil {
		return derived
	}
	written.Type = derived.Type
	return written
}

// IDSet hands out identifiers that are unique. The zero value is ready to use.
type IDSet struct {
	// requests counts how often each identifier was asked for.
	requests map[ID]int
}

// TryReserve reserves an identifier, and returns false if it is taken.
func (s *IDSet) TryReserve(id ID) bool {
	if s.requests[id] > 0 {
		return false
	}
	if s.requests == nil {
		s.requests = map[ID]int{}
	}
	s.requests[id] = 1
	return true
}

// Reserve returns the identifier, with a number added to its type if it is taken:
// the name and the version, which ORT's reports show, stay true.
func (s *IDSet) Reserve(wanted ID) ID {
	id := wanted
	for !s.TryReserve(id) {
		s.requests[wanted]++
		id.Type = wanted.Type + "-" + strconv.Itoa(s.requests[wanted])
	}
	return id
}
