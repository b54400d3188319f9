// Package sysand holds the files of a Sysand project, and says what graph
// they make. The exporter asks it too, to learn what a reader gets back.
package sysand

import (
	"cmp"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/semver"
)

// The names of the files.
const (
	InfoFile      = ".project.json"
	MetaFile      = ".meta.json"
	WorkspaceFile = ".workspace.json"
	// ModelFile defines a project or a workspace in the design for Sysand's next release.
	ModelFile     = "model.toml"
	LicenseDir    = "LICENSES"
	ArchiveEnding = ".kpar"
)

// Info is a .project.json, with its keys in Sysand's order.
type Info struct {
	Name        string   `json:"name"`
	Publisher   string   `json:"publisher,omitzero"`
	Description string   `json:"description,omitzero"`
	Version     string   `json:"version"`
	License     string   `json:"license,omitzero"`
	Maintainers []string `json:"maintainer,omitempty"`
	Website     string   `json:"website,omitzero"`
	Topics      []string `json:"topic,omitempty"`
	// Usages is written even when it is empty: releases before 0.1 demand it.
	Usages []Usage `json:"usage"`

	// MayUseMore says that a part of the source that can hold usages was not understood.
	MayUseMore bool `json:"-"`
}

// Usage is a dependency: a resource, or else a project's publisher and name. With
// no path or URL, those are looked up in an index.
type Usage struct {
	Resource   string `json:"resource,omitzero"`
	Constraint string `json:"versionConstraint,omitzero"`
	Dir        string `json:"dir,omitzero"`
	Archive    string `json:"kpar_path,omitzero"`
	Publisher  string `json:"publisher,omitzero"`
	Name       string `json:"name,omitzero"`

	// URL is the address of the archive of a project with a publisher and name.
	URL string `json:"-"`
	// LockOnly marks a usage that a lock records and the manifest lacks.
	LockOnly bool           `json:"-"`
	At       graph.Position `json:"-"`
}

// Path returns the folder or archive of a usage that has one.
func (u Usage) Path() string { return cmp.Or(u.Dir, u.Archive) }

// IRI returns the identifier under which Sysand locks and installs the usage.
func (u Usage) IRI() string {
	if u.Resource != "" {
		return u.Resource
	}
	return cmp.Or(IndexIRI(u.Publisher, u.Name), localIRI(u.Publisher, u.Name))
}

// HasValidConstraint reports whether there is a constraint that Sysand takes.
func (u Usage) HasValidConstraint() bool {
	_, err := semver.ParseConstraint(u.Constraint)
	return err == nil
}

// Allows reports whether a version meets the usage. With no constraint, any does.
func (u Usage) Allows(version string) bool {
	if u.Constraint == "" {
		return true
	}
	constraint, err := semver.ParseConstraint(u.Constraint)
	v, ok := semver.Parse(version)
	return err == nil && ok && constraint.Allows(v)
}

// Meta is a .meta.json.
type Meta struct {
	// Index leads from each top-level symbol to its file.
	Index           map[string]string   `json:"index"`
	Created         string              `json:"created"`
	Metamodel       string              `json:"metamodel,omitzero"`
	IncludesDerived *bool               `json:"includesDerived,omitzero"`
	IncludesImplied *bool               `json:"includesImplied,omitzero"`
	Checksums       map[string]Checksum `json:"checksum,omitempty"`
}

// Checksum is the digest of a file.
type Checksum struct {
	Value     string `json:"value"`
	Algorithm string `json:"algorithm"`
}

// NoAlgorithm stands in the checksum of a file that has no digest.
const NoAlgorithm = "NONE"

// Algorithm returns Sysand's name for a hash algorithm, or "" if it has none.
func Algorithm(name string) string {
	switch name {
	case "SHA-1", "SHA-224", "SHA-256":
		return strings.Replace(name, "-", "", 1)
	case "SHA-384", "SHA3-256", "SHA3-384", "SHA3-512", "BLAKE2b-256", "BLAKE2b-384", "BLAKE2b-512", "BLAKE3",
		"MD2", "MD4", "MD5", "MD6", "ADLER32":
		return name
	}
	return ""
}

// Workspace is a .workspace.json.
type Workspace struct {
	Members []Member `json:"projects"`
}

// Member is a project of a workspace, with the IRIs that it answers to.
type Member struct {
	Path string   `json:"path"`
	IRIs []string `json:"iris"`
}

// Project is all that is known of one project.
type Project struct {
	Info
	Meta Meta
	// IRIs are the identifiers that it goes by, the main one first.
	IRIs []string
	// LicenseTexts are the files in LICENSES, by licence identifier.
	LicenseTexts map[string]string
	// Facts come from outside the two JSON files: its place, its archive, a lock.
	Facts graph.Component
}

// LicenseIDs returns the licences and exceptions whose texts belong in LICENSES.
func (i *Info) LicenseIDs() []string {
	const maxFileName = 250
	e := license.Parse(license.FromText(i.License).Expression)
	if e == nil {
		return nil
	}
	var found []string
	seen := map[string]bool{}
	for _, list := range [][]string{e.Licenses, e.Exceptions} {
		for _, id := range list {
			// Some file systems ignore case, and some refuse the colon of a DocumentRef.
			key := strings.ToLower(id)
			if !seen[key] && !strings.Contains(id, ":") && len(id) <= maxFileName {
				seen[key] = true
				found = append(found, id)
			}
		}
	}
	return found
}

// LicenseFile returns the path of a licence's text in a project.
func LicenseFile(id string) string { return path.Join(LicenseDir, id+".txt") }

// ValidPath reports whether Sysand takes a path in a usage.
func ValidPath(name string) bool {
	absolute := strings.HasPrefix(name, "/") || len(name) > 2 && name[1:3] == ":/"
	return name != "" && !absolute && !strings.ContainsAny(name, "\\\x00") && !strings.Contains(name, "//")
}

// IsManifest reports whether a path names a file that defines a project.
func IsManifest(file string) bool {
	name := path.Base(file)
	return name == InfoFile || name == ModelFile
}
