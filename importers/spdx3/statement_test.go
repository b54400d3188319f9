package spdx3_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const flaw = `{'type': 'security_Vulnerability', 'spdxId': 'x:v', CI, 'name': 'CVE-2030-1234'}`

// assessment leads from the vulnerability x:v to the package x:a.
func assessment(class, kind, members string) string {
	return fmt.Sprintf(`{'type': 'security_%sVulnAssessmentRelationship', CI, 'from': 'x:v', 'to': ['x:a'],
		'relationshipType': '%s', %s}`, class, kind, members)
}

func TestVulnerability(t *testing.T) {
	g := readClean(t, document(pkg("a"), `{'type': 'security_Vulnerability', 'spdxId': 'x:v', CI,
		'summary': 'Short.', 'description': 'Long.', 'security_publishedTime': '2030-01-02T00:00:00Z',
		'externalIdentifier': [
			{'type': 'ExternalIdentifier', 'externalIdentifierType': 'cve', 'identifier': 'CVE-2030-1234',
				'issuingAuthority': 'NVD', 'identifierLocator': ['https://example.com/cve']},
			{'type': 'ExternalIdentifier', 'externalIdentifierType': 'securityOther', 'identifier': 'GHSA-1'}],
		'externalRef': [
			{'type': 'ExternalRef', 'externalRefType': 'cwe', 'locator': ['CWE-79']},
			{'type': 'ExternalRef', 'externalRefType': 'securityAdvisory', 'locator': ['https://example.com/a']}]}`,
		relationship("hasAssociatedVulnerability", "'x:v'")))
	checkEqual(t, []graph.Vulnerability{{
		ID:          "CVE-2030-1234",
		LocalID:     "x:v",
		Source:      graph.Source{Name: "NVD", URL: "https://example.com/cve"},
		Aliases:     []graph.Alias{{ID: "GHSA-1"}},
		Description: "Short.",
		Detail:      "Long.",
		CWEs:        []int{79},
		Advisories:  []graph.Source{{URL: "https://example.com/a"}},
		Published:   time.Date(2030, 1, 2, 0, 0, 0, 0, time.UTC),
		Statements:  []graph.Statement{{Subject: graph.Ref{ID: "x:a"}}},
	}}, g.Document.Vulnerabilities)
	checkEqual(t, "", factKeys(g.Document.Extensions))
}

func TestVEX(t *testing.T) {
	for name, test := range map[string]struct {
		element string
		want    graph.Analysis
		// preserved is the key of the extension that holds more than the statement.
		preserved string
	}{
		"affected": {
			element: assessment("VexAffected", "affects", "'security_actionStatement': 'Upgrade.'"),
			want:    graph.Analysis{State: "exploitable", Detail: "Action: Upgrade."},
		},
		"not affected": {
			element: assessment("VexNotAffected", "doesNotAffect", `'security_impactStatement': 'Unused.',
				'security_statusNotes': 'Seen.', 'security_justificationType': 'vulnerableCodeNotInExecutePath'`),
			want: graph.Analysis{State: "not_affected", Justification: "code_not_reachable",
				Detail: "Unused.\nNotes: Seen."},
		},
		"under investigation": {
			element: assessment("VexUnderInvestigation", "underInvestigationFor", "'security_statusNotes': 'Soon.'"),
			want:    graph.Analysis{State: "in_triage", Detail: "Soon."},
		},
		"fixed, with more": {
			element:   assessment("VexFixed", "fixedIn", "'security_vexVersion': '2'"),
			want:      graph.Analysis{State: "resolved"},
			preserved: "security_VexFixedVulnAssessmentRelationship",
		},
		"withdrawn": {
			element:   assessment("VexFixed", "fixedIn", "'security_withdrawnTime': '2030-01-02T00:00:00Z'"),
			preserved: "security_VexFixedVulnAssessmentRelationship",
		},
		"a plain relationship": {
			element: `{'type': 'Relationship', CI, 'from': 'x:v', 'relationshipType': 'fixedIn', 'to': ['x:a']}`,
			want:    graph.Analysis{State: "resolved"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			association := relationship("hasAssociatedVulnerability", "'x:v'")
			d := readClean(t, document(pkg("a"), flaw, association, test.element)).Document
			want := []graph.Statement{{Subject: graph.Ref{ID: "x:a"}, Analysis: test.want}}
			checkEqual(t, want, d.Vulnerabilities[0].Statements)
			checkEqual(t, test.preserved, factKeys(d.Extensions))
		})
	}
}

