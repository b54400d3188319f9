package loss

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Carried collects the entries that an importer meets, and restores their facts
// once the native fields are read. The zero value is ready to use.
type Carried struct {
	document   []fact
	components map[*graph.Component][]fact
	defaults   []Default
	// own holds the defaults that are for one component alone.
	own []ownDefault
	// labelled holds the components that are exempt from [UnlabelledLicenses].
	labelled []*graph.Component
}

type ownDefault struct {
	Default
	owner *graph.Component
}

// fact is a decoded entry.
type fact struct {
	field
	standIn, onlyKind bool
	// number orders the entries of one name.
	number int
	value  reflect.Value
	// citing is the entry's JSON if that cites texts, which are empty in value
	// until they are looked up.
	citing string
}

// Add takes an entry of a component. It returns false if the entry is not one
// that this release understands; the importer then keeps it like any other
// property, annotation or label.
func (c *Carried) Add(owner *graph.Component, e Entry) bool {
	if d, ok := parseDefault(e); ok {
		if d.Field == Acknowledgement {
			c.labelled = append(c.labelled, owner)
		} else {
			c.own = append(c.own, ownDefault{d, owner})
		}
		return true
	}
	f, ok := parseFact[graph.Component](e)
	if ok {
		if c.components == nil {
			c.components = map[*graph.Component][]fact{}
		}
		c.components[owner] = append(c.components[owner], f)
	}
	return ok
}

// Join takes over the entries that were collected for other components.
func (c *Carried) Join(other *Carried) {
	c.labelled = append(c.labelled, other.labelled...)
	c.own = append(c.own, other.own...)
	if c.components == nil {
		c.components = other.components
	} else {
		maps.Copy(c.components, other.components)
	}
}

// AddDocument is Add for an entry of the document.
func (c *Carried) AddDocument(e Entry) bool {
	if d, ok := parseDefault(e); ok {
		c.defaults = append(c.defaults, d)
		return true
	}
	f, ok := parseFact[graph.Document](e)
	if ok {
		c.document = append(c.document, f)
	}
	return ok
}

// UseDefault takes a default that the document states in words of its own.
func (c *Carried) UseDefault(d Default) { c.defaults = append(c.defaults, d) }

func parseFact[T owner](e Entry) (fact, bool) {
	name, ok := strings.CutPrefix(e.Name, Prefix)
	if !ok {
		return fact{}, false
	}
	var f fact
	name, f.standIn = strings.CutPrefix(name, standIn)
	name, number, _ := strings.Cut(name, "#")
	f.number, _ = strconv.Atoi(number) // the first of a name has no number
	name, f.onlyKind = strings.CutSuffix(name, onlyKind)
	fields := fieldsFor[T]()
	i := slices.IndexFunc(fields, func(f field) bool { return f.name == name })
	if i < 0 {
		return fact{}, false
	}
	f.field = fields[i]
	t := reflect.TypeFor[T]().Field(f.index).Type
	if f.list {
		t = t.Elem()
	}
	if f.onlyKind && (!f.standIn || t != partyType) {
		return fact{}, false
	}
	text := strings.TrimSpace(e.Value)
	var options []json.Options
	if t.Kind() == reflect.Struct && name != extensionsField && strings.Contains(text, citationStart) {
		f.citing = text
		options = append(options, citations(func(string) string { return "" }))
	}
	var err error
	f.value, err = decode(text, t, options...)
	if e, ok := f.value.Addr().Interface().(*graph.Extension); ok {
		e.Portable = true
		return f, err == nil && !f.standIn && len(e.Value) > 0 && HoldsFacts(*e)
	}
	return f, err == nil
}

// Restore puts the carried facts into a graph whose components, edges and roots
// still have their native IDs. Where someone has changed a native field since it
// was written, the field wins, and the report says so.
func (c *Carried) Restore(g *graph.Graph, file string, report *graph.Report) {
	c.restoreIDs(g)
	c.retargetEdges(g, report)
	apply := func(id string, at graph.Position, owner any, facts []fact) {
		for _, name := range restore(reflect.ValueOf(owner).Elem(), facts) {
			report.Warnf(at, "stale-carried-fact",
				"%s%s disagrees with the document's own field, which wins; remove the entry", Prefix, name)
			report.Lose(id, Prefix+name, at.String()+": the document's own field disagrees")
		}
	}

	nativeID := g.Document.ID
	apply("", graph.Position{File: file}, &g.Document, c.document)
	if g.Document.ID != nativeID {
		g.Document.Address = nativeID
	}
	for _, d := range c.own {
		d.apply(d.owner)
	}
	for _, component := range g.Components {
		for _, d := range c.defaults {
			if d.Field != Acknowledgement {
				d.apply(component)
			}
		}
		if facts := c.components[component]; facts != nil {
			apply(component.ID, component.Origin, component, facts)
		}
	}
	c.restoreLabels(g)
}

