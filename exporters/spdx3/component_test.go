package spdx3_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

func TestTheScopeOfAComponentIsOnTheRelationshipsToIt(t *testing.T) {
	out := checkNative(t, graphOf(
		&graph.Component{ID: "a", Name: "a", Type: "file", Edges: []graph.Edge{{To: "b"}, {To: "c"}, {To: "d"}}},
		&graph.Component{ID: "b", Name: "b", Type: "file", Usage: graph.UsageOptional},
		&graph.Component{ID: "c", Name: "c", Type: "file", Usage: graph.UsageExcluded},
		&graph.Component{ID: "d", Name: "d", Type: "file", External: true}))
	checkLines(t, summary(t, out, "Relationship", "relationshipType", "to", "scope"),
		"hasOptionalDependency [b]", "dependsOn [c] development", "hasProvidedDependency [d]")
}

func TestEdgesThatSayMoreThanDependency(t *testing.T) {
	linkOnly := []graph.Label{{Name: "spdx:linkOnly", Value: "true"}}
	edges := []graph.Edge{
		{To: "b", Class: graph.Build, Scope: "BUILD_TOOL_OF"},
		{To: "b", Scope: "HAS_PREREQUISITE"},
		{To: "b", Kind: graph.Contains, Class: graph.Optional},
		{To: "b", Linkage: graph.Static, Labels: linkOnly},
	}
	out := checkNative(t, graphOf(
		&graph.Component{ID: "a", Name: "a", Type: "file", Edges: edges},
		&graph.Component{ID: "b", Name: "b", Type: "file"}))
	checkLines(t, summary(t, out, "Relationship", "from", "relationshipType", "scope", "comment"),
		"a usesTool build", "a hasPrerequisite", "a hasOptionalComponent", "a hasStaticLink")
}

func TestGroupPublisherAndAncestor(t *testing.T) {
	out := checkNative(t, graphOf(&graph.Component{
		ID:        "a",
		Group:     "@shop",
		Name:      "a",
		PURL:      "pkg:npm/%40shop/a",
		Publisher: "Acme",
		VCS:       graph.VCS{URL: "git://example.com/a.git#" + sha1},
		Pedigree:  graph.Pedigree{Ancestors: []graph.Ancestor{{Name: "old", Version: "1"}}, Notes: "Patched."},
	}))
	checkLines(t, summary(t, out, "Package", "name", "originatedBy", "software_downloadLocation"),
		"@shop/a [agent/2] git://example.com/a.git@"+sha1, "old")
	checkLines(t, summary(t, out, "Organization", "spdxId", "name"), "agent/2 Acme")
	checkLines(t, summary(t, out, "Relationship", "from", "relationshipType", "to", "comment")[2:],
		"a descendantOf [ancestor/1] Patched.")
}

func TestAFileOfSPDX2(t *testing.T) {
	out := checkNative(t, graphOf(&graph.Component{
		ID:               "f",
		Name:             "f.c",
		Type:             "file",
		DetectedLicenses: []graph.License{{Expression: "MIT"}, {Expression: "ISC"}},
		Labels: []graph.Label{{Name: "spdx:fileType", Value: "SOURCE"},
			{Name: "spdx:fileType", Value: "TEXT"}},
	}))
	checkLines(t, summary(t, out, "File", "software_primaryPurpose", "contentType", "extension"), "source text/plain")
	checkLines(t, summary(t, out, "Relationship", "relationshipType", "to"), "hasDeclaredLicense [license/1 license/2]")
}

func TestTheDocumentsOwnFacts(t *testing.T) {
	g := graphOf(&graph.Component{ID: "a", Name: "a", Type: "file"})
	d := &g.Document
	d.Phases = []string{"operations"}
	d.Labels = []graph.Label{{Name: "spdx:creatorComment", Value: "By hand."},
		{Name: "spdx:sbomType", Value: "runtime"}}
	d.Tools = []graph.Tool{{Name: "scan", Version: "2"}}
	d.ToolDetails = []graph.Component{{Name: "scan", Version: "2", Description: "A scanner."}}
	d.Licenses = []graph.License{{Expression: "CC0-1.0"}}
	d.UnusedLicenses = []graph.License{
		{Expression: "LicenseRef-Spare", Texts: []graph.LicenseText{{ID: "LicenseRef-Spare", Text: "Ask."}}},
	}
	out := checkNative(t, g)
	checkLines(t, summary(t, out, "CreationInfo", "comment"), "By hand.")
	checkLines(t, summary(t, out, "Sbom", "software_sbomType"), "[runtime]")
	checkLines(t, summary(t, out, "Tool", "name", "description"), "scan-2 A scanner.")
	checkLines(t, summary(t, out, "SpdxDocument", "dataLicense", "extension"), "license/1")
	checkLines(t, summary(t, out, "Text", "spdxId", "simplelicensing_licenseText"),
		"unused-license/1/LicenseRef-Spare Ask.")
}

