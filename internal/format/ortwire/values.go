package ortwire

import (
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/fact"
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

func artifactOf(c *graph.Component, source bool) Artifact {
	for _, a := range c.Artifacts {
		if found := (Artifact{a.URL, bestHash(a.Hashes)}); a.Source == source && found != (Artifact{}) {
			return found
		}
	}
	return Artifact{}
}

// parties splits an author into name and address only where joining them again
// gives the same line: Python packages list several people in one.
func parties(authors []string) []graph.Party {
	var found []graph.Party
	for _, line := range Set(authors) {
		p := contact.Parse(line)
		if strings.Contains(p.Name, "<") || contact.Format(p) != line {
			p = graph.Party{Name: line}
		}
		found = append(found, p)
	}
	return found
}

func authorsOf(c *graph.Component) []string {
	var lines []string
	for _, p := range c.Authors {
		lines = append(lines, contact.Format(p))
	}
	return Set(lines)
}

// Set returns the texts trimmed, in order, without repeats or empty ones.
func Set(texts []string) []string {
	var unique []string
	seen := make(map[string]bool, len(texts))
	for _, text := range texts {
		if text = strings.TrimSpace(text); text != "" && !seen[text] {
			seen[text], unique = true, append(unique, text)
		}
	}
	return unique
}

// Labels are ORT's free names and values, and the slot for carried facts.
type Labels map[string]string

// LabelsOf returns the labels that a map can hold: the first of each name.
func LabelsOf(labels []graph.Label) Labels {
	var native Labels
	for _, l := range labels {
		if _, taken := native[l.Name]; !taken && l.Name != "" && l.Name == strings.TrimSpace(l.Name) && !fact.Reserved(l.Name) {
			native.Set(l.Name, l.Value)
		}
	}
	return native
}

// Set adds a label, also to a nil map.
func (l *Labels) Set(name, value string) {
	if *l == nil {
		*l = Labels{}
	}
	(*l)[name] = value
}

// Carry adds carried facts. A qualifier, if any, says whose facts they are.
func (l *Labels) Carry(qualifier string, entries []fact.Entry) {
	fact.Number(entries)
	for _, e := range entries {
		l.Set(fact.Prefix+qualifier+strings.TrimPrefix(e.Name, fact.Prefix), e.Value)
	}
}

// Graph returns the labels by name.
func (l Labels) Graph() []graph.Label {
	if len(l) == 0 {
		return nil
	}
	labels := make([]graph.Label, 0, len(l))
	for _, name := range slices.Sorted(maps.Keys(l)) {
		labels = append(labels, graph.Label{Name: name, Value: l[name]})
	}
	return labels
}

// TakeCarried removes the labels that take accepts as carried facts.
func TakeCarried(labels []graph.Label, take func(fact.Entry) bool) []graph.Label {
	labels = slices.DeleteFunc(labels, func(l graph.Label) bool {
		return fact.Reserved(l.Name) && take(fact.Entry(l))
	})
	if len(labels) == 0 {
		return nil
	}
	return labels
}

// WithoutEdgesTo returns the component less its edges to components that are
// left out of the file, and reports those edges: no label can carry them.
func WithoutEdgesTo(omitted map[string]bool, c *graph.Component, report *graph.Report) *graph.Component {
	isDangling := func(e graph.Edge) bool { return omitted[e.To] }
	first := slices.IndexFunc(c.Edges, isDangling)
	if first < 0 {
		return c
	}
	report.Lose(c.ID, "edges", "the edges to components that are left out, such as "+c.Edges[first].To+", go with them")
	rest := *c
	rest.Edges = slices.DeleteFunc(slices.Clone(c.Edges), isDangling)
	return &rest
}
