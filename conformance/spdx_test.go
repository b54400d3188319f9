package conformance

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

func TestSPDX2(t *testing.T) {
	t.Parallel()
	accepts(t, judge.SPDX, formatsOf(judged.spdx2).all(t, 240), compareSPDX)
}

func compareSPDX(t *testing.T, o output, saw judge.SBOM) {
	if saw.SpecVersion != o.format.Version {
		t.Errorf("the judge saw version %s", saw.SpecVersion)
	}
	c := newComparison()
	c.wantSPDX(o.graph)
	c.sawSPDX(saw)
	c.check(t)
}

func spdxName(name, version, purl string) string {
	return fmt.Sprintf("%q %q <%s>", name, version, validPURL(purl))
}

// spdxLicensing takes no name for an expression, however much it looks like one.
func spdxLicensing(licenses []graph.License) string {
	var texts []string
	for _, l := range licenses {
		texts = append(texts, cmp.Or(l.Expression, custom))
	}
	return licensing(texts...)
}

func (c comparison) wantSPDX(g *graph.Graph) {
	name := func(p *graph.Component) string { return spdxName(spdx.PackageName(p), p.Version, p.PURL) }
	roots := g.Document.RootSet()
	for _, p := range g.Components {
		licenses := c.want
		if p.Type == "file" { // It may be an SPDX file, whose licences the judges do not report.
			licenses = c.optional
		}
		c.want.count("%s is a component", name(p))
		licenses.count("%s declares %q", name(p), spdxLicensing(p.DeclaredLicenses))
		licenses.count("%s is concluded to be under %q", name(p), spdxLicensing(p.ConcludedLicenses))
		if roots[p.ID] {
			c.want.state("%s is a root", name(p))
		}
	}
	edges(g, func(from, to *graph.Component, e graph.Edge) {
		switch e.Kind {
		case graph.DependsOn:
			c.want.state("%s depends on %s", name(from), name(to))
		case graph.Contains:
			c.want.state("%s contains %s", name(from), name(to))
		}
	})
}

func (c comparison) sawSPDX(saw judge.SBOM) {
	refused := map[string]string{} // the terms that spdx-tools refuses, by the LicenseRef that stands for each
	for _, ref := range saw.LicenseRefs {
		if ref.Comment == spdx.MadeFromTerm {
			refused[ref.ID] = ref.Name
		}
	}
	read := func(texts ...string) string {
		restore := func(word string) string { return cmp.Or(refused[word], word) }
		return licensing(spdx.RewriteWords(license.And(texts), restore))
	}
	names := map[string]string{}
	for _, p := range saw.Components {
		if isPart(p.Ref) {
			continue
		}
		names[p.Ref] = spdxName(p.Name, p.Version, p.PURL)
		c.saw.count("%s declares %q", names[p.Ref], read(p.Licenses...))
		c.saw.count("%s is concluded to be under %q", names[p.Ref], read(p.Concluded))
	}
	for _, f := range saw.Files {
		if !isPart(f.Ref) {
			names[f.Ref] = spdxName(f.Name, "", "")
		}
	}
	for ref, name := range names {
		c.saw.count("%s is a component", name)
		if slices.Contains(saw.Roots, ref) {
			c.saw.state("%s is a root", name)
		}
	}
	for _, e := range saw.Edges {
		from, to := names[e.From], names[e.To]
		switch {
		case from == "" || to == "":
		case slices.Contains(spdxDependencies, e.Kind):
			c.saw.state("%s depends on %s", from, to)
		case strings.HasSuffix(e.Kind, "DEPENDENCY_OF"), strings.HasSuffix(e.Kind, "_TOOL_OF"),
			e.Kind == "PREREQUISITE_FOR":
			c.saw.state("%s depends on %s", to, from)
		case strings.EqualFold(e.Kind, "contains") || e.Kind == "hasOptionalComponent":
			c.saw.state("%s contains %s", from, to)
		case e.Kind == "CONTAINED_BY" || e.Kind == "OPTIONAL_COMPONENT_OF":
			c.saw.state("%s contains %s", to, from)
		}
	}
}

// spdxDependencies are the types, in SPDX 2 and 3, that lead to a dependency.
var spdxDependencies = []string{
	"DEPENDS_ON", "STATIC_LINK", "DYNAMIC_LINK", "HAS_PREREQUISITE",
	"dependsOn", "hasStaticLink", "hasDynamicLink", "hasOptionalDependency", "hasProvidedDependency",
	"hasPrerequisite", "usesTool",
}

// isPart reports whether an element is a file, artifact or ancestor of a component, and not a component.
func isPart(ref string) bool {
	marks := []string{"--file.", "--ancestor.", "#m2s/file/", "#m2s/artifact/", "#m2s/ancestor/"}
	return slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(ref, mark) })
}
