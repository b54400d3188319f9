package identity

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// Package is a set of components, at most one from each input, that are the same.
type Package struct {
	Members []*graph.Component
	traits
}

// traits are the facts that identify a package, or tell it from another.
type traits struct {
	purl string
	// purlKey is the key of the purl without its origin.
	purlKey  string
	origin   purl.Origin
	manifest string
	version  string
	hashes   []graph.Hash
	checkout checkout
}

func traitsOf(c *graph.Component) traits {
	t := traits{purl: c.PURL, manifest: c.Manifest, version: c.Version, hashes: c.Hashes, checkout: checkoutOf(c)}
	if c.PURL != "" {
		t.purlKey, t.origin = purl.SplitOrigin(c.PURL)
	}
	return t
}

// learn adds what a new member says to what the earlier ones did.
func (t *traits) learn(other traits) {
	t.purl = cmp.Or(t.purl, other.purl)
	t.purlKey = cmp.Or(t.purlKey, other.purlKey)
	t.manifest = cmp.Or(t.manifest, other.manifest)
	t.version = cmp.Or(t.version, other.version)
	if t.checkout.key == "" || t.checkout.matches(other.checkout) && other.checkout.isWhole {
		t.checkout = other.checkout
	}
	if t.origin == nil {
		t.origin = other.origin
	} else {
		maps.Copy(t.origin, other.origin)
	}
	for _, h := range other.hashes {
		if !slices.ContainsFunc(t.hashes, func(known graph.Hash) bool { return known.Algorithm == h.Algorithm }) {
			t.hashes = append(slices.Clip(t.hashes), h)
		}
	}
}

// differsFrom reports whether something shows that two packages are not the same.
// A commit, or a purl of a real ecosystem, outweighs all else; pkg:generic is only a name.
func (t *traits) differsFrom(other *traits) bool {
	if t.checkout.matches(other.checkout) {
		return false
	}
	if t.purl != "" && other.purl != "" {
		if t.purlKey != other.purlKey || t.origin.Conflicts(other.origin) {
			return true
		}
		if !purl.IsGeneric(t.purl) {
			purlHasVersion := strings.Contains(t.purlKey, "@")
			return !purlHasVersion && differ(t.version, other.version)
		}
	}
	hashesClash := len(ClashingHashes(t.hashes, other.hashes)) > 0
	return differ(t.manifest, other.manifest) || differ(t.version, other.version) || hashesClash
}

func differ(a, b string) bool { return a != "" && b != "" && a != b }

