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

// The keys of the extensions that come from compositions and dependencies.
const (
	// Compositions is the key of the whole list, if it says more than the graph holds.
	Compositions = "compositions" + Details
	// CompositionsHint is the key of the whole list otherwise.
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
	// Detailed says that there is more to the compositions than the graph holds.
	Detailed bool

	dependencies map[string]graph.Completeness
}

// ReadCompositions reads compositions. Where they disagree, the less complete one stands.
func ReadCompositions(compositions schema.List, root string, isComponent func(ref string) bool) Completeness {
	c := Completeness{dependencies: map[string]graph.Completeness{}}
	for _, item := range compositions {
		composition := item.(*schema.Object)
		c.readDependencies(composition, isComponent)
		c.readAssemblies(composition, root)

		aggregate := composition.Text("aggregate")
		hasWord := aggregate == AggregateComplete || aggregate == AggregateUnknown || aggregate == AggregateIncomplete
		if !hasWord || composition.Get("bom-ref") != nil || composition.Get("vulnerabilities") != nil {
			c.Detailed = true
		}
	}
	return c
}

func (c *Completeness) readDependencies(composition *schema.Object, isComponent func(ref string) bool) {
	aggregate := composition.Text("aggregate")
	stated := completenessOf(aggregate)
	for _, item := range composition.List("dependencies") {
		ref := item.(string)
		earlier, isRepeated := c.dependencies[ref]
		wins := !isRepeated || earlier == graph.Complete || stated == graph.Partial
		if wins && aggregate != "not_specified" {
			c.dependencies[ref] = stated
		}
		if !isComponent(ref) {
			c.Detailed = true
		}
	}
}

func (c *Completeness) readAssemblies(composition *schema.Object, root string) {
	assemblies := composition.List("assemblies")
	namesNothing := assemblies == nil && composition.Get("dependencies") == nil &&
		composition.Get("vulnerabilities") == nil
	if assemblies == nil && !namesNothing {
		return
	}
	isAboutAll := namesNothing || slices.Contains(assemblies, any(root))
	isIncomplete := isAboutAll && completenessOf(composition.Text("aggregate")) == graph.Partial
	if isIncomplete {
		c.Incomplete = true
	}
	if !isIncomplete || len(assemblies) > 1 {
		c.Detailed = true
	}
}

func completenessOf(aggregate string) graph.Completeness {
	switch {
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

// IsLink reports whether a reference leads into another document.
func IsLink(ref string) bool { return strings.HasPrefix(ref, "urn:cdx:") }
