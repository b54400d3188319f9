// Package exporters defines how a graph becomes a document. Each format has a
// package below this one.
package exporters

import (
	"io"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Exporter writes one version of one format. Its methods may be called
// concurrently.
type Exporter interface {
	Format() Format

	// Export writes the graph, which it does not change, and reports every fact
	// that it could not write. IDs in the graph are unique, and all edges and
	// roots name a component; any other value may be missing or malformed.
	//
	// After an error, whatever was written is thrown away.
	Export(out Output, g *graph.Graph, opts Options) (graph.Report, error)
}

// Format describes what an Exporter writes.
type Format struct {
	// Name and Version select the exporter, as in "cyclonedx-json@1.6". Of the
	// exporters in a list that share a name, the first is the default.
	Name    string
	Version string
	Summary string
	Kind    Kind
	// Endings are the ends of file names that select the format.
	Endings []string
	// Folder says that the format is several files, written with WriteFile.
	Folder bool
}

// String returns "name@version", or the name of a format with no versions.
func (f Format) String() string {
	if f.Version == "" {
		return f.Name
	}
	return f.Name + "@" + f.Version
}

// Kind says what an output is for.
type Kind string

// The kinds of output.
const (
	// SBOM is a document that describes the whole graph.
	SBOM Kind = "sbom"
	// Manifest is the input of a package manager or build tool.
	Manifest Kind = "manifest"
	// View is a summary or an extract. It is no conversion: nothing reads it back, and
	// it reports only the losses that defeat its purpose.
	View Kind = "view"
)

// Output takes what an exporter writes: one document through Write, or the
// files of a folder through WriteFile.
type Output interface {
	io.Writer
	// WriteFile writes a file at a slash-separated path inside the folder.
	WriteFile(name string, data []byte) error
}

// Options are the user's settings for exporters.
type Options struct {
	// Plain turns carrying off: a fact with no field of its own in the format is
	// lost, and not put into a property, annotation or label.
	Plain bool
	// Color allows a view to use a terminal's escape codes.
	Color bool
	// Report is what the run has reported so far, for a view to show.
	Report graph.Report
}
