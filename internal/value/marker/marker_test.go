package marker_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/marker"
)

func TestIsDevelopment(t *testing.T) {
	npm := func(value string) graph.Label { return graph.Label{Name: "cdx:npm:package:development", Value: value} }
	group := func(value string) graph.Label { return graph.Label{Name: "cdx:poetry:group", Value: value} }
	for _, c := range []struct {
		labels []graph.Label
		want   bool
	}{
		{nil, false},
		{[]graph.Label{{Name: "development", Value: "true"}}, false},
		{[]graph.Label{npm("True"), {Name: "team"}}, true},
		{[]graph.Label{npm("false")}, false},
		{[]graph.Label{group("dev"), group("test")}, true},
		{[]graph.Label{group("dev"), group("main")}, false},
	} {
		if got := marker.IsDevelopment(c.labels); got != c.want {
			t.Errorf("%v: got %v", c.labels, got)
		}
	}
}
