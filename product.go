package manifest2sbom

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/edit"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/merge"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// provenance is what deciding on a root needs to know of the inputs.
type provenance struct {
	// folder names the product if the user does not.
	folder string
	// ofFolders are the projects that no input names, and that are named after a folder.
	ofFolders []*graph.Component
	// singleSBOM says that the graph is one SBOM as it was read.
	singleSBOM bool
	// several says that more than one project or SBOM was merged.
	several bool
	// skipped says that an input could not be read.
	skipped bool
	// loose holds the merged components that are below no root.
	loose []*graph.Component
}

// setProduct describes the root, and reports whether that changed the graph.
func setProduct(g *graph.Graph, product Product, from provenance, report *graph.Report) bool {
	addsRoot := needsRoot(g, product, from)
	if addsRoot {
		addRoot(g, cmp.Or(product.Name, from.folder), from)
	}
	if from.skipped {
		doubtRoots(g, graph.Partial)
	}
	if product.isZero() {
		return addsRoot
	}
	root := firstRoot(g)
	described := edit.Correct(root, report, func() { product.describe(root) })
	return addsRoot || described
}

// needsRoot reports whether the product is something above what the inputs describe.
// A single SBOM keeps the roots that it has, unless the user describes the product.
func needsRoot(g *graph.Graph, product Product, from provenance) bool {
	roots := len(g.Document.Roots)
	switch {
	case len(from.loose) > 0:
		return true
	case roots == 0:
		return !product.isZero()
	case roots > 1:
		return !product.isZero() || !from.singleSBOM
	}
	// One of several inputs is not renamed: the others may refer to it by its name.
	return from.several && product.Name != "" && product.Name != firstRoot(g).Name
}

func firstRoot(g *graph.Graph) *graph.Component {
	i := slices.IndexFunc(g.Components, func(c *graph.Component) bool { return c.ID == g.Document.Roots[0] })
	return g.Components[i]
}

// doubtRoots takes back that the roots' dependencies are all known. It returns the IDs
// of the roots that it has changed.
func doubtRoots(g *graph.Graph, instead graph.Completeness) (changed []string) {
	isRoot := g.Document.RootSet()
	for _, c := range g.Components {
		if isRoot[c.ID] && c.Dependencies == graph.Complete {
			c.Dependencies = instead
			changed = append(changed, c.ID)
		}
	}
	return changed
}

// projectOfFolder returns the root that stands for the product's folder already, or nil.
func projectOfFolder(g *graph.Graph, from provenance) *graph.Component {
	for _, c := range from.ofFolders {
		if c.Name == from.folder && slices.Contains(g.Components, c) && slices.Contains(g.Document.Roots, c.ID) {
			return c
		}
	}
	return nil
}

func newRoot(g *graph.Graph, name string, from provenance) *graph.Component {
	var taken distinct.IDs
	for _, c := range g.Components {
		taken.Reserve(c.ID)
	}
	for id := range refs.Elements(g, standards()) {
		taken.Reserve(id)
	}
	root := &graph.Component{ID: taken.Reserve(name), Type: "application", Name: name}
	switch {
	case from.skipped:
		root.Dependencies = graph.Partial
	case len(g.Document.Roots) > 0 && len(from.loose) == 0:
		root.Dependencies = graph.Complete
	}
	g.Components = slices.Insert(g.Components, 0, root)
	return root
}

func addRoot(g *graph.Graph, name string, from provenance) {
	root := projectOfFolder(g, from)
	if root == nil {
		root = newRoot(g, name, from)
	}
	// The edges are dependencies, since Dependency-Track draws no other kind.
	for _, id := range g.Document.Roots {
		if id != root.ID {
			root.Edges = append(root.Edges, graph.Edge{To: id})
		}
	}
	for _, c := range from.loose {
		root.Edges = append(root.Edges, merge.EdgeTo(c))
	}
	g.Document.Roots = []string{root.ID}
}

func (product Product) isZero() bool {
	return product.Name == "" && product.Version == "" && product.Supplier.IsZero()
}

func (product Product) describe(root *graph.Component) {
	before := *root
	root.Name = cmp.Or(product.Name, root.Name)
	root.Version = cmp.Or(product.Version, root.Version)
	if !product.Supplier.IsZero() {
		root.Supplier = product.Supplier
	}
	// A generic purl only repeats the name; any other says where the product is published.
	if root.Name != before.Name && purl.IsGeneric(root.PURL) {
		root.PURL = purl.New("generic", root.Group, root.Name, root.Version)
	} else if root.Version != before.Version {
		root.PURL = cmp.Or(purl.WithVersion(root.PURL, root.Version), root.PURL)
	}
}
