package cyclonedx

import (
	"slices"
	"time"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

// The keys of the members that have fields in the graph. The items of the first two
// are also kept as copies.
const (
	Vulnerabilities = "vulnerabilities"
	Annotations     = "annotations"
	References      = "externalReferences"
	Licenses        = "metadata.licenses"
)

// The keys of the sections, which are objects of lists.
const (
	Declarations = "declarations"
	Definitions  = "definitions"
)

const (
	// Annotator is the key of an annotation's annotator, if that says more than the graph holds.
	Annotator = "annotator" + Details
	// Manufacture is the key of the root's manufacturer in its place before version 1.6.
	Manufacture = "metadata.manufacture"
	// ManufactureHint is the key that says that the source has the root's manufacturer there.
	ManufactureHint = loss.Spelling + Manufacture
)

// Document reads all of a document but its components, dependencies and
// compositions. Each item of a list such as services is an extension of its own,
// so that merged documents have one list.
func (r *Reader) Document(n parse.Node) graph.Document {
	d := decoder{Reader: r, owner: schema.Lookup("bom"), fitter: schema.Fitter{Refs: r.Refs}}
	doc := graph.Document{ID: n.Get("serialNumber").Text(), Revision: revision(n.Get("version"))}
	if doc.ID != "" && !uuidURN().MatchString(doc.ID) {
		n.Get("serialNumber").Warnf("unknown-value",
			"%.200q is no serial number, and CycloneDX output gets one that is made from it; write urn:uuid:<UUID>",
			doc.ID)
	}
	for key, member := range n.Fields() {
		switch key {
		case "$schema", "bomFormat", "specVersion", "serialNumber", "version":
		case "components", "dependencies", "compositions":
		case "metadata":
			d.metadata(&doc, member)
		case Vulnerabilities:
			doc.Vulnerabilities = d.vulnerabilities(member)
		case Annotations:
			doc.Annotations = d.annotations(member, SelfLink(&doc))
		case References:
			for _, w := range Items(each(member, d.reference)) {
				addDocumentReference(&doc, w)
			}
			d.finish(key, member)
		case Declarations, Definitions:
			d.keepSection(key, key, member)
		default:
			d.keepItems(key, member)
		}
	}
	takeDocumentProperties(&doc)
	doc.Extensions = d.extensions
	return doc
}

// keepItems keeps each item of a list as an extension, and any other member whole.
func (d *decoder) keepItems(key string, n parse.Node) {
	if !slices.Contains(ItemKeys, key) {
		d.keepMember(key, n, "bom")
		return
	}
	items, _ := d.fitter.Fit(n, d.owner.Member(key)).(schema.List)
	for _, item := range items {
		d.keep(key, item)
	}
}

// keepSection keeps each list of a section as an extension, which a merge can join
// with that of another document.
func (d *decoder) keepSection(path, typeName string, n parse.Node) {
	for key, member := range n.Fields() {
		if path == Declarations && key == "targets" {
			d.keepSection(path+"."+key, key, member)
		} else {
			d.keepMember(path+"."+key, member, typeName)
		}
	}
}

// keepCopy keeps an item whose facts are in the document's field of the same name.
func (d *decoder) keepCopy(key string, item []byte) {
	copied := graph.Extension{Standard: Standard, Key: key, Value: item, Version: d.Version.String(), CopyOf: key}
	d.extensions = append(d.extensions, copied)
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
			d.tools(doc, member)
		case "licenses":
			doc.Licenses = convert((*[]cdx.LicenseChoice)(d.licenses(member, false)), licenseOf)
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
	t := readTime(n, text)
	if !t.IsZero() && text != t.Format(time.RFC3339Nano) {
		d.note(formatting)
	}
	return t
}

// readTime reads the text of a node, and reports a time that the graph cannot hold.
func readTime(n parse.Node, text string) time.Time {
	if text == "" {
		return time.Time{}
	}
	t, ok := timestamp.Parse(text)
	switch {
	case !ok:
		n.Warnf("bad-date", "%q is no date that has one meaning, and is left out; write it as 2024-01-31T12:00:00Z",
			text)
		n.Lose("", "the date is not understood")
		return time.Time{}
	case t.IsZero():
		n.Warnf("bad-date", "%q is a program's value for no time, and is left out; state the time, or remove it", text)
		n.Lose("", "the date is a placeholder")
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

// AdoptManufacture makes metadata.manufacture the manufacturer of a root that has
// none. The extension stays only if it says more than that.
func AdoptManufacture(doc *graph.Document, root *graph.Component) {
	i := slices.IndexFunc(doc.Extensions, func(e graph.Extension) bool { return e.Key == Manufacture })
	if i < 0 || !root.Manufacturer.IsZero() {
		return
	}
	var d decoder
	root.Manufacturer = organization(d.entity(schema.Parse(doc.Extensions[i].Value)))
	hint := doc.Extensions[i]
	hint.Key, hint.Value = ManufactureHint, schema.JSON(true)
	if d.remainder == details {
		doc.Extensions = append(doc.Extensions, hint)
	} else {
		doc.Extensions[i] = hint
	}
}