// ClashingHashes returns the algorithms for which both have values, and none in common.
func ClashingHashes(a, b []graph.Hash) map[string]bool {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	algorithms := map[string]bool{}
	values := map[graph.Hash]bool{}
	for _, h := range a {
		algorithms[h.Algorithm] = true
		values[h] = true
	}
	clashes := map[string]bool{}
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

// evidence is a reason to take two components for the same, the surest first.
type evidence int

const (
	sameElement evidence = iota // of a document that was given twice, or with a URI of its own
	sameProject
	samePURL
	sameContent
	// The kinds from here on count only if they leave no choice.
	samePURLButOrigin
	sameCommit
	sameName
	sameTag

	kindsOfEvidence
)

type key struct {
	evidence    evidence
	first, rest string
}

// maxCandidates is how many packages under one key are looked at. More are too
// ambiguous to choose from, and would make a merge quadratic.
const maxCandidates = 32

// Index sorts the components of several inputs into packages. The zero value is
// ready to use.
type Index struct {
	// Packages are in the order of their first members.
	Packages []*Package
	// Tags holds what the caller knows: components with one tag are the same, unless
	// their facts differ.
	Tags  map[*graph.Component]string
	byKey map[key][]*Package
}

// newcomer is a component of the input that is being added.
type newcomer struct {
	traits
	keys  []key
	match *Package
}

// Add adds the components of one input, and returns the package of each. It pairs
// them one to one with earlier packages: what an input keeps apart stays apart.
// Inputs with the same source, unless it is "", are copies of one document.
func (x *Index) Add(source string, components []*graph.Component) []*Package {
	newcomers := make([]newcomer, len(components))
	for i, c := range components {
		t := traitsOf(c)
		newcomers[i] = newcomer{traits: t, keys: keysOf(source, c, t)}
		if tag := x.Tags[c]; tag != "" {
			newcomers[i].keys = append(newcomers[i].keys, key{evidence: sameTag, first: tag})
		}
	}
	if x.byKey == nil {
		x.byKey = make(map[key][]*Package, len(components))
	} else {
		x.match(newcomers)
	}

	packages := make([]*Package, len(components))
	for i, n := range newcomers {
		p := n.match
		if p == nil {
			p = &Package{traits: n.traits}
			x.Packages = append(x.Packages, p)
		} else {
			p.learn(n.traits)
		}
		p.Members = append(p.Members, components[i])
		x.register(p, n)
		packages[i] = p
	}
	return packages
}

func keysOf(source string, c *graph.Component, t traits) []key {
	var keys []key
	name := Name(c)
	if c.Manifest != "" {
		keys = append(keys, key{sameProject, c.Manifest, c.Name + "\x00" + c.Version})
	}
	if c.PURL != "" {
		keys = append(keys, key{evidence: samePURL, first: purl.Key(c.PURL)})
		keys = append(keys, key{evidence: samePURLButOrigin, first: t.purlKey})
	}
	if t.checkout.key != "" {
		keys = append(keys, key{evidence: sameCommit, first: t.checkout.key})
	}
	if source != "" {
		keys = append(keys, key{sameElement, source, c.ID + "\x00" + name})
	}
	if doclink.IsURI(c.Address) {
		keys = append(keys, key{sameElement, c.Address, name})
	}
	if c.Version != "" {
		return append(keys, key{sameName, name, c.Version})
	}
	for _, h := range c.Hashes { // tools differ in their algorithms, and in the order
		keys = append(keys, key{sameContent, name, h.Value})
	}
	return keys
}

func (x *Index) register(p *Package, n newcomer) {
	for _, k := range n.keys {
		listed := x.byKey[k]
		if n.match == nil || !slices.Contains(listed[:min(len(listed), maxCandidates+1)], p) {
			x.byKey[k] = append(listed, p)
		}
	}
}

// match tries each kind of evidence on all newcomers in turn, so that a name cannot
// take a package that a purl is sure of.
func (x *Index) match(newcomers []newcomer) {
	taken := map[*Package]bool{}
	for kind := range kindsOfEvidence {
		rivals := countRivals(newcomers, kind)
		for i := range newcomers {
			n := &newcomers[i]
			for _, k := range n.keys {
				if n.match == nil && k.evidence == kind && rivals[k] <= 1 {
					n.match = x.find(k, &n.traits, taken)
					taken[n.match] = true
				}
			}
		}
	}
}

// countRivals counts the unmatched newcomers that share a key of weak evidence.
func countRivals(newcomers []newcomer, kind evidence) map[key]int {
	if kind < samePURLButOrigin {
		return nil
	}
	rivals := map[key]int{}
	for _, n := range newcomers {
		for _, k := range n.keys {
			if n.match == nil && k.evidence == kind {
				rivals[k]++
			}
		}
	}
	return rivals
}

func (x *Index) find(k key, t *traits, taken map[*Package]bool) *Package {
	candidates := x.byKey[k]
	isWeak := k.evidence >= samePURLButOrigin
	if isWeak && len(candidates) > maxCandidates {
		return nil
	}
	var found *Package
	for _, p := range candidates[:min(len(candidates), maxCandidates)] {
		switch {
		case taken[p] || p.differsFrom(t):
			continue
		case k.evidence == sameCommit && !p.checkout.matches(t.checkout):
			continue
		case !isWeak:
			return p
		case found != nil:
			return nil
		}
		found = p
	}
	return found
}
