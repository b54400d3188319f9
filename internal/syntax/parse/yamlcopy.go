package parse

import (
	"cmp"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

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
		c.tokens[index] = c.stash(c.tokens[index], n.Value)
		return true
	}
	c.end(index)
	return true
}

func (c *yamlCopier) items(n *yaml.Node) bool {
	for _, item := range n.Content {
		if !c.value(item, false) {
			return false
		}
	}
	return true
}

// members copies those of a mapping that are not taken yet, and then those that
// its merge keys bring. A nil taken means the outermost mapping.
func (c *yamlCopier) members(n *yaml.Node, keys *[]uint32, taken map[string]bool) bool {
	var merged []*yaml.Node
	first := len(*keys)
	for i := 0; i+1 < len(n.Content); i += 2 {
		key, value := n.Content[i], n.Content[i+1]
		name := cmp.Or(key.Alias, key)
		switch {
		case key.Tag == "!!merge":
			merged = append(merged, value)
		case name.Kind != yaml.ScalarNode:
			c.report.Errorf(c.at(c.placeOf(key)), "syntax",
				"a key must be plain text; put quotes around a value that starts with { or [")
			return false
		case taken[strings.TrimSpace(name.Value)]:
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
			taken[c.key(key)] = true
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
		c.leave(n)
		if !ok {
			return false
		}
	}
	return true
}

// enter counts a node against the limits, and reports whether they still hold.
func (c *yamlCopier) enter(n *yaml.Node) bool {
	if n.Kind == yaml.AliasNode {
		c.aliasDepth++
		if c.firstAlias.line == 0 {
			c.firstAlias = c.placeOf(n)
		}
	}
	if c.aliasDepth > 0 {
		c.aliasNodes++
		c.aliasBytes += len(n.Value)
	}
	c.depth++
	switch {
	case c.aliasNodes > limit.AliasNodes || c.aliasBytes > limit.AliasBytes:
		c.report.Errorf(c.at(c.firstAlias), "limit",
			"the YAML aliases expand to over the limit of %d values or %d MiB; use fewer of them",
			limit.AliasNodes, limit.AliasBytes>>20)
		return false
	case c.depth > limit.Depth && n.Kind != yaml.ScalarNode:
		return c.tooDeep(c.at(c.placeOf(n)))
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
