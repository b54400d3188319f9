package validate

import (
	"encoding/xml"
	"errors"
	"io"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Element is what an XML element may hold.
type Element struct {
	Attributes Members
	// Checks judge the attributes by name.
	Checks map[string]Check
	// OtherAttributes allows those of other namespaces, and AnyAttributes all.
	OtherAttributes, AnyAttributes bool

	// Children are the elements inside, in their order, and Content says more of each by name.
	Children Members
	Content  map[string]*Child
	// Unordered children come in any order and number.
	Unordered bool
	// Rounds lets the sequence of children start over, any number of times.
	Rounds bool
	// MayBeEmpty waives the required children if there are none at all.
	MayBeEmpty bool
	// Foreign lets elements of other namespaces follow the children.
	Foreign bool

	// HasText allows text, which Text judges.
	HasText bool
	Text    Check
}

// Child is an element in its parent. With a nil Element, it may hold anything.
type Child struct {
	*Element
	Repeats bool
}

// AddAttribute gives the element an attribute.
func (e *Element) AddAttribute(r Rule, check Check) {
	if e.Checks == nil {
		e.Checks = map[string]Check{}
	}
	e.Attributes = append(e.Attributes, r)
	e.Checks[r.Name] = check
}

// AddChild gives the element a last child.
func (e *Element) AddChild(r Rule, child Child) {
	if e.Content == nil {
		e.Content = map[string]*Child{}
	}
	e.Children = append(e.Children, r)
	e.Content[r.Name] = &child
}

// XMLSchema is what an XML file is held to.
type XMLSchema struct {
	// Root returns the rules of a root element. It returns nil after reporting why there are none.
	Root func(name xml.Name, at graph.Position) *Element
	// UniqueAttribute names one whose values differ throughout the file.
	UniqueAttribute string
}

// XML reports where a file is not well-formed, or departs from the schema.
func XML(file, source string, schema XMLSchema, report *graph.Report) {
	v := xmlValidator{
		XMLSchema: schema, xmlScanner: newXMLScanner(source),
		lines: newLines(file, source), report: report, ids: map[string]int{},
	}
	err := v.document()
	reason, hasNoVerdict := errors.AsType[cannotJudgeError](err)
	switch {
	case hasNoVerdict:
		CannotJudge(report, v.lines.position(v.offset), string(reason))
	case err != nil:
		report.Warnf(v.lines.position(v.offset), Syntax, "not valid XML: %v", err)
	}
}

type xmlValidator struct {
	XMLSchema
	*xmlScanner
	lines     *lines
	report    *graph.Report
	namespace string
	// ids holds the offset of each value of the unique attribute.
	ids map[string]int
}

func tag(name string) string { return "<" + name + ">" }

func attribute(name string) string { return "the attribute " + Quote(name) }

func (v *xmlValidator) fault(offset int, code, subject, predicate string) {
	v.report.Warnf(v.lines.position(offset), code, "%s %s", subject, predicate)
}

func (v *xmlValidator) document() error {
	root, err := v.outside()
	if errors.Is(err, io.EOF) {
		return errors.New("the file has no element")
	} else if err != nil {
		return err
	}
	rules := v.Root(root.Name, v.lines.position(v.offset))
	if rules == nil {
		return nil
	}
	v.namespace = root.Name.Space
	if err := v.element(root, rules); err != nil {
		return err
	}
	return v.finish()
}

// openElement is an element whose end has not come yet.
type openElement struct {
	*Element
	name   string
	offset int
	// found holds the children since the sequence last started over. last is the index of the
	// one that comes latest in the order, where a foreign child comes after all others.
	found       present
	last        int
	hasChildren bool
}

// element reads an element whose start was the last token. Nil rules allow anything.
func (v *xmlValidator) element(start xml.StartElement, rules *Element) error {
	e := openElement{Element: rules, name: start.Name.Local, offset: v.offset, last: -1}
	if err := v.attributes(&e, start.Attr); err != nil {
		return err
	}
	var text []byte
	for {
		token, err := v.next()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.CharData:
			text = append(text, token...)
		case xml.StartElement:
			if err := v.element(token, v.child(&e, token.Name)); err != nil {
				return err
			}
		case xml.EndElement:
			v.close(&e, string(text))
			return nil
		}
	}
}

const instanceNamespace = "http://www.w3.org/2001/XMLSchema-instance"

