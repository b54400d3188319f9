package schema

import "iter"

// Elements yields the objects in a fitted value that have a bom-ref, with it.
func Elements(value any) iter.Seq2[string, *Object] {
	return func(yield func(string, *Object) bool) { yieldElements(value, yield) }
}

func yieldElements(value any, yield func(string, *Object) bool) bool {
	var inner []any
	switch value := value.(type) {
	case List:
		inner = value
	case *Object:
		inner = value.values
		if id := value.Text("bom-ref"); id != "" && !yield(id, value) {
			return false
		}
	}
	for _, v := range inner {
		if !yieldElements(v, yield) {
			return false
		}
	}
	return true
}

// Rewriter changes the bom-refs in fitted values, and the references to them.
type Rewriter struct {
	// Ref returns what a bom-ref or a reference has become, or false if its target has left.
	Ref func(string) (string, bool)
	// URL returns what an address has become, which may be a link to a document.
	URL func(string) string

	// Changed says that some value is no longer as it was.
	Changed bool
	// Broken gains the targets that have left, of references that were not the subject
	// of their object. Such an object has lost a fact about something that stays.
	Broken []string
	// Dropped gains the bom-refs inside the objects that were taken out.
	Dropped []string
}

// Rewrite changes a member's value in place, and returns it, or nil if nothing is left.
func (r *Rewriter) Rewrite(value any, m *Member) any { return r.value(value, m.typ, m.subject) }

func (r *Rewriter) value(value any, t *Type, isSubject bool) any {
	if t.kind == union {
		t = t.alternativeOf(value).typ
	}
	switch value := value.(type) {
	case List:
		return r.list(value, t.item, isSubject)
	case *Object:
		return r.object(value)
	case string:
		return r.text(value, t, isSubject)
	}
	return value
}

func (r *Rewriter) list(items List, t *Type, isSubject bool) any {
	if len(items) == 0 {
		return items
	}
	var remaining List
	seen := map[string]bool{}
	for _, item := range items {
		item = r.value(item, t, isSubject)
		if ref, isText := item.(string); isText && t.name == refType {
			if seen[ref] { // two targets have become one
				continue
			}
			seen[ref] = true
		}
		if item != nil {
			remaining = append(remaining, item)
		}
	}
	if remaining == nil {
		return nil
	}
	return remaining
}

func (r *Rewriter) object(o *Object) any {
	var hadSubject, hasSubject, isInvalid bool
	for i, m := range o.typ.members {
		if o.values[i] == nil {
			continue
		}
		o.values[i] = r.Rewrite(o.values[i], m)
		isGone := o.values[i] == nil
		if m.subject {
			hadSubject = true
			hasSubject = hasSubject || !isGone
		}
		isEssential := m.required || m.one || m.typ.name == idType
		isInvalid = isInvalid || isGone && isEssential
	}
	if !isInvalid && hadSubject == hasSubject {
		return o
	}
	for id := range Elements(o) {
		r.Dropped = append(r.Dropped, id)
	}
	return nil
}

func (r *Rewriter) text(text string, t *Type, isSubject bool) any {
	changed, stays := text, true
	switch t.name {
	case idType, refType:
		changed, stays = r.Ref(text)
	case urlType:
		changed = r.URL(text)
	}
	if !stays || changed != text {
		r.Changed = true
	}
	if stays {
		return changed
	}
	if t.name == refType && !isSubject {
		r.Broken = append(r.Broken, text)
	}
	return nil
}
