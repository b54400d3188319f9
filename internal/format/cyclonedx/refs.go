package cyclonedx

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// RefOf reads a reference: a BOM-Link, or else a bom-ref.
func RefOf(text string) graph.Ref {
	if doclink.IsBOMLink(text) {
		return graph.Ref{URI: text}
	}
	return graph.Ref{ID: text}
}

// ItemKeys are the members of a document of which each item is an extension.
var ItemKeys = []string{"services", "properties", "formulation", "citations", Vulnerabilities, Annotations, References}

// Refs implements [refs.Standard]. The model says where the references are.
type Refs struct{}

// Name implements [refs.Standard].
func (Refs) Name() string { return Standard }

// Repeats implements [refs.Standard].
func (Refs) Repeats(key string) bool {
	return key == OtherDependencies || slices.Contains(ItemKeys, key)
}

// Elements implements [refs.Standard].
func (Refs) Elements(g *graph.Graph) map[string]string {
	elements := map[string]string{}
	for _, tool := range g.Document.ToolDetails {
		if tool.ID != "" {
			elements[tool.ID] = string(schema.JSON(tool))
		}
	}
	for _, o := range ownersIn(g) {
		for _, e := range *o.extensions {
			if !loss.HoldsFacts(e) {
				continue
			}
			value, _ := o.parse(e)
			for id, element := range schema.Elements(value) {
				elements[id] = string(schema.JSON(element))
			}
		}
	}
	return elements
}

// Rewrite implements [refs.Standard].
func (Refs) Rewrite(g *graph.Graph, follow refs.Follow, report *graph.Report) {
	nameTheRoot(&g.Document)
	rewriter := schema.Rewriter{
		Ref: func(text string) (string, bool) {
			ref, stays := follow(RefOf(text))
			return cmp.Or(ref.ID, ref.URI, text), stays
		},
		URL: func(address string) string {
			if !doclink.IsBOMLink(address) {
				return address
			}
			ref, _ := follow(graph.Ref{URI: address})
			return cmp.Or(ref.URI, address) // an ID is no URL
		},
	}
	for i, tool := range g.Document.ToolDetails {
		if tool.ID != "" {
			g.Document.ToolDetails[i].ID, _ = rewriter.Ref(tool.ID)
		}
	}
	owners := ownersIn(g)
	for {
		for _, o := range owners {
			o.rewrite(&rewriter, report)
		}
		if len(rewriter.Dropped) == 0 {
			return
		}
		// What referred to an element that was taken out has to follow it.
		dropped := map[string]bool{}
		for _, id := range rewriter.Dropped {
			dropped[id] = true
		}
		rewriter = schema.Rewriter{
			Ref: func(text string) (string, bool) { return text, !dropped[text] },
			URL: func(address string) string { return address },
		}
	}
}

// owner is a part of the graph that has extensions.
type owner struct {
	// id is that of the component, or empty for any part of the document.
	id         string
	typeName   string
	extensions *[]graph.Extension
}

func ownersIn(g *graph.Graph) []owner {
	var owners []owner
	add := func(id, typeName string, extensions *[]graph.Extension) {
		if len(*extensions) > 0 {
			owners = append(owners, owner{id, typeName, extensions})
		}
	}
	d := &g.Document
	add("", "bom", &d.Extensions)
	for i := range d.ToolDetails {
		add("", "component", &d.ToolDetails[i].Extensions)
	}
	for i := range d.Vulnerabilities {
		add("", "vulnerability", &d.Vulnerabilities[i].Extensions)
	}
	for i := range d.Annotations {
		add("", "annotation", &d.Annotations[i].Extensions)
	}
	for _, c := range g.Components {
		add(c.ID, "component", &c.Extensions)
	}
	return owners
}

