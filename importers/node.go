package importers

import (
	"iter"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// Parse reads the input as JSON or YAML, as people write them: with comments,
// trailing commas, tabs, anchors or repeated keys. If it cannot, it reports an
// error and returns false.
func (in *Input) Parse() (Node, bool) { return in.parse(in.Path, in.Content) }

// ParseFile is Parse for another file, which it reads as [Input.ReadText] does. With
// KeepGoing, a file that cannot be parsed gives warnings, and does not fail the import.
func (in *Input) ParseFile(name string) (Node, bool) {
	content, ok := in.ReadText(name)
	if !ok {
		return Node{report: in.Report}, false
	}
	before := len(in.Report.Diagnostics)
	top, ok := in.parse(name, content)
	if !ok && in.KeepGoing {
		for i := before; i < len(in.Report.Diagnostics); i++ {
			in.Report.Diagnostics[i].Severity = graph.Warning
		}
	}
	return top, ok
}

func (in *Input) parse(name, content string) (Node, bool) {
	top, ok := parse.File(name, content, in.Report, parse.Options{Lenient: true})
	return Node{value: top, report: in.Report}, ok
}

// Node is a value in a JSON or YAML file, and knows where it stands. A missing or
// null value reads as empty. So does one of the wrong type, which is reported with
// a warning and a loss. A caller therefore need not check before it reads.
type Node struct {
	value       parse.Node
	report      *graph.Report
	ignoresCase bool
}

func (n Node) child(value parse.Node) Node {
	n.value = value
	return n
}

// IgnoreCase returns the same value, in which and below which Get and Known take
// keys in any letter case.
func (n Node) IgnoreCase() Node {
	n.ignoresCase = true
	return n
}

// Exists reports whether the value is there and not null.
func (n Node) Exists() bool { return n.value.Exists() }

// IsMap reports whether the value is a mapping.
func (n Node) IsMap() bool { return n.value.Kind() == parse.Map }

// Position returns where the value stands, or the mapping that lacks it.
func (n Node) Position() graph.Position { return n.value.Position() }

// Get returns a member of a mapping. It reports nothing, whatever n is.
func (n Node) Get(key string) Node {
	if !n.ignoresCase || !n.IsMap() {
		return n.child(n.value.Get(key))
	}
	for name, member := range n.value.Fields() {
		if strings.EqualFold(name, key) {
			return n.child(member)
		}
	}
	return n.child(n.value.Get(key))
}

// Fields yields the members of a mapping, in the order of the file.
func (n Node) Fields() iter.Seq2[string, Node] {
	return func(yield func(string, Node) bool) {
		for key, member := range n.value.Fields() {
			if !yield(key, n.child(member)) {
				return
			}
		}
	}
}

// Items yields the items of a list, less its nulls. Any other value is a list of one.
func (n Node) Items() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for item := range n.value.Items() {
			if !yield(n.child(item)) {
				return
			}
		}
	}
}

// Text returns a scalar as it is spelt, without the blanks around it: an unquoted
// 1.10 is "1.10".
func (n Node) Text() string { return n.value.Text() }

// Verbatim is Text with the blanks kept.
func (n Node) Verbatim() string { return n.value.Verbatim() }

// Bool reads true and false, also in quotes and as YAML 1.1 spells them.
func (n Node) Bool() bool { return n.value.Bool() }

// Known takes the keys that the importer reads from a mapping. It reports any other
// with a warning, which names the key that may have been meant, and a loss.
func (n Node) Known(keys ...string) {
	if !n.ignoresCase {
		n.value.Known(keys...)
		return
	}
	seen := make([]bool, len(keys))
	for name, member := range n.value.Fields() {
		switch i := slices.IndexFunc(keys, func(key string) bool { return strings.EqualFold(key, name) }); {
		case i < 0:
			member.Unknown(keys)
		case seen[i]:
			member.Warnf("repeated-key", "the key %q is repeated in another case, and the first counts; remove one",
				name)
			member.Lose("", "the key is repeated")
		default:
			seen[i] = true
		}
	}
}

// Warnf reports a warning at the value.
func (n Node) Warnf(code, format string, args ...any) {
	n.report.Warnf(n.Position(), code, format, args...)
}

// Errorf reports an error at the value, which fails the import.
func (n Node) Errorf(code, format string, args ...any) {
	n.report.Errorf(n.Position(), code, format, args...)
}

// Lose reports that the value does not reach the graph, and why.
func (n Node) Lose(reason string) { n.value.Lose("", reason) }
