package merge

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/marker"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// uniteComponents adds what all the members of a package say to the first, and
// returns that. The fields for which a plain union would be untrue are dealt with
// first, and cleared in the other members.
func (m *merger) uniteComponents(members []*graph.Component) *graph.Component {
	first, others := members[0], members[1:]
	if len(others) == 0 {
		first.Edges = normalize.UniqueEdges(first.Edges)
		return first
	}
	completeness := m.uniteCompleteness(members)
	usage := m.uniteUsages(members)
	m.dropOutvotedMarkers(members)

	// An edge with no scope says that a dependency ships, so one with a scope does not replace it.
	var edges []graph.Edge
	var extensions []extensionsOf
	for _, c := range members {
		edges = append(edges, c.Edges...)
		extensions = append(extensions, extensionsOf{c.Origin, c.Extensions})
		c.Edges, c.Dependencies, c.Usage = nil, graph.Unknown, ""
	}
	for _, c := range others {
		contradictions := slices.Concat(
			uniteHashes(first, c),
			uniteLicenses("declaredLicenses", &first.DeclaredLicenses, &c.DeclaredLicenses),
			uniteLicenses("concludedLicenses", &first.ConcludedLicenses, &c.ConcludedLicenses),
		)
		uniteCheckouts(first, c)
		uniteSpellings(first, c)
		uniteKnowledge(first, c)
		first.Folders = slices.Concat(first.Folders, c.Folders)
		contradictions = append(contradictions, loss.UniteValues(first, c)...)
		for _, change := range contradictions {
			m.contradiction(first.ID, first.String(), c.Origin, change)
		}
	}
	loss.UniteLists(first, others)
	first.Edges = normalize.UniqueEdges(edges)
	first.Dependencies = completeness
	first.Usage = usage
	first.Extensions = m.uniteExtensions(first.ID, extensions)
	return first
}

// dropOutvotedMarkers keeps --no-dev from removing a package that one input marks
// as for development, and another ships.
func (m *merger) dropOutvotedMarkers(members []*graph.Component) {
	isMarked := func(c *graph.Component) bool { return marker.IsDevelopment(c.Labels) }
	ships := func(c *graph.Component) bool {
		knowsUse := !c.Unresolved && !m.ignorantOfUse[c]
		return knowsUse && !isMarked(c) && c.Usage != graph.UsageExcluded
	}
	if !slices.ContainsFunc(members, isMarked) || !slices.ContainsFunc(members, ships) {
		return
	}
	for _, c := range members {
		if isMarked(c) {
			c.Labels = slices.DeleteFunc(slices.Clone(c.Labels), marker.Says)
			const reason = ": it is marked as for development, but not in another input"
			m.report.Lose(c.ID, "labels", c.Origin.String()+reason)
		}
	}
}

// uniteSpellings keeps two ways to say one thing from being a contradiction.
func uniteSpellings(first, c *graph.Component) {
	if first.PURL != "" && c.PURL != "" {
		if c.PURL != first.PURL && purl.Key(c.PURL) != purl.Key(first.PURL) { // it tells more of the origin
			c.Identifiers = append(slices.Clip(c.Identifiers), graph.Identifier{Type: "purl", Value: c.PURL})
		}
		c.PURL = ""
	}

	// The name of an unresolved dependency is only what its address suggests.
	sameName := identity.Name(first) == identity.Name(c)
	switch {
	case sameName, c.Unresolved && !first.Unresolved && first.Name != "":
		c.Group, c.Name = "", ""
	case first.Unresolved && !c.Unresolved && c.Name != "":
		first.Group, first.Name = "", ""
	}

	if first.VCS != c.VCS {
		own, other := weburl.Repository(first.VCS), weburl.Repository(c.VCS)
		if sameAddress(own.URL, other.URL) {
			other.URL = own.URL
			first.VCS, c.VCS = own, other
		}
	}

	// "library" is what formats say when they must say something.
	if first.Type == "library" && c.Type != "" {
		first.Type = ""
	} else if c.Type == "library" && first.Type != "" {
		c.Type = ""
	}
}

func sameAddress(a, b string) bool {
	if key := repository.Key(a); key != "" {
		return key == repository.Key(b)
	}
	a, ok := weburl.URI(a)
	b, _ = weburl.URI(b)
	return ok && strings.TrimSuffix(a, ".git") == strings.TrimSuffix(b, ".git")
}