func TestRatings(t *testing.T) {
	const rates = "hasAssessmentFor"
	d := readClean(t, document(pkg("a"), flaw,
		assessment("CvssV3", rates, `'security_score': '7.50', 'security_severity': 'high',
			'security_vectorString': 'CVSS:3.1/AV:N', 'suppliedBy': 'x:ada'`),
		assessment("CvssV2", rates, "'security_score': 5.0, 'security_vectorString': 'AV:N'"),
		assessment("Epss", rates, "'security_probability': 0.02, 'security_percentile': 0.9"),
		assessment("Ssvc", rates, "'security_decisionType': 'act'"),
		assessment("ExploitCatalog", rates,
			"'security_catalogType': 'kev', 'security_exploited': true, 'security_locator': 'x:kev'"))).Document
	checkEqual(t, []graph.Rating{
		{Method: "CVSSv31", Score: "7.5", Severity: "high", Vector: "CVSS:3.1/AV:N", Source: graph.Source{Name: "Ada"}},
		{Method: "CVSSv2", Score: "5", Vector: "AV:N"},
		{Method: "EPSS", Score: "0.02", Justification: "Percentile: 0.9"},
		{Method: "SSVC", Justification: "Decision: act"},
		{Method: "ExploitCatalog", Justification: "Catalog: kev\nExploited: true\nCatalog entry: x:kev"},
	}, d.Vulnerabilities[0].Ratings)
	checkEqual(t, []graph.Statement{{Subject: graph.Ref{ID: "x:a"}}}, d.Vulnerabilities[0].Statements)
	checkEqual(t, "", factKeys(d.Extensions))
}

func TestAVEXFileMayForgetToImport(t *testing.T) {
	statement := strings.Replace(assessment("VexFixed", "fixedIn", "'comment': ''"), "x:a", "x:elsewhere", 1)
	g, report := read(t, document(pkg("a"), flaw, statement))
	checkEqual(t, "dangling-edge", formattest.Codes(report))
	checkEqual(t, graph.Ref{URI: "x:elsewhere"}, g.Document.Vulnerabilities[0].Statements[0].Subject)
}

func TestAnnotationsAndSnippets(t *testing.T) {
	d := readClean(t, document(pkg("a"),
		`{'type': 'software_File', 'spdxId': 'x:f', CI, 'name': 'f.c'}`,
		`{'type': 'software_Snippet', 'spdxId': 'x:s', CI, 'software_snippetFromFile': 'x:f',
			'software_lineRange': {'type': 'PositiveIntegerRange', 'beginIntegerRange': 2, 'endIntegerRange': 5}}`,
		strings.Replace(relationship("hasConcludedLicense", expression("MIT")), "x:a", "x:s", 1),
		`{'type': 'Annotation', 'spdxId': 'x:n', 'annotationType': 'review', 'subject': 'x:s', 'statement': 'Fine.',
			'creationInfo': {'type': 'CreationInfo', 'specVersion': '3.0.1', 'created': '2030-01-02T00:00:00Z',
				'createdBy': [{'type': 'Organization', 'spdxId': 'x:acme', CI, 'name': 'Acme'}]}}`)).Document
	checkEqual(t, []graph.Snippet{{
		LocalID:           "x:s",
		File:              graph.Ref{ID: "x:f"},
		Lines:             graph.Span{Start: 2, End: 5},
		ConcludedLicenses: []graph.License{{Expression: "MIT"}},
	}}, d.Snippets)
	checkEqual(t, []graph.Annotation{{
		Subject: graph.Ref{ID: "x:s"},
		Text:    "Fine.",
		Review:  true,
		Author:  graph.Party{Kind: graph.Organization, Name: "Acme"},
		Created: time.Date(2030, 1, 2, 0, 0, 0, 0, time.UTC),
	}}, d.Annotations)
	checkEqual(t, "", factKeys(d.Extensions))
}

func TestImportsAreExternalDocumentsAndLinks(t *testing.T) {
	text := strings.Replace(document(pkg("a"), relationship("dependsOn", "'x:lib#rope'")), `"rootElement"`, quoted(`
		'import': [{'type': 'ExternalMap', 'externalSpdxId': 'x:lib#rope', 'locationHint': 'https://example.com/lib'}],
		'namespaceMap': [{'type': 'NamespaceMap', 'prefix': 'DocumentRef-lib', 'namespace': 'x:lib#'}],
		'dataLicense': 'https://spdx.org/licenses/CC0-1.0', 'rootElement'`), 1)
	d := readClean(t, text).Document
	lib := graph.ExternalDocument{Name: "lib", URI: "x:lib", Location: "https://example.com/lib"}
	checkEqual(t, []graph.ExternalDocument{lib}, d.ExternalDocuments)
	checkEqual(t, []graph.Link{{From: graph.Ref{ID: "x:a"}, To: graph.Ref{URI: "x:lib#rope"}}}, d.Links)
	checkEqual(t, []graph.License{{Expression: "CC0-1.0"}}, d.Licenses)
	checkEqual(t, "", factKeys(d.Extensions))
}

func TestCompletenessIsStated(t *testing.T) {
	for element, want := range map[string]bool{
		relationship("dependsOn", "'x:b'"):                                      false,
		relationship("dependsOn", "'NoAssertionElement'"):                       true,
		relationship("contains", "'x:b'", "'completeness': 'noAssertion'"):      true,
		relationship("hasDocumentation", "'x:b'", "'completeness': 'complete'"): false,
	} {
		checkEqual(t, want, readClean(t, document(pkg("a"), pkg("b"), element)).Components[0].CompletenessStated)
	}
}
