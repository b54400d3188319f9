package schema

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// officialSchemas runs a test on the schema of each version in the corpus.
func officialSchemas(t *testing.T, ending string, test func(t *testing.T, file string, version Version)) {
	files, _ := filepath.Glob(formattest.Corpus(t, "sbom", "schemas", "cyclonedx", "bom-*"+ending))
	if len(files) == 0 {
		t.Fatal("the corpus has no CycloneDX schemas")
	}
	for _, file := range files {
		name := strings.TrimSuffix(strings.TrimPrefix(filepath.Base(file), "bom-"), ending)
		t.Run(name, func(t *testing.T) {
			version, known := ParseVersion(name)
			if !known {
				t.Error("the model lacks this version; what it needs follows")
			}
			test(t, file, version)
		})
	}
}

// shape is what may stand at one place of a document, over all its alternatives.
type shape struct {
	// members are the keys of JSON objects, or the elements and "@attributes" of XML.
	members map[string]func() shape
	words   map[string]bool
	// required are the keys that all alternatives demand.
	required map[string]bool
	// id is the same for the same definitions, and ends the walk through recursive ones.
	id string
}

func newShape() shape { return shape{members: map[string]func() shape{}, words: map[string]bool{}} }

func (s *shape) add(other shape) {
	for key, second := range other.members {
		first, isRepeated := s.members[key]
		if !isRepeated {
			s.members[key] = second
			continue
		}
		s.members[key] = func() shape {
			both := first()
			both.add(second())
			return both
		}
	}
	maps.Copy(s.words, other.words)
	s.id += other.id
	if s.required == nil {
		s.required = other.required
	} else if other.required != nil {
		maps.DeleteFunc(s.required, func(key string, _ bool) bool { return !other.required[key] })
	}
}

// differences walks both shapes, and lists each pair of definitions once.
func differences(path string, official, ours shape, seen map[[2]string]bool) (found []string) {
	pair := [2]string{official.id, ours.id}
	if seen[pair] {
		return nil
	}
	seen[pair] = true
	compare := func(what string, official, ours []string) {
		for _, name := range official {
			if !slices.Contains(ours, name) {
				found = append(found, fmt.Sprintf("%s: the model lacks the %s %s", path, what, name))
			}
		}
		for _, name := range ours {
			if !slices.Contains(official, name) {
				found = append(found, fmt.Sprintf("%s: the schema lacks the %s %s", path, what, name))
			}
		}
	}
	compare("member", sortedKeys(official.members), sortedKeys(ours.members))
	if len(official.words) == 0 && len(ours.words) > 0 {
		found = append(found, path+": the schema takes any word")
	} else {
		compare("word", sortedKeys(official.words), sortedKeys(ours.words))
	}
	compare("demand for", sortedKeys(official.required), sortedKeys(ours.required))
	for _, key := range sortedKeys(official.members) {
		if inner, ok := ours.members[key]; ok && key != "signature" {
			found = append(found, differences(path+"/"+key, official.members[key](), inner(), seen)...)
		}
	}
	return found
}

func sortedKeys[T any](m map[string]T) []string { return slices.Sorted(maps.Keys(m)) }

// checkDifferences fails on any difference that does not match an intended one.
func checkDifferences(t *testing.T, official, ours shape, intended ...string) {
	t.Helper()
	isIntended := regexp.MustCompile(`(?:` + strings.Join(intended, "|") + `)$`)
	for _, difference := range differences("", official, ours, map[[2]string]bool{}) {
		if !isIntended.MatchString(difference) {
			t.Error(difference)
		}
	}
}

func (t Target) wordsOf(typ *Type) map[string]bool {
	words := map[string]bool{}
	for word, since := range typ.words {
		if t.Version >= since {
			words[word] = true
		}
	}
	return words
}

// jsonShape is the model's shape of a type in JSON.
func (t Target) jsonShape(typ *Type) shape {
	if typ.kind == list {
		return t.jsonShape(typ.item)
	}
	s := newShape()
	s.id = typ.name
	s.words = t.wordsOf(typ)
	if typ.kind == object {
		s.required = map[string]bool{}
	}
	for _, m := range typ.members {
		switch {
		case !t.has(m):
		case typ.kind == union:
			s.add(t.jsonShape(m.typ))
		default:
			s.members[m.name] = func() shape { return t.jsonShape(m.typ) }
			if t.requires(m) {
				s.required[m.name] = true
			}
		}
	}
	return s
}

// jsonSchema is a definition of a JSON schema, as far as it gives a shape.
type jsonSchema struct {
	Ref          string `json:"$ref"`
	Definitions  map[string]*jsonSchema
	Properties   map[string]*jsonSchema
	Required     []string
	Enum         []string
	OneOf, AnyOf []*jsonSchema
	// Items is one definition or a list of them.
	Items json.RawMessage
}

// jsonSchemas reads the schemas of a folder by their file names.
type jsonSchemas struct {
	t      *testing.T
	folder string
	files  map[string]*jsonSchema
}

func (all jsonSchemas) file(name string) *jsonSchema {
	if all.files[name] == nil {
		data, err := os.ReadFile(filepath.Join(all.folder, name))
		if err != nil {
			all.t.Fatal(err)
		}
		all.files[name] = all.decode(data)[0]
	}
	return all.files[name]
}

