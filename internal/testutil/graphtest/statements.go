package graphtest

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

const (
	spdxNamespace = "https://sbom.example.com/other"
	bomLink       = "urn:cdx:5c3b1d0e-395b-41f5-a30f-a58921a69b79/1"
)

// addStatements adds what the document says about its components, and about
// other documents.
func (r generator) addStatements(g *graph.Graph) {
	d := &g.Document
	component := func() graph.Ref { return graph.Ref{ID: pick(r, g.Components...).ID} }
	external := func() graph.Ref { return graph.Ref{URI: pick(r, spdxNamespace+"#SPDXRef-far", bomLink+"#far")} }
	subject := func() graph.Ref { return pick(r, component(), component(), component(), external(), graph.Ref{}) }

	for i := range maybe(r, 3, 1+r.IntN(3)) {
		d.Vulnerabilities = append(d.Vulnerabilities, r.vulnerability(i, subject))
	}
	for i := range maybe(r, 4, 1+r.IntN(2)) {
		d.Annotations = append(d.Annotations, r.annotation(i, subject()))
	}
	if r.oneIn(6) {
		d.Snippets = []graph.Snippet{r.snippet(component())}
	}
	if r.oneIn(4) {
		d.ExternalDocuments = r.externalDocuments()
		d.Links = []graph.Link{r.link(component(), external())}
	}
	if r.oneIn(6) {
		tool := d.Tools[0]
		d.ToolDetails = []graph.Component{{
			Name: tool.Name, Version: tool.Version, Description: r.text(), Hashes: some(r, 2, r.hash),
		}}
	}
	d.Licenses = maybe(r, 6, []graph.License{pick(r, graph.License{Expression: "CC-BY-4.0"}, r.license())})
	d.UnusedLicenses = maybe(r, 8, []graph.License{{
		Expression: "LicenseRef-Spare",
		URL:        "https://example.com/spare",
		SeeAlso:    []string{"https://example.org/spare"},
		Comment:    "Kept for later.",
		Texts:      []graph.LicenseText{{ID: "LicenseRef-Spare", Text: r.text()}},
	}})
	d.References = some(r, 8, r.reference)
	for _, c := range g.Components {
		c.External = r.oneIn(12)
		c.VersionRange = maybe(r, 16, "vers:generic/>=1.0|<2.0")
	}
}

func (r generator) time() time.Time { return time.Unix(1_600_000_000+r.Int64N(1e7), 0).UTC() }

func (r generator) source() graph.Source {
	return graph.Source{Name: pick(r, "NVD", "GitHub", r.line()), URL: maybe(r, 2, r.url())}
}

func (r generator) opaque() []graph.Extension {
	return maybe(r, 10, []graph.Extension{{Standard: "other", Key: "more", Value: json.RawMessage(`{"b":[2]}`)}})
}

func (r generator) vulnerability(i int, subject func() graph.Ref) graph.Vulnerability {
	v := graph.Vulnerability{
		ID:             fmt.Sprint(pick(r, "CVE-2026-000", "CVE-2026-000", "GHSA-aaaa-bbbb-000", "own finding "), i),
		LocalID:        maybe(r, 3, fmt.Sprint("vulnerability-", i)),
		Source:         maybe(r, 2, r.source()),
		Aliases:        maybe(r, 4, []graph.Alias{{ID: fmt.Sprint("OSV-", i), Source: maybe(r, 2, r.source())}}),
		Description:    maybe(r, 2, r.text()),
		Detail:         maybe(r, 4, r.text()),
		Recommendation: maybe(r, 4, r.text()),
		Workaround:     maybe(r, 6, r.text()),
		CWEs:           maybe(r, 3, []int{79, 787}),
		Advisories:     maybe(r, 4, []graph.Source{{Name: maybe(r, 2, r.line()), URL: r.url()}}),
		Ratings:        maybe(r, 2, []graph.Rating{r.rating()}),
		Created:        maybe(r, 6, r.time()),
		Published:      maybe(r, 3, r.time()),
		Updated:        maybe(r, 4, r.time()),
		Rejected:       maybe(r, 8, r.time()),
		Labels:         some(r, 6, r.label),
		Extensions:     r.opaque(),
	}
	seen := map[graph.Ref]bool{}
	for range r.IntN(4) {
		s := graph.Statement{Subject: subject(), Analysis: maybe(r, 2, r.analysis())}
		if s.Subject == (graph.Ref{}) {
			s.Analysis = r.analysis() // or it would say nothing
		} else {
			s.Versions = maybe(r, 5, []graph.AffectedVersion{pick(r,
				graph.AffectedVersion{Version: "1.2.3", Status: "affected"},
				graph.AffectedVersion{Range: "vers:generic/<2.0"})})
		}
		if !seen[s.Subject] {
			v.Statements = append(v.Statements, s)
		}
		seen[s.Subject] = true
	}
	return v
}

