package schema

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/xmltree"
)

type element = xmltree.Element

// IsXML reports whether a text is XML whose root element is a CycloneDX bom.
func IsXML(source string) bool {
	root := xmltree.Peek(source)
	return root != nil && isBOM(root)
}

func isBOM(e *element) bool {
	namespace := strings.ToLower(e.Name.Space)
	return e.Name.Local == "bom" && (namespace == "" || strings.Contains(namespace, "cyclonedx"))
}

// FromXML turns a document into JSON in which each value stands in the line of
// its element. It reports what it does not understand, and returns false after
// an error. Only one item of a top-level list is in memory as XML at a time.
func FromXML(file, source string, report *graph.Report) (string, bool) {
	r := xmlReader{Parser: xmltree.NewParser(source), file: file, report: report, written: 1}
	json, err := r.document()
	if err != nil {
		r.ReportError(file, err, report)
	}
	return string(json), json != nil
}

type xmlReader struct {
	*xmltree.Parser
	file   string
	report *graph.Report
	// namespace is that of the root element.
	namespace string
	// written is the line that the JSON has reached.
	written int
}

// slots gathers the JSON of an object's members, which XML may scatter.
type slots []slot

type slot struct {
	member *Member
	// lead is the line breaks before the key.
	lead, json []byte
}

func (r *xmlReader) document() ([]byte, error) {
	root, err := r.Start()
	if root == nil {
		return nil, err
	}
	if !isBOM(root) {
		r.report.Errorf(r.at(root), "not-cyclonedx",
			"the root element is no CycloneDX <bom>; name the right format with --from")
		return nil, nil
	}
	r.namespace = root.Name.Space
	bom := Lookup("bom")
	members := slots{{member: bom.Member("bomFormat"), lead: r.breaks(root), json: []byte(`"CycloneDX"`)}}
	if r.namespace != "" {
		members = append(members, slot{member: bom.Member("specVersion"), json: quote(nil, path.Base(r.namespace))})
	}
	r.readAttributes(&members, root, bom, "")
	readSection := func(child *element) (bool, error) { return true, r.section(&members, child, bom) }
	if err := r.Fill(root, 1, readSection); err != nil {
		return nil, err
	}
	r.noText(root)
	if err := r.End(); err != nil {
		return nil, err
	}
	return members.appendTo(nil), nil
}

// section reads a child of the root, item by item if it is a list.
func (r *xmlReader) section(members *slots, e *element, bom *Type) error {
	m := r.memberFor(e, bom)
	if m == nil || m.place.wrapper == "" {
		err := r.Fill(e, 2, nil)
		if err == nil {
			r.readChild(members, e, bom)
		}
		return err
	}
	s := r.slot(members, m, e)
	err := r.Fill(e, 2, func(item *element) (bool, error) {
		err := r.Fill(item, 3, nil)
		if err == nil {
			r.readItem(s, item)
		}
		return true, err
	})
	r.noAttributes(e)
	r.noText(e)
	return err
}

// value appends the JSON of an element.
func (r *xmlReader) value(out []byte, e *element, t *Type) []byte {
	switch t.kind {
	case union:
		return r.union(out, e, t)
	case object:
		var members slots
		r.readAttributes(&members, e, t, "")
		if i := slices.IndexFunc(t.members, func(m *Member) bool { return m.place == xmlPlace{} }); i >= 0 {
			s := r.slot(&members, t.members[i], e)
			if t.members[i].typ.kind == scalar {
				e.Attr = nil
			}
			s.json = r.value(nil, e, t.members[i].typ)
			return members.appendTo(out)
		}
		r.noText(e)
		for _, child := range e.Children {
			r.readChild(&members, child, t)
		}
		return members.appendTo(out)
	}
	r.noAttributes(e)
	for _, child := range e.Children {
		r.unknown(child, nil)
	}
	return quote(out, e.Text)
}

// union reads an element whose content is one of several things.
func (r *xmlReader) union(out []byte, e *element, t *Type) []byte {
	var members slots
	namesAlternative := slices.ContainsFunc(e.Children, func(child *element) bool {
		return r.memberFor(child, t) != nil
	})
	isText := len(e.Children) == 0 && e.Text != ""
	for _, m := range t.members {
		isContent := m.place == xmlPlace{}
		if !namesAlternative && isContent && (m.typ.kind == scalar) == isText {
			return r.value(out, e, m.typ)
		}
	}
	r.noAttributes(e)
	r.noText(e)
	for _, child := range e.Children {
		m := r.memberFor(child, t)
		if m != nil && m.mark != "" && !m.typ.Member(m.mark).IsList() {
			ensure(child, m.mark)
		}
		if m != nil && len(members) > 0 && (members[0].member != m || !m.IsList()) {
			r.report.Warnf(r.at(child), "wrong-type", "<%s> cannot stand beside <%s> and is left out; use one form",
				child.Name.Local, members[0].member.place.element)
			r.lose(child, child.Name.Local, "the element conflicts with an earlier one")
		} else {
			r.readChild(&members, child, t)
		}
	}
	if len(members) == 0 {
		return append(out, "null"...)
	}
	return members[0].appendValue(append(out, members[0].lead...))
}

