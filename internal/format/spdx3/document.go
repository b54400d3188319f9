package spdx3

import (
	"cmp"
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
	var whole bool
	d.ExternalDocuments, whole = ExternalDocuments(o)
	// A namespaceMap only says how to abbreviate IDs.
	whole = whole && o.Only("name", "comment", "extension", "dataLicense", "import", "namespaceMap", "externalRef",
		"element", "rootElement", "profileConformance")
	for m := range o.All("extension") {
		d.Labels = appendLabels(d.Labels, m.Object)
		whole = whole && HoldsLabels(m)
	}
	for m := range o.All("externalRef") {
		references, isWhole := readLinksOf(m.Object)
		d.References = append(d.References, references...)
		whole = whole && isWhole
	}
	if id := o.Text("dataLicense"); id != "" {
		licenses, isLicense := x.Licenses(id)
		d.Licenses = licenses
		whole = whole && isLicense
	}
	o.Understood = whole
	return d
}

// readLinksOf reads an ExternalRef of an element that has no repository or artifacts.
func readLinksOf(o *Object) (references []graph.Reference, whole bool) {
	kind := cmp.Or(o.Text("externalRefType"), "other")
	for _, url := range o.Texts("locator") {
		references = append(references, graph.Reference{Type: referenceName(kind), URL: url,
			Comment: o.Text("comment")})
	}
	return references, len(references) > 0 && o.Text("contentType") == ""
}

// AddLinks adds the references of an element that has no home page.
func AddLinks(o *Object, references []graph.Reference) {
	for _, r := range references {
		if r.URL != "" {
			reference := newReference(referenceType(r.Type), r.URL)
			reference.Add("comment", r.Comment)
			o.Nest("externalRef", reference)
		}
	}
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
			case key == "to" && x.isLinkEnd(m.Text): // it is read as a link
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