func (r generator) rating() graph.Rating {
	const vector = "CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:H/I:H/A:H"
	return pick(r,
		graph.Rating{Method: "CVSSv31", Score: "9.8", Severity: "critical", Vector: vector},
		graph.Rating{Method: "CVSSv2", Score: "5", Vector: "AV:N/AC:L/Au:N/C:P/I:N/A:N", Source: r.source()},
		graph.Rating{Severity: "low", Justification: r.text()},
		graph.Rating{Method: "EPSS", Score: "0"},
	)
}

func (r generator) analysis() graph.Analysis {
	return graph.Analysis{
		State:         pick(r, "exploitable", "in_triage", "not_affected", "false_positive", "resolved", "own state"),
		Justification: maybe(r, 3, pick(r, "code_not_present", "requires_configuration", "own reason")),
		Responses:     maybe(r, 3, []string{pick(r, "update", "will_not_fix")}),
		Detail:        maybe(r, 2, r.text()),
		Issued:        maybe(r, 4, r.time()),
		Updated:       maybe(r, 4, r.time()),
	}
}

func (r generator) annotation(i int, subject graph.Ref) graph.Annotation {
	a := graph.Annotation{
		LocalID:    maybe(r, 4, fmt.Sprint("annotation-", i)),
		Subject:    subject,
		Text:       pick(r, r.text(), r.text(), "manifest2sbom:name=other"),
		Review:     r.oneIn(3),
		Created:    pick(r, r.time(), r.time(), time.Time{}),
		Extensions: r.opaque(),
	}
	if r.oneIn(3) {
		a.Tool = r.tool()
	} else if !r.oneIn(5) {
		a.Author = r.party()
	}
	return a
}

func (r generator) snippet(file graph.Ref) graph.Snippet {
	return graph.Snippet{
		LocalID:           "snippet-1",
		Name:              maybe(r, 2, r.line()),
		File:              file,
		Bytes:             pick(r, graph.Span{Start: 10, End: 90}, graph.Span{Start: 1, End: 1}, graph.Span{}),
		Lines:             maybe(r, 2, graph.Span{Start: 2, End: 4}),
		Comment:           maybe(r, 3, r.text()),
		ConcludedLicenses: maybe(r, 2, []graph.License{r.license()}),
		DetectedLicenses:  maybe(r, 2, []graph.License{r.license()}),
		Copyright:         maybe(r, 2, r.text()),
		Notices:           maybe(r, 4, []graph.Notice{{Text: r.text()}}),
		Labels:            some(r, 4, r.label),
		Extensions:        r.opaque(),
	}
}

func (r generator) externalDocuments() []graph.ExternalDocument {
	sha1 := []graph.Hash{{Algorithm: "SHA-1", Value: r.hex(40)}}
	return []graph.ExternalDocument{
		{Name: pick(r, "other", "other", "not legal"), URI: spdxNamespace, Hashes: pick(r, sha1, sha1, nil)},
		{URI: bomLink, Location: maybe(r, 2, r.url()), Comment: maybe(r, 3, r.text()), Hashes: maybe(r, 2, sha1)},
	}[:1+r.IntN(2)]
}

func (r generator) link(from, to graph.Ref) graph.Link {
	if r.oneIn(4) {
		from, to = to, from
	}
	e := r.edge("")
	return graph.Link{
		From: from, To: to, Kind: e.Kind, Scope: e.Scope, Class: e.Class, Linkage: e.Linkage, Labels: e.Labels,
	}
}
