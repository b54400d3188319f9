package spdx3

import (
	"cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
)

// Refs knows the references in the preserved elements of SPDX 3.
type Refs struct{}

// Name returns the standard of the extensions.
func (Refs) Name() string { return Standard }

// Repeats reports whether a key is that of a list of elements.
func (Refs) Repeats(key string) bool { return key == Spelling || model().classes[key] != nil }

// Elements returns the preserved elements and CreationInfos, less those that the
// graph has under the same ID.
func (Refs) Elements(g *graph.Graph) map[string]string {
	inGraph := graphIDs(g)
	elements := map[string]string{}
	for _, e := range g.Document.Extensions {
		if e.Standard != Standard {
			continue
		}
		objects, _ := UnpackElements(e) // the exporter reports what is not valid
		for _, o := range objects {
			if !inGraph[o.ID] {
				elements[o.ID] = string(o.JSON())
			}
		}
	}
	return elements
}

// graphIDs returns the IDs of the elements that the graph's own fields hold.
func graphIDs(g *graph.Graph) map[string]bool {
	ids := make(map[string]bool, len(g.Components))
	for _, c := range g.Components {
		ids[c.ID] = true
	}
	for _, v := range g.Document.Vulnerabilities {
		ids[v.LocalID] = true
	}
	for _, s := range g.Document.Snippets {
		ids[s.LocalID] = true
	}
	for _, a := range g.Document.Annotations {
		ids[a.LocalID] = true
	}
	return ids
}

// Rewrite makes the preserved elements follow the elements that they refer to.
func (Refs) Rewrite(g *graph.Graph, follow refs.Follow, report *graph.Report) {
	r := rewriter{follow: follow, inGraph: graphIDs(g), defined: map[string]bool{}, removed: map[string]bool{}}
	lists := make([]elementList, len(g.Document.Extensions))
	for i, e := range g.Document.Extensions {
		if e.Standard == Standard {
			lists[i].objects, lists[i].isValid = UnpackElements(e)
		}
		for _, o := range lists[i].objects {
			r.defined[o.ID] = true
		}
	}
	for i := range lists {
		r.rewriteList(&lists[i])
	}
	var kept []graph.Extension
	for i, e := range g.Document.Extensions {
		list := &lists[i]
		r.unlinkRemoved(list)
		if !list.changed {
			kept = append(kept, e)
			continue
		}
		if !list.isValid && loss.HoldsFacts(e) {
			report.Lose("", loss.ExtensionField(e), "some of it is not valid SPDX")
		}
		if len(list.objects) > 0 {
			e.Value = mustCompact(list.objects)
			kept = append(kept, e)
		}
	}
	g.Document.Extensions = kept
	r.rewriteAllProperties(g)
}

// elementList is the content of one extension.
type elementList struct {
	objects          []*Object
	isValid, changed bool
}

type rewriter struct {
	follow refs.Follow
	// inGraph holds the IDs of the elements in the graph's fields, and defined
	// those of the preserved ones.
	inGraph, defined map[string]bool
	// removed holds the IDs of the elements that were only about what has left.
	removed map[string]bool
}

// resolve returns what an ID has become, or "" if its element has left.
func (r *rewriter) resolve(id string) string {
	ref := graph.Ref{ID: id}
	if !r.inGraph[id] && !r.defined[id] && IsIRI(id) {
		ref = graph.Ref{URI: id}
	}
	ref, stays := r.follow(ref)
	if !stays {
		return ""
	}
	return cmp.Or(ref.ID, ref.URI, id) // the exporter knows the old IDs of the document
}

// relink passes an object's references through resolve, and reports whether any changed.
func relink(o *Object, resolve func(string) string) (changed bool) {
	targets := o.count("to")
	o.Relink(func(ref Reference) string {
		id := resolve(ref.Text)
		changed = changed || id != ref.Text
		return id
	})
	if o.count("to") < targets && o.Text("completeness") == "complete" {
		o.Set("completeness", "")
	}
	if changed {
		removeRepeatedTargets(o)
	}
	for m := range o.All("simplelicensing_customIdToUri") {
		if id := resolve(m.Object.Text("value")); id != "" && id != m.Object.Text("value") {
			m.Object.Set("value", id)
			changed = true
		}
	}
	return changed
}

// removeRepeatedTargets keeps one of the references to elements that were united.
func removeRepeatedTargets(o *Object) {
	seen := map[Member]bool{}
	o.Remove(func(m Member) bool {
		isRepeat := seen[m] && model().classes[o.Class].properties[m.Key].refers
		seen[m] = true
		return isRepeat
	})
}

func (r *rewriter) rewriteList(list *elementList) {
	var kept []*Object
	for _, o := range list.objects {
		id := r.resolve(o.ID)
		if id == "" || id != o.ID && r.inGraph[o.ID] {
			// The graph has all its facts, and an export mints it anew if it stays.
			list.changed = true
			continue
		}
		wasValid := o.Missing() == ""
		changed := relink(o, r.resolve)
		list.changed = list.changed || changed || id != o.ID
		o.ID = id
		if wasValid && o.Missing() != "" {
			r.removed[id] = true
		} else {
			kept = append(kept, o)
		}
	}
	list.objects = kept
}

// unlinkRemoved takes the removed elements out of the collections that list them.
func (r *rewriter) unlinkRemoved(list *elementList) {
	for _, o := range list.objects {
		removed := o.Remove(func(m Member) bool { return m.Key == "element" && r.removed[m.Text] })
		list.changed = list.changed || removed
	}
}

func (r *rewriter) rewriteAllProperties(g *graph.Graph) {
	for _, c := range g.Components {
		r.rewriteProperties(Package, c.Extensions)
	}
	for _, v := range g.Document.Vulnerabilities {
		r.rewriteProperties(Vulnerability, v.Extensions)
	}
	for _, s := range g.Document.Snippets {
		r.rewriteProperties(Snippet, s.Extensions)
	}
}

// rewriteProperties rewrites the extensions that are references of an element of a
// class. Those lead to agents, which may be renamed but never leave.
func (r *rewriter) rewriteProperties(class string, extensions []graph.Extension) {
	for i, e := range extensions {
		p := model().classes[class].properties[e.Key]
		if e.Standard != Standard || p == nil || !p.refers {
			continue
		}
		o := decodeProperties(class, extensions[i:i+1])
		if o == nil {
			continue
		}
		changed := relink(o, r.resolve)
		if changed && len(o.Members) > 0 {
			extensions[i].Value = packProperties(o)[0].Value
		}
	}
}
