// Package diff compares two graphs by meaning: IDs, order and the spelling of
// purls and licence expressions play no part.
package diff

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// Diff is how a graph became another.
type Diff struct {
	Added   []Component `json:"added"`
	Removed []Component `json:"removed"`
	Changed []Component `json:"changed"`
}

// Component names a component; one that changed, as it is now.
type Component struct {
	Name    string   `json:"name"`
	Version string   `json:"version,omitzero"`
	PURL    string   `json:"purl,omitzero"`
	License string   `json:"license,omitzero"`
	Changes []Change `json:"changes,omitempty"`
}

// Change holds the values of a field that only the old or the new graph has.
type Change struct {
	Field string   `json:"field"`
	Old   []string `json:"old"`
	New   []string `json:"new"`
}

// Empty reports whether the graphs mean the same.
func (d Diff) Empty() bool { return len(d.Added)+len(d.Removed)+len(d.Changed) == 0 }

// Graphs compares two graphs.
func Graphs(before, after *graph.Graph) Diff {
	olds, news := display.Sorted(before), display.Sorted(after)
	c := comparison{oldByID: before.ByID(), newByID: after.ByID(), pairs: pair(before, after, olds, news)}
	var d Diff
	for _, old := range olds {
		if c.newOf[old] == nil {
			d.Removed = append(d.Removed, describe(old, nil))
		}
	}
	for _, now := range news {
		if old := c.oldOf[now]; old == nil {
			d.Added = append(d.Added, describe(now, nil))
		} else if changes := c.changes(old, now); len(changes) > 0 {
			d.Changed = append(d.Changed, describe(now, changes))
		}
	}
	return d
}

func describe(c *graph.Component, changes []Change) Component {
	return Component{display.Name(c), c.Version, c.PURL, display.License(c), changes}
}

type comparison struct {
	pairs
	oldByID, newByID map[string]*graph.Component
}

func (c comparison) changes(old, now *graph.Component) []Change {
	var changes []Change
	add := func(field string, before, after []string) {
		if before, after = only(before, after), only(after, before); len(before)+len(after) > 0 {
			changes = append(changes, Change{field, display.Distinct(before), display.Distinct(after)})
		}
	}
	if old.PURL != now.PURL && purl.Key(purl.WithVersion(old.PURL, "")) != purl.Key(purl.WithVersion(now.PURL, "")) {
		add("purl", []string{old.PURL}, []string{now.PURL})
	}
	if (old.PURL == "" || now.PURL == "") && identity.Name(old) != identity.Name(now) && old.Name != now.Name {
		add("name", []string{display.Name(old)}, []string{display.Name(now)})
	}
	add("version", []string{old.Version}, []string{now.Version})
	addLicenses := func(field string, before, after []graph.License) {
		if !slices.EqualFunc(before, after, sameLicense) {
			add(field, licenses(before), licenses(after))
		}
	}
	addLicenses("declaredLicenses", old.DeclaredLicenses, now.DeclaredLicenses)
	addLicenses("concludedLicenses", old.ConcludedLicenses, now.ConcludedLicenses)
	addLicenses("detectedLicenses", old.DetectedLicenses, now.DetectedLicenses)
	add("hashes", hashes(old), hashes(now))
	before, after := c.edges(old, c.oldByID), c.edges(now, c.newByID)
	if gone, come := only(before, after), only(after, before); len(gone)+len(come) > 0 {
		changes = append(changes, Change{"edges", edgeTexts(gone), edgeTexts(come)})
	}
	return changes
}

func sameLicense(a, b graph.License) bool {
	return a.Expression == b.Expression && a.Name == b.Name && a.URL == b.URL
}

// only returns the values of a that are not in b, less the zero value.
func only[T comparable](a, b []T) []T {
	if slices.Equal(a, b) {
		return nil
	}
	var zero T
	inB := map[T]bool{zero: true}
	for _, value := range b {
		inB[value] = true
	}
	return slices.DeleteFunc(slices.Clone(a), func(value T) bool { return inB[value] })
}

func licenses(entries []graph.License) []string {
	var names []string
	for i := range entries {
		names = append(names, display.Licenses(entries[i:i+1]))
	}
	return []string{license.Canonical(license.And(display.Distinct(names)))}
}

func hashes(c *graph.Component) []string {
	var texts []string
	for _, h := range display.Hashes(c) {
		texts = append(texts, h.Algorithm+":"+h.Value)
	}
	return texts
}

// edge leads to a component of the new graph, if the old one lives on there, so
// that an upgrade changes no edge.
type edge struct {
	to    *graph.Component
	kind  graph.EdgeKind
	class graph.ScopeClass
	// constraint counts only where it is all that is known of the version.
	constraint string
}

func (c comparison) edges(from *graph.Component, byID map[string]*graph.Component) []edge {
	edges := make([]edge, len(from.Edges))
	for i, e := range from.Edges {
		to := byID[e.To]
		edges[i] = edge{to: to, kind: e.Kind, class: e.Class}
		if to.Version == "" {
			edges[i].constraint = e.Constraint
		}
		if e.Class == graph.Runtime { // which is what no class means to a consumer
			edges[i].class = ""
		}
		if successor := c.newOf[to]; successor != nil {
			edges[i].to = successor
		}
	}
	return edges
}

func edgeTexts(edges []edge) []string {
	var texts []string
	for _, e := range edges {
		text := e.to.String()
		if notes := only([]string{string(e.kind), string(e.class), e.constraint}, nil); len(notes) > 0 {
			text += " (" + strings.Join(notes, ", ") + ")"
		}
		texts = append(texts, text)
	}
	return display.Distinct(texts)
}
