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

// What a rule sets, with the part to fill in as capitals.
const (
	setSupplier = `supplier: "NAME <MAIL>"`
	setVersion  = `version: "VERSION"`
	setPURL     = `purl: "pkg:TYPE/NAMESPACE/NAME"`
	setCPE      = `cpe: "cpe:2.3:a:VENDOR:PRODUCT:{version}:*:*:*:*:*:*:*"`
	setLicense  = `concluded-license: "SPDX-ID"`
)

func basic() Profile {
	return Profile{Name: "basic", Edition: "References, ids, purls, CPEs, hashes and licence expressions", component: []componentRequirement{
		{code: "bad-purl", set: setPURL, faults: badPURL},
		{code: "bad-hash", faults: badHashes},
		{code: "bad-cpe", set: setCPE, faults: badCPEs},
	}}
}

// takeMended moves to the findings what the graph no longer shows, and drops the
// diagnostics that its findings would repeat.
func takeMended(g *graph.Graph, report *graph.Report) []Finding {
	byOrigin := make(map[graph.Position]string, len(g.Components))
	for _, c := range slices.Backward(g.Components) {
		byOrigin[c.Origin] = c.ID
	}
	var findings []Finding
	report.Diagnostics = slices.DeleteFunc(report.Diagnostics, func(d graph.Diagnostic) bool {
		switch d.Code {
		case "dangling-edge", "repeated-id", "bad-license":
			findings = append(findings, Finding{
				Severity: graph.Error, Code: "basic/" + d.Code, Component: byOrigin[d.Position], Message: d.Message, Position: d.Position,
			})
			return true
		}
		return d.Code == "bad-purl" || d.Code == "bad-hash"
	})
	return findings
}

func badPURL(s subject) []string {
	if _, err := purl.Parse(s.PURL); err != nil && s.PURL != "" {
		return []string{fmt.Sprintf("has the malformed purl %q: %v", s.PURL, err)}
	}
	return nil
}

func badCPEs(s subject) (faults []string) {
	for _, name := range s.CPEs {
		if !cpe.Valid(name) {
			faults = append(faults, fmt.Sprintf("has the malformed CPE %q", name))
		}
	}
	return faults
}

func badHashes(s subject) (faults []string) {
	hashes := display.Hashes(s.Component)
	for _, r := range s.References {
		hashes = append(hashes, r.Hashes...)
	}
	for _, f := range s.Files {
		hashes = append(hashes, f.Hashes...)
	}
	for _, h := range hashes {
		if !digest.Valid(h) {
			faults = append(faults, fmt.Sprintf("has %q, which is no %s hash; correct it in the input", h.Value, h.Algorithm))
		}
	}
	return faults
}
