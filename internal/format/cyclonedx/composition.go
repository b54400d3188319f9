package cyclonedx

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// The aggregates that the graph has a word for.
const (
	AggregateComplete   = "complete"
	AggregateUnknown    = "unknown"
	AggregateIncomplete = "incomplete"
)

// AggregateNotSpecified is the aggregate that says nothing.
const AggregateNotSpecified = "not_specified"

// The keys of the extensions that come from compositions and dependencies.
const (
	// Compositions is the key of the list of those that say more than the graph holds.
	Compositions = "compositions" + Details
	// CompositionsHint is the key of the whole list.
	CompositionsHint = loss.Spelling + "compositions"
	// OtherDependencies is the key of each entry of dependencies, as far as it is
	// about services or what a component provides.
	OtherDependencies = "dependencies" + Details
	// OverruledEntries is the key of the refs that a composition calls complete though
	// they have no entry, or not complete though they have an empty one.
	OverruledEntries = loss.Spelling + "dependencies"
)

// Completeness is what a document's compositions say. The zero value is that of
// a document with none.
type Completeness struct {
	// Incomplete says that the root's assembly, or else the document, is.
	Incomplete bool
	// Detailed are the compositions that say more than the graph holds.
	Detailed schema.List

	dependencies map[string]graph.Completeness
	stated       map[string]bool
}

// ReadCompositions reads compositions. Where they disagree, the less complete one stands.
func ReadCompositions(compositions schema.List, root string, isComponent func(ref string) bool) Completeness {
	c := Completeness{dependencies: map[string]graph.Completeness{}, stated: map[string]bool{}}
	for _, item := range compositions {
		composition := item.(*schema.Object)
		if composition.Text("aggregate") != AggregateNotSpecified {
			c.read(composition, root)
		}
		if isDetailed(composition, root, isComponent) {
			c.Detailed = append(c.Detailed, composition)
		}
	}
	return c
}

func (c *Completeness) read(composition *schema.Object, root string) {
	stated := CompletenessOf(composition)
	for _, item := range composition.List("dependencies") {
		ref := item.(string)
		c.stated[ref] = true
		earlier, isRepeated := c.dependencies[ref]
		if !isRepeated || earlier == graph.Complete || stated == graph.Partial {
			c.dependencies[ref] = stated
		}
	}
	for _, ref := range composition.List("assemblies") {
		c.stated[ref.(string)] = true
	}
	if saysIncomplete(composition, root) {
		c.Incomplete = true
	}
}

// NamesNothing reports whether a composition is about the document as a whole.
func NamesNothing(composition *schema.Object) bool {
	return composition.Get("assemblies") == nil && composition.Get("dependencies") == nil &&
		composition.Get("vulnerabilities") == nil
}

func saysIncomplete(composition *schema.Object, root string) bool {
	isAboutAll := NamesNothing(composition) || slices.Contains(composition.List("assemblies"), any(root))
	return isAboutAll && CompletenessOf(composition) == graph.Partial
}

func isDetailed(composition *schema.Object, root string, isComponent func(ref string) bool) bool {
	aggregate := composition.Text("aggregate")
	hasWord := aggregate == AggregateComplete || aggregate == AggregateUnknown || aggregate == AggregateIncomplete
	if !hasWord || composition.Get("bom-ref") != nil || composition.Get("vulnerabilities") != nil {
		return true
	}
	if slices.ContainsFunc(composition.List("dependencies"), func(ref any) bool { return !isComponent(ref.(string)) }) {
		return true
	}
	// Of assemblies, the graph holds only that the whole is incomplete.
	assemblies := composition.List("assemblies")
	isAboutAssembly := assemblies != nil || NamesNothing(composition)
	return isAboutAssembly && (len(assemblies) > 1 || !saysIncomplete(composition, root))
}

// CompletenessOf returns a composition's aggregate in the graph's words.
func CompletenessOf(composition *schema.Object) graph.Completeness {
	switch aggregate := composition.Text("aggregate"); {
	case aggregate == AggregateComplete:
		return graph.Complete
	case strings.HasPrefix(aggregate, AggregateIncomplete):
		return graph.Partial
	}
	return graph.Unknown
}

// Dependencies says how much is known of a component's dependencies. An empty
// entry says that there are none; no other entry is complete by itself.
func (c Completeness) Dependencies(ref string, hasEmptyEntry bool) graph.Completeness {
	if stated, ok := c.dependencies[ref]; ok {
		return stated
	}
	if hasEmptyEntry {
		return graph.Complete
	}
	return graph.Unknown
}

// Names reports whether a composition says how complete an element is, if only by calling that unknown.
func (c Completeness) Names(ref string) bool { return c.stated[ref] }

// NamesDependencies is Names for the element's dependencies alone.
func (c Completeness) NamesDependencies(ref string) bool {
	_, ok := c.dependencies[ref]
	return ok
}
