// Package merge makes one graph of several. The same package becomes one component
// with the facts and edges of all; where they contradict each other the earlier
// input wins, and the report says so. Every reference follows its target, and a
// link from one input into another becomes an edge.
package merge

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// Input is a normalized graph, and where it was read from.
type Input struct {
	Graph *graph.Graph
	// File is the path that messages show.
	File string
	// Format is the name of the importer.
	Format string
	// IsManifest tells a manifest from an SBOM.
	IsManifest bool
	// Source is equal, and not "", for inputs that are the same document.
	Source string
	// RootDir is the folder at which the graph's manifest paths start.
	RootDir string
	// Folder is the folder that was searched for the input, or else the file's own.
	Folder string
	// Supplementary says that the manifest only adds to a project.
	Supplementary bool
	// HasNoScopes says that the format cannot tell what ships from what is for development.
	HasNoScopes bool
}

// Result is a merged graph.
type Result struct {
	Graph *graph.Graph
	// Loose holds the components of inputs with no single root that nothing leads to.
	// They belong below the product, which is yet to be made.
	Loose []*graph.Component
	// SelfLinks are the references that now lead into the graph itself.
	SelfLinks refs.SelfLinks
}

// Graphs merges the inputs, and uses them up.
func Graphs(inputs []Input, standards []refs.Standard, report *graph.Report) Result {
	m := newMerger(inputs, standards, report)
	m.packages.Tags = tagSubjectsOfVEXFiles(inputs)
	for _, in := range m.inputs {
		m.handDownLabels(in)
		m.labelLinksToInputs(in)
		m.nameComponents(in)
		m.nameElements(in)
	}
	m.separateLocalNames()
	m.followReferences()
	m.adoptForeignAssessments()
	for _, in := range m.inputs {
		m.makeEdgesOfLinks(in)
		m.noteOtherDependencies(in)
		in.unplaced = findUnplaced(in)
	}
	m.scopeUninformedEdges()
	m.doubtOutgrownLists()

	g := &graph.Graph{}
	for _, p := range m.packages.Packages {
		g.Components = append(g.Components, m.uniteComponents(p.Members))
	}
	g.Document = m.uniteDocuments()
	loose := m.placeRoots(g)
	return Result{Graph: g, Loose: loose, SelfLinks: m.selfLinks}
}

type merger struct {
	inputs    []*input
	standards []refs.Standard
	report    *graph.Report
	links     *refs.Index
	selfLinks refs.SelfLinks

	packages identity.Index
	// packageByID and idOf link each package and its ID in the result.
	packageByID map[string]*identity.Package
	idOf        map[*identity.Package]string
	// ids holds the IDs of the result: those of components and of other elements.
	ids             distinct.IDs
	elementIDs      map[element]string
	vulnerabilities vulnerabilities
	// linked holds the documents that the result still refers to, by their IDs.
	linked map[string]bool
	// otherDependencies names what a component needs that is no component: a service,
	// or something outside the inputs.
	otherDependencies map[*graph.Component][]string
	// ignorantOfUse holds the components whose input cannot know whether the product
	// ships them, such as the root of a supplier's SBOM.
	ignorantOfUse map[*graph.Component]bool
}

// input is an Input, with what the merge has decided for it.
type input struct {
	Input
	index int
	// newID gives each component and other element its ID in the result.
	newID map[string]string
	// unplaced holds the components that the input lists, and does not put below its root.
	unplaced []*graph.Component
}

func (in *input) position() graph.Position { return graph.Position{File: in.File} }

func newMerger(inputs []Input, standards []refs.Standard, report *graph.Report) *merger {
	m := &merger{
		standards:   standards,
		report:      report,
		selfLinks:   refs.SelfLinks{},
		packageByID: map[string]*identity.Package{},
		idOf:        map[*identity.Package]string{},
		elementIDs:  map[element]string{},
		linked:      map[string]bool{},

		otherDependencies: map[*graph.Component][]string{},
		ignorantOfUse:     map[*graph.Component]bool{},
	}
	var graphs []*graph.Graph
	for i, in := range inputs {
		newID := make(map[string]string, len(in.Graph.Components))
		m.inputs = append(m.inputs, &input{Input: in, index: i, newID: newID})
		graphs = append(graphs, in.Graph)
	}
	m.links = refs.NewIndex(graphs, standards)
	return m
}

// nameComponents gives each component the ID of its package.
func (m *merger) nameComponents(in *input) {
	components := in.Graph.Components
	isRoot := in.Graph.Document.RootSet()
	for i, p := range m.packages.Add(in.Source, components) {
		if len(p.Members) == 1 {
			id := m.ids.Reserve(components[i].ID)
			m.idOf[p] = id
			m.packageByID[id] = p
		}
		in.newID[components[i].ID] = m.idOf[p]
		if isRoot[components[i].ID] && !in.IsManifest {
			m.ignorantOfUse[components[i]] = true
		}
	}
}
