package manifest2sbom

import (
	"io"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// Options control [Read]. The zero value reads every built-in format, offline.
type Options struct {
	// Importers are tried in order. If it is nil, [Importers] gives the list.
	Importers []importers.Importer
	// Import is passed to each of them.
	Import importers.Options
	// From names the format of the inputs, and turns detection off. If it is an SBOM
	// format, a folder is searched for all SBOMs of that format.
	From string
	// Root is the folder outside which nothing is read. By default it is the git
	// work tree that holds an input, or else the input's folder.
	Root string
	// Stdin is what the path "-" reads.
	Stdin io.Reader
	// Exclude holds globs of paths that a folder search leaves out.
	Exclude []string
	// Outputs are the paths that the caller is going to write. A search for SBOMs
	// leaves them out, so that a run does not read its own last output.
	Outputs []string
	// KeepGoing skips the inputs that fail, and marks the result incomplete.
	KeepGoing bool
	// Validate also holds each input to the schema of its standard, and reports as an
	// [importers.Validator] does.
	Validate bool

	// Product overrides what the inputs say of the root component.
	Product Product
	// Correct may change the merged graph, before scopes are left out. It reports
	// whether it did.
	Correct func(g *graph.Graph, report *graph.Report) (changed bool)
	// ExcludeScopes names the scopes and scope classes to leave out, with whatever
	// only they reach. NoDev adds the classes test, dev and build.
	ExcludeScopes []string
	NoDev         bool

	// Authors are added to the authors of the document.
	Authors []graph.Party
	// Labels are added to the document, in place of any of the same name.
	Labels []graph.Label
	// Timestamp is the time of the document. If it is zero, a single SBOM keeps its
	// own time, and any other document gets Now.
	Timestamp time.Time
	// Now stands in for the clock, unless it is zero.
	Now time.Time
}

// Product names what an SBOM is about. Empty fields override nothing.
type Product struct {
	Name     string
	Version  string
	Supplier graph.Party
}
