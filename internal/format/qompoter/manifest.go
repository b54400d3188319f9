// Package qompoter holds what the Qompoter importer and exporter share: the
// reading of qompoter.json, its versions and locations, and the graph it gives.
package qompoter

import (
	"path"
	"strings"
	"unicode"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// FileName is the manifest's usual name, and the only one that a package's has.
const FileName = "qompoter.json"

// The sections that list requirements. They are the scopes of the edges too.
const (
	Require    = "require"
	RequireDev = "require-dev"
)

// Manifest is a qompoter.json.
type Manifest struct {
	Name        Name
	Version     string
	Description string
	Keywords    []string
	Licenses    []string
	Authors     []graph.Party
	// Requirements are those of both sections, in file order.
	Requirements []Requirement
	// Tools are the members of require-global, whose values are free text.
	Tools []graph.Label
	// Unused are the members of repositories that no requirement uses.
	Unused []Repository
	// RepositoryList is the JSON of repositories in its abandoned form, a list.
	RepositoryList string
	VendorDir      string

	At, VendorDirAt graph.Position
}

// Requirement is a member of require or require-dev.
type Requirement struct {
	Name    Name
	Version Version
	Section string
	// Repository is the entry for the package in the same file, if it has one.
	Repository Repository
	At         graph.Position
}

// Repository is a member of repositories. It has a Base or a URL.
type Repository struct {
	Key, Base, URL string
	At             graph.Position
}

// Name is "vendor/project".
type Name string

// NewName joins a vendor, which may be empty, and a project.
func NewName(vendor, project string) Name {
	if vendor == "" {
		return Name(project)
	}
	return Name(vendor + "/" + project)
}

// Vendor returns the part before the project, or "".
func (n Name) Vendor() string {
	return strings.TrimSuffix(strings.TrimSuffix(string(n), n.Project()), "/")
}

// Project returns the part by which alone Qompoter tells packages apart.
func (n Name) Project() string {
	if _, project := path.Split(string(n)); project != "" {
		return project
	}
	return string(n)
}

// Valid reports whether Qompoter reads the name as it stands. Both parts of a
// valid name are safe as the name of a folder.
func (n Name) Valid() bool {
	return IsFolderName(n.Vendor()) && IsFolderName(n.Project()) && !strings.ContainsAny(string(n), " *?[")
}

// IsFolderName reports whether a text names one folder inside another, on any
// system and in Qompoter's JSON reader, which decodes no escapes.
func IsFolderName(text string) bool {
	if text == "" || text == "." || text == ".." {
		return false
	}
	return len(text) <= MaxNameBytes && !strings.ContainsAny(text, `/\:"`) && !strings.ContainsFunc(text, IsControl)
}

// IsControl reports whether Qompoter's JSON reader stops at a character.
func IsControl(r rune) bool {
	return unicode.IsControl(r) || r == '\u2028' || r == '\u2029'
}
