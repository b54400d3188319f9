package merge

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// unite adds what c says to known. It first settles the fields for which a plain
// union would be untrue, and takes them out of c.
func (m *merger) unite(known, c *graph.Component) {
	contradictions := slices.Concat(
		settleHashes(known, c),
		settleLicenses("declaredLicenses", known.DeclaredLicenses, &c.DeclaredLicenses),
		settleLicenses("concludedLicenses", known.ConcludedLicenses, &c.ConcludedLicenses),
	)
	settleSpelling(known, c)
	settleState(known, c)
	m.uniteExtensions(known.ID, c.Origin, &known.Extensions, c.Extensions)
	// An edge with no scope says that a dependency ships, so one with a scope does not replace it.
	edges := append(known.Edges, c.Edges...) //nolint:gocritic // known gets them back below
	known.Edges, c.Edges, c.Extensions = nil, nil, nil
	for _, change := range append(contradictions, loss.Unite(known, c)...) {
		m.contradiction(known.ID, known.String(), c.Origin, change)
	}
	known.Edges = edges
}

// settleSpelling keeps two ways to say one thing from being a contradiction.
func settleSpelling(known, c *graph.Component) {
	if known.PURL != "" {
		c.PURL = ""
	}
	// The name of an unresolved dependency is only what its address suggests.
	if identity.Name(known) == identity.Name(c) || c.Unresolved && !known.Unresolved && known.Name != "" {
		c.Group, c.Name = "", ""
	} else if known.Unresolved && !c.Unresolved && c.Name != "" {
		known.Group, known.Name = "", ""
	}
	if known.VCS != c.VCS {
		first, second := weburl.Repository(known.VCS), weburl.Repository(c.VCS)
		if sameAddress(first.URL, second.URL) {
			known.VCS, c.VCS, c.VCS.URL = first, second, first.URL
		}
	}
	// "library" is what formats say when they must say something.
	if known.Type == "library" && c.Type != "" {
		known.Type = ""
	} else if c.Type == "library" && known.Type != "" {
		c.Type = ""
	}
}

func sameAddress(a, b string) bool {
	a, ok := weburl.URI(a)
	b, _ = weburl.URI(b)
	return ok && strings.TrimSuffix(a, ".git") == strings.TrimSuffix(b, ".git")
}

// settleState takes the better knowledge, and the wider use.
func settleState(known, c *graph.Component) {
	known.Unresolved = known.Unresolved && c.Unresolved
	if c.Dependencies == graph.Complete || known.Dependencies == graph.Unknown {
		known.Dependencies = c.Dependencies
	}
	widestFirst := []graph.Usage{graph.UsageRequired, "", graph.UsageOptional, graph.UsageExcluded}
	if slices.Index(widestFirst, c.Usage) < slices.Index(widestFirst, known.Usage) {
		known.Usage = c.Usage
	}
	c.Unresolved, c.Dependencies, c.Usage = false, graph.Unknown, ""
}

func settleHashes(known, c *graph.Component) []loss.Change {
	clashes := clashingHashes(known.Hashes, c.Hashes)
	if len(clashes) == 0 {
		return nil
	}
	clashing := func(hashes []graph.Hash) (texts []string) {
		for _, h := range hashes {
			if clashes[h.Algorithm] {
				texts = append(texts, h.Algorithm+":"+h.Value)
			}
		}
		return texts
	}
	change := loss.Change{Field: "hashes", Removed: clashing(known.Hashes), Added: clashing(c.Hashes)}
	c.Hashes = slices.DeleteFunc(c.Hashes, func(h graph.Hash) bool { return clashes[h.Algorithm] })
	return []loss.Change{change}
}

// settleLicenses unites two lists only if one names all that the other does. All
// entries of a list apply, so the union of MIT and GPL is a claim that nobody made.
func settleLicenses(field string, known []graph.License, other *[]graph.License) []loss.Change {
	a, b := licenseNames(known), licenseNames(*other)
	if includes(a, b) || includes(b, a) {
		return nil
	}
	*other = nil
	if license.Canonical(license.And(a)) == license.Canonical(license.And(b)) {
		return nil
	}
	return []loss.Change{{Field: field, Removed: a, Added: b}}
}

func licenseNames(licenses []graph.License) []string {
	var names []string
	for _, l := range licenses {
		names = append(names, cmp.Or(l.Expression, l.Name))
	}
	return names
}

func includes(all, some []string) bool {
	return !slices.ContainsFunc(some, func(name string) bool { return !slices.Contains(all, name) })
}

// joinLists returns a value that holds all of two extensions, if there is one.
func joinLists(a, b graph.Extension) (json.RawMessage, bool) {
	if bytes.Equal(a.Value, b.Value) {
		return a.Value, true
	}
	var first, second []json.RawMessage
	if json.Unmarshal(a.Value, &first) != nil || json.Unmarshal(b.Value, &second) != nil {
		return nil, false
	}
	seen := map[string]bool{}
	joined, err := json.Marshal(slices.DeleteFunc(append(first, second...), func(item json.RawMessage) bool {
		repeated := seen[string(item)]
		seen[string(item)] = true
		return repeated
	}))
	return joined, err == nil
}
