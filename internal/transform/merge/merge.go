// Package merge makes one graph of several. The same package becomes one
// component with the facts and edges of all; where they contradict each other the
// earlier input wins, and the report says so.
package merge

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/edit"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/filter"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// Input is a tidy graph, and the file that it was read from.
type Input struct {
	File  string
	Graph *graph.Graph
}

// Graphs merges the inputs, and uses them up.
func Graphs(inputs []Input, report *graph.Report) *graph.Graph {
	m := merger{index: index{}, report: report}
	for _, in := range inputs {
		m.add(in)
	}
	for _, c := range m.graph.Components {
		c.Edges = normalize.UniqueEdges(c.Edges)
	}
	d, lists := &m.graph.Document, uniteLists(m.lists)
	d.Authors, d.Tools, d.Phases, d.Labels = lists.Authors, lists.Tools, lists.Phases, lists.Labels
	return &m.graph
}

type merger struct {
	graph  graph.Graph
	index  index
	ids    distinct.IDs
	roots  map[string]bool
	report *graph.Report
	// lists holds those of each input's document.
	lists []graph.Document
}

func (m *merger) add(in Input) {
	g := in.Graph
	same := m.index.match(g.Components)
	newID := map[string]string{}
	for _, c := range g.Components {
		var id string
		if known := same[c]; known != nil {
			id = known.ID
		} else {
			id = m.ids.Reserve(c.ID)
		}
		if id != c.ID {
			newID[c.ID] = id
		}
	}
	filter.Rename(g, newID, m.report)
	for _, c := range g.Components {
		known := same[c]
		if known == nil {
			m.graph.Components = append(m.graph.Components, c)
			m.index.add(c)
			continue
		}
		gainsPURL := known.PURL == "" && c.PURL != ""
		if m.unite(known, c); gainsPURL {
			m.index.addPURL(known)
		}
	}
	m.addDocument(in.File, g.Document)
}

func (m *merger) addDocument(file string, d graph.Document) {
	merged, at := &m.graph.Document, graph.Position{File: file}
	if m.roots == nil {
		m.roots = map[string]bool{}
	}
	for _, id := range d.Roots {
		if !m.roots[id] {
			m.roots[id], merged.Roots = true, append(merged.Roots, id)
		}
	}
	if d.Comment != "" && !strings.Contains(merged.Comment, d.Comment) {
		merged.Comment = strings.TrimPrefix(merged.Comment+"\n\n"+d.Comment, "\n\n")
	}
	m.uniteExtensions("", at, &merged.Extensions, d.Extensions)
	edit.Derive(&d)
	if d.Name != "" {
		d.Labels = append(d.Labels, graph.Label{Name: "derived-from:name", Value: d.Name})
	}
	if !d.Created.IsZero() {
		d.Labels = append(d.Labels, graph.Label{Name: "derived-from:created", Value: d.Created.UTC().Format("2006-01-02T15:04:05.999999999Z")})
	}
	supplied := graph.Document{Supplier: merged.Supplier}
	for _, change := range loss.Unite(&supplied, &graph.Document{Supplier: d.Supplier}) {
		m.contradiction("", "the document", at, change)
	}
	merged.Supplier, merged.Incomplete = supplied.Supplier, merged.Incomplete || d.Incomplete
	m.lists = append(m.lists, graph.Document{Authors: d.Authors, Tools: d.Tools, Phases: d.Phases, Labels: d.Labels})
}

// uniteLists goes by halves: one by one, a thousand inputs with an identity each
// would cost by the square.
func uniteLists(documents []graph.Document) graph.Document {
	switch len(documents) {
	case 0:
		return graph.Document{}
	case 1:
		return documents[0]
	}
	half := len(documents) / 2
	first, second := uniteLists(documents[:half]), uniteLists(documents[half:])
	loss.Unite(&first, &second) // lists do not contradict each other
	return first
}

// uniteExtensions joins lists that have one key, such as the services of two
// documents. Of other values under one key, a document can hold only one.
func (m *merger) uniteExtensions(id string, at graph.Position, into *[]graph.Extension, from []graph.Extension) {
	earlier := len(*into)
	for _, e := range from {
		if loss.IsSpelling(e) { // it fits only the facts of its own input
			continue
		}
		i := slices.IndexFunc((*into)[:earlier], func(other graph.Extension) bool { return other.Standard == e.Standard && other.Key == e.Key })
		if i < 0 {
			*into = append(*into, e)
		} else if joined, ok := joinLists((*into)[i], e); ok {
			(*into)[i].Value = joined
		} else {
			m.report.Lose(id, "extensions."+e.Standard+"."+e.Key, at.String()+": an earlier input has another value for it")
		}
	}
}

func (m *merger) contradiction(id, owner string, at graph.Position, change loss.Change) {
	kept, dropped := strings.Join(change.Removed, ", "), strings.Join(change.Added, ", ")
	m.report.Warnf(at, "contradiction", "%s has %s %.200q here and %.200q in an earlier input, which wins; correct one, or change their order",
		owner, change.Field, dropped, kept)
	m.report.Lose(id, change.Field, at.String()+": "+dropped+" contradicts an earlier input")
}
