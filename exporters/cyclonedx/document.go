package cyclonedx

import (
	"reflect"
	"slices"
	"strconv"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
)

// document returns the whole document, whose long lists are streams.
func (w *writer) document(d *graph.Document) *schema.Object {
	withRefs := *d
	withRefs.Roots = w.refsOf(d.Roots)
	bom := w.head(&withRefs)
	x := w.newExtender("", func(probe *schema.Object) *schema.Object {
		read := w.readDocument(probe, nil)
		return w.head(&read)
	})
	x.extend(bom, slices.DeleteFunc(slices.Clone(d.Extensions), hasOwnWriter))
	x.addTools(bom, d)
	x.addStatements(bom, d)
	x.addItems(bom, d.Extensions)
	isMoved := w.moveManufacturer(bom, d)

	otherRefs := map[string]bool{}
	kept := w.readDocument(bom, otherRefs)
	w.readManufacturer(&kept, isMoved)
	x.planDependencies(d, &kept, otherRefs)
	w.planLinkReferences(d, &kept)
	if w.root != nil {
		kept.Roots = []string{w.root.ref}
	} else {
		cyclonedx.TakeRoots(&kept, w.isComponent)
	}
	w.useTrueIDs(&kept)
	bom.Append("metadata.properties", schema.ListOf(asProperties(w.ledger.CarryDocument(d, &kept)))...)
	x.explain()

	if w.root != nil {
		bom.Set("metadata.component", w.component(w.root))
	}
	bom.Set("components", w.stream(w.top))
	if w.hasEntries() {
		bom.Set("dependencies", w.entries())
	}
	bom.Append("compositions", w.compositions...)
	return bom
}

// useTrueIDs turns the bom-refs in what a reader gets into the IDs of their components.
func (w *writer) useTrueIDs(kept *graph.Document) {
	trueID := map[string]string{}
	for ref, n := range w.byAlteredRef {
		trueID[ref] = n.ID
	}
	renamed := graph.Graph{Document: *kept}
	renamed.Rename(trueID)
	*kept = renamed.Document
}

// moveManufacturer writes the root's manufacturer as metadata.manufacture, where the
// version has no other place or the source had it there, and reports whether it did.
func (w *writer) moveManufacturer(bom *schema.Object, d *graph.Document) bool {
	hint, hasHint := extension(d.Extensions, cyclonedx.ManufactureHint)
	hasDetails := bom.Get(cyclonedx.Manufacture) != nil
	staysThere := hasHint && (hasDetails || w.isCurrent(hint))
	if w.root == nil || w.root.Manufacturer.IsZero() || w.Version >= schema.V16 && !staysThere {
		return false
	}
	value := bom.Get(cyclonedx.Manufacture)
	if !hasDetails {
		value = w.entity(w.root.Manufacturer)
	}
	var read graph.Component
	probe := graph.Document{Extensions: []graph.Extension{w.extensionOf(cyclonedx.Manufacture, value)}}
	cyclonedx.AdoptManufacture(&probe, &read)
	if !reflect.DeepEqual(read.Manufacturer, w.root.Manufacturer) {
		return false
	}
	bom.Set(cyclonedx.Manufacture, value)
	return true
}

// readManufacturer does what the importer does if the root has no manufacturer, native or carried.
func (w *writer) readManufacturer(kept *graph.Document, isMoved bool) {
	if w.root == nil {
		return
	}
	isNative := w.Version >= schema.V16 && w.entity(w.root.Manufacturer) != nil
	isCarried := !w.ledger.Plain && !w.root.Manufacturer.IsZero()
	if isMoved || !isNative && !isCarried {
		var root graph.Component
		cyclonedx.AdoptManufacture(kept, &root)
		w.manufacture = root.Manufacturer
	}
}

func (w *writer) readDocument(bom *schema.Object, refs map[string]bool) graph.Document {
	reader := cyclonedx.Reader{Version: w.Version, Refs: refs}
	return reader.Document(schema.Parse(schema.JSON(bom)))
}

