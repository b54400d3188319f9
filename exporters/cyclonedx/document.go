package cyclonedx

import (
	"crypto/sha1"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
)

// document returns the whole document, whose long lists are streams.
func (w *writer) document(d *graph.Document) *schema.Object {
	bom := w.head(d)
	x := w.newExtender("", func(probe *schema.Object) *schema.Object {
		read := w.readDocument(probe, nil)
		return w.head(&read)
	})
	x.extend(bom, slices.DeleteFunc(slices.Clone(d.Extensions), hasOwnWriter))
	x.addLists(bom, d.Extensions)
	x.addTools(bom, d)

	otherRefs := map[string]bool{}
	kept := w.readDocument(bom, otherRefs)
	kept.Extensions = append(kept.Extensions, x.planDependencies(d, otherRefs)...)
	kept.Incomplete = w.completeness.Incomplete
	if w.root != nil {
		kept.Roots = []string{w.root.ID}
	}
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

func (w *writer) readDocument(bom *schema.Object, refs map[string]bool) graph.Document {
	reader := cyclonedx.Reader{Version: w.Version, Refs: refs}
	return reader.Document(schema.Parse(schema.JSON(bom)))
}

// head writes what the graph's own fields say of the document, less its tools.
// The keys that name the format come first, where Dependency-Track looks for them.
func (e encoder) head(d *graph.Document) *schema.Object {
	bom := schema.NewObject("bom").
		Set("$schema", "http://cyclonedx.org/schema/bom-"+e.Version.String()+".schema.json").
		Set("bomFormat", "CycloneDX").
		Set("specVersion", e.Version.String()).
		Set("serialNumber", serialNumber(d.ID)).
		Set("version", schema.Literal(strconv.Itoa(max(d.Revision, 1))))
	if created := d.Created.UTC(); !created.IsZero() && created.Year() > 0 && created.Year() <= 9999 {
		bom.Set("metadata.timestamp", created.Format(time.RFC3339Nano))
	}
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
	bom.Append("metadata.properties", schema.ListOf(cyclonedx.Items(e.properties(d.Labels)))...)
	return bom
}

var uuidURN = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?i:urn:uuid:)[[:xdigit:]]{8}(?:-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}$`)
})

// serialNumber makes a version 5 UUID of an ID that is no UUID URN.
func serialNumber(id string) string {
	if id == "" || uuidURN().MatchString(id) {
		return strings.ToLower(id)
	}
	const urlNamespace = "\x6b\xa7\xb8\x11\x9d\xad\x11\xd1\x80\xb4\x00\xc0\x4f\xd4\x30\xc8"
	sum := sha1.Sum([]byte(urlNamespace + id))
	sum[6] = sum[6]&0x0f | 0x50 // the version
	sum[8] = sum[8]&0x3f | 0x80 // the variant
	return fmt.Sprintf("urn:uuid:%x-%x-%x-%x-%x", sum[:4], sum[4:6], sum[6:8], sum[8:10], sum[10:16])
}

// lists are the members of which each item is an extension.
func lists() []string {
	return []string{"services", "externalReferences", "properties", "vulnerabilities", "annotations", "formulation",
		"citations"}
}

// hasOwnWriter tells the extensions that are not simply put at their path.
func hasOwnWriter(e graph.Extension) bool {
	switch e.Key {
	case cyclonedx.Tools, cyclonedx.LegacyTools, cyclonedx.NestedInRoot,
		cyclonedx.OtherDependencies, cyclonedx.OverruledEntries, cyclonedx.Compositions, cyclonedx.CompositionsHint:
		return true
	}
	return slices.Contains(lists(), e.Key)
}

func (x *extender) addLists(bom *schema.Object, extensions []graph.Extension) {
	for _, key := range lists() {
		bom.Set(key, x.fit(key, joined(extensions, key), bom.Type().Member(key)))
	}
}

// addTools keeps the source's form of the list, if the version has it.
func (x *extender) addTools(bom *schema.Object, d *graph.Document) {
	const path = "metadata.tools"
	hint, hasHint := extension(d.Extensions, cyclonedx.LegacyTools)
	legacy := x.Version < schema.V15 || hasHint && x.isCurrent(hint)
	set := schema.NewObject("toolSet")
	var detailed schema.List
	if e, ok := extension(d.Extensions, cyclonedx.Tools); ok {
		switch value := x.fit(e.Key, e.Value, bom.Type().Member(path)).(type) {
		case schema.List:
			detailed, legacy = value, true
		case *schema.Object:
			detailed, legacy = value.List("components"), false
			set.Set("services", value.Get("services"))
		}
	}
	tools := x.tools(d.Tools, detailed, legacy)
	if legacy {
		bom.Append(path, tools...)
		return
	}
	set.Append("components", tools...)
	if tools != nil || set.Get("services") != nil {
		bom.Set(path, set)
	}
}

// tools writes each tool as its source did, where that said more.
func (e encoder) tools(tools []graph.Tool, detailed schema.List, legacy bool) (items schema.List) {
	sources := map[graph.Tool]schema.List{}
	for _, item := range detailed {
		tool := cyclonedx.ToolOf(item.(*schema.Object))
		sources[tool] = append(sources[tool], item)
	}
	written := map[graph.Tool]bool{}
	for _, tool := range tools {
		tool = graph.Tool{Vendor: e.Text(tool.Vendor), Name: e.Text(tool.Name), Version: e.line(tool.Version)}
		if found := sources[tool]; len(found) > 0 {
			items = append(items, found[0])
			sources[tool] = found[1:]
		} else if (legacy || !written[tool] && tool.Name != "") && e.TakesVersion(tool.Version) {
			items = append(items, cyclonedx.ToolObject(tool, legacy))
			written[tool] = true
		}
	}
	return items
}
