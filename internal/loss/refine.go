package loss

import (
	"reflect"
	"slices"
	"strconv"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// refines reports whether full says all that part says, and perhaps more.
func refines(full, part reflect.Value) bool {
	switch {
	case part.IsZero():
		return true
	case part.Kind() == reflect.Slice:
		at := 0
		for i := range part.Len() {
			// Both are mostly in one order, so the search goes on from the last find.
			tries := 0
			for ; tries < full.Len() && !refines(full.Index(at), part.Index(i)); tries++ {
				at = (at + 1) % full.Len()
			}
			if tries == full.Len() {
				return false
			}
		}
		return true
	case part.Kind() == reflect.Struct && part.Type() != timeType:
		for i := range part.NumField() {
			if !refines(full.Field(i), part.Field(i)) && isFact(part.Type(), i) {
				return false
			}
		}
		return true
	}
	return equal(full, part)
}

// subject returns what a fact is about. A fact refines only one with the same
// subject, which keeps the search linear and a path from refining another file.
func subject(v reflect.Value) string {
	switch fact := v.Interface().(type) {
	case graph.Edge:
		return fact.To + "\x00" + string(fact.Kind)
	case graph.Party:
		return fact.Name
	case graph.Tool:
		return fact.Name
	case graph.File:
		return fact.Path
	case graph.Reference:
		return fact.URL
	case graph.Artifact:
		return fact.URL
	case graph.VCS:
		return fact.URL
	case graph.Notice:
		return fact.Text
	case graph.License:
		return fact.Expression + "\x00" + fact.Name
	case graph.Pedigree:
		return ""
	}
	return encodeValue(v)
}

// crowd is how many facts of one subject are searched one by one.
const crowd = 8

// refiners lists facts by subject and, where one has a crowd, by each value in them.
// It is nil for facts that are too few to need it.
type refiners map[refinerKey][]int

// refinerKey is a subject alone, or with a value and the fields that lead to it.
type refinerKey struct {
	subject, path string
	value         any
}

func indexRefiners(facts []reflect.Value) refiners {
	if len(facts) <= crowd {
		return nil
	}
	index := make(refiners, len(facts))
	var crowded []refinerKey
	for i, v := range facts {
		key := refinerKey{subject: subject(v)}
		if index[key] = append(index[key], i); len(index[key]) == crowd+1 {
			crowded = append(crowded, key)
		}
	}
	for _, key := range crowded {
		seen := map[string]bool{}
		for _, i := range index[key] {
			if text := encodeValue(facts[i]); !seen[text] {
				seen[text] = true
				key.each(facts[i], func(leaf refinerKey) { index[leaf] = append(index[leaf], i) })
			}
		}
	}
	return index
}

// each visits the values in v that a fact must have to refine it.
func (k refinerKey) each(v reflect.Value, visit func(refinerKey)) {
	switch kind := v.Kind(); {
	case v.IsZero() || v.Type() == timeType:
	case kind == reflect.Slice:
		for i := range v.Len() {
			k.each(v.Index(i), visit)
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if v.Type().Field(i).Tag.Get("json") != "-" {
				refinerKey{subject: k.subject, path: k.path + "." + strconv.Itoa(i)}.each(v.Field(i), visit)
			}
		}
	default:
		k.value = v.Interface()
		visit(k)
	}
}

// find returns the index of the first fact that refines part, or -1.
func (r refiners) find(facts []reflect.Value, part reflect.Value) int {
	if r == nil {
		return slices.IndexFunc(facts, func(v reflect.Value) bool { return refines(v, part) && subject(v) == subject(part) })
	}
	key := refinerKey{subject: subject(part)}
	candidates := r[key]
	if len(candidates) > crowd {
		key.each(part, func(leaf refinerKey) {
			if len(r[leaf]) < len(candidates) {
				candidates = r[leaf]
			}
		})
	}
	for _, i := range candidates {
		if refines(facts[i], part) {
			return i
		}
	}
	return -1
}
