package cyclonedx

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
)

// dependencies is the plan for the lists dependencies and compositions.
type dependencies struct {
	// others holds, by ref, what the source said of services and of what is provided.
	others       map[string]*schema.Object
	otherEntries []*schema.Object // those of others that are about no component
	compositions schema.List
	claims       cyclonedx.Claims
	// isOdd holds the refs of [cyclonedx.OddEntries].
	isOdd map[string]bool
}

// planDependencies returns the extensions that a reader gets from the two lists.
// otherRefs are the bom-refs inside the document's extensions.
func (x *extender) planDependencies(d *graph.Document, otherRefs map[string]bool) []graph.Extension {
	componentRefs := map[string]bool{}
	if slices.ContainsFunc(d.Extensions, isOwn) {
		for _, n := range x.nodes {
			componentRefs[n.ref] = true
		}
	}
	kept := x.planOthers(d, componentRefs, otherRefs)
	if e, ok := x.sourceCompositions(d); ok {
		x.compositions, _ = x.fit(e.Key, e.Value, schema.Lookup("bom").Member("compositions")).(schema.List)
		x.claims = cyclonedx.ReadClaims(x.compositions, x.rootRef(), func(ref string) bool { return componentRefs[ref] })
		x.isOdd = map[string]bool{}
		if odd, ok := extension(d.Extensions, cyclonedx.OddEntries); ok {
			for _, ref := range schema.Parse(odd.Value).Texts() {
				x.isOdd[ref] = true
			}
		}
		if x.claimsHold(d) {
			if x.claims.Detailed {
				kept = append(kept, x.extensionOf(cyclonedx.Compositions, x.compositions))
			}
			return kept
		}
	}
	x.isOdd = nil
	x.compositions = x.compose(d)
	x.claims = cyclonedx.ReadClaims(x.compositions, x.rootRef(), func(string) bool { return true })
	return kept
}

func (w *writer) extensionOf(key string, value any) graph.Extension {
	return new(cyclonedx.Reader{Version: w.Version}).Extension(key, value)
}

func (l *layout) rootRef() string {
	if l.root == nil {
		return ""
	}
	return l.root.ref
}

// planOthers leaves out the references to what is no longer in the document.
func (x *extender) planOthers(d *graph.Document, componentRefs, otherRefs map[string]bool) (kept []graph.Extension) {
	isOther := func(ref string) bool { return otherRefs[ref] || cyclonedx.IsLink(ref) }
	prune := func(entry *schema.Object, key string, componentsToo bool) {
		refs := slices.DeleteFunc(entry.List(key), func(ref any) bool {
			return !isOther(ref.(string)) && (!componentsToo || !componentRefs[ref.(string)])
		})
		entry.Set(key, nil).Append(key, refs...)
	}
	x.others = map[string]*schema.Object{}
	const key = cyclonedx.OtherDependencies
	entries, _ := x.fit(key, joined(d.Extensions, key), schema.Lookup("bom").Member("dependencies")).(schema.List)
	for _, item := range entries {
		entry := item.(*schema.Object)
		ref := entry.Text("ref")
		prune(entry, "dependsOn", !componentRefs[ref])
		prune(entry, "provides", true)
		switch {
		case x.others[ref] != nil, componentRefs[ref] && entry.Get("dependsOn") == nil && entry.Get("provides") == nil:
			continue
		case componentRefs[ref]:
		case isOther(ref):
			x.otherEntries = append(x.otherEntries, entry)
		default:
			continue
		}
		x.others[ref], kept = entry, append(kept, x.extensionOf(key, entry))
	}
	return kept
}

func (x *extender) sourceCompositions(d *graph.Document) (graph.Extension, bool) {
	if e, ok := extension(d.Extensions, cyclonedx.Compositions); ok {
		return e, true
	}
	e, ok := extension(d.Extensions, cyclonedx.SpeltCompositions)
	return e, ok && x.isCurrent(e)
}

// claimsHold reports whether the source's compositions still say what the graph
// does, and name nothing that has left it.
func (w *writer) claimsHold(d *graph.Document) bool {
	for _, item := range w.compositions {
		if slices.ContainsFunc(item.(*schema.Object).List("dependencies"), func(ref any) bool {
			return !w.refs[ref.(string)] && !cyclonedx.IsLink(ref.(string))
		}) {
			return false
		}
	}
	return w.claims.Incomplete == d.Incomplete && !slices.ContainsFunc(w.nodes, func(n *node) bool {
		return w.claims.Dependencies(n.ref, w.hasEmptyEntry(n)) != n.Dependencies
	})
}

// compose says what the entries alone do not. Unknown is what no claim means, so
// it is spelt out only beside other claims, which might be taken to cover all.
func (w *writer) compose(d *graph.Document) (compositions schema.List) {
	refs := map[graph.Completeness]schema.List{}
	needed := d.Incomplete || slices.ContainsFunc(w.nodes, func(n *node) bool {
		return cyclonedx.Claims{}.Dependencies(n.ref, w.hasEmptyEntry(n)) != n.Dependencies
	})
	if !needed {
		return nil
	}
	for _, n := range w.nodes {
		refs[n.Dependencies] = append(refs[n.Dependencies], n.ref)
	}
	if d.Incomplete {
		whole := schema.NewObject("composition").Set("aggregate", cyclonedx.AggregateIncomplete)
		if w.root != nil {
			whole.Append("assemblies", w.root.ref)
		}
		compositions = append(compositions, whole)
	}
	add := func(aggregate string, refs schema.List) {
		if len(refs) > 0 {
			compositions = append(compositions, schema.NewObject("composition").Set("aggregate", aggregate).Set("dependencies", refs))
		}
	}
	add(cyclonedx.AggregateComplete, refs[graph.Complete])
	add(cyclonedx.AggregateIncomplete, refs[graph.Partial])
	add(cyclonedx.AggregateUnknown, refs[graph.Unknown])
	return compositions
}

// hasEntry says no to a component of whose dependencies nothing is known: an
// empty entry would claim that it has none.
func (w *writer) hasEntry(n *node) bool {
	return len(n.dependsOn) > 0 || (n.Dependencies == graph.Complete) != w.isOdd[n.ref] || w.others[n.ref] != nil
}

func (w *writer) hasEmptyEntry(n *node) bool {
	if len(n.dependsOn) > 0 || !w.hasEntry(n) {
		return false
	}
	other := w.others[n.ref]
	return other == nil || other.Get("dependsOn") == nil
}

func (w *writer) hasEntries() bool {
	return len(w.otherEntries) > 0 || slices.ContainsFunc(w.nodes, w.hasEntry)
}

func (w *writer) entries() schema.Stream {
	return func(yield func(any) bool) {
		for _, n := range w.nodes {
			if w.hasEntry(n) && !yield(w.entry(n)) {
				return
			}
		}
		for _, entry := range w.otherEntries {
			if !yield(entry.Set("dependsOn", entry.List("dependsOn"))) {
				return
			}
		}
	}
}

func (w *writer) entry(n *node) *schema.Object {
	entry := schema.NewObject("dependency").Set("ref", n.ref)
	targets := make(schema.List, len(n.dependsOn))
	for i, to := range n.dependsOn {
		targets[i] = to.ref
	}
	if other := w.others[n.ref]; other != nil {
		targets = append(targets, other.List("dependsOn")...)
		entry.Set("provides", other.Get("provides"))
	}
	return entry.Set("dependsOn", targets)
}
