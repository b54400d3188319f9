package loss

import (
	"iter"
	"reflect"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// difference is how one field of what a reader gets differs from the truth.
type difference struct {
	field
	// missing are the facts that the reader does not get, and extra what it gets
	// that is no fact.
	missing, extra []reflect.Value
	// all are the true facts, and native all that the reader gets.
	all, native []reflect.Value
}

// differences compares two structs of one type. The order of a list is no fact.
func differences(fields []field, truth, kept reflect.Value) iter.Seq[difference] {
	return func(yield func(difference) bool) {
		for _, f := range fields {
			if equal(truth.Field(f.index), kept.Field(f.index)) {
				continue
			}
			d := difference{field: f, all: f.values(truth), native: f.values(kept)}
			d.missing, d.extra = subtract(d.all, d.native)
			if len(d.missing)+len(d.extra) == 0 {
				continue
			}
			if !yield(d) {
				return
			}
		}
	}
}

// subtract returns what only a has and what only b has, counting repeats.
func subtract(a, b []reflect.Value) (onlyA, onlyB []reflect.Value) {
	if len(a) == 0 || len(b) == 0 {
		return a, b
	}
	keysB := make([]string, len(b))
	unmatched := make(map[string]int, len(b))
	for i, v := range b {
		keysB[i] = encodeValue(v)
		unmatched[keysB[i]]++
	}
	for _, v := range a {
		if key := encodeValue(v); unmatched[key] > 0 {
			unmatched[key]--
		} else {
			onlyA = append(onlyA, v)
		}
	}
	for i, v := range b {
		if unmatched[keysB[i]] > 0 {
			unmatched[keysB[i]]--
			onlyB = append(onlyB, v)
		}
	}
	return onlyA, onlyB
}

// lossFields names the difference for a loss report. Each extension has a name
// of its own, since "extensions" would tell a user nothing.
func (d difference) lossFields() []string {
	if d.name != extensionsField {
		return []string{d.name}
	}
	var names []string
	for _, v := range slices.Concat(d.missing, d.extra) {
		names = append(names, ExtensionField(v.Interface().(graph.Extension)))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Change is a field in which two components or documents differ.
type Change struct {
	// Field is the field's name in a loss report.
	Field string
	// Removed and Added are the facts that only the first or the second has.
	Removed, Added []string
}

// Changes compares two components or two documents by their facts.
func Changes[T owner](a, b *T) []Change {
	var changes []Change
	for d := range differences(fieldsFor[T](), reflect.ValueOf(a).Elem(), reflect.ValueOf(b).Elem()) {
		for _, name := range d.lossFields() {
			changes = append(changes, Change{name, encodeAll(d.missing), encodeAll(d.extra)})
		}
	}
	return changes
}

func encodeAll(values []reflect.Value) []string {
	var texts []string
	for _, v := range values {
		texts = append(texts, encodeValue(v))
	}
	return texts
}
