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
	case isList(part):
		return refinesEach(full, part)
	case isRecord(part):
		for i := range part.NumField() {
			if !refines(full.Field(i), part.Field(i)) && isFact(part.Type(), i) {
				return false
			}
		}
		return true
	}
	return equal(full, part)
}

// refinesEach reports whether each item of parts is refined by an item of full.
// Both are mostly in one order, so each search starts at the last match.
func refinesEach(full, parts reflect.Value) bool {
	at := 0
	for i := range parts.Len() {
		tries := 0
		for tries < full.Len() && !refines(full.Index(at), parts.Index(i)) {
			at = (at + 1) % full.Len()
			tries++
		}
		if tries == full.Len() {
			return false
		}
	}
	return true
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
	case graph.Vulnerability:
		return fact.ID
	case graph.Statement:
		return fact.Subject.ID + "\x00" + fact.Subject.URI
	case graph.Annotation:
		return fact.Subject.ID + "\x00" + fact.Subject.URI + "\x00" + fact.Text
	case graph.Snippet:
		return fact.LocalID
	case graph.ExternalDocument:
		return fact.URI
	case graph.Link:
		return encodeJSON(graph.Link{From: fact.From, To: fact.To, Kind: fact.Kind})
	case graph.Component:
		return fact.Name
	case graph.Source:
		return fact.URL
	case graph.Alias:
		return fact.ID
	case graph.Pedigree:
		return ""
	}
	return encodeValue(v)
}

// maxUnindexed is how many facts of one subject are searched one by one.
const maxUnindexed = 8

// refiners lists facts by subject and, where a subject has many, by each value in them.
// It is nil for facts that are too few to need it.
type refiners map[refinerKey][]int

// refinerKey is a subject alone, or with a value and the fields that lead to it.
type refinerKey struct {
	subject, path string
	value         any
}

func indexRefiners(facts []reflect.Value) refiners {
	if len(facts) <= maxUnindexed {
		return nil
	}
	index := make(refiners, len(facts))
	var crowded []refinerKey
	for i, v := range facts {
		key := refinerKey{subject: subject(v)}
		index[key] = append(index[key], i)
		if len(index[key]) == maxUnindexed+1 {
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
	switch {
	case v.IsZero():
		return
	case isList(v):
		for i := range v.Len() {
			k.each(v.Index(i), visit)
		}
	case isRecord(v):
		for i := range v.NumField() {
			if isFact(v.Type(), i) {
				refinerKey{subject: k.subject, path: k.path + "." + strconv.Itoa(i)}.each(v.Field(i), visit)
			}
		}
	case v.Kind() != reflect.Slice && v.Type() != timeType: // those two cannot be map keys
		k.value = v.Interface()
		visit(k)
	}
}

// find returns the index of the first fact that refines part, or -1.
func (r refiners) find(facts []reflect.Value, part reflect.Value) int {
	if r == nil {
		return slices.IndexFunc(facts, func(v reflect.Value) bool {
			return refines(v, part) && subject(v) == subject(part)
		})
	}
	key := refinerKey{subject: subject(part)}
	candidates := r[key]
	if len(candidates) > maxUnindexed {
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
