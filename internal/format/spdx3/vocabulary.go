package spdx3

import (
	"cmp"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

// synonyms pairs a word of SPDX with the graph's. Where a word has two partners,
// the first is used.
type synonyms [][2]string

func (s synonyms) toGraph(word string) string { return s.find(0, word) }

func (s synonyms) toSPDX(word string) string { return s.find(1, word) }

func (s synonyms) find(side int, word string) string {
	for _, pair := range s {
		if pair[side] == word {
			return pair[1-side]
		}
	}
	return ""
}

// Each table holds the words that differ by more than hyphens and letter case.

func purposes() synonyms {
	return synonyms{{"model", "machine-learning-model"}}
}

func phases() synonyms {
	return synonyms{{"design", "design"}, {"source", "pre-build"}, {"build", "build"}, {"analyzed", "post-build"},
		{"deployed", operations}, {"runtime", operations}}
}

func identifierTypes() synonyms {
	return synonyms{{"urlScheme", "iri"}, {"swhid", "swh"}, {"packageUrl", "purl"}}
}

func referenceTypes() synonyms {
	return synonyms{
		{"altWebPage", graph.Website}, {"securityAdvisory", "advisories"}, {"socialMedia", "social"},
		{"secureSoftwareAttestation", "attestation"}, {"securityThreatModel", "threat-model"},
		{"securityAdversaryModel", "adversary-model"}, {"securityPenTestReport", "pentest-report"},
		{"vulnerabilityDisclosureReport", "vulnerability-assertion"},
		{"vulnerabilityExploitabilityAssessment", "exploitability-statement"},
		{"qualityAssessmentReport", "maturity-report"}, {"metrics", "quality-metrics"},
		{"securityOther", "security-url"},
	}
}

func lifecycles() synonyms {
	return synonyms{{"runtime", string(graph.Runtime)}, {"test", string(graph.Test)},
		{"development", string(graph.Dev)}, {"build", string(graph.Build)}}
}

// newHash returns nil for a hash that is malformed. An algorithm that SPDX does
// not list is "other", and the comment names it.
func newHash(h graph.Hash) *Object {
	if !digest.Valid(h) {
		return nil
	}
	if word := algorithmWords()[h.Algorithm]; word != "" {
		return New("Hash", "algorithm", word, "hashValue", h.Value)
	}
	return New("Hash", "algorithm", "other", "hashValue", h.Value, "comment", h.Algorithm)
}

// readHash also reports whether the hash says no more than what it returns.
func readHash(o *Object) (h graph.Hash, whole bool) {
	algorithm := o.Text("algorithm")
	whole = o.Only("algorithm", "hashValue")
	if algorithm == "other" {
		algorithm = cmp.Or(strings.TrimSpace(o.Text("comment")), algorithm)
		whole = true
	}
	return digest.New(algorithm, o.Text("hashValue")), whole
}

func newIdentifier(kind, value string) *Object {
	return New("ExternalIdentifier", "externalIdentifierType", kind, "identifier", value)
}

func newReference(kind, locator string) *Object {
	return New("ExternalRef", "externalRefType", kind, "locator", locator)
}

// algorithmWords holds SPDX's word for each of the graph's algorithms.
var algorithmWords = sync.OnceValue(func() map[string]string {
	words := map[string]string{}
	for word := range strings.FieldsSeq(vocabulary("algorithm")) {
		words[digest.New(word, "").Algorithm] = word
	}
	return words
})
