package ort

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

// Artifact is a file to download. ORT writes "none" as one with empty strings.
type Artifact struct {
	URL  string `json:"url"`
	Hash Hash   `json:"hash"`
}

// Hash is the one digest of an artifact.
type Hash struct {
	Value     string `json:"value"`
	Algorithm string `json:"algorithm"`
}

// unknownAlgorithm is ORT's name for a digest that it cannot verify.
const unknownAlgorithm = "UNKNOWN"

// algorithms are those that ORT can verify, the best first.
var algorithms = [...]string{"SHA-512", "SHA-384", "SHA-256", "SHA-1", "MD5", "SHA-1-GIT"}

// Graph returns the hash in the graph's spelling, or none if it has no value.
func (h Hash) Graph() []graph.Hash {
	if strings.TrimSpace(h.Value) == "" {
		return nil
	}
	return []graph.Hash{h.digest()}
}

func (h Hash) digest() graph.Hash {
	if strings.EqualFold(h.Algorithm, "SWHID") {
		h.Algorithm = "SHA-1-GIT"
	}
	return digest.New(h.Algorithm, h.Value)
}

// Verifiable reports whether ORT knows the algorithm.
func (h Hash) Verifiable() bool { return slices.Contains(algorithms[:], h.digest().Algorithm) }

// Malformed reports whether the value cannot come from the algorithm, which
// makes ORT refuse the whole file.
func (h Hash) Malformed() bool { return h.Verifiable() && !digest.Valid(h.digest()) }

// bestHash picks the strongest of the hashes that ORT takes.
func bestHash(hashes []graph.Hash) Hash {
	for _, algorithm := range algorithms {
		for _, h := range hashes {
			if h.Algorithm == algorithm && digest.Valid(h) {
				return Hash{h.Value, algorithm}
			}
		}
	}
	for _, h := range hashes {
		if h.Algorithm == unknownAlgorithm {
			return Hash{h.Value, h.Algorithm}
		}
	}
	return Hash{}
}

// artifactOf returns the first source or binary artifact that has a URL, or else
// the first that has a hash.
func artifactOf(c *graph.Component, source bool) Artifact {
	var hashOnly Artifact
	for _, a := range c.Artifacts {
		if a.Source != source {
			continue
		}
		found := Artifact{a.URL, bestHash(a.Hashes)}
		if found.URL != "" {
			return found
		}
		hashOnly = cmp.Or(hashOnly, found)
	}
	return hashOnly
}
