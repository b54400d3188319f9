package spdx3_test

import (
	"bytes"
	"testing"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

var ada = graph.Party{Kind: graph.Person, Name: "Ada"}

func TestVEX(t *testing.T) {
	for name, test := range map[string]struct {
		statement graph.Statement
		want      string
	}{
		"exploitable": {
			graph.Statement{Analysis: graph.Analysis{State: "exploitable", Responses: []string{"will_not_fix"}}},
			"security_VexAffectedVulnAssessmentRelationship affects will not fix Response: will_not_fix",
		},
		"not affected": {
			graph.Statement{Analysis: graph.Analysis{
				State: "not_affected", Justification: "code_not_present", Detail: "Cut out.",
			}},
			"security_VexNotAffectedVulnAssessmentRelationship doesNotAffect vulnerableCodeNotPresent Cut out.",
		},
		"the nearest words": {
			graph.Statement{Analysis: graph.Analysis{State: "false_positive", Justification: "protected_by_compiler"}},
			"security_VexNotAffectedVulnAssessmentRelationship doesNotAffect inlineMitigationsAlreadyExist " +
				"State: false_positive\nJustification: protected_by_compiler",
		},
		"resolved": {
			graph.Statement{
				Analysis: graph.Analysis{State: "resolved"},
				Versions: []graph.AffectedVersion{{Range: "vers:npm/<2", Status: "affected"}},
			},
			"security_VexFixedVulnAssessmentRelationship fixedIn Version range: vers:npm/<2 (affected)",
		},
		"in triage": {
			graph.Statement{Analysis: graph.Analysis{State: "in_triage"}},
			"security_VexUnderInvestigationVulnAssessmentRelationship underInvestigationFor",
		},
	} {
		t.Run(name, func(t *testing.T) {
			g := graphOf(&graph.Component{ID: "a", Name: "a", Type: "file"})
			test.statement.Subject.ID = "a"
			g.Document.Vulnerabilities = []graph.Vulnerability{{ID: "X-1",
				Statements: []graph.Statement{test.statement}}}
			out := checkNative(t, g)
			checkLines(t, summary(t, out, "AssessmentRelationship", "type", "relationshipType",
				"security_actionStatement",
				"security_justificationType", "security_impactStatement", "comment"), test.want)
			checkLines(t, summary(t, out, "Relationship", "from", "to"), "a [vulnerability/1]", "vulnerability/1 [a]")
		})
	}
}

func TestRatings(t *testing.T) {
	g := graphOf(&graph.Component{ID: "a", Name: "a"})
	g.Document.Vulnerabilities = []graph.Vulnerability{{
		ID:         "CVE-2030-1234",
		Statements: []graph.Statement{{Subject: graph.Ref{ID: "a"}}},
		Ratings: []graph.Rating{
			{Method: "CVSSv31", Score: "9", Vector: "CVSS:3.1/AV:N", Source: graph.Source{Name: "NVD"}},
			{Score: "6.9", Severity: "medium", Vector: "CVSS:4.0/AV:N"},
			{Method: "CVSSv2", Score: "5", Severity: "medium", Vector: "AV:N"},
		},
	}}
	out := checkNative(t, g)
	checkLines(t, summary(t, out, "AssessmentRelationship", "type", "to", "security_score", "security_severity"),
		"security_CvssV3VulnAssessmentRelationship [a] 9 critical",
		"security_CvssV4VulnAssessmentRelationship [a] 6.9 medium",
		"security_CvssV2VulnAssessmentRelationship [a] 5")
	checkLines(t, summary(t, out, "Vulnerability", "externalIdentifier"),
		"[map[externalIdentifierType:cve identifier:CVE-2030-1234 type:ExternalIdentifier]]")
}

func TestAnnotationsSnippetsAndLinks(t *testing.T) {
	const lib = "https://example.com/lib"
	file := graph.Ref{ID: "f"}
	g := graphOf(&graph.Component{ID: "f", Name: "f.c", Type: "file", Dependencies: graph.Complete})
	d := &g.Document
	d.Snippets = []graph.Snippet{{
		LocalID: "s", File: file, Bytes: graph.Span{Start: 3, End: 9},
		DetectedLicenses: []graph.License{{Expression: "MIT"}},
	}}
	d.Annotations = []graph.Annotation{
		{Subject: graph.Ref{ID: "s"}, Text: "Fine.", Review: true, Author: ada, Created: d.Created.Add(time.Hour)},
		{Text: "Scanned.", Tool: graph.Tool{Name: "scan", Version: "2"}, Created: d.Created},
	}
	d.ExternalDocuments = []graph.ExternalDocument{
		{Name: "lib", URI: lib, Hashes: []graph.Hash{{Algorithm: "SHA-1", Value: sha1}}},
	}
	d.Links = []graph.Link{
		{From: file, To: graph.Ref{URI: lib + "#SPDXRef-rope"}},
		{From: file, To: graph.Ref{URI: spdx.NoAssertionURI}, Kind: "generated-from"},
	}
	out := checkNative(t, g)
	checkLines(t, summary(t, out, "Snippet", "spdxId", "software_snippetFromFile"), "element/s f")
	checkLines(t, summary(t, out, "Annotation", "annotationType", "subject", "statement"),
		"review element/s Fine.", "other urn:example:d Scanned.")
	checkLines(t, summary(t, out, "CreationInfo", "created"),
		"2025-01-02T03:04:05Z", "2025-01-02T04:04:05Z", "2025-01-02T03:04:05Z")
	checkLines(t, summary(t, out, "Relationship", "from", "relationshipType", "to", "completeness"),
		"element/s hasDeclaredLicense [license/1]",
		"f dependsOn ["+lib+"#SPDXRef-rope] complete",
		"NoAssertionElement generates [f]")
	checkLines(t, summary(t, out, "SpdxDocument", "import"),
		"[map[externalSpdxId:"+lib+"#SPDXRef-rope type:ExternalMap "+
			"verifiedUsing:[map[algorithm:sha1 hashValue:"+sha1+" type:Hash]]]]")
}

func TestALinkToTheDocumentItselfNamesTheComponent(t *testing.T) {
	const serial = "3e671687-395b-41f5-a30f-a58921a69b79"
	g := graphOf(&graph.Component{ID: "a", Name: "a", Type: "file"})
	g.Document.ID = "urn:uuid:" + serial
	subject := graph.Ref{URI: "urn:cdx:" + serial + "/1#a"}
	g.Document.Vulnerabilities = []graph.Vulnerability{{ID: "X-1", Statements: []graph.Statement{{Subject: subject}}}}
	checkLines(t, summary(t, checkLaw(t, g, false), "Relationship", "from"), g.Document.ID+"#m2s/component/a")
}

// A program may put vulnerabilities among the extensions, and not into their field.
func TestAVulnerabilityAmongTheExtensionsIsWritten(t *testing.T) {
	g, _ := read(t, sample(t, reader))
	var copies []string
	for i, e := range g.Document.Extensions {
		if e.CopyOf == "vulnerabilities" {
			copies = append(copies, e.Key)
			g.Document.Extensions[i].CopyOf = ""
			g.Document.Extensions[i].Value = bytes.ReplaceAll(e.Value, []byte("EXAMPLE"), []byte("EDITED"))
		}
	}
	checkLines(t, copies, "security_Vulnerability", "security_VexNotAffectedVulnAssessmentRelationship")
	g.Document.Vulnerabilities = nil
	out := write(t, g)
	checkLines(t, summary(t, out, "Vulnerability", "name"), "EDITED-2024-1")
	checkLines(t, summary(t, out, "AssessmentRelationship", "from", "to"), "urn:example:flaw [urn:example:reader]")
	if len(out.Report.Losses) > 0 {
		t.Errorf("losses = %v", out.Report.Losses)
	}
}
