package refs_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
)

const serial = "3e671687-395b-41f5-a30f-a58921a69b79"

func TestResolve(t *testing.T) {
	bom := graphtest.Sketch("app > lib", "lib")
	bom.Document.ID, bom.Document.Revision = "urn:uuid:"+serial, 2
	spdx := graphtest.Sketch("zlib")
	spdx.Document.ID, spdx.Components[0].Address = "https://sbom.example.com/z", "SPDXRef-z"
	index := refs.NewIndex([]*graph.Graph{bom, spdx}, nil)

	var nothing refs.Target
	for uri, want := range map[string]refs.Target{
		"urn:cdx:" + serial + "/2#lib":         {Graph: 0, ID: "lib"},
		"urn:cdx:" + serial + "/2":             {Graph: 0, ID: "app"},
		"urn:cdx:" + serial + "/1#lib":         nothing,
		"urn:cdx:" + serial + "/2#gone":        nothing,
		"https://sbom.example.com/z#SPDXRef-z": {Graph: 1, ID: "zlib"},
		"https://sbom.example.com/y#SPDXRef-z": nothing,
	} {
		if got, found := index.Resolve(0, uri); got != want || found != (want != nothing) {
			t.Errorf("%s names %v, want %v", uri, got, want)
		}
	}
}

func TestAfterRemovalDropsOnlyWhatConcernsTheRemoved(t *testing.T) {
	about := func(id string) graph.Statement { return graph.Statement{Subject: graph.Ref{ID: id}} }
	g := graphtest.Sketch("app")
	d := &g.Document
	d.Vulnerabilities = []graph.Vulnerability{
		{ID: "both", Statements: []graph.Statement{about("gone"), about("app")}},
		{ID: "only", LocalID: "v", Statements: []graph.Statement{about("gone")}},
	}
	d.Annotations = []graph.Annotation{{Subject: graph.Ref{ID: "v"}}, {Text: "on the document"}}
	d.Extensions = []graph.Extension{
		{Standard: "other", Key: "stale", Value: []byte(`{"of":"gone"}`)},
		{Standard: "other", Key: "fine", Value: []byte(`{"gone":"app"}`)},
	}
	var report graph.Report
	refs.AfterRemoval(g, []*graph.Component{{ID: "gone"}}, nil, &report)

	if len(d.Vulnerabilities) != 1 || len(d.Vulnerabilities[0].Statements) != 1 {
		t.Errorf("the vulnerabilities are %v", d.Vulnerabilities)
	}
	if len(d.Annotations) != 1 || d.Annotations[0].Text != "on the document" {
		t.Errorf("the annotations are %v", d.Annotations)
	}
	if len(d.Extensions) != 1 || d.Extensions[0].Key != "fine" || len(report.Losses) != 1 {
		t.Errorf("the extensions are %v, and the losses %v", d.Extensions, report.Losses)
	}
}
