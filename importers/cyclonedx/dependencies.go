package cyclonedx

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// readDependencies makes the edges, and says how complete they are.
func (b *builder) readDependencies(bom parse.Node) {
	// isLeaf holds the components that have an entry, and whether it is empty.
	isLeaf := make(map[*graph.Component]bool, len(b.byID))
	others := otherEntries{byRef: map[string]*schema.Object{}}
	for entry, found := range parse.Ahead(bom.Get("dependencies"), b.lookUp) {
		if !hasMembers(entry) {
			continue
		}
		entry.Known("ref", "dependsOn", "provides")
		ref := entry.Get("ref").Text()
		if c := found.owner; c != nil {
			empty, repeated := isLeaf[c]
			isLeaf[c] = b.readEntry(entry, found, &others) && (empty || !repeated)
		} else if b.isKnown(entry, ref) {
			others.entry(ref).Append("dependsOn", b.knownRefs(entry.Get("dependsOn"))...)
		} else {
			continue
		}
		if provided := b.knownRefs(entry.Get("provides")); provided != nil {
			others.entry(ref).Append("provides", provided...)
		}
	}
	for _, entry := range others.inOrder {
		b.extend(cyclonedx.OtherDependencies, entry)
	}

	claims := b.readCompositions(bom.Get("compositions"))
	b.graph.Document.Incomplete = claims.Incomplete
	var odd []string
	for _, c := range b.graph.Components {
		empty, hasEntry := isLeaf[c]
		c.Dependencies = claims.Dependencies(c.ID, empty)
		if isComplete := c.Dependencies == graph.Complete; empty && !isComplete || !hasEntry && isComplete {
			odd = append(odd, c.ID)
		}
	}
	if odd != nil {
		b.extend(cyclonedx.OddEntries, odd)
	}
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
	found.owner, found.edges = find(entry.Get("ref")), make([]graph.Edge, 0, targets.Len())
	for item := range targets.Items() {
		var edge graph.Edge
		if target := find(item); target != nil {
			edge.To = target.ID
		}
		found.edges = append(found.edges, edge)
	}
}

// readEntry reads what a component depends on, and reports whether that is nothing.
func (b *builder) readEntry(entry parse.Node, found *lookedUp, others *otherEntries) bool {
	c, i := found.owner, 0
	for item := range entry.Get("dependsOn").Items() {
		if found.edges[i].To == "" {
			if ref := item.Text(); b.isKnown(item, ref) {
				others.entry(c.ID).Append("dependsOn", ref)
			}
		}
		i++
	}
	if edges := slices.DeleteFunc(found.edges, func(e graph.Edge) bool { return e.To == "" }); c.Edges != nil {
		c.Edges = append(c.Edges, edges...)
	} else if len(edges) > 0 {
		c.Edges = edges
	}
	return i == 0
}

// otherEntries gathers what is said of things that are no components.
type otherEntries struct {
	byRef   map[string]*schema.Object
	inOrder []*schema.Object
}

func (o *otherEntries) entry(ref string) *schema.Object {
	if o.byRef[ref] == nil {
		o.byRef[ref] = schema.NewObject("dependency").Set("ref", ref)
		o.inOrder = append(o.inOrder, o.byRef[ref])
	}
	return o.byRef[ref]
}

func (b *builder) knownRefs(n parse.Node) (refs schema.List) {
	for item := range n.Items() {
		if ref := item.Text(); b.isKnown(item, ref) {
			refs = append(refs, ref)
		}
	}
	return refs
}

// isKnown reports a reference that leads nowhere.
func (b *builder) isKnown(n parse.Node, ref string) bool {
	if b.byID[ref] != nil || b.Refs[ref] || cyclonedx.IsLink(ref) {
		return true
	}
	n.Warnf("dangling-edge", "the dependencies name %q, which is not in the document; add it, or remove the reference", ref)
	b.report.Lose("", "dependencies", n.Position().String()+": "+ref+" is not in the document")
	return false
}

func (b *builder) readCompositions(n parse.Node) cyclonedx.Claims {
	var fitter schema.Fitter
	compositions, _ := fitter.Fit(n, schema.Lookup("bom").Member("compositions")).(schema.List)
	root := ""
	if roots := b.graph.Document.Roots; roots != nil {
		root = roots[0]
	}
	claims := cyclonedx.ReadClaims(compositions, root, func(ref string) bool { return b.byID[ref] != nil })
	if claims.Detailed {
		b.extend(cyclonedx.Compositions, compositions)
	} else if compositions != nil {
		b.extend(cyclonedx.SpeltCompositions, compositions)
	}
	return claims
}
