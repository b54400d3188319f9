package conformance

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/graph"
)

func TestCycloneDX(t *testing.T) {
	t.Parallel()
	accepts(t, judge.CycloneDX, formatsOf(judged.cycloneDX).all(t, 240), func(t *testing.T, o output, saw judge.SBOM) {
		if saw.SpecVersion != o.format.Version {
			t.Errorf("the judge saw version %s", saw.SpecVersion)
		}
		c := newComparison()
		c.wantCycloneDX(o.graph)
		c.sawCycloneDX(t, saw)
		c.check(t)
	})
}

func cycloneDXName(group, name, version, purl string) string {
	return fmt.Sprintf("%q %q %q <%s>", group, name, version, validPURL(purl))
}

func (c comparison) wantCycloneDX(g *graph.Graph) {
	name := func(p *graph.Component) string { return cycloneDXName(p.Group, p.Name, p.Version, p.PURL) }
	for _, p := range g.Components {
		c.want.count("%s is a component", name(p))
		if slices.Equal(g.Document.Roots, []string{p.ID}) {
			c.want.count("%s is the root", name(p))
		}
		// Where the version cannot tell the two kinds apart, the concluded licences stand alone.
		declared, concluded := terms(p.DeclaredLicenses), terms(p.ConcludedLicenses)
		c.optional.count("%s is under %q", name(p), licensing(slices.Concat(declared, concluded)...))
		if len(concluded) > 0 {
			c.optional.count("%s is under %q", name(p), licensing(concluded...))
		}
	}
	c.wantBOMLinks(g)
	containers := map[string]int{}
	edges(g, func(_, to *graph.Component, e graph.Edge) {
		if e.Kind == graph.Contains {
			containers[to.ID]++
		}
	})
	roots := g.Document.RootSet()
	edges(g, func(from, to *graph.Component, e graph.Edge) {
		switch {
		case e.Kind == graph.DependsOn:
			c.want.state("%s DEPENDS_ON %s", name(from), name(to))
		case e.Kind != graph.Contains:
		case slices.Equal(g.Document.Roots, []string{from.ID}): // The root's packages are lifted to the top level.
			c.optional.state("%s CONTAINS %s", name(from), name(to))
			c.optional.state("%s DEPENDS_ON %s", name(from), name(to))
			if from != to {
				c.want.state("%s leads to %s", name(from), name(to))
			}
		case containers[to.ID] > 1 || containers[from.ID] > 0 || roots[from.ID] || roots[to.ID]: // Nesting is a tree.
			c.optional.state("%s CONTAINS %s", name(from), name(to))
		default:
			c.want.state("%s CONTAINS %s", name(from), name(to))
		}
	})
}

// wantBOMLinks wants the dependencies that lead into or out of another CycloneDX document.
func (c comparison) wantBOMLinks(g *graph.Graph) {
	index := g.ByID()
	name := func(r graph.Ref) string {
		if p := index[r.ID]; p != nil {
			return cycloneDXName(p.Group, p.Name, p.Version, p.PURL)
		}
		return bomLink(r.URI)
	}
	for _, l := range g.Document.Links {
		if l.Kind == graph.DependsOn && name(l.From) != "" && name(l.To) != "" {
			c.want.state("%s DEPENDS_ON %s", name(l.From), name(l.To))
		}
	}
}

// bomLink returns "" for a reference that is no BOM-Link.
func bomLink(ref string) string {
	if !strings.HasPrefix(ref, "urn:cdx:") {
		return ""
	}
	return ref
}

// sawCycloneDX also finds the repeated and dangling references that the judge lets through.
func (c comparison) sawCycloneDX(t *testing.T, saw judge.SBOM) {
	names := map[string]string{}
	for _, p := range saw.Components {
		if p.Ref == "" { // one of a component's files
			continue
		}
		if names[p.Ref] != "" {
			t.Errorf("the bom-ref %q is repeated", p.Ref)
		}
		if p.PURL != "" && validPURL(p.PURL) == "" {
			t.Errorf("%q is no purl", p.PURL)
		}
		names[p.Ref] = cycloneDXName(p.Group, p.Name, p.Version, p.PURL)
		c.saw.count("%s is a component", names[p.Ref])
		c.saw.count("%s is under %q", names[p.Ref], licensing(p.Licenses...))
	}
	for _, ref := range saw.Roots {
		c.saw.count("%s is the root", names[ref])
	}
	for _, e := range saw.Edges {
		if e.To == "" || slices.Contains(saw.Services, e.From) || slices.Contains(saw.Services, e.To) {
			continue
		}
		from, to := cmp.Or(names[e.From], bomLink(e.From)), cmp.Or(names[e.To], bomLink(e.To))
		c.saw.state("%s %s %s", from, e.Kind, to)
		if link := from + " leads to " + to; c.want[link] > 0 {
			c.saw.state("%s", link)
		}
	}
}
