package spdx

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// CycloneDX scopes a component, and SPDX the relationships that lead to it. A remark
// on each such relationship gives the component's own word, which the type of the
// relationship only approximates.
const (
	remarkComponentScope = "Component scope"
	scopeExternal        = "external"
)

// componentScope returns the word for how a component is used, and the nearest class.
func componentScope(c *graph.Component) (string, graph.ScopeClass) {
	switch {
	case c.Usage == graph.UsageExcluded:
		return string(c.Usage), graph.Dev
	case c.External:
		return scopeExternal, graph.Provided
	case c.Usage == graph.UsageOptional:
		return string(c.Usage), graph.Optional
	}
	return "", ""
}

// impliedClass returns the class that a component's scope gives an edge of a kind.
// The only class that containment can have in SPDX is optional.
func impliedClass(kind graph.EdgeKind, class graph.ScopeClass) graph.ScopeClass {
	if kind == graph.Contains && class != graph.Optional {
		return ""
	}
	return class
}

// WithComponentScope returns an edge as it is to be written. If it has no class, and
// its target is optional, excluded or external, it gets the nearest class and a remark.
func WithComponentScope(e graph.Edge, to *graph.Component) graph.Edge {
	scope, class := componentScope(to)
	isUse := e.Kind == graph.DependsOn || e.Kind == graph.Contains
	if scope == "" || e.Class != "" || !isUse {
		return e
	}
	e.Class = impliedClass(e.Kind, class)
	e.Labels = withComment(e.Labels, withRemark(remarkComponentScope, scope, graph.LabelValue(e.Labels, labelComment)))
	return e
}

// ReadComponentScope is the inverse of WithComponentScope: it moves the scope from
// an edge to its target. If the edge's class has been edited, both stay as they are.
func ReadComponentScope(e *graph.Edge, to *graph.Component) {
	comment := graph.LabelValue(e.Labels, labelComment)
	scope := takeRemark(remarkComponentScope, &comment)
	if scope == "" {
		return
	}
	stated := graph.Component{Usage: graph.Usage(scope), External: scope == scopeExternal}
	known, class := componentScope(&stated)
	if known == "" || e.Class != impliedClass(e.Kind, class) {
		return
	}
	e.Class = ""
	e.Labels = withComment(e.Labels, comment)
	if stated.External {
		to.External = true
	} else {
		to.Usage = stated.Usage
	}
}

// withComment returns a copy of an edge's labels that has another comment, or none.
func withComment(labels []graph.Label, comment string) []graph.Label {
	var changed []graph.Label
	addLabels(&changed, labelComment, comment)
	old := slices.IndexFunc(labels, func(l graph.Label) bool { return l.Name == labelComment })
	for i, l := range labels {
		if i != old {
			changed = append(changed, l)
		}
	}
	return changed
}
