package schema

import (
	"embed"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
)

// The files of the model declare one type after another. A line that is not
// indented starts one, and the indented lines below belong to it:
//
//	NAME object               a line a member: KEY TYPE FLAG...
//	NAME union                a line an alternative: - TYPE FLAG...
//	NAME enum                 lines of words, after "1.6:" if they came later; ~ is a space
//	NAME pattern REGEXP
//	NAME number|integer MIN [MAX]
//
// KEY! is required. [TYPE] is a list, and {TYPE} one without repeats. The types
// that no file declares are in scalar.go. The flags:
//
//	1.6                       the version that brought the member
//	json-since=, xml-since=   the version that brought it to one encoding
//	one, any                  exactly one, or at least one, of those so marked must be there
//	needs=KEY, not=KEY        only with, or only without, that sibling
//	mark=KEY                  the key that, even empty, tells an alternative from its like
//	subject                   what the object is about; once all of that has left, the object goes too
//	required-in-json, -xml    required only there
//	lone=1.5                  a single value, and no list, up to that version
//	lone-in-xml=1.5           at most one item, in XML up to that version
//	xml=PLACE                 where XML has it, if not in an element named KEY
//
// A PLACE is "@" or "@name" for an attribute, "." for the content of the owner's
// element, "-" for nowhere, "name" for an element, "name@attribute" for an
// attribute of one, or "wrapper>" and one of the last two. "wrapper>*" holds
// unions, whose alternatives name their elements.
//
//go:embed model/*.txt
var modelFiles embed.FS

var model = sync.OnceValue(func() types {
	all := builtins()
	files, _ := modelFiles.ReadDir("model") // embedded files are always there
	for _, file := range files {
		data, _ := modelFiles.ReadFile("model/" + file.Name())
		all.parse(string(data))
	}
	return all
})

type types map[string]*Type

func (all types) parse(text string) {
	var current *Type
	for line := range strings.Lines(text) {
		switch words := strings.Fields(line); {
		case len(words) == 0 || words[0] == "#":
		case line[0] != ' ':
			current = all.named(words[0])
			current.declare(words[1], words[2:])
		case current.words != nil:
			current.addWords(words)
		default:
			m := newMember(words[0], all.named(words[1]), words[2:])
			current.members = append(current.members, m)
			if current.kind == object {
				current.keys = append(current.keys, m.name)
			}
		}
	}
}

// named returns a type, which may be declared later.
func (all types) named(name string) *Type {
	if t := all[name]; t != nil {
		return t
	}
	t := &Type{name: name}
	all[name] = t
	if name[0] == '[' || name[0] == '{' {
		t.kind = list
		t.item = all.named(name[1 : len(name)-1])
		t.unique = name[0] == '{'
	}
	return t
}

func (t *Type) declare(kind string, args []string) {
	switch kind {
	case "object":
		t.kind = object
	case "union":
		t.kind = union
	case "enum":
		t.words, t.check = map[string]Version{}, t.checkWord
	case "pattern":
		pattern := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("^(?:" + args[0] + ")$") })
		t.check = func(_ Target, text string) (string, bool) { return text, pattern().MatchString(text) }
	default:
		bounds := []float64{math.Inf(-1), math.Inf(1)}
		for i, arg := range args {
			bounds[i], _ = strconv.ParseFloat(arg, 64)
		}
		t.setNumber(validate.Range{Whole: kind == "integer", Least: bounds[0], Most: bounds[1]})
	}
}

func (t *Type) addWords(words []string) {
	var since Version
	if version, ok := strings.CutSuffix(words[0], ":"); ok {
		since, _ = ParseVersion(version)
		words = words[1:]
	}
	for _, word := range words {
		t.words[strings.ReplaceAll(word, "~", " ")] = since
	}
}

func newMember(key string, t *Type, flags []string) *Member {
	m := &Member{typ: t}
	m.name, m.required = strings.CutSuffix(key, "!")
	m.place.element = m.name
	for _, flag := range flags {
		switch flag, value, _ := strings.Cut(flag, "="); flag {
		case "xml":
			m.setPlace(value)
		case "json-since":
			m.sinceInJSON, _ = ParseVersion(value)
		case "xml-since":
			m.sinceInXML, _ = ParseVersion(value)
		case "one":
			m.one = true
		case "any":
			m.some = true
		case "subject":
			m.subject = true
		case "needs":
			m.needs = value
		case "mark":
			m.mark = value
		case "not":
			m.excludes = value
		case "required-in-json":
			m.requiredInJSON = true
		case "required-in-xml":
			m.requiredInXML = true
		case "lone":
			m.loneUntil, _ = ParseVersion(value)
		case "lone-in-xml":
			m.loneInXMLUntil, _ = ParseVersion(value)
		default:
			m.since, _ = ParseVersion(flag)
		}
	}
	return m
}

func (m *Member) setPlace(place string) {
	switch place {
	case "-":
		m.jsonOnly = true
	case ".":
		m.place = xmlPlace{}
	case "@":
		m.place = xmlPlace{attribute: m.name}
	default:
		if wrapper, rest, ok := strings.Cut(place, ">"); ok {
			m.place.wrapper, place = wrapper, rest
		}
		m.place.element, m.place.attribute, _ = strings.Cut(place, "@")
	}
}
