package merge

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// index finds the components of earlier inputs that a new one may be.
type index map[key][]*graph.Component

type key struct{ kind, name, version string }

// manyNamesakes is how many components under one key are looked at. More are
// too ambiguous to choose from, and would make the merge quadratic.
const manyNamesakes = 32

func (x index) add(c *graph.Component) {
	for _, k := range keys(c) {
		x[k] = append(x[k], c)
	}
}

func (x index) addPURL(c *graph.Component) {
	k := purlKey(c)
	x[k] = append(x[k], c)
}

func purlKey(c *graph.Component) key { return key{kind: "purl", name: purl.Key(c.PURL)} }

// keys returns what identifies a component, the surest first.
func keys(c *graph.Component) []key {
	var found []key
	if c.Manifest != "" {
		found = append(found, key{"project " + c.Manifest, c.Name, c.Version})
	}
	if c.PURL != "" {
		found = append(found, purlKey(c))
	}
	if c.Version != "" {
		return append(found, key{"name", identity.Name(c), c.Version})
	}
	for _, h := range c.Hashes { // tools differ in their algorithms, and in the order
		found = append(found, key{"content", identity.Name(c), h.Value})
	}
	return found
}

// match pairs the components of one input with earlier ones, one to one: what
// an input keeps apart stays apart.
func (x index) match(components []*graph.Component) map[*graph.Component]*graph.Component {
	same, taken := map[*graph.Component]*graph.Component{}, map[*graph.Component]bool{}
	if len(x) == 0 {
		return same
	}
	var byName []*graph.Component
	try := func(c *graph.Component, k key) bool {
		known := x.find(c, k, taken)
		if known != nil {
			same[c], taken[known] = known, true
		}
		return known != nil
	}
	// Names come second, so that one cannot take what a purl is sure of.
	for _, c := range components {
		for _, k := range keys(c) {
			if k.kind == "name" {
				byName = append(byName, c)
			} else if try(c, k) {
				break
			}
		}
	}
	namesakes := map[key]int{}
	for _, c := range byName {
		namesakes[key{"name", identity.Name(c), c.Version}]++
	}
	for _, c := range byName {
		if k := (key{"name", identity.Name(c), c.Version}); namesakes[k] == 1 {
			try(c, k)
		}
	}
	return same
}

func (x index) find(c *graph.Component, k key, taken map[*graph.Component]bool) (found *graph.Component) {
	candidates := x[k]
	for _, known := range candidates[:min(len(candidates), manyNamesakes)] {
		switch {
		case taken[known] || areDistinct(known, c):
		case k.kind != "name":
			return known
		case found != nil || len(candidates) > manyNamesakes:
			return nil
		default:
			found = known
		}
	}
	return found
}

// areDistinct reports whether something shows that two components are not the same.
// A purl of a real ecosystem outweighs all else; pkg:generic is only a name.
func areDistinct(a, b *graph.Component) bool {
	if a.PURL != "" && b.PURL != "" {
		if a.PURL != b.PURL && purl.Key(a.PURL) != purl.Key(b.PURL) {
			return true
		}
		if !strings.HasPrefix(a.PURL, "pkg:generic/") {
			return a.Version != b.Version && !strings.Contains(a.PURL, "@") && a.Version != "" && b.Version != ""
		}
	}
	return differ(a.Manifest, b.Manifest) || differ(a.Version, b.Version) || len(clashingHashes(a.Hashes, b.Hashes)) > 0
}

func differ(a, b string) bool { return a != "" && b != "" && a != b }

// clashingHashes returns the algorithms for which both have values, and none in common.
func clashingHashes(a, b []graph.Hash) map[string]bool {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	algorithms, values, clashes := map[string]bool{}, map[graph.Hash]bool{}, map[string]bool{}
	for _, h := range a {
		algorithms[h.Algorithm], values[h] = true, true
	}
	for _, h := range b {
		if algorithms[h.Algorithm] {
			clashes[h.Algorithm] = true
		}
	}
	for _, h := range b {
		if values[h] {
			delete(clashes, h.Algorithm)
		}
	}
	return clashes
}
