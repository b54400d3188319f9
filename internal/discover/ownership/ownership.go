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
	// Claims is cheap. What it reports is thrown away, as Import will say it again.
	Claims(in *importers.Input) []Claim
}

// Claim covers a file, or a folder with all that it holds. Its path starts at
// the root, and need not exist.
type Claim struct {
	Path string
	// Depth limits the claim to what lies at least this many levels below Path.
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

// Resolve returns the inputs that are covered, by index. Each is covered, perhaps
// by way of others, by one that is not. Of a cycle, the first stays uncovered.
func Resolve(inputs []Input) map[int]Cover {
	inputsUnder, claimsOver := matchClaims(inputs)
	covers := map[int]Cover{}
	visited := make([]bool, len(inputs))
	var visit func(i int)
	visit = func(i int) {
		visited[i] = true
		for _, c := range inputs[i].Claims {
			if slices.Contains(claimsOver[i], c) { // skip a claim that covers the claimant itself
				continue
			}
			members := inputsUnder[c]
			delete(inputsUnder, c)
			for _, j := range members {
				if !visited[j] {
					covers[j] = Cover{i, c}
					visit(j)
				}
			}
		}
	}
	for i := range inputs {
		if len(claimsOver[i]) == 0 {
			visit(i)
		}
	}
	for i := range inputs {
		if !visited[i] { // only a cycle leads here
			visit(i)
		}
	}
	return covers
}

// matchClaims returns the inputs that each claim covers, and the claims that cover each input.
func matchClaims(inputs []Input) (inputsUnder map[Claim][]int, claimsOver [][]Claim) {
	byPath := map[string][]Claim{}
	for _, in := range inputs {
		for _, c := range in.Claims {
			if !slices.Contains(byPath[c.Path], c) {
				byPath[c.Path] = append(byPath[c.Path], c)
			}
		}
	}
	inputsUnder = map[Claim][]int{}
	claimsOver = make([][]Claim, len(inputs))
	for i, in := range inputs {
		dir := in.Path
		for depth := 0; ; depth++ {
			for _, c := range byPath[dir] {
				if depth >= c.Depth {
					inputsUnder[c] = append(inputsUnder[c], i)
					claimsOver[i] = append(claimsOver[i], c)
				}
			}
			if dir == path.Dir(dir) {
				break
			}
			dir = path.Dir(dir)
		}
	}
	return inputsUnder, claimsOver
}
