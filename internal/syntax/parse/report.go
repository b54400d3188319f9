package parse

import (
	"slices"
	"strconv"

	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
)

// is reports whether the value has that kind, and complains if it has another.
func (n Node) is(want Kind) bool {
	kind := n.Kind()
	if kind != want && kind > Null {
		n.wrongType(want.String())
	}
	return kind == want
}

func (n Node) wrongType(want string) {
	subject := "this value"
	if key := n.Key(); key != "" {
		subject = strconv.Quote(key)
	}
	if !n.doc.Lenient {
		n.Errorf("wrong-type", "%s is %s; make it %s", subject, n.Kind(), want)
		return
	}
	n.Warnf("wrong-type", "%s is %s and is left out; make it %s", subject, n.Kind(), want)
	n.Lose("", "the value is not "+want)
}

// Known checks that the value is a mapping, and reports each key but the given
// ones as unknown.
func (n Node) Known(keys ...string) {
	for key, value := range n.Fields() {
		if !slices.Contains(keys, key) {
			value.Unknown(keys)
		}
	}
}

// Slips is Known for a mapping that may have other keys too: it reports only those
// that are near one of the given ones.
func (n Node) Slips(keys ...string) {
	if n.Kind() != Map {
		return
	}
	for key, value := range n.Fields() {
		if nearest := suggest.Nearest(key, keys); nearest != "" && !slices.Contains(keys, key) {
			value.Warnf("unknown-key", "the key %q is unknown and has no effect; did you mean %q?", key, nearest)
		}
	}
}

// Unknown reports the value's key as unknown, and the value as lost.
func (n Node) Unknown(known []string) {
	remedy := suggest.Or("remove it", n.Key(), known)
	n.Warnf("unknown-key", "the key %q is unknown and is left out; %s", n.Key(), remedy)
	n.Lose("", "the key is unknown")
}

// Infof reports a remark at the value.
func (n Node) Infof(code, format string, args ...any) {
	n.doc.report.Infof(n.Position(), code, format, args...)
}

// Warnf reports a warning at the value.
func (n Node) Warnf(code, format string, args ...any) {
	n.doc.report.Warnf(n.Position(), code, format, args...)
}

// Errorf reports an error at the value.
func (n Node) Errorf(code, format string, args ...any) {
	n.doc.report.Errorf(n.Position(), code, format, args...)
}

// Lose reports that the value reaches no output.
func (n Node) Lose(component, reason string) {
	field := n.Key()
	if field == "" {
		field = "item"
	}
	n.doc.report.Lose(component, field, n.Position().String()+": "+reason)
}
