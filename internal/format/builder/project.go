// Package builder reads builder-tool's project.yaml, and says where each of
// its parts stands in the graph. The importer and the exporter share it.
package builder

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

const (
	// Name is the file that makes a folder a project.
	Name = "project.yaml"
	// DefaultVersion is that of a project that states none.
	DefaultVersion = "0.0.1"
	// Java is the one language that builder-tool has.
	Java = "java"
)

// Project is a project.yaml, with its defaults filled in.
type Project struct {
	// Path is that of the file, from the root folder.
	Path                 string
	Name, Title, Version string
	Languages            []string
	// Application says that java.type is "application", and not "library".
	Application  bool
	Dependencies []*Dependency
	// Sections are all but info and dependencies, in file order.
	Sections []Section

	// Conflicts are the rules by "group:name", with dots in the group.
	Conflicts map[string]Conflict
	// Signatures say, by file name, what a digest mismatch does.
	Signatures map[string]string
	// LocalFolders and ProjectFolders are the two lists of locations.
	LocalFolders, ProjectFolders []Folder
	// LibraryFolder is where the package task puts a folder named after the project.
	LibraryFolder string

	At   graph.Position
	vars *variables
}

// Section is a top-level part of the file, as JSON. Its variables are left
// unexpanded, so it means the same when written back and holds no secret of the
// environment.
type Section struct{ Name, JSON string }

// Folder is an entry of locations, with its variables expanded.
type Folder struct {
	Path string
	At   graph.Position
}

// Conflict is an entry of conflicts.
type Conflict struct {
	// Key is the entry's key as it is spelt.
	Key string
	// Action is empty if the distance between the versions decides.
	Action string
	Warn   bool
}

// The values of a conflict's action and of a file's signature condition.
const (
	Newer  = "newer"
	Older  = "older"
	Ignore = "ignore"
	Warn   = "warn"
	Fail   = "error"
)

// Location says where the files of a dependency are.
type Location string

// The locations.
const (
	Remote    Location = "remote"
	Local     Location = "local"
	InProject Location = "project"
)

// Valid reports whether builder-tool has the location.
func (l Location) Valid() bool { return l == Remote || l == Local || l == InProject }

// Dependency is an entry of dependencies, or what a POM or module file asks for.
type Dependency struct {
	Key      string
	Location Location
	// Group is as it is spelt, with dots or slashes, and empty if it is not given.
	Group, Name, Version string
	Classifier           string
	IgnoreTransients     bool
	Scopes               []string
	// Range is set, and Version empty, where a POM asks for no exact version.
	Range string
	// At is the entry, or the one through which a POM's dependency is reached.
	At graph.Position
}

// ID returns "group:name" as it is spelt, by which builder-tool tells libraries apart.
func (d *Dependency) ID() string { return cmp.Or(d.Group, d.Name) + ":" + d.Name }

// String returns "group:name:version".
func (d *Dependency) String() string { return d.ID() + ":" + d.Version + d.Range }

// MavenGroup returns the group with its default, and with dots.
func (d *Dependency) MavenGroup() string { return Dotted(cmp.Or(d.Group, d.Name)) }

// Tasks returns the scopes. An empty list gives a task with no name, so that the
// dependency is in the graph all the same.
func (d *Dependency) Tasks() []string {
	if len(d.Scopes) == 0 {
		return []string{""}
	}
	return d.Scopes
}

// Dotted spells a group, or an ID, as POMs do.
func Dotted(group string) string { return strings.ReplaceAll(group, "/", ".") }

// The tasks that take dependencies.
const (
	Compile      = "compile"
	CompileTests = "compile-tests"
	Test         = "test"
	Doc          = "doc"
	Package      = "package"
)

// Class returns the meaning of a task, or "" for one that takes no dependencies.
func Class(task string) graph.ScopeClass {
	switch task {
	case Compile, Package:
		return graph.Runtime
	case CompileTests, Test:
		return graph.Test
	case Doc:
		return graph.Dev
	}
	return ""
}

// RefusesDependencies reports whether a task fails when a scope names it.
func RefusesDependencies(task string) bool {
	return slices.Contains([]string{"init", "clean", "check-versions", "sync-ij"}, task)
}

// AcceptsVersion reports whether builder-tool takes a version in project.yaml:
// one to three numbers.
func AcceptsVersion(version string) bool {
	for _, part := range strings.SplitN(version, ".", 3) {
		if part == "" || strings.Trim(part, "0123456789") != "" {
			return false
		}
	}
	return true
}

// StartsName reports whether builder-tool takes a project name that starts with
// the character. It checks no other.
func StartsName(r rune) bool {
	isAlphanumeric := r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
	return isAlphanumeric || r == '-' || r == '_'
}
