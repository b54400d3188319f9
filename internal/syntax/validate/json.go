package validate

import (
	"errors"
	"hash/maphash"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// Shape is what may stand at one place of a JSON or YAML file.
type Shape struct {
	Kind parse.Kind
	// Check judges a scalar. Advise is a second check, whose faults are only Advice.
	Check, Advise Check

	// Members are those of a mapping, and Values their shapes by name. An Open
	// mapping may have other members too.
	Members Members
	Values  map[string]*Shape
	Open    bool

	// Item is the shape of a list's items.
	Item             *Shape
	Unique, NonEmpty bool

	// Alternatives, if there are any, stand in for all of the above.
	Alternatives []*Shape
	// Also is a further rule for a value of the right kind, where the fields above cannot
	// express it. It returns a code and the end of a sentence about the value, or two empty
	// strings.
	Also func(parse.Node) (code, predicate string)
}

// Text returns the shape of a text. The check may be nil.
func Text(check Check) *Shape { return &Shape{Kind: parse.String, Check: check} }

// List returns the shape of a list.
func List(item *Shape) *Shape { return &Shape{Kind: parse.List, Item: item} }

// Fields gives the shapes of a mapping's members. A key that ends in "!" is required.
type Fields map[string]*Shape

// Object returns the shape of a mapping.
func Object(fields Fields) *Shape {
	s := &Shape{Kind: parse.Map}
	for key, value := range fields {
		name, required := strings.CutSuffix(key, "!")
		s.Add(Rule{Name: name, Required: required}, value)
	}
	slices.SortFunc(s.Members, func(a, b Rule) int { return strings.Compare(a.Name, b.Name) })
	return s
}

// Add gives a mapping a member.
func (s *Shape) Add(r Rule, value *Shape) {
	if s.Values == nil {
		s.Values = map[string]*Shape{}
	}
	s.Members = append(s.Members, r)
	s.Values[r.Name] = value
}

// IsJSON tells JSON from YAML.
func IsJSON(source string) bool { return strings.HasPrefix(strings.TrimSpace(source), "{") }

// Parse reads JSON or YAML, and reports as faults what package parse forgives. It
// returns false if the file cannot be read at all.
func Parse(file, source string, report *graph.Report) (parse.Node, bool) {
	var said graph.Report
	root, ok := parse.File(file, source, &said, parse.Options{})
	isWellFormed := true
	for _, d := range said.Diagnostics {
		switch {
		case d.Code == "limit":
			CannotJudge(report, d.Position, d.Message)
		case d.Code == "repeated-key" && IsJSON(source): // JSON allows it, and YAML does not
			report.Warnf(d.Position, Advice, "%s", d.Message)
		case d.Severity != graph.Info:
			isWellFormed = false
			report.Warnf(d.Position, Syntax, "%s", d.Message)
		}
	}
	if ok && isWellFormed && IsJSON(source) {
		checkJSONSyntax(file, source, report)
	}
	return root, ok
}

// checkJSONSyntax reports the faults that package parse accepts with no warning, such as a
// tab inside a string.
func checkJSONSyntax(file, source string, report *graph.Report) {
	decoder := jsontext.NewDecoder(strings.NewReader(source), jsontext.AllowDuplicateNames(true))
	err := decoder.SkipValue()
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok && !errors.Is(err, io.EOF) {
		at := newLines(file, source).position(int(syntax.ByteOffset))
		report.Warnf(at, Syntax, "not valid JSON: %v", syntax.Err)
	}
}

// Document reports where a parsed file departs from its shape.
func Document(root parse.Node, s *Shape, report *graph.Report) {
	v := treeValidator{report: report, seed: maphash.MakeSeed()}
	v.value(root, s, place{isRoot: true})
}

type treeValidator struct {
	report *graph.Report
	seed   maphash.Seed
}

// place names a value in a message.
type place struct {
	key            string
	isItem, isRoot bool
}

func (p place) String() string {
	switch {
	case p.isRoot:
		return "the document"
	case p.isItem:
		return "this item of " + Quote(p.key)
	}
	return Quote(p.key)
}

func (v *treeValidator) fault(n parse.Node, at place, code, predicate string) {
	if predicate != "" {
		v.report.Warnf(n.Position(), code, "%s %s", at, predicate)
	}
}

func (v *treeValidator) value(n parse.Node, s *Shape, at place) {
	chosen := s.choose(n)
	if chosen == nil {
		v.fault(n, at, Type, "is "+n.Kind().String()+"; "+s.kindAdvice(n))
		return
	}
	switch chosen.Kind {
	case parse.Map:
		v.mapping(n, chosen, at)
	case parse.List:
		v.list(n, chosen, at)
	default:
		v.fault(n, at, Value, chosen.Check.of(n.Verbatim()))
		v.fault(n, at, Advice, chosen.Advise.of(n.Verbatim()))
	}
	if s.Also != nil {
		code, predicate := s.Also(n)
		v.fault(n, at, code, predicate)
	}
}

// choose returns the alternative that a value is nearest to, or nil if none is of its kind.
func (s *Shape) choose(n parse.Node) *Shape {
	if len(s.Alternatives) == 0 && s.Kind == n.Kind() {
		return s
	}
	var nearest *Shape
	least := math.MaxInt
	for _, alternative := range s.Alternatives {
		if alternative.Kind != n.Kind() {
			continue
		}
		if distance := alternative.distance(n); distance < least {
			nearest, least = alternative, distance
		}
	}
	return nearest
}

// distance counts the keys that a mapping lacks, or must not have.
func (s *Shape) distance(n parse.Node) (count int) {
	var found present
	for key := range n.AllFields() {
		if i := s.Members.Index(key); i >= 0 && s.Members[i].Since == "" {
			found |= 1 << i
		} else {
			count++
		}
	}
	return count + len(s.Members.check(found, Quote))
}

func (s *Shape) kindAdvice(n parse.Node) string {
	kinds := []string{s.Kind.String()}
	if len(s.Alternatives) > 0 {
		kinds = nil
		for _, alternative := range s.Alternatives {
			kinds = append(kinds, alternative.Kind.String())
		}
	}
	advice := "make it " + strings.Join(slices.Compact(kinds), " or ")
	if n.Kind() == parse.Null {
		return advice + ", or leave it out"
	}
	return advice
}

func (v *treeValidator) mapping(n parse.Node, s *Shape, at place) {
	var found present
	for key, value := range n.AllFields() {
		i := s.Members.Index(key)
		switch {
		case i >= 0 && s.Members[i].Since == "":
			found |= 1 << i
			v.value(value, s.Values[key], place{key: key})
		case !s.Open:
			v.fault(value, place{key: key}, Unknown, "is not allowed here"+s.Members.refusal(key))
		}
	}
	for _, f := range s.Members.check(found, Quote) {
		v.fault(n, at, f.code, f.predicate)
	}
}

func (v *treeValidator) list(n parse.Node, s *Shape, at place) {
	itemPlace := place{key: at.key, isItem: true}
	earlier := map[uint64]parse.Node{}
	isEmpty := true
	for item := range n.AllItems() {
		isEmpty = false
		v.value(item, s.Item, itemPlace)
		if !s.Unique {
			continue
		}
		sum := v.hash(item)
		if first, isRepeated := earlier[sum]; isRepeated {
			v.fault(item, itemPlace, Repeated, "repeats the one at "+lineAndColumn(first.Position())+"; remove it")
		} else {
			earlier[sum] = item
		}
	}
	if isEmpty && s.NonEmpty {
		v.fault(n, at, Missing, "is empty; give it an item")
	}
}

// hash is the same for equal values, whatever the order of their keys and the
// spelling of their numbers.
func (v *treeValidator) hash(n parse.Node) uint64 {
	mix := func(a, b uint64) uint64 { return maphash.Comparable(v.seed, [2]uint64{a, b}) }
	var sum uint64
	switch n.Kind() {
	case parse.Map:
		for key, value := range n.AllFields() {
			sum += mix(maphash.String(v.seed, key), v.hash(value))
		}
	case parse.List:
		for item := range n.AllItems() {
			sum = mix(sum, v.hash(item))
		}
	case parse.Number:
		number, _ := strconv.ParseFloat(n.Verbatim(), 64)
		sum = maphash.Comparable(v.seed, number)
	default:
		sum = maphash.String(v.seed, n.Verbatim())
	}
	return mix(uint64(n.Kind()), sum)
}
