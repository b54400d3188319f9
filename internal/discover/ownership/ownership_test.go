package ownership

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestResolve(t *testing.T) {
	packages := []Claim{{Path: "repo", Depth: 2}}
	for name, tt := range map[string]struct {
		inputs []Input
		want   map[int]int
	}{
		"a chain, last first": {
			[]Input{{"c", nil}, {"b", []Claim{{Path: "c"}}}, {"a", []Claim{{Path: "b"}}}},
			map[int]int{0: 1, 1: 2},
		},
		"a cycle": {
			[]Input{{"a", []Claim{{Path: "b"}}}, {"b", []Claim{{Path: "a"}}}},
			map[int]int{1: 0},
		},
		"depth": {
			[]Input{{"app", packages}, {"repo/x", nil}, {"repo/p/x", nil}, {"repository/p/x", nil}},
			map[int]int{2: 0},
		},
		"claims that cover their claimants": {
			[]Input{{"repo/p/x", packages}, {"repo/q/x", packages}},
			map[int]int{},
		},
	} {
		got := map[int]int{}
		for i, cover := range Resolve(tt.inputs) {
			got[i] = cover.By
		}
		if diff := cmp.Diff(tt.want, got); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}
