package main

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
)

// serverDocument is what upload sends, and what the server would make of it.
// check judges the same document, so the two cannot disagree.
type serverDocument struct {
	server dependencytrack.Server
	bom    []byte
	faults []dependencytrack.Fault
	// report is that of the reading, with what the writing adds.
	report graph.Report
}

// documentFor leaves the result as it is.
func documentFor(server dependencytrack.Server, s *settings, result *manifest2sbom.Result) (*serverDocument, error) {
	specVersion := cmp.Or(s.text("spec-version"), server.SpecVersion())
	exporter, err := exporters.Find(manifest2sbom.Exporters(), "cyclonedx-json@"+specVersion)
	if err != nil {
		return nil, err
	}
	sent := *result
	sent.Report.Diagnostics = slices.Clone(result.Report.Diagnostics)
	sent.Report.Losses = slices.Clone(result.Report.Losses)
	sent.Graph = dependencytrack.JoinLicenses(result.Graph, &sent.Report)
	var bom bytes.Buffer
	if err := sent.Export(target{Writer: &bom}, exporter, exporters.Options{Plain: s.on("plain")}); err != nil {
		return nil, err
	}
	faults, err := server.Inspect(bom.Bytes(), result.Graph)
	return &serverDocument{server, bom.Bytes(), faults, sent.Report}, err
}

// assumedServer returns the release that --server-version names, or the default.
func assumedServer(s *settings) (dependencytrack.Server, error) {
	if version := s.text("server-version"); version != "" {
		return dependencytrack.ParseServer(version)
	}
	return dependencytrack.Default(), nil
}
