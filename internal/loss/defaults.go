package loss

import (
	"slices"
	"strings"

	"github.com/go-json-experiment/json"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// defaultPrefix starts the name of an entry that holds a Default.
const defaultPrefix = Prefix + "default:"

// Default says once, for a whole document, what would otherwise be carried on most
// of its components: where the native fields read as one value, they mean another.
// A component for which that is wrong gets entries of its own.
type Default struct {
	Field DefaultField `json:"-"`
	Reads string       `json:"reads"`
	Means string       `json:"means"`
}

// DefaultField names a part of a component that a Default can be about.
type DefaultField string

// The fields that can have a default.
const (
	Type             DefaultField = "type"
	Usage            DefaultField = "usage"
	Dependencies     DefaultField = "dependencies"
	AuthorKind       DefaultField = "authors.kind"
	SupplierKind     DefaultField = "supplier.kind"
	ManufacturerKind DefaultField = "manufacturer.kind"
	EdgeClass        DefaultField = "edges.class"
	EdgeKind         DefaultField = "edges.kind"
	// Acknowledgement is "declared", or "" for licences that are [graph.License.Unlabelled].
	Acknowledgement DefaultField = "declaredLicenses.acknowledgement"
)

var defaultFields = []DefaultField{
	Type, Usage, Dependencies, AuthorKind, SupplierKind, ManufacturerKind, EdgeClass, EdgeKind, Acknowledgement,
}

const declared = "declared"

// UnlabelledLicenses is for a format that calls every stated licence declared.
var UnlabelledLicenses = Default{Field: Acknowledgement, Reads: declared}

// replace passes each of a component's values of the field through change. It
// copies a list before it changes an item, since the list may be shared.
func (f DefaultField) replace(c *graph.Component, change func(string) string) {
	changeKind := func(p *graph.Party) {
		if !p.IsZero() {
			p.Kind = graph.PartyKind(change(string(p.Kind)))
		}
	}
	switch f {
	case Type:
		c.Type = change(c.Type)
	case Usage:
		c.Usage = graph.Usage(change(string(c.Usage)))
	case Dependencies:
		c.Dependencies = graph.Completeness(change(string(c.Dependencies)))
	case SupplierKind:
		changeKind(&c.Supplier)
	case ManufacturerKind:
		changeKind(&c.Manufacturer)
	case AuthorKind:
		c.Authors = slices.Clone(c.Authors)
		for i := range c.Authors {
			changeKind(&c.Authors[i])
		}
	case EdgeClass:
		c.Edges = slices.Clone(c.Edges)
		for i, e := range c.Edges {
			c.Edges[i].Class = graph.ScopeClass(change(string(e.Class)))
		}
	case EdgeKind:
		c.Edges = slices.Clone(c.Edges)
		for i, e := range c.Edges {
			c.Edges[i].Kind = graph.EdgeKind(change(string(e.Kind)))
		}
	case Acknowledgement:
		c.DeclaredLicenses = slices.Clone(c.DeclaredLicenses)
		for i, l := range c.DeclaredLicenses {
			c.DeclaredLicenses[i].Unlabelled = change(acknowledgementOf(l)) == ""
		}
	}
}

func acknowledgementOf(l graph.License) string {
	if l.Unlabelled {
		return ""
	}
	return declared
}

func (d Default) apply(c *graph.Component) {
	d.Field.replace(c, func(value string) string {
		if value == d.Reads {
			return d.Means
		}
		return value
	})
}

// Pays reports whether the default saves entries, given that the format writes
// each value that is d.Means so that it reads as d.Reads.
func (d Default) Pays(g *graph.Graph) bool {
	saved, added := 0, 0
	count := func(value string) string {
		switch value {
		case d.Means:
			saved++
		case d.Reads:
			added++
		}
		return value
	}
	for _, c := range g.Components {
		scratch := *c
		d.Field.replace(&scratch, count)
	}
	if d == UnlabelledLicenses {
		return saved > 0 // the label is no field, so nothing but a default keeps it
	}
	return saved > added+1
}

func (d Default) entry() Entry {
	return Entry{Name: defaultPrefix + string(d.Field), Value: encodeJSON(d)}
}

func parseDefault(e Entry) (Default, bool) {
	name, ok := strings.CutPrefix(e.Name, defaultPrefix)
	if !ok {
		return Default{}, false
	}
	name, _, _ = strings.Cut(name, "#")
	d := Default{Field: DefaultField(name)}
	err := json.Unmarshal([]byte(e.Value), &d, json.RejectUnknownMembers(true))
	return d, err == nil && slices.Contains(defaultFields, d.Field)
}

// UseDefault makes a default hold for the document, unless carrying is off or an
// earlier default is about the same value. It is called before anything is carried.
func (l *Ledger) UseDefault(d Default) {
	taken := slices.ContainsFunc(l.defaults, func(other Default) bool {
		return other.Field == d.Field && other.Reads == d.Reads
	})
	if !l.Plain && !taken {
		l.defaults = append(l.defaults, d)
	}
}

// UseDefaults calls UseDefault for each default that pays.
func (l *Ledger) UseDefaults(g *graph.Graph, defaults ...Default) {
	for _, d := range defaults {
		if !l.Plain && d.Pays(g) {
			l.UseDefault(d)
		}
	}
}

// CarryWith is Carry with a default that holds for this component alone.
func (l *Ledger) CarryWith(d Default, c, kept *graph.Component) []Entry {
	if l.Plain {
		return l.Carry(c, kept)
	}
	read := *kept
	d.apply(&read)
	return append(l.Carry(c, &read), d.entry())
}

// withDefaults returns what a reader makes of a component's native fields. The result
// is good until the next call.
func (l *Ledger) withDefaults(kept *graph.Component) *graph.Component {
	if len(l.defaults) == 0 {
		return kept
	}
	l.scratch = *kept
	for _, d := range l.defaults {
		if d.Field != Acknowledgement {
			d.apply(&l.scratch)
		}
	}
	return &l.scratch
}

// labelException returns the entry of a component whose licences are labelled as
// declared, in a document whose licences are not.
func (l *Ledger) labelException(c *graph.Component) (Entry, bool) {
	isLabelled := len(c.DeclaredLicenses) > 0 && !c.DeclaredLicenses[0].Unlabelled
	if !isLabelled || !slices.Contains(l.defaults, UnlabelledLicenses) {
		return Entry{}, false
	}
	return Default{Field: Acknowledgement, Means: declared}.entry(), true
}