func (all jsonSchemas) decode(data []byte) (definitions []*jsonSchema) {
	if !strings.HasPrefix(string(data), "[") {
		data = []byte("[" + string(data) + "]")
	}
	if err := json.Unmarshal(data, &definitions); err != nil {
		all.t.Fatal(err)
	}
	return definitions
}

func (all jsonSchemas) shape(file string, d *jsonSchema) shape {
	s := newShape()
	if d.Ref != "" {
		other, name, isDefinition := strings.Cut(d.Ref, "#/definitions/")
		if !isDefinition { // the licence list, which is not in the model
			return s
		}
		if other != "" {
			file = other
		}
		return all.shape(file, all.file(file).Definitions[name])
	}
	for _, inner := range slices.Concat(d.OneOf, d.AnyOf, all.decode(d.Items)) {
		s.add(all.shape(file, inner))
	}
	own := newShape()
	for key, member := range d.Properties {
		own.members[key] = func() shape { return all.shape(file, member) }
	}
	for _, word := range d.Enum {
		own.words[word] = true
	}
	own.id = fmt.Sprint(sortedKeys(d.Properties), d.Enum)
	s.add(own)
	if s.required == nil && (d.Properties != nil || d.Required != nil) {
		s.required = map[string]bool{}
	}
	for _, key := range d.Required {
		s.required[key] = true
	}
	return s
}

func TestModelAgreesWithTheJSONSchemas(t *testing.T) {
	officialSchemas(t, ".schema.json", func(t *testing.T, file string, version Version) {
		all := jsonSchemas{t, filepath.Dir(file), map[string]*jsonSchema{}}
		name := filepath.Base(file)
		checkDifferences(t, all.shape(name, all.file(name)), Target{Version: version}.jsonShape(Lookup("bom")),
			// The exporter always writes the header.
			`^: the model lacks the demand for (bomFormat|specVersion|version)`,
			`^/(\$schema|bomFormat): the model lacks the word \S+`,
			// XML demands it in every version.
			`/(properties|environmentVars): the schema lacks the demand for name`,
			// The other choice is a signature, which is never written.
			`/signatories: the schema lacks the demand for (externalReference|organization)`,
		)
	})
}

// xmlShape is the model's shape of an element of a type.
func (t Target) xmlShape(typ *Type) shape {
	s := newShape()
	s.id = typ.name
	s.words = t.wordsOf(typ)
	for _, m := range typ.members {
		if t.has(m) && m.typ.kind != signature {
			s.add(t.xmlMemberShape(m))
		}
	}
	return s
}

// xmlMemberShape is what a member adds to its owner's element.
func (t Target) xmlMemberShape(m *Member) shape {
	typ := m.typ
	if m.IsList() {
		typ = typ.item
	}
	inner := func() shape { return t.xmlShape(typ) }
	wrap := func(name string) {
		content := inner
		inner = func() shape {
			s := newShape()
			s.id = name + ">" + typ.name
			s.members[name] = content
			return s
		}
	}
	if m.place.attribute != "" {
		wrap("@" + m.place.attribute)
	}
	if m.place.element != "" && m.place.element != anyElement {
		wrap(m.place.element)
	}
	if m.place.wrapper != "" {
		wrap(m.place.wrapper)
	}
	return inner()
}

// xsd is an element of an XML schema.
type xsd struct {
	XMLName  xml.Name
	Name     string `xml:"name,attr"`
	Type     string `xml:"type,attr"`
	Base     string `xml:"base,attr"`
	Ref      string `xml:"ref,attr"`
	Members  string `xml:"memberTypes,attr"`
	Value    string `xml:"value,attr"`
	Children []*xsd `xml:",any"`
}

// shape returns what a definition allows inside an element or attribute.
func (root *xsd) shape(d *xsd) shape {
	s := newShape()
	for name := range strings.FieldsSeq(d.Type + " " + d.Base + " " + d.Ref + " " + d.Members) {
		for _, named := range root.Children {
			if "bom:"+named.Name == name && named.XMLName.Local != "element" {
				s.add(root.shape(named))
			}
		}
	}
	for _, child := range d.Children {
		part := newShape()
		switch child.XMLName.Local {
		case "annotation", "unique":
		case "element":
			part.members[child.Name] = func() shape { return root.shape(child) }
			part.id = fmt.Sprintf("%p", child)
		case "attribute":
			part.members["@"+child.Name] = func() shape { return root.shape(child) }
			part.id = fmt.Sprintf("%p", child)
		case "enumeration":
			part.words[child.Value] = true
			part.id = child.Value
		default:
			part = root.shape(child)
		}
		s.add(part)
	}
	return s
}

func TestModelAgreesWithTheXMLSchemas(t *testing.T) {
	officialSchemas(t, ".xsd", func(t *testing.T, file string, version Version) {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var root xsd
		if err := xml.Unmarshal(data, &root); err != nil {
			t.Fatal(err)
		}
		bom := root.Children[slices.IndexFunc(root.Children, func(d *xsd) bool { return d.Name == "bom" })]
		checkDifferences(t, root.shape(bom), Target{Version: version, XML: true}.xmlShape(Lookup("bom")),
			// The reader flattens a tree of dependencies.
			`/dependency/dependency: the model lacks the member (dependency|provides)`,
			// JSON has no counterpart.
			`/callstack: the model lacks the member tools`,
			// See model/learning.txt.
			`/modelCard: the model lacks the member properties`,
			// JSON has lists of these.
			`/(algorithmFamily|ellipticCurve): the schema takes any word`,
		)
	})
}
