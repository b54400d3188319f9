package spdx3

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

// Header reads an SpdxDocument and its CreationInfo, apart from the roots.
func (x *Index) Header(o *Object) graph.Document {
	d := x.Creation(x.ByID[o.Text("creationInfo")])
	d.ID = DocumentID(o.ID)
	d.Name = strings.TrimSpace(o.Text("name"))
	d.Comment = o.Text("comment")
	whole := o.Only("name", "comment", "extension", "dataLicense", "import", "element", "rootElement",
		"profileConformance")
	for m := range o.All("extension") {
		d.Labels = appendLabels(d.Labels, m.Object)
		whole = whole && HoldsLabels(m)
	}
	for m := range o.All("import") {
		_, isListed := ListedID(m.Object.Text("externalSpdxId"))
		whole = whole && isListed
	}
	for m := range o.All("dataLicense") {
		// CC0 is what every SPDX 2 document says, and no choice of its author's.
		licenses, _ := x.Licenses(m.Text)
		whole = whole && len(licenses) == 1 && licenses[0].Expression == "CC0-1.0"
	}
	o.Understood = whole
	return d
}

// Creation reads the time, the authors and the tools of a CreationInfo.
func (x *Index) Creation(o *Object) (d graph.Document) {
	if !o.Is(CreationInfo) {
		return d
	}
	d.Created, _ = timestamp.Parse(o.Text("created"))
	whole := o.Text("comment") == ""
	isUsed := map[graph.Tool]bool{}
	for m := range o.All("createdUsing") {
		tool, ok := x.Tool(m.Text)
		if !ok {
			whole = false
			continue
		}
		d.Tools = append(d.Tools, tool)
		isUsed[tool] = true
	}
	for m := range o.All("createdBy") {
		if tool, ok := x.Tool(m.Text); ok {
			// A program that we named as the creator is a stand-in.
			if !x.Namespace.Minted(m.Text) && !isUsed[tool] {
				d.Tools = append(d.Tools, tool)
			}
			continue
		}
		author, ok := x.Party(m.Text)
		whole = whole && ok
		if !author.IsZero() {
			d.Authors = append(d.Authors, author)
		}
	}
	o.Understood = whole
	return d
}

// Subject reads what a document is about: the components that are its root
// elements, those of the SBOMs that are, and those that it describes.
func (x *Index) Subject(document *Object) (roots, lifecycle []string) {
	seen := map[string]bool{document.ID: true}
	var sboms []*Object
	follow := func(o *Object, key string) {
		for m := range o.All(key) {
			switch target := x.ByID[m.Text]; {
			case seen[m.Text]:
			case x.Components[m.Text] != "":
				roots = append(roots, x.Components[m.Text])
			case target.Is(Bundle):
				sboms = append(sboms, target)
			case m.Text != None && m.Text != NoAssertion:
				o.Understood = false
			}
			seen[m.Text] = true
		}
	}
	follow(document, "rootElement")
	for _, o := range x.Descriptions(document) {
		o.Understood = o.Only("from", "to", "relationshipType", "completeness")
		follow(o, "to")
	}
	for i := 0; i < len(sboms); i++ { // follow may add to the list
		sbom := sboms[i]
		hasOwnName := sbom.Text("name") != "" && sbom.Text("name") != document.Text("name")
		sbom.Understood = !hasOwnName &&
			sbom.Only("name", "element", "rootElement", "profileConformance", "software_sbomType")
		for m := range sbom.All("software_sbomType") {
			lifecycle = append(lifecycle, phases().toGraph(m.Text))
		}
		follow(sbom, "rootElement")
	}
	return roots, distinct.Items(lifecycle)
}

// Descriptions returns the relationships by which a document describes something.
func (x *Index) Descriptions(document *Object) (found []*Object) {
	for _, o := range x.Objects {
		if o.Class == Relationship && o.Text("relationshipType") == Describes && o.Text("from") == document.ID {
			found = append(found, o)
		}
	}
	return found
}

// Imports returns the IDs of the elements that a document says are defined elsewhere.
func Imports(document *Object) map[string]bool {
	imported := map[string]bool{}
	for m := range document.All("import") {
		imported[m.Object.Text("externalSpdxId")] = true
	}
	return imported
}
