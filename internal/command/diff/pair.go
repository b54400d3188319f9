package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// pairs links each component to what it was or became.
type pairs struct {
	newOf, oldOf map[*graph.Component]*graph.Component
}

// pair matches by ever looser keys. A component with an empty key sits a round out.
func pair(before, after *graph.Graph, olds, news []*graph.Component) pairs {
	p := pairs{map[*graph.Component]*graph.Component{}, map[*graph.Component]*graph.Component{}}
	exactPURL := func(c *graph.Component) string { return versioned(purl.Key(c.PURL), c) }
	exactName := func(c *graph.Component) string { return versioned(identity.Name(c), c) }
	twin := func(c *graph.Component) string { return c.PURL + "\x00" + exactName(c) + "\x00" + c.ID }
	for _, key := range []func(*graph.Component) string{twin, exactPURL, exactName, anyVersion, identity.Name} {
		p.round(olds, news, key, key)
	}
	// Two documents with one product each are about the same one, whatever its name.
	p.round(olds, news, soleRoot(before), soleRoot(after))
	return p
}

func (p pairs) round(olds, news []*graph.Component, oldKey, newKey func(*graph.Component) string) {
	const fewCandidates = 32 // keeps thousands of namesakes from being quadratic
	waiting := map[string][]*graph.Component{}
	for _, old := range olds {
		if p.newOf[old] == nil {
			key := oldKey(old)
			waiting[key] = append(waiting[key], old)
		}
	}
	delete(waiting, "")
	for _, now := range news {
		if p.oldOf[now] != nil {
			continue
		}
		key := newKey(now)
		candidates := waiting[key]
		if i := slices.IndexFunc(candidates[:min(len(candidates), fewCandidates)], func(old *graph.Component) bool { return related(old, now) }); i >= 0 {
			p.newOf[candidates[i]], p.oldOf[now] = now, candidates[i]
			candidates[i] = candidates[0]
			waiting[key] = candidates[1:]
		}
	}
}

// related reports whether no purl says that two components are different packages.
// A generic purl is only a name, which a rule may replace by a real one.
func related(a, b *graph.Component) bool {
	isReal := func(c *graph.Component) bool { return c.PURL != "" && !strings.HasPrefix(c.PURL, "pkg:generic/") }
	return a.PURL == b.PURL || !isReal(a) || !isReal(b) || anyVersion(a) == anyVersion(b)
}

func versioned(key string, c *graph.Component) string {
	if key == "" {
		return ""
	}
	return key + "\x00" + c.Version
}

// anyVersion leaves the qualifiers out too: many change with each release.
func anyVersion(c *graph.Component) string {
	p, err := purl.Parse(c.PURL)
	if err != nil {
		return c.PURL
	}
	return cmp.Or(purl.New(p.Type, p.Namespace, p.Name, ""), c.PURL)
}

func soleRoot(g *graph.Graph) func(*graph.Component) string {
	return func(c *graph.Component) string {
		if roots := g.Document.Roots; len(roots) == 1 && roots[0] == c.ID {
			return "root"
		}
		return ""
	}
}
