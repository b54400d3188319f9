package spdx3

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// The remarks in the comment of a tool.
const (
	remarkVendor      = "Tool vendor"
	remarkToolVersion = "Tool version"
)

// ToolName returns the name of a tool's element. SPDX has no property for the
// version, which by custom follows the name after a hyphen.
func ToolName(t graph.Tool) string {
	name := cmp.Or(t.Name, t.Vendor)
	if t.Version != "" {
		name += "-" + t.Version
	}
	return name
}

// NewTool returns the element for a tool, without an ID. It has what SPDX can say
// of the tool's entry among the details.
func NewTool(t graph.Tool, details []graph.Component) *Object {
	o := New(Tool, "name", ToolName(t))
	var notes remarks
	notes.add(remarkVendor, t.Vendor)
	if spdx.ParseTool(ToolName(t)).Version != t.Version {
		notes.add(remarkToolVersion, t.Version)
	}
	i := slices.IndexFunc(details, func(c graph.Component) bool { return c.Name == t.Name && c.Version == t.Version })
	c := &graph.Component{}
	if i >= 0 {
		c = &details[i]
	}
	o.Add("summary", c.Summary)
	o.Add("description", c.Description)
	o.Add("comment", notes.below(c.Comment))
	if purl.Valid(c.PURL) {
		o.Nest("externalIdentifier", newIdentifier("packageUrl", c.PURL))
	}
	addIdentifiers(o, c)
	addHashes(o, c.Hashes)
	addLocations(o, c)
	AddLinks(o, c.References)
	AddLabels(o, c.Labels)
	return o
}

// Tool reads the name and version of the tool or software agent of that ID.
func (x *Index) Tool(id string) (graph.Tool, bool) {
	o := x.ByID[id]
	if !o.Is(Tool) && !o.Is(SoftwareAgent) {
		return graph.Tool{}, false
	}
	o.Understood = o.Understood || !hasDetails(o)
	name := strings.TrimSpace(o.Text("name"))
	_, notes := toolComment(o)
	t := spdx.ParseTool(name)
	if version := notes.get(remarkToolVersion); version != "" {
		t = graph.Tool{Name: strings.TrimSuffix(name, "-"+version), Version: version}
	}
	t.Vendor = notes.get(remarkVendor)
	return t, name != ""
}

func toolComment(o *Object) (string, remarks) {
	return parseRemarks(o.Text("comment"), remarkVendor, remarkToolVersion)
}

// hasDetails reports whether a tool's element says more than a [graph.Tool] holds.
func hasDetails(o *Object) bool {
	comment, _ := toolComment(o)
	return comment != "" || !o.Only("name", "comment")
}

// addTool adds the tool of that ID to a document, with its details if it has any.
func (x *Index) addTool(d *graph.Document, id string, t graph.Tool) {
	d.Tools = append(d.Tools, t)
	o := x.ByID[id]
	if !hasDetails(o) {
		return
	}
	details := x.Component(o)
	o.Understood = len(details.Extensions) == 0
	details.Name = t.Name
	details.Version = t.Version
	details.Comment, _ = toolComment(o)
	details.Extensions = nil // the element is preserved with them
	d.ToolDetails = append(d.ToolDetails, *details)
}
