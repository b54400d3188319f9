package spdx3

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// decoder turns JSON-LD into flat objects whose properties and values are those
// of the 3.0.1 model. Whatever it cannot repair, it reports and leaves out.
type decoder struct {
	objects []*Object
	byID    map[string]*Object
	// prefixes are the namespaces that the context abbreviates.
	prefixes map[string]string
	// contents caches the JSON of the objects whose ID came twice.
	contents map[string]string
	// anonymous holds the IDs given to objects that had none, by their JSON.
	anonymous map[string]string
	renamed   distinct.IDs
	// members is a stack of the members of the objects that are being decoded,
	// which lets each object get a slice of its exact size.
	members []Member
}

// Decode returns the elements and CreationInfos of a document, or of a list.
func Decode(root parse.Node) *Index {
	d := decoder{
		byID:      map[string]*Object{},
		prefixes:  contextPrefixes(root),
		contents:  map[string]string{},
		anonymous: map[string]string{},
	}
	list := root
	if root.Get("@graph").Kind() != parse.Missing {
		root.Known("@context", "@graph")
		list = root.Get("@graph")
	}
	for n := range list.Items() {
		if o := d.object(n, ""); o != nil {
			d.register(o)
		}
	}
	x := NewIndex(d.byID)
	x.Objects = x.inline(d.objects)
	return x
}

func contextPrefixes(root parse.Node) map[string]string {
	prefixes := map[string]string{}
	for context := range root.Get("@context").Items() {
		if context.Kind() != parse.Map {
			continue
		}
		for prefix, namespace := range context.Fields() {
			if namespace.Kind() == parse.String {
				prefixes[prefix] = namespace.Text()
			}
		}
	}
	return prefixes
}

// object decodes a mapping. Its class is the implied one if it names none.
func (d *decoder) object(n parse.Node, implied string) *Object {
	o := d.identify(n)
	c := model().classes[cmp.Or(o.Class, implied)]
	if c == nil && implied == "extension_Extension" && IsIRI(o.Class) {
		return o
	}
	if c == nil {
		c = model().loose[looseName(o.Class)]
	}
	if c != nil && c.abstract && isLicenseByName(o, c) {
		mendLicense(o, c)
		return o
	}
	if c == nil || c.abstract {
		reportUnknownType(o)
		return nil
	}
	o.Class = c.name
	if members := namespaceAsKey(o); members != nil {
		warnOfMending(o, "the prefix is given as a key", `use the keys "prefix" and "namespace"`)
		o.Members = members
		return o
	}
	d.properties(o, c)
	mendActor(o)
	mendFileHashes(o)
	mendSpecVersion(o)
	if key := o.Missing(); key != "" {
		n.Warnf("missing-key", "this %s lacks %q, which SPDX requires; add it", o.Class, key)
	}
	return o
}

// identify returns an object with only its ID, and its class as it is written.
func (d *decoder) identify(n parse.Node) *Object {
	o := &Object{Node: n}
	var nodeID string
	for key, value := range n.Fields() {
		switch key {
		case "type", "@type":
			for name := range value.Items() {
				o.Class = cmp.Or(o.Class, name.Text())
			}
		case "spdxId":
			o.ID = d.expand(value.Text())
		case "@id":
			nodeID = d.expand(value.Text())
		}
	}
	if o.ID == "" || o.Class == CreationInfo && nodeID != "" {
		o.ID = nodeID
	}
	return o
}

func reportUnknownType(o *Object) {
	if o.Node.Kind() != parse.Map {
		return // reading its fields has reported the wrong type
	}
	o.Node.Warnf("unknown-type", "the type %q is none of SPDX %s, and the object is left out; %s",
		o.Class, Version, suggest.Or("give it one", o.Class, model().concrete))
	o.Node.Lose("", "the type "+strconv.Quote(o.Class)+" is unknown")
}

// isFramingKey reports whether any object may have a key, whatever its class.
func isFramingKey(key string) bool {
	switch key {
	case "type", "@type", "spdxId", "@id", "@context", "creationInfo":
		return true
	}
	return false
}

func (d *decoder) properties(o *Object, c *class) {
	start := len(d.members)
	filled := make([]*property, 0, 16)
	for key, values := range o.Node.Fields() {
		p := c.properties[key]
		if p == nil && isFramingKey(key) {
			continue
		}
		if p == nil {
			p = c.loose[looseName(key)]
		}
		if p == nil {
			values.Unknown(append([]string{"type", "spdxId", "@id"}, c.keys...))
			continue
		}
		// One property may come under two spellings.
		isFilled := slices.Contains(filled, p)
		if !isFilled {
			filled = append(filled, p)
		}
		for n := range values.Items() {
			if isFilled && !p.list {
				values.Warnf("bad-value", "%q has several values, and the first is used; remove the others", key)
				values.Lose("", "only one value is allowed")
				break
			}
			if m, ok := d.member(p, n, values); ok {
				d.members = append(d.members, m)
			}
			isFilled = true
		}
	}
	o.Members = slices.Clone(d.members[start:])
	d.members = d.members[:start]
}