func (v *xmlValidator) attributes(e *openElement, attributes []xml.Attr) error {
	var found present
	for _, a := range attributes {
		if a.Name == (xml.Name{Local: v.UniqueAttribute}) && v.depth > 1 {
			v.noteID(e, a.Value)
		}
		switch {
		case e.Element == nil || isNamespaceDeclaration(a):
		case a.Name.Space != instanceNamespace:
			found |= v.attribute(e, a)
		case a.Name.Local != "schemaLocation" && a.Name.Local != "noNamespaceSchemaLocation":
			return cannotJudgeError("xsi:" + a.Name.Local + " changes the rules of an element; remove it")
		}
	}
	if e.Element != nil {
		for _, f := range e.Attributes.check(found, attribute) {
			v.fault(e.offset, f.code, tag(e.name), f.predicate)
		}
	}
	return nil
}

func (v *xmlValidator) noteID(e *openElement, id string) {
	first, isRepeated := v.ids[id]
	if !isRepeated {
		v.ids[id] = e.offset
		return
	}
	v.fault(e.offset, Repeated, "the "+v.UniqueAttribute+" "+Quote(id),
		"is taken by the element at "+lineAndColumn(v.lines.position(first))+"; change one")
}

// attribute judges an attribute, and returns its bit if it is one of the element's own.
func (v *xmlValidator) attribute(e *openElement, a xml.Attr) present {
	name := a.Name.Local
	i := e.Attributes.Index(name)
	if a.Name.Space == "" && i >= 0 && e.Attributes[i].Since == "" {
		if predicate := e.Checks[name].of(a.Value); predicate != "" {
			v.fault(e.offset, Value, attribute(name)+" of "+tag(e.name), predicate)
		}
		return 1 << i
	}
	isForeign := a.Name.Space != "" && a.Name.Space != v.namespace
	switch {
	case e.AnyAttributes || e.OtherAttributes && isForeign:
	case a.Name.Space != "":
		v.fault(e.offset, Unknown, attribute(name), "with a prefix is not allowed on "+tag(e.name)+"; remove it")
	default:
		v.fault(e.offset, Unknown, attribute(name), "is not allowed on "+tag(e.name)+e.Attributes.refusal(name))
	}
	return 0
}

// child judges whether an element may stand next in its parent, and returns its rules.
func (v *xmlValidator) child(parent *openElement, name xml.Name) *Element {
	if parent.Element == nil {
		return nil
	}
	parent.hasChildren = true
	i := parent.Children.Index(name.Local)
	refuse := func(predicate string) { v.fault(v.offset, Unknown, tag(name.Local), predicate) }
	switch {
	case name.Space == "":
		refuse(`is in no namespace; remove xmlns="", or give it the prefix of ` + tag(parent.name))
	case name.Space != v.namespace && parent.Foreign:
		parent.last = len(parent.Children)
	case name.Space != v.namespace:
		refuse("is of another namespace, which " + tag(parent.name) + " does not allow; remove it")
	case i < 0 || parent.Children[i].Since != "":
		refuse("is not allowed in " + tag(parent.name) + parent.Children.refusal(name.Local))
	default:
		v.place(parent, i)
		return parent.Content[name.Local].Element
	}
	return nil
}

// place judges the order and the number of a known child.
func (v *xmlValidator) place(parent *openElement, i int) {
	name := parent.Children[i].Name
	isTooMany := parent.found.has(i) && !parent.Content[name].Repeats
	switch {
	case parent.Unordered || i >= parent.last && !isTooMany:
	case parent.Rounds:
		v.checkChildren(parent)
		parent.found, parent.last = 0, i
	case isTooMany:
		v.fault(v.offset, Repeated, tag(name), "may stand only once in "+tag(parent.name)+"; remove one")
	case parent.last == len(parent.Children):
		v.fault(v.offset, Order, tag(name), "follows an element of another namespace; move that to the end")
	default:
		v.fault(v.offset, Order, tag(name), "is out of order; move it before "+tag(parent.firstAfter(i)))
	}
	parent.found |= 1 << i
	parent.last = max(parent.last, i)
}

// firstAfter names the first child so far that belongs after another.
func (e *openElement) firstAfter(index int) string {
	index++
	for !e.found.has(index) {
		index++
	}
	return e.Children[index].Name
}

func (v *xmlValidator) checkChildren(e *openElement) {
	for _, f := range e.Children.check(e.found, tag) {
		v.fault(e.offset, f.code, tag(e.name), f.predicate)
	}
}

func (v *xmlValidator) close(e *openElement, text string) {
	if e.Element == nil {
		return
	}
	if e.hasChildren || !e.MayBeEmpty {
		v.checkChildren(e)
	}
	switch {
	case e.HasText:
		if predicate := e.Text.of(text); predicate != "" {
			v.fault(e.offset, Value, tag(e.name), predicate)
		}
	case TrimXML(text) != "":
		v.fault(e.offset, Type, tag(e.name), "cannot hold text; remove it, or put it into an element")
	case text != "" && len(e.Children) == 0:
		v.fault(e.offset, Type, tag(e.name), "must be empty; remove the blanks inside it")
	}
}
