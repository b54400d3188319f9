// Package refs keeps references true when the elements that they name are renamed,
// united or removed: those in the graph's own fields, and those in extensions.
package refs

import "github.com/manifest2sbom/manifest2sbom/graph"

// Follow returns what a reference has become, or false if its target has left the
// graph. It returns a reference that it does not know as it is.
type Follow func(graph.Ref) (graph.Ref, bool)

// Standard knows the references in the extensions of one standard.
type Standard interface {
	// Name is the Standard of its extensions.
	Name() string

	// Elements returns the IDs of the elements that its extensions in g define, such
	// as services, each with the JSON of the element. A merge takes two elements
	// with the same ID and the same JSON for one.
	Elements(g *graph.Graph) map[string]string

	// Rewrite passes each ID and reference in its extensions through follow,
	// wherever in g they are, and in copies too. The components still have their old
	// IDs. Of a statement about several elements, only the part about those that
	// have left is taken out. Rewrite reports a loss for anything else that has to go.
	Rewrite(g *graph.Graph, follow Follow, report *graph.Report)

	// Repeats reports whether an owner may have several extensions with that key,
	// which the exporter then writes together. Under any other key, a merge joins
	// JSON lists, keeps the first of other values, and drops spellings.
	Repeats(key string) bool
}

// Doubter is a Standard whose extensions bear on what may be called complete.
type Doubter interface {
	// OtherDependencies returns, by the ID of a component, the IDs of what it depends
	// on that is no component, such as a service.
	OtherDependencies(g *graph.Graph) map[string][]string

	// Doubt takes back that all parts of the components with the given IDs are known,
	// and reports that as a loss. The ID "" stands for the document as a whole.
	Doubt(g *graph.Graph, doubted map[string]bool, report *graph.Report)
}

// Assessor is a Standard in which a document can judge a vulnerability that another defines.
type Assessor interface {
	// ForeignAssessments returns what the extensions of g say of the vulnerabilities
	// that other documents define. Each result has only a local ID, ratings and
	// statements. The references have been followed.
	ForeignAssessments(g *graph.Graph, known Known) []graph.Vulnerability
}

// Known holds the elements of all the inputs of a merge, by their IDs in the result.
type Known struct {
	Vulnerabilities map[string]*graph.Vulnerability
	// Components maps each ID to itself.
	Components map[string]string
}
