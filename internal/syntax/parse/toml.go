package parse

import (
	"errors"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

// TOML is [File] for TOML. A date is text, and an empty file an empty mapping.
func TOML(file, source string, report *graph.Report, opts Options) (Node, bool) {
	d := newDocument(file, source, report, opts)
	entries := 0
	for _, sign := range []string{",", "=", "[", "."} {
		entries += strings.Count(source, sign)
	}
	if entries > limit.TOML {
		return Node{}, d.tooMany(graph.Position{File: file}, "the file", limit.TOML)
	}
	var parser unstable.Parser
	parser.Reset([]byte(source))
	root := &tomlValue{kind: Map}
	for table := root; parser.NextExpression(); {
		if e := parser.Expression(); e.Kind == unstable.KeyValue {
			table.assign(e)
		} else {
			table = root.open(e)
		}
	}
	if err := parser.Error(); err != nil {
		at := graph.Position{File: file}
		if fault, ok := errors.AsType[*unstable.ParserError](err); ok {
			// The highlight is a slice of the input, so its capacity tells where it starts.
			at = d.atOffset(uint32(min(cap(parser.Data())-cap(fault.Highlight), len(source))))
		}
		if strings.Contains(err.Error(), "nested more than") {
			d.tooDeep(at)
		} else {
			report.Errorf(at, "syntax", "not valid TOML: %v; correct the file, or have its tool write it again", err)
		}
		return Node{}, false
	}
	if !d.appendTOML(root, false, 1) {
		return Node{}, false
	}
	return Node{doc: d}, true
}

// tomlValue is a value before it becomes tokens: TOML may return to a table
// after others, so the file's order is not the tree's.
type tomlValue struct {
	kind      Kind
	key, text string
	offset    uint32
	children  []*tomlValue
	// tables are the children that a later header or dotted key may add to.
	tables map[string]*tomlValue
}

// open returns the table that a [header] or [[header]] starts.
func (v *tomlValue) open(header *unstable.Node) *tomlValue {
	parent, key := v.descend(header)
	if header.Kind == unstable.Table {
		return parent.table(key, Map)
	}
	list, item := parent.table(key, List), &tomlValue{kind: Map, offset: key.Raw.Offset}
	list.children = append(list.children, item)
	return item
}

func (v *tomlValue) assign(pair *unstable.Node) {
	parent, key := v.descend(pair)
	value := newTOMLValue(pair.Value(), key.Raw.Offset)
	value.key, value.offset = string(key.Data), key.Raw.Offset
	parent.children = append(parent.children, value)
}

// descend follows a dotted key up to its last part.
func (v *tomlValue) descend(n *unstable.Node) (parent *tomlValue, last *unstable.Node) {
	parts := n.Key()
	// The parts past the limit are not worth tables: the file is refused.
	for depth := 0; parts.Next() && !parts.IsLast() && depth < limit.Depth; depth++ {
		if list := v.tables[string(parts.Node().Data)]; list != nil && list.kind == List {
			v = list.children[len(list.children)-1]
		} else {
			v = v.table(parts.Node(), Map)
		}
	}
	return v, parts.Node()
}

// table finds or adds a child. One of another kind makes a repeated key.
func (v *tomlValue) table(key *unstable.Node, kind Kind) *tomlValue {
	child := v.tables[string(key.Data)]
	if child == nil || child.kind != kind {
		if v.tables == nil {
			v.tables = map[string]*tomlValue{}
		}
		child = &tomlValue{kind: kind, key: string(key.Data), offset: key.Raw.Offset}
		v.tables[child.key] = child
		v.children = append(v.children, child)
	}
	return child
}

// newTOMLValue takes the offset of what holds n, since an array has none.
func newTOMLValue(n *unstable.Node, offset uint32) *tomlValue {
	v := &tomlValue{kind: String, text: string(n.Data), offset: max(offset, n.Raw.Offset)}
	switch n.Kind {
	case unstable.Array:
		v.kind = List
		for items := n.Children(); items.Next(); {
			v.children = append(v.children, newTOMLValue(items.Node(), v.offset))
		}
	case unstable.InlineTable:
		v.kind = Map
		for pairs := n.Children(); pairs.Next(); {
			v.assign(pairs.Node())
		}
	case unstable.Bool:
		v.kind = Bool
	case unstable.Integer, unstable.Float:
		v.kind = Number
	}
	return v
}

func (d *document) appendTOML(v *tomlValue, keyed bool, depth int) bool {
	if v.kind < List {
		d.tokens = append(d.tokens, d.stash(token{kind: v.kind, keyed: keyed, offset: v.offset}, v.text))
		return true
	}
	if depth > limit.Depth {
		return d.tooDeep(d.atOffset(v.offset))
	}
	index := len(d.tokens)
	d.tokens = append(d.tokens, token{kind: v.kind, keyed: keyed, offset: v.offset})
	var keys []uint32
	for _, child := range v.children {
		if v.kind == Map {
			keys = append(keys, uint32(len(d.tokens)))
			d.tokens = append(d.tokens, d.stash(token{kind: String, offset: child.offset}, child.key))
		}
		if !d.appendTOML(child, v.kind == Map, depth+1) {
			return false
		}
	}
	d.settleRepeats(keys)
	d.end(index)
	return true
}
