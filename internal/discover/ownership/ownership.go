// Package ownership tells which of the files that a search finds belong to the
// project of another.
package ownership

import (
	"path"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/importers"
)

// Claimer is an importer whose manifests lead to others.
type Claimer interface {
	// Claims is cheap, and may report into in.Report unheard.
	Claims(in *importers.Input) []Claim
}

// Claim covers a file, or a folder with all that it holds. Its path starts at
// the root, and need not exist.
type Claim struct {
	Path string
	// Depth spares what lies fewer levels than this below Path.
	Depth int
	// Followed says that what is covered is a project all the same, which the
	// import is likely to bring into its own graph.
	Followed bool
}

// Input is a file, and what it claims.
type Input struct {
	Path   string
	Claims []Claim
}

// Cover says which input has claimed another, and how.
type Cover struct {
	By int
	Claim
}

// Settle returns the inputs that are covered, by index. Each is covered, perhaps
// by way of others, by one that is not; of a ring, the first stays.
func Settle(inputs []Input) map[int]Cover {
	byPath := map[string][]Claim{}
	for _, in := range inputs {
		for _, c := range in.Claims {
			if !slices.Contains(byPath[c.Path], c) {
				byPath[c.Path] = append(byPath[c.Path], c)
			}
		}
	}
	under, over := map[Claim][]int{}, make([][]Claim, len(inputs))
	for i, in := range inputs {
		for dir, depth := in.Path, 0; ; dir, depth = path.Dir(dir), depth+1 {
			for _, c := range byPath[dir] {
				if depth >= c.Depth {
					under[c], over[i] = append(under[c], i), append(over[i], c)
				}
			}
			if dir == path.Dir(dir) {
				break
			}
		}
	}

	covers, seen := map[int]Cover{}, make([]bool, len(inputs))
	var visit func(i int)
	visit = func(i int) {
		for _, c := range inputs[i].Claims {
			if slices.Contains(over[i], c) { // a package does not own the shelf that it lies on
				continue
			}
			members := under[c]
			delete(under, c)
			for _, j := range members {
				if !seen[j] {
					seen[j], covers[j] = true, Cover{i, c}
					visit(j)
				}
			}
		}
	}
	for _, inRing := range []bool{false, true} {
		for i := range inputs {
			if !seen[i] && (inRing || len(over[i]) == 0) {
				seen[i] = true
				visit(i)
			}
		}
	}
	return covers
}
