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
	// Compositions ride along whole: as a fact if they are Detailed, else as a spelling.
	Compositions      = "compositions" + Details
	SpeltCompositions = loss.Spelling + "compositions"
	// OtherDependencies is the key of each entry of dependencies, as far as it is
	// about services or what a component provides.
	OtherDependencies = "dependencies" + Details
	// OddEntries is the key of the refs that a composition calls complete though
	// they have no entry, or not complete though they have an empty one.
	OddEntries = loss.Spelling + "dependencies"
)

// Claims are what compositions say.
type Claims struct {
	// Incomplete says that the root's assembly, or else the document, is.
	Incomplete bool
	// Detailed says that there is more to them than the graph holds.
	Detailed bool

	dependencies map[string]graph.Completeness
}

// ReadClaims reads compositions. Where they disagree, the weaker claim stands.
func ReadClaims(compositions schema.List, root string, isComponent func(ref string) bool) Claims {
	claims := Claims{dependencies: map[string]graph.Completeness{}}
	for _, item := range compositions {
		o := item.(*schema.Object)
		aggregate, assemblies, dependencies := o.Text("aggregate"), o.List("assemblies"), o.List("dependencies")
		said := graph.Unknown
		if aggregate == AggregateComplete {
			said = graph.Complete
		} else if strings.HasPrefix(aggregate, AggregateIncomplete) {
			said = graph.Partial
		}
		for _, item := range dependencies {
			ref := item.(string)
			if earlier, ok := claims.dependencies[ref]; aggregate != "not_specified" && (!ok || earlier == graph.Complete || said == graph.Partial) {
				claims.dependencies[ref] = said
			}
			claims.Detailed = claims.Detailed || !isComponent(ref)
		}
		aboutAll := assemblies == nil && dependencies == nil && o.Get("vulnerabilities") == nil || slices.Contains(assemblies, any(root))
		claims.Incomplete = claims.Incomplete || aboutAll && said == graph.Partial
		claims.Detailed = claims.Detailed || o.Get("bom-ref") != nil || o.Get("vulnerabilities") != nil ||
			!slices.Contains([]string{AggregateComplete, AggregateUnknown, AggregateIncomplete}, aggregate) ||
			(aboutAll || assemblies != nil) && (!aboutAll || said != graph.Partial || len(assemblies) > 1)
	}
	return claims
}

// Dependencies says how much is known of a component's dependencies. An empty
// entry says that there are none; no other claims to be complete by itself.
func (c Claims) Dependencies(ref string, hasEmptyEntry bool) graph.Completeness {
	if said, ok := c.dependencies[ref]; ok {
		return said
	}
	if hasEmptyEntry {
		return graph.Complete
	}
	return graph.Unknown
}

// IsLink reports whether a reference leads into another document.
func IsLink(ref string) bool { return strings.HasPrefix(ref, "urn:cdx:") }
