package graphtest

import (
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// Ordinary returns a graph with one well-formed value in every field: a "project"
// that uses a "library" with the given purl, which uses another.
func Ordinary(libraryPURL string) *graph.Graph {
	p, _ := purl.Parse(libraryPURL)
	project := ordinary("project", "acme", "shop")
	project.Type, project.Manifest = "application", "manifest"
	project.PURL = purl.New("generic", "acme", "shop", project.Version)
	library := ordinary("library", p.Namespace, p.Name)
	library.PURL = libraryPURL
	below := &graph.Component{
		ID: "below", Type: "library", Group: p.Namespace, Name: "cogs", Version: "2.0.0",
		PURL: purl.New(p.Type, p.Namespace, "cogs", "2.0.0"),
	}
	project.Edges, library.Edges = []graph.Edge{{To: library.ID}}, []graph.Edge{{To: below.ID}}
	g := &graph.Graph{Components: []*graph.Component{project, library, below}, Document: graph.Document{
		ID: "urn:uuid:3e671687-395b-41f5-a30f-a58921a69b79", Revision: 2, Name: "Shop", Comment: "A comment.",
		Roots:   []string{project.ID},
		Created: time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC), Authors: []graph.Party{{Kind: graph.Person, Name: "Ada"}},
		Supplier: project.Supplier, Tools: []graph.Tool{{Name: "scan", Version: "1.0"}}, Phases: []string{"build"},
		Incomplete: true, Labels: project.Labels,
	}}
	addOrdinaryStatements(&g.Document, library.ID)
	return g
}

func ordinary(id, group, name string) *graph.Component {
	hash := func(digit string) []graph.Hash {
		return []graph.Hash{{Algorithm: "SHA-1", Value: strings.Repeat(digit, 40)}}
	}
	return &graph.Component{
		ID: id, Type: "library", Group: group, Name: name, Version: "1.2.3",
		CPEs:         []string{"cpe:2.3:a:acme:" + name + ":1.2.3:*:*:*:*:*:*:*"},
		Identifiers:  []graph.Identifier{{Type: "swh", Value: "swh:1:cnt:" + strings.Repeat("0", 40)}},
		Supplier:     graph.Party{Kind: graph.Organization, Name: "Acme"},
		Manufacturer: graph.Party{Kind: graph.Organization, Name: "Acme Works"},
		Publisher:    "Acme", Authors: []graph.Party{{Name: "Ada"}},
		Summary: "A summary.", Description: "A description.", Comment: "A comment.", Keywords: []string{"word"},
		References: []graph.Reference{{Type: graph.Website, URL: "https://example.com/" + name}},
		VCS: graph.VCS{
			Type: "git", URL: "https://github.com/acme/" + name + ".git", Revision: strings.Repeat("a", 40),
		},
		Hashes: hash("1"), Artifacts: []graph.Artifact{{URL: "https://example.com/" + name + ".zip"}},
		Files:             []graph.File{{Path: name + "/main.c", Hashes: hash("2")}},
		DeclaredLicenses:  []graph.License{{Expression: "MIT"}},
		ConcludedLicenses: []graph.License{{Expression: "ISC"}},
		DetectedLicenses:  []graph.License{{Expression: "Zlib"}},
		Copyright:         "Copyright Acme", DetectedCopyrights: []string{"Copyright Ada"},
		Notices:  []graph.Notice{{Text: "A notice."}},
		Modified: true, Pedigree: graph.Pedigree{Notes: "Patched."}, MetadataOnly: true, Unresolved: true,
		External: true, VersionRange: "vers:generic/>=1.0",
		Usage: graph.UsageRequired, Dependencies: graph.Complete, Labels: []graph.Label{{Name: "team", Value: "core"}},
	}
}

func addOrdinaryStatements(d *graph.Document, componentID string) {
	const otherDocument = "https://sbom.example.com/other"
	subject := graph.Ref{ID: componentID}
	d.ToolDetails = []graph.Component{{Name: "scan", Version: "1.0", Description: "A scanner."}}
	d.Licenses = []graph.License{{Expression: "CC-BY-4.0"}}
	d.UnusedLicenses = []graph.License{{
		Expression: "LicenseRef-Spare",
		Texts:      []graph.LicenseText{{ID: "LicenseRef-Spare", Text: "Ask first."}},
	}}
	d.References = []graph.Reference{{Type: graph.Website, URL: "https://example.com/sboms"}}
	d.Vulnerabilities = []graph.Vulnerability{{
		ID:          "CVE-2026-0001",
		Description: "An overflow.",
		Statements:  []graph.Statement{{Subject: subject, Analysis: graph.Analysis{State: "in_triage"}}},
	}}
	d.Annotations = []graph.Annotation{{Subject: subject, Text: "Checked.", Author: d.Authors[0], Created: d.Created}}
	d.Snippets = []graph.Snippet{{LocalID: "snippet", File: subject, Bytes: graph.Span{Start: 1, End: 9}}}
	d.ExternalDocuments = []graph.ExternalDocument{{
		Name:   "other",
		URI:    otherDocument,
		Hashes: []graph.Hash{{Algorithm: "SHA-1", Value: strings.Repeat("3", 40)}},
	}}
	d.Links = []graph.Link{{From: subject, To: graph.Ref{URI: otherDocument + "#SPDXRef-far"}}}
}
