package spdx3

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// MaxExpansion bounds the bytes that references may add to a document when they
// are written out: those of licence sets, and those of shared values.
const MaxExpansion = 64 << 20

// Index finds the objects of one document, and reads what they mean. Reading
// marks an object as Understood if nothing of it is left over.
type Index struct {
	// Objects are the decoded elements and CreationInfos, in the order of the file.
	Objects []*Object
	ByID    map[string]*Object
	// Components holds the graph's ID for the spdxId of each component.
	Components map[string]string
	// Locals holds, by spdxId, each vulnerability, snippet and annotation that the
	// graph's fields hold.
	Locals map[string]Local
	// Imported holds the IDs of the elements that are defined in other documents.
	Imported  map[string]bool
	Document  *Object
	Namespace Namespace
	// Excess is the object at which MaxExpansion, or the depth of licence sets,
	// was exceeded.
	Excess *Object

	expansion   int
	terms       map[string]*term
	parties     map[*Object]graph.Party
	customIDs   distinct.IDs
	textsByName map[string]*Object
}

// Local is an element other than a component that the graph's fields hold.
type Local struct {
	Class string
	// ID is its LocalID, which may be empty.
	ID string
}

// NewIndex returns an index of the given objects.
func NewIndex(byID map[string]*Object) *Index {
	return &Index{
		ByID:       byID,
		Components: map[string]string{},
		Locals:     map[string]Local{},
		Imported:   map[string]bool{},
		terms:      map[string]*term{},
		parties:    map[*Object]graph.Party{},
	}
}

// Ref returns what the graph calls the element of that ID, or false if the graph's
// fields cannot refer to it.
func (x *Index) Ref(id string) (graph.Ref, bool) {
	if local := cmp.Or(x.Components[id], x.Locals[id].ID); local != "" {
		return graph.Ref{ID: local}, true
	}
	if x.Imported[id] && x.ByID[id] == nil {
		return graph.Ref{URI: id}, true
	}
	return graph.Ref{}, id == x.Document.ID
}

// countExpansion adds the bytes by which an object grows, and sets Excess if they
// are too many.
func (x *Index) countExpansion(o *Object, bytes int) {
	x.expansion += bytes
	if x.expansion > MaxExpansion && x.Excess == nil {
		x.Excess = o
	}
}

// inline puts each value that is named by a blank node in the place where it is
// used, and returns the objects that stand alone.
func (x *Index) inline(objects []*Object) []*Object {
	var elements, values []*Object
	for _, o := range objects {
		if o.Is(Element) || o.Class == CreationInfo {
			x.inlineValues(o)
			elements = append(elements, o)
		} else {
			values = append(values, o)
		}
	}
	for _, o := range values {
		delete(x.ByID, o.ID)
		if !o.Understood {
			o.Node.Lose("", "no element uses this "+o.Class)
		}
	}
	return elements
}

// inlineValues recurses only as deep as the model nests values, which is twice.
func (x *Index) inlineValues(o *Object) {
	c := model().classes[o.Class]
	for i := range o.Members {
		m := &o.Members[i]
		p := c.properties[m.Key]
		if p.nests && m.Object == nil {
			x.inlineValue(o, m, p.kind)
		}
		if m.Object != nil {
			x.inlineValues(m.Object)
		}
	}
	o.Remove(func(m Member) bool {
		if m.Object != nil {
			return m.Object.Missing() != ""
		}
		p := c.properties[m.Key]
		if p.nests {
			at := o.Node.Get(m.Key)
			at.Warnf("bad-value", "%q is no %s of this document, and is left out; put the object here", m.Text, p.kind)
			at.Lose("", "the value is not an object")
		}
		return p.nests
	})
}

// inlineValue replaces the ID in a member with a copy of the value that it names.
func (x *Index) inlineValue(owner *Object, m *Member, class string) {
	value := x.ByID[m.Text]
	if !value.Is(class) || value.Missing() != "" {
		return
	}
	value.Understood = true
	if x.Excess == nil {
		x.countExpansion(owner, len(value.JSON()))
	}
	if x.Excess == nil {
		m.Object = &Object{Class: value.Class, Members: slices.Clone(value.Members), Node: value.Node}
		m.Text = ""
	}
}