// member decodes the value n, which is the node field or one of its items.
func (d *decoder) member(p *property, n, field parse.Node) (Member, bool) {
	m := Member{Key: p.key}
	isMap := n.Kind() == parse.Map
	switch {
	case isMap && n.Get("@value").Exists():
		n = n.Get("@value")
	case isMap && (p.refers || p.nests):
		return d.nested(p, n)
	}
	if n.Kind() >= parse.List {
		n.Verbatim() // reports the wrong type
		return m, false
	}
	if p.refers || p.nests {
		m.Text = d.expand(n.Text())
		return m, m.Text != ""
	}
	text, want := p.scalar(n)
	if want == "" {
		m.Text = text
		return m, true
	}
	remedy := suggest.Or("make it "+want, n.Text(), p.words)
	field.Warnf("bad-value", "%q is no value for %q; %s", n.Text(), p.key, remedy)
	if p.kind == "algorithm" {
		// The hash stays in the graph as it was written.
		d.members = append(d.members, Member{Key: "comment", Text: n.Text()})
	} else {
		field.Lose("", strconv.Quote(n.Text())+" is not "+want)
	}
	// A required word falls back to "other", where the vocabulary has that.
	m.Text = "other"
	return m, p.minCount > 0 && slices.Contains(p.words, m.Text)
}

// nested decodes an object that stands where it is used.
func (d *decoder) nested(p *property, n parse.Node) (Member, bool) {
	m := Member{Key: p.key}
	if id, ok := bareReference(n); ok {
		m.Text = d.expand(id)
		return m, m.Text != ""
	}
	implied := p.kind
	if implied == "IntegrityMethod" {
		implied = "Hash"
	}
	o := d.object(n, implied)
	switch {
	case o == nil:
	case p.refers && (o.Is(Element) || o.Class == CreationInfo):
		m.Text = d.register(o)
		return m, true
	case model().classes[o.Class] == nil:
		m.Object = o
	case !o.Is(p.kind):
		n.Warnf("bad-value", "%q holds a %s, which is left out; make it a %s", p.key, o.Class, p.kind)
		n.Lose("", "the object is no "+p.kind)
	case o.Missing() != "":
		n.Lose("", "the "+o.Class+" lacks "+o.Missing())
	default:
		m.Object = o
		if o.ID != "" && d.byID[o.ID] == nil {
			// Other elements may name it too.
			shared := &Object{Class: o.Class, ID: o.ID, Members: slices.Clone(o.Members), Node: n, Understood: true}
			d.register(shared)
		}
		o.ID = ""
	}
	return m, m.Object != nil
}

// bareReference reads {"@id": "x"}, which is JSON-LD's long way to say "x".
func bareReference(n parse.Node) (id string, ok bool) {
	for key, value := range n.Fields() {
		if key != "@id" && key != "spdxId" {
			return "", false
		}
		id, ok = value.Text(), true
	}
	return id, ok
}

// expand undoes the context's abbreviations, and shortens the predefined elements.
func (d *decoder) expand(id string) string {
	if len(d.prefixes) > 0 {
		prefix, rest, hasPrefix := strings.Cut(id, ":")
		if hasPrefix && d.prefixes[prefix] != "" && !strings.HasPrefix(rest, "//") {
			id = d.prefixes[prefix] + rest
		}
	}
	isTermOfSPDX := strings.HasPrefix(id, "https://spdx.org/rdf/") || strings.HasPrefix(id, "spdx:")
	isBareLicense := strings.HasSuffix(id, "License") && !strings.Contains(id, ":")
	if !isTermOfSPDX && !isBareLicense {
		return id
	}
	for _, name := range []string{None, NoAssertion, NoLicense, NoAssertionLicense, spdxOrganization} {
		if looseName(id) == looseName(name) {
			return name
		}
	}
	return id
}

// register adds an object to the document, and returns its ID. An element that
// is written out at each use is added once.
func (d *decoder) register(o *Object) string {
	if IndividualClass(o.ID) != "" {
		return o.ID
	}
	if o.ID == "" {
		content := string(o.JSON())
		if id := d.anonymous[content]; id != "" {
			return id
		}
		o.ID = d.freeID("_:" + o.Class)
		d.anonymous[content] = o.ID
	}
	if earlier := d.byID[o.ID]; earlier != nil {
		if d.contents[o.ID] == "" {
			d.contents[o.ID] = string(earlier.JSON())
		}
		switch {
		case len(o.Members) == 0 || d.contents[o.ID] == string(o.JSON()):
			return o.ID
		case len(earlier.Members) == 0: // the earlier one was only a forward reference
			*earlier = *o
			delete(d.contents, o.ID)
			return o.ID
		}
		id := d.freeID(o.ID)
		o.Node.Warnf("repeated-id", "this %s has the id %q of an earlier element, and gets %q; make the ids unique",
			o.Class, o.ID, id)
		o.ID = id
	}
	d.byID[o.ID] = o
	d.objects = append(d.objects, o)
	return o.ID
}

func (d *decoder) freeID(wanted string) string {
	for {
		if id := d.renamed.Reserve(wanted); d.byID[id] == nil {
			return id
		}
	}
}
