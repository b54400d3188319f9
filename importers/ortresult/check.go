package ortresult

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// check warns of malformed values, which stay in the graph as they are written.
func check(g *graph.Graph, report *graph.Report) {
	for _, c := range g.Components {
		if _, err := purl.Parse(c.PURL); err != nil && c.PURL != "" {
			report.Warnf(c.Origin, "bad-purl", "%q is no purl: %v; correct it with a curation", c.PURL, err)
		}
		hashes := c.Hashes
		for _, a := range c.Artifacts {
			hashes = slices.Concat(hashes, a.Hashes)
		}
		for _, h := range hashes {
			if (ort.Hash{Value: h.Value, Algorithm: h.Algorithm}).Malformed() {
				report.Warnf(c.Origin, "bad-hash",
					"%q is no %s hash, so ORT refuses the file; correct it", h.Value, h.Algorithm)
			}
		}
		for _, l := range c.ConcludedLicenses {
			if l.Expression == "" {
				report.Warnf(c.Origin, "bad-license", "the concluded licence %q is no SPDX expression, "+
					"and is kept as a name; correct it with a curation", l.Name)
			}
		}
	}
}

// checkRules looks at the part of a repository's configuration that we apply. A
// misspelt key there would make what is excluded ship.
func checkRules(config parse.Node) {
	config.Slips("excludes", "includes")
	for _, section := range []parse.Node{config.Get("excludes"), config.Get("includes")} {
		section.Slips("paths", "scopes")
		for _, rules := range []parse.Node{section.Get("paths"), section.Get("scopes")} {
			for rule := range rules.Items() {
				rule.Slips("pattern", "reason")
			}
		}
	}
}
