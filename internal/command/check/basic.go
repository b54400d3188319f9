package check

import (
	"fmt"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/value/cpe"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

func basic() Profile {
	wellFormed := requirements{component: []componentRequirement{
		{"bad-purl", setPURL, badPURL},
		{"bad-hash", noRule, badHashes},
		{"bad-cpe", setCPE, badCPEs},
	}}
	return Profile{
		Name: "basic", Edition: "References, ids, purls, CPEs, hashes and licence expressions",
		find: func(in *Input) ([]Finding, error) {
			findings, err := wellFormed.find(in)
			return append(takeMended(in.Graph, in.Report), findings...), err
		},
	}
}

// takeMended turns into findings the faults that reading has mended, and that the
// graph no longer shows. It removes them from the report, together with the
// diagnostics that other findings would repeat.
func takeMended(g *graph.Graph, report *graph.Report) []Finding {
	byOrigin := make(map[graph.Position]string, len(g.Components))
	for _, c := range slices.Backward(g.Components) {
		byOrigin[c.Origin] = c.ID
	}
	var findings []Finding
	var rest []graph.Diagnostic
	for _, d := range report.Diagnostics {
		switch d.Code {
		case "dangling-edge", "repeated-id", "bad-license":
			findings = append(findings, Finding{
				Severity: graph.Error, Code: d.Code, Message: d.Message,
				Component: byOrigin[d.Position], Position: d.Position,
			})
		case "bad-purl", "bad-hash":
		default:
			rest = append(rest, d)
		}
	}
	report.Diagnostics = rest
	return findings
}

func badPURL(s *subject) []string {
	if s.PURL == "" {
		return nil
	}
	if _, err := purl.Parse(s.PURL); err != nil {
		return []string{fmt.Sprintf("has the malformed purl %q: %v", s.PURL, err)}
	}
	return nil
}

func badCPEs(s *subject) (faults []string) {
	for _, name := range s.CPEs {
		if !cpe.Valid(name) {
			faults = append(faults, fmt.Sprintf("has the malformed CPE %q", name))
		}
	}
	return faults
}

func badHashes(s *subject) (faults []string) {
	hashes := display.Hashes(s.Component)
	for _, r := range s.References {
		hashes = append(hashes, r.Hashes...)
	}
	for _, f := range s.Files {
		hashes = append(hashes, f.Hashes...)
	}
	for _, h := range hashes {
		if !digest.Valid(h) {
			fault := fmt.Sprintf("has %q, which is no %s hash; correct it in the input", h.Value, h.Algorithm)
			faults = append(faults, fault)
		}
	}
	return faults
}
