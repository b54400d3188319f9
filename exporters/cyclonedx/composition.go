package cyclonedx

import (
	"bytes"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// planCompositions takes the source's list if that still says what the graph does.
// Otherwise it takes what is still true of the detailed ones, and adds the rest.
func (x *extender) planCompositions(d *graph.Document) {
	if x.restoreCompositions(d) {
		return
	}
	x.isOverruled = nil
	var compositions schema.List
	for _, e := range ofKey(d.Extensions, cyclonedx.Compositions) {
		compositions = append(compositions, x.fitCompositions(e, x.reserved)...)
	}
	x.setCompositions(slices.DeleteFunc(compositions, func(item any) bool {
		return !x.removeOutdated(item.(*schema.Object))
	}))
	x.setCompositions(append(x.compositions, x.compose(d)...))
}

func (w *writer) setCompositions(compositions schema.List) {
	w.compositions = compositions
	w.completeness = cyclonedx.ReadCompositions(compositions, w.rootRef(), w.isComponent)
}

func (x *extender) fitCompositions(e graph.Extension, reserved map[string]bool) schema.List {
	fitter := schema.Fitter{Target: x.Target, Refs: reserved}
	compositions, _ := fitter.Fit(schema.Parse(e.Value), schema.Lookup("bom").Member("compositions")).(schema.List)
	x.altered[e.Key] = fitter.Altered
	return compositions
}

// restoreCompositions plans the list as the source wrote it, and reports whether that is true.
func (x *extender) restoreCompositions(d *graph.Document) bool {
	hint, ok := extension(d.Extensions, cyclonedx.CompositionsHint)
	if !ok || !x.isCurrent(hint) {
		return false
	}
	x.isOverruled = map[string]bool{}
	if overruled, ok := extension(d.Extensions, cyclonedx.OverruledEntries); ok {
		for _, ref := range schema.Parse(overruled.Value).Texts() {
			x.isOverruled[ref] = true
		}
	}
	x.setCompositions(x.fitCompositions(hint, nil))
	var detailed []byte
	if x.completeness.Detailed != nil {
		detailed = schema.JSON(x.completeness.Detailed)
	}
	source, _ := extension(d.Extensions, cyclonedx.Compositions)
	if !bytes.Equal(detailed, source.Value) || !x.saysTheTruth(d) {
		return false
	}
	for _, item := range x.compositions {
		if slices.ContainsFunc(item.(*schema.Object).List("dependencies"), x.isGone) {
			return false
		}
	}
	x.setCompositions(x.fitCompositions(hint, x.reserved))
	return true
}

func (w *writer) isGone(ref any) bool {
	return !w.refs[ref.(string)] && !doclink.IsBOMLink(ref.(string))
}

// removeOutdated takes out of a composition the dependencies of what has left, and
// those of which the graph now says something else. It reports whether the composition stays.
func (w *writer) removeOutdated(composition *schema.Object) bool {
	if cyclonedx.NamesNothing(composition) {
		return true
	}
	stated := cyclonedx.CompletenessOf(composition)
	isSilent := composition.Text("aggregate") == cyclonedx.AggregateNotSpecified
	remaining := slices.DeleteFunc(composition.List("dependencies"), func(ref any) bool {
		n := w.byRef(ref.(string))
		return w.isGone(ref) || n != nil && !isSilent && n.Dependencies != stated
	})
	composition.Set("dependencies", nil).Append("dependencies", remaining...)
	return !cyclonedx.NamesNothing(composition)
}

// saysTheTruth reports whether a reader gets the graph's completeness from the
// entries and the compositions planned so far.
func (w *writer) saysTheTruth(d *graph.Document) bool {
	for _, n := range w.nodes {
		if w.completeness.Dependencies(n.ref, w.hasEmptyEntry(n)) != n.Dependencies {
			return false
		}
	}
	return w.completeness.Incomplete == d.Incomplete
}

// omitsStatedUnknown reports whether the source calls dependencies unknown that the
// compositions so far do not. SPDX can only decline to assert, as CycloneDX does by silence.
func (w *writer) omitsStatedUnknown(d *graph.Document) bool {
	if strings.HasPrefix(d.Format, "SPDX") {
		return false
	}
	return slices.ContainsFunc(w.nodes, func(n *node) bool {
		return n.CompletenessStated && n.Dependencies == graph.Unknown && !w.completeness.Names(n.ref)
	})
}

// compose says what the entries and the compositions so far do not. Unknown is the
// default, so it is written only where the source states it, or beside other
// compositions, which might be taken to cover all.
func (w *writer) compose(d *graph.Document) (compositions schema.List) {
	if w.saysTheTruth(d) && !w.omitsStatedUnknown(d) {
		return nil
	}
	if d.Incomplete && !w.completeness.Incomplete {
		whole := schema.NewObject("composition").Set("aggregate", cyclonedx.AggregateIncomplete)
		if w.root != nil {
			whole.Append("assemblies", w.root.ref)
		}
		compositions = append(compositions, whole)
	}
	refs := map[graph.Completeness]schema.List{}
	for _, n := range w.nodes {
		if !w.completeness.NamesDependencies(n.ref) {
			refs[n.Dependencies] = append(refs[n.Dependencies], n.ref)
		}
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
