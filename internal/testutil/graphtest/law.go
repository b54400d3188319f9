package graphtest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Difference is a field in which a graph and its copy differ.
type Difference struct{ Component, Field, Was, Is string }

func (d Difference) String() string {
	return fmt.Sprintf("%q %s: was %.300s, is %.300s", d.Component, d.Field,
		cmp.Or(d.Was, "unset"), cmp.Or(d.Is, "unset"))
}

// Breaches holds the law: every difference between a graph and what was read
// back from its export is a loss, and every loss is a difference. Component
// fields named in ignore are left out of it. A component that the export adds
// counts as a difference in the field "component" of the document.
func Breaches(g, back *graph.Graph, losses []graph.Loss, ignore ...string) []string {
	reported := map[[2]string]string{}
	for _, l := range losses {
		reported[[2]string{l.Component, l.Field}] = l.Reason
	}
	unmatched := maps.Clone(reported)
	var breaches []string
	// The report's word on what is left out settles which twin came back. If it is
	// false, a component of back has no partner, and that is a breach.
	written := *g
	written.Components = slices.DeleteFunc(slices.Clone(g.Components), func(c *graph.Component) bool {
		_, omitted := reported[[2]string{c.ID, "component"}]
		return omitted
	})
	for _, d := range differences(g, back, pair(&written, back), ignore) {
		key := [2]string{d.Component, d.Field}
		if _, ok := reported[key]; !ok {
			breaches = append(breaches, "lost in silence: "+d.String())
		}
		delete(unmatched, key)
	}
	for key, reason := range unmatched {
		breaches = append(breaches, fmt.Sprintf("reported but not lost: %q %s: %s", key[0], key[1], reason))
	}
	slices.Sort(breaches)
	return breaches
}

// Differences compares two graphs, whose IDs need not agree. It shares no code
// with package loss, which it is there to check.
func Differences(g, back *graph.Graph, ignore ...string) []Difference {
	return differences(g, back, pair(g, back), ignore)
}

func differences(g, back *graph.Graph, partner map[*graph.Component]*graph.Component, ignore []string) []Difference {
	trueID := map[string]string{}
	for c, other := range partner {
		trueID[other.ID] = c.ID
	}
	translate := func(id string) string { return cmp.Or(trueID[id], "unmatched "+id) }

	document := withRefs(back.Document, trueID)
	document.Roots = nil
	for _, id := range back.Document.Roots {
		document.Roots = append(document.Roots, translate(id))
	}
	found := compare("", g.Document, document, nil)
	for _, c := range g.Components {
		if partner[c] == nil {
			found = append(found, Difference{c.ID, "component", c.String(), ""})
			continue
		}
		other := *partner[c]
		other.Edges = slices.Clone(other.Edges)
		for i, e := range other.Edges {
			other.Edges[i].To = translate(e.To)
		}
		found = append(found, compare(c.ID, c, other, ignore)...)
	}
	for _, c := range back.Components {
		if trueID[c.ID] == "" {
			found = append(found, Difference{"", "component", "", c.String()})
		}
	}
	return found
}

// withRefs returns a copy of a document that refers to components by other IDs.
func withRefs(d graph.Document, newID map[string]string) graph.Document {
	var copied graph.Graph
	d.Extensions = withoutCopies(d.Extensions)
	if err := json.Unmarshal([]byte(mustJSON(d)), &copied.Document); err != nil {
		panic(err)
	}
	copied.Rename(newID)
	return copied.Document
}

func withoutCopies(extensions []graph.Extension) []graph.Extension {
	return slices.DeleteFunc(slices.Clone(extensions), func(e graph.Extension) bool { return e.CopyOf != "" })
}

