package check

import "github.com/manifest2sbom/manifest2sbom/graph"

// distributedAs is the kind of edge from a package to the file that it ships as.
const distributedAs graph.EdgeKind = "distribution-artifact"

// subject is a component with its place in the graph.
type subject struct {
	*graph.Component
	isRoot       bool
	isDependency bool
	// isPart says that another component contains it, or that it is another's
	// archive, source, documentation or the like.
	isPart bool
	// distributions are the components that it ships as.
	distributions []*graph.Component
}

// subjects returns one for each component, in the graph's order.
func subjects(g *graph.Graph) []*subject {
	roots := g.Document.RootSet()
	all := make([]*subject, len(g.Components))
	byID := make(map[string]*subject, len(g.Components))
	for i, c := range g.Components {
		all[i] = &subject{Component: c, isRoot: roots[c.ID]}
		byID[c.ID] = all[i]
	}
	for _, from := range all {
		for _, e := range from.Edges {
			to := byID[e.To]
			switch e.Kind {
			case graph.DependsOn:
				to.isDependency = true
			case graph.Contains:
				to.isPart = true
			case distributedAs:
				to.isPart = true
				from.distributions = append(from.distributions, to.Component)
			default: // SPDX writes the other relationships in either direction
				from.isPart, to.isPart = true, true
			}
		}
	}
	return all
}

// isPackage is false for a file that has no purl.
func (s *subject) isPackage() bool { return s.Type != "file" || s.PURL != "" }

// isLogical reports whether a component is no file that could be hashed: a
// project that is not built yet, a package of metadata, or the root that we added.
func (s *subject) isLogical() bool {
	isAddedRoot := s.isRoot && s.Origin.File == ""
	return s.Manifest != "" || s.MetadataOnly || isAddedRoot
}

// makers returns all parties that may count as the component's producer.
func (s *subject) makers() []graph.Party {
	return append([]graph.Party{s.Manufacturer, s.Supplier}, s.Authors...)
}