// restoreLabels comes last, since it holds for the carried licences too.
func (c *Carried) restoreLabels(g *graph.Graph) {
	if !slices.Contains(c.defaults, UnlabelledLicenses) {
		return
	}
	for _, component := range g.Components {
		UnlabelledLicenses.apply(component)
	}
	for _, component := range c.labelled {
		Default{Field: Acknowledgement, Means: declared}.apply(component)
	}
}

// restoreIDs renames the components, unless that would give two the same ID.
func (c *Carried) restoreIDs(g *graph.Graph) {
	if len(c.components) == 0 {
		return
	}
	newID := map[string]string{}
	users := make(map[string]int, len(g.Components))
	for _, component := range g.Components {
		id := component.ID
		facts := c.components[component]
		if i := slices.IndexFunc(facts, func(f fact) bool { return f.name == idField }); i >= 0 {
			id = facts[i].value.String()
			newID[component.ID] = id
			c.components[component] = slices.Delete(facts, i, i+1)
		}
		users[id]++
	}

	// A component that keeps its native ID may clash with another's new one in turn.
	clash := len(users) < len(g.Components)
	for clash {
		clash = false
		for native, id := range newID {
			if users[id] > 1 {
				delete(newID, native)
				users[native]++
				clash = true
			}
		}
	}
	g.Rename(newID)
}

// restore applies facts field by field, and returns the fields that were edited
// after the facts were written.
func restore(owner reflect.Value, facts []fact) (stale []string) {
	slices.SortStableFunc(facts, func(a, b fact) int { return cmp.Or(a.index-b.index, a.number-b.number) })
	for len(facts) > 0 {
		f := facts[0].field
		end := 1
		for end < len(facts) && facts[end].field == f {
			end++
		}
		restored := f.restore(owner, facts[:end])
		if !restored {
			stale = append(stale, f.name)
		}
		facts = facts[end:]
	}
	return stale
}

// restore applies the facts of one field, unless it has been edited. It returns
// false if a fact is lost by that.
func (f field) restore(owner reflect.Value, facts []fact) bool {
	if f.name == extensionsField { // they stand beside the native ones, and replace none
		list := owner.Field(f.index)
		for _, fact := range facts {
			list.Set(reflect.Append(list, fact.value))
		}
		return true
	}
	native := f.values(owner)
	resolved := resolve(facts, native)
	var carried, standIns []reflect.Value
	for _, fact := range facts {
		switch {
		case fact.onlyKind:
			carried = append(carried, withoutKind(fact.value))
			standIns = append(standIns, fact.value)
		case fact.standIn:
			standIns = append(standIns, fact.value)
		default:
			carried = append(carried, fact.value)
		}
	}
	native, missingStandIns := subtract(native, standIns)
	values, places := absorb(native, carried)
	for i, at := range places {
		values[at] = carried[i] // entries are in the source's order, which a format may not keep
	}
	disagree := !f.list && len(values) > 1
	if !resolved || len(missingStandIns) > 0 || disagree {
		return len(carried) == 0
	}
	f.set(owner, values)
	return true
}

// absorb puts facts in the places of the values that they refine, and the others
// at the end. It also returns where the facts stand.
func absorb(native, facts []reflect.Value) (values []reflect.Value, places []int) {
	index := indexRefiners(facts)
	placed := make([]bool, len(facts))
	place := func(i int) {
		if !placed[i] {
			placed[i] = true
			places = append(places, len(values))
			values = append(values, facts[i])
		}
	}
	for _, v := range native {
		if i := index.find(facts, v); i < 0 {
			values = append(values, v)
		} else {
			place(i)
		}
	}
	for i := range facts {
		place(i)
	}
	return values, places
}
