package parse

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/xmltree"
)

// XML returns the tree of a file that spells JSON as XML: a key is an element, and a
// list is an element that repeats. Attributes have no meaning there, and are lost.
func XML(file string, root *xmltree.Element, report *graph.Report, opts Options) Node {
	d := newDocument(file, "", report, opts)
	d.appendXML(root, false)
	return Node{doc: d}
}

// appendAt appends a token in the line of an element, and returns its index.
func (d *document) appendAt(e *xmltree.Element, t token) int {
	d.tokens = append(d.tokens, t)
	d.places = append(d.places, place{line: int32(e.Line)})
	return len(d.tokens) - 1
}

func (d *document) appendXML(e *xmltree.Element, keyed bool) {
	d.loseStrays(e)
	switch {
	case len(e.Children) > 0:
		index := d.appendAt(e, token{kind: Map, keyed: keyed})
		d.appendMembers(e)
		d.end(index)
	case e.Text == "":
		d.appendAt(e, token{kind: Null, keyed: keyed})
	default:
		d.appendAt(e, d.stash(token{kind: String, keyed: keyed}, e.Text))
	}
}

func (d *document) appendMembers(parent *xmltree.Element) {
	var keys []string
	members := map[string][]*xmltree.Element{}
	for _, child := range parent.Children {
		key := child.Name.Local
		if child.Name.Space != parent.Name.Space {
			key = "{" + child.Name.Space + "}" + key
		}
		if members[key] == nil {
			keys = append(keys, key)
		}
		members[key] = append(members[key], child)
	}
	for _, key := range keys {
		items := members[key]
		d.appendAt(items[0], d.stash(token{kind: String}, key))
		if len(items) == 1 {
			d.appendXML(items[0], true)
			continue
		}
		index := d.appendAt(items[0], token{kind: List, keyed: true})
		for _, item := range items {
			d.appendXML(item, false)
		}
		d.end(index)
	}
}

// loseStrays reports an element's attributes, and any text beside its children.
func (d *document) loseStrays(e *xmltree.Element) {
	at := graph.Position{File: d.file, Line: e.Line}
	for _, a := range e.Attr {
		if !xmltree.IsMarkup(a) {
			d.report.Warnf(at, "unknown-key", "the attribute %.80q is unknown and is left out; remove it", a.Name.Local)
			d.report.Lose("", a.Name.Local, at.String()+": the attribute is unknown")
		}
	}
	if len(e.Children) > 0 && strings.TrimSpace(e.Text) != "" {
		d.report.Warnf(at, "wrong-type", "<%s> holds text, which is left out; put it into an element", e.Name.Local)
		d.report.Lose("", e.Name.Local, at.String()+": the text is in no element")
	}
}
