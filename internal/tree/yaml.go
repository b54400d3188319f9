package tree

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/limit"
)

func (d *document) parseYAML() bool {
	entries := countEntries(d.source)
	if entries > limit.Entries {
		return d.tooMany(graph.Position{File: d.file}, "the file", limit.Entries)
	}
	if ok, _ := d.try(func() bool { return d.parsePlainYAML(entries) }); ok {
		return true
	}
	if len(d.source) <= pieceBytes {
		return d.parseWholeYAML()
	}
	c := cutter{yamlCopier: yamlCopier{document: d}, pieceBytes: pieceBytes}
	switch ok, trial := d.try(c.file); {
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
			"the file is over the limit of %d entries for YAML that has aliases, flow style or several documents; save it as JSON or as plain block YAML", limit.WholeYAML)
	}
	return false
}

func (d *document) parseWholeYAML() bool {
	root, next, err := decodeYAML(d.source)
	if err != nil {
		spaced, line := expandLeadingTabs(d.source)
		var again error
		if root, next, again = decodeYAML(spaced); again != nil {
			d.yamlError(err, 0)
			return false
		}
		d.report.Warnf(graph.Position{File: d.file, Line: line}, "yaml-tabs", "YAML is not indented with tabs, and other tools refuse the file; use spaces")
	}
	if next > 0 {
		at := graph.Position{File: d.file, Line: next}
		d.report.Warnf(at, "second-document", "only the first YAML document is read, and other tools may refuse the file; remove the rest")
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

// expandLeadingTabs indents with spaces, and returns the first line it changed.
func expandLeadingTabs(source string) (spaced string, first int) {
	var out strings.Builder
	number := 0
	for line := range strings.Lines(source) {
		number++
		body := strings.TrimLeft(line, " \t")
		indent := line[:len(line)-len(body)]
		if first == 0 && strings.Contains(indent, "\t") {
			first = number
		}
		out.WriteString(strings.ReplaceAll(indent, "\t", "  "))
		out.WriteString(body)
	}
	return out.String(), first
}

func (d *document) yamlError(err error, lineOffset int) {
	at := graph.Position{File: d.file, Line: 1} // the library names every line but the first
	message := strings.TrimPrefix(err.Error(), "yaml: ")
	if _, err := fmt.Sscanf(message, "line %d:", &at.Line); err == nil {
		_, message, _ = strings.Cut(message, ": ")
	}
	if at.Line += lineOffset; strings.Contains(message, "exceeded max depth") {
		d.tooDeep(at)
		return
	}
	d.report.Errorf(at, "syntax", "not valid YAML: %s; check the indentation, and quote values that hold a colon or start with a symbol", message)
}

func (d *document) tooDeep(at graph.Position) {
	d.report.Errorf(at, "limit", "the nesting is over the limit of %d levels; flatten the file", limit.Depth)
}

func (d *document) tooMany(at graph.Position, what string, most int) bool {
	d.report.Errorf(at, "limit", "%s is over the limit of %d entries; split the file", what, most)
	return false
}

// yamlCopier turns the library's nodes into tokens, with aliases written out.
type yamlCopier struct {
	*document
	depth, lineOffset      int
	aliasDepth             int
	aliasNodes, aliasBytes int
}

func (c *yamlCopier) value(n *yaml.Node, keyed bool) bool {
	if !c.enter(n) {
		return false
	}
	defer c.leave(n)
	if n.Kind == yaml.AliasNode {
		return c.value(n.Alias, keyed)
	}
	index := len(c.tokens)
	c.tokens = append(c.tokens, token{kind: yamlKind(n), keyed: keyed})
	c.places = append(c.places, c.placeOf(n))
	switch n.Kind {
	case yaml.SequenceNode:
		if !c.items(n) {
			return false
		}
	case yaml.MappingNode:
		var keys []uint32
		if !c.members(n, &keys, nil) {
			return false
		}
		c.settleRepeats(keys)
	default:
		c.tokens[index].inTexts, c.tokens[index].size = true, uint32(len(c.texts))
		c.texts = append(c.texts, n.Value)
		return true
	}
	c.tokens[index].size = uint32(len(c.tokens) - index - 1)
	return true
}

func (c *yamlCopier) items(n *yaml.Node) bool {
	return !slices.ContainsFunc(n.Content, func(item *yaml.Node) bool { return !c.value(item, false) })
}

// members copies those of a mapping that are not taken yet, and then those that
// its merge keys bring. A nil taken means the outermost mapping.
func (c *yamlCopier) members(n *yaml.Node, keys *[]uint32, taken map[string]bool) bool {
	var merged []*yaml.Node
	first := len(*keys)
	for i := 0; i+1 < len(n.Content); i += 2 {
		key, value := n.Content[i], n.Content[i+1]
		switch {
		case key.Tag == "!!merge":
			merged = append(merged, value)
		case key.Kind != yaml.ScalarNode && (key.Alias == nil || key.Alias.Kind != yaml.ScalarNode):
			c.report.Errorf(c.at(c.placeOf(key)), "syntax", "a key must be plain text; put quotes around a value that starts with { or [")
			return false
		case taken[key.Value]:
			c.aliasNodes++
		default:
			*keys = append(*keys, uint32(len(c.tokens)))
			if !c.value(key, false) || !c.value(value, true) {
				return false
			}
		}
	}
	if taken == nil && merged != nil {
		taken = map[string]bool{}
	}
	if taken != nil {
		for _, key := range (*keys)[first:] {
			taken[c.text(key)] = true
		}
	}
	return c.merge(merged, keys, taken)
}

func (c *yamlCopier) merge(sources []*yaml.Node, keys *[]uint32, taken map[string]bool) bool {
	for _, n := range sources {
		if !c.enter(n) {
			return false
		}
		var ok bool
		switch n.Kind {
		case yaml.AliasNode:
			ok = c.merge([]*yaml.Node{n.Alias}, keys, taken)
		case yaml.SequenceNode:
			ok = c.merge(n.Content, keys, taken)
		case yaml.MappingNode:
			ok = c.members(n, keys, taken)
		default:
			c.report.Errorf(c.at(c.placeOf(n)), "syntax", "<< merges mappings only; point it at one")
		}
		if c.leave(n); !ok {
			return false
		}
	}
	return true
}

// enter charges a node to the limits.
func (c *yamlCopier) enter(n *yaml.Node) bool {
	if n.Kind == yaml.AliasNode {
		if c.aliasDepth++; c.firstAlias.line == 0 {
			c.firstAlias = c.placeOf(n)
		}
	}
	if c.aliasDepth > 0 {
		c.aliasNodes++
		c.aliasBytes += len(n.Value)
	}
	switch c.depth++; {
	case c.aliasNodes > limit.AliasNodes || c.aliasBytes > limit.AliasBytes:
		c.report.Errorf(c.at(c.firstAlias), "limit", "the YAML aliases expand to over the limit of %d values or %d MiB; use fewer of them",
			limit.AliasNodes, limit.AliasBytes>>20)
		return false
	case c.depth > limit.Depth && n.Kind != yaml.ScalarNode:
		c.tooDeep(c.at(c.placeOf(n)))
		return false
	}
	return true
}

func (c *yamlCopier) leave(n *yaml.Node) {
	c.depth--
	if n.Kind == yaml.AliasNode {
		c.aliasDepth--
	}
}

func (c *yamlCopier) placeOf(n *yaml.Node) place {
	return place{int32(n.Line + c.lineOffset), int32(n.Column)}
}

func yamlKind(n *yaml.Node) Kind {
	switch n.Kind {
	case yaml.MappingNode:
		return Map
	case yaml.SequenceNode:
		return List
	}
	switch n.ShortTag() {
	case "!!null":
		return Null
	case "!!bool":
		return Bool
	case "!!int", "!!float":
		return Number
	}
	return String
}
