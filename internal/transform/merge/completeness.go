package merge

import (
	"cmp"
	"maps"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
)

// uniteCompleteness calls a list complete only if an input did, and no other input
// knows more: neither a further dependency, nor that one is missing.
func (m *merger) uniteCompleteness(members []*graph.Component) graph.Completeness {
	all := map[string]bool{}
	counts := make([]int, len(members))
	for i, c := range members {
		own := map[string]bool{}
		for _, e := range c.Edges {
			if e.Kind == graph.DependsOn {
				own[e.To], all[e.To] = true, true
			}
		}
		for _, name := range m.otherDependencies[c] {
			own[name], all[name] = true, true
		}
		counts[i] = len(own)
	}
	united := graph.Unknown
	for i, c := range members {
		hasAll := counts[i] == len(all)
		switch {
		case c.Dependencies == graph.Partial && hasAll && !c.Unresolved:
			return graph.Partial
		case c.Dependencies == graph.Complete && hasAll:
			united = graph.Complete
		case c.Dependencies == graph.Partial && united == graph.Unknown:
			united = graph.Partial
		}
	}
	return united
}

// noteOtherDependencies fills otherDependencies for the components of an input.
func (m *merger) noteOtherDependencies(in *input) {
	byID := map[string][]string{}
	for _, s := range m.standards {
		if doubter, ok := s.(refs.Doubter); ok {
			maps.Copy(byID, doubter.OtherDependencies(in.Graph))
		}
	}
	for _, l := range in.Graph.Document.Links {
		if l.Kind == graph.DependsOn {
			byID[l.From.ID] = append(byID[l.From.ID], cmp.Or(l.To.URI, l.To.ID))
		}
	}
	for _, c := range in.Graph.Components {
		if names := byID[c.ID]; names != nil {
			m.otherDependencies[c] = names
		}
	}
}

// doubtOutgrownLists takes back what an input's extensions call complete, where another
// input knows more. It must be called before the components are united.
func (m *merger) doubtOutgrownLists() {
	// The parts of a root are all that its documents list.
	partsOfRoot := map[string]map[string]bool{}
	isIncomplete := map[string]bool{}
	for _, in := range m.inputs {
		root := soleRoot(in.Graph)
		if partsOfRoot[root] == nil {
			partsOfRoot[root] = map[string]bool{}
		}
		for _, c := range in.Graph.Components {
			partsOfRoot[root][c.ID] = true
		}
		isIncomplete[root] = isIncomplete[root] || in.Graph.Document.Incomplete
	}
	outgrown := m.outgrownMembers()
	for _, in := range m.inputs {
		g := in.Graph
		doubted := map[string]bool{"": len(g.Components) < len(m.packages.Packages)}
		for _, c := range g.Components {
			if outgrown[c] {
				doubted[c.ID] = true
			}
		}
		if root := soleRoot(g); root != "" {
			isContradicted := isIncomplete[root] && !g.Document.Incomplete
			doubted[root] = isContradicted || len(g.Components) < len(partsOfRoot[root])
		}
		for _, s := range m.standards {
			if doubter, ok := s.(refs.Doubter); ok {
				doubter.Doubt(g, doubted, m.report)
			}
		}
	}
}

// outgrownMembers returns the components that contain less than their package does.
func (m *merger) outgrownMembers() map[*graph.Component]bool {
	outgrown := map[*graph.Component]bool{}
	for _, p := range m.packages.Packages {
		if len(p.Members) == 1 {
			continue
		}
		all := countParts(p.Members...)
		for _, c := range p.Members {
			if countParts(c) < all {
				outgrown[c] = true
			}
		}
	}
	return outgrown
}

func countParts(components ...*graph.Component) int {
	parts := map[string]bool{}
	for _, c := range components {
		for _, e := range c.Edges {
			if e.Kind == graph.Contains {
				parts[e.To] = true
			}
		}
	}
	return len(parts)
}
