package spdx3

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

// The labels of the document that hold a property of its SBOM.
const (
	labelSbomName    = "spdx:sbomName"
	labelSbomComment = "spdx:sbomComment"
	// labelSbomType holds the types that mean the phase of operations, where one is "runtime".
	labelSbomType = "spdx:sbomType"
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
	if id := o.Text("dataLicense"); x.HasImpliedDataLicense(o) {
		x.ByID[id].Understood = true
	} else if id != "" {
		licenses, isLicense := x.Licenses(id)
		d.Licenses = licenses
		whole = whole && isLicense
	}
	o.Understood = whole
	return d
}

// readLinksOf reads an ExternalRef of an element that has no repository or artifacts.
func readLinksOf(o *Object) (references []graph.Reference, whole bool) {
	for _, url := range o.Texts("locator") {
		references = append(references, readLink(o, url))
	}
	return references, len(references) > 0 && o.Text("contentType") == ""
}

// AddLinks adds the references of an element that has no home page.
func AddLinks(o *Object, references []graph.Reference) {
	for _, r := range references {
		if r.URL != "" {
			o.Nest("externalRef", newLink(r))
		}
	}
}

// remarkType gives the source's word for a type of reference that SPDX lacks.
const remarkType = "Reference type"

func newLink(r graph.Reference) *Object {
	kind := referenceType(r.Type)
	var notes remarks
	if referenceName(kind) != r.Type {
		notes.add(remarkType, r.Type)
	}
	o := newReference(kind, r.URL)
	o.Add("comment", notes.below(r.Comment))
	return o
}

// readLink is the inverse of newLink, for one locator of an ExternalRef.
func readLink(o *Object, url string) graph.Reference {
	comment, notes := parseRemarks(o.Text("comment"), remarkType)
	name := referenceName(cmp.Or(o.Text("externalRefType"), "other"))
	return graph.Reference{Type: cmp.Or(notes.get(remarkType), name), URL: url, Comment: comment}
}

// Creation reads the time, the authors, the tools and the comment of a CreationInfo.
func (x *Index) Creation(o *Object) (d graph.Document) {
	if !o.Is(CreationInfo) {
		return d
	}
	d.Created, _ = timestamp.Parse(o.Text("created"))
	if comment := o.Text("comment"); comment != "" {
		d.Labels = []graph.Label{{Name: LabelCreatorComment, Value: comment}}
	}
	whole := true
	isUsed := map[graph.Tool]bool{}
	for m := range o.All("createdUsing") {
		tool, ok := x.Tool(m.Text)
		if !ok {
			whole = false
			continue
		}
		x.addTool(&d, m.Text, tool)
		isUsed[tool] = true
	}
	for m := range o.All("createdBy") {
		if tool, ok := x.Tool(m.Text); ok {
			// A program that we named as the creator is a stand-in.
			if !x.Namespace.Minted(m.Text) && !isUsed[tool] {
				x.addTool(&d, m.Text, tool)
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
// The result has the roots, the phases and their labels.
func (x *Index) Subject(document *Object) (d graph.Document) {
	var types []string
	seen := map[string]bool{document.ID: true}
	var sboms []*Object
	follow := func(o *Object, key string) {
		for m := range o.All(key) {
			switch target := x.ByID[m.Text]; {
			case seen[m.Text]:
			case x.Components[m.Text] != "":
				d.Roots = append(d.Roots, x.Components[m.Text])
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
		o.Understood = o.Only("from", "to", "relationshipType", "completeness") && saysNoCompleteness(o)
		follow(o, "to")
	}
	for i := 0; i < len(sboms); i++ { // follow may add to the list
		sbom := sboms[i]
		if name := sbom.Text("name"); name != "" && name != strings.TrimSpace(document.Text("name")) {
			d.Labels = append(d.Labels, graph.Label{Name: labelSbomName, Value: name})
		}
		if comment := sbom.Text("comment"); comment != "" {
			d.Labels = append(d.Labels, graph.Label{Name: labelSbomComment, Value: comment})
		}
		sbom.Understood = sbom.Only("name", "comment", "element", "rootElement", "profileConformance",
			"software_sbomType")
		types = append(types, sbom.Texts("software_sbomType")...)
		follow(sbom, "rootElement")
	}
	lifecycle, labels := readSbomTypes(distinct.Items(types))
	d.Phases = lifecycle
	d.Labels = distinct.Items(append(d.Labels, labels...))
	return d
}

const operations = "operations"

func readSbomTypes(types []string) (lifecycle []string, labels []graph.Label) {
	for _, word := range types {
		phase := phases().toGraph(word)
		lifecycle = append(lifecycle, phase)
		if phase == operations && slices.Contains(types, "runtime") {
			labels = append(labels, graph.Label{Name: labelSbomType, Value: word})
		}
	}
	return distinct.Items(lifecycle), labels
}

// NewSbom returns the SBOM of a document, without an ID and without elements.
func NewSbom(d *graph.Document) *Object {
	name := cmp.Or(graph.LabelValue(d.Labels, labelSbomName), strings.TrimSpace(d.Name))
	o := New(Sbom, "name", name, "comment", graph.LabelValue(d.Labels, labelSbomComment))
	for _, word := range sbomTypes(d) {
		o.Add("software_sbomType", word)
	}
	return o
}

// sbomTypes returns the SBOM types for the phases of a document.
func sbomTypes(d *graph.Document) (types []string) {
	exact := slices.DeleteFunc(spdx.LabelValues(d.Labels, labelSbomType), func(word string) bool {
		return phases().toGraph(word) != operations
	})
	for _, phase := range d.Phases {
		if phase == operations && len(exact) > 0 {
			types = append(types, exact...)
		} else if word := phases().toSPDX(phase); word != "" {
			types = append(types, word)
		}
	}
	return distinct.Items(types)
}

// ListVersions returns a label for each version of the licence list that the
// expressions among some objects name.
func ListVersions(objects []*Object) (labels []graph.Label) {
	for _, o := range objects {
		if version := o.Text("simplelicensing_licenseListVersion"); version != "" {
			// SPDX 2 gives the major and the minor version.
			labels = append(labels, graph.Label{Name: spdx.LabelLicenseListVersion,
				Value: strings.TrimSuffix(version, ".0")})
		}
	}
	return distinct.Items(labels)
}

// ListVersion returns the version of the licence list as an expression names it, if
// the labels give just one and it is valid.
func ListVersion(labels []graph.Label) string {
	versions := spdx.LabelValues(labels, spdx.LabelLicenseListVersion)
	if len(versions) != 1 || !semanticVersion().MatchString(versions[0]+".0") {
		return ""
	}
	return versions[0] + ".0"
}

// ReadDocument reads, from some of the objects, all that they say apart from the
// components and their edges. Those are read already, and Locals is filled.
func (x *Index) ReadDocument(objects []*Object) graph.Document {
	d := x.Header(x.Document)
	subject := x.Subject(x.Document)
	d.Roots = subject.Roots
	d.Phases = subject.Phases
	d.Labels = slices.Concat(d.Labels, subject.Labels, ListVersions(objects))
	x.readStatements(&d, objects)
	return d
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