func (r *xmlReader) memberFor(e *element, t *Type) *Member {
	if !r.isOwn(e) {
		return nil
	}
	for _, m := range t.members {
		if cmp.Or(m.place.wrapper, m.place.element) == e.Name.Local && !m.isAttribute() && !m.jsonOnly {
			return m
		}
	}
	return nil
}

// isOwn also takes the extension that gave version 1.1 its dependencies.
func (r *xmlReader) isOwn(e *element) bool {
	const dependencyGraph = "http://cyclonedx.org/schema/ext/dependency-graph/"
	return e.Name.Space == r.namespace || e.Name.Space == "" || strings.HasPrefix(e.Name.Space, dependencyGraph)
}

func (r *xmlReader) readChild(members *slots, e *element, owner *Type) {
	switch m := r.memberFor(e, owner); {
	case m == nil:
		r.unknown(e, owner.members)
	case !m.IsList():
		if s := r.slot(members, m, e); s.json != nil {
			r.report.Warnf(r.at(e), "repeated-key",
				"<%s> is repeated, and the first is used; remove the other", e.Name.Local)
			r.lose(e, e.Name.Local, "the element is repeated")
			return
		}
		r.readAttributes(members, e, owner, m.place.element)
		r.slot(members, m, e).json = r.value(nil, e, m.typ)
	case m.place.wrapper == "":
		r.readItem(r.slot(members, m, e), e)
	default:
		r.noAttributes(e)
		r.noText(e)
		s := r.slot(members, m, e)
		for _, item := range e.Children {
			r.readItem(s, item)
		}
	}
}

func (r *xmlReader) readItem(s *slot, e *element) {
	m, t := s.member, s.member.typ.item
	if m.place.element == anyElement {
		m = r.memberFor(e, t)
		if m == nil {
			r.unknown(e, t.members)
			return
		}
		t = m.typ
	}
	if !r.isOwn(e) || e.Name.Local != m.place.element {
		r.unknown(e, []*Member{{place: xmlPlace{element: m.place.element}}})
		return
	}
	if len(s.json) > 0 {
		s.json = append(s.json, ',')
	}
	s.json = append(s.json, r.breaks(e)...)
	if m.place.attribute != "" {
		// Some tools write the reference as text.
		if ref, ok := take(e, m.place.attribute); ok {
			r.noText(e)
			e.Text = ref
		}
	}
	deeper := detachDependencies(e, t)
	s.json = r.value(s.json, e, t)
	for _, entry := range deeper {
		r.readItem(s, entry)
	}
}

// detachDependencies flattens a tree of dependencies, which only XML can hold:
// each child with children of its own becomes an entry.
func detachDependencies(e *element, t *Type) (entries []*element) {
	if t.name != "dependency" {
		return nil
	}
	for _, child := range e.Children {
		if child.Name == e.Name && len(child.Children) > 0 {
			entries = append(entries, &element{StartElement: child.Copy(), Line: child.Line, Children: child.Children})
			child.Children = nil
		}
	}
	return entries
}

// readAttributes takes from an element the attributes that are members of a type.
func (r *xmlReader) readAttributes(members *slots, e *element, t *Type, element string) {
	if len(e.Attr) == 0 {
		return
	}
	wraps := false
	for _, m := range t.members {
		wraps = wraps || m.place == xmlPlace{} && m.typ.kind != scalar
		if m.isAttribute() && m.place.element == element {
			if value, ok := take(e, m.place.attribute); ok {
				*members = append(*members, slot{member: m, json: quote(nil, value)})
			}
		}
	}
	if element == "" && !wraps {
		r.noAttributes(e)
	}
}

// ensure adds an empty child of a name, unless there is one.
func ensure(e *element, name string) {
	if !slices.ContainsFunc(e.Children, func(child *element) bool { return child.Name.Local == name }) {
		e.Children = append(e.Children, &element{StartElement: startOf(name)})
	}
}

// take removes an attribute, and returns its value.
func take(e *element, name string) (string, bool) {
	for i, a := range e.Attr {
		if a.Name.Local == name && (a.Name.Space == "" || a.Name.Space == e.Name.Space) {
			e.Attr = slices.Delete(e.Attr, i, i+1)
			return a.Value, true
		}
	}
	return "", false
}

func (r *xmlReader) slot(members *slots, m *Member, e *element) *slot {
	i := slices.IndexFunc(*members, func(s slot) bool { return s.member == m })
	if i < 0 {
		i = len(*members)
		*members = append(*members, slot{member: m, lead: r.breaks(e)})
	}
	return &(*members)[i]
}

// breaks returns the line breaks that take the JSON to an element's line.
func (r *xmlReader) breaks(e *element) []byte {
	count := max(e.Line-r.written, 0)
	r.written += count
	return slices.Repeat([]byte{'\n'}, count)
}

func (members slots) appendTo(out []byte) []byte {
	out = append(out, '{')
	for i, s := range members {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, s.lead...)
		out = quote(out, s.member.name)
		out = append(out, ':')
		out = s.appendValue(out)
	}
	return append(out, '}')
}

func (s slot) appendValue(out []byte) []byte {
	if !s.member.IsList() {
		return append(out, s.json...)
	}
	out = append(out, '[')
	out = append(out, s.json...)
	return append(out, ']')
}

func quote(out []byte, text string) []byte {
	out, _ = jsontext.AppendQuote(out, text) // fails only on bad UTF-8, which it replaces
	return out
}
