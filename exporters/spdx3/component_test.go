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
