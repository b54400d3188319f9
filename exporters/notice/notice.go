// Package notice writes the third-party notices that ship with a product, as plain
// text or as Markdown.
package notice

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
)

// All returns the exporters notice and notice-markdown.
func All() []exporters.Exporter {
	return []exporters.Exporter{
		exporter{plain{}, exporters.Format{
			Name: "notice", Summary: "third-party notices as text", Kind: exporters.View,
			Endings: []string{"notice.txt", "notices.txt"},
		}},
		exporter{markdown{}, exporters.Format{
			Name: "notice-markdown", Summary: "third-party notices as Markdown", Kind: exporters.View,
			Endings: []string{"notice.md", "notices.md"},
		}},
	}
}

type exporter struct {
	markup markup
	format exporters.Format
}

func (e exporter) Format() exporters.Format { return e.format }

func (e exporter) Export(out exporters.Output, g *graph.Graph, _ exporters.Options) (graph.Report, error) {
	var report graph.Report
	var texts textList
	p := page{w: bufio.NewWriter(out), markup: e.markup}
	components := shipped(g, &report)
	p.introduction(g, len(components), &report)
	for _, c := range components {
		p.component(c, &texts, &report)
	}
	p.licenseTexts(texts.all)
	return report, p.w.Flush()
}

// page writes blocks with an empty line between them. Its writer keeps the first error.
type page struct {
	markup
	w *bufio.Writer
}

func (p page) add(block string) { fmt.Fprintf(p.w, "\n%s\n", block) }

func (p page) introduction(g *graph.Graph, count int, report *graph.Report) {
	title := "Third-party notices"
	if roots := g.Document.Roots; len(roots) == 1 {
		title += " for " + nameAndVersion(g.ByID()[roots[0]])
	}
	fmt.Fprintln(p.w, p.heading(1, title))
	if count == 0 {
		p.add(p.sentence("No third-party component is known to ship with this product."))
	}
	if g.Document.Incomplete {
		p.add(p.sentence("This list is known to be incomplete."))
		report.Warnf(graph.Position{}, "incomplete-notices",
			"the notices say that they are incomplete, since components are missing or unresolved; "+
				"mend the inputs before you ship them")
	}
}

func (p page) component(c *graph.Component, texts *textList, report *graph.Report) {
	name := nameAndVersion(c)
	licence := licenseLine(c)
	facts := []fact{{"Licence", licence}}
	missing := strings.Join(withoutText(c), ", ")
	switch {
	case licence == "":
		facts[0].value = "not known"
		report.Warnf(c.Origin, "no-license",
			"the notices have no licence for %s; state it in the input, or with a rule's concluded-license", c)
	case missing != "":
		report.Warnf(c.Origin, "no-license-text",
			"the notices have no text of %s for %s; add it to the input, or ship it beside the notices", missing, c)
	}
	facts = append(facts,
		fact{"Also found", strings.Join(alsoDetected(c), ", ")},
		fact{"Licence text", strings.Join(texts.add(name, c), ", ")},
		fact{"Text not available", missing},
		fact{"Home page", c.Homepage()},
	)
	p.add(p.heading(2, name))
	p.add(list(p.markup, facts))
	if lines := copyrights(c); lines != "" {
		p.add(p.verbatim(lines))
	}
	for _, n := range c.Notices {
		title := "Notice:"
		if n.Source != "" {
			title = "Notice from " + n.Source + ":"
		}
		p.add(p.sentence(title))
		p.add(p.verbatim(n.Text))
	}
}

func (p page) licenseTexts(texts []*text) {
	if len(texts) > 0 {
		p.add(p.heading(1, "Licence texts"))
	}
	for _, t := range texts {
		p.add(p.heading(2, t.title))
		p.add(p.sentence("Applies to: " + strings.Join(t.users, ", ")))
		p.add(p.verbatim(t.content))
	}
}

func nameAndVersion(c *graph.Component) string {
	return strings.TrimSpace(display.Name(c) + " " + c.Version)
}
