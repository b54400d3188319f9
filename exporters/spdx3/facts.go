package spdx3

import (
	"slices"

	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
)

// factSet counts facts of one type.
type factSet[T any] map[string]int

func newFactSet[T any](facts []T) factSet[T] {
	set := make(factSet[T], len(facts))
	for _, fact := range facts {
		set[wire.Key(fact)]++
	}
	return set
}

func (s factSet[T]) has(fact T) bool { return s[wire.Key(fact)] > 0 }

func (s factSet[T]) hasAll(facts []T) bool {
	return !slices.ContainsFunc(facts, func(fact T) bool { return !s.has(fact) })
}

// missingFacts returns the facts of truth that said lacks, counting repeats.
func missingFacts[T any](truth, said []T) (missing []T) {
	if len(said) == 0 {
		return truth
	}
	set := newFactSet(said)
	for _, fact := range truth {
		if key := wire.Key(fact); set[key] > 0 {
			set[key]--
		} else {
			missing = append(missing, fact)
		}
	}
	return missing
}

// sameFacts reports whether two lists differ at most in their order.
func sameFacts[T any](a, b []T) bool { return len(a) == len(b) && len(missingFacts(a, b)) == 0 }
