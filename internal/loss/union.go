package loss

import "reflect"

// Unite adds the facts of from to into. Where a field holds one value and the
// two contradict each other, into keeps its own, and the result has a Change
// with that value as Removed and the other as Added.
func Unite[T owner](into, from *T) []Change {
	contradictions := UniteValues(into, from)
	UniteLists(into, []*T{from})
	return contradictions
}

// UniteValues is Unite for the fields that hold one value.
func UniteValues[T owner](into, from *T) []Change {
	var contradictions []Change
	target, source := reflect.ValueOf(into).Elem(), reflect.ValueOf(from).Elem()
	for _, f := range fieldsFor[T]() {
		if f.list || equal(target.Field(f.index), source.Field(f.index)) {
			continue
		}
		own, other := f.values(target), f.values(source)
		united := unite(own, other)
		if len(united) > 1 {
			contradictions = append(contradictions, Change{f.name, encodeAll(own), encodeAll(other)})
		} else {
			f.set(target, united)
		}
	}
	return contradictions
}

// UniteLists is Unite for the lists, which never contradict each other. Extensions
// are left alone: only their standard knows which of them may stand side by side.
func UniteLists[T owner](into *T, others []*T) {
	target := reflect.ValueOf(into).Elem()
	for _, f := range fieldsFor[T]() {
		if !f.list || f.name == extensionsField {
			continue
		}
		var lists [][]reflect.Value
		for _, other := range others {
			source := reflect.ValueOf(other).Elem()
			if source.Field(f.index).Len() > 0 && !equal(target.Field(f.index), source.Field(f.index)) {
				lists = append(lists, f.values(source))
			}
		}
		if len(lists) > 0 {
			f.set(target, unite(f.values(target), uniteAll(lists)))
		}
	}
}

// uniteAll goes by halves: one by one, a thousand lists with an item each would
// take quadratic time.
func uniteAll(lists [][]reflect.Value) []reflect.Value {
	if len(lists) == 1 {
		return lists[0]
	}
	half := len(lists) / 2
	return unite(uniteAll(lists[:half]), uniteAll(lists[half:]))
}

// unite returns the facts of both lists, less those that a fact of the other refines.
func unite(own, other []reflect.Value) []reflect.Value {
	_, onlyOther := subtract(own, other)
	if len(onlyOther) == 0 {
		return own
	}
	index := indexRefiners(own)
	var added []reflect.Value
	for _, v := range onlyOther {
		if index.find(own, v) < 0 {
			added = append(added, v)
		}
	}
	united, _ := absorb(own, added)
	return united
}
