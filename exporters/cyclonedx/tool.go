package cyclonedx

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
)

const toolsPath = "metadata.tools"

// addTools keeps the source's form of the list, if the version has it.
func (x *extender) addTools(bom *schema.Object, d *graph.Document) {
	hint, hasHint := extension(d.Extensions, cyclonedx.LegacyTools)
	legacy := x.Version < schema.V15 || hasHint && x.isCurrent(hint)
	sources := x.sourceTools(d)
	unused := map[graph.Tool][]graph.Component{} // by name and version
	for _, details := range d.ToolDetails {
		key := graph.Tool{Name: details.Name, Version: details.Version}
		unused[key] = append(unused[key], details)
	}

	var tools, services schema.List
	for _, tool := range d.Tools {
		details := takeDetails(unused, tool)
		service, isService := extension(details.Extensions, cyclonedx.ToolService)
		source := sources[toolKey(tool, &details)]
		switch {
		case isService && !legacy:
			services = append(services, schema.Literal(service.Value))
		case source != nil && legacy == (source.Type() == schema.Lookup("tool")):
			tools = append(tools, source)
		case legacy || x.line(tool.Name) != "":
			tools = append(tools, x.tool(tool, details, legacy))
		}
	}
	if tools == nil && services == nil {
		return
	}
	var value any = tools
	if !legacy {
		set := schema.NewObject("toolSet")
		set.Append("components", tools...)
		set.Append("services", services...)
		value = set
	}
	bom.Set(toolsPath, x.fit(toolsPath, schema.JSON(value), bom.Type().Member(toolsPath)))
}

// takeDetails removes and returns the first details that suit a tool, or returns none.
func takeDetails(unused map[graph.Tool][]graph.Component, tool graph.Tool) graph.Component {
	key := graph.Tool{Name: tool.Name, Version: tool.Version}
	for i, details := range unused[key] {
		if details.Group == "" || details.Group == tool.Vendor {
			unused[key] = slices.Delete(unused[key], i, i+1)
			return details
		}
	}
	return graph.Component{}
}

func toolKey(tool graph.Tool, details *graph.Component) string {
	return string(schema.JSON(tool)) + string(schema.JSON(details))
}

// sourceTools returns the tools that have details as the source wrote them, by toolKey.
func (w *writer) sourceTools(d *graph.Document) map[string]*schema.Object {
	hint, ok := extension(d.Extensions, cyclonedx.ToolsHint)
	if !ok || !w.isCurrent(hint) {
		return nil
	}
	var fitter schema.Fitter
	value := fitter.Fit(schema.Parse(hint.Value), schema.Lookup("bom").Member(toolsPath))
	items, _ := value.(schema.List)
	if set, isSet := value.(*schema.Object); isSet {
		items = set.List("components")
	}
	reader := cyclonedx.Reader{Version: w.Version}
	sources := map[string]*schema.Object{}
	for _, item := range items {
		source := item.(*schema.Object)
		sources[toolKey(reader.Tool(source))] = source
	}
	return sources
}

// tool writes a tool with its details. The old form takes only hashes and references of them.
func (w *writer) tool(tool graph.Tool, details graph.Component, legacy bool) *schema.Object {
	details.Name, details.Version = tool.Name, tool.Version
	details.Type = cmp.Or(details.Type, cyclonedx.ToolType)
	if cyclonedx.Vendor(&details) != tool.Vendor {
		details.Group = tool.Vendor
	}
	native := w.encode(&details)
	native.BOMRef = details.ID
	o := w.componentObject(native)
	if legacy {
		return cyclonedx.ToolObject(tool, true).
			Set("hashes", o.Get("hashes")).
			Set(cyclonedx.References, o.Get(cyclonedx.References))
	}
	// The bom-refs are reserved when the whole list is fitted.
	x := w.newComponentExtender("")
	x.reserved = nil
	x.extend(o, details.Extensions)
	return o
}
