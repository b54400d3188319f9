package ortproject_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortproject"
)

func TestAsURI(t *testing.T) {
	for purl, want := range map[string]string{
		"pkg:npm/%40acme/ui@1?a=b#c": "pkg:npm/%40acme/ui@1?a=b#c",
		"pkg:generic/a|b@[1]":        "pkg:generic/a%7Cb@%5B1%5D",
		"pkg:generic/a#b#c":          "pkg:generic/a#b%23c",
		"pkg:generic/a//b@1?u=x://y": "pkg:generic/a/b@1?u=x://y",
	} {
		if got := ortproject.AsURI(purl); got != want {
			t.Errorf("%s gives %s, want %s", purl, got, want)
		}
	}
}

func TestInheritedScopes(t *testing.T) {
	root := &graph.Component{ID: "root", Edges: []graph.Edge{
		{To: "rig", Scope: "check", Class: graph.Test}, {To: "lib", Scope: "main"}, {To: "gone"},
	}}
	g := &graph.Graph{Components: []*graph.Component{
		root,
		{ID: "rig", Edges: []graph.Edge{{To: "shared"}, {To: "source", Kind: "generated-from"}}},
		{ID: "lib", Edges: []graph.Edge{{To: "shared"}, {To: "linter", Class: graph.Dev}, {To: "mock"}}},
		{ID: "shared"}, {ID: "source"}, {ID: "linter"},
		{ID: "mock", Usage: graph.UsageExcluded},
	}}
	want := map[string][]string{"shared": {"main", "check"}, "linter": {"dev"}, "mock": {"excluded"}}
	if diff := cmp.Diff(want, ortproject.InheritedScopes(g, root)); diff != "" {
		t.Error(diff)
	}
}

func TestTheBoundOnScopesSparesThoseThatShip(t *testing.T) {
	root := &graph.Component{ID: "root"}
	for i := range ortproject.MaxInheritedScopes {
		root.Edges = append(root.Edges, graph.Edge{To: "a", Scope: fmt.Sprint("test", i), Class: graph.Test})
	}
	root.Edges = append(root.Edges, graph.Edge{To: "a", Scope: "main"})
	g := &graph.Graph{Components: []*graph.Component{root, {ID: "a", Edges: []graph.Edge{{To: "b"}}}, {ID: "b"}}}
	got := ortproject.InheritedScopes(g, root)["b"]
	if len(got) != ortproject.MaxInheritedScopes || !slices.Contains(got, "main") {
		t.Error(got)
	}
}
