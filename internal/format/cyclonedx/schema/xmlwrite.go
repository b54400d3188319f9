package schema

import (
	"encoding/xml"
	"io"
)

const namespacePrefix = "http://cyclonedx.org/schema/bom/"

// WriteXML writes a document. Values of cyclonedx-go's types write themselves.
func WriteXML(out io.Writer, bom *Object, version Version) error {
	if _, err := io.WriteString(out, xml.Header); err != nil {
		return err
	}
	w := xmlWriter{encoder: xml.NewEncoder(out)}
	w.encoder.Indent("", "  ")
	w.element(startOf("bom", attribute("xmlns", namespacePrefix+version.String())), bom.typ, bom)
	if w.err == nil {
		w.err = w.encoder.Close()
	}
	if w.err == nil {
		_, w.err = io.WriteString(out, "\n")
	}
	return w.err
}

// xmlWriter does nothing after its first error.
type xmlWriter struct {
	encoder *xml.Encoder
	err     error
}

func startOf(name string, attributes ...xml.Attr) xml.StartElement {
	return xml.StartElement{Name: xml.Name{Local: name}, Attr: attributes}
}

func attribute(name string, value any) xml.Attr {
	text, isText := value.(string)
	if !isText {
		text = string(value.(Literal))
	}
	return xml.Attr{Name: xml.Name{Local: name}, Value: text}
}

func (w *xmlWriter) enclose(start xml.StartElement, content func()) {
	if w.err == nil {
		w.err = w.encoder.EncodeToken(start)
	}
	content()
	if w.err == nil {
		w.err = w.encoder.EncodeToken(start.End())
	}
}

// element writes a value as one element.
func (w *xmlWriter) element(start xml.StartElement, t *Type, value any) {
	if t.kind == union {
		m := t.alternativeOf(value)
		if m.place == (xmlPlace{}) {
			w.element(start, m.typ, value)
		} else {
			w.enclose(start, func() { w.member(m, value, nil) })
		}
		return
	}
	o, isObject := value.(*Object)
	if !isObject {
		if w.err == nil {
			w.err = w.encoder.EncodeElement(value, start)
		}
		return
	}
	start.Attr = append(start.Attr, o.attributes("")...)
	for i, m := range o.typ.members {
		if m.place == (xmlPlace{}) && o.values[i] != nil {
			w.element(start, m.typ, o.values[i])
			return
		}
	}
	w.enclose(start, func() {
		for i, m := range o.typ.members {
			if o.values[i] != nil && !m.jsonOnly && !m.isAttribute() {
				w.member(m, o.values[i], o.attributes(m.place.element))
			}
		}
	})
}

// isAttribute tells a plain attribute from a list of elements that have one.
func (m *Member) isAttribute() bool { return m.place.attribute != "" && !m.IsList() }

// attributes returns those of a child element, or with "" the object's own.
func (o *Object) attributes(element string) (attributes []xml.Attr) {
	for i, m := range o.typ.members {
		if m.isAttribute() && m.place.element == element && o.values[i] != nil {
			attributes = append(attributes, attribute(m.place.attribute, o.values[i]))
		}
	}
	return attributes
}

func (w *xmlWriter) member(m *Member, value any, attributes []xml.Attr) {
	if !m.IsList() {
		w.element(startOf(m.place.element, attributes...), m.typ, value)
		return
	}
	writeItems := func() {
		for item := range items(value) {
			switch {
			case w.err != nil:
				return
			case m.place.element == anyElement:
				w.member(m.typ.item.alternativeOf(item), item, nil)
			case m.place.attribute != "":
				w.enclose(startOf(m.place.element, attribute(m.place.attribute, item)), func() {})
			default:
				w.element(startOf(m.place.element), m.typ.item, item)
			}
		}
	}
	if m.place.wrapper == "" {
		writeItems()
	} else {
		w.enclose(startOf(m.place.wrapper), writeItems)
	}
}

// alternativeOf returns the alternative of a union that a value was made for.
func (t *Type) alternativeOf(value any) *Member {
	for _, m := range t.members {
		if m.typ.holds(value) {
			return m
		}
	}
	return t.members[0]
}

func (t *Type) holds(value any) bool {
	switch value := value.(type) {
	case *Object:
		return value.typ == t
	case List:
		return t.kind == list && len(value) > 0 && t.item.holds(value[0])
	}
	return t.kind == scalar
}