// header returns a document that has only its serial number and version.
func header(d *graph.Document) *schema.Object {
	return schema.NewObject("bom").
		Set("serialNumber", cyclonedx.SerialNumber(d.ID)).
		Set("version", schema.Literal(strconv.Itoa(max(d.Revision, 1))))
}

// head writes what the graph's own fields say of the document, less its tools and statements.
// The keys that name the format come first, where Dependency-Track looks for them.
func (e encoder) head(d *graph.Document) *schema.Object {
	bom := header(d).
		Set("$schema", "http://cyclonedx.org/schema/bom-"+e.Version.String()+".schema.json").
		Set("bomFormat", "CycloneDX").
		Set("specVersion", e.Version.String())
	bom.Set("metadata.timestamp", formatTime(d.Created))
	for _, phase := range d.Phases {
		phase = e.line(phase)
		switch {
		case e.Version < schema.V15 || phase == "":
		case e.Allows("phase", phase):
			bom.Append("metadata.lifecycles", schema.NewObject("lifecycle").Set("phase", phase))
		default:
			bom.Append("metadata.lifecycles", schema.NewObject("lifecycle").Set("name", phase))
		}
	}
	for _, author := range d.Authors {
		entity := e.entity(author)
		hasRoom := e.Version >= schema.V16 && bom.Get("metadata.manufacturer") == nil
		if author.Kind == graph.Organization && entity != nil && hasRoom {
			bom.Set("metadata.manufacturer", entity)
		} else if person, ok := e.contact(author); ok {
			bom.Append("metadata.authors", person)
		}
	}
	if supplier := e.entity(d.Supplier); supplier != nil {
		bom.Set("metadata.supplier", supplier)
	}
	if licenses := e.asOneList(e.licenses(d.Licenses, "")); licenses != nil {
		bom.Set(cyclonedx.Licenses, e.fitted(licenses, bom.Type().Member(cyclonedx.Licenses)))
	}
	properties := e.properties(cyclonedx.DocumentProperties(d))
	bom.Append("metadata.properties", schema.ListOf(cyclonedx.Items(properties))...)

	references := slices.Clone(d.References)
	for _, external := range d.ExternalDocuments {
		references = append(references, cyclonedx.DocumentReference(external))
	}
	bom.Append(cyclonedx.References, schema.ListOf(cyclonedx.Items(filterMap(references, e.reference)))...)
	return bom
}

// fitted turns a value of cyclonedx-go into what the target can hold of it, or nil.
func (e encoder) fitted(value any, m *schema.Member) any {
	fitter := schema.Fitter{Target: e.Target}
	return fitter.Fit(schema.Parse(schema.JSON(value)), m)
}

// formatTime returns "" for a time that is unknown or cannot be written.
func formatTime(t time.Time) string {
	t = t.UTC()
	if t.IsZero() || t.Year() <= 0 || t.Year() > 9999 {
		return ""
	}
	return t.Format(time.RFC3339Nano)
}

// hasOwnWriter tells the extensions that are not simply put at their path.
func hasOwnWriter(e graph.Extension) bool {
	switch cyclonedx.Path(e.Key) {
	case "metadata.tools", "dependencies", "compositions":
		return true
	}
	return cyclonedx.IsFlag(e) || slices.Contains(cyclonedx.ItemKeys, e.Key)
}

// addItems writes the lists of which each item is an extension.
func (x *extender) addItems(bom *schema.Object, extensions []graph.Extension) {
	for _, key := range cyclonedx.ItemKeys {
		own := slices.DeleteFunc(ofKey(extensions, key), func(e graph.Extension) bool { return e.CopyOf != "" })
		items, _ := x.fit(key, joined(own), bom.Type().Member(key)).(schema.List)
		bom.Append(key, items...)
	}
}
