package spdx_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

func TestGroupsAndPublishersReadBack(t *testing.T) {
	for _, c := range []struct {
		component     graph.Component
		name, comment string
	}{
		{graph.Component{Group: "@one", Name: "a", PURL: "pkg:npm/%40one/a@1"}, "@one/a", "Component group: @one"},
		{graph.Component{Name: "@one/a", PURL: "pkg:npm/%40one/a@1"}, "@one/a", ""},
		{graph.Component{Group: "org.acme", Name: "a", Comment: "Hi"}, "org.acme/a", "Component group: org.acme\nHi"},
		{graph.Component{Group: "org.acme", Name: "a", PURL: "pkg:maven/org.acme/a@1"}, "a", ""},
		{graph.Component{Group: "debian", Name: "a", PURL: "pkg:deb/debian/a@1"}, "a", "Component group: debian"},
		{graph.Component{Name: "a", Publisher: "Acme"}, "a", "Originator: the publisher."},
	} {
		back := graph.Component{
			Name:         spdx.PackageName(&c.component),
			Comment:      spdx.PackageComment(&c.component),
			PURL:         c.component.PURL,
			Manufacturer: spdx.Publisher(&c.component),
		}
		if back.Name != c.name || back.Comment != c.comment {
			t.Errorf("got %q and %q, want %q and %q", back.Name, back.Comment, c.name, c.comment)
		}
		spdx.ReadPackageComment(&back)
		if diff := cmp.Diff(c.component, back); diff != "" {
			t.Error(diff)
		}
	}
}

func TestTheScopeOfAComponentReadsBack(t *testing.T) {
	for _, c := range []struct {
		to   graph.Component
		kind graph.EdgeKind
		want graph.ScopeClass
	}{
		{graph.Component{Usage: graph.UsageOptional}, graph.DependsOn, graph.Optional},
		{graph.Component{Usage: graph.UsageOptional}, graph.Contains, graph.Optional},
		{graph.Component{Usage: graph.UsageExcluded}, graph.DependsOn, graph.Dev},
		{graph.Component{Usage: graph.UsageExcluded}, graph.Contains, ""},
		{graph.Component{External: true}, graph.DependsOn, graph.Provided},
	} {
		edge := graph.Edge{Kind: c.kind, Labels: []graph.Label{{Name: "spdx:comment", Value: "Why."}}}
		written := spdx.WithComponentScope(edge, &c.to)
		if written.Class != c.want {
			t.Errorf("%+v: got the class %q", c, written.Class)
		}
		var to graph.Component
		spdx.ReadComponentScope(&written, &to)
		if diff := cmp.Diff(edge, written) + cmp.Diff(c.to, to); diff != "" {
			t.Error(diff)
		}
	}
}

func TestAnEditedTypeWinsOverTheScopeRemark(t *testing.T) {
	edge := spdx.WithComponentScope(graph.Edge{}, &graph.Component{Usage: graph.UsageExcluded})
	edge.Class = graph.Runtime
	var to graph.Component
	spdx.ReadComponentScope(&edge, &to)
	if edge.Class != graph.Runtime || to.Usage != "" {
		t.Errorf("got the class %q and the usage %q", edge.Class, to.Usage)
	}
}
