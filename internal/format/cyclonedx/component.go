package cyclonedx

import (
	"slices"
	"strings"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// Component reads a component, and returns the components nested in it unread.
// Its ID is its bom-ref, if it has one.
func (r *Reader) Component(n parse.Node) (c *graph.Component, nested []parse.Node) {
	c, nested = r.component(n)
	c.Labels = withoutCarried(c.Labels, func(e loss.Entry) bool { return r.Carried.Add(c, e) })
	if c.Name == "" && !n.Get("name").Exists() {
		n.Warnf("missing-name", "the component has no name; give it one")
	}
	return c, nested
}

// component leaves carried entries among the labels.
func (r *Reader) component(n parse.Node) (c *graph.Component, nested []parse.Node) {
	d := decoder{Reader: r, owner: schema.Lookup("component")}
	var w cdx.Component
	for key, member := range n.Fields() {
		if key == "components" {
			w.Components, nested = d.nested(member)
		} else {
			d.member(&w, key, member)
			d.finish(key, member)
		}
	}
	// These are read in the light of other members.
	if w.Author != "" {
		d.keepAuthor(&w, n)
	}
	if w.SWID != nil {
		d.swid(&w, n.Get("swid"))
	}
	c = new(Facts(&w))
	if w.Evidence != nil {
		d.identities(c, n.Get("evidence").Get("identity"))
	}
	c.Extensions = d.extensions
	c.Address = c.ID
	c.Origin = n.Position()
	return c, nested
}

func withoutCarried(labels []graph.Label, add func(loss.Entry) bool) []graph.Label {
	labels = slices.DeleteFunc(labels, func(l graph.Label) bool { return add(loss.Entry(l)) })
	if len(labels) == 0 {
		return nil
	}
	return labels
}

func (d *decoder) member(w *cdx.Component, key string, n parse.Node) {
	switch key {
	case "bom-ref":
		w.BOMRef = n.Text()
	case "type":
		w.Type = cdx.ComponentType(word(n, "componentType"))
	case "group":
		w.Group = n.Text()
	case "name":
		w.Name = n.Text()
	case "version":
		w.Version = n.Text()
	case "purl":
		w.PackageURL = packageURL(n)
	case "cpe":
		w.CPE = platformName(n)
	case "omniborId":
		w.OmniborID = Pointer(n.Texts())
	case "swhid":
		w.SWHID = Pointer(n.Texts())
	case "supplier":
		w.Supplier = d.entity(n)
	case "manufacturer":
		w.Manufacturer = d.entity(n)
	case "publisher":
		w.Publisher = n.Text()
	case "author":
		w.Author = n.Text()
	case "authors":
		w.Authors = each(n, d.contact)
	case "description":
		w.Description = n.Verbatim()
	case "copyright":
		w.Copyright = n.Verbatim()
	case "scope":
		w.Scope = cdx.Scope(word(n, "componentScope"))
	case "tags":
		w.Tags = Pointer(n.Texts())
	case "hashes":
		w.Hashes = each(n, d.hash)
	case "licenses":
		w.Licenses = d.licenses(n, true)
	case "externalReferences":
		w.ExternalReferences = each(n, d.reference)
	case "properties":
		w.Properties = each(n, d.property)
	case "modified":
		w.Modified = d.flag(n, key)
	case "isExternal":
		w.IsExternal = d.flag(n, loss.Spelling+key) // false is the default
	case "versionRange":
		w.VersionRange = n.Text()
	case "swid":
		w.SWID = &cdx.SWID{}
	case "pedigree":
		w.Pedigree = d.pedigree(n)
	case "evidence":
		w.Evidence = d.evidence(n)
	default:
		d.keepMember(key, n, "component")
	}
}

// keepAuthor deals with author, which gave way to authors in version 1.6.
func (d *decoder) keepAuthor(w *cdx.Component, n parse.Node) {
	switch {
	case w.Authors != nil:
		d.keepMember("author", n.Get("author"), "component")
	case d.Version >= schema.V16:
		d.keep(loss.Spelling+"author", w.Author)
	}
}

// word reads a word of an enumeration, and keeps one that is not in it.
func word(n parse.Node, enumeration string) string {
	text := n.Text()
	newest := schema.Target{Version: schema.V17}
	if lower := strings.ToLower(text); text == "" || newest.Allows(enumeration, lower) {
		return lower
	}
	n.Warnf("unknown-value", "CycloneDX has no %s %q; use one of its own", n.Key(), text)
	return text
}

func packageURL(n parse.Node) string {
	text := n.Text()
	if text != "" && !purl.Valid(text) {
		_, err := purl.Parse(text)
		n.Warnf("bad-purl", "%q is no package URL: %v; correct it", text, err)
	}
	return text
}

func platformName(n parse.Node) string {
	text := n.Text()
	if text != "" && !(schema.Target{}).TakesCPE(text) {
		n.Warnf("bad-cpe", "%q is no CPE; write it as cpe:2.3:a:vendor:product:version:*:*:*:*:*:*:*", text)
	}
	return text
}

// flag reads a boolean. It keeps false as an extension: to the graph, it would mean unknown.
func (d *decoder) flag(n parse.Node, keyOfFalse string) *bool {
	switch value := d.fitter.Fit(n, d.owner.Member(n.Key())); value {
	case schema.Literal("true"):
		return new(true)
	case schema.Literal("false"):
		d.keep(keyOfFalse, value)
	}
	return nil
}

// nested tells a component's own files from the components inside it.
func (d *decoder) nested(n parse.Node) (files *[]cdx.Component, others []parse.Node) {
	files = each(n, func(item parse.Node) (file cdx.Component, ok bool) {
		if !isPlainFile(item) {
			others = append(others, item)
			return file, false
		}
		hashes := item.Get("hashes")
		file = cdx.Component{Name: item.Get("name").Text(), Hashes: each(hashes, d.hash)}
		if d.remainder == unknownKeys {
			d.fitter.Fit(hashes, d.owner.Member("hashes"))
		}
		d.remainder = nothing
		return file, true
	})
	return files, others
}

func isPlainFile(n parse.Node) bool {
	if kind := n.Get("type"); kind.Kind() != parse.String || kind.Text() != string(cdx.ComponentTypeFile) {
		return false
	}
	for key := range n.Fields() {
		if key != "type" && key != "name" && key != "hashes" {
			return false
		}
	}
	return true
}

func (d *decoder) hash(n parse.Node) (h cdx.Hash, ok bool) {
	for key, member := range n.Fields() {
		switch key {
		case "alg":
			h.Algorithm = cdx.HashAlgorithm(member.Text())
		case "content":
			h.Value = member.Text()
		default:
			d.note(unknownKeys)
		}
	}
	if h == (cdx.Hash{}) {
		return h, false
	}
	switch read := digest.New(string(h.Algorithm), h.Value); {
	case !digest.Valid(read):
		n.Warnf("bad-hash", "%q is no %s hash in hexadecimal; correct it, or remove it", h.Value, h.Algorithm)
	case read.Value != h.Value:
		d.note(formatting)
	}
	return h, true
}

func (d *decoder) reference(n parse.Node) (r cdx.ExternalReference, ok bool) {
	for key, member := range n.Fields() {
		switch key {
		case "type":
			r.Type = cdx.ExternalReferenceType(word(member, "externalReferenceType"))
		case "url":
			r.URL = member.Text()
			if valid, _ := schema.URL(r.URL); valid != r.URL {
				member.Warnf("bad-url", "%q is no valid URL, and consumers refuse it; correct it", r.URL)
			}
		case "comment":
			r.Comment = member.Verbatim()
		case "hashes":
			r.Hashes = each(member, d.hash)
		default:
			d.other(member, "externalReference")
		}
	}
	return r, r != cdx.ExternalReference{}
}

func (d *decoder) property(n parse.Node) (p cdx.Property, ok bool) {
	for key, member := range n.Fields() {
		switch key {
		case "name":
			p.Name = member.Verbatim()
		case "value":
			p.Value = member.Verbatim()
		default:
			d.note(unknownKeys)
		}
	}
	return p, p != cdx.Property{}
}

func (d *decoder) entity(n parse.Node) *cdx.OrganizationalEntity {
	var e cdx.OrganizationalEntity
	if n.Kind() == parse.String {
		n.Warnf("wrong-type", "%q is text, and is read as a name; make it {\"name\": ...}", n.Key())
		return &cdx.OrganizationalEntity{Name: n.Text()}
	}
	for key, member := range n.Fields() {
		switch key {
		case "name":
			e.Name = member.Text()
		case "url":
			e.URL = Pointer(member.Texts())
		case "contact":
			e.Contact = each(member, d.contact)
		default:
			d.other(member, "entity")
		}
	}
	return &e
}

func (d *decoder) contact(n parse.Node) (c cdx.OrganizationalContact, ok bool) {
	if n.Kind() == parse.String {
		n.Warnf("wrong-type", "a person is text, and is read as a name; make it {\"name\": ...}")
		return cdx.OrganizationalContact{Name: n.Text()}, n.Text() != ""
	}
	for key, member := range n.Fields() {
		switch key {
		case "name":
			c.Name = member.Text()
		case "email":
			c.Email = member.Text()
		case "phone":
			c.Phone = member.Text()
		default:
			d.other(member, "contact")
		}
	}
	return c, c != cdx.OrganizationalContact{}
}

func (d *decoder) pedigree(n parse.Node) *cdx.Pedigree {
	var p cdx.Pedigree
	for key, member := range n.Fields() {
		switch key {
		case "notes":
			p.Notes = member.Verbatim()
		case "ancestors":
			p.Ancestors = each(member, d.ancestor)
			d.finish("pedigree.ancestors", member)
		default:
			d.keepMember("pedigree."+key, member, "pedigree")
		}
	}
	return &p
}

func (d *decoder) ancestor(n parse.Node) (w cdx.Component, ok bool) {
	for key, member := range n.Fields() {
		switch key {
		case "type", "group", "name", "version", "purl":
			d.member(&w, key, member)
		default:
			d.other(member, "component")
		}
	}
	return w, n.Kind() == parse.Map
}

func (d *decoder) evidence(n parse.Node) *cdx.Evidence {
	var e cdx.Evidence
	for key, member := range n.Fields() {
		switch key {
		case "licenses":
			e.Licenses = d.licenses(member, false)
		case "copyright":
			e.Copyright = each(member, func(item parse.Node) (cdx.Copyright, bool) {
				item.Known("text")
				text := item.Get("text").Verbatim()
				return cdx.Copyright{Text: text}, text != ""
			})
		case "identity": // see identities
		default:
			d.keepMember("evidence."+key, member, "evidence")
		}
		d.finish("evidence."+key, member)
	}
	return &e
}
