package cyclonedx

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// dependencies is the plan for the lists dependencies and compositions.
type dependencies struct {
	// others holds what is said of services, of other documents and of what is provided.
	others cyclonedx.Entries

	compositions schema.List
	completeness cyclonedx.Completeness
	// isOverruled holds the refs of [cyclonedx.OverruledEntries].
	isOverruled map[string]bool
}

// planDependencies adds to kept what a reader gets from the two lists. otherRefs are
// the bom-refs of what the document has besides components.
func (x *extender) planDependencies(d, kept *graph.Document, otherRefs map[string]bool) {
	x.planOthers(d, otherRefs)
	x.planDependencyLinks(d)
	for _, entry := range x.others.InOrder {
		removeRepeats(entry)
		links, rest := cyclonedx.SplitEntry(entry, x.isComponent)
		kept.Links = append(kept.Links, links...)
		if rest != nil {
			kept.Extensions = append(kept.Extensions, x.extensionOf(cyclonedx.OtherDependencies, rest))
		}
	}

	x.planCompositions(d)
	kept.Incomplete = x.completeness.Incomplete
	if detailed := x.completeness.Detailed; detailed != nil {
		kept.Extensions = append(kept.Extensions, x.extensionOf(cyclonedx.Compositions, detailed))
	}
}

// planOthers leaves out the references to what is no longer in the document.
func (x *extender) planOthers(d *graph.Document, otherRefs map[string]bool) {
	isOther := func(ref string) bool { return otherRefs[ref] || doclink.IsBOMLink(ref) }
	exists := func(ref string) bool { return isOther(ref) || x.isComponent(ref) }
	only := func(refs schema.List, stays func(string) bool) schema.List {
		return slices.DeleteFunc(refs, func(ref any) bool { return !stays(ref.(string)) })
	}
	const key = cyclonedx.OtherDependencies
	member := schema.Lookup("bom").Member("dependencies")
	sources, _ := x.fit(key, joined(ofKey(d.Extensions, key)), member).(schema.List)
	for _, item := range sources {
		source := item.(*schema.Object)
		ref := source.Text("ref")
		targets := only(source.List("dependsOn"), exists)
		provided := only(source.List("provides"), exists)
		if x.isComponent(ref) {
			targets = only(targets, isOther) // the rest are edges
		}
		saysSomething := len(targets)+len(provided) > 0
		if x.isComponent(ref) && saysSomething || isOther(ref) {
			entry := x.others.Of(ref)
			entry.Append("dependsOn", targets...)
			entry.Append("provides", provided...)
		}
	}
}

// planDependencyLinks makes entries of the dependencies on and of BOM-Links.
func (w *writer) planDependencyLinks(d *graph.Document) {
	end := func(r graph.Ref) (string, bool) {
		if n := w.byID[r.ID]; n != nil {
			return n.ref, true
		}
		return r.URI, doclink.IsBOMLink(r.URI) && w.line(r.URI) == r.URI
	}
	for _, link := range d.Links {
		from, hasFrom := end(link.From)
		to, hasTo := end(link.To)
		leavesDocument := link.From.URI != "" || link.To.URI != ""
		if link.Kind == graph.DependsOn && hasFrom && hasTo && leavesDocument {
			w.others.Of(from).Append("dependsOn", to)
		}
	}
}

// planLinkReferences makes a reference of each other link from a component into another document.
func (w *writer) planLinkReferences(d, kept *graph.Document) {
	for _, link := range d.Links {
		n := w.byID[link.From.ID]
		isEntry := link.Kind == graph.DependsOn && doclink.IsBOMLink(link.To.URI)
		if n == nil || isEntry || cyclonedx.KeepsReferences(n.Component) {
			continue
		}
		native, ok := w.reference(cyclonedx.LinkReference(link))
		read, isLink := cyclonedx.LinkOf(n.ref, graph.Reference{
			Type: string(native.Type), URL: native.URL, Comment: native.Comment,
		})
		if ok && isLink {
			n.links = append(n.links, native)
			kept.Links = append(kept.Links, read)
		}
	}
}

// hasEntry is false for a component of whose dependencies nothing is known: an
// empty entry would say that it has none.
func (w *writer) hasEntry(n *node) bool {
	if len(n.dependsOn) > 0 || w.others.Find(n.ref) != nil {
		return true
	}
	isComplete := n.Dependencies == graph.Complete
	return isComplete != w.isOverruled[n.ref]
}

func (w *writer) hasEmptyEntry(n *node) bool {
	if len(n.dependsOn) > 0 || !w.hasEntry(n) {
		return false
	}
	other := w.others.Find(n.ref)
	return other == nil || other.Get("dependsOn") == nil
}

func (w *writer) hasEntries() bool {
	return len(w.others.InOrder) > 0 || slices.ContainsFunc(w.nodes, w.hasEntry)
}

func (w *writer) entries() schema.Stream {
	return func(yield func(any) bool) {
		for _, n := range w.nodes {
			if w.hasEntry(n) && !yield(w.entry(n)) {
				return
			}
		}
		for _, entry := range w.others.InOrder {
			if w.isComponent(entry.Text("ref")) {
				continue
			}
			entry.Set("dependsOn", entry.List("dependsOn")) // written even if it is empty
			if !yield(entry) {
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
	if other := w.others.Find(n.ref); other != nil {
		targets = append(targets, other.List("dependsOn")...)
		entry.Set("provides", other.Get("provides"))
	}
	return entry.Set("dependsOn", targets)
}
