package cyclonedx

import (
	"cmp"
	"slices"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// The keys of the extensions that come from tools.
const (
	// LegacyTools is the key that says that metadata.tools is a plain list.
	LegacyTools = loss.Spelling + "metadata.tools"
	// ToolsHint is the key of the tools that have details, as the source wrote them.
	ToolsHint = loss.Spelling + "metadata.tools" + Details
	// ToolService is the key, in a tool's details, of the service that the tool is.
	ToolService = "service"
)

// ToolType is the type of a tool whose details name no other.
const ToolType = string(cdx.ComponentTypeApplication)

func (d *decoder) tools(doc *graph.Document, n parse.Node) {
	if n.Get("name").Exists() {
		n.Warnf("wrong-type", `"tools" is one tool; make it a list`)
		d.addTools(doc, schema.List{d.fitter.FitObject(n, "tool")})
		return
	}
	switch value := d.fitter.Fit(n, d.owner.Member("metadata.tools")).(type) {
	case schema.List:
		if detailed := d.addTools(doc, value); detailed != nil {
			d.keep(ToolsHint, detailed)
		}
		if d.Version >= schema.V15 {
			d.keep(LegacyTools, true)
		}
	case *schema.Object:
		if detailed := d.addTools(doc, value.List("components")); detailed != nil {
			d.keep(ToolsHint, schema.NewObject("toolSet").Set("components", detailed))
		}
		d.addTools(doc, value.List("services"))
	}
}

// addTools returns the items that have details.
func (r *Reader) addTools(doc *graph.Document, items schema.List) (detailed schema.List) {
	for _, item := range items {
		tool, details := r.Tool(item.(*schema.Object))
		doc.Tools = append(doc.Tools, tool)
		if details != nil {
			doc.ToolDetails = append(doc.ToolDetails, *details)
			detailed = append(detailed, item)
		}
	}
	return detailed
}

// Tool reads a tool of the old form, a component or a service. Its details are nil
// if it says no more than the graph.Tool.
func (r *Reader) Tool(o *schema.Object) (graph.Tool, *graph.Component) {
	if o.Type() == schema.Lookup("service") {
		tool := serviceTool(o)
		whole := []graph.Extension{r.Extension(ToolService, o)}
		return tool, &graph.Component{Name: tool.Name, Version: tool.Version, Extensions: whole}
	}
	n := schema.Parse(schema.JSON(o))
	c, nested := r.component(n) // the old form's vendor is no member of a component, and is passed over
	if len(nested) > 0 {
		c.Files = nil
		c.Extensions = append(c.Extensions, r.Extension("components", o.Get("components")))
	}
	tool := graph.Tool{Vendor: cmp.Or(o.Text("vendor"), Vendor(c)), Name: c.Name, Version: c.Version}

	// The details leave out what an exporter derives from the tool.
	c.Origin, c.Address = graph.Position{}, ""
	c.Extensions = slices.DeleteFunc(c.Extensions, loss.IsSpelling)
	if c.Type == ToolType {
		c.Type = ""
	}
	group := c.Group
	c.Group = ""
	if Vendor(c) == group {
		c.Group = group
	}
	if loss.Changes(c, &graph.Component{Name: c.Name, Version: c.Version}) == nil {
		return tool, nil
	}
	return tool, c
}

func (r *Reader) toolOf(o *schema.Object) graph.Tool {
	tool, _ := r.Tool(o)
	return tool
}

// Vendor returns the vendor that a tool's details name, or "".
func Vendor(c *graph.Component) string {
	author := ""
	if len(c.Authors) == 1 {
		author = c.Authors[0].Name
	}
	return cmp.Or(c.Group, c.Manufacturer.Name, c.Supplier.Name, c.Publisher, author)
}

func serviceTool(o *schema.Object) graph.Tool {
	vendor := cmp.Or(o.Text("group"), o.Text("provider.name"))
	return graph.Tool{Vendor: vendor, Name: o.Text("name"), Version: o.Text("version")}
}

// ToolObject writes a tool with no details, in the old form or as a component.
func ToolObject(tool graph.Tool, legacy bool) *schema.Object {
	o := schema.NewObject("component").Set("type", ToolType).Set("group", tool.Vendor)
	if legacy {
		o = schema.NewObject("tool").Set("vendor", tool.Vendor)
	}
	return o.Set("name", tool.Name).Set("version", tool.Version)
}
