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
	completeness cyclonedx.Completeness
	// isOverruled holds the refs of [cyclonedx.OverruledEntries].
	isOverruled map[string]bool
}

// planDependencies returns the extensions that a reader gets from the two lists.
// otherRefs are the bom-refs inside the document's extensions.
func (x *extender) planDependencies(d *graph.Document, otherRefs map[string]bool) []graph.Extension {
	componentRefs := map[string]bool{}
	if slices.ContainsFunc(d.Extensions, isCycloneDX) {
		for _, n := range x.nodes {
			componentRefs[n.ref] = true
		}
	}
	kept := x.planOthers(d, componentRefs, otherRefs)
	if e, ok := x.sourceCompositions(d); ok {
		x.compositions, _ = x.fit(e.Key, e.Value, schema.Lookup("bom").Member("compositions")).(schema.List)
		isComponent := func(ref string) bool { return componentRefs[ref] }
		x.completeness = cyclonedx.ReadCompositions(x.compositions, x.rootRef(), isComponent)
		x.isOverruled = map[string]bool{}
		if overruled, ok := extension(d.Extensions, cyclonedx.OverruledEntries); ok {
			for _, ref := range schema.Parse(overruled.Value).Texts() {
				x.isOverruled[ref] = true
			}
		}
		if x.compositionsHold(d) {
			if x.completeness.Detailed {
				kept = append(kept, x.extensionOf(cyclonedx.Compositions, x.compositions))
			}
			return kept
		}
	}
	x.isOverruled = nil
	x.compositions = x.compose(d)
	x.completeness = cyclonedx.ReadCompositions(x.compositions, x.rootRef(), func(string) bool { return true })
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
		isEmpty := entry.Get("dependsOn") == nil && entry.Get("provides") == nil
		isNeeded := isOther(ref)
		if componentRefs[ref] {
			isNeeded = !isEmpty
		}
		if !isNeeded || x.others[ref] != nil {
			continue
		}
		if !componentRefs[ref] {
			x.otherEntries = append(x.otherEntries, entry)
		}
		x.others[ref] = entry
		kept = append(kept, x.extensionOf(key, entry))
	}
	return kept
}

func (x *extender) sourceCompositions(d *graph.Document) (graph.Extension, bool) {
	if e, ok := extension(d.Extensions, cyclonedx.Compositions); ok {
		return e, true
	}
	e, ok := extension(d.Extensions, cyclonedx.CompositionsHint)
	return e, ok && x.isCurrent(e)
}

// compositionsHold reports whether the source's compositions still say what the
// graph does, and name nothing that has left it.
func (w *writer) compositionsHold(d *graph.Document) bool {
	isGone := func(ref any) bool { return !w.refs[ref.(string)] && !cyclonedx.IsLink(ref.(string)) }
	for _, item := range w.compositions {
		if slices.ContainsFunc(item.(*schema.Object).List("dependencies"), isGone) {
			return false
		}
	}
	return w.saysTheTruth(w.completeness, d)
}

// saysTheTruth reports whether a reader gets the graph's completeness from these
// compositions and the entries.
func (w *writer) saysTheTruth(c cyclonedx.Completeness, d *graph.Document) bool {
	for _, n := range w.nodes {
		if c.Dependencies(n.ref, w.hasEmptyEntry(n)) != n.Dependencies {
			return false
		}
	}
	return c.Incomplete == d.Incomplete
}

// compose says what the entries alone do not. Unknown is the default, so it is
// written only beside other compositions, which might be taken to cover all.
func (w *writer) compose(d *graph.Document) (compositions schema.List) {
	if w.saysTheTruth(cyclonedx.Completeness{}, d) {
		return nil
	}
	if d.Incomplete {
		whole := schema.NewObject("composition").Set("aggregate", cyclonedx.AggregateIncomplete)
		if w.root != nil {
			whole.Append("assemblies", w.root.ref)
		}
		compositions = append(compositions, whole)
	}
	refs := map[graph.Completeness]schema.List{}
	for _, n := range w.nodes {
		refs[n.Dependencies] = append(refs[n.Dependencies], n.ref)
	}
	add := func(aggregate string, refs schema.List) {
		if len(refs) > 0 {
			composition := schema.NewObject("composition").Set("aggregate", aggregate).Set("dependencies", refs)
			compositions = append(compositions, composition)
		}
	}
	add(cyclonedx.AggregateComplete, refs[graph.Complete])
	add(cyclonedx.AggregateIncomplete, refs[graph.Partial])
	add(cyclonedx.AggregateUnknown, refs[graph.Unknown])
	return compositions
}

// hasEntry is false for a component of whose dependencies nothing is known: an
// empty entry would say that it has none.
func (w *writer) hasEntry(n *node) bool {
	if len(n.dependsOn) > 0 || w.others[n.ref] != nil {
		return true
	}
	isComplete := n.Dependencies == graph.Complete
	return isComplete != w.isOverruled[n.ref]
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
