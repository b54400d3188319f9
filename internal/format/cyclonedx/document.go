package cyclonedx

import (
	"cmp"
	"slices"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

// Tools is the key of the tools that say more than a graph.Tool holds.
const Tools = "metadata.tools" + Details

// Document reads all of a document but its components, dependencies and
// compositions. Each item of a list such as services is an extension of its own,
// so that merged documents have one list.
func (r *Reader) Document(n parse.Node) graph.Document {
	d := decoder{Reader: r, owner: schema.Lookup("bom"), fitter: schema.Fitter{Refs: r.Refs}}
	var doc graph.Document
	for key, member := range n.Fields() {
		switch m := d.owner.Member(key); {
		case key == "$schema", key == "bomFormat", key == "specVersion":
		case key == "components", key == "dependencies", key == "compositions":
		case key == "serialNumber":
			doc.ID = member.Text()
		case key == "version":
			doc.Revision = revision(member)
		case key == "metadata":
			d.metadata(&doc, member)
		case m != nil && m.IsList() && slices.Contains(d.owner.Keys(), key):
			items, _ := d.fitter.Fit(member, m).(schema.List)
			for _, item := range items {
				d.keep(key, item)
			}
		default:
			d.keepMember(key, member, "bom")
		}
	}
	doc.Extensions = d.extensions
	return doc
}

// revision reads 1 as no revision: it is what a document has that was never revised.
func revision(n parse.Node) int {
	number := n.Int()
	if number < 1 && n.Kind() == parse.Number {
		n.Warnf("unknown-value", "the version of a document starts at 1, and is read as 1; correct it")
	}
	if number <= 1 {
		return 0
	}
	return number
}

func (d *decoder) metadata(doc *graph.Document, n parse.Node) {
	var manufacturer graph.Party
	for key, member := range n.Fields() {
		switch key {
		case "component":
		case "timestamp":
			doc.Created = d.timestamp(member)
		case "lifecycles":
			doc.Phases = Items(each(member, d.phase))
		case "tools":
			doc.Tools = d.tools(member)
		case "authors":
			doc.Authors = convert(each(member, d.contact), person)
		case "manufacturer":
			manufacturer = organization(d.entity(member))
		case "supplier":
			doc.Supplier = organization(d.entity(member))
		case "properties":
			doc.Labels = withoutCarried(convert(each(member, d.property), label), d.Carried.AddDocument)
		default:
			d.keepMember("metadata."+key, member, "metadata")
		}
		d.finish("metadata."+key, member)
	}
	if !manufacturer.IsZero() {
		doc.Authors = append(doc.Authors, manufacturer)
	}
}

func (d *decoder) timestamp(n parse.Node) time.Time {
	text := n.Text()
	t, ok := timestamp.Parse(text)
	switch {
	case !ok && text != "":
		n.Warnf("bad-date", "%q is no date that has one meaning, and is left out; write it as 2024-01-31T12:00:00Z",
			text)
		n.Lose("", "the date is not understood")
	case ok && text != t.Format(time.RFC3339Nano):
		d.note(formatting)
	}
	return t
}

func (d *decoder) phase(n parse.Node) (phase string, ok bool) {
	for key, member := range n.Fields() {
		switch {
		case key == "phase" && phase == "":
			phase = word(member, "phase")
		case key == "name" && phase == "":
			phase = member.Text()
		default:
			d.other(member, "lifecycle")
		}
	}
	return phase, phase != ""
}

// tools keeps as an extension only the tools that say more than the graph holds,
// so that adding a tool does not change the extension.
func (d *decoder) tools(n parse.Node) []graph.Tool {
	if n.Get("name").Exists() {
		n.Warnf("wrong-type", `"tools" is one tool; make it a list`)
		return []graph.Tool{ToolOf(d.fitter.FitObject(n, "tool"))}
	}
	switch value := d.fitter.Fit(n, d.owner.Member("metadata.tools")).(type) {
	case schema.List:
		tools, detailed := readTools(value)
		if detailed != nil {
			d.keep(Tools, detailed)
		} else if d.Version >= schema.V15 {
			d.keep(LegacyTools, true)
		}
		return tools
	case *schema.Object:
		tools, detailed := readTools(value.List("components"))
		rest := schema.NewObject("toolSet").Set("services", value.Get("services"))
		rest.Append("components", detailed...)
		if detailed != nil || rest.Get("services") != nil {
			d.keep(Tools, rest)
		}
		return tools
	}
	return nil
}

// readTools also returns the items that say more than their graph.Tool.
func readTools(items schema.List) (tools []graph.Tool, detailed schema.List) {
	for _, item := range items {
		o := item.(*schema.Object)
		tool := ToolOf(o)
		tools = append(tools, tool)
		isLegacy := o.Get("type") == nil
		if !slices.Equal(schema.JSON(o), schema.JSON(ToolObject(tool, isLegacy))) {
			detailed = append(detailed, o)
		}
	}
	return tools, detailed
}

// ToolOf reads a tool, of the old form or as a component.
func ToolOf(o *schema.Object) graph.Tool {
	vendor := cmp.Or(o.Text("vendor"), o.Text("group"), o.Text("manufacturer.name"), o.Text("supplier.name"),
		o.Text("publisher"), o.Text("author"))
	return graph.Tool{Vendor: vendor, Name: o.Text("name"), Version: o.Text("version")}
}

// ToolObject is the inverse of ToolOf.
func ToolObject(tool graph.Tool, legacy bool) *schema.Object {
	o := schema.NewObject("component").Set("type", "application").Set("group", tool.Vendor)
	if legacy {
		o = schema.NewObject("tool").Set("vendor", tool.Vendor)
	}
	return o.Set("name", tool.Name).Set("version", tool.Version)
}