// parse returns an extension's value and its member, or nil if it can hold no references.
func (o owner) parse(e graph.Extension) (any, *schema.Member) {
	var m *schema.Member
	switch {
	case e.Standard != Standard, IsFlag(e):
	case e.Key == OverruledEntries:
		m = schema.Lookup("dependency").Member("dependsOn")
	case e.Key == ToolService:
		m = schema.Lookup("annotator").Member("service")
	default:
		m = schema.Lookup(o.typeName).Member(Path(e.Key))
	}
	if m == nil {
		return nil, nil
	}
	var fitter schema.Fitter
	return fitter.Fit(schema.Parse(e.Value), m), m
}

func (o owner) rewrite(rewriter *schema.Rewriter, report *graph.Report) {
	var remaining []graph.Extension
	for _, e := range *o.extensions {
		value, m := o.parse(e)
		rewriter.Changed = false
		rewriter.Broken = nil
		if value != nil {
			value = rewriter.Rewrite(value, m)
		}
		if len(rewriter.Broken) > 0 && loss.HoldsFacts(e) {
			targets := strings.Join(distinct.Items(rewriter.Broken), ", ")
			report.Lose(o.id, loss.ExtensionField(e), "it refers to what is no longer in the document: "+targets)
		}
		if rewriter.Changed {
			if value == nil {
				continue
			}
			if items, isList := value.(schema.List); isList && schema.Parse(e.Value).Kind() != parse.List {
				value = items[0] // the extension is one item of its list
			}
			e.Value = schema.JSON(value)
		}
		remaining = append(remaining, e)
	}
	*o.extensions = remaining
}

// nameTheRoot makes the root the subject of each composition that has none. Such
// a one is about its whole document, and must not come to be about a merged one.
func nameTheRoot(d *graph.Document) {
	if len(d.Roots) != 1 {
		return
	}
	for i, e := range d.Extensions {
		if Path(e.Key) != "compositions" {
			continue
		}
		value, _ := owner{typeName: "bom"}.parse(e)
		compositions, _ := value.(schema.List)
		for _, item := range compositions {
			if composition := item.(*schema.Object); NamesNothing(composition) {
				composition.Append("assemblies", d.Roots[0])
			}
		}
		if compositions != nil {
			d.Extensions[i].Value = schema.JSON(compositions)
		}
	}
}

// OtherDependencies implements [refs.Doubter].
func (Refs) OtherDependencies(g *graph.Graph) map[string][]string {
	found := map[string][]string{}
	for _, e := range g.Document.Extensions {
		if e.Standard == Standard && e.Key == OtherDependencies {
			entry := schema.Parse(e.Value)
			ref := entry.Get("ref").Text()
			found[ref] = append(found[ref], entry.Get("dependsOn").Texts()...)
		}
	}
	return found
}

// Doubt implements [refs.Doubter].
func (Refs) Doubt(g *graph.Graph, doubted map[string]bool, report *graph.Report) {
	// isEmptied takes the doubted assemblies out, and reports whether the composition says nothing more.
	isEmptied := func(item any) bool {
		composition := item.(*schema.Object)
		if CompletenessOf(composition) != graph.Complete {
			return false
		}
		isDoubted := func(ref any) bool {
			if doubted[ref.(string)] {
				const reason = "it is called complete, but another input knows more of its parts"
				report.Lose(ref.(string), "extensions."+Standard+"."+Compositions, reason)
			}
			return doubted[ref.(string)]
		}
		if NamesNothing(composition) {
			return isDoubted("")
		}
		remaining := slices.DeleteFunc(composition.List("assemblies"), isDoubted)
		composition.Set("assemblies", nil).Append("assemblies", remaining...)
		return NamesNothing(composition)
	}

	var kept []graph.Extension
	for _, e := range g.Document.Extensions {
		if e.Standard == Standard && e.Key == Compositions {
			value, _ := owner{typeName: "bom"}.parse(e)
			compositions, _ := value.(schema.List)
			compositions = slices.DeleteFunc(compositions, isEmptied)
			if len(compositions) == 0 {
				continue
			}
			e.Value = schema.JSON(compositions)
		}
		kept = append(kept, e)
	}
	g.Document.Extensions = kept
}
