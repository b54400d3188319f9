package notice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/filter"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// shipped returns the third parties' components that ship, by name, and then the
// snippets that have terms of their own. In doubt it keeps one: a notice too many
// does no harm.
func shipped(g *graph.Graph, report *graph.Report) (components []*graph.Component) {
	own, usages, holders := filter.Own(g), filter.Usages(g), containersOf(g)
	for _, c := range display.Sorted(g) {
		var reason string
		switch {
		case own[c.ID]:
			reason = "it is the product, or one of its own projects"
		case usages[c.ID] == graph.UsageExcluded:
			reason = "it is only for development"
		case c.External:
			reason = "the environment provides it"
		case c.MetadataOnly:
			reason = "it has no code"
		case c.Type == "file" && holders[c.ID] != nil && !addsTerms(c, holders[c.ID]):
			continue
		default:
			components = append(components, c)
			continue
		}
		report.Infof(c.Origin, "no-notice", "%s is not in the notices: %s", c, reason)
	}
	return append(components, shippedSnippets(g, usages)...)
}

// containersOf maps the ID of each contained component to one that contains it.
func containersOf(g *graph.Graph) map[string]*graph.Component {
	holders := map[string]*graph.Component{}
	for _, c := range g.Components {
		for _, e := range c.Edges {
			if e.Kind == graph.Contains && c.Type != "file" {
				holders[e.To] = c
			}
		}
	}
	return holders
}

func shippedSnippets(g *graph.Graph, usages map[string]graph.Usage) (parts []*graph.Component) {
	index := g.ByID()
	for _, s := range g.Document.Snippets {
		part := &graph.Component{
			Name:              cmp.Or(s.Name, s.LocalID, "a snippet"),
			ConcludedLicenses: s.ConcludedLicenses,
			DetectedLicenses:  s.DetectedLicenses,
			Copyright:         s.Copyright,
			Notices:           s.Notices,
		}
		file := index[s.File.ID]
		if file == nil {
			file = &graph.Component{Name: "another document"}
		}
		part.Name += " in " + display.Name(file)
		part.Origin = file.Origin
		if usages[file.ID] != graph.UsageExcluded && addsTerms(part, file) {
			parts = append(parts, part)
		}
	}
	return parts
}

// addsTerms reports whether a part says anything of its terms that the whole does not.
func addsTerms(part, whole *graph.Component) bool {
	licence := display.Licenses(licensesOf(part))
	hasOwnLicense := licence != "" && licence != display.Licenses(licensesOf(whole))
	hasOwnCopyright := !strings.Contains(copyrights(whole), copyrights(part))
	hasOwnText := slices.ContainsFunc(textsOf(part), func(t graph.LicenseText) bool {
		return !slices.Contains(textsOf(whole), t)
	})
	return hasOwnLicense || hasOwnCopyright || hasOwnText || len(part.Notices) > 0
}

// copyrights returns the stated and the detected copyrights, one a line.
func copyrights(c *graph.Component) string {
	lines := slices.DeleteFunc(slices.Clone(c.DetectedCopyrights), func(line string) bool {
		return strings.Contains(c.Copyright, line)
	})
	if c.Copyright != "" && c.Copyright != "NONE" {
		lines = slices.Insert(lines, 0, c.Copyright)
	}
	return strings.Join(distinct.Items(lines), "\n")
}
