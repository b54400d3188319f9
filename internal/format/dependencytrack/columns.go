package dependencytrack

import (
	"fmt"
	"strings"
	"unicode/utf16"
)

// The widths of the server's columns, in UTF-16 units.
const (
	shortWidth = 255
	longWidth  = 1024
)

// kind is a kind of object that the server imports.
type kind int

const (
	project kind = iota // from metadata.component
	component
	service
	kinds
)

// notStored is the effect of a field that the server does not read.
const notStored Effect = ""

// column says how the server stores a field.
type column struct {
	width int
	// overflow is what a longer value does, for each kind of object.
	overflow [kinds]Effect
}

// columns is the table of what the server stores.
func (s Server) columns() map[Field]column {
	propertyName, propertyValue := Fails, Cut
	if !s.storesProperties() {
		propertyName, propertyValue = notStored, notStored
	}
	return map[Field]column{
		// The effects are those on a project, a component and a service.
		"group":          {shortWidth, [kinds]Effect{notStored, Cut, Fails}},
		"name":           {shortWidth, [kinds]Effect{notStored, Cut, Fails}},
		Version:          {shortWidth, [kinds]Effect{notStored, Cut, Fails}},
		"description":    {longWidth, [kinds]Effect{notStored, Cut, Fails}},
		"copyright":      {longWidth, [kinds]Effect{notStored, Cut, notStored}},
		"publisher":      {shortWidth, [kinds]Effect{Fails, Fails, notStored}},
		PURL:             {s.purlWidth(), [kinds]Effect{Fails, Fails, notStored}},
		CPE:              {shortWidth, [kinds]Effect{Fails, Cut, notStored}},
		"SWID tag id":    {shortWidth, [kinds]Effect{Fails, Fails, notStored}},
		"licence name":   {shortWidth, [kinds]Effect{notStored, Cut, notStored}},
		"licence URL":    {shortWidth, [kinds]Effect{notStored, Cut, notStored}},
		"property group": {shortWidth, [kinds]Effect{notStored, propertyName, notStored}},
		"property name":  {shortWidth, [kinds]Effect{notStored, propertyName, notStored}},
		"property value": {longWidth, [kinds]Effect{notStored, propertyValue, notStored}},
	}
}

// value is a text on its way into a column.
type value struct {
	field Field
	text  string
	// detail tells the values of one field apart in a message.
	detail string
}

// values returns what the server takes from an object, before the table says
// which of it is stored.
func (o *object) values() []value {
	kept := o.keptLicense()
	values := []value{
		{field: "group", text: o.Group},
		{field: "name", text: o.Name},
		{field: Version, text: o.Version},
		{field: "description", text: o.Description},
		{field: "copyright", text: o.Copyright},
		{field: "publisher", text: o.Publisher},
		{field: PURL, text: storedPURL(o.PURL), detail: " as the server spells it"},
		{field: CPE, text: o.CPE},
		{field: "SWID tag id", text: o.SWID.TagID},
		{field: "licence name", text: kept.Name},
		{field: "licence URL", text: kept.URL},
	}
	for _, p := range o.Properties {
		group, name, hasGroup := strings.Cut(Trim(p.Name), ":")
		if !hasGroup {
			group, name = "", group
		}
		values = append(values,
			value{field: "property group", text: group},
			value{field: "property name", text: name},
			value{field: "property value", text: p.Value, detail: " in " + p.Name})
	}
	return values
}

// misfit says why a text does not fit, and what follows from that. It returns no
// effect for one that fits.
func (c column) misfit(of kind, text string) (effect Effect, reason string) {
	text = Trim(text)
	switch {
	case c.overflow[of] == notStored:
		return "", ""
	case strings.ContainsRune(text, 0):
		return Fails, "holds the character U+0000, which PostgreSQL does not store"
	case len(text) <= c.width: // no text has more UTF-16 units than bytes
		return "", ""
	}
	length := len(utf16.Encode([]rune(text)))
	if length <= c.width {
		return "", ""
	}
	return c.overflow[of], fmt.Sprintf("has %d characters, and %d fit", length, c.width)
}

// NameFault says why the server cannot store a project's name, version or tag,
// or returns "".
func NameFault(text string) string {
	_, reason := column{shortWidth, [kinds]Effect{project: Fails}}.misfit(project, text)
	return reason
}

// Trim removes blanks and control characters from the ends of a text, as the
// server does before it stores one.
func Trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return r <= ' ' })
}
