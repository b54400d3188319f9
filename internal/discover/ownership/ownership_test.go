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
			[]Input{file("c"), file("b", Claim{Path: "c"}), file("a", Claim{Path: "b"})},
			map[int]int{0: 1, 1: 2},
		},
		"a cycle": {
			[]Input{file("a", Claim{Path: "b"}), file("b", Claim{Path: "a"})},
			map[int]int{1: 0},
		},
		"a supplementary file covers only its like": {
			[]Input{
				{Path: "list", Claims: packages, Supplementary: true},
				file("repo/p/project"), {Path: "repo/p/list", Supplementary: true},
			},
			map[int]int{2: 0},
		},
		"depth": {
			[]Input{file("app", packages...), file("repo/x"), file("repo/p/x"), file("repository/p/x")},
			map[int]int{2: 0},
		},
		"claims that cover their claimants": {
			[]Input{file("repo/p/x", packages...), file("repo/q/x", packages...)},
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

func file(path string, claims ...Claim) Input { return Input{Path: path, Claims: claims} }
