// Package osvscanner writes osv-scanner's custom lock file: a list of packages, each
// as an ecosystem, a name and a version, or as a repository and a commit.
package osvscanner

import (
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/filter"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// All returns the exporter osv-scanner.
func All() []exporters.Exporter { return []exporters.Exporter{exporter{}} }

type exporter struct{}

func (exporter) Format() exporters.Format {
	return exporters.Format{
		Name:    "osv-scanner",
		Summary: "osv-scanner's custom lock file",
		Kind:    exporters.View,
		Endings: []string{"osv-scanner.json", "osv-scanner-custom.json"},
	}
}

// lockFile has the form of osv-scanner's own JSON output, less the findings.
type lockFile struct {
	Results [1]struct {
		Packages []entry `json:"packages"`
	} `json:"results"`
}

type entry struct {
	Package query `json:"package"`
}

// query is what osv-scanner looks a package up by.
type query struct {
	Name      string `json:"name"`
	Version   string `json:"version,omitzero"`
	Ecosystem string `json:"ecosystem,omitzero"`
	Commit    string `json:"commit,omitzero"`
}

func (exporter) Export(out exporters.Output, g *graph.Graph, _ exporters.Options) (graph.Report, error) {
	var report graph.Report
	entries := []entry{}
	own := filter.Own(g)
	for _, c := range display.Sorted(g) {
		q, err := queryFor(c)
		switch {
		case err == nil:
			entries = append(entries, entry{q})
		case own[c.ID]: // nobody expects an advisory for it
			report.Infof(c.Origin, "not-scanned", "the project %s is not in the file: %v", c, err)
		default:
			report.Lose(c.ID, "component", err.Error())
		}
	}
	if len(entries) == 0 {
		report.Warnf(graph.Position{}, "nothing-to-scan",
			"osv-scanner can look up none of the components; give them a commit, or a registry's purl with a version")
	}
	var file lockFile
	file.Results[0].Packages = distinct.Items(entries)
	return report, encode.JSON(out, file)
}
