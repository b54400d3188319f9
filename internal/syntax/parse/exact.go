package parse

import "iter"

// AllFields is Fields with nothing forgiven: keys keep their blanks, and a
// repeated key is yielded each time.
func (n Node) AllFields() iter.Seq2[string, Node] {
	return func(yield func(string, Node) bool) {
		if n.Kind() != Map {
			return
		}
		d := n.doc
		for i, end := n.index+1, d.after(n.index); i < end; i = d.after(i + 1) {
			if !yield(d.text(i), Node{doc: d, index: i + 1}) {
				return
			}
		}
	}
}

// AllItems is Items with nothing forgiven: it yields nulls too, and only a list has items.
func (n Node) AllItems() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if n.Kind() != List {
			return
		}
		d := n.doc
		for i, end := n.index+1, d.after(n.index); i < end; i = d.after(i) {
			if !yield(Node{doc: d, index: i}) {
				return
			}
		}
	}
}