func TestTheCommentsOfSPDX2StandOnWhatTheyAreAbout(t *testing.T) {
	const cpe = "cpe:2.3:a:acme:a:1:*:*:*:*:*:*:*"
	out := checkNative(t, graphOf(&graph.Component{
		ID:          "a",
		Name:        "a",
		PURL:        "pkg:generic/a",
		CPEs:        []string{cpe},
		Identifiers: []graph.Identifier{{Type: "maven-central", Value: "acme:a:1"}},
		DeclaredLicenses: []graph.License{
			{Expression: "LicenseRef-Own", URL: "x:one", SeeAlso: []string{"x:two"}, Comment: "Ours."},
		},
		Labels: []graph.Label{
			{Name: "spdx:licenseComments", Value: "Not yet reviewed."},
			{Name: "spdx:externalRefComment", Value: cpe + " Guessed."},
			{Name: "spdx:externalRefComment", Value: "pkg:generic/a Made up."},
			{Name: "spdx:externalRefComment", Value: "acme:a:1 Relocated."},
		},
	}))
	checkLines(t, summary(t, out, "Package", "externalIdentifier", "externalRef", "extension"),
		"[map[comment:Guessed. externalIdentifierType:cpe23 identifier:"+cpe+" type:ExternalIdentifier] "+
			"map[comment:Made up. externalIdentifierType:packageUrl identifier:pkg:generic/a "+
			"type:ExternalIdentifier]] "+
			"[map[comment:Relocated. externalRefType:mavenCentral locator:[acme:a:1] type:ExternalRef]]")
	checkLines(t, summary(t, out, "Relationship", "relationshipType", "comment")[:2],
		"hasDeclaredLicense", "hasConcludedLicense Not yet reviewed.")
	checkLines(t, summary(t, out, "Text", "comment", "externalRef"), "Ours. "+
		"[map[externalRefType:license locator:[x:one] type:ExternalRef] "+
		"map[externalRefType:license locator:[x:two] type:ExternalRef]]")
}

func TestAnUpgradeKeepsTheDataLicenseAndTheListVersion(t *testing.T) {
	g := graphOf(&graph.Component{ID: "a", Name: "a", DeclaredLicenses: []graph.License{{Expression: "MIT"}}})
	g.Document.Format = "SPDX 2.3"
	g.Document.Labels = []graph.Label{{Name: "spdx:licenseListVersion", Value: "3.25"}}
	for range 2 { // the second time, the source is SPDX 3
		out := checkNative(t, g)
		checkLines(t, summary(t, out, "SpdxDocument", "dataLicense", "extension"), "license/1")
		checkLines(t, summary(t, out, "Expression",
			"simplelicensing_licenseExpression", "simplelicensing_licenseListVersion"), "CC0-1.0 3.25.0", "MIT 3.25.0")
		g, _ = read(t, out.String())
	}
}

func TestWhatCycloneDXSaysOfToolsContactsAndLinks(t *testing.T) {
	g := graphOf(&graph.Component{
		ID:         "a",
		Name:       "a",
		References: []graph.Reference{{Type: "rfc-9116", URL: "https://example.com/security.txt"}},
		Supplier: graph.Party{Kind: graph.Organization, Name: "Acme",
			Contacts: []graph.Party{{Name: "Desk", Email: "desk@example.com"}}},
	})
	g.Document.Tools = []graph.Tool{{Vendor: "Acme", Name: "scan", Version: "in-dev"}}
	g.Document.Vulnerabilities = []graph.Vulnerability{{ID: "CVE-2030-1234", Statements: []graph.Statement{
		{Subject: graph.Ref{URI: "urn:cdx:3e671687-395b-41f5-a30f-a58921a69b79/1#lib"}},
	}}}
	out := checkNative(t, g)
	checkLines(t, summary(t, out, "Tool", "name", "comment"), "scan-in-dev Tool vendor: Acme\nTool version: in-dev")
	checkLines(t, summary(t, out, "Organization", "externalIdentifier"),
		"[map[comment:Contact: Desk externalIdentifierType:email identifier:desk@example.com type:ExternalIdentifier]]")
}
