package schema

import (
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// signatureLost is why no signature reaches an output.
const signatureLost = "a signature no longer holds once the document is rewritten; sign the output"

// Fitter makes JSON fit its Target.
//
// With the zero Target it reads input: it keeps what any version has, reports
// the rest through the nodes, and normalizes numbers, times and letter case. With
// another it also leaves out whatever would make a document of that target invalid.
type Fitter struct {
	Target Target
	// Refs holds the bom-refs in use, and gains those that are met. For a target,
	// one that is taken gets a number. If it is nil, none are noted.
	Refs map[string]bool
	// Altered gains the keys of what is left out or changed for the target.
	Altered []string
}

// Parse reads JSON that a program wrote, as a missing node if it cannot.
func Parse(data []byte) parse.Node {
	n, _ := parse.File(".json", string(data), &graph.Report{}, parse.Options{Lenient: true})
	return n
}

// JSON returns a value that this package can write as compact JSON.
func JSON(value any) []byte {
	data, _ := encode.Compact(value) // fails only on types that JSON lacks
	return data
}

// Fit returns what fits of a member's value, or nil if nothing does. An empty
// text or list says nothing, and is kept only where it is required.
func (f *Fitter) Fit(n parse.Node, m *Member) any {
	if !f.Target.has(m) {
		return f.leaveOut(n)
	}
	if !m.required && IsEmpty(n) {
		return nil
	}
	value := f.value(n, m.typ)
	fitted, isList := value.(List)
	if !isList {
		return value
	}
	// XML can write an empty list only as an empty wrapper element.
	canBeEmpty := m.required && (!f.Target.XML || m.place.wrapper != "")
	if len(fitted) == 0 && !canBeEmpty {
		return nil
	}
	if !f.Target.takesOnlyOne(m) {
		return fitted
	}
	if len(fitted) > 1 {
		f.leaveOut(n)
	}
	if f.Target.XML {
		return fitted[:1]
	}
	return fitted[0]
}

// IsEmpty reports whether a value is missing, an empty text or an empty list.
func IsEmpty(n parse.Node) bool {
	switch n.Kind() {
	case parse.String:
		return n.Verbatim() == ""
	case parse.List:
		return n.Len() == 0
	}
	return !n.Exists()
}

// FitObject is Fit for a value of an object type.
func (f *Fitter) FitObject(n parse.Node, typeName string) *Object {
	o, _ := f.object(n, Lookup(typeName)).(*Object)
	return o
}

func (f *Fitter) leaveOut(n parse.Node) any {
	f.alter(n.Key())
	return nil
}

func (f *Fitter) alter(key string) {
	if key != "" && f.Target.Version != Any && !slices.Contains(f.Altered, key) {
		f.Altered = append(f.Altered, key)
	}
}

func (f *Fitter) value(n parse.Node, t *Type) any {
	if !n.Exists() {
		return nil
	}
	switch t.kind {
	case object:
		return f.object(n, t)
	case list:
		return f.list(n, t)
	case union:
		if m := f.alternative(n, t); m != nil {
			return m.marked(f.value(n, m.typ))
		}
		return f.leaveOut(n)
	case signature:
		n.Lose("", signatureLost)
		return f.leaveOut(n)
	}
	return f.scalar(n, t)
}

func (f *Fitter) scalar(n parse.Node, t *Type) any {
	written := n.Verbatim()
	if n.Kind() >= parse.List {
		return f.leaveOut(n)
	}
	if t.name != textType {
		written = strings.TrimSpace(written)
	}
	text, ok := t.check(f.Target, f.Target.Text(written))
	isInput := f.Target.Version == Any
	switch {
	case isInput && !ok && t.literal:
		n.Warnf("wrong-type", "%q is no %s and is left out; correct it", written, t.name)
		n.Lose("", "the value is not understood")
		return nil
	case isInput && (!ok || t.name == urlType):
		text = written // it is judged, and reported, for each output
	case !isInput && !ok:
		return f.leaveOut(n)
	case !isInput && t.name == idType:
		for f.Refs[text] {
			text += "-" + strconv.Itoa(len(f.Refs))
		}
	}
	if text != written {
		f.alter(n.Key())
	}
	if t.name == idType && f.Refs != nil {
		f.Refs[text] = true
	}
	if t.literal {
		return Literal(text)
	}
	return text
}

func (f *Fitter) list(n parse.Node, t *Type) any {
	fitted, seen := List{}, map[string]bool{}
	for item := range n.Items() {
		value := f.value(item, t.item)
		if value != nil && t.unique && f.Target.Version != Any {
			key := string(JSON(value))
			if seen[key] {
				value = nil
			}
			seen[key] = true
		}
		if value == nil {
			f.leaveOut(n)
		} else {
			fitted = append(fitted, value)
		}
	}
	isExpression := func(choice any) bool { return choice.(*Object).Get("license") == nil }
	if t.name == licensesType && !f.Target.MixesLicenses() && len(fitted) > 1 {
		if i := slices.IndexFunc(fitted, isExpression); i >= 0 {
			f.leaveOut(n)
			return fitted[i : i+1]
		}
	}
	return fitted
}

func (f *Fitter) object(n parse.Node, t *Type) any {
	nodes := make([]parse.Node, len(t.members))
	for key, member := range n.Fields() {
		if i := slices.Index(t.keys, key); i >= 0 {
			nodes[i] = member
		} else {
			member.Unknown(t.keys)
			f.leaveOut(member)
		}
	}
	if n.Kind() != parse.Map {
		return f.leaveOut(n)
	}
	o := t.New()
	for i, member := range nodes {
		if member.Exists() {
			o.values[i] = f.Fit(member, t.members[i])
		}
	}
	if f.Target.Version != Any && !f.Constrain(o) {
		return f.leaveOut(n)
	}
	return o
}

// Constrain removes the members that their siblings rule out, and reports whether
// what remains is a valid object.
func (f *Fitter) Constrain(o *Object) bool {
	var wantsOne, hasOne, wantsSome, hasSome bool
	for i, m := range o.typ.members {
		isSecondChoice := m.one && hasOne
		if o.values[i] != nil && (isSecondChoice || !o.siblingsAllow(m)) {
			o.values[i] = nil
			f.alter(m.name)
		}
		present := o.values[i] != nil
		if !present && f.Target.requires(m) {
			return false
		}
		if m.one {
			wantsOne = true
			hasOne = hasOne || present
		}
		if m.some {
			wantsSome = true
			hasSome = hasSome || present
		}
	}
	return wantsOne == hasOne && wantsSome == hasSome
}

func (o *Object) siblingsAllow(m *Member) bool {
	if o.Get(m.excludes) != nil {
		return false
	}
	needed := o.Get(m.needs)
	return m.needs == "" || needed != nil && needed != Literal("false")
}

// alternative returns the first of the alternatives that suit a value best.
func (f *Fitter) alternative(n parse.Node, t *Type) (best *Member) {
	bestScore := -1
	if f.Target.Version == Any {
		best = t.members[0] // so that a value that suits none is reported
	}
	for _, m := range t.members {
		if score := m.typ.suitability(n); f.Target.has(m) && score > bestScore {
			best, bestScore = m, score
		}
	}
	if bestScore == 0 && f.Target.Version == Any {
		if i := slices.IndexFunc(t.members, func(m *Member) bool { return m.typ.nearlySuits(n) }); i >= 0 {
			return t.members[i]
		}
	}
	return best
}

// marked gives a party that has only a name an empty member. JSON refuses one
// that could be an organisation as well as a person.
func (m *Member) marked(value any) any {
	o, ok := value.(*Object)
	if !ok || m.mark == "" {
		return value
	}
	for i, key := range o.typ.keys {
		if o.values[i] != nil && key != "name" && key != "bom-ref" {
			return o
		}
	}
	i := slices.Index(o.typ.keys, m.mark)
	if o.typ.members[i].IsList() {
		o.values[i] = List{}
	} else {
		o.values[i] = ""
	}
	return o
}

// nearlySuits reports whether a value has a key that is a typo for one of the type's.
func (t *Type) nearlySuits(n parse.Node) bool {
	if t.kind == object && n.Kind() == parse.Map {
		for key := range n.Fields() {
			if suggest.Nearest(key, t.keys) != "" {
				return true
			}
		}
	}
	return false
}

// suitability counts the members of a value that the type knows. It is negative
// for a value of another shape.
func (t *Type) suitability(n parse.Node) (score int) {
	switch kind := n.Kind(); {
	case t.kind == list && kind == parse.List:
		for item := range n.Items() {
			score += max(t.item.suitability(item), 0)
		}
	case t.kind == object && kind == parse.Map:
		for key := range n.Fields() {
			if slices.Contains(t.keys, key) {
				score++
			}
		}
	case t.kind != scalar || kind >= parse.List:
		return -1
	}
	return score
}