// uniteUsages returns the widest use. A supplier's SBOM cannot make a component ship
// that the product only tests with.
func (m *merger) uniteUsages(members []*graph.Component) graph.Usage {
	informed := slices.DeleteFunc(slices.Clone(members), func(c *graph.Component) bool { return m.ignorantOfUse[c] })
	usage := widestUsage(informed)
	if usage == graph.UsageOptional || usage == graph.UsageExcluded {
		return usage
	}
	return widestUsage(members)
}

func widestUsage(components []*graph.Component) graph.Usage {
	if len(components) == 0 {
		return ""
	}
	widestFirst := []graph.Usage{graph.UsageRequired, "", graph.UsageOptional, graph.UsageExcluded}
	widest := slices.MinFunc(components, func(a, b *graph.Component) int {
		return slices.Index(widestFirst, a.Usage) - slices.Index(widestFirst, b.Usage)
	})
	return widest.Usage
}

// uniteKnowledge calls a package resolved if any input has resolved it.
func uniteKnowledge(first, c *graph.Component) {
	first.Unresolved = first.Unresolved && c.Unresolved
	first.CompletenessStated = first.CompletenessStated || c.CompletenessStated
	c.Unresolved = false
}

func uniteHashes(first, c *graph.Component) []loss.Change {
	clashes := identity.ClashingHashes(first.Hashes, c.Hashes)
	var changes []loss.Change
	if len(clashes) > 0 {
		changes = []loss.Change{{
			Field: "hashes", Removed: hashTexts(first.Hashes, clashes), Added: hashTexts(c.Hashes, clashes),
		}}
	}
	for _, h := range c.Hashes {
		if !clashes[h.Algorithm] && !slices.Contains(first.Hashes, h) {
			first.Hashes = append(slices.Clip(first.Hashes), h)
		}
	}
	c.Hashes = nil
	return changes
}

func hashTexts(hashes []graph.Hash, algorithms map[string]bool) []string {
	var texts []string
	for _, h := range hashes {
		if algorithms[h.Algorithm] {
			texts = append(texts, h.Algorithm+":"+h.Value)
		}
	}
	return texts
}

// uniteLicenses unites two lists only if one names all that the other does. All
// entries of a list apply, so the union of MIT and GPL is something that nobody said.
func uniteLicenses(field string, own, other *[]graph.License) []loss.Change {
	added := *other
	*other = nil
	ownKeys, addedKeys := licenseKeys(*own), licenseKeys(added)
	if !includes(ownKeys, addedKeys) && !includes(addedKeys, ownKeys) {
		if license.Canonical(license.And(ownKeys)) == license.Canonical(license.And(addedKeys)) {
			return nil
		}
		return []loss.Change{{Field: field, Removed: licenseNames(*own), Added: licenseNames(added)}}
	}

	united := graph.Component{DeclaredLicenses: slices.Clone(*own)}
	added = slices.Clone(added)
	for i, key := range addedKeys {
		if at := slices.Index(ownKeys, key); at >= 0 {
			spellAlike(&united.DeclaredLicenses[at], &added[i])
		}
	}
	loss.UniteLists(&united, []*graph.Component{{DeclaredLicenses: added}})
	*own = united.DeclaredLicenses
	return nil
}

// spellAlike gives two entries that name the same terms one spelling, or they would
// read as two licences. An identifier is preferred to a name.
func spellAlike(a, b *graph.License) {
	if a.Expression == "" && b.Expression != "" {
		a, b = b, a
	}
	if a.Expression == b.Expression && a.Name == b.Name {
		return
	}
	a.Name = cmp.Or(a.Name, customName(a, b))
	b.Expression, b.Name = a.Expression, a.Name
	if strings.Contains(a.Expression, license.RefPrefix) || a.Expression == "" {
		b.Texts = a.Texts // they are equal but for their identifiers and white space
		return
	}
	b.Texts = slices.Clone(b.Texts)
	for i, t := range b.Texts {
		b.Texts[i].ID = cmp.Or(t.ID, a.Expression)
	}
}

// customName returns b's name, unless it is only the full name of a's listed licence.
func customName(a, b *graph.License) string {
	if id, _ := license.ByName(b.Name); id == a.Expression {
		return ""
	}
	return b.Name
}

func licenseKeys(licenses []graph.License) []string {
	var keys []string
	for _, l := range licenses {
		keys = append(keys, identity.License(l))
	}
	return keys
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
