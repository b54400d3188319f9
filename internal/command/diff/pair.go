package diff

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/versions"
)

// pairs links each component to what it was or became.
type pairs struct {
	newOf, oldOf map[*graph.Component]*graph.Component
}

// keyFunc returns what two components must share to be paired, or "" for never.
type keyFunc func(*graph.Component) string

// pair matches by ever looser keys.
func pair(before, after side) pairs {
	p := pairs{map[*graph.Component]*graph.Component{}, map[*graph.Component]*graph.Component{}}
	for _, key := range []keyFunc{twin, exactPURL, purlButOrigin, exactName, anyVersion, identity.Name} {
		p.round(before.sorted, after.sorted, key, key)
	}
	// Two documents with one product each are about the same one, whatever its name.
	p.round(before.sorted, after.sorted, soleRoot(before.Graph), soleRoot(after.Graph))
	return p
}

// round pairs the components that are left and have the same key.
func (p pairs) round(olds, news []*graph.Component, oldKey, newKey keyFunc) {
	oldGroups, newGroups := unpaired(olds, p.newOf, oldKey), unpaired(news, p.oldOf, newKey)
	for key, group := range newGroups {
		for _, c := range candidates(oldGroups[key], group) {
			if p.newOf[c.old] == nil && p.oldOf[c.now] == nil {
				p.newOf[c.old] = c.now
				p.oldOf[c.now] = c.old
			}
		}
	}
}

func unpaired(
	components []*graph.Component, partner map[*graph.Component]*graph.Component, key keyFunc,
) map[string][]*graph.Component {
	groups := map[string][]*graph.Component{}
	for _, c := range components {
		if partner[c] == nil {
			k := key(c)
			groups[k] = append(groups[k], c)
		}
	}
	delete(groups, "")
	return groups
}

// candidate is a possible pair.
type candidate struct {
	old, now *graph.Component
	// shared counts the leading parts in which the versions agree.
	shared int
	// distance is how far apart the versions are among all of the package's. It is
	// negative for a step down.
	distance int
}

// candidates returns the possible pairs, the nearest versions first.
func candidates(olds, news []*graph.Component) []candidate {
	if len(olds) == 0 {
		return nil
	}
	if len(olds) == 1 && len(news) == 1 && related(olds[0], news[0]) {
		return []candidate{{old: olds[0], now: news[0]}}
	}
	byVersion := func(a, b *graph.Component) int { return versions.Compare(a.Version, b.Version) }
	slices.SortStableFunc(olds, byVersion)
	slices.SortStableFunc(news, byVersion)
	rank := map[string]int{}
	for _, c := range slices.SortedStableFunc(slices.Values(slices.Concat(olds, news)), byVersion) {
		if _, ok := rank[c.Version]; !ok {
			rank[c.Version] = len(rank)
		}
	}

	const window = 32 // keeps thousands of components of one name from being quadratic
	var found []candidate
	for i, now := range news {
		middle := i * len(olds) / len(news)
		for _, old := range olds[max(middle-window, 0):min(middle+window, len(olds))] {
			if related(old, now) {
				shared := versions.SharedParts(old.Version, now.Version)
				found = append(found, candidate{old, now, shared, rank[now.Version] - rank[old.Version]})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int {
		nearer := max(a.distance, -a.distance) - max(b.distance, -b.distance)
		return cmp.Or(b.shared-a.shared, nearer, b.distance-a.distance)
	})
	return found
}

// related reports whether no purl says that two components are different packages.
// A generic purl is only a name, which a rule may replace by a real one.
func related(a, b *graph.Component) bool {
	isReal := func(c *graph.Component) bool { return c.PURL != "" && !purl.IsGeneric(c.PURL) }
	return a.PURL == b.PURL || !isReal(a) || !isReal(b) || anyVersion(a) == anyVersion(b)
}

func twin(c *graph.Component) string { return c.PURL + "\x00" + exactName(c) + "\x00" + c.ID }

func exactPURL(c *graph.Component) string { return versioned(purl.Key(c.PURL), c) }

func purlButOrigin(c *graph.Component) string {
	key, _ := purl.SplitOrigin(c.PURL)
	return versioned(key, c)
}

func exactName(c *graph.Component) string { return versioned(identity.Name(c), c) }

func versioned(key string, c *graph.Component) string {
	if key == "" {
		return ""
	}
	return key + "\x00" + c.Version
}

// anyVersion leaves the qualifiers out too: many change with each release.
func anyVersion(c *graph.Component) string { return purl.Package(purl.Key(c.PURL)) }

func soleRoot(g *graph.Graph) keyFunc {
	return func(c *graph.Component) string {
		if roots := g.Document.Roots; len(roots) == 1 && roots[0] == c.ID {
			return "root"
		}
		return ""
	}
}
