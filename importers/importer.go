// Package importers defines how a file becomes a graph. Each format has a
// package below this one.
package importers

import (
	"context"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Importer reads one format. Its methods may be called concurrently.
type Importer interface {
	Format() Format

	// Detect reports whether the input is in this format. It is cheap, records
	// nothing, and says yes to a damaged file that is plainly meant to be one,
	// so that Import can say what is wrong with it.
	Detect(in *Input) bool

	// Import reads the input. Faults go into in.Report; if one of them is an
	// error, the result is ignored and may be nil.
	Import(ctx context.Context, in *Input) *graph.Graph
}

// Validator is an Importer that can also tell whether an input is valid in the
// version of the standard that it names, which Import does not demand.
type Validator interface {
	// Validate puts a warning into in.Report for each fault, with a code that starts
	// with "schema/". If it cannot tell, the code is "schema/not-judged".
	Validate(in *Input)
}

// Format describes what an Importer reads.
type Format struct {
	// Name is the value of --from. Importers of one standard may share it.
	Name    string
	Summary string
	// Patterns are the file names that a folder search offers to Detect, as
	// [path.Match] patterns. An SBOM format has none: a run must not read its
	// own last output. A pattern that ends in a slash names a folder, which is
	// offered as an input with no content; so is a searched folder that has
	// nothing else to read.
	Patterns []string
	// InstallDirs are the folders beside a manifest that hold its installed
	// dependencies. A folder search stays out of them.
	InstallDirs []string
	// Supplementary says that the format's files add to a project, and must not get
	// in the way of its other manifests. One that a search finds and cannot read gives
	// a warning and an incomplete result. It never takes the place of the root, hides
	// no file of a format that is not supplementary, and loses a contradiction to one.
	Supplementary bool
}

// Matches reports whether the last part of a slash-separated path is one of the
// format's file names.
func (f Format) Matches(name string) bool {
	base := path.Base(name)
	for _, pattern := range f.Patterns {
		if ok, _ := path.Match(strings.TrimSuffix(pattern, "/"), base); ok {
			return true
		}
	}
	return false
}

// Options are the user's settings for importers.
type Options struct {
	// Variables override the variables of a builder project.
	Variables map[string]string
	// LookupEnv reads the environment. If it is nil, the environment is empty.
	LookupEnv func(name string) (value string, ok bool)
	// MavenRepos are the folders and URLs in which POM files are looked for.
	MavenRepos []string
	// QompoterRepo is the base that Qompoter was given as --repo.
	QompoterRepo string
	// Columns maps a spreadsheet's headers, or the letters of its columns, to fields.
	Columns map[string]string
	// CacheDir keeps downloads between runs. If it is empty, none are kept.
	CacheDir string
}
