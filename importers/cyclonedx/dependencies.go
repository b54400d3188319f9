package cyclonedx

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// readDependencies makes the edges, and says how complete they are.
func (b *builder) readDependencies(bom parse.Node) {
	isLeaf, lostTarget := b.readEntries(bom.Get("dependencies"))
	completeness := b.readCompositions(bom.Get("compositions"))
	b.graph.Document.Incomplete = completeness.Incomplete

	var overruled []string
	for _, c := range b.graph.Components {
		isEmpty, hasEntry := isLeaf[c]
		c.Dependencies = completeness.Dependencies(c.ID, isEmpty)
		if lostTarget[c] && c.Dependencies == graph.Complete {
			c.Dependencies = graph.Partial
		}
		c.CompletenessStated = completeness.Names(c.ID)
		isComplete := c.Dependencies == graph.Complete
		if isEmpty && !isComplete || !hasEntry && isComplete {
			overruled = append(overruled, c.ID)
		}
	}
	if overruled != nil {
		b.extend(cyclonedx.OverruledEntries, overruled)
	}
}

// readEntries returns the components that have an entry, and whether each is a
// leaf. It is a leaf only if all its entries are empty. lostTarget holds the components
// that depend on something which is not in the document.
func (b *builder) readEntries(entries parse.Node) (isLeaf, lostTarget map[*graph.Component]bool) {
	isLeaf = make(map[*graph.Component]bool, len(b.byID))
	lostTarget = map[*graph.Component]bool{}
	var others cyclonedx.Entries // what is said of things that are no components
	for entry, found := range parse.Ahead(entries, b.lookUp) {
		if !hasMembers(entry) {
			continue
		}
		entry.Known("ref", "dependsOn", "provides")
		ref := entry.Get("ref").Text()
		if c := found.owner; c != nil {
			isEmpty := len(found.edges) == 0
			wasLeaf, isRepeated := isLeaf[c]
			isLeaf[c] = isEmpty && (wasLeaf || !isRepeated)
			foundAll := b.addEdges(entry, found, &others)
			if !foundAll {
				lostTarget[c] = true
			}
		} else {
			if !b.checkRef(entry, ref) {
				continue
			}
			others.Of(ref).Append("dependsOn", b.knownRefs(entry.Get("dependsOn"))...)
		}
		if provided := b.knownRefs(entry.Get("provides")); provided != nil {
			others.Of(ref).Append("provides", provided...)
		}
	}
	for _, entry := range others.InOrder {
		links, rest := cyclonedx.SplitEntry(entry, b.isComponent)
		b.graph.Document.Links = append(b.graph.Document.Links, links...)
		if rest != nil {
			b.extend(cyclonedx.OtherDependencies, rest)
		}
	}
	return isLeaf, lostTarget
}

// lookedUp is what the references of an entry lead to.
type lookedUp struct {
	owner *graph.Component
	// edges has one for each target, which is empty if that is no component.
	edges []graph.Edge
}

// lookUp is most of the work on an entry, and changes and reports nothing.
func (b *builder) lookUp(entry parse.Node, found *lookedUp) {
	find := func(ref parse.Node) *graph.Component {
		if ref.Kind() >= parse.List {
			return nil
		}
		return b.byID[ref.Text()]
	}
	targets := entry.Get("dependsOn")
	found.owner = find(entry.Get("ref"))
	found.edges = make([]graph.Edge, 0, targets.Len())
	for item := range targets.Items() {
		var edge graph.Edge
		if target := find(item); target != nil {
			edge.To = target.ID
		}
		found.edges = append(found.edges, edge)
	}
}

// addEdges reads what a component depends on. Targets that are no components go to others.
func (b *builder) addEdges(entry parse.Node, found *lookedUp, others *cyclonedx.Entries) (foundAll bool) {
	c := found.owner
	foundAll = true
	i := 0
	for item := range entry.Get("dependsOn").Items() {
		if found.edges[i].To == "" {
			if ref := item.Text(); b.checkRef(item, ref) {
				others.Of(c.ID).Append("dependsOn", ref)
			} else {
				foundAll = false
			}
		}
		i++
	}
	edges := slices.DeleteFunc(found.edges, func(e graph.Edge) bool { return e.To == "" })
	if c.Edges == nil && len(edges) > 0 {
		c.Edges = edges // spares a copy
	} else {
		c.Edges = append(c.Edges, edges...)
	}
	return foundAll
}

func (b *builder) knownRefs(n parse.Node) (refs schema.List) {
	for item := range n.Items() {
		if ref := item.Text(); b.checkRef(item, ref) {
			refs = append(refs, ref)
		}
	}
	return refs
}

// checkRef reports whether a reference leads somewhere, and records a loss if not.
func (b *builder) checkRef(n parse.Node, ref string) bool {
	if b.byID[ref] != nil || b.Refs[ref] || doclink.IsBOMLink(ref) {
		return true
	}
	n.Warnf("dangling-edge", "the dependencies name %q, which is not in the document; add it, or remove the reference",
		ref)
	b.report.Lose("", "dependencies", n.Position().String()+": "+ref+" is not in the document")
	return false
}

func (b *builder) readCompositions(n parse.Node) cyclonedx.Completeness {
	fitter := schema.Fitter{Refs: b.Refs}
	compositions, _ := fitter.Fit(n, schema.Lookup("bom").Member("compositions")).(schema.List)
	root := ""
	if roots := b.graph.Document.Roots; roots != nil {
		root = roots[0]
	}
	completeness := cyclonedx.ReadCompositions(compositions, root, b.isComponent)
	if completeness.Detailed != nil {
		b.extend(cyclonedx.Compositions, completeness.Detailed)
	}
	if compositions != nil {
		b.extend(cyclonedx.CompositionsHint, compositions)
	}
	return completeness
}

func (b *builder) isComponent(ref string) bool { return b.byID[ref] != nil }
