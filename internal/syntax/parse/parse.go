// Package parse reads JSON and YAML as people write them, into one kind of tree
// that knows where each value stands.
//
// It is the one place that forgives comments, trailing commas, tabs, anchors,
// unquoted versions, a single value where a list belongs, null sections and
// stray spaces, and that notices repeated and misspelt keys. The JSON parser is our
// own for speed: it builds a flat list of tokens, and not an object for each value.
package parse

import (
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Options say how a format differs from the usual reading.
type Options struct {
	// FirstKeyWins keeps the first of two equal keys, and not the last.
	FirstKeyWins bool
	// MendCommas reads JSON in which the comma between two members is missing.
	MendCommas bool
	// Lenient makes a value of the wrong type a warning and a loss, not an error.
	Lenient bool
	// LinesOnly leaves columns out of positions, for JSON that was made from a
	// file of another syntax.
	LinesOnly bool
}

// File reads JSON or YAML, whichever the file's name or else its content
// suggests. If it cannot, it reports an error and returns false. The nodes
// report their own faults to the same report, and share the memory of source.
func File(file, source string, report *graph.Report, opts Options) (Node, bool) {
	d := newDocument(file, source, report, opts)
	if strings.TrimSpace(source) == "" {
		report.Errorf(graph.Position{File: file}, "syntax", "the file is empty; fill it in, or remove it")
		return Node{}, false
	}
	var ok bool
	switch ext := strings.ToLower(path.Ext(file)); {
	case ext == ".json" || startsLikeJSON(source) && ext != ".yml" && ext != ".yaml":
		ok = d.parseJSON()
	case startsLikeJSON(source):
		// YAML 1.1 does not read all JSON.
		ok, _ = d.try(d.parseJSON)
		ok = ok || d.parseYAML()
	default:
		ok = d.parseYAML()
	}
	if !ok {
		return Node{}, false
	}
	return Node{doc: d}, true
}
