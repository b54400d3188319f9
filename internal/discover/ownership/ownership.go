// Package ownership tells which of the files that a search finds belong to the
// project of another.
package ownership

import (
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/importers"
)

// Claimer is an [importers.Claimer] whose claims can say more.
type Claimer interface {
	Claims(in *importers.Input) []Claim
}

// Claim is an [importers.Claim], with what only built-in formats need.
type Claim struct {
	Path string
	// Depth limits the claim to what lies at least this many levels below Path.
	Depth int
	// Followed says that what is covered is a project all the same. It is imported
	// by itself, unless the claimant's graph has it with its Manifest and with
	// complete Dependencies.
	Followed bool
}

// ClaimsOf returns the claims of either kind of claimer, and none for another importer.
func ClaimsOf(importer importers.Importer, in *importers.Input) (claims []Claim) {
	switch claimer := importer.(type) {
	case Claimer:
		return claimer.Claims(in)
	case importers.Claimer:
		for _, c := range claimer.Claims(in) {
			claims = append(claims, Claim{Path: c.Path})
		}
	}
	return claims
}

// Input is a file, and what it claims.
type Input struct {
	Path   string
	Claims []Claim
	// Supplementary says that the claims cover only inputs that are so too.
	Supplementary bool
}

// rankedClaim is a claim, with the rank of its claimant.
type rankedClaim struct {
	Claim
	supplementary bool
}

// rankedClaims leaves out the claims that cover the claimant itself.
func (in Input) rankedClaims() []rankedClaim {
	ranked := make([]rankedClaim, 0, len(in.Claims))
	for _, c := range in.Claims {
		below, liesIn := strings.CutPrefix(in.Path+"/", strings.TrimSuffix(c.Path, "/")+"/")
		if !liesIn || strings.Count(below, "/") < c.Depth {
			ranked = append(ranked, rankedClaim{c, in.Supplementary})
		}
	}
	return ranked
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
		for _, c := range inputs[i].rankedClaims() {
			members := inputsUnder[c]
			delete(inputsUnder, c)
			for _, j := range members {
				if !visited[j] {
					covers[j] = Cover{i, c.Claim}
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
func matchClaims(inputs []Input) (inputsUnder map[rankedClaim][]int, claimsOver [][]rankedClaim) {
	byPath := map[string][]rankedClaim{}
	for _, in := range inputs {
		for _, c := range in.rankedClaims() {
			if !slices.Contains(byPath[c.Path], c) {
				byPath[c.Path] = append(byPath[c.Path], c)
			}
		}
	}
	inputsUnder = map[rankedClaim][]int{}
	claimsOver = make([][]rankedClaim, len(inputs))
	for i, in := range inputs {
		dir := in.Path
		for depth := 0; ; depth++ {
			for _, c := range byPath[dir] {
				if depth >= c.Depth && (in.Supplementary || !c.supplementary) {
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
