package check

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
)

func dependencyTrack() Profile {
	return Profile{
		Name: "dependency-track", Edition: "Dependency-Track 4.14 and 5.0, as read from their source",
		find: findImportFaults,
	}
}

func findImportFaults(in *Input) ([]Finding, error) {
	faults, err := in.ImportFaults()
	if err != nil {
		return nil, err
	}
	var findings []Finding
	if format := in.Graph.Document.Format; in.Server.RefusesFormat(format) {
		findings = append(findings, Finding{
			Severity: graph.Warning, Code: "version",
			Message: in.Server.String() + " refuses " + format + " as it is; send it with upload, which converts it",
		})
	}
	for _, fault := range faults {
		findings = append(findings, importFinding(fault))
	}
	return findings, nil
}

func importFinding(fault dependencytrack.Fault) Finding {
	f := Finding{Severity: graph.Error, Code: string(fault.Effect), Message: fault.Message}
	if fault.Component != nil {
		f = errorOf(fault.Component, f.Code, f.Message, ruleFor(fault.Field))
	}
	if !fault.Effect.ForbidsUpload() && fault.Effect != dependencytrack.Unmatched {
		f.Severity = graph.Warning
	}
	return f
}

func ruleFor(field dependencytrack.Field) string {
	switch field {
	case dependencytrack.Version:
		return setVersion
	case dependencytrack.PURL:
		return setPURL
	case dependencytrack.CPE:
		return setCPE
	case dependencytrack.License:
		return setLicense
	}
	return noRule
}
