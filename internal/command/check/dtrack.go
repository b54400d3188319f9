package check

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
)

func dependencyTrack() Profile {
	return Profile{
		Name: "dependency-track", Edition: "Dependency-Track 4.14 and 5.0, as read from their source",
		document: []documentRequirement{
			{"empty", func(g *graph.Graph) []string {
				return when(len(g.Components) <= min(len(g.Document.Roots), 1), "the SBOM has no component but the product, so an upload would empty the project")
			}},
			{"version", func(g *graph.Graph) []string {
				return when(g.Document.Format == "CycloneDX 1.7", "the server refuses CycloneDX 1.7; send it with upload, or convert it to 1.6")
			}},
		},
		component: []componentRequirement{
			{code: "import-fails", faults: phrased("would fail the import: ", dependencytrack.Fatal)},
			{code: "shortened", advisory: true, faults: phrased("would be cut short: ", dependencytrack.Shortened)},
			{code: "never-matches", set: setCPE, faults: func(s subject) []string {
				isOwn := s.isRoot || s.Manifest != "" || s.Type == "file"
				return when(!isOwn && !dependencytrack.CanMatch(s.Component), "can never match a vulnerability: it needs a CPE, or a purl of a known ecosystem with a version")
			}},
		},
	}
}

func phrased(start string, faults func(*graph.Component) []string) func(subject) []string {
	return func(s subject) []string {
		texts := faults(s.Component)
		for i := range texts {
			texts[i] = start + texts[i]
		}
		return texts
	}
}
