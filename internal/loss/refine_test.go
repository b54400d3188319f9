package loss

import (
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

func TestACrowdOfOneSubjectIsSearchedByItsRarestValue(t *testing.T) {
	var facts []reflect.Value
	for i := range 100 {
		party := graph.Party{
			Name: "Ada", Email: strconv.Itoa(i/2) + "@example.com", URLs: []string{"a", strconv.Itoa(i % 7)},
		}
		facts = append(facts, reflect.ValueOf(party))
	}
	index := indexRefiners(facts)
	for _, c := range []struct {
		part graph.Party
		want int
	}{
		{graph.Party{Name: "Ada"}, 0},
		{graph.Party{Name: "Bo"}, -1},
		{graph.Party{Name: "Ada", Email: "20@example.com"}, 40},
		{graph.Party{Name: "Ada", Email: "20@example.com", URLs: []string{"6", "a"}}, 41},
		{graph.Party{Name: "Ada", Email: "20@example.com", URLs: []string{"1"}}, -1},
		{graph.Party{Name: "Ada", Kind: graph.Person}, -1},
	} {
		// A fact that the index should rule out is invalid, and panics if it is looked at.
		visible := slices.Clone(facts)
		if c.part.Email != "" {
			clear(visible[:40])
			clear(visible[42:])
		}
		if got := index.find(visible, reflect.ValueOf(c.part)); got != c.want {
			t.Errorf("%v is refined by fact %d, want %d", c.part, got, c.want)
		}
	}
}
