package loss

import (
	"reflect"
)

// Unite adds the facts of from to into. Where a field holds one value and the
// two contradict each other, into keeps its own, and the result has a Change
// with that value as Removed and the other as Added.
func Unite[T owner](into, from *T) []Change {
	var contradictions []Change
	owner := reflect.ValueOf(into).Elem()
	for d := range differences(fieldsFor[T](), owner, reflect.ValueOf(from).Elem()) {
		if len(d.extra) == 0 {
			continue
		}
		var added []reflect.Value
		known := indexRefiners(d.all)
		for _, v := range d.extra {
			if known.find(d.all, v) < 0 {
				added = append(added, v)
			}
		}
		if len(added) == 0 {
			continue // setting the field again would drop the spellings among extensions
		}
		united, _ := absorb(d.all, added)
		if d.list || len(united) <= 1 {
			d.set(owner, united)
		} else {
			contradictions = append(contradictions, Change{d.name, encodeAll(d.missing), encodeAll(d.extra)})
		}
	}
	return contradictions
}