// pair matches components, the most alike first.
func pair(g, back *graph.Graph) map[*graph.Component]*graph.Component {
	partner, taken := map[*graph.Component]*graph.Component{}, map[*graph.Component]bool{}
	index := back.ByID()
	for _, c := range g.Components {
		other := index[c.ID]
		if other != nil && other.PURL == c.PURL && other.Name == c.Name && len(g.Components) > 20 {
			partner[c], taken[other] = other, true
		}
	}
	type candidate struct {
		c, other *graph.Component
		score    int
	}
	var candidates []candidate
	for _, c := range g.Components {
		for _, other := range back.Components {
			if partner[c] != nil || taken[other] {
				continue
			}
			bothRoots := slices.Contains(g.Document.Roots, c.ID) && slices.Contains(back.Document.Roots, other.ID)
			score := likeness(c, other, bothRoots)
			if bothRoots && len(g.Document.Roots) == len(back.Document.Roots) {
				score *= 10 // else a twin could take the root's place
			}
			if score > 0 {
				candidates = append(candidates, candidate{c, other, score*100 - len(compare("", c, other, nil))})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return b.score - a.score })
	for _, m := range candidates {
		if partner[m.c] == nil && !taken[m.other] {
			partner[m.c], taken[m.other] = m.other, true
		}
	}
	return partner
}

func likeness(a, b *graph.Component, bothRoots bool) (score int) {
	for weight, alike := range []bool{
		1: a.Name != "" && strings.HasSuffix(letters(b.Name), letters(a.Name)) || sharesAddress(a, b),
		2: a.Name == b.Name || len(a.Identifiers) > 0 && slices.Contains(b.Identifiers, a.Identifiers[0]),
		3: bothRoots,
		4: letters(a.ID) == letters(b.ID),
		5: a.PURL != "" && a.PURL == b.PURL,
		6: a.ID == b.ID,
	} {
		if alike {
			score += weight
		}
	}
	return score
}

// sharesAddress recognises a component in a format that keeps only where it is.
func sharesAddress(a, b *graph.Component) bool {
	place := func(address string) string { // with no scheme, login or version
		if plain, err := url.PathUnescape(address); err == nil {
			address = plain
		}
		address = address[strings.Index(address, "//")+1:]
		address, _, _ = strings.Cut(strings.Replace(address, "git@", "", 1), "@")
		return letters(strings.TrimSuffix(address, ".git"))
	}
	theirs := []string{place(b.PURL), place(b.VCS.URL)}
	return slices.ContainsFunc([]string{place(a.PURL), place(a.VCS.URL)}, func(own string) bool {
		return own != "" && slices.Contains(theirs, own)
	})
}

// letters is what is left of a name or an ID in any format's spelling.
func letters(s string) string {
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, strings.ToLower(strings.TrimPrefix(s, "SPDXRef-")))
}

func compare(id string, was, is any, ignore []string) []Difference {
	a, b := facts(was), facts(is)
	names := slices.Sorted(maps.Keys(a))
	for name := range b {
		if _, ok := a[name]; !ok {
			names = append(names, name)
		}
	}
	var found []Difference
	for _, name := range names {
		slices.Sort(a[name])
		slices.Sort(b[name])
		if !slices.Equal(a[name], b[name]) && !slices.Contains(ignore, name) {
			found = append(found, Difference{id, name, strings.Join(a[name], " "), strings.Join(b[name], " ")})
		}
	}
	return found
}

// facts lists a struct's values by their names in a loss report.
func facts(value any) map[string][]string {
	switch owner := value.(type) {
	case *graph.Component:
		return facts(*owner)
	case graph.Component:
		owner.Extensions = withoutCopies(owner.Extensions)
		value = owner
	case graph.Document:
		owner.Extensions = withoutCopies(owner.Extensions)
		value = owner
	}
	var fields map[string]any
	if err := json.Unmarshal([]byte(mustJSON(value)), &fields); err != nil {
		panic(err)
	}
	found := map[string][]string{}
	for name, value := range fields {
		items, isList := value.([]any)
		if !isList {
			items = []any{value}
		}
		for _, item := range items {
			key := name
			if e, ok := item.(map[string]any); ok && name == "extensions" {
				key = fmt.Sprintf("extensions.%s.%s", e["standard"], e["key"])
			}
			if !strings.Contains(key, ".spelling:") {
				found[key] = append(found[key], mustJSON(item))
			}
		}
	}
	return found
}

func mustJSON(value any) string {
	data, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(data)
}
