package parse

import (
	"errors"
	"io"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

func (d *document) parseYAML() bool { return d.parseYAMLCheaply() && d.checkIndentation() }

// parseYAMLCheaply takes the cheapest of three readers that can read the file: our
// own, the library on pieces of it, or the library on the whole.
func (d *document) parseYAMLCheaply() bool {
	entries := countEntries(d.source)
	if entries > limit.Entries {
		return d.tooMany(graph.Position{File: d.file}, "the file", limit.Entries)
	}
	ok, trial := d.try(func() bool { return d.parsePlainYAML(entries) })
	if ok {
		return true
	}
	if trial.Has(graph.Error) {
		d.report.Append(trial)
		return false
	}
	if len(d.source) <= pieceBytes {
		return d.parseWholeYAML()
	}
	c := cutter{yamlCopier: yamlCopier{document: d}, pieceBytes: pieceBytes}
	ok, trial = d.try(c.file)
	switch {
	case ok:
		return true
	case entries <= limit.WholeYAML:
		return d.parseWholeYAML()
	case trial.Has(graph.Error):
		d.report.Append(trial)
	case c.fault != nil && !strings.Contains(c.fault.Error(), "unknown anchor"):
		d.yamlError(c.fault, c.lineOffset)
	default:
		d.report.Errorf(graph.Position{File: d.file}, "limit",
			"the file is over the limit of %d entries for YAML that has aliases, flow style, "+
				"several documents or unusual line breaks; save it as JSON or as plain block YAML", limit.WholeYAML)
	}
	return false
}

func (d *document) parseWholeYAML() bool {
	root, next, err := decodeYAML(d.source)
	if err != nil {
		spaced, line := expandLeadingTabs(d.source)
		if line == 0 {
			return d.yamlError(err, 0)
		}
		var again error
		root, next, again = decodeYAML(spaced)
		if again != nil {
			return d.yamlError(err, 0)
		}
		d.report.Warnf(graph.Position{File: d.file, Line: line}, "yaml-tabs",
			"YAML is not indented with tabs, and other tools refuse the file; use spaces")
	}
	if next > 0 {
		at := graph.Position{File: d.file, Line: next}
		d.report.Warnf(at, "second-document",
			"only the first YAML document is read, and other tools may refuse the file; remove the rest")
		d.report.Lose("", "---", at.String()+": only the first YAML document is read")
	}
	return (&yamlCopier{document: d}).value(root, false)
}

// decodeYAML returns the first document, and the line of a second one, or 0.
func decodeYAML(source string) (root *yaml.Node, next int, err error) {
	// The library refuses the version, and reads the same whatever it is told.
	if rest, ok := strings.CutPrefix(source, "%YAML 1.2"); ok {
		source = "%YAML 1.1" + rest
	}
	decoder := yaml.NewDecoder(strings.NewReader(source))
	var first, second yaml.Node
	if err := decoder.Decode(&first); errors.Is(err, io.EOF) {
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!null", Line: 1, Column: 1}, 0, nil
	} else if err != nil {
		return nil, 0, err
	}
	for {
		if err := decoder.Decode(&second); errors.Is(err, io.EOF) {
			return first.Content[0], 0, nil
		} else if err != nil {
			return nil, 0, err
		}
		if second.Content[0].ShortTag() != "!!null" {
			return first.Content[0], second.Line, nil
		}
	}
}
